"""A private folder whose files appear whole or not at all."""

import errno
import json
import os
import secrets
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

from hotruss import HotrussError

LAYOUT = "v1"
RECORD_VERSION = 1
# Another server or a worker may share the folder, so a partial file is litter only once it has lain still.
PARTIAL_LIFE = 600


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.path = root / LAYOUT
        try:
            root.mkdir(mode=0o700, parents=True, exist_ok=True)
            self.path.mkdir(mode=0o700, exist_ok=True)
            _make_private(self.path)
            self._partial = self.part("partial")
        except OSError as error:
            raise HotrussError(
                f"The workspace {root} cannot be used: {error.strerror}. Choose another with --workspace."
            ) from error

    def part(self, name: str) -> Path:
        (self.path / name).mkdir(mode=0o700, exist_ok=True)
        return self.path / name

    @contextmanager
    def writing(self, path: Path, *, durable: bool = False) -> Iterator[BinaryIO]:
        """Write beside ``path``, then rename. ``durable`` waits for the disk, to outlast a power cut."""
        partial = self._partial / secrets.token_hex(16)
        try:
            for folder in (self.path, self._partial, path.parent):  # in case someone cleared them away
                folder.mkdir(mode=0o700, exist_ok=True)
            with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
                yield file
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
            _replace(partial, path)
            if durable:
                _sync_folder(path.parent)
        except OSError as error:
            raise _write_error(error) from error
        finally:
            remove(partial)

    def write_record(self, path: Path, record: dict[str, Any], *, durable: bool = False) -> None:
        with self.writing(path, durable=durable) as file:
            file.write(json.dumps({"version": RECORD_VERSION, **record}).encode())

    def secret(self) -> bytes:
        """Random bytes that stay the same for as long as the workspace does."""
        path = self.path / "secret.json"
        if not isinstance((read_record(path) or {}).get("secret"), str):
            self.write_record(path, {"secret": secrets.token_hex(32)}, durable=True)
        return str((read_record(path) or {}).get("secret")).encode()

    def sweep(self) -> None:
        remove_older(self._partial, PARTIAL_LIFE)


def read_record(path: Path) -> dict[str, Any] | None:
    try:
        record = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return None
    return record if isinstance(record, dict) and record.get("version") == RECORD_VERSION else None


def files_in(folder: Path) -> Iterator[tuple[Path, os.stat_result]]:
    """The files that are there, allowing for others who remove some meanwhile."""
    with suppress(OSError):
        for path in list(folder.iterdir()):
            with suppress(OSError):
                yield path, path.stat()


def remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def erase(path: Path) -> None:
    """Remove a file that a user wants gone. Unlike with litter, they must hear if it stays."""
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        if path.exists():  # A read-only disk refuses before it looks for the file.
            raise HotrussError(
                f"The upload was not deleted: the workspace cannot be changed ({error.strerror}). "
                "Make its folder writable, then delete the upload again."
            ) from error


def remove_older(folder: Path, seconds: float) -> None:
    for path, status in files_in(folder):
        if status.st_mtime < time.time() - seconds:
            remove(path)


def _replace(partial: Path, path: Path) -> None:
    """Windows refuses for as long as another process is reading the file."""
    for _ in range(200 if sys.platform == "win32" else 0):
        with suppress(PermissionError):
            partial.replace(path)
            return
        time.sleep(0.05)
    partial.replace(path)


def _make_private(path: Path) -> None:
    if not hasattr(os, "geteuid"):  # Windows keeps a user's data folder private by itself.
        return
    status = path.stat()
    if status.st_uid != os.geteuid():
        raise HotrussError(
            f"The workspace {path.parent} belongs to another user. "
            "Run hotruss as that user, or choose another folder with --workspace."
        )
    if status.st_mode & 0o077:
        path.chmod(0o700)


def _sync_folder(path: Path) -> None:
    with suppress(OSError):  # Windows and some network file systems cannot.
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _write_error(error: OSError) -> HotrussError:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return HotrussError(
            "The disk that holds the workspace is full. Nothing stored was harmed. "
            "Free some space or delete an upload, then try again."
        )
    return HotrussError(
        f"The workspace cannot be written to: {error.strerror or error}. "
        "Check its folder's permissions, or start hotruss with another --workspace."
    )
