"""Concentric shells: the higher a node's level, the nearer it is to the middle.

Where a truss splits into large components, each gets shells of its own, inside those that they share.
Points are complex numbers here, in units that give a node an area of 1.
"""

import numpy as np

import hotruss

from .compilation import Array
from .spacing import SIZE, node_size, separate

GOLDEN_RATIO = (5**0.5 - 1) / 2
MOST_SHELLS = 14
FEWEST_IN_SHELL = 8
#: A component needs this share of all nodes to get a middle of its own.
LEAST_SHARE = 0.08
#: The closest that nodes stand in a shell of a single row.
ROW_SPACING = 0.65


def shell_layout(
    force_positions: Array, edges: Array, node_levels: Array, *, edge_levels: Array | None = None
) -> Array:
    """Positions as (n, 2) float32. Around a shell, nodes keep the order that they have in the force layout.

    Without truss numbers as ``edge_levels``, all shells have the same middle.
    """
    n = len(force_positions)
    if n < 2:
        return np.full((n, 2), SIZE / 2, dtype=np.float32)
    edges, levels = np.asarray(edges).reshape(-1, 2), np.asarray(node_levels, dtype=np.int64)
    guides = _smoothed(force_positions @ np.array([1, 1j]), edges)
    points, shared = np.zeros(n, dtype=complex), np.ones(n, dtype=bool)

    def encircle(nodes: Array, heart: Array, hole: float) -> float:
        points[nodes], radius = _rings(levels[nodes], np.angle(guides[nodes] - guides[heart].mean()), hole)
        shared[nodes] = False
        return radius

    branches = _branches(n, edges, edge_levels)
    radii = [encircle(nodes, nodes[levels[nodes] == levels[nodes].max()], 0) for nodes in branches]
    middles, hole = _huddle(radii, [guides[nodes].mean() for nodes in branches])
    for nodes, middle in zip(branches, middles, strict=True):
        points[nodes] += middle
    if shared.any():
        encircle(np.flatnonzero(shared), ~shared if branches else levels == levels.max(), hole)
    points *= SIZE / 2 / np.abs(points).max()
    return separate(np.column_stack([points.real, points.imag]) + SIZE / 2, node_size(n)).astype(np.float32)


def _smoothed(points: Array, edges: Array) -> Array:
    """Each point drawn a little towards its neighbours, which keeps small groups in one sector."""
    ends, others = edges.ravel(), points[edges[:, ::-1].ravel()]
    x, y = (np.bincount(ends, part, len(points)) for part in (others.real, others.imag))
    return (4 * points + x + 1j * y) / (4 + np.bincount(ends, minlength=len(points)))


def _branches(n: int, edges: Array, edge_levels: Array | None) -> list[Array]:
    """The nodes of each large component that has a large sibling, and that splits no further."""
    if edge_levels is None or not len(edges):
        return []
    tree = hotruss.truss_hierarchy(hotruss.Graph(np.arange(n), edges), 1, numbers=edge_levels)
    large = np.flatnonzero(tree.n_nodes >= max(LEAST_SHARE * n, FEWEST_IN_SHELL))
    heads = large[np.bincount(tree.parent[large] + 1)[tree.parent[large] + 1] > 1]
    following = np.append(heads, len(tree))[1:]
    return [tree.nodes(head) for head in heads[following >= tree.end[heads]].tolist()]


def _huddle(disc_radii: list[float], guides: list[complex]) -> tuple[Array, float]:
    """Middles for discs that line the inside of a circle, ordered by their guides, and its radius."""
    if not disc_radii:
        return np.empty(0), 0.0
    bearings = np.angle(np.array(guides) - np.mean(guides))
    order = np.argsort(bearings)
    radii = 1.08 * np.array(disc_radii)[order] + 0.4
    radius = 1.001 * np.sort(radii)[-2:].sum()
    while True:
        # The angle between neighbouring discs that touch, by the law of cosines.
        a, b, apart = radius - radii, radius - np.roll(radii, -1), radii + np.roll(radii, -1)
        angles = np.arccos(np.clip((a**2 + b**2 - apart**2) / (2 * a * b), -1, 1))
        around = (np.cumsum(angles) - angles) * 2 * np.pi / angles.sum()
        middles = a * np.exp(1j * around)
        room = np.abs(middles[:, None] - middles) - radii[:, None] - radii
        if (room[np.triu_indices(len(radii), 1)] > -1e-9).all():
            break
        radius *= 1.02
    turn = np.angle(np.exp(1j * (bearings[order] - around)).sum())
    return (middles * np.exp(1j * turn))[np.argsort(order)], float(radius)


def _rings(levels: Array, bearings: Array, hole: float) -> tuple[Array, float]:
    """Points on shells around a hole, and their outer radius. A shell's area follows its number of nodes."""
    shell = _shells(levels, alone=not hole)
    sizes = np.bincount(shell)
    bounds = np.sqrt(hole**2 + np.concatenate([[0], np.cumsum(sizes)]) / np.pi)
    gaps = np.arange(len(sizes)) * max(0.5 * (bounds[-1] - hole) / len(sizes), 0.5)
    inner, outer = bounds[:-1] + gaps, bounds[1:] + gaps

    # Spread each shell evenly, turned so that its nodes stay as near their bearings as they can.
    around = _ranks(shell, bearings)
    slack = bearings - 2 * np.pi * around
    turns = np.arctan2(np.bincount(shell, np.sin(slack)), np.bincount(shell, np.cos(slack)))
    # The golden ratio fills a band evenly, as it does a sunflower.
    across = _ranks(shell, around * sizes[shell] * GOLDEN_RATIO % 1, -levels)
    across[(sizes * ROW_SPACING < np.pi * (inner + outer))[shell]] = 0.5
    radii = np.sqrt(inner[shell] ** 2 + across * (outer**2 - inner**2)[shell])
    angles = 2 * np.pi * around + turns[shell]
    if hole:  # a few nodes spread round a wide hole would only be far from their neighbours
        angles = np.where((sizes < inner * np.pi / 2)[shell], bearings, angles)
    return radii * np.exp(1j * angles), float(outer[-1])


def _shells(levels: Array, *, alone: bool) -> Array:
    """Each node's shell, counted from the middle. Levels with too few nodes to form a ring share one.

    With ``alone``, the highest level shares with no other.
    """
    _, level, sizes = np.unique(-levels, return_inverse=True, return_counts=True)
    enough = max(len(levels) / MOST_SHELLS, FEWEST_IN_SHELL)
    shells, shell, filled = [], 0, 0
    for place, size in enumerate(sizes.tolist()):
        if (alone and place == 1) or filled >= enough or (size >= enough and filled >= enough / 2):
            shell, filled = shell + 1, 0
        shells.append(shell)
        filled += size
    return np.array(shells)[level]


def _ranks(shell: Array, *keys: Array) -> Array:
    """Each node's place within its shell, as a share of the shell, ordered by the last key first."""
    sizes = np.bincount(shell)
    rank = np.argsort(np.lexsort((*keys, shell))) - (np.cumsum(sizes) - sizes)[shell]
    return (rank + 0.5) / sizes[shell]
