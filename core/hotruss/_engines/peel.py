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
from .atomics import shared_read
from .control import EDGES, LEVEL, NEVER, NODES, NODES_OVER_BUDGET, UNTIL, is_stopped
from .interface import Engine, begin, take_counts, take_sizes, update_balls, work_done
from .live_graph import LiveGraph, live_slots, remove_edges
from .losses import UNSIZED, BallLosses, is_tracked, new_losses
from .triggers import (
    RecountTriggers,
    clear_triggers,
    list_due_edges,
    list_due_nodes,
    next_level,
    postpone,
    set_triggers,
)

# When ball sizes alone remove more than one edge in this many, the graph is changing fast. Counts would be
# out of date by the next round, so they are put off.
_MASS_REMOVAL = 32


class Handover(NamedTuple):
    """When to return, so that the rest can be renumbered and given to the dense engine."""

    nodes: int  # never while more nodes than this are left
    at_once: bool  # as soon as that holds; otherwise only when the dense engine would have been faster
    edge_price: float  # dense work to peel one edge, in search steps for each live node
    build_price: float  # the same, to build the rows


class Peel(NamedTuple):
    cores: bool
    graph: LiveGraph
    losses: BallLosses
    triggers: RecountTriggers
    weight: Array  # (n,) how many twins each node stands for
    control: Array
    numbers: Array  # (m,) 0 while the edge lives
    to_remove: Array  # (m,) buffer for the edges that this round has marked for removal
    nodes: Array  # (n,) buffer


def new_peel(
    cores: bool, graph: LiveGraph, triggers: RecountTriggers, weight: Array, control: Array, numbers: Array
) -> Peel:
    n, m = len(graph.degree), len(numbers)
    to_remove, nodes = np.empty(m, np.uint32), np.empty(n, np.uint32)
    return Peel(cores, graph, new_losses(n), triggers, weight, control, numbers, to_remove, nodes)


@bare_kernel
def run(peel: Peel, engine: Engine, handover: Handover) -> None:
    """Peel until nothing is left, ``control`` says to return, or the hand-over pays."""
    graph, losses, triggers, control = peel.graph, peel.losses, peel.triggers, peel.control
    if not begin(engine, graph, losses, control):
        return
    # An estimate of the work that the dense engine would have needed so far. It is capped at our own work, so
    # that what we saved on the easy levels cannot delay the hand-over on the hard ones.
    dense_work = 0.0
    while control[LEVEL] < shared_read(control, UNTIL) and not is_stopped(control):
        k = control[LEVEL]
        if control[NODES] <= k:  # no count can be higher
            for edge in range(len(peel.numbers)):
                peel.numbers[edge] = peel.numbers[edge] or k
            return
        limit = _work_limit(control, handover, dense_work, work_done(engine))
        due, unsized = _nodes_to_check(peel, k) if peel.cores else _edges_to_check(peel, k)
        take_sizes(engine, graph, losses, peel.nodes[:unsized], control, limit)
        if is_stopped(control) or work_done(engine) > limit:
            return
        if peel.cores:
            count = _mark_small_balls_for_removal(peel, due, k)
        else:
            count, due = _settle_by_size(peel, due, k)
            take_counts(
                engine, graph, losses, triggers.due_edges[:due], peel.to_remove[count:], control, limit
            )
            if is_stopped(control) or work_done(engine) > limit:
                return
            count = _settle_by_count(peel, due, k, count)
        if count == control[EDGES]:
            return
        if count == 0:
            control[LEVEL] = next_level(triggers, losses, k)
            continue
        removed = peel.to_remove[:count]
        touched = peel.nodes[: remove_edges(graph, removed, peel.nodes)]
        control[EDGES] -= count
        for x in touched:
            control[NODES] -= peel.weight[x] * (graph.degree[x] == 0)
        if control[NODES] <= k:
            continue
        if handover.at_once and control[NODES] <= handover.nodes:
            return
        update_balls(engine, graph, losses, removed, touched, control, limit)
        for x in touched:
            graph.former_degree[x] = graph.degree[x]
            if graph.degree[x] == 0:
                clear_triggers(triggers, x)
        dense_work = min(dense_work + handover.edge_price * control[NODES] * count, work_done(engine))
        if work_done(engine) > limit:
            return


