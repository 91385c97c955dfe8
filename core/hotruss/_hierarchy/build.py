"""From a graph and its numbers to a hierarchy."""

from typing import Any

import numpy as np

from .._decompose import core_numbers, truss_numbers
from .._errors import whole_number
from .._frames import checked_numbers
from .._graph import Graph
from .._types import Progress
from .forest import MOST_UNCOMPILED_LINKS, grow_forest
from .tree import Hierarchy


def truss_hierarchy(
    graph: Graph, tau: int, *, numbers: Any = None, progress: Progress | None = None
) -> Hierarchy:
    """The connected components of the (k,τ)-truss for every k, nested into a forest.

    Pass ``numbers`` from `truss_numbers` to save computing them again, or from `top_truss_numbers` for the
    innermost levels alone. Nodes without an edge are in no truss.

    >>> bow = Graph.from_edges(zip("abccdef", "bcadefd"))
    >>> hierarchy = truss_hierarchy(bow, 1)
    >>> [bow.labels[hierarchy.nodes(c)].tolist() for c in hierarchy.at(3)]
    [['a', 'b', 'c'], ['d', 'e', 'f']]
    """
    tau = whole_number("tau", tau)
    if numbers is None:
        numbers, progress = truss_numbers(graph, tau, progress=progress), None
    numbers = checked_numbers(numbers, graph.n_edges, "edge")
    levels = np.where(numbers > 0, numbers, -1)
    forest = grow_forest(graph.n_nodes, graph.edges, levels, graph.n_edges, progress)
    return Hierarchy(graph, "truss", tau, forest)


def core_hierarchy(
    graph: Graph, h: int, *, numbers: Any = None, progress: Progress | None = None
) -> Hierarchy:
    """The connected components of the (k,h)-core for every k, nested into a forest.

    Pass ``numbers`` from `core_numbers` to save computing them again. A node without an edge is a component
    of the 0-core.
    """
    h = whole_number("h", h)
    if numbers is None:
        numbers, progress = core_numbers(graph, h, progress=progress), None
    numbers = checked_numbers(numbers, graph.n_nodes, "node")
    # Any node of a higher core enters with one of its edges.
    alone = np.flatnonzero(numbers == 0).astype(np.int32)
    links = np.concatenate([graph.edges, np.column_stack([alone, alone])])
    levels = np.minimum(numbers[links[:, 0]], numbers[links[:, 1]])
    return Hierarchy(graph, "core", h, grow_forest(graph.n_nodes, links, levels, graph.n_edges, progress))


def warm_up() -> None:
    """Compile or load this package's kernels."""
    nodes = np.arange(MOST_UNCOMPILED_LINKS + 2)
    path = Graph(nodes, np.column_stack([nodes[:-1], nodes[1:]]))
    truss_hierarchy(path, 1, numbers=np.full(path.n_edges, 2)).diameter(0)
