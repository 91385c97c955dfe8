"""The peeling loop that both engines and both models share.

A round at level k removes every edge whose count is at most k, and gives it the number k. When a round finds
none, k rises. For cores the count of an edge is the size of the smaller of its ends' balls, so a node's core
number is one less than the largest number among its edges.
"""

from typing import NamedTuple

import numpy as np
from numba import int64

from .._compilation.kernels import bare_kernel, inline, step
from .._types import Array
from .alarms import (
    Alarms,
    list_due,
    list_ringing,
    next_level,
    postpone,
    silence,
    watch,
)
from .atomics import shared_read
from .control import CRAMPED, EDGES, LEVEL, NEVER, NODES, UNTIL, is_stopped
from .interface import Engine, begin, take_counts, take_sizes, update_balls, work_done
from .ledger import UNSIZED, Ledger, is_tracked, new_ledger
from .live_graph import LiveGraph, live_slots, remove_edges

# Once ball sizes alone doom one edge in this many, counts would be stale by the next round, so they wait.
_LANDSLIDE = 32


class Handover(NamedTuple):
    """When to return, so that the rest can be renumbered and given to the dense engine."""

    nodes: int  # only once no more than this many nodes are left
    at_once: bool  # then; otherwise only when the work so far says that it pays
    edge_price: float  # dense work to peel one edge, in search steps for each live node
    build_price: float  # the same, to build the rows


class Peel(NamedTuple):
    cores: bool
    graph: LiveGraph
    ledger: Ledger
    alarms: Alarms
    weight: Array  # (n,) how many twins each node stands for
    control: Array
    numbers: Array  # (m,) 0 while the edge lives
    doomed: Array  # (m,) buffer
    nodes: Array  # (n,) buffer


def new_peel(
    cores: bool, graph: LiveGraph, alarms: Alarms, weight: Array, control: Array, numbers: Array
) -> Peel:
    n, m = len(graph.degree), len(numbers)
    doomed, nodes = np.empty(m, np.uint32), np.empty(n, np.uint32)
    return Peel(cores, graph, new_ledger(n), alarms, weight, control, numbers, doomed, nodes)


@bare_kernel
def run(peel: Peel, engine: Engine, handover: Handover) -> None:
    """Peel until nothing is left, ``control`` says to return, or the hand-over pays."""
    graph, ledger, alarms, control = peel.graph, peel.ledger, peel.alarms, peel.control
    if not begin(engine, graph, ledger, control):
        return
    # The work that the dense engine would have needed so far. It is never ahead of ours, so that an easy
    # start does not excuse a hard stretch.
    dense_work = 0.0
    while control[LEVEL] < shared_read(control, UNTIL) and not is_stopped(control):
        k = control[LEVEL]
        if control[NODES] <= k:  # no count can be higher
            for edge in range(len(peel.numbers)):
                peel.numbers[edge] = peel.numbers[edge] or k
            return
        limit = _work_limit(control, handover, dense_work, work_done(engine))
        due, unsized = _list_due_nodes(peel, k) if peel.cores else _list_due_edges(peel, k)
        take_sizes(engine, graph, ledger, peel.nodes[:unsized], control, limit)
        if is_stopped(control) or work_done(engine) > limit:
            return
        if peel.cores:
            count = _doom_small_balls(peel, due, k)
        else:
            count, due = _settle_by_size(peel, due, k)
            take_counts(engine, graph, ledger, alarms.due[:due], peel.doomed[count:], control, limit)
            if is_stopped(control) or work_done(engine) > limit:
                return
            count = _settle_by_count(peel, due, k, count)
        if count == control[EDGES]:
            return
        if count == 0:
            control[LEVEL] = next_level(alarms, ledger, k)
            continue
        removed = peel.doomed[:count]
        touched = peel.nodes[: remove_edges(graph, removed, peel.nodes)]
        control[EDGES] -= count
        for x in touched:
            control[NODES] -= peel.weight[x] * (graph.degree[x] == 0)
        if control[NODES] <= k:
            continue
        if handover.at_once and control[NODES] <= handover.nodes:
            return
        update_balls(engine, graph, ledger, removed, touched, control, limit)
        for x in touched:
            graph.former_degree[x] = graph.degree[x]
            if graph.degree[x] == 0:
                silence(alarms, x)
        dense_work = min(dense_work + handover.edge_price * control[NODES] * count, work_done(engine))
        if work_done(engine) > limit:
            return


