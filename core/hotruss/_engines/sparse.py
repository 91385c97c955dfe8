"""The sparse engine: balls come from searches, and are kept as packed rows as far as the memory goes.

A round has three jobs, whose items any thread may take from the work queue: to measure balls, to count edges,
and to find what has left the balls of the nodes near a removed edge.
The graph does not change during a job.
"""

from typing import NamedTuple

import numpy as np
from numba import int32, int64, uint32, uint64

from .._compilation.kernels import inline, step
from .._types import Array
from . import packed, work_queue
from .atomics import give_way
from .control import is_stopped
from .live_graph import LiveGraph, live_slots
from .losses import BallLosses, is_tracked, record_removals, record_separations, record_shared_separations
from .search import (
    Search,
    count_steps,
    find_ball,
    find_near,
    has_reached,
    new_search,
    reach,
    reached,
    restart,
    rim,
    spread,
    steps_taken,
    weight_reached,
)
from .simd import clear_bit

_SIZES, _COUNTS, _SEPARATIONS = range(3)
_NONE = -1
_BATCH = 64
# The leader spins this long for a helper's last batch before it yields its core. Most batches end sooner, and
# on a busy machine a yield costs a whole time slice.
_SPINS = 30_000


class Worker(NamedTuple):
    """What each thread has to itself."""

    is_helper: bool
    main: Search
    other: Search
    candidates: Search  # never spreads: a set of nodes
    scratch: packed.Scratch
    separations: Array  # (_BATCH, 2) pairs (x, w) where x has lost w, which are yet to be recorded


class Sparse(NamedTuple):
    hops: int
    keeps_rows: bool  # only trusses do, since only counts read a ball twice
    rows: packed.PackedRows
    queue: Array
    near: Search
    items: Array  # (n,) the nodes of a job
    owners: Array  # (m,) of the edges to count, by position
    counts: Array  # (m,) by position
    first_due: Array  # (n,) with next_due, the positions of each far end's edges as a linked list
    next_due: Array  # (m,)


def new_sparse(m: int, hops: int, keeps_rows: bool, rows: packed.PackedRows) -> Sparse:
    n = len(rows.weight)
    return Sparse(
        hops=hops,
        keeps_rows=keeps_rows,
        rows=rows,
        queue=work_queue.new_queue(),
        near=new_search(n),
        items=np.empty(n, np.uint32),
        owners=np.empty(m, np.uint32),
        counts=np.empty(m, np.int32),
        first_due=np.full(n, _NONE, np.int32),
        next_due=np.empty(m, np.int32),
    )


def new_worker(n: int, thread: int) -> Worker:
    return Worker(
        thread > 0,
        new_search(n),
        new_search(n),
        new_search(n),
        packed.new_scratch(n, thread),
        np.empty((_BATCH, 2), np.int64),
    )


@inline
def work_done(worker: Worker) -> int:
    return steps_taken(worker.main) + steps_taken(worker.other)


@inline
def must_leave(worker: Worker, control: Array, work_limit: float) -> bool:
    return is_stopped(control) or work_done(worker) > work_limit


@inline
def post_sizes(state: Sparse, nodes: Array) -> None:
    for item in range(len(nodes)):
        state.items[item] = nodes[item]
    packed.make_room(state.rows)
    work_queue.post(state.queue, int64(_SIZES), len(nodes))


@step
def post_counts(state: Sparse, graph: LiveGraph, edges: Array) -> None:
    """The edges of a far end are counted together, so that its ball is marked only once."""
    far_ends = 0
    for position in range(len(edges)):
        state.owners[position], v = graph.ends[2 * edges[position]], graph.ends[2 * edges[position] + 1]
        if state.first_due[v] == _NONE:
            state.items[far_ends] = v
            far_ends += 1
        state.next_due[position] = state.first_due[v]
        state.first_due[v] = position
    work_queue.post(state.queue, int64(_COUNTS), far_ends)


@step
def post_ball_updates(
    state: Sparse,
    worker: Worker,
    graph: LiveGraph,
    losses: BallLosses,
    removed: Array,
    touched: Array,
    control: Array,
) -> None:
    """Record the nodes that left the graph, and post the search for those that moved too far apart."""
    rows = state.rows
    for x in touched:
        if graph.degree[x] or is_stopped(control):
            continue
        clear_bit(rows.alive, x)
        if rows.place[x] != packed.NO_ROW and rows.weight[x] == 1:
            packed.record_removal(rows, losses, rows.place[x])
        else:
            find_ball(worker.main, graph, graph.former_degree, x, state.hops)
            for w in reached(worker.main):
                record_removals(losses, w, int64(rows.weight[x]))
    find_near(state.near, graph, removed, state.hops)
    work_queue.post(state.queue, int64(_SEPARATIONS), len(reached(state.near)))


@step
def work(
    state: Sparse, worker: Worker, graph: LiveGraph, losses: BallLosses, control: Array, limit: float
) -> None:
    """Take items until the job is done or, for a helper, the run is over. After ``must_leave``, skip them."""
    idle = 0
    while not work_queue.may_leave(state.queue, worker.is_helper):
        first, last = work_queue.take(state.queue, worker.is_helper)
        if first == last:
            idle += 1
            if worker.is_helper or idle > _SPINS:
                give_way()
            continue
        job, held = state.queue[work_queue.JOB], int64(0)
        for item in range(first, last):
            if must_leave(worker, control, limit):
                break
            if job == _SIZES:
                _take_size(state, worker, graph, losses, state.items[item])
            elif job == _COUNTS:
                _fetch_rows(state, state.items[min(item + 1, last - 1)])
                _take_counts(state, worker, graph, losses, state.items[item], control, limit)
            elif graph.degree[state.near.queue[item]]:
                _gather_candidates(worker, graph, state.near.queue[item], state.hops)
                separated = _list_separated(state, worker, graph, losses, state.near.queue[item])
                held = _record_separations(state, worker, losses, state.near.queue[item], separated, held)
        _flush(state, worker, losses, held)
        work_queue.report(state.queue, last - first)


