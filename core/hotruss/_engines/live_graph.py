"""Adjacency lists from which edges are removed in rounds."""

from typing import NamedTuple

import numpy as np
from numba import uint64

from .._compilation.kernels import bare_kernel, inline, step, view
from .._types import Array


class LiveGraph(NamedTuple):
    """A node's list holds its live neighbours, then those that it lost in this round, then older losses.

    Edge e has the half-edges 2e, at its *owner*, and 2e + 1, at its *far end*. The owner is the end of lower
    degree, so no node owns many edges, and edges are sorted by owner.
    """

    ends: Array  # (2m,) the node of each half-edge
    first_owned: Array  # (n + 1,) each node's range of owned edges
    start: Array  # (n + 1,) each node's range of slots
    degree: Array  # (n,) live neighbours
    former_degree: Array  # (n,) live neighbours before this round
    neighbor: Array  # (2m,) by slot
    half_edge: Array  # (2m,) by slot
    slot: Array  # (2m,) by half-edge


def live_graph(n: int, edges: Array) -> LiveGraph:
    """Build the lists from (m, 2) rows of (owner, far end), sorted by owner."""
    first_owned, start = np.zeros((2, n + 1), np.uint32)
    degree, former_degree = np.zeros((2, n), np.uint32)
    neighbor, half_edge, slot = np.empty((3, edges.size), np.uint32)
    graph = LiveGraph(edges.ravel(), first_owned, start, degree, former_degree, neighbor, half_edge, slot)
    _fill_lists(graph)
    return graph


@bare_kernel
def _fill_lists(graph: LiveGraph) -> None:
    for half in range(len(graph.ends)):
        graph.former_degree[graph.ends[half]] += 1
        graph.first_owned[graph.ends[half] + 1] += 1 - (half & 1)
    for x in range(len(graph.degree)):
        graph.start[x + 1] = graph.start[x] + graph.former_degree[x]
        graph.first_owned[x + 1] += graph.first_owned[x]
    # Owned edges come first: they lead to hubs, where a look for a covering neighbour ends soonest.
    for side in range(2):
        for half in range(side, len(graph.ends), 2):
            x = graph.ends[half]
            slot = graph.start[x] + graph.degree[x]
            graph.degree[x] += 1
            graph.neighbor[slot] = graph.ends[half ^ 1]
            graph.half_edge[slot] = half
            graph.slot[half] = slot


@view
def neighbors(graph: LiveGraph, x: int) -> Array:
    return graph.neighbor[graph.start[x] : graph.start[x] + graph.degree[x]]


@view
def lost_neighbors(graph: LiveGraph, x: int) -> Array:
    return graph.neighbor[graph.start[x] + graph.degree[x] : graph.start[x] + graph.former_degree[x]]


@inline
def live_slots(graph: LiveGraph, x: int) -> range:
    return range(uint64(graph.start[x]), uint64(graph.start[x] + graph.degree[x]))


@inline
def unlink(graph: LiveGraph, half: int) -> None:
    """Swap a half-edge to just behind the live part of its node's list."""
    x = graph.ends[half]
    graph.degree[x] -= 1
    hole, last = graph.slot[half], graph.start[x] + graph.degree[x]
    moved = graph.half_edge[last]
    graph.neighbor[hole], graph.neighbor[last] = graph.neighbor[last], graph.neighbor[hole]
    graph.half_edge[hole], graph.half_edge[last] = moved, half
    graph.slot[moved], graph.slot[half] = hole, last


@step
def remove_edges(graph: LiveGraph, edges: Array, touched: Array) -> int:
    """Remove the edges, list their distinct ends in ``touched``, and return how many those are."""
    count = 0
    for edge in edges:
        for half in range(2 * edge, 2 * edge + 2):
            x = graph.ends[half]
            if graph.degree[x] == graph.former_degree[x]:
                touched[count] = x
                count += 1
            unlink(graph, half)
    return count