@inline
def _work_limit(control: Array, handover: Handover, dense_work: float, work: int) -> float:
    """The work at which to hand over. There is none while the rows would not fit."""
    limit = dense_work + handover.build_price * control[NODES] * control[EDGES]
    if control[NODES] <= handover.nodes:
        return limit
    if not control[CRAMPED] and work > limit:
        control[CRAMPED] = control[NODES]
    return np.inf


@inline
def _list_if_unsized(ledger: Ledger, x: int, nodes: Array, count: int) -> int:
    """A ball is sized once. After that the ledger keeps its size exact."""
    if is_tracked(ledger, x):
        return count
    ledger.opening_size[x] = UNSIZED
    nodes[count] = x
    return count + 1


@inline
def _ball_size(ledger: Ledger, x: int) -> int:
    return ledger.opening_size[x] - ledger.lost[x]


@step
def _list_due_nodes(peel: Peel, k: int) -> tuple[int, int]:
    """Keep the ringing nodes that no floor holds up. Return their count, and how many need a size."""
    graph, alarms = peel.graph, peel.alarms
    due = unsized = int64(0)
    for x in alarms.ringing[: list_ringing(alarms, peel.ledger, k)]:
        floor = 0
        if not is_tracked(peel.ledger, x):
            for slot in live_slots(graph, x):
                floor = max(floor, alarms.floors.time[graph.half_edge[slot] >> 1])
        alarms.floors.earliest[x] = floor if floor > k else NEVER
        if floor <= k:
            unsized = _list_if_unsized(peel.ledger, x, peel.nodes, unsized)
            alarms.ringing[due] = x
            due += 1
    return due, unsized


@step
def _doom_small_balls(peel: Peel, due: int, k: int) -> int:
    """Number and list the edges of the nodes whose ball holds at most k. Return how many they are."""
    graph, count = peel.graph, 0
    for x in peel.alarms.ringing[:due]:
        peel.alarms.own.earliest[x] = peel.ledger.opening_size[x]
        if _ball_size(peel.ledger, x) <= k:
            for slot in live_slots(graph, x):
                edge = graph.half_edge[slot] >> 1
                if peel.numbers[edge] == 0:
                    peel.numbers[edge], peel.doomed[count] = k, edge
                    count += 1
    return count


@step
def _list_due_edges(peel: Peel, k: int) -> tuple[int, int]:
    """Return how many edges are due, and how many of their owners need a size."""
    due, unsized = list_due(peel.alarms, peel.ledger, k), int64(0)
    for edge in peel.alarms.due[:due]:
        unsized = _list_if_unsized(peel.ledger, peel.graph.ends[2 * edge], peel.nodes, unsized)
    return due, unsized


@step
def _settle_by_size(peel: Peel, due: int, k: int) -> tuple[int, int]:
    """Return how many edges their owner's size dooms, and how many stay due for a count."""
    graph, edges = peel.graph, peel.alarms.due
    count = undecided = int64(0)
    for edge in edges[:due]:
        u = graph.ends[2 * edge]
        size = _ball_size(peel.ledger, u)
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
    """The counts wait in ``peel.doomed``, just after the ``count`` edges that are listed there."""
    counts = peel.doomed[count:]
    for position in range(due):
        count = _settle(peel, peel.alarms.due[position], int64(counts[position]), k, count)
    return count


@inline
def _settle(peel: Peel, edge: int, common: int, k: int, count: int) -> int:
    if common <= k:
        peel.numbers[edge], peel.doomed[count] = k, edge
        return count + 1
    watch(peel.alarms, peel.ledger, edge, peel.graph.ends[2 * edge], peel.graph.ends[2 * edge + 1], common, k)
    return count
