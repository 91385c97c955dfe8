"""Positions for a whole graph, or for the part of it that the user drills into."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from .compilation import Array
from .multilevel import relax, starts
from .packing import arrange
from .spacing import SIZE, fit, node_size, separate
from .weights import edge_weights

Progress = Callable[[float], object]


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
    piece = _pieces_by_size(n_nodes, edges)
    order = np.argsort(piece, kind="stable")
    place = np.argsort(order)
    rng = np.random.default_rng(seed)
    weights = edge_weights(n_nodes, edges, edge_levels)
    positions = relax(piece[order], place[edges], weights, rng, lambda fraction: report(0.9 * fraction))
    positions = arrange(positions, starts(piece[order]), lambda fraction: report(0.9 + 0.1 * fraction))
    positions = separate(fit(positions), node_size(n_nodes))
    report(1.0)
    return positions[place].astype(np.float32)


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


def _pieces_by_size(n_nodes: int, edges: Array) -> Array:
    """For each node, the number of its connected piece, counting from the largest."""
    adjacency = sparse.coo_array((np.ones(len(edges), dtype=bool), tuple(edges.T)), (n_nodes, n_nodes))
    piece = connected_components(adjacency, directed=False)[1]
    return np.argsort(np.argsort(-np.bincount(piece), kind="stable"))[piece]