@inline
def _work_limit(control: Array, handover: Handover, dense_work: float, work: int) -> float:
    """The work at which to hand over. There is none while the rows would not fit."""
    limit = dense_work + handover.build_price * control[NODES] * control[EDGES]
    if control[NODES] <= handover.nodes:
        return limit
    if not control[NODES_OVER_BUDGET] and work > limit:
        control[NODES_OVER_BUDGET] = control[NODES]
    return np.inf


@inline
def _list_if_unsized(losses: BallLosses, x: int, nodes: Array, count: int) -> int:
    """A ball is measured once. After that its size is that measure less its losses."""
    if is_tracked(losses, x):
        return count
    losses.initial_size[x] = UNSIZED
    nodes[count] = x
    return count + 1


@inline
def _ball_size(losses: BallLosses, x: int) -> int:
    return losses.initial_size[x] - losses.lost[x]


@step
def _nodes_to_check(peel: Peel, k: int) -> tuple[int, int]:
    """For cores: list the due nodes whose lower bound k has reached.

    Return how many they are, and how many of their balls are yet to be measured.
    """
    graph, triggers = peel.graph, peel.triggers
    due = unsized = int64(0)
    for x in triggers.due_nodes[: list_due_nodes(triggers, peel.losses, k)]:
        lower_bound = 0
        if not is_tracked(peel.losses, x):
            for slot in live_slots(graph, x):
                lower_bound = max(lower_bound, triggers.lower_bounds.value[graph.half_edge[slot] >> 1])
        triggers.lower_bounds.lowest[x] = lower_bound if lower_bound > k else NEVER
        if lower_bound <= k:
            unsized = _list_if_unsized(peel.losses, x, peel.nodes, unsized)
            triggers.due_nodes[due] = x
            due += 1
    return due, unsized


@step
def _mark_small_balls_for_removal(peel: Peel, due: int, k: int) -> int:
    """For cores: mark the edges of each node whose ball holds at most k nodes. Return how many they are."""
    graph, count = peel.graph, 0
    for x in peel.triggers.due_nodes[:due]:
        peel.triggers.own.lowest[x] = peel.losses.initial_size[x]
        if _ball_size(peel.losses, x) <= k:
            for slot in live_slots(graph, x):
                edge = graph.half_edge[slot] >> 1
                if peel.numbers[edge] == 0:
                    peel.numbers[edge], peel.to_remove[count] = k, edge
                    count += 1
    return count


@step
def _edges_to_check(peel: Peel, k: int) -> tuple[int, int]:
    """For trusses: return how many edges are due, and how many of their owners' balls need measuring."""
    due, unsized = list_due_edges(peel.triggers, peel.losses, k), int64(0)
    for edge in peel.triggers.due_edges[:due]:
        unsized = _list_if_unsized(peel.losses, peel.graph.ends[2 * edge], peel.nodes, unsized)
    return due, unsized


@step
def _settle_by_size(peel: Peel, due: int, k: int) -> tuple[int, int]:
    """Decide the due edges that need no count, since none can be higher than the size of the owner's ball.

    Return how many edges are marked for removal, and how many still need a count.
    """
    graph, edges = peel.graph, peel.triggers.due_edges
    count = undecided = int64(0)
    for edge in edges[:due]:
        u = graph.ends[2 * edge]
        size = _ball_size(peel.losses, u)
        if size <= k or graph.degree[u] == 1:  # a leaf's ball lies inside its neighbour's
            count = _settle(peel, edge, size, k, count)
        else:
            edges[undecided] = edge
            undecided += 1
    if count * _MASS_REMOVAL <= peel.control[EDGES]:
        return count, undecided
    for edge in edges[:undecided]:
        postpone(peel.triggers, peel.losses, edge, graph.ends[2 * edge])
    return count, 0


@step
def _settle_by_count(peel: Peel, due: int, k: int, count: int) -> int:
    """Decide the counted edges. Return how many edges are marked for removal in all.

    To save a buffer, the counts are stored in ``peel.to_remove``, after the ``count`` edges already there.
    """
    counts = peel.to_remove[count:]
    for position in range(due):
        count = _settle(peel, peel.triggers.due_edges[position], int64(counts[position]), k, count)
    return count


@inline
def _settle(peel: Peel, edge: int, common: int, k: int, count: int) -> int:
    """Mark an edge for removal, or set its triggers. Return the new count of marked edges."""
    if common <= k:
        peel.numbers[edge], peel.to_remove[count] = k, edge
        return count + 1
    set_triggers(
        peel.triggers, peel.losses, edge, peel.graph.ends[2 * edge], peel.graph.ends[2 * edge + 1], common, k
    )
    return count
