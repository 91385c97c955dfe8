"""The simulation of ``forces`` for few nodes, as matrices over all pairs.

A small graph is thus drawn with nothing compiled, in about twice the kernels' time. It comes here after they
are compiled too, since their rounding would give it another picture.
"""

import numpy as np
from scipy.spatial.distance import cdist

from .compilation import Array
from .forces import GRAVITY, MOMENTUM, SOFTENING, charges_of

MOST_NODES = 160


class AllPairs:
    """Takes what ``forces.Simulation`` takes."""

    def __init__(
        self, positions: Array, masses: Array, components: Array, edges: Array, weights: Array
    ) -> None:
        n = len(positions)
        component = np.repeat(np.arange(len(components) - 1), np.diff(components))
        charges = charges_of(masses, components)
        fellows = (component[:, None] == component) * charges
        totals = fellows.sum(axis=1, keepdims=True)
        self._averaging = fellows / totals  # multiplying by this averages over each node's component
        self._gravity = GRAVITY * totals * charges[:, None] / 2
        self._pushes = fellows * charges[:, None] * ~np.eye(n, dtype=bool)
        pulls = np.bincount(edges[:, 0] * n + edges[:, 1], weights, n * n).reshape(n, n)
        self._tied = np.flatnonzero(pulls + pulls.T)
        self._weights = (pulls + pulls.T).ravel()[self._tied]
        self._pulls = np.zeros((n, n))
        self._velocities = np.zeros((n, 2))
        # With a column of ones, one product gives both a weighted sum of positions and the sum of weights.
        self._points = np.column_stack([positions, np.ones(n)])
        self.positions = self._points[:, :2]

    def step(self, heat: float) -> None:
        positions = self.positions
        squared = cdist(positions, positions, "sqeuclidean")
        squared += SOFTENING
        self._pulls.ravel()[self._tied] = self._weights / np.sqrt(np.sqrt(squared.ravel()[self._tied]))
        pull, push = self._pulls @ self._points, np.divide(self._pushes, squared, squared) @ self._points
        inwards = self._averaging @ positions - positions
        spread = self._averaging @ (inwards * inwards).sum(axis=1, keepdims=True)
        gravity = self._gravity / np.maximum(spread, SOFTENING)
        net = pull - push
        forces = net[:, :2] - net[:, 2:] * positions + gravity * inwards
        self._velocities *= MOMENTUM
        self._velocities += forces * (heat / (pull[:, 2:] + push[:, 2:] + gravity + SOFTENING))
        positions += self._velocities
