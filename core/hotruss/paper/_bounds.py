"""The lower and upper bounds on an edge's truss number (sections 5.1 and 6 of the paper)."""

from typing import NamedTuple

import numpy as np

from .._compilation.kernels import bare_kernel, inline, step
from .._errors import HotrussError
from .._graph import Graph
from .._graph_parts.adjacency import unsigned_ends
from .._types import Array, Progress
from ._adjacency import Adjacency, build_adjacency, vacate
from ._balls import FAR, Ball, add_center, checked_tau, clear, new_ball, overlap
from ._split_balls import SplitBall, ball_sizes, holds, new_split_ball, search_around, single_nodes
from ._supports import all_supports
from ._work import SLICE, Tally, ignore_progress, new_tally, stage, sweep


def lower_bounds(graph: Graph, tau: int, *, progress: Progress | None = None) -> Array:
    """For each edge, the paper's lower bound on its truss number.

    It is the size of the largest neighbourhood of radius ⌊τ/2⌋ that holds both its ends, centred on a node
    when τ is even and on an edge when it is odd. Either way no two of its nodes are more than τ apart, so
    one of s nodes lies inside the (s,τ)-truss.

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
        Aligned with ``graph.edges``.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, or τ is not a whole number of at least 1.

    Examples
    --------
    >>> import hotruss
    >>> hotruss.lower_bounds(hotruss.Graph.from_edges([(0, 1), (1, 2), (2, 3), (3, 0)]), 2).tolist()
    [3, 3, 3, 3]
    """
    tau, n, progress = checked_tau(graph, tau), graph.n_nodes, progress or ignore_progress
    return all_lower_bounds(n, unsigned_ends(graph.edges), tau, new_tally(), progress)


def upper_bounds(graph: Graph, tau: int, *, progress: Progress | None = None) -> Array:
    """For each edge, the paper's upper bound on its truss number.

    It is the largest k for which both ends reach k common nodes within τ hops, along edges of support at
    least k − 2. The (k,τ)-truss has only such edges, so no edge's truss number passes its bound.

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
        Aligned with ``graph.edges``.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, or τ is not a whole number of at least 1.

    Examples
    --------
    >>> import hotruss
    >>> hotruss.upper_bounds(hotruss.Graph.from_edges([(0, 1), (1, 2), (2, 3)]), 2).tolist()
    [3, 3, 3]
    """
    tau, n, progress = checked_tau(graph, tau), graph.n_nodes, progress or ignore_progress
    at_least = np.full(graph.n_edges, 2, np.int32)
    return all_upper_bounds(n, unsigned_ends(graph.edges), tau, at_least, new_tally(), progress)


def tightness(bounds: Array, numbers: Array) -> float:
    """The paper's approximation error: how far some bounds are from the truss numbers.

    Parameters
    ----------
    bounds : array of int
        From `lower_bounds` or `upper_bounds`.
    numbers : array of int
        The truss numbers of the same edges.

    Returns
    -------
    float
        The mean over the edges of ``abs(number - bound) / number``. It is 0 for exact bounds, or no edges.

    Raises
    ------
    HotrussError
        If the arrays differ in shape, or a number is under 2, as those of `hotruss.top_truss_numbers` can be.

    Examples
    --------
    >>> import hotruss
    >>> hotruss.paper.tightness([3, 4], [4, 4])
    0.125
    """
    bounds, numbers = np.asarray(bounds), np.asarray(numbers)
    if bounds.shape != numbers.shape or (numbers < 2).any():
        raise HotrussError("Tightness needs a bound and a truss number for every edge. Give both in full.")
    return float(np.mean(np.abs(numbers - bounds) / numbers)) if numbers.size else 0.0


class _Unsettled(NamedTuple):
    """The edges that no ball has held yet. An edge that is settled from one end stays listed at the other."""

    edges: Adjacency
    between_hubs: Adjacency
    #: For each hub, the version of the ball's shared part against which its edges were last held.
    looked_at: Array


def all_lower_bounds(n_nodes: int, ends: Array, tau: int, tally: Tally, progress: Progress) -> Array:
    """Largest balls go first, so the first ball to hold an edge settles it and no other need look at it."""
    graph, radius = build_adjacency(n_nodes, ends), tau // 2
    centers = ends if tau % 2 else single_nodes(n_nodes)
    sizes, order = ball_sizes(graph, centers, radius, tally, stage(progress, 0, 0.4))
    order = order[np.argsort(-sizes[order], kind="stable")]
    ball = new_split_ball(graph)
    unsettled = _all_unsettled(ends, ball.is_hub)
    bounds = np.zeros(len(ends), np.int32)
    balls = (order, centers, sizes, graph, radius, ball)
    sweep(_settle_edges, len(centers), stage(progress, 0.4, 1), *balls, tally, unsettled, bounds)
    return bounds


