"""Results on disk. Any of them may go, because any of them can be computed again."""

import os
import time
from pathlib import Path

from . import archive
from .archive import Result
from .folder import Folder, files_in, remove
from .memo import Memo

# A result that was just used is about to be used again, by the page or by the task that waited for it.
IN_USE_SECONDS = 30
# Trimming looks at every file, after every job.
MOST_FILES = 5000


class Cache:
    def __init__(self, folder: Folder, most_bytes: int) -> None:
        self.most_bytes = most_bytes
        self._folder = folder
        self._path = folder.part("results")
        self._memo: Memo[Result] = Memo(most_bytes=256 << 20, most_values=128)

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
        if (result := self._memo.get(key)) is not None:
            return result
        try:
            result = archive.read(self.path(key))
        except (OSError, archive.Damaged):
            self.discard(key)
            return None
        return self._memo.put(key, result, result.nbytes) if remember else result

    def put(self, key: str, result: Result) -> None:
        with self._folder.writing(self.path(key)) as file:
            archive.write(file, self.path(key).name, result)
        self._memo.forget(key)

    def discard(self, prefix: str) -> None:
        self._memo.forget(prefix)
        for path in self._path.glob(f"{prefix}*"):
            remove(path)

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
