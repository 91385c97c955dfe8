"""The rule, step by step: peaks, the nodes that join them, merging, and the test against chance.

Every step treats all nodes or groups at once, adds only integers, and leaves a tie undecided. So neither the
order of nodes and edges nor their names can change the result.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._compilation.uncompiled import ALLOWANCE
from .._decompose import truss_numbers
from .._graph import Graph
from .._types import Array, Progress
from .balls import ball_sizes
from .chance import beyond_chance
from .merging import merged
from .peaks import find_peaks
from .voting import Form, grown, settled, weighted_ties

MOST_UNCOMPILED_EDGES = 3000

#: The share of the progress that the decomposition takes, where it has to be done.
_DECOMPOSING = 0.7


class Found(NamedTuple):
    numbers: Array  # (m,) truss numbers
    group: Array  # (n,) in no particular order, and −1 for none
    inner: Array  # (n,)


def apply_rule(
    graph: Graph, tau: int, min_size: int, numbers: Array | None, progress: Progress | None
) -> Found:
    start = 0.0
    if numbers is None:
        numbers = truss_numbers(graph, tau, progress=_part_of(progress, 0, _DECOMPOSING))
        start = _DECOMPOSING
    report = _part_of(progress, start, 1) or (lambda fraction: None)
    if ALLOWANCE and graph.n_edges <= MOST_UNCOMPILED_EDGES:
        with ALLOWANCE.spending():
            return _apply(graph, tau, numbers, min_size, report, lambda each: getattr(each, "py_func", each))
    return _apply(graph, tau, numbers, min_size, report, lambda each: each)


def warm_up() -> None:
    """Compile or load this package's kernels."""
    clique = Graph(np.arange(5), np.column_stack(np.triu_indices(5, 1)))
    _apply(clique, 2, np.full(clique.n_edges, 5, np.int32), 5, lambda fraction: None, lambda each: each)


def _apply(graph: Graph, tau: int, numbers: Array, min_size: int, report: Progress, form: Form) -> Found:
    edges = graph.edges
    ties = weighted_ties(graph.n_nodes, edges, numbers)
    peak = find_peaks(edges, numbers, ball_sizes(ties, tau, form), min_size, form)
    if not (peak >= 0).any():
        report(1.0)
        return Found(numbers, peak, peak >= 0)
    report(0.2)
    group = settled(ties, grown(ties, peak, form, by_majority=False), form)
    report(0.5)
    group = settled(ties, merged(edges, numbers, ties, group), form)
    report(0.8)
    group = beyond_chance(edges, numbers, np.diff(ties.start), group)
    group = grown(ties, group, form, by_majority=True)
    group = _without_small(group, peak, min_size)
    inner = _inner(edges, numbers, group, peak)
    report(1.0)
    return Found(numbers, group, inner)


def _without_small(group: Array, peak: Array, min_size: int) -> Array:
    """Drop the groups that are too small, and any that all members of its peaks have left."""
    sizes = np.bincount(group + 1)
    in_peaks = np.bincount(group[peak >= 0] + 1, minlength=len(sizes))
    kept = (sizes >= min_size) & (in_peaks > 0)
    return np.where(kept[group + 1], group, -1)


def _inner(edges: Array, numbers: Array, group: Array, peak: Array) -> Array:
    """The members of peaks, and all whose edges inside the group reach as high a truss as one of them."""
    first, second = group.take(edges).T
    inside = first == second
    highest = np.zeros(len(group), np.int32)
    for ends in edges.T:
        np.maximum.at(highest, ends, numbers * inside)
    in_peak = (peak >= 0) & (group >= 0)
    bar = np.full(len(group), np.iinfo(np.int32).max, np.int32)
    np.minimum.at(bar, group[in_peak], np.maximum(highest[in_peak], 3))
    return in_peak | ((group >= 0) & (highest >= bar[group]))


def _part_of(progress: Progress | None, start: float, end: float) -> Callable[[float], object] | None:
    if progress is None:
        return None
    return lambda fraction: progress(start * (1 - fraction) + end * fraction)
