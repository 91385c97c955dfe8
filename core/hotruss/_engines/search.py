"""Breadth-first search to a given depth, without clearing anything between searches."""

from typing import NamedTuple

import numpy as np
from numba import uint32, uint64

from .._compilation.kernels import inline, step, view
from .._types import Array
from .atomics import own_cells
from .live_graph import LiveGraph

_LAST_STAMP = 2**32 - 1
_STAMP, _SIZE, _RIM, _STEPS = range(4)


class Search(NamedTuple):
    seen: Array  # (n,) the stamp of the last search that reached each node
    queue: Array  # (n + 1,) the nodes reached, nearest first
    counters: Array  # the stamp, the queue's length, where its outermost layer starts, and all steps so far


def new_search(n: int) -> Search:
    return Search(np.zeros(n, np.uint32), np.empty(n + 1, np.uint32), own_cells(4))


@inline
def restart(search: Search) -> None:
    if search.counters[_STAMP] == _LAST_STAMP:
        search.counters[_STAMP] = 0
        for x in range(len(search.seen)):
            search.seen[x] = 0
    search.counters[_STAMP] += 1
    search.counters[_SIZE] = search.counters[_RIM] = 0


@inline
def has_reached(search: Search, x: int) -> bool:
    return search.seen[x] == search.counters[_STAMP]


@inline
def reach(search: Search, x: int) -> None:
    search.queue[search.counters[_SIZE]] = x
    search.counters[_SIZE] += not has_reached(search, x)
    search.seen[x] = search.counters[_STAMP]


@view
def reached(search: Search) -> Array:
    return search.queue[: search.counters[_SIZE]]


@view
def rim(search: Search) -> Array:
    """The nodes of the last layer."""
    return search.queue[search.counters[_RIM] : search.counters[_SIZE]]


@inline
def weight_reached(search: Search, weight: Array) -> int:
    if weight[-1] == 1:  # the heavy nodes come last
        return search.counters[_SIZE]
    total = 0
    for position in range(uint64(search.counters[_SIZE])):
        total += weight[search.queue[position]]
    return total


@inline
def steps_taken(search: Search) -> int:
    return search.counters[_STEPS]


@inline
def count_steps(search: Search, steps: int) -> None:
    search.counters[_STEPS] += steps


@inline
def spread(search: Search, graph: LiveGraph, degree: Array, hops: int) -> None:
    """Go ``hops`` further. ``degree`` picks the graph: as it is now, or as it was before this round."""
    start, neighbor = graph.start, graph.neighbor
    stamp = uint32(search.counters[_STAMP])
    first, size = uint64(search.counters[_RIM]), uint64(search.counters[_SIZE])
    steps = 0
    while hops > 0 and first < size:
        hops -= 1
        layer = range(first, size)
        first = size
        for position in layer:
            x = search.queue[position]
            steps += degree[x] + 4
            for slot in range(uint64(start[x]), uint64(start[x] + degree[x])):
                # No branch: the processor would often mispredict whether a node is new.
                w = neighbor[slot]
                search.queue[size] = w
                size += uint64(search.seen[w] != stamp)
                search.seen[w] = stamp
    search.counters[_RIM], search.counters[_SIZE] = first, size
    count_steps(search, steps)


@inline
def find_ball(search: Search, graph: LiveGraph, degree: Array, x: int, hops: int) -> None:
    restart(search)
    reach(search, x)
    spread(search, graph, degree, hops)


@step
def find_near(search: Search, graph: LiveGraph, removed: Array, hops: int) -> None:
    """Reach at least one node of every live pair that ``removed`` has moved more than ``hops`` apart.

    A path of at most ``hops`` edges that crosses (u, v) has an end within (hops − 1) // 2 of u or v. When
    ``hops`` is odd, an end lies that near to whichever of the two we choose, so we avoid the hub.
    """
    restart(search)
    for edge in removed:
        u, v = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if graph.former_degree[u] > graph.former_degree[v]:
            u, v = v, u
        if graph.former_degree[u] > 1:  # no path leads through a leaf
            reach(search, u)
            if hops % 2 == 0:
                reach(search, v)
    spread(search, graph, graph.former_degree, (hops - 1) // 2)
