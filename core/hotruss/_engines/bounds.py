"""Cheap bounds on the numbers, from below and from above. Both hold for trusses and cores alike."""

import numpy as np
from numba import uint32, uint64

from .._compilation.kernels import bare_kernel, inline
from .._types import Array
from .control import NEVER, is_stopped
from .live_graph import LiveGraph, neighbors
from .search import (
    Search,
    find_ball,
    has_reached,
    new_search,
    reach,
    reached,
    restart,
    spread,
    weight_reached,
)


def raise_lower_bounds(
    graph: LiveGraph, weight: Array, hops: int, lower_bound: Array, control: Array
) -> None:
    """Raise each edge's lower bound to the size of a subgraph of diameter at most ``hops`` that holds it.

    This is the paper's lower bound, except that for odd ``hops`` it tries one central edge for each node.
    """
    n = len(graph.degree)
    _raise_lower_bounds(graph, weight, hops, lower_bound, np.zeros(n, np.int32), new_search(n), control)


@bare_kernel
def _raise_lower_bounds(
    graph: LiveGraph,
    weight: Array,
    hops: int,
    lower_bound: Array,
    lowest_owned: Array,
    search: Search,
    control: Array,
) -> None:
    for centre in range(len(graph.degree)):
        if is_stopped(control):
            return
        restart(search)
        reach(search, uint32(centre))
        if hops % 2:
            reach(search, _busiest_neighbor(graph, centre))
        spread(search, graph, graph.degree, hops // 2)
        size = weight_reached(search, weight)
        for x in reached(search):
            if lowest_owned[x] < size:
                lowest = NEVER
                for edge in range(uint64(graph.first_owned[x]), uint64(graph.first_owned[x + 1])):
                    inside = has_reached(search, graph.ends[edge + edge + uint64(1)])
                    lower_bound[edge] = max(lower_bound[edge], size * inside)
                    lowest = min(lowest, lower_bound[edge])
                lowest_owned[x] = lowest


@inline
def _busiest_neighbor(graph: LiveGraph, x: int) -> int:
    busiest = graph.neighbor[graph.start[x]]
    for y in neighbors(graph, x):
        if graph.degree[y] > graph.degree[busiest]:
            busiest = y
    return busiest


def compact_component(graph: LiveGraph, hops: int) -> Array:
    """The nodes of the last component, if it plainly has a diameter of at most ``hops``. Otherwise none.

    There the bounds meet: the number of each edge is the component's size.
    """
    search = new_search(len(graph.degree))
    return search.queue[: _compact_size(graph, hops, search)]


@bare_kernel
def _compact_size(graph: LiveGraph, hops: int, search: Search) -> int:
    hub = uint32(len(graph.degree) - 1)
    find_ball(search, graph, graph.degree, hub, len(graph.degree))
    size = len(reached(search))
    if size > hops + 1:
        for x in reached(search):
            if graph.degree[x] > graph.degree[hub]:
                hub = x
        find_ball(search, graph, graph.degree, hub, hops // 2)
    return size if len(reached(search)) == size else 0


def ball_upper_bounds(n: int, edges: Array, hops: int) -> Array:
    """For each node, a number that its ball's size cannot pass: the walks from it that never turn back."""
    upper_bounds = np.ones(n)
    _count_walks(edges, hops, np.zeros((4, n)), upper_bounds)
    return np.minimum(upper_bounds, n)


@bare_kernel
def _count_walks(edges: Array, hops: int, scratch: Array, total: Array) -> None:
    degree, shorter, walks, longer = scratch[0], scratch[1], scratch[2], scratch[3]
    for x in range(len(total)):
        walks[x] = 1
    for length in range(1, hops + 1):
        for edge in range(len(edges)):
            longer[edges[edge, 0]] += walks[edges[edge, 1]]
            longer[edges[edge, 1]] += walks[edges[edge, 0]]
        most = 0.0
        for x in range(len(total)):
            if length == 1:
                degree[x] = longer[x]
            turning_back = (degree[x] - (length > 2)) * shorter[x]
            shorter[x], walks[x], longer[x] = walks[x], longer[x] - turning_back, 0
            total[x] += walks[x]
            most = max(most, walks[x] * len(total))
        if most > 2.0**52 and length < hops:  # longer walks could not be counted exactly
            for x in range(len(total)):
                total[x] = len(total)
            return
