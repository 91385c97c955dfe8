"""Three changes to how numba keeps machine code on disk, and loads it.

They reach into numba's private parts. tests/engines/test_compilation.py fails if one misses.
"""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

from numba.core.compiler_lock import global_compiler_lock
from numba.core.runtime import rtsys

from .lock import compile_lock


def watch_folder(dispatcher: Any, folder: Path) -> None:
    """numba watches only a kernel's own file, and would go on running the old code of a changed step."""
    dispatcher._cache._cache_file._source_stamp = _folder_stamp(folder)


def compile_in_turn(dispatcher: Any) -> None:
    """Two jobs that start together would otherwise spend both cores on compiling the same kernel."""
    load_or_compile = dispatcher.compile

    def in_turn(signature: Any) -> Any:
        lock = Path(dispatcher.stats.cache_path) / f"{dispatcher.__module__}.{dispatcher.__name__}.lock"
        with global_compiler_lock, compile_lock(lock):  # in this order, or two threads could block each other
            return load_or_compile(signature)

    dispatcher.compile = in_turn


def load_without_compiler(dispatcher: Any) -> None:
    """Before it loads a kernel, numba sets up all that it could compile, which takes half a second.

    Finished machine code needs only the memory allocator. A kernel that hashes strings would need more.
    """
    disk_cache = dispatcher._cache

    def load(signature: Any, context: Any) -> Any:
        rtsys.initialize(context)
        with disk_cache._guard_against_spurious_io_errors():
            return disk_cache._load_overload(signature, context)

    disk_cache.load_overload = load


@cache
def _folder_stamp(folder: Path) -> bytes:
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(folder.glob("*.py")))).digest()
