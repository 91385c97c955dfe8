"""Closed curves, each given by a ring of corners. The curve runs through the middles of the ring's sides."""

from typing import Any

import contourpy
import numpy as np

from .compilation import Array

#: How far, in cells, a curve may stray from the contour that it stands for.
TOLERANCE = 0.15
FEWEST_CORNERS = 12


def contour_rings(field: Array) -> list[Array]:
    """The rings round where a grid is positive, in cells. Those of holes run the other way."""
    contours: Any = contourpy.contour_generator(z=field).lines(0)
    return [_with_fewer_corners(contour) for contour in contours]


def curve_of(ring: Array) -> Array:
    """Points along the curve that is drawn for a ring."""
    starts = (np.roll(ring, 1, axis=0) + ring) / 2
    ends = np.roll(starts, -1, axis=0)
    steps = [(1 - t) ** 2 * starts + 2 * t * (1 - t) * ring + t**2 * ends for t in (0, 1 / 3, 2 / 3)]
    return np.stack(steps, axis=1).reshape(-1, 2)


def length_of(rings: list[Array]) -> float:
    return sum(float(np.hypot(*(ring - np.roll(ring, 1, axis=0)).T).sum()) for ring in rings)


def enclosed(curves: list[Array], points: Array) -> Array:
    """Which points lie inside an odd number of the curves."""
    order = np.argsort(points[:, 1])
    xs, ys = points[order, 0], points[order, 1]
    crossings = np.zeros(len(points), np.intp)
    for curve in curves if len(points) else []:
        starts, ends = curve, np.roll(curve, -1, axis=0)
        # A side is held only against the points that are level with it, which are one run of the order.
        first, stop = np.searchsorted(ys, np.sort([starts[:, 1], ends[:, 1]], axis=0))
        counts = stop - first
        point = np.arange(counts.sum()) + np.repeat(stop - np.cumsum(counts), counts)
        (x0, y0), (x1, y1) = np.repeat(starts, counts, axis=0).T, np.repeat(ends, counts, axis=0).T
        is_left = ((xs[point] - x0) * (y1 - y0) < (x1 - x0) * (ys[point] - y0)) == (y1 > y0)
        crossings += np.bincount(order[point[is_left]], minlength=len(points))
    return crossings % 2 == 1


def _with_fewer_corners(contour: Array) -> Array:
    """A side's error is its length squared times the curvature, so corners lie closer in a bend."""
    steps = np.diff(contour[:, 0] + 1j * contour[:, 1])
    bends = np.abs(np.angle(steps * np.roll(steps, 1).conj()))
    effort = np.concatenate([[0], np.cumsum(np.sqrt(np.abs(steps) * (bends + 0.01)))])
    count = max(int(effort[-1] / np.sqrt(6 * TOLERANCE)) + 1, FEWEST_CORNERS)
    samples = np.linspace(0, effort[-1], count, endpoint=False)
    return np.column_stack([np.interp(samples, effort, contour[:, axis]) for axis in range(2)])
