"""What a dashboard can be told when it starts, with the defaults filled in."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import platformdirs
import psutil

from hotruss import HotrussError
from hotruss._common.machine import MOST_ENGINE_THREADS, container_limits, usable_cores

from . import checks

Folder = str | os.PathLike[str] | None

GIB = 1 << 30
CACHE_SIZE = 4 * GIB
UPLOAD_LIMIT = 2 * GIB
#: The part of its share of memory that a job may leave to another.
SPARE = 0.4


@dataclass(frozen=True)
class Capacity:
    """How many jobs one machine runs at once, and the bytes of memory that they share.

    A limit on address space holds for each process by itself, so the library applies it within each job.
    """

    jobs: int
    memory: int

    @classmethod
    def of(cls, jobs: int | None, memory: int | None) -> "Capacity":
        if jobs is None:
            jobs = min(max(os.cpu_count() or 1, 2), 4)
        return cls(
            checks.named("jobs", checks.whole(1, 256), jobs),
            byte_count("memory", memory, default=_machine_memory() * 6 // 10),
        )

    @property
    def memory_per_job(self) -> int:
        return max(self.memory // self.jobs, 1)

    def memory_beside(self, others: list[int], *, spares: bool) -> int:
        """The budget of a job that starts beside others with these. Together they have a share each."""
        share, spare = self.memory_per_job, int(SPARE * self.memory_per_job)
        left = (len(others) + 1) * share - sum(others)
        return share - spare if spares else min(max(left, share - spare), share + spare)

    def threads_among(self, jobs: int) -> int | None:
        """Each other job keeps a core, since threads that share a round wait for any that is put aside."""
        others = min(jobs, self.jobs) - 1
        return min(max(usable_cores() - others, 1), MOST_ENGINE_THREADS) if others > 0 else None


@dataclass(frozen=True)
class Access:
    """Who may use the server, and by which names."""

    token: str | None = None
    behind_proxy: bool = False
    allowed_hosts: frozenset[str] = frozenset()
    user_header: str | None = None

    @classmethod
    def of(
        cls,
        token: str | None,
        behind_proxy: bool,
        allowed_hosts: Iterable[str] | None,
        user_header: str | None,
    ) -> "Access":
        if user_header and not behind_proxy:
            raise HotrussError(
                "Anyone can send a header that names a user. Give --user-header only with --behind-proxy."
            )
        names = [allowed_hosts] if isinstance(allowed_hosts, str) else list(allowed_hosts or ())
        for name in names:
            if not host_name(name):
                raise HotrussError(f"{name!r} is not a host name. Give one such as lab.example.org.")
        token = token or os.environ.get("HOTRUSS_TOKEN") or None
        return cls(token, bool(behind_proxy), frozenset(map(host_name, names)), user_header)

    @property
    def is_shared(self) -> bool:
        return self.token is not None or self.behind_proxy


def host_name(host: str) -> str:
    """The name in a Host header, without port or brackets. Empty if the header is malformed."""
    match = re.fullmatch(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9_.-]+?)\.?)(?::[0-9]{1,5})?", host.lower())
    return (match[1] or match[2]) if match else ""


def workspace_folder(given: Folder) -> Path:
    chosen = given or os.environ.get("HOTRUSS_WORKSPACE")
    if not chosen:
        return platformdirs.user_data_path("hotruss", appauthor=False) / "workspace"
    return Path(chosen).expanduser().absolute()


def data_folder(given: Folder) -> str | None:
    chosen = given or os.environ.get("HOTRUSS_DATA_DIR")
    return str(Path(chosen).expanduser().absolute()) if chosen else None


def path_prefix(given: str | None) -> str:
    """The prefix with a slash at each end."""
    parts = [part for part in (given or "").split("/") if part]
    if not all(re.fullmatch(r"[A-Za-z0-9_~@.-]+", part) and part.strip(".") for part in parts):
        raise HotrussError(f"{given!r} cannot be a path prefix. Give one such as /hotruss/.")
    return "/" + "".join(f"{part}/" for part in parts)


def byte_count(name: str, given: int | None, *, default: int) -> int:
    return checks.named(name, checks.optional(checks.whole(1, 1 << 60), default), given)


def _machine_memory() -> int:
    return min([psutil.virtual_memory().total, *container_limits()])
