"""A graph that edges can be taken out of."""

from typing import NamedTuple

import numpy as np

from .._compilation import bare_kernel, inline
from .._types import Array, Progress
from ._work import SLICE, stage, sweep


class Adjacency(NamedTuple):
    """Node v's remaining edges fill the slots ``start[v]:stop[v]`` of ``neighbor`` and ``edge``.

    Indices are unsigned, which spares numba its test for negative ones.
    """

    start: Array
    stop: Array
    neighbor: Array
    edge: Array


def unsigned_ends(edges: Array) -> Array:
    """The (m, 2) edges as the one array type that every kernel is compiled for."""
    return np.array(edges, np.uint32, order="C")


def build_adjacency(n_nodes: int, ends: Array, progress: Progress) -> Adjacency:
    degrees = np.zeros(n_nodes, np.uint32)
    sweep(_count_degrees, len(ends), stage(progress, 0, 0.3), ends, degrees)
    start = np.cumsum(degrees, dtype=np.uint32) - degrees
    graph = Adjacency(start, start.copy(), np.empty(ends.size, np.uint32), np.empty(ends.size, np.uint32))
    sweep(_link_edges, len(ends), stage(progress, 0.3, 1), ends, graph)
    return graph


@bare_kernel
def _count_degrees(first: int, ends: Array, degrees: Array) -> int:
    last = min(first + SLICE // 2, len(ends))
    for edge in range(first, last):
        degrees[ends[edge, 0]] += 1
        degrees[ends[edge, 1]] += 1
    return last


@bare_kernel
def _link_edges(first: int, ends: Array, graph: Adjacency) -> int:
    last = min(first + SLICE // 2, len(ends))
    for edge in range(first, last):
        for side in range(2):
            node = ends[edge, side]
            graph.neighbor[graph.stop[node]] = ends[edge, 1 - side]
            graph.edge[graph.stop[node]] = edge
            graph.stop[node] += 1
    return last


@inline
def unlink(graph: Adjacency, node: int, edge: int) -> None:
    """Take ``edge`` off the list of one of its ends."""
    slot = graph.stop[node] - 1
    while graph.edge[slot] != edge:
        slot -= 1
    vacate(graph, node, slot)


@inline
def vacate(graph: Adjacency, node: int, slot: int) -> None:
    """Drop the edge in one of ``node``'s slots. The node's last edge moves there."""
    last = graph.stop[node] - 1
    graph.neighbor[slot], graph.edge[slot] = graph.neighbor[last], graph.edge[last]
    graph.stop[node] = last
