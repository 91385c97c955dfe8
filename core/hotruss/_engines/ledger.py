"""The record of how many nodes each ball has lost. Engines write it, and the peeling loop reads it."""

from typing import NamedTuple

import numpy as np

from .._compilation import inline
from .._types import Array

GROUP = 64


class Ledger(NamedTuple):
    lost: Array  # (n,) nodes that have left the ball, for any reason
    parted: Array  # (n,) those of them that were still in the graph, but too far away
    opening_size: Array  # (n,) the ball's size plus ``lost``; 0 until somebody has asked for the size
    changed: Array  # (n / GROUP,) whether any node of the group has had a loss since the last look


def new_ledger(n: int) -> Ledger:
    lost, parted, opening_size = np.zeros((3, n), np.int32)
    return Ledger(lost, parted, opening_size, np.ones(-(-n // GROUP), np.bool_))


@inline
def is_tracked(ledger: Ledger, x: int) -> bool:
    """Whether a size or a count rests on this ball. The losses of other balls need not be recorded."""
    return ledger.opening_size[x] > 0


@inline
def record_deaths(ledger: Ledger, x: int, count: int) -> None:
    ledger.lost[x] += count
    ledger.changed[np.uint32(x) // np.uint32(GROUP)] = True


@inline
def record_partings(ledger: Ledger, x: int, count: int) -> None:
    ledger.parted[x] += count
    record_deaths(ledger, x, count)