def _all_unsettled(ends: Array, is_hub: Array) -> _Unsettled:
    n_nodes = len(is_hub)
    chosen = np.flatnonzero(is_hub[ends].all(axis=1))
    between_hubs = build_adjacency(n_nodes, ends[chosen])
    between_hubs.edge[:] = chosen[between_hubs.edge]
    return _Unsettled(build_adjacency(n_nodes, ends), between_hubs, np.zeros(n_nodes, np.int64))


@bare_kernel
def _settle_edges(
    rank: int,
    order: Array,
    centers: Array,
    sizes: Array,
    graph: Adjacency,
    radius: int,
    ball: SplitBall,
    tally: Tally,
    unsettled: _Unsettled,
    bounds: Array,
) -> int:
    """The edges inside a shared part are settled by the first ball that has it, which is the largest."""
    pause = tally.steps + SLICE
    while rank < len(order) and tally.steps < pause:
        size, last_version = sizes[order[rank]], ball.version[0]
        search_around(centers[order[rank]], graph, radius, ball, tally)
        version = ball.version[0]
        if version != last_version:
            for position in range(ball.shared.size[0]):
                _settle_at(ball.shared.nodes[position], unsettled.edges, ball, size, tally, bounds)
        for position in range(ball.near.size[0]):
            node = ball.near.nodes[position]
            if not ball.is_hub[node]:
                _settle_at(node, unsettled.edges, ball, size, tally, bounds)
            elif unsettled.looked_at[node] != version:
                unsettled.looked_at[node] = version
                _settle_at(node, unsettled.edges, ball, size, tally, bounds)
            else:  # Its edges into the shared part are settled. Lesser nodes look after theirs.
                _settle_at(node, unsettled.between_hubs, ball, size, tally, bounds)
        rank += 1
    return rank


@inline
def _settle_at(node: int, edges: Adjacency, ball: SplitBall, size: int, tally: Tally, bounds: Array) -> None:
    """Give the ball's size to those of the node's edges that it holds, and take them off the list."""
    tally.steps += edges.stop[node] - edges.start[node]
    for slot in range(edges.stop[node] - 1, edges.start[node] - 1, -1):
        if holds(ball, edges.neighbor[slot]):
            bounds[edges.edge[slot]] = max(bounds[edges.edge[slot]], size)
            vacate(edges, node, slot)


def all_upper_bounds(
    n_nodes: int, ends: Array, tau: int, at_least: Array, tally: Tally, progress: Progress
) -> Array:
    """The upper bounds, searched for from ``at_least``, which must not pass the truss numbers."""
    graph = build_adjacency(n_nodes, ends)
    common = all_supports(graph, ends, tau, tally, stage(progress, 0, 0.2)) + 2
    low, high = at_least.copy(), common.copy()
    balls = new_ball(n_nodes), new_ball(n_nodes)
    sweep(
        _bisect_upper_bounds,
        len(ends),
        stage(progress, 0.2, 1),
        graph,
        ends,
        tau,
        common,
        *balls,
        tally,
        low,
        high,
    )
    return high


@bare_kernel
def _bisect_upper_bounds(
    edge: int,
    graph: Adjacency,
    ends: Array,
    tau: int,
    common: Array,
    of_u: Ball,
    of_v: Ball,
    tally: Tally,
    low: Array,
    high: Array,
) -> int:
    """The paper's computeUB: narrow each edge's range ``low..high`` until one value is left.

    Fewer nodes are reached as k grows, so the number reached at one k also limits the range's other end.
    """
    pause = tally.steps + SLICE
    while edge < len(ends) and tally.steps < pause:
        if low[edge] == high[edge]:
            edge += 1
            tally.steps += 1
            continue
        k = (low[edge] + high[edge] + 1) // 2
        _search_strong_edges(graph, of_u, ends[edge, 0], tau, common, k, tally)
        _search_strong_edges(graph, of_v, ends[edge, 1], tau, common, k, tally)
        reached = overlap(of_u, of_v)
        if reached >= k:
            low[edge], high[edge] = k, min(high[edge], reached)
        else:
            low[edge], high[edge] = max(low[edge], reached), k - 1
    return edge


@step
def _search_strong_edges(
    graph: Adjacency, ball: Ball, center: int, tau: int, common: Array, k: int, tally: Tally
) -> None:
    """A search that follows only the edges whose ends have ``k`` nodes in ``common``."""
    clear(ball)
    add_center(ball, center)
    nodes, distance = ball.nodes, ball.distance
    head, size = 0, ball.size[0]
    while head < size and distance[nodes[head]] < tau:
        node = nodes[head]
        head += 1
        for slot in range(graph.start[node], graph.stop[node]):
            other = graph.neighbor[slot]
            if distance[other] == FAR and common[graph.edge[slot]] >= k:
                distance[other] = distance[node] + 1
                nodes[size] = other
                size += 1
        tally.steps += graph.stop[node] - graph.start[node]
    ball.size[0] = size
    tally.searches += 1
