"""Adjacency lists from a list of edges."""

from typing import NamedTuple

import numpy as np

from .._compilation.kernels import bare_kernel
from .._types import Array


class Lists(NamedTuple):
    """Node x has the slots ``start[x]:start[x + 1]``, in the order of the edges.

    Indices are unsigned, which spares numba its test for negative ones.
    """

    start: Array  # (n + 1,)
    neighbor: Array  # (2m,) by slot
    edge: Array  # (2m,) by slot, or empty if not asked for


def unsigned_ends(edges: Array) -> Array:
    """The (m, 2) edges as the one array type that every kernel is compiled for."""
    return np.array(edges, np.uint32, order="C", copy=None if edges.flags.writeable else True)


def adjacency_lists(n: int, edges: Array, *, with_edges: bool = False) -> Lists:
    start, neighbor = np.zeros(n + 2, np.uint32), np.empty(edges.size, np.uint32)
    edge = np.empty(edges.size if with_edges else 0, np.uint32)
    _fill(unsigned_ends(edges).ravel(), start, neighbor, edge)
    return Lists(start[:-1], neighbor, edge)


@bare_kernel
def _fill(ends: Array, start: Array, neighbor: Array, edge: Array) -> None:
    """A counting sort in one array: counts go in two places up, and taking slots leaves the starts."""
    for half in range(len(ends)):
        start[ends[half] + 2] += 1
    for x in range(1, len(start)):
        start[x] += start[x - 1]
    for half in range(len(ends)):
        slot = start[ends[half] + 1]
        start[ends[half] + 1] += 1
        neighbor[slot] = ends[half ^ 1]
        if len(edge):
            edge[slot] = half >> 1
