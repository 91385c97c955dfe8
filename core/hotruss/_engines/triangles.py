"""The support of every edge at one hop, which is the number of its triangles."""

from typing import NamedTuple

import numpy as np
from numba import int32, uint32, uint64

from .._compilation.kernels import bare_kernel, inline
from .._types import Array
from .control import is_stopped
from .simd import LANES, prefetch

_RUN = 64  # consecutive nodes that go to the same thread


class Oriented(NamedTuple):
    """Edges sorted by their owner, which is the end of lower degree, so that no node owns many."""

    first_owned: Array  # (n + 1,) each node's range of edges
    far_end: Array  # (m,)
    given: Array  # (m,) each edge's index in the graph as it was given


def orient(n: int, edges: Array) -> Oriented:
    first_owned, degree = np.zeros((2, n + 2), np.uint32)
    far_end, given = np.empty((2, len(edges)), np.uint32)
    ends = np.ascontiguousarray(edges, np.int32).view(np.uint32).ravel()
    ends.flags.writeable = False  # as a graph's edges are, so that the kernel is compiled once
    _sort_by_owner(ends, degree, first_owned, far_end, given)
    return Oriented(first_owned[:-1], far_end, given)


@bare_kernel
def _sort_by_owner(ends: Array, degree: Array, first_owned: Array, far_end: Array, given: Array) -> None:
    """A counting sort in one array: counts go in two places up, and taking places leaves the starts."""
    for half in range(len(ends)):
        degree[ends[half]] += 1
    for edge in range(len(given)):
        first_owned[uint32(_owner_first(ends, degree, edge)[0] + 2)] += 1
    for x in range(len(first_owned) - 1):
        first_owned[x + 1] += first_owned[x]
    for edge in range(len(given)):
        u, v = _owner_first(ends, degree, edge)
        place = first_owned[uint32(u + 1)]
        first_owned[uint32(u + 1)] += 1
        far_end[place], given[place] = v, edge


@inline
def _owner_first(ends: Array, degree: Array, edge: int) -> tuple[int, int]:
    u, v = ends[uint32(2 * edge)], ends[uint32(2 * edge + 1)]
    swap = (u ^ v) * ((degree[u] > degree[v]) | ((degree[u] == degree[v]) & (u > v)))
    return uint32(u ^ swap), uint32(v ^ swap)


@inline
def owned(first_owned: Array, x: int) -> range:
    return range(uint64(first_owned[uint32(x)]), uint64(first_owned[uint32(x + 1)]))


def subgraph(graph: Oriented, keep: Array) -> Oriented:
    first_owned = np.zeros_like(graph.first_owned)
    far_end, given = np.empty((2, np.count_nonzero(keep) + 1), np.uint32)
    _copy_kept(graph, keep, first_owned, far_end, given)
    return Oriented(first_owned, far_end[:-1], given[:-1])


@bare_kernel
def _copy_kept(graph: Oriented, keep: Array, first_owned: Array, far_end: Array, given: Array) -> None:
    count = uint64(0)
    for u in range(len(first_owned) - 1):
        for edge in owned(graph.first_owned, u):
            far_end[count], given[count] = graph.far_end[edge], graph.given[edge]
            count += uint64(keep[edge])
        first_owned[u + 1] = count


def supports(graph: Oriented, control: Array, share: int = 0, shares: int = 1) -> Array:
    """From one share of the triangles. Zeros follow, so that a vector may read past the last edge."""
    support, tally = (
        np.zeros(len(graph.far_end) + LANES, np.int32),
        np.zeros(len(graph.first_owned), np.int32),
    )
    _count(graph.first_owned, graph.far_end, share, shares, support, tally, control)
    return support


@bare_kernel
def _count(
    first_owned: Array, far_end: Array, share: int, shares: int, support: Array, tally: Array, control: Array
) -> None:
    """Each triangle is met once, from the node u that owns two of its edges.

    ``tally[w]`` is 0 unless u owns an edge to w, and then one more than the triangles found on it so far.
    """
    last = uint64(max(len(far_end) - 1, 0))
    for u in range(len(first_owned) - 1):
        if first_owned[u + 1] - first_owned[u] < 2 or u // _RUN % shares != share:
            continue
        if is_stopped(control):
            return
        for uv in owned(first_owned, u):
            tally[far_end[uv]] = 1
        for uv in owned(first_owned, u):
            found, ahead = int32(0), first_owned[far_end[min(uv + uint64(2), last)]]
            for line in (0, LANES):
                prefetch(far_end, ahead + line)
                prefetch(support, ahead + line)
            for vw in owned(first_owned, far_end[uv]):
                # No branch: the processor would often mispredict whether a triangle closes.
                w = far_end[vw]
                closes = int32(tally[w] != 0)
                tally[w] += closes
                support[vw] += closes
                found += closes
            support[uv] += found
        for uv in owned(first_owned, u):
            support[uv] += tally[far_end[uv]] - 1
            tally[far_end[uv]] = 0
