"""The peeling loop that both engines and both models share.

A round at level k removes every edge whose count is at most k, and gives it the number k. When a round finds
none, k rises. For cores the count of an edge is the size of the smaller of its ends' balls, so a node's core
number is one less than the largest number among its edges.
"""

from typing import NamedTuple

import numpy as np
from numba import int64

from .._compilation import bare_kernel, inline, step
from .._types import Array
from . import dense, sparse
from .alarms import (
    Alarms,
    list_due,
    list_ringing,
    new_alarms,
    next_level,
    place_far_deadlines,
    silence,
    wake_at,
    watch,
)
from .control import EDGES, LEVEL, NODES, UNTIL, is_stopped
from .ledger import UNSIZED, Ledger, is_tracked, new_ledger
from .live_graph import LiveGraph, live_slots, remove_edges
from .simd import shared_read

NONE = 2**32 - 1
# Once ball sizes alone doom one edge in this many, counts would be stale by the next round, so they wait.
_LANDSLIDE = 32


class Handover(NamedTuple):
    """When to return, so that the rest can be renumbered and given to the dense engine."""

    nodes: int  # only once no more than this many nodes are left
    edge_price: float  # dense work to peel one edge, in search steps for each live node
    build_price: float  # the same, to build the rows


class Peel(NamedTuple):
    hops: int
    cores: bool
    graph: LiveGraph
    ledger: Ledger
    alarms: Alarms
    bits: dense.BitRows
    searches: sparse.Searches
    control: Array
    numbers: Array  # (m,) 0 while the edge lives
    doomed: Array  # (m,) buffer
    touched: Array  # (n,) buffer
    first_waiting: Array  # (n,) with next_waiting, the due edges of each far end as a linked list
    next_waiting: Array  # (m,)


def new_peel(
    graph: LiveGraph,
    hops: int,
    cores: bool,
    floor: Array,
    bits: dense.BitRows,
    control: Array,
    numbers: Array,
) -> Peel:
    n, m = len(graph.degree), len(numbers)
    return Peel(
        hops=hops,
        cores=cores,
        graph=graph,
        ledger=new_ledger(n),
        alarms=new_alarms(graph, floor, int(control[LEVEL])),
        bits=bits,
        searches=sparse.new_searches(n),
        control=control,
        numbers=numbers,
        doomed=np.empty(m, np.uint32),
        touched=np.empty(n, np.uint32),
        first_waiting=np.full(n, NONE, np.uint32),
        next_waiting=np.empty(m, np.uint32),
    )


@bare_kernel
def run(peel: Peel, handover: Handover) -> None:
    """Peel until nothing is left, ``control`` says to return, or the hand-over pays."""
    graph, control = peel.graph, peel.control
    place_far_deadlines(peel.alarms, graph)
    dense.build_rows(peel.bits, graph, peel.ledger, control)
    # The work that the dense engine would have needed so far. It is never ahead of ours, so that an easy
    # start does not excuse a hard stretch.
    dense_work = 0.0
    while control[LEVEL] < shared_read(control, UNTIL) and not is_stopped(control):
        k = control[LEVEL]
        limit = np.inf
        if control[NODES] <= handover.nodes:
            limit = dense_work + handover.build_price * control[NODES] * control[EDGES]
        count = _doom_nodes(peel, k, limit) if peel.cores else _doom_edges(peel, k, limit)
        if count == control[EDGES]:
            return
        removed = peel.doomed[:count]
        touched = peel.touched[: remove_edges(graph, removed, peel.touched)]
        control[EDGES] -= count
        for x in touched:
            control[NODES] -= graph.degree[x] == 0
        if control[NODES] <= k:  # no count can be higher
            for edge in range(len(peel.numbers)):
                peel.numbers[edge] = peel.numbers[edge] or k
            return
        if _must_leave(peel, limit) or (_is_dense(peel) and control[NODES] <= handover.nodes):
            return
        if count == 0:
            control[LEVEL] = next_level(peel.alarms, peel.ledger)
        else:
            _update_balls(peel, removed, touched)
            dense_work += handover.edge_price * control[NODES] * count
            dense_work = min(dense_work, sparse.work_done(peel.searches))


@inline
def _is_dense(peel: Peel) -> bool:
    return len(peel.bits.rows) > 0


@inline
def _must_leave(peel: Peel, work_limit: float) -> bool:
    return is_stopped(peel.control) or sparse.work_done(peel.searches) > work_limit


