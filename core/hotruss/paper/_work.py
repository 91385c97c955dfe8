"""Counting the work, and cutting it into slices so that progress shows and cancelling is prompt."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._types import Progress

#: A kernel returns to Python once it has looked at this many neighbours: some milliseconds of work.
SLICE = 2_000_000

#: A numpy record of ``_TALLY``, which kernels change in place.
Tally = Any
_TALLY = np.dtype([("support_updates", np.int64), ("searches", np.int64), ("steps", np.int64)])


def new_tally() -> Tally:
    return np.zeros(1, _TALLY)[0]


def ignore_progress(_fraction: float) -> None:
    pass


def stage(progress: Progress, start: float, end: float) -> Progress:
    """Report one stage's fraction as a point between ``start`` and ``end`` of the whole."""
    return lambda fraction: progress(min(end, start + fraction * (end - start)))


def sweep(step: Callable[..., int], count: int, progress: Progress, *arguments: object) -> None:
    """Call ``step(first, *arguments)``, which returns the first item left undone, until none is left."""
    done = 0
    while done < count:
        done = step(done, *arguments)
        progress(done / count)
