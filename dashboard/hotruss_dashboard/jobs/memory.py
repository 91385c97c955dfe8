"""Limits on the memory of jobs whose size the server cannot know beforehand, such as reading an upload.

The server watches such a job's resident memory and kills it, which works on every system. On Linux the worker
also has the kernel refuse it more, which holds however long the server takes to look.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

LIBRARY_BYTES = 300 << 20  # what a worker takes before it has any data
#: The kernel also counts what is reserved and never used: threads' stacks and allocators' arenas.
RESERVED_BYTES = 2 << 30


def resident_bytes(pid: int) -> int:
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        # In a venv on Windows the process only launches the worker.
        children = process.children() if sys.platform == "win32" else []
        return sum(each.memory_info().rss for each in (process, *children))
    return 0


def too_much(most_bytes: int, *, is_upload: bool) -> str:
    needs = f"needs more than {most_bytes / (1 << 20):,.0f} MiB of memory, so it was stopped"
    if is_upload:
        return f"Reading this file {needs}. Use a smaller file, or start hotruss with a larger --memory."
    return f"This {needs}. Ask for less, or start hotruss with a larger --memory."


@contextmanager
def kernel_limit(most_bytes: int | None) -> Iterator[None]:
    """Within the block, this process gets a ``MemoryError`` if it asks for much more than that."""
    if most_bytes is None or sys.platform != "linux" or not Path("/proc/self").exists():
        yield
        return
    import resource

    before = resource.getrlimit(resource.RLIMIT_DATA)
    wanted = psutil.Process().memory_info().data + most_bytes + RESERVED_BYTES
    lowest = min(limit for limit in (wanted, *before) if limit != resource.RLIM_INFINITY)
    resource.setrlimit(resource.RLIMIT_DATA, (lowest, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, before)
