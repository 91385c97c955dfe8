"""The square that every layout fills, and the room that each node gets in it."""

from collections.abc import Callable

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from .compilation import Array

SIZE = 1000.0
#: The width of a typical pane over its height.
ASPECT = 1.28
#: Beyond this many nodes they are single pixels, and an overlap shows only after zooming in.
MOST_SEPARATED = 3000
#: So many points are moved at a time, with all that is computed for them staying in the cache.
BATCH = 8192


def node_size(n_nodes: int) -> float:
    """The diameter up to which the nodes of a small graph do not overlap."""
    return min(30.0, 0.24 * SIZE / max(n_nodes, 1) ** 0.5)


def corners(positions: Array) -> Array:
    """The least x and y, and the greatest. By columns, which numpy does much faster than along an axis."""
    x, y = positions.T
    return np.array([[x.min(), y.min()], [x.max(), y.max()]])


def fit(positions: Array) -> Array:
    """Scale and centre positions so that they span the square."""
    low, high = corners(positions)
    return (positions - (low + high) / 2) * (SIZE / max((high - low).max(), 1e-12)) + SIZE / 2


def thin_out(positions: Array, progress: Callable[[float], object], *, crowding: float = 3.0) -> Array:
    """Let crowds flow outwards, as in a cartogram, until none is over ``crowding`` times the mean density.

    The flow is smooth, so neighbours stay neighbours.
    """
    n = len(positions)
    side = int(np.clip(1.5 * n**0.5, 24, 256))
    points = fit(positions) * (side / SIZE) + side / 8
    shape = (side + side // 4 + 2,) * 2
    limit = crowding * n / side**2
    waves_x, waves_y = np.meshgrid(np.fft.fftfreq(shape[0]), np.fft.rfftfreq(shape[1]), indexing="ij")
    squared = (waves_x**2 + waves_y**2) * 2 * np.pi
    squared[0, 0] = np.inf
    cells, batches = np.empty(n, np.intp), [slice(first, first + BATCH) for first in range(0, n, BATCH)]
    rounds = 30
    for done in range(rounds):
        progress(done / rounds)
        for batch in batches:
            cells[batch] = np.clip(np.rint(points[batch]), 0, shape[0] - 1) @ (shape[1], 1.0)
        counts = np.bincount(cells, minlength=shape[0] * shape[1])
        density = ndimage.gaussian_filter(counts.reshape(shape).astype(float), 1.0)
        if density.max() < 1.15 * limit:
            break
        # Crowded cells swell: the flow's divergence is their excess, found by solving Poisson's equation.
        swelling = np.fft.rfft2(0.6 * np.log(np.maximum(density / limit, 1))) / squared
        flow = [np.fft.irfft2(-1j * waves * swelling, shape) for waves in (waves_x, waves_y)]
        grid = (flow[0] + 1j * flow[1]).astype(np.complex64)
        for batch in batches:
            points[batch] += _between_cells(grid, points[batch]).view(np.float32).reshape(-1, 2)
    return points


def _between_cells(grid: Array, points: Array) -> Array:
    """Bilinear interpolation of a square, complex grid, twice as fast as scipy's."""
    side, values = len(grid), grid.ravel()
    x, y = np.clip(points.T, 0, side - 1.001).astype(np.float32, order="C")
    row, column = np.floor(x), np.floor(y)
    x, y = x - row, y - column
    cell = (row * side + column).astype(np.intp)
    a, b, c, d = (values[corner:].take(cell) for corner in (0, 1, side, side + 1))
    return (a + (b - a) * y) * (1 - x) + (c + (d - c) * y) * x


def separate(positions: Array, diameter: float) -> Array:
    """Nudge overlapping nodes apart, inside the square."""
    n = len(positions)
    if n > MOST_SEPARATED:
        return positions
    wanted = 1.3 * diameter
    positions = positions + np.random.default_rng(0).normal(scale=1e-3 * diameter, size=(n, 2))
    for _ in range(120):
        positions = np.clip(positions, 0, SIZE)
        u, v = KDTree(positions).query_pairs(wanted, output_type="ndarray").T
        offsets = positions[u] - positions[v]
        distances = np.maximum(np.hypot(*offsets.T), 1e-9)
        if distances.min(initial=wanted) > 1.1 * diameter:
            break
        pushes = offsets * (0.5 * (wanted - distances) / distances)[:, None]
        for axis in range(2):
            positions[:, axis] += np.bincount(u, pushes[:, axis], n) - np.bincount(v, pushes[:, axis], n)
    return np.clip(positions, 0, SIZE)
