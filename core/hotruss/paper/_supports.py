"""The quantities that the model is defined by: τ-hop degree and support."""

import numpy as np

from .._compilation.kernels import bare_kernel, step
from .._graph import Graph
from .._graph_parts.adjacency import unsigned_ends
from .._types import Array, Progress
from ._adjacency import Adjacency, build_adjacency
from ._balls import Ball, checked_tau, new_ball, overlap, search
from ._split_balls import ball_sizes, single_nodes
from ._work import SLICE, Tally, ignore_progress, new_tally, sweep


def hop_degrees(graph: Graph, tau: int, *, progress: Progress | None = None) -> Array:
    """For each node, the number of other nodes within τ hops.

    Parameters
    ----------
    graph : Graph
        The graph.
    tau : int
        τ, the number of hops, from 1.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    array of int
        Aligned with ``graph.labels``.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, or τ is not a whole number of at least 1.

    Examples
    --------
    >>> import hotruss
    >>> hotruss.hop_degrees(hotruss.Graph.from_edges([(0, 1), (1, 2), (2, 3)]), 2).tolist()
    [2, 3, 3, 2]
    """
    tau, n, progress = checked_tau(graph, tau), graph.n_nodes, progress or ignore_progress
    adjacency = build_adjacency(n, unsigned_ends(graph.edges))
    sizes, _ = ball_sizes(adjacency, single_nodes(n), tau, new_tally(), progress)
    return sizes - 1


def edge_supports(graph: Graph, tau: int, *, progress: Progress | None = None) -> Array:
    """For each edge, the number of other nodes within τ hops of both its ends, in the whole graph.

    Parameters
    ----------
    graph : Graph
        The graph.
    tau : int
        τ, the number of hops, from 1.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    array of int
        Aligned with ``graph.edges``. At τ = 1 it counts the edge's triangles.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, or τ is not a whole number of at least 1.

    Examples
    --------
    >>> import hotruss
    >>> hotruss.edge_supports(hotruss.Graph.from_edges([(0, 1), (1, 2), (2, 3)]), 2).tolist()
    [1, 2, 1]
    """
    tau, n, progress = checked_tau(graph, tau), graph.n_nodes, progress or ignore_progress
    ends = unsigned_ends(graph.edges)
    return all_supports(build_adjacency(n, ends), ends, tau, new_tally(), progress)


def all_supports(graph: Adjacency, ends: Array, tau: int, tally: Tally, progress: Progress) -> Array:
    supports, n = np.empty(len(ends), np.int32), len(graph.start)
    sweep(_fill_supports, len(ends), progress, graph, ends, tau, new_ball(n), new_ball(n), tally, supports)
    return supports


@step
def support(graph: Adjacency, u: int, v: int, tau: int, of_u: Ball, of_v: Ball, tally: Tally) -> int:
    """The support of the edge (u, v), from its definition: one search from each end."""
    search(graph, of_u, u, tau, tally)
    search(graph, of_v, v, tau, tally)
    tally.support_updates += 1
    return overlap(of_u, of_v) - 2


@bare_kernel
def _fill_supports(
    edge: int, graph: Adjacency, ends: Array, tau: int, of_u: Ball, of_v: Ball, tally: Tally, supports: Array
) -> int:
    pause = tally.steps + SLICE
    while edge < len(ends) and tally.steps < pause:
        supports[edge] = support(graph, ends[edge, 0], ends[edge, 1], tau, of_u, of_v, tally)
        edge += 1
    return edge
