"""How well the components of a level serve as groups: whether they stand apart, and match a category."""

from typing import Any

import numpy as np

from .._common.thresholds import FEWEST_IN_GROUP
from .._graph_parts.arrays import is_missing
from .._types import Array

#: A smaller share of the nodes apart from the rest is no separation to speak of.
LEAST_SEPARATION = 0.05


def best_split(k_min: Array, k: Array, parent: Array, n_nodes: Array) -> tuple[int, int]:
    """The level with the most nodes in groups other than the largest of their tree, and that number.

    The number can only rise where a component splits into two groups or more.
    """
    tree = np.cumsum(parent < 0)
    groups = np.flatnonzero(n_nodes >= FEWEST_IN_GROUP)
    parents, children = np.unique(parent[groups], return_counts=True)
    best, most = 0, 0
    for level in np.unique(k[parents[(children > 1) & (parents >= 0)]] + 1).tolist():
        here = groups[(k_min[groups] <= level) & (level <= k[groups])]
        firsts = np.flatnonzero(np.diff(tree[here], prepend=0))
        apart = int(n_nodes[here].sum() - np.maximum.reduceat(n_nodes[here], firsts).sum())
        if apart > most:
            best, most = int(k[k >= level].min()), apart
    return best, most


def purities(component_of: Array, values: Array) -> tuple[float, float]:
    """The share of the nodes with their component's commonest value, and with the commonest value of all."""
    codes = _codes(values[component_of >= 0])
    components, codes = component_of[component_of >= 0][codes >= 0], codes[codes >= 0]
    if not len(codes):
        return 0.0, 0.0
    pairs, counts = np.unique(components.astype(np.int64) << 32 | codes, return_counts=True)
    commonest = np.maximum.reduceat(counts, np.flatnonzero(np.diff(pairs >> 32, prepend=-1)))
    return int(commonest.sum()) / len(codes), int(np.bincount(codes).max()) / len(codes)


def _codes(values: Array) -> Array:
    """A number for each distinct value, and −1 for a gap."""
    if values.dtype != object:
        return np.where(values == values, np.unique(values, return_inverse=True)[1], -1)
    known: dict[Any, int] = {}
    codes = (-1 if is_missing(v) or str(v) == "" else known.setdefault(str(v), len(known)) for v in values)
    return np.fromiter(codes, np.int64, len(values))
