"""Counts how many nodes each ball has lost.

The engines write these counters, and the peeling loop reads them.
"""

from typing import NamedTuple

import numpy as np
from numba import uint32

from .._compilation.kernels import inline
from .._types import Array
from .atomics import shared_add
from .simd import LANES, lanes_plus_bits, load, store

GROUP = 64  # nodes to a word of a bit row
UNSIZED = -1


class BallLosses(NamedTuple):
    lost: Array  # (n,) nodes that have left the ball, for any reason
    separated: Array  # (n,) those of them that were still in the graph, but too far away
    initial_size: Array  # (n,) the ball's size plus ``lost``; 0 while untracked, UNSIZED while being taken
    changed: Array  # (n / GROUP,) whether any node of the group has had a loss since the last look


def padded(n: int) -> int:
    """The length of an array over nodes that vectors may read in whole groups."""
    return -(-n // GROUP) * GROUP


def new_losses(n: int) -> BallLosses:
    lost, separated, initial_size = np.zeros((3, padded(n)), np.int32)
    return BallLosses(lost, separated, initial_size, np.ones(padded(n) // GROUP, np.bool_))


@inline
def is_tracked(losses: BallLosses, x: int) -> bool:
    """Whether this ball has been measured. Until it is, nothing depends on its losses."""
    return losses.initial_size[x] != 0


@inline
def record_removals(losses: BallLosses, x: int, count: int) -> None:
    """Nodes of x's ball have left the graph."""
    losses.lost[x] += count
    losses.changed[uint32(x) // uint32(GROUP)] = True


@inline
def record_removal_in_group(losses: BallLosses, group: int, members: int) -> None:
    """A node has left the graph. The bits of ``members`` are the group's nodes whose balls held it."""
    for offset in range(0, GROUP, LANES):
        x = GROUP * group + offset
        store(losses.lost, x, lanes_plus_bits(load(losses.lost, x), members >> offset))
    losses.changed[group] = True


@inline
def record_separations(losses: BallLosses, x: int, count: int) -> None:
    """Nodes of x's ball are still in the graph, but now too far from x."""
    losses.separated[x] += count
    record_removals(losses, x, count)


@inline
def record_shared_separations(losses: BallLosses, x: int, count: int) -> None:
    """The same, while other threads record theirs."""
    shared_add(losses.separated, x, count)
    shared_add(losses.lost, x, count)
    losses.changed[uint32(x) // uint32(GROUP)] = True
