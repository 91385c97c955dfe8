"""Lays out a shrunken copy of a graph first, then refines it level by level.

Every connected component is simulated on its own, around its own origin and at its own scale.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .all_pairs import MOST_NODES, AllPairs
from .compilation import Array, kernel
from .forces import Simulation
from .weights import adjacency, strengths

#: A level takes as many steps as this many node moves pay for, within STEPS.
MOVES = 400_000
STEPS = (40, 200)
#: A huge level only has to make room around each parent, and takes no more moves than this if it can help it.
MOST_MOVES, FEWEST_STEPS = 1_000_000, 6
# The coarsest copy only has to be roughly right, which takes this many steps and one more for each of its
# nodes.

ROUGH_STEPS = 20
#: Every node pushes with this mass on top of its edges' weights.
BASE_MASS = 0.5


class Level(NamedTuple):
    """A weighted graph whose nodes are numbered component by component."""

    edges: Array
    weights: Array
    masses: Array
    component: Array


def relax(
    component: Array,
    edges: Array,
    weights: Array,
    rng: np.random.Generator,
    progress: Callable[[float], object],
) -> Array:
    """Positions for nodes that are sorted by ``component``, the number of each one's connected component."""
    kind, match = (AllPairs, _match_uncompiled) if len(component) <= MOST_NODES else (Simulation, _match)
    masses = strengths(len(component), edges, weights) + BASE_MASS
    levels, parents = [Level(edges, weights, masses, component)], []
    while len(levels[-1].edges):
        progress(0.0)
        coarser, parent = _coarsen(levels[-1], match, rng)
        levels.append(coarser)
        parents.append(parent)

    positions = np.zeros((len(levels.pop().component), 2))
    done, total = 0, sum(_steps(level, len(component)) * len(level.component) for level in levels)
    while levels:
        level = levels.pop()
        positions = _unfold(positions, parents.pop(), level, rng)
        simulation = kind(positions, level.masses, starts(level.component), level.edges, level.weights)
        for heat in np.linspace(0.9, 0.15, _steps(level, len(component))):
            simulation.step(heat)
            done += len(level.component)
            progress(done / total)
        positions = simulation.positions
        del simulation  # before the next level takes its room
    return positions


def starts(component: Array) -> Array:
    """The first node of each component, and the number of nodes."""
    return np.searchsorted(component, np.arange(component[-1] + 2))


def _steps(level: Level, n_nodes: int) -> int:
    n = len(level.component)
    steps = max(min(int(np.clip(MOVES // n, *STEPS)), MOST_MOVES // n), FEWEST_STEPS)
    return steps if n == n_nodes else min(steps, ROUGH_STEPS + n)


def _coarsen(level: Level, match: Callable[..., None], rng: np.random.Generator) -> tuple[Level, Array]:
    """Merge nodes with their closest neighbours. Returns the smaller graph and each node's place in it."""
    leaders, parent = np.unique(_leaders(level, match, rng), return_inverse=True)
    merged = _merged(level, parent.astype(np.int32), len(leaders)).tocoo(copy=False)
    masses = np.bincount(parent, level.masses)
    return Level(np.column_stack(merged.coords), merged.data, masses, level.component[leaders]), parent


def _leaders(level: Level, match: Callable[..., None], rng: np.random.Generator) -> Array:
    """For each node, the one that it merges into, which may be itself."""
    n = len(level.component)
    closeness = level.weights / (level.masses[level.edges[:, 0]] * level.masses[level.edges[:, 1]])
    order = np.argsort(closeness * -rng.uniform(1, 1.01, len(closeness)))
    closeness = closeness[order]
    leader = np.full(n, -1)
    match(
        np.ascontiguousarray(level.edges.take(order, axis=0), dtype=np.int32), closeness, np.zeros(n), leader
    )
    return np.where(leader < 0, np.arange(n), leader)


def _merged(level: Level, parent: Array, n_parents: int) -> sparse.csr_array:
    """The weight between each two parents, in the row of the lower."""
    u, v = parent[level.edges[:, 0]], parent[level.edges[:, 1]]
    apart = u != v
    u, v = np.minimum(u, v)[apart], np.maximum(u, v)[apart]
    return sparse.csr_array((level.weights[apart], (u, v)), (n_parents, n_parents))


def _unfold(coarse: Array, parent: Array, level: Level, rng: np.random.Generator) -> Array:
    """Start each node near its parent, on the side where its neighbours are."""
    neighbors = adjacency(len(parent), level.edges, level.weights)
    positions = coarse[parent]
    pull = neighbors.sum(axis=1)[:, None]
    offsets = neighbors @ positions - pull * positions
    share = level.masses / np.bincount(level.component, level.masses)[level.component]
    jitter = rng.normal(size=positions.shape) * np.sqrt(share)[:, None]
    return positions + 0.3 * offsets / (pull + 1e-12) + 0.3 * jitter


def _match_uncompiled(*arrays: Array) -> None:
    """Plain Python reads a buffer much faster than an array."""
    plain: Callable[..., None] = getattr(_match, "py_func", _match)
    plain(*(array.data for array in arrays))


@kernel
def _match(edges: Array, closeness: Array, best: Array, leader: Array) -> None:
    """Pair nodes along ``edges``, closest first.

    A node without a good partner joins its closest neighbour.
    """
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
