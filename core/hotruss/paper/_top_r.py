"""HOTTopR (algorithm 4 of the paper): peel only the edges whose upper bound reaches the top r levels."""

import numpy as np

from .._types import Array, Progress
from ._bounds import all_lower_bounds, all_upper_bounds
from ._peeling import peel
from ._strategies import Strategies
from ._work import Tally, stage


def top_levels(
    n_nodes: int, ends: Array, tau: int, r: int, strategies: Strategies, tally: Tally, progress: Progress
) -> Array:
    """Truss numbers that are right wherever they pass k_max − r. Below that they are right or 0."""
    lower = all_lower_bounds(n_nodes, ends, tau, tally, stage(progress, 0, 0.05))
    upper = all_upper_bounds(n_nodes, ends, tau, lower, tally, stage(progress, 0.05, 0.5))
    numbers = np.zeros(len(ends), np.int32)

    def solve(lowest_k: int, highest_k: int, progress: Progress) -> None:
        """Find the numbers from ``lowest_k`` to ``highest_k``, given all those above."""
        chosen = np.flatnonzero(upper >= lowest_k)
        # A known number is the best of lower bounds. The level under ``lowest_k`` takes, and so discards,
        # the edges that their upper bound let in but that are not in that truss.
        bounds = np.maximum(np.maximum(lower, numbers)[chosen], lowest_k - 1)
        found = peel(n_nodes, ends[chosen], tau, strategies, bounds, tally, progress, last_k=highest_k)
        numbers[chosen[found >= lowest_k]] = found[found >= lowest_k]

    # The largest upper bound can overshoot k_max by far, so a window that holds no truss gives way to
    # one twice as wide below it. Once a truss is found k_max is known, and one last window finishes the job.
    highest_k, k_max_at_least = int(upper.max(initial=2)), int(lower.max(initial=2))
    width, done = r, 0.5
    while highest_k >= (lowest_wanted := max(k_max_at_least - r + 1, 2)):
        lowest_k = lowest_wanted if numbers.any() else max(highest_k - width + 1, lowest_wanted)
        share = (1 - done) * (1 if lowest_k == lowest_wanted else 0.15)
        solve(lowest_k, highest_k, stage(progress, done, done + share))
        k_max_at_least = max(k_max_at_least, int(numbers.max(initial=0)))
        highest_k, width, done = lowest_k - 1, 2 * width, done + share
    return numbers
