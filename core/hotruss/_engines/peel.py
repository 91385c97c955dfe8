"""The peeling loop that both engines and both models share.

A round at level k removes every edge whose count is at most k, and gives it the number k. When a round finds
none, k rises. For cores the count of an edge is the size of the smaller of its ends' balls, so a node's core
number is one less than the largest number among its edges.
"""

from typing import NamedTuple

import numpy as np

from .._compilation import bare_kernel, inline, spliced, step
from .._types import Array
from . import dense, sparse
from .alarms import (
    Alarms,
    list_due,
    list_ringing,
    next_level,
    place_far_deadlines,
    postpone,
    silence,
    watch,
)
from .atomics import shared_read
from .control import CRAMPED, EDGES, LEVEL, NEVER, NODES, UNTIL, is_stopped
from .ledger import Ledger, is_tracked, new_ledger
from .live_graph import LiveGraph, live_slots, remove_edges

# Once ball sizes alone doom one edge in this many, counts would be stale by the next round, so they wait.
_LANDSLIDE = 32


class Handover(NamedTuple):
    """When to return, so that the rest can be renumbered and given to the dense engine."""

    nodes: int  # only once no more than this many nodes are left
    edge_price: float  # dense work to peel one edge, in search steps for each live node
    build_price: float  # the same, to build the rows


class Peel(NamedTuple):
    cores: bool
    graph: LiveGraph
    ledger: Ledger
    alarms: Alarms
    bits: dense.BitRows
    searches: sparse.Sparse
    worker: sparse.Worker
    control: Array
    numbers: Array  # (m,) 0 while the edge lives
    doomed: Array  # (m,) buffer
    touched: Array  # (n,) buffer


def new_peel(
    cores: bool,
    graph: LiveGraph,
    alarms: Alarms,
    bits: dense.BitRows,
    searches: sparse.Sparse,
    worker: sparse.Worker,
    control: Array,
    numbers: Array,
) -> Peel:
    n, m = len(graph.degree), len(numbers)
    doomed, touched = np.empty(m, np.uint32), np.empty(n, np.uint32)
    return Peel(
        cores, graph, new_ledger(n), alarms, bits, searches, worker, control, numbers, doomed, touched
    )


@bare_kernel
def run(peel: Peel, handover: Handover) -> None:
    """Peel until nothing is left, ``control`` says to return, or the hand-over pays."""
    graph, control = peel.graph, peel.control
    if peel.worker.is_helper:
        _work(peel, np.inf)
        return
    place_far_deadlines(peel.alarms, graph)
    dense.build_rows(peel.bits, graph, peel.ledger, control)
    # The work that the dense engine would have needed so far. It is never ahead of ours, so that an easy
    # start does not excuse a hard stretch.
    dense_work = 0.0
    while control[LEVEL] < shared_read(control, UNTIL) and not is_stopped(control):
        k = control[LEVEL]
        if control[NODES] <= k:  # no count can be higher
            for edge in range(len(peel.numbers)):
                peel.numbers[edge] = peel.numbers[edge] or k
            return
        limit = _work_limit(peel, handover, dense_work)
        count = _doom_nodes(peel, k, limit) if peel.cores else _doom_edges(peel, k, limit)
        if count == control[EDGES] or _must_leave(peel, limit):
            return
        if count == 0:
            control[LEVEL] = next_level(peel.alarms, peel.ledger, k)
            continue
        removed = peel.doomed[:count]
        touched = peel.touched[: remove_edges(graph, removed, peel.touched)]
        control[EDGES] -= count
        for x in touched:
            control[NODES] -= peel.searches.rows.weight[x] * (graph.degree[x] == 0)
        if control[NODES] <= k:
            continue
        if _is_dense(peel) and control[NODES] <= handover.nodes:
            return
        _update_balls(peel, removed, touched, limit)
        dense_work += handover.edge_price * control[NODES] * count
        dense_work = min(dense_work, sparse.work_done(peel.worker))
        if _must_leave(peel, limit):
            return


@inline
def _is_dense(peel: Peel) -> bool:
    return len(peel.bits.rows) > 0


@inline
def _work_limit(peel: Peel, handover: Handover, dense_work: float) -> float:
    """The work at which to hand over. There is none while the rows would not fit."""
    control = peel.control
    limit = dense_work + handover.build_price * control[NODES] * control[EDGES]
    if control[NODES] <= handover.nodes:
        return limit
    if not control[CRAMPED] and sparse.work_done(peel.worker) > limit:
        control[CRAMPED] = control[NODES]
    return np.inf


@inline
def _must_leave(peel: Peel, limit: float) -> bool:
    return sparse.must_leave(peel.worker, peel.control, limit)


@spliced
def _work(peel: Peel, limit: float) -> None:
    if not _is_dense(peel):
        sparse.work(peel.searches, peel.worker, peel.graph, peel.ledger, peel.control, limit)


@spliced
def _update_balls(peel: Peel, removed: Array, touched: Array, limit: float) -> None:
    graph = peel.graph
    if _is_dense(peel):
        dense.update_rows(peel.bits, graph, peel.ledger, peel.searches.near, removed, touched, peel.control)
    else:
        sparse.post_losses(peel.searches, peel.worker, graph, peel.ledger, removed, touched, peel.control)
        _work(peel, limit)
    for x in touched:
        graph.former_degree[x] = graph.degree[x]
        if graph.degree[x] == 0:
            silence(peel.alarms, x)


