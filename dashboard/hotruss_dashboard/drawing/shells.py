"""Concentric shells: the higher a node's level, the nearer it is to the middle."""

import numpy as np

from .compilation import Array
from .spacing import SIZE, node_size, separate

GOLDEN_RATIO = (5**0.5 - 1) / 2
#: The share of the radius that is left empty between shells.
GAPS = 0.35


def shell_layout(force_positions: Array, edges: Array, node_levels: Array) -> Array:
    """Positions as (n, 2) float32. Around each shell, nodes keep the order that they have in the force layout."""
    n = len(force_positions)
    if n < 2:
        return np.full((n, 2), SIZE / 2, dtype=np.float32)
    shell = _shells(np.asarray(node_levels))
    sizes = np.bincount(shell)
    bearings = _bearings(force_positions, np.asarray(edges).reshape(-1, 2), shell == 0)
    order = np.lexsort((bearings, shell))
    rank = np.empty(n)
    rank[order] = np.arange(n) - np.repeat(np.cumsum(sizes) - sizes, sizes)

    # Spread each shell evenly, turned so that its nodes stay as near their bearings as they can.
    even = 2 * np.pi * rank / sizes[shell]
    turns = np.arctan2(
        np.bincount(shell, np.sin(bearings - even)), np.bincount(shell, np.cos(bearings - even))
    )
    angles = even + turns[shell]

    inner, outer = _rings(sizes)
    across = (rank * GOLDEN_RATIO + 0.5) % 1  # fills a band evenly, as the seeds of a sunflower do
    single_file = sizes * 1.3 * node_size(n) < np.pi * (inner + outer)
    across[single_file[shell]] = 1.0 if len(sizes) == 1 else 0.5
    radii = np.sqrt(inner[shell] ** 2 + across * (outer**2 - inner**2)[shell])
    radii *= SIZE / 2 / radii.max()
    positions = radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)]) + SIZE / 2
    return separate(positions, node_size(n)).astype(np.float32)


def _shells(levels: Array) -> Array:
    """Each node's shell, counted from the middle. Where levels are too many, neighbouring ones share one."""
    _, shell, sizes = np.unique(-levels.astype(np.int64), return_inverse=True, return_counts=True)
    most = 14
    if len(sizes) <= most:
        return shell
    # Half by rank of level and half by number of nodes, so that neither rare nor crowded levels take over.
    depth = (np.arange(len(sizes)) / len(sizes) + (np.cumsum(sizes) - sizes) / len(levels)) / 2
    return np.unique(np.ceil(depth * (most - 1)), return_inverse=True)[1][shell]


def _bearings(positions: Array, edges: Array, innermost: Array) -> Array:
    """The direction of each node from the innermost ones, drawn a little towards its neighbours'."""
    offsets = positions - positions[innermost].mean(axis=0)
    angles = np.arctan2(offsets[:, 1], offsets[:, 0])
    ends, others = edges.ravel(), edges[:, ::-1].ravel()
    x, y = (
        part + np.bincount(ends, part[others], len(part)) / 4 for part in (np.cos(angles), np.sin(angles))
    )
    return np.arctan2(y, x)


def _rings(sizes: Array) -> tuple[Array, Array]:
    """The inner and outer radius of each shell's band, whose area follows its number of nodes."""
    bounds = np.sqrt(np.concatenate([[0], np.cumsum(sizes)]) / sizes.sum()) * (1 - GAPS)
    gaps = np.arange(len(sizes)) * GAPS / max(len(sizes) - 1, 1)
    scale = SIZE / 2 / (bounds[-1] + gaps[-1])
    return (bounds[:-1] + gaps) * scale, (bounds[1:] + gaps) * scale
