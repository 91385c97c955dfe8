"""Positions for a whole graph, or for the part of it that the user drills into."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import ConvexHull

import hotruss

from .compilation import Array
from .multilevel import relax, starts
from .packing import arrange
from .spacing import SIZE, fit, node_size, separate
from .weights import edge_weights, ties

Progress = Callable[[float], object]

#: The trusses at this τ guide a whole graph's layout, whichever τ is shown.
GUIDING_TAU = 2
#: A larger graph should not wait for a decomposition that nobody asked for; its triangles guide it alone.
MOST_GUIDED_EDGES = 100_000
MOST_TIED = 20_000
#: A small graph is laid out several times, up to this many nodes in all, and the clearest picture is kept.
ATTEMPTED_NODES = 1000
MOST_ATTEMPTS = 8


def force_layout(
    n_nodes: int,
    edges: Any,
    *,
    edge_levels: Array | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> Array:
    """Positions as (n, 2) float32, centred in a square of side SIZE and about ASPECT times as wide as tall.

    Given truss numbers as ``edge_levels``, their components come out more compact and further apart.
    """
    report = progress or (lambda _fraction: None)
    edges = np.asarray(edges, dtype=np.int32).reshape(-1, 2)
    if n_nodes < 2:
        return np.full((n_nodes, 2), SIZE / 2, dtype=np.float32)
    weights = edge_weights(n_nodes, edges, edge_levels)
    if edge_levels is None or not len(edges) or n_nodes > MOST_TIED:
        return _attempt(n_nodes, edges, weights, np.random.default_rng(seed), report)

    # The hierarchy follows from the numbers alone, whichever τ they came from.
    tree = hotruss.truss_hierarchy(hotruss.Graph(np.arange(n_nodes), edges), 1, numbers=edge_levels)
    pairs, pulls = ties(tree, weights)
    pairs, pulls = np.concatenate([edges, pairs]), np.concatenate([weights, pulls])
    rng, count = np.random.default_rng(seed), int(np.clip(ATTEMPTED_NODES // n_nodes, 1, MOST_ATTEMPTS))
    attempts = (_attempt(n_nodes, pairs, pulls, rng, _part(report, done, count)) for done in range(count))
    positions = _clearest(attempts, tree) if count > 1 else next(attempts)
    report(1.0)
    return positions


def subgraph_layout(
    edges: Any,
    nodes: Any,
    *,
    start: Array | None = None,
    edge_levels: Array | None = None,
    progress: Progress | None = None,
) -> Array:
    """Positions for ``nodes`` alone, a row each, filling the square. Edges that leave them are ignored.

    Given the whole graph's positions as ``start``, the result is flipped to resemble them.
    """
    nodes, edges = np.asarray(nodes, dtype=np.intp), np.asarray(edges, dtype=np.intp).reshape(-1, 2)
    place = np.full(max(nodes.max(initial=0), edges.max(initial=0)) + 1, -1)
    place[nodes] = np.arange(len(nodes))
    local = place[edges]
    inside = (local >= 0).all(axis=1)
    levels = None if edge_levels is None else edge_levels[inside]
    positions = force_layout(len(nodes), local[inside], edge_levels=levels, progress=progress)
    if start is None or len(nodes) < 2:
        return positions
    # Turning by any angle would waste the pane's corners.
    centered = positions - np.float32(SIZE / 2)
    agreement = ((start[nodes] - start[nodes].mean(axis=0)) * centered).sum(axis=0)
    return np.where(agreement < 0, -centered, centered) + np.float32(SIZE / 2)


def _attempt(n_nodes: int, edges: Array, weights: Array, rng: np.random.Generator, report: Progress) -> Array:
    component = _components_by_size(n_nodes, edges)
    order = np.argsort(component, kind="stable")
    place = np.argsort(order)
    positions = relax(
        component[order], place.astype(np.int32)[edges], weights, rng, lambda fraction: report(0.9 * fraction)
    )
    positions = arrange(positions, starts(component[order]), lambda fraction: report(0.9 + 0.09 * fraction))
    positions = separate(fit(positions), node_size(n_nodes))
    report(1.0)
    return positions[place].astype(np.float32)


def _part(report: Progress, done: int, count: int) -> Progress:
    return lambda fraction: report((done + fraction) / count)


def _clearest(attempts: Iterable[Array], tree: hotruss.Hierarchy) -> Array:
    by_confusion: dict[float, Array] = {}
    for positions in attempts:
        by_confusion.setdefault(_confusion(positions, tree), positions)
        if 0 in by_confusion:  # no later one can be better
            break
    return by_confusion[min(by_confusion)]


def _confusion(positions: Array, tree: hotruss.Hierarchy) -> float:
    """How many nodes seem to lie in a component that they are not in, for each node that is."""
    total = 0.0
    for component in np.flatnonzero(tree.n_nodes > 3).tolist():
        members = tree.nodes(component)
        sides = ConvexHull(positions[members], qhull_options="QJ").equations
        beyond = (np.delete(positions, members, axis=0) @ sides[:, :2].T + sides[:, 2]).max(axis=1)
        total += np.clip(1 - beyond / (2 * node_size(len(positions))), 0, 1).sum() / len(members)
    return total


def _components_by_size(n_nodes: int, edges: Array) -> Array:
    """For each node, the number of its connected component, counting from the largest."""
    adjacency = sparse.coo_array((np.ones(len(edges), dtype=bool), tuple(edges.T)), (n_nodes, n_nodes))
    component = connected_components(adjacency, directed=False)[1]
    return np.argsort(np.argsort(-np.bincount(component), kind="stable"))[component]
