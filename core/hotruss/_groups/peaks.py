"""Where groups start: the peaks of the hierarchy of relative truss numbers."""

import numpy as np
from numba.extending import register_jitable

from .._compilation.kernels import kernel
from .._types import Array
from .voting import Form

#: A lone triangle is too little to start from, unless groups as small are asked for.
FEWEST_IN_PEAK = 4
_TRIANGLE = 3


def find_peaks(edges: Array, numbers: Array, ball: Array, min_size: int, form: Form) -> Array:
    """Each node's peak, or −1: a component of enough nodes at some level, with no such component inside it.

    An edge's level is (φ − 2) / √(ball(u) · ball(v)), so that a hub's edges sink. Those with φ = 2 have none.
    """
    supported = np.flatnonzero(numbers > 2)
    ends = edges.take(supported, axis=0)
    # The square takes a single rounding, so equal levels come out equal.
    squared_level = (numbers[supported] - 2.0) ** 2 / (ball[ends[:, 0]] * ball[ends[:, 1]])
    order = np.argsort(-squared_level)
    starts = np.flatnonzero(np.diff(squared_level[order], prepend=-1, append=-1))
    fewest = FEWEST_IN_PEAK if min_size >= FEWEST_IN_PEAK else _TRIANGLE
    return form(_peaks)(len(ball), ends.take(order, axis=0), starts, fewest)


@register_jitable
def _find(leader: Array, node: int) -> int:
    while leader[node] != node:
        leader[node] = leader[leader[node]]
        node = leader[node]
    return node


@kernel
def _peaks(n: int, ends: Array, starts: Array, fewest: int) -> Array:
    """Unite the ends of the edges, level by level from the top. A set's nodes form a ring of ``after``."""
    leader = np.arange(n).astype(np.int32)
    after = leader.copy()
    size = np.ones(n, np.int32)
    holds_peak = np.zeros(n, np.bool_)
    peak = np.full(n, -1, np.int32)
    count = 0
    for level in range(len(starts) - 1):
        for edge in range(starts[level], starts[level + 1]):
            a, b = _find(leader, ends[edge, 0]), _find(leader, ends[edge, 1])
            if a == b:
                continue
            if size[a] < size[b]:
                a, b = b, a
            leader[b] = a
            size[a] += size[b]
            holds_peak[a] |= holds_peak[b]
            after[a], after[b] = after[b], after[a]

        for edge in range(starts[level], starts[level + 1]):
            node = _find(leader, ends[edge, 0])
            if holds_peak[node] or size[node] < fewest:
                continue
            holds_peak[node] = True
            while peak[node] < 0:
                peak[node] = count
                node = after[node]
            count += 1
    return peak
