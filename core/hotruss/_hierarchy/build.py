"""From a graph and its numbers to a hierarchy."""

from typing import Any

import numpy as np

from .._decompose import core_numbers, truss_numbers
from .._errors import whole_number
from .._graph import Graph
from .._graph.frames import checked_numbers
from .._types import Progress
from .forest import MOST_UNCOMPILED_LINKS, grow_forest
from .tree import Hierarchy


def truss_hierarchy(
    graph: Graph, tau: int, *, numbers: Any = None, progress: Progress | None = None
) -> Hierarchy:
    """The connected components of the (k,τ)-truss for every k, nested into a forest.

    Parameters
    ----------
    graph : Graph
        The graph.
    tau : int
        τ, the number of hops, from 1.
    numbers : array of int, optional
        What `truss_numbers` gave at this τ, to save computing it again, or what `top_truss_numbers` gave, for
        the innermost levels alone.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    Hierarchy
        Nodes without an edge are in none of its components.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, τ is not a whole number of at least 1, or the numbers do not fit.

    Examples
    --------
    >>> import hotruss
    >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
    >>> trusses = hotruss.truss_hierarchy(bow, 1)
    >>> [bow.labels[trusses.nodes(component)].tolist() for component in trusses.at(3)]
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

    Parameters
    ----------
    graph : Graph
        The graph.
    h : int
        The number of hops, from 1.
    numbers : array of int, optional
        What `core_numbers` gave at this h, to save computing it again.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    Hierarchy
        A node without an edge is a component of the 0-core.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, h is not a whole number of at least 1, or the numbers do not fit.

    Examples
    --------
    >>> import hotruss
    >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
    >>> cores = hotruss.core_hierarchy(bow, 1)
    >>> cores.n_nodes[cores.at(2)].tolist()
    [6]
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
