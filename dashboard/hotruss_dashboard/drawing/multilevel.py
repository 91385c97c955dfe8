"""Lays out a shrunken copy of a graph first, then refines it level by level.

Every connected piece is simulated on its own, around its own origin and at its own scale.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .compilation import Array, kernel
from .forces import Simulation

#: A level takes as many steps as this many node moves pay for, within STEPS.
MOVES = 400_000
STEPS = (40, 200)


class Level(NamedTuple):
    """A weighted graph whose nodes are numbered piece by piece."""

    edges: Array
    weights: Array
    masses: Array
    piece: Array


def relax(piece: Array, edges: Array, rng: np.random.Generator, progress: Callable[[float], object]) -> Array:
    """Positions for nodes that are sorted by ``piece``, the number of each one's connected piece."""
    levels, parents = [_weigh(piece, edges)], []
    while len(levels[-1].edges):
        progress(0.0)
        coarser, parent = _coarsen(levels[-1], rng)
        levels.append(coarser)
        parents.append(parent)

    positions = np.zeros((len(levels.pop().piece), 2))
    done, total = 0, sum(_steps(level) * len(level.piece) for level in levels)
    for level, parent in zip(reversed(levels), reversed(parents), strict=True):
        positions = _unfold(positions, parent, level, rng)
        simulation = Simulation(positions, level.masses, starts(level.piece), level.edges, level.weights)
        for heat in np.linspace(0.9, 0.15, _steps(level)):
            simulation.step(heat)
            done += len(level.piece)
            progress(done / total)
    return positions


def starts(piece: Array) -> Array:
    """The first node of each piece, and the number of nodes."""
    return np.searchsorted(piece, np.arange(piece[-1] + 2))


def _steps(level: Level) -> int:
    return int(np.clip(MOVES // len(level.piece), *STEPS))


def _weigh(piece: Array, edges: Array) -> Level:
    """Edges inside a dense group pull harder than the bridges between groups, which keeps trusses apart."""
    n = len(piece)
    degrees = np.bincount(edges.ravel(), minlength=n)
    # Each edge is listed at its end of higher degree, so that a hub's neighbours are marked only once.
    swap = degrees[edges[:, 0]] < degrees[edges[:, 1]]
    edges = np.where(swap[:, None], edges[:, ::-1], edges)
    edges = edges[np.argsort(edges[:, 0], kind="stable")].astype(np.int32)
    adjacency = _adjacency(n, edges, np.ones(len(edges)))
    triangles = np.zeros(len(edges))
    _count_triangles(*_rows(adjacency), edges, np.full(n, -1), triangles)
    overlap = (triangles + 1) / np.sqrt(degrees[edges].prod(axis=1))
    weights = overlap**OVERLAP
    strength = np.bincount(edges.ravel(), np.repeat(weights, 2), minlength=n)
    return Level(edges, weights, (strength + BASE) ** POWER, piece)


OVERLAP, BASE, POWER = 1.0, 0.5, 1.0


def _coarsen(level: Level, rng: np.random.Generator) -> tuple[Level, Array]:
    """Merge nodes with their closest neighbours. Returns the smaller graph and each node's place in it."""
    n = len(level.piece)
    closeness = level.weights / level.masses[level.edges].prod(axis=1)
    order = np.argsort(-closeness * rng.uniform(1, 1.01, len(closeness)))
    leader = np.full(n, -1)
    _match(np.ascontiguousarray(level.edges[order], dtype=np.int32), closeness[order], np.zeros(n), leader)
    leaders, parent = np.unique(np.where(leader < 0, np.arange(n), leader), return_inverse=True)
    ends = np.sort(parent[level.edges], axis=1)
    between = ends[:, 0] != ends[:, 1]
    merged = sparse.csr_array((level.weights[between], tuple(ends[between].T)), (len(leaders),) * 2).tocoo()
    masses = np.bincount(parent, level.masses)
    return Level(np.column_stack(merged.coords), merged.data, masses, level.piece[leaders]), parent


def _unfold(coarse: Array, parent: Array, level: Level, rng: np.random.Generator) -> Array:
    """Start each node near its parent, on the side where its neighbours are."""
    adjacency = _adjacency(len(parent), level.edges, level.weights)
    positions = coarse[parent]
    offsets = adjacency @ positions - adjacency.sum(axis=1)[:, None] * positions
    share = level.masses / np.bincount(level.piece, level.masses)[level.piece]
    jitter = rng.normal(size=positions.shape) * np.sqrt(share)[:, None]
    return positions + 0.3 * offsets / (adjacency.sum(axis=1)[:, None] + 1e-12) + 0.3 * jitter


def _adjacency(n: int, edges: Array, weights: Array) -> sparse.csr_array:
    return sparse.csr_array((np.repeat(weights, 2), (edges.ravel(), edges[:, ::-1].ravel())), (n, n))


def _rows(adjacency: sparse.csr_array) -> tuple[Array, Array]:
    return adjacency.indptr.astype(np.int64), adjacency.indices.astype(np.int32)


@kernel
def _count_triangles(offsets: Array, neighbors: Array, edges: Array, marks: Array, triangles: Array) -> None:
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        if edge == 0 or u != edges[edge - 1, 0]:
            for slot in range(offsets[u], offsets[u + 1]):
                marks[neighbors[slot]] = u
        count = 0
        for slot in range(offsets[v], offsets[v + 1]):
            count += marks[neighbors[slot]] == u
        triangles[edge] = count


@kernel
def _match(edges: Array, closeness: Array, best: Array, leader: Array) -> None:
    """Pair nodes along ``edges``, closest first. Who finds no good partner joins its closest neighbour."""
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        best[u], best[v] = max(best[u], closeness[edge]), max(best[v], closeness[edge])
        if leader[u] < 0 and leader[v] < 0 and 2 * closeness[edge] >= max(best[u], best[v]):
            leader[u] = leader[v] = u
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        if leader[u] < 0 and leader[v] >= 0:
            leader[u] = leader[v]
        elif leader[v] < 0 and leader[u] >= 0:
            leader[v] = leader[u]
