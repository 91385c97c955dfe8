"""How many threads and how much memory the machine can spare."""

from .._common.machine import MOST_ENGINE_THREADS, container_limits, usable_cores

# Rows past this size buy little: the sparse engine is the faster one on a graph that large.
_MOST_MEMORY = 6 * 2**30


def default_threads() -> int:
    return min(usable_cores(), MOST_ENGINE_THREADS)


def memory_budget(wish: int | None) -> int:
    """Bytes to use: half of what is free unless the user has a wish, and never all of it."""
    free = _free_memory()
    return min(free // 2, _MOST_MEMORY) if wish is None else min(wish, free * 9 // 10)


def _free_memory() -> int:
    import psutil

    free, process = psutil.virtual_memory().available, psutil.Process()
    for limit in container_limits():
        free = min(free, limit - process.memory_info().rss)
    if hasattr(psutil, "RLIMIT_AS"):  # `ulimit -v`, as batch systems set it
        limit, _ = process.rlimit(psutil.RLIMIT_AS)
        if limit != psutil.RLIM_INFINITY:
            free = min(free, limit - process.memory_info().vms)
    return max(free, 0)
