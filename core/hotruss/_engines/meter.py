"""Estimates how much of a decomposition is done, from a sample of the edges."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from .._types import Array
from .tasks import Run

_SAMPLE = 4096
_NEARLY_DONE = 0.99


class Meter:
    """Time follows the nodes that are peeled more closely than the edges, most of which may fall in the last
    few rounds. So an edge weighs its share of its two ends, and a little for itself."""

    def __init__(self, edges: Array) -> None:
        self._edges = edges

    @cached_property
    def _degree(self) -> Array:
        return np.bincount(self._edges.ravel())

    def fraction(self, numbers: Array, running: Iterable[Run]) -> float:
        """``numbers`` has the results of the finished tasks."""
        stride = len(numbers) // _SAMPLE + 1
        done = self._weight(np.flatnonzero(numbers[::stride]) * stride) * stride
        level = int(numbers[::stride].max(initial=0))
        for run in running:
            stride = len(run.numbers) // _SAMPLE + 1
            sample = run.numbers[::stride]
            done += self._weight(run.task.piece.ids[::stride][sample >= run.task.first]) * stride
            level = max(level, int(sample.max()))
        nodes = int(np.count_nonzero(self._degree))
        # At least ``level`` nodes stay to the end.
        return min(done / max(1.5 * nodes - level, 1), _NEARLY_DONE)

    def _weight(self, ids: Array) -> float:
        nodes = np.count_nonzero(self._degree)
        return float((1 / self._degree[self._edges[ids]]).sum() + 0.5 * len(ids) * nodes / len(self._edges))
