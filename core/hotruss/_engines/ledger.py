"""The record of how many nodes each ball has lost. Engines write it, and the peeling loop reads it."""

from typing import NamedTuple

import numpy as np
from numba import uint32

from .._compilation.kernels import inline
from .._types import Array
from .atomics import shared_add
from .simd import LANES, lanes_plus_bits, load, store

GROUP = 64  # nodes to a word of a bit row
UNSIZED = -1


class Ledger(NamedTuple):
    lost: Array  # (n,) nodes that have left the ball, for any reason
    parted: Array  # (n,) those of them that were still in the graph, but too far away
    opening_size: Array  # (n,) the ball's size plus ``lost``; 0 while untracked, UNSIZED while being taken
    changed: Array  # (n / GROUP,) whether any node of the group has had a loss since the last look


def padded(n: int) -> int:
    """The length of an array over nodes that vectors may read in whole groups."""
    return -(-n // GROUP) * GROUP


def new_ledger(n: int) -> Ledger:
    lost, parted, opening_size = np.zeros((3, padded(n)), np.int32)
    return Ledger(lost, parted, opening_size, np.ones(padded(n) // GROUP, np.bool_))


@inline
def is_tracked(ledger: Ledger, x: int) -> bool:
    """Whether a size or a count rests on this ball. The losses of other balls need not be recorded."""
    return ledger.opening_size[x] != 0


@inline
def record_deaths(ledger: Ledger, x: int, count: int) -> None:
    ledger.lost[x] += count
    ledger.changed[uint32(x) // uint32(GROUP)] = True


@inline
def record_death_in_group(ledger: Ledger, group: int, members: int) -> None:
    """One death for each node of the group whose bit is set in ``members``."""
    for offset in range(0, GROUP, LANES):
        x = GROUP * group + offset
        store(ledger.lost, x, lanes_plus_bits(load(ledger.lost, x), members >> offset))
    ledger.changed[group] = True


@inline
def record_partings(ledger: Ledger, x: int, count: int) -> None:
    ledger.parted[x] += count
    record_deaths(ledger, x, count)


@inline
def record_shared_partings(ledger: Ledger, x: int, count: int) -> None:
    """The same, while other threads record theirs."""
    shared_add(ledger.parted, x, count)
    shared_add(ledger.lost, x, count)
    ledger.changed[uint32(x) // uint32(GROUP)] = True