@inline
def _ask_for_size(peel: Peel, x: int, asked: int) -> int:
    """A ball is sized once. After that the ledger keeps its size exact."""
    if not _is_dense(peel):
        return sparse.ask_for_size(peel.searches, peel.ledger, x, asked)
    if not is_tracked(peel.ledger, x) and not is_stopped(peel.control):
        peel.ledger.opening_size[x] = dense.ball_size(peel.bits, x) + peel.ledger.lost[x]
    return asked


@inline
def _ball_size(peel: Peel, x: int) -> int:
    return peel.ledger.opening_size[x] - peel.ledger.lost[x]


@spliced
def _doom_nodes(peel: Peel, k: int, limit: float) -> int:
    """Number and list the edges of the nodes whose ball holds at most k. Return how many they are."""
    due = _list_due_nodes(peel, k)
    _work(peel, limit)
    return 0 if _must_leave(peel, limit) else _doom_small_balls(peel, due, k)


@step
def _list_due_nodes(peel: Peel, k: int) -> int:
    """Keep the ringing nodes that no floor holds up, and post their sizes."""
    graph, alarms = peel.graph, peel.alarms
    due = asked = 0
    for x in alarms.ringing[: list_ringing(alarms, peel.ledger, k)]:
        floor = 0
        if not is_tracked(peel.ledger, x):
            for slot in live_slots(graph, x):
                floor = max(floor, alarms.floors.time[graph.half_edge[slot] >> 1])
        alarms.floors.earliest[x] = floor if floor > k else NEVER
        if floor <= k:
            asked = _ask_for_size(peel, x, asked)
            alarms.ringing[due] = x
            due += 1
    sparse.post_sizes(peel.searches, asked)
    return due


@step
def _doom_small_balls(peel: Peel, due: int, k: int) -> int:
    graph, count = peel.graph, 0
    for x in peel.alarms.ringing[:due]:
        peel.alarms.own.earliest[x] = peel.ledger.opening_size[x]
        if _ball_size(peel, x) <= k:
            for slot in live_slots(graph, x):
                edge = graph.half_edge[slot] >> 1
                if peel.numbers[edge] == 0:
                    count = _doom(peel, edge, k, count)
    return count


@spliced
def _doom_edges(peel: Peel, k: int, limit: float) -> int:
    """Number and list edges whose count is at most k, and return how many: 0 only if there is none."""
    due = _list_due_edges(peel, k)
    _work(peel, limit)
    if _must_leave(peel, limit):
        return 0
    count, due = _settle_by_size(peel, due, k)
    if not _is_dense(peel):
        sparse.post_counts(peel.searches, peel.graph, peel.alarms.due[:due])
        _work(peel, limit)
    return count if _must_leave(peel, limit) else _settle_by_count(peel, due, k, count)


@step
def _list_due_edges(peel: Peel, k: int) -> int:
    """List the due edges, and post their owners' sizes."""
    due, asked = list_due(peel.alarms, peel.ledger, k), 0
    for edge in peel.alarms.due[:due]:
        asked = _ask_for_size(peel, peel.graph.ends[2 * edge], asked)
    sparse.post_sizes(peel.searches, asked)
    return due


@step
def _settle_by_size(peel: Peel, due: int, k: int) -> tuple[int, int]:
    """Return how many edges their owner's size dooms, and how many stay due for a count."""
    graph, edges = peel.graph, peel.alarms.due
    count = undecided = 0
    for edge in edges[:due]:
        u = graph.ends[2 * edge]
        size = _ball_size(peel, u)
        if size <= k or graph.degree[u] == 1:  # a leaf's ball lies inside its neighbour's
            count = _settle(peel, edge, size, k, count)
        else:
            edges[undecided] = edge
            undecided += 1
    if count * _LANDSLIDE <= peel.control[EDGES]:
        return count, undecided
    for edge in edges[:undecided]:
        postpone(peel.alarms, peel.ledger, edge, graph.ends[2 * edge])
    return count, 0


@step
def _settle_by_count(peel: Peel, due: int, k: int, count: int) -> int:
    for position in range(due):
        edge = peel.alarms.due[position]
        if not _is_dense(peel):
            common = peel.searches.counts[position]
        elif is_stopped(peel.control):
            break
        else:
            common = dense.common_size(peel.bits, peel.graph.ends[2 * edge], peel.graph.ends[2 * edge + 1])
        count = _settle(peel, edge, common, k, count)
    return count


@inline
def _settle(peel: Peel, edge: int, common: int, k: int, count: int) -> int:
    if common <= k:
        return _doom(peel, edge, k, count)
    watch(peel.alarms, peel.ledger, edge, peel.graph.ends[2 * edge], peel.graph.ends[2 * edge + 1], common, k)
    return count


@inline
def _doom(peel: Peel, edge: int, k: int, count: int) -> int:
    peel.numbers[edge] = k
    peel.doomed[count] = edge
    return count + 1
