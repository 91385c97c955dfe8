"""The cheapest paths across a grid that join its separate regions into one."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra, minimum_spanning_tree

from .compilation import Array

_STEPS = ((0, 1), (1, 0), (1, 1), (1, -1))


def joining_cells(regions: Array, costs: Array) -> Array:
    """A mask of the cells on those paths. ``regions`` numbers each region's cells from 1, and the rest 0."""
    first, second, lengths = _steps_between_cells(costs)
    grid = sparse.csr_array((lengths, (first, second)), (costs.size,) * 2)
    distances, came_from, nearest = dijkstra(
        grid, directed=False, indices=np.flatnonzero(regions), min_only=True, return_predecessors=True
    )

    # Every cell belongs to the nearest region. A path between two regions crosses their border.
    owners = regions.ravel()[nearest]
    crossings = np.flatnonzero(owners[first] != owners[second])
    totals = distances[first[crossings]] + lengths[crossings] + distances[second[crossings]]
    crossings = crossings[np.argsort(totals, kind="stable")]
    pairs = np.sort(np.column_stack([owners[first[crossings]], owners[second[crossings]]]), axis=1)
    pairs, cheapest = np.unique(pairs, axis=0, return_index=True)
    ranks = sparse.csr_array((cheapest + 1.0, tuple(pairs.T.astype(np.int32))), (regions.max() + 1,) * 2)
    chosen = crossings[minimum_spanning_tree(ranks).data.astype(int) - 1]

    on_path = np.zeros(costs.size, bool)
    cells = np.concatenate([first[chosen], second[chosen]])
    while len(cells):
        on_path[cells] = True
        cells = came_from[cells]
        cells = cells[cells >= 0]
    return on_path.reshape(costs.shape)


def _steps_between_cells(costs: Array) -> tuple[Array, Array, Array]:
    """Both ends and the cost of every step from a cell to one of its eight neighbours."""
    rows, columns = costs.shape
    cells = np.arange(costs.size, dtype=np.int32).reshape(costs.shape)
    firsts, seconds, lengths = [], [], []
    for down, right in _STEPS:
        starts = cells[: rows - down, max(-right, 0) : columns - max(right, 0)].ravel()
        ends = starts + down * columns + right
        firsts.append(starts)
        seconds.append(ends)
        lengths.append(np.hypot(down, right) * (costs.flat[starts] + costs.flat[ends]))
    return np.concatenate(firsts), np.concatenate(seconds), np.concatenate(lengths)
