"""What the scheduler asks of whatever runs its tasks."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Protocol

from ..tasks.base import KINDS, Message, Store, Task, failure

STOPPED = {**failure("The server is stopping. Try again once it is back."), "crashed": True}


@dataclass(eq=False)
class Attempt:
    """One try at a task. The runner keeps the last three fields up to date, and calls ``on_end`` once."""

    order: Message
    on_end: Callable[[Message], None]
    visitor: str = ""
    cancelled: bool = False
    running: bool = False
    note: str = ""  # why it is slower than it might be
    fraction: float = 0.0

    @property
    def reads_uploads(self) -> bool:
        return Task(self.order["task"]["kind"]).reads_uploads

    @property
    def spares_memory(self) -> bool:
        return getattr(KINDS.get(self.order["task"]["kind"]), "SPARES_MEMORY", False)


class Runner(Protocol):
    def start(self) -> None:
        """Get ready for the first attempt. Calling it again does nothing."""

    def submit(self, attempt: Attempt) -> None:
        """Queue the attempt and return at once."""

    def why_waiting(self, attempt: Attempt) -> str:
        """Say, for the page, why the attempt is not running yet."""

    def close(self) -> None:
        """End all attempts and leave no process behind."""


def order_for(task: Message, store: Store) -> Message:
    """All that a worker needs to know, as JSON."""
    return {
        "task": task,
        "workspace": str(store.workspace.folder.root),
        "cache_size": store.workspace.cache.most_bytes,
        "data_dir": store.data_dir,
        "limits": asdict(store.limits) if store.limits else None,
        "sees_files": store.sees_files,
    }


def waiting_for(others: int) -> str:
    return f"Waiting for {others} other job{'' if others == 1 else 's'}" if others else "Starting"