@inline
def _update_balls(peel: Peel, removed: Array, touched: Array) -> None:
    graph = peel.graph
    if _is_dense(peel):
        dense.update_rows(peel.bits, graph, peel.ledger, peel.searches.near, removed, touched, peel.control)
    else:
        sparse.record_losses(peel.searches, graph, peel.ledger, removed, touched, peel.hops, peel.control)
    for x in touched:
        graph.former_degree[x] = graph.degree[x]
        if graph.degree[x] == 0:
            silence(peel.alarms, x)


@inline
def _ball_size(peel: Peel, x: int) -> int:
    """Counted once; after that the ledger keeps it exact."""
    ledger = peel.ledger
    if ledger.opening_size[x] <= 0:
        if _is_dense(peel):
            size = dense.ball_size(peel.bits, x)
        else:
            size = sparse.ball_size(peel.searches, peel.graph, x, peel.hops)
        ledger.opening_size[x] = size + ledger.lost[x]
    return ledger.opening_size[x] - ledger.lost[x]


@step
def _doom_nodes(peel: Peel, k: int, work_limit: float) -> int:
    """Number and list the edges of the nodes whose ball holds at most k. Return how many they are."""
    graph, count = peel.graph, 0
    for x in peel.alarms.ringing[: list_ringing(peel.alarms, peel.ledger, k)]:
        if _must_leave(peel, work_limit):
            break
        safe_until = 0
        if not is_tracked(peel.ledger, x):
            for slot in live_slots(graph, x):
                safe_until = max(safe_until, peel.alarms.floor[graph.half_edge[slot] >> 1])
        if safe_until <= k:
            safe_until = _ball_size(peel, x)
        peel.alarms.own.earliest[x] = safe_until + peel.ledger.lost[x]
        if safe_until <= k:
            for slot in live_slots(graph, x):
                edge = graph.half_edge[slot] >> 1
                if peel.numbers[edge] == 0:
                    count = _doom(peel, edge, k, count)
    return count


@step
def _doom_edges(peel: Peel, k: int, work_limit: float) -> int:
    """Number and list edges whose count is at most k, and return how many: 0 only if there is none."""
    graph, due = peel.graph, peel.alarms.due
    count = undecided = 0
    for edge in due[: list_due(peel.alarms, peel.ledger, k)]:
        if _must_leave(peel, work_limit):
            return count
        u = graph.ends[2 * edge]
        if peel.alarms.floor[edge] > k:
            wake_at(peel.alarms, peel.ledger, edge, u, int64(peel.alarms.floor[edge]))
            continue
        size = _ball_size(peel, u)
        if size <= k or graph.degree[u] == 1:  # a leaf's ball lies inside its neighbour's
            count = _settle(peel, edge, size, k, count)
        else:
            due[undecided] = edge
            undecided += 1
    if count * _LANDSLIDE > peel.control[EDGES]:
        for edge in due[:undecided]:
            wake_at(peel.alarms, peel.ledger, edge, graph.ends[2 * edge], k)
        return count
    if not _is_dense(peel):
        return _count_by_far_end(peel, due[:undecided], k, count, work_limit)
    for edge in due[:undecided]:
        if is_stopped(peel.control):
            break
        common = dense.common_size(peel.bits, graph.ends[2 * edge], graph.ends[2 * edge + 1])
        count = _settle(peel, edge, common, k, count)
    return count


@step
def _count_by_far_end(peel: Peel, edges: Array, k: int, count: int, work_limit: float) -> int:
    """Count the due edges of each far end together, so that its ball is searched only once."""
    graph, far_ends, groups = peel.graph, peel.touched, 0
    for edge in edges:
        v = graph.ends[2 * edge + 1]
        if peel.first_waiting[v] == NONE:
            far_ends[groups] = v
            groups += 1
        peel.next_waiting[edge] = peel.first_waiting[v]
        peel.first_waiting[v] = edge
    for v in far_ends[:groups]:
        edge, turn = peel.first_waiting[v], 0
        peel.first_waiting[v] = NONE
        if not is_tracked(peel.ledger, v):
            peel.ledger.opening_size[v] = UNSIZED
        shell = sparse.mark_shell(peel.searches, graph, v, peel.hops)
        while edge != NONE:
            if _must_leave(peel, work_limit):
                return count
            turn += 1
            common = sparse.common_size(peel.searches, graph, graph.ends[2 * edge], peel.hops, shell, turn)
            count = _settle(peel, edge, common, k, count)
            edge = peel.next_waiting[edge]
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