@inline
def _take_size(state: Sparse, worker: Worker, graph: LiveGraph, losses: BallLosses, x: int) -> None:
    find_ball(worker.main, graph, graph.degree, x, state.hops)
    size = weight_reached(worker.main, state.rows.weight)
    losses.initial_size[x] = size + losses.lost[x]
    if state.keeps_rows and graph.degree[x] > 1:
        packed.pack(state.rows, worker.scratch, x, reached(worker.main), worker.scratch.drafts[0])


@inline
def _fetch_rows(state: Sparse, v: int) -> None:
    packed.fetch(state.rows, v)
    packed.fetch(state.rows, state.owners[state.first_due[v]])


@inline
def _take_counts(
    state: Sparse, worker: Worker, graph: LiveGraph, losses: BallLosses, v: int, control: Array, limit: float
) -> None:
    rows, scratch = state.rows, worker.scratch
    far = _row(state, worker, graph, v, scratch.drafts[0])
    packed.mark(rows, scratch, far)
    if not is_tracked(losses, v):
        losses.initial_size[v] = packed.marked_size(rows, scratch, far) + losses.lost[v]
    position, state.first_due[v] = state.first_due[v], int32(_NONE)
    while position != _NONE and not must_leave(worker, control, limit):
        own = _row(state, worker, graph, state.owners[position], scratch.drafts[1])
        following = state.next_due[position]
        if following != _NONE:
            packed.fetch(rows, state.owners[following])
        state.counts[position] = packed.marked_size(rows, scratch, own)
        position = following
    packed.unmark(rows, scratch, far)


@inline
def _row(state: Sparse, worker: Worker, graph: LiveGraph, x: int, draft: int) -> int:
    place = packed.place_of(state.rows, x)
    if place == packed.NO_ROW:
        find_ball(worker.main, graph, graph.degree, x, state.hops)
        place = packed.pack(state.rows, worker.scratch, x, reached(worker.main), draft)
    count_steps(worker.main, state.rows.group[place] // 2)
    return place


@inline
def _gather_candidates(worker: Worker, graph: LiveGraph, x: int, hops: int) -> None:
    """Find the nodes that may have left x's ball.

    Compare the ball of one hop less before and after the round. A node that has left was reached through a
    node that is no longer in that ball, or over an edge that was removed from one that is.
    """
    find_ball(worker.main, graph, graph.degree, x, hops - 1)
    find_ball(worker.other, graph, graph.former_degree, x, hops - 1)
    restart(worker.candidates)
    for y in reached(worker.other):
        kept = graph.degree[y]
        if not has_reached(worker.main, y):
            reach(worker.candidates, y)
            kept = uint32(0)
        if kept < graph.former_degree[y]:
            for slot in range(uint64(graph.start[y] + kept), uint64(graph.start[y] + graph.former_degree[y])):
                reach(worker.candidates, graph.neighbor[slot])


@inline
def _list_separated(state: Sparse, worker: Worker, graph: LiveGraph, losses: BallLosses, x: int) -> int:
    """Move to the front the candidates that x no longer reaches, and return how many they are."""
    inner, candidates = worker.main, reached(worker.candidates)
    count = probe_cost = spread_cost = 0
    for w in candidates:
        # A node near a removed edge has a turn of its own, in which it records its loss of x.
        matters = is_tracked(losses, x) or (is_tracked(losses, w) and not has_reached(state.near, w))
        if matters and graph.degree[w] and not has_reached(inner, w):
            candidates[count] = w
            count += 1
            probe_cost += graph.degree[w]
    if count == 0:
        return 0
    for y in rim(inner):
        spread_cost += graph.degree[y]
        if spread_cost > probe_cost:
            break
    probing = probe_cost < spread_cost
    if probing:
        count_steps(inner, probe_cost)
    else:
        spread(inner, graph, graph.degree, int64(1))
    separated = 0
    for w in candidates[:count]:
        candidates[separated] = w
        separated += not (_touches(graph, w, inner) if probing else has_reached(inner, w))
    return separated


@inline
def _record_separations(
    state: Sparse, worker: Worker, losses: BallLosses, x: int, separated: int, held: int
) -> int:
    """Add to the ``held`` pairs that wait in ``worker.separations``, and return how many wait now."""
    for w in worker.candidates.queue[:separated]:
        worker.separations[held, 0], worker.separations[held, 1] = x, w
        worker.separations[held + 1, 0], worker.separations[held + 1, 1] = w, x
        held += 2 - has_reached(state.near, w)
        if held + 2 > _BATCH:
            _flush(state, worker, losses, held)
            held = 0
    return held


@step
def _flush(state: Sparse, worker: Worker, losses: BallLosses, held: int) -> None:
    pairs, is_shared = worker.separations, work_queue.is_shared(state.queue)
    for pair in range(held):
        x, count = pairs[pair, 0], packed.weight_of(state.rows, pairs[pair, 1])
        if is_shared:
            record_shared_separations(losses, x, count)
        else:
            record_separations(losses, x, count)
    if state.keeps_rows:
        packed.drop(state.rows, pairs, held)


@inline
def _touches(graph: LiveGraph, w: int, search: Search) -> bool:
    for slot in live_slots(graph, w):  # noqa: SIM110 (numba has no generator expressions)
        if has_reached(search, graph.neighbor[slot]):
            return True
    return False
