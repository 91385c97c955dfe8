"""The two containers that order the peeling: bins of edges by level, and sets of things to look at."""

from typing import NamedTuple

import numpy as np

from .._compilation.kernels import bare_kernel, inline
from .._types import Array, Progress
from ._work import SLICE, sweep


class Bins(NamedTuple):
    """The paper's bin array: each edge waits, first in, first out, in the bin of its ``level``.

    A bin is a ring through ``after`` and ``before``. Entry m + k is the head of bin k.
    """

    level: Array
    after: Array
    before: Array


def fill_bins(levels: Array, highest: int, progress: Progress) -> Bins:
    rings = np.arange(len(levels) + highest + 1, dtype=np.uint32)
    bins = Bins(levels.astype(np.int32), rings, rings.copy())
    sweep(_put_edges, len(levels), progress, bins)
    return bins


@bare_kernel
def _put_edges(first: int, bins: Bins) -> int:
    last = min(first + SLICE, len(bins.level))
    for edge in range(first, last):
        put(bins, edge, bins.level[edge])
    return last


@inline
def put(bins: Bins, edge: int, level: int) -> None:
    """Move ``edge`` to the back of bin ``level``."""
    take_out(bins, edge)
    head = len(bins.level) + level
    last = bins.before[head]
    bins.level[edge] = level
    bins.before[edge], bins.after[edge] = last, head
    bins.after[last] = bins.before[head] = edge


@inline
def take_out(bins: Bins, edge: int) -> None:
    before, after = bins.before[edge], bins.after[edge]
    bins.after[before], bins.before[after] = after, before


@inline
def front(bins: Bins, level: int) -> int:
    return bins.after[len(bins.level) + level]


@inline
def is_empty(bins: Bins, level: int) -> bool:
    return front(bins, level) >= len(bins.level)


class Pile(NamedTuple):
    """A stack, ``items[:size[0]]``, that holds each item at most once."""

    items: Array
    holds: Array
    size: Array


def new_pile(capacity: int) -> Pile:
    return Pile(np.empty(capacity, np.uint32), np.zeros(capacity, np.bool_), np.zeros(1, np.int64))


@inline
def push(pile: Pile, item: int) -> None:
    if not pile.holds[item]:
        pile.holds[item] = True
        pile.items[pile.size[0]] = item
        pile.size[0] += 1


@inline
def pop(pile: Pile) -> int:
    pile.size[0] -= 1
    item = pile.items[pile.size[0]]
    pile.holds[item] = False
    return item
