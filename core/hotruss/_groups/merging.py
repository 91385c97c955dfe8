"""Several peaks may lie in one group, so groups that are closely tied merge."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from .._types import Array
from .voting import Ties

#: A group merges with a larger one that has more than this share of its weight.
LEAST_SHARE = 0.1
#: It waits while the larger one has a much closer tie. To wait for any closer one would take a round a group.
NEARLY_AS_CLOSE = 0.8


def merged(edges: Array, numbers: Array, ties: Ties, group: Array) -> Array:
    """Merge in rounds, the closest first, and only groups that share more weight than chance would give."""
    members = np.flatnonzero(group >= 0)
    count = int(group.max()) + 1
    total = float(ties.strength.sum())
    volume = np.bincount(group[members], ties.strength[members], count)
    between = _between(group.take(edges[:, 0]), group.take(edges[:, 1]), numbers - 1, count)
    merged_into = np.arange(count)
    while True:
        sources, targets = _merging_pairs(between, volume, total)
        if not len(sources):
            return np.where(group >= 0, merged_into[group], -1)
        pairs = sparse.coo_array((np.ones(len(sources)), (sources, targets)), shape=between.shape)
        count, new = connected_components(pairs, directed=False)
        merged_into = new[merged_into]
        volume = np.bincount(new, volume)
        between = _between(new.take(between.row), new.take(between.col), between.data, count)


def _between(first: Array, second: Array, weight: Array, count: int) -> sparse.coo_array:
    """The weight between each two groups, above the diagonal."""
    low, high = np.minimum(first, second), np.maximum(first, second)
    across = np.flatnonzero((low >= 0) & (low < high))
    entries = weight[across].astype(np.int64), (low[across], high[across])
    return sparse.csr_array(entries, shape=(count, count)).tocoo()


def _merging_pairs(between: sparse.coo_array, volume: Array, total: float) -> tuple[Array, Array]:
    """The groups that merge in this round, and those that they merge with."""
    first, second = between.row, between.col
    share = between.data / np.minimum(volume[first], volume[second])
    close = (share > LEAST_SHARE) & (between.data * total > volume[first] * volume[second])
    both_ways = np.array([first[close], second[close]])
    first, second = both_ways.ravel(), both_ways[::-1].ravel()
    share = np.tile(share[close], 2)
    closest = np.zeros(len(volume))
    np.maximum.at(closest, first, share)
    is_choice = (volume[first] <= volume[second]) & (share == closest[first])
    merging = is_choice & (share >= NEARLY_AS_CLOSE * closest[second])
    return first[merging], second[merging]
