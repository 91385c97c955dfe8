"""Results on disk. Any of them may go, because any of them can be computed again."""

import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..memo import MEMO
from . import archive
from .archive import Result
from .folder import Folder, erase, files_in, remove

# A result that was just used is about to be used again, by the page or by the task that waited for it.
IN_USE_SECONDS = 30
# Trimming looks at every file, up to once a second.
MOST_FILES = 5000


class Cache:
    def __init__(self, folder: Folder, most_bytes: int) -> None:
        self.most_bytes = most_bytes
        self._folder = folder
        self._path = folder.part("results")

    def path(self, key: str) -> Path:
        return self._path / f"{key}.zip"

    def touch(self, key: str) -> bool:
        """Mark the result as used, and tell whether it is there."""
        try:
            os.utime(self.path(key))
        except FileNotFoundError:
            return False
        except OSError:
            return self.path(key).exists()
        return True

    def get(self, key: str, *, remember: bool = True) -> Result | None:
        if not self.touch(key):
            return None
        if remember:
            return self.recall(key, lambda: self.get(key, remember=False))
        try:
            return archive.read(self.path(key))
        except (OSError, archive.Damaged):
            self.discard(key)
            return None

    def recall(self, key: str, read: Callable[[], Any]) -> Any:
        """What ``read`` gives, which stays in memory until the key is discarded."""
        return MEMO.fetch((self, key), read)

    def _forget(self, prefix: str) -> None:
        MEMO.forget(lambda key: key[0] is self and key[1].startswith(prefix))

    def put(self, key: str, result: Result) -> None:
        with self._folder.writing(self.path(key)) as file:
            archive.write(file, self.path(key).name, result)
        self._forget(key)

    def discard(self, prefix: str) -> None:
        self._forget(prefix)
        for path in self._path.glob(f"{prefix}*"):
            remove(path)

    def erase(self, prefix: str) -> None:
        """As ``discard``, but a file that stays is an error."""
        for path in self._path.glob(f"{prefix}*"):
            erase(path)

    def trim(self) -> None:
        """Remove the least recently used results until the rest fit."""
        files = sorted(files_in(self._path), key=lambda file: file[1].st_mtime)
        excess = sum(status.st_size for _, status in files) - self.most_bytes
        for removed, (path, status) in enumerate(files):
            fits = excess <= 0 and len(files) - removed <= MOST_FILES
            if fits or status.st_mtime > time.time() - IN_USE_SECONDS:
                return
            remove(path)
            excess -= status.st_size
