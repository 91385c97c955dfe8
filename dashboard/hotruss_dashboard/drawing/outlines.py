"""Smooth outlines that enclose a component and little else."""

from typing import Any

import contourpy
import numpy as np
from scipy import ndimage

from .compilation import Array
from .strokes import ALPHA, draw_lines

MOST_CELLS = 160
MOST_POINTS = 120


def outline(positions: Array, edges: Any, *, padding: float) -> Array:
    """A closed polygon, as (p, 2) points, that runs ``padding`` outside a component's nodes and edges.

    It is the track of a large ball rolled around them, so it follows bays but not every gap between edges.
    """
    edges = np.array(edges, dtype=np.int32, order="C").reshape(-1, 2)
    nodes = np.flatnonzero(np.bincount(edges.ravel()))
    points = positions[nodes].astype(float)
    if not len(points):
        return np.empty((0, 2))
    extent = np.ptp(points, axis=0)
    ball = max(2 * padding, 0.15 * extent.max())
    cell = max((extent.max() + 2 * (padding + ball)) / MOST_CELLS, padding / 4)
    padding = max(padding, 1.5 * cell)
    origin = points.min(axis=0) - padding - ball - 2 * cell
    width, height = (np.ceil((extent + 2 * (padding + ball)) / cell) + 5).astype(int)

    covered = _cover(np.ascontiguousarray((positions - origin) / cell), nodes, edges, (height, width))
    reachable = ndimage.binary_fill_holes(ndimage.distance_transform_edt(~covered) <= (padding + ball) / cell)
    depth = ndimage.gaussian_filter(ndimage.distance_transform_edt(reachable), 1.2)
    contours: Any = contourpy.contour_generator(z=depth).lines(ball / cell)
    return _resample(max(contours, key=len) * cell + origin)


def _cover(points: Array, nodes: Array, edges: Array, shape: tuple[int, int]) -> Array:
    """The cells that hold one of the nodes or are crossed by an edge."""
    canvas = np.zeros((*shape, 4), dtype=np.float32)
    draw_lines(canvas, points + 0.5, edges, np.zeros((len(edges), 3), dtype=np.uint8), 0.5, 1e9)
    covered = canvas[..., ALPHA] > 0
    columns, rows = np.rint(points[nodes]).astype(int).T
    covered[rows, columns] = True
    return covered


def _resample(polygon: Array) -> Array:
    """Fewer points, closer together in the bends."""
    steps = np.diff(polygon[:, 0] + 1j * polygon[:, 1])
    bends = np.abs(np.angle(steps * np.roll(steps, 1).conj()))
    effort = np.concatenate([[0], np.cumsum(np.sqrt(np.abs(steps) * (bends + 0.004)))])
    samples = np.linspace(0, effort[-1], min(MOST_POINTS, max(len(steps) // 3, 12)), endpoint=False)
    return np.column_stack([np.interp(samples, effort, polygon[:, axis]) for axis in range(2)])
