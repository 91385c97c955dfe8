"""Shapes each connected component, and packs the components into a pane in columns, largest first."""

from collections.abc import Callable

import numpy as np

from .compilation import Array
from .spacing import ASPECT, thin_out

#: Smaller components have no crowds worth thinning out.
SMALLEST_THINNED = 30
MOST_THINNED = 50
MOST_STRETCH = 1.35
GAP = 1.0


def arrange(positions: Array, starts: Array, progress: Callable[[float], object]) -> Array:
    """Place the components, which ``starts`` delimits by falling size, with about a unit of area a node."""
    sizes = np.diff(starts)
    positions = _lay_flat(positions, starts)
    for component in np.flatnonzero(sizes >= SMALLEST_THINNED)[:MOST_THINNED]:
        nodes = slice(starts[component], starts[component + 1])
        positions[nodes] = thin_out(positions[nodes], progress if component == 0 else lambda _: progress(1.0))
    share = sizes[0] / sizes.sum()
    if share > 0.5:
        # The rest takes a strip beside the largest component, which is shaped to fill what remains.
        positions[: sizes[0]] = _fill(positions[: sizes[0]], aspect=ASPECT * (0.4 + 0.6 * share))

    low = np.minimum.reduceat(positions, starts[:-1])
    extents = np.maximum.reduceat(positions, starts[:-1]) - low
    sides = np.sqrt(sizes) - 1
    sides[0] *= 1.4 if share > 0.5 else 1
    scales = sides / np.maximum(np.sqrt((extents**2).mean(axis=1)), 1e-12)
    corners = _shelve((extents * scales[:, None] + GAP)[:, ::-1], aspect=1 / ASPECT)[:, ::-1]
    return (positions - np.repeat(low, sizes, 0)) * np.repeat(scales, sizes)[:, None] + np.repeat(
        corners, sizes, 0
    )


def _lay_flat(positions: Array, starts: Array) -> Array:
    """Turn each component so that its long axis is level."""
    sizes = np.diff(starts)
    points = positions[:, 0] + 1j * positions[:, 1]
    points -= np.repeat(np.add.reduceat(points, starts[:-1]) / sizes, sizes)
    points *= np.repeat(np.exp(-0.5j * np.angle(np.add.reduceat(points**2, starts[:-1]))), sizes)
    return np.column_stack([points.real, points.imag])


def _fill(positions: Array, aspect: float) -> Array:
    """Turn, and stretch a little, so as to cover most of a box whose width is ``aspect`` times its height."""
    points = positions[:, 0] + 1j * positions[:, 1]
    best, best_area = positions, 0.0
    for angle in np.radians(np.arange(0, 180, 7.5)):
        turned = points * np.exp(1j * angle)
        width, height = np.ptp(turned.real) + 1e-12, np.ptp(turned.imag) + 1e-12
        stretch = float(np.clip(aspect * height / width, 1 / MOST_STRETCH, MOST_STRETCH))
        area = stretch / max(width * stretch / aspect, height) ** 2 / max(stretch, 1 / stretch) ** 0.3
        if area > best_area:
            best, best_area = np.column_stack([turned.real * stretch, turned.imag]), area
    return best


def _shelve(boxes: Array, aspect: float) -> Array:
    """The top left corner of each box, in centred rows that best fill a box of this aspect."""
    ends = np.concatenate([[0], np.cumsum(boxes[:, 0])])
    narrowest = max(boxes[:, 0].max(), np.sqrt(boxes.prod(axis=1).sum() * aspect) * 0.9)

    def rows(width: float) -> Array:
        firsts = [0]
        while firsts[-1] < len(boxes):
            firsts.append(int(np.searchsorted(ends, ends[firsts[-1]] + width, side="right")) - 1)
        return np.array(firsts)

    def side(firsts: Array) -> float:
        return max(np.diff(ends[firsts]).max() / aspect, np.maximum.reduceat(boxes[:, 1], firsts[:-1]).sum())

    firsts = min((rows(narrowest * slack) for slack in np.linspace(1.001, 1.8, 33)), key=side)
    row = np.repeat(np.arange(len(firsts) - 1), np.diff(firsts))
    heights = np.maximum.reduceat(boxes[:, 1], firsts[:-1])
    left = ends[:-1] - ((ends[firsts[:-1]] + ends[firsts[1:]]) / 2)[row]
    return np.column_stack([left, (np.cumsum(heights) - heights / 2)[row] - boxes[:, 1] / 2])
