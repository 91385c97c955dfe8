"""The cores and the memory that this process may use."""

import os
from contextlib import suppress
from pathlib import Path

#: In cgroups of version 2, and of version 1.
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
#: Each further thread of an engine has to catch up with the others first, so the gain flattens.
MOST_ENGINE_THREADS = 8


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return cores or 1


def container_limits() -> list[int]:
    """The limits on memory, in bytes, that a container sets. Outside of one there are none."""
    limits = []
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):  # no such file, or "max"
            limits.append(int(Path(path).read_text()))
    return limits
