"""Smooth outlines that enclose a component and little else."""

from typing import Any

import contourpy
import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from .compilation import Array

MOST_CELLS = 160
MOST_POINTS = 120


def outline(positions: Array, edges: Any, *, padding: float, nodes: Any = None) -> Array:
    """A closed polygon, as (p, 2) points, that runs ``padding`` outside a component's nodes and edges.

    It is the track of a large ball rolled around them, so it follows bays but not every gap between edges.
    """
    edges = np.asarray(edges, dtype=np.intp).reshape(-1, 2)
    points = positions[np.unique(edges) if nodes is None else nodes].astype(float)
    if not len(points):
        return np.empty((0, 2))
    extent = np.ptp(points, axis=0)
    ball = max(2 * padding, 0.15 * extent.max())
    cell = max((extent.max() + 2 * (padding + ball)) / MOST_CELLS, padding / 4)
    padding = max(padding, 1.5 * cell)
    origin = points.min(axis=0) - padding - ball - 2 * cell
    width, height = (np.ceil((extent + 2 * (padding + ball)) / cell) + 5).astype(int)

    covered = _cover((points - origin) / cell, (positions[edges] - origin) / cell, (width, height))
    reachable = ndimage.binary_fill_holes(ndimage.distance_transform_edt(~covered) <= (padding + ball) / cell)
    depth = ndimage.gaussian_filter(ndimage.distance_transform_edt(reachable), 1.2)
    contours: Any = contourpy.contour_generator(z=depth).lines(ball / cell)
    return _resample(max(contours, key=len) * cell + origin)


def _cover(points: Array, segments: Array, size: tuple[int, int]) -> Array:
    """The cells that hold a node or are crossed by an edge."""
    image = Image.new("1", size)
    pen = ImageDraw.Draw(image)
    ends = np.rint(segments).astype(np.uint8).reshape(-1, 4)
    for segment in np.unique(ends.view(np.uint32)).view(np.uint8).reshape(-1, 4).tolist():
        pen.line(segment, fill=1)
    covered = np.array(image)
    columns, rows = np.rint(points).astype(int).T
    covered[rows, columns] = True
    return covered


def _resample(polygon: Array) -> Array:
    """Fewer points, closer together in the bends."""
    steps = np.diff(polygon[:, 0] + 1j * polygon[:, 1])
    bends = np.abs(np.angle(steps * np.roll(steps, 1).conj()))
    effort = np.concatenate([[0], np.cumsum(np.sqrt(np.abs(steps) * (bends + 0.004)))])
    samples = np.linspace(0, effort[-1], min(MOST_POINTS, len(steps)), endpoint=False)
    return np.column_stack([np.interp(samples, effort, polygon[:, axis]) for axis in range(2)])
