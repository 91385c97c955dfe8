"""Two questions about a truss decomposition: where do these nodes belong, and what holds this edge?"""

from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from .._decompose import truss_numbers
from .._errors import HotrussError, whole_number
from .._graph import Graph, checked_graph
from .._graph.frames import checked_numbers
from .._types import Array, Progress
from .build import truss_hierarchy


@dataclass(frozen=True, kw_only=True, eq=False)
class Community:
    """One connected component of the (k,τ)-truss, as `find_community` gives it.

    Attributes
    ----------
    k, tau : int
        The highest k at which it is a component, and τ.
    component : int
        Its number in `truss_hierarchy`.
    nodes, edges : array of int
        Rising indices into the graph's labels and edges.
    labels : array
        The names of ``nodes``.
    density : float
        The share of its pairs of nodes that are edges.

    Examples
    --------
    >>> import hotruss
    >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
    >>> community = hotruss.find_community(bow, "e", 1)
    >>> community.k, community.nodes.tolist(), community.density
    (3, [3, 4, 5], 1.0)
    """

    k: int
    tau: int
    component: int
    nodes: Array
    edges: Array
    labels: Array
    density: float

    def __repr__(self) -> str:
        return f"<Community of {len(self.nodes):,} nodes and {len(self.edges):,} edges at k = {self.k}>"


def find_community(
    graph: Graph, nodes: Any, tau: int, *, numbers: Any = None, progress: Progress | None = None
) -> Community:
    """The innermost connected (k,τ)-truss that holds all of some nodes.

    Parameters
    ----------
    graph : Graph
        The graph.
    nodes : label or iterable of labels
        The nodes to hold. Put a label that is itself a tuple in a list.
    tau : int
        τ, the number of hops, from 1.
    numbers : array of int, optional
        What `truss_numbers` gave at this τ, to save computing it again.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    Community

    Raises
    ------
    HotrussError
        If there is no node, one is unknown or in no truss, or no path joins two of them; and as
        `truss_hierarchy` does.

    Examples
    --------
    >>> import hotruss
    >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
    >>> hotruss.find_community(bow, ["a", "c"], 1).labels.tolist()
    ['a', 'b', 'c']
    """
    graph = checked_graph(graph)
    names = [nodes] if isinstance(nodes, str) or not np.iterable(nodes) else list(nodes)
    if not names:
        raise HotrussError("No node was given. Name at least one node whose community to find.")
    indices = [graph.index_of(name) for name in names]
    hierarchy = truss_hierarchy(graph, tau, numbers=numbers, progress=progress)
    component = hierarchy.enclosing(indices)
    if component < 0:
        for index in indices:
            if hierarchy.node_component[index] < 0:
                raise HotrussError(
                    f"Node '{graph.labels[index]}' is in no truss. Choose a node with an edge."
                )
        apart = next(index for index in indices if hierarchy.enclosing([indices[0], index]) < 0)
        raise HotrussError(
            f"No path joins '{graph.labels[indices[0]]}' and '{graph.labels[apart]}', so no connected truss "
            "holds both. Search for them one at a time."
        )
    members = hierarchy.nodes(component)
    return Community(
        k=int(hierarchy.k[component]),
        tau=hierarchy.hops,
        component=component,
        nodes=members,
        edges=hierarchy.edges(component),
        labels=graph.labels[members],
        density=float(hierarchy.density[component]),
    )


def common_neighbors(
    graph: Graph, edge: Any, tau: int, *, numbers: Any = None, k: int | None = None
) -> Array:
    """The nodes that hold an edge in the (k,τ)-truss: those within τ hops of both its ends in that truss.

    Parameters
    ----------
    graph : Graph
        The graph.
    edge : int or pair of labels
        An index into ``graph.edges``, or the edge's two ends.
    tau : int
        τ, the number of hops, from 1.
    numbers : array of int, optional
        What `truss_numbers` gave at this τ, to save computing it again.
    k : int, optional
        The truss to measure in. By default the edge's own truss number, and 2 is the whole graph.

    Returns
    -------
    array of int
        At least k − 2 rising indices into ``graph.labels``, without the ends. Their count is the edge's
        support.

    Raises
    ------
    HotrussError
        If there is no such edge, or ``k`` is above its truss number; and as `truss_hierarchy` does.

    Examples
    --------
    >>> import hotruss
    >>> square = hotruss.Graph.from_edges(zip("abcd", "bcda"))
    >>> square.labels[hotruss.common_neighbors(square, ("a", "b"), 2)].tolist()
    ['c', 'd']
    """
    graph = checked_graph(graph)
    tau = whole_number("tau", tau)
    index = _edge_index(graph, edge)
    edges = graph.edges
    if k is None or whole_number("k", k, least=0) > 2:
        numbers = truss_numbers(graph, tau) if numbers is None else numbers
        numbers = checked_numbers(numbers, graph.n_edges, "edge")
        own = int(numbers[index])
        if k is not None and k > own:
            raise HotrussError(f"The edge is not in the ({k},{tau})-truss. Give a k of at most {own}.")
        edges = edges[numbers >= (own if k is None else k)]
    u, v = graph.edges[index]
    common = _ball(graph.n_nodes, edges, u, tau) & _ball(graph.n_nodes, edges, v, tau)
    common[[u, v]] = False
    return np.flatnonzero(common)


def _edge_index(graph: Graph, edge: Any) -> int:
    if isinstance(edge, Integral):
        if whole_number("The edge", edge, least=0) >= graph.n_edges:
            raise HotrussError(f"There is no edge {edge}. Give an index below {graph.n_edges}.")
        return int(edge)
    if isinstance(edge, str) or not np.iterable(edge) or len(pair := list(edge)) != 2:
        raise HotrussError(f"The edge is {edge!r}. Give an index into graph.edges or a pair of labels.")
    u, v = (graph.index_of(label) for label in pair)
    left, right = graph.edges.T
    matches = np.flatnonzero((left == u) & (right == v) | (left == v) & (right == u))
    if not len(matches):
        raise HotrussError(f"No edge joins '{pair[0]}' and '{pair[1]}'. Choose two neighbours.")
    return int(matches[0])


def _ball(n: int, edges: Array, center: int, hops: int) -> Array:
    inside = np.zeros(n, bool)
    inside[center] = True
    for _ in range(hops):
        leaving = edges[inside[edges[:, 0]] != inside[edges[:, 1]]]
        if not len(leaving):
            break
        inside[leaving] = True
    return inside
