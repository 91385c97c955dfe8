"""A graph that edges can be taken out of."""

from typing import NamedTuple

from .._compilation.kernels import inline
from .._graph_parts.adjacency import adjacency_lists
from .._types import Array


class Adjacency(NamedTuple):
    """Node v's remaining edges fill the slots ``start[v]:stop[v]`` of ``neighbor`` and ``edge``."""

    start: Array
    stop: Array
    neighbor: Array
    edge: Array


def build_adjacency(n_nodes: int, ends: Array) -> Adjacency:
    start, neighbor, edge = adjacency_lists(n_nodes, ends, with_edges=True)
    return Adjacency(start[:-1], start[1:].copy(), neighbor, edge)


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
