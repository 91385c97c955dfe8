"""Thousands of edges as vector lines, which stay apart to the eye and make a small file."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgba
from matplotlib.path import Path

from ..scenes.data.layers import Array

#: In pixels. In print that is just over the quarter of a point that journals ask for.
LINE_WIDTH = 0.5
#: Lines of one path do not darken where they cross, and so a path has only so many.
LINES_IN_A_PATH = 40
#: In pixels: the squares in which ink is measured, and the length past which an edge is fainter.
CELL, LONG = 8, 60


def mesh(ends: Array, colors: list[str], opacity: float, line_width: float) -> PathCollection:
    """``ends`` is (edges, 2, 2), in pixels and from the bottom up. ``opacity`` is that of a lone edge."""
    lengths = np.hypot(*(ends[:, 1] - ends[:, 0]).T)
    opacity *= _exposure(ends, lengths)
    alike: dict[tuple[str, bool], list[int]] = {}
    for edge, look in enumerate(zip(colors, (lengths > LONG).tolist(), strict=True)):
        alike.setdefault(look, []).append(edge)
    paths, strokes = [], []
    for (color, is_long), edges in alike.items():
        n_paths = math.ceil(len(edges) / LINES_IN_A_PATH)
        for first in range(n_paths):
            points = ends[edges[first::n_paths]].reshape(-1, 2)  # a node's edges go to different paths
            paths.append(Path(points, np.tile([Path.MOVETO, Path.LINETO], len(points) // 2)))
            strokes.append(to_rgba(color, round(opacity * (0.5 if is_long else 1), 3)))
    return PathCollection(paths, facecolors="none", edgecolors=strokes, linewidths=line_width)


def _exposure(ends: Array, lengths: Array) -> float:
    """Less than 1 where the well-inked parts of the picture would be solid."""
    if not len(ends):
        return 1
    shares = np.linspace(0.1, 0.9, 5)[:, None, None]
    samples = (shares * ends[:, 0] + (1 - shares) * ends[:, 1]).reshape(-1, 2)
    cells = np.unique(samples // CELL @ (1, 1j), return_inverse=True)[1]
    ink = np.bincount(cells, np.tile(lengths, len(shares))) * LINE_WIDTH / len(shares) / CELL**2
    return float(np.clip(np.quantile(ink, 0.9) + 1e-9, 1, 30) ** -0.6)
