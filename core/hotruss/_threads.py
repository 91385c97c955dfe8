"""Array work on several cores. numpy lets other threads run while it goes through a long array."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import chain, islice
from typing import TypeVar

from ._common.machine import usable_cores

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

#: More threads would mostly wait for the interpreter's lock.
_MOST_THREADS = 4
#: How many items each thread may be ahead of the caller.
_AHEAD = 3
#: With fewer rows than this, starting threads takes longer than they save.
MANY_ROWS = 2**19


def mapped(work: Callable[[_Item], _Result], items: Iterable[_Item], *, threaded: bool) -> Iterator[_Result]:
    """As ``map``, with a few items worked on ahead. Only the calling thread advances ``items``."""
    threads = min(usable_cores(), _MOST_THREADS) if threaded else 1
    items = iter(items)
    first = list(islice(items, 2))
    if threads == 1 or len(first) < 2:
        yield from map(work, chain(first, items))
        return
    pool = ThreadPoolExecutor(threads, "hotruss")
    waiting: deque[Callable[[], _Result]] = deque()
    try:
        for item in chain(first, items):
            try:
                waiting.append(pool.submit(work, item).result)
            except RuntimeError:  # the system allows no further thread
                pool.shutdown()
                waiting.append(partial(work, item))
            if len(waiting) > _AHEAD * threads:
                yield waiting.popleft()()
        while waiting:
            yield waiting.popleft()()
    finally:
        pool.shutdown(cancel_futures=True)
