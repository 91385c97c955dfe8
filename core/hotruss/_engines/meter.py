"""Estimates how much of a decomposition is done, from a sample of the edges.

Part of the time goes into finding the balls, and the rest follows the edges that are peeled. The innermost
truss is numbered in one step that costs nothing, so its edges are left out.
"""

from collections.abc import Iterable

import numpy as np

from .._types import Array
from .control import FILLED, LEVEL, NODES
from .plan import Plan
from .tasks import Run, Task

_SAMPLE = 4096
_NEARLY_DONE = 0.99
_SHARE_OF_THE_LISTS = 0.4  # of the balls' time, with the lower bounds


def share_of_the_balls(plan: Plan, tasks: Iterable[Task]) -> float:
    """The share of the time that goes into finding the balls, from profiles.

    Rows for the whole graph take longer to build with every hop.
    """
    have_rows = all(task.subgraph.n <= plan.most_dense_nodes for task in tasks)
    return min(max(0.14 * plan.hops * have_rows, 0.25), 0.55)


def fraction_done(numbers: Array, waiting: Iterable[Task], running: Iterable[Run], for_balls: float) -> float:
    """``numbers`` has the results of the finished tasks."""
    stride = _stride(numbers)
    found = numbers[::stride][numbers[::stride] > 0]
    innermost = float(np.count_nonzero(found == found.max(initial=0)) * stride)
    peeled, without_balls = (
        len(found) * stride - innermost,
        float(sum(len(t.subgraph.edges) for t in waiting)),
    )
    for run in running:
        stride = _stride(run.numbers)
        sample = run.numbers_so_far(stride)
        left = int(np.count_nonzero(sample == 0)) * stride
        peeled += np.count_nonzero(sample >= run.task.first) * stride
        without_balls += left * (1 - _balls_found(run))
        # The innermost truss has at least as many nodes as the level, and more than their share of the edges.
        outside = max(1 - int(run.control[LEVEL]) / max(int(run.control[NODES]), 1), 0)
        innermost = max(innermost, left * (1 - outside**2))
    balls = max(1 - without_balls / len(numbers), 0)
    edges = min(peeled / max(len(numbers) - innermost, 1), 1)
    return min(float(for_balls * balls + (1 - for_balls) * edges), _NEARLY_DONE)


def fraction_of_triangles_done(numbers: Array) -> float:
    """For the trusses at one hop, whose time follows the edges."""
    return min(float(np.mean(numbers[:: _stride(numbers)] > 0)), _NEARLY_DONE)


def _balls_found(run: Run) -> float:
    if (state := run.state) is None:
        return _SHARE_OF_THE_LISTS / 2
    degree = state.graph.degree
    if run.is_dense:
        found = min(int(run.control[FILLED]) / (run.plan.hops * len(degree)), 1)
    else:
        sizes = state.losses.initial_size[: len(degree) : _stride(degree)]
        found = float(np.mean((sizes > 0) | (degree[:: _stride(degree)] == 0)))
    return _SHARE_OF_THE_LISTS + (1 - _SHARE_OF_THE_LISTS) * found


def _stride(values: Array) -> int:
    return len(values) // _SAMPLE + 1
