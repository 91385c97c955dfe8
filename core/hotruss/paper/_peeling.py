"""The peeling loop that all five algorithms share (algorithms 1 to 3 of the paper).

Invariant: what remains of the graph holds the whole (k+1)-truss, and every remaining edge waits in one bin.
That is the bin of its lower bound until its support is first computed, and then that of max(k, support + 2).
"""

from typing import NamedTuple

import numpy as np

from .._compilation.kernels import bare_kernel, step
from .._types import Array, Progress
from ._adjacency import Adjacency, build_adjacency, unlink
from ._balls import FAR, Ball, new_ball, search
from ._queues import Bins, Pile, fill_bins, front, is_empty, new_pile, pop, push, put, take_out
from ._strategies import Strategies, ball_is_unchanged, can_be_pruned, update_can_wait
from ._supports import support
from ._work import SLICE, Tally, stage

_COUNTS = np.dtype([("k", np.int64), ("counted", np.int64), ("removed", np.int64)])


class Peeling(NamedTuple):
    graph: Adjacency
    ends: Array
    tau: int
    strategies: Strategies
    lower_bounds: Array
    numbers: Array  # 0 while the edge remains
    counted: Array  # whether the edge's support has been computed yet
    bins: Bins
    stale: Pile  # edges whose support may have fallen
    suspects: Pile  # nodes whose τ-hop degree may have fallen
    before: tuple[Ball, Ball]  # of an edge's two ends, before it is removed
    after: tuple[Ball, Ball]
    now: Tally
    tally: Tally


def peel(
    n_nodes: int,
    ends: Array,
    tau: int,
    strategies: Strategies,
    lower_bounds: Array,
    tally: Tally,
    progress: Progress,
    last_k: int | None = None,
) -> Array:
    """The k at which each edge falls, never under its lower bound. Edges that outlast ``last_k`` get 0."""
    m, highest = len(ends), max(n_nodes, int(lower_bounds.max(initial=2)))
    state = Peeling(
        graph=build_adjacency(n_nodes, ends),
        ends=ends,
        tau=tau,
        strategies=strategies,
        lower_bounds=lower_bounds,
        numbers=np.zeros(m, np.int32),
        counted=np.zeros(m, np.bool_),
        bins=fill_bins(lower_bounds, highest, stage(progress, 0, 0)),
        stale=new_pile(m),
        suspects=new_pile(n_nodes),
        before=(new_ball(n_nodes), new_ball(n_nodes)),
        after=(new_ball(n_nodes), new_ball(n_nodes)),
        now=np.zeros(1, _COUNTS)[0],
        tally=tally,
    )
    while not _peel_slice(state, highest if last_k is None else last_k):
        progress(float(0.1 * state.now["counted"] + 0.9 * state.now["removed"]) / m)
    return state.numbers


@bare_kernel
def _peel_slice(state: Peeling, last_k: int) -> bool:
    """Peel for one slice of work, and say whether the peeling is over.

    One removal can call for more searches than fit in a slice, so what it leaves to do is put on piles.
    """
    now = state.now
    pause = state.tally.steps + SLICE
    while now.removed < len(state.ends) and now.k <= last_k:
        if state.tally.steps >= pause:
            return False
        if state.suspects.size[0]:
            _try_to_prune(state, pop(state.suspects))
        elif state.stale.size[0]:
            _update_support(state, pop(state.stale))
        elif is_empty(state.bins, now.k):
            now.k += 1
        else:
            edge = front(state.bins, now.k)
            if state.counted[edge]:
                _remove_edge(state, edge)
            else:  # k has just reached its lower bound
                state.counted[edge] = True
                now.counted += 1
                _update_support(state, edge)
    return True


@step
def _update_support(state: Peeling, edge: int) -> None:
    if state.numbers[edge]:  # pruned while it waited
        return
    u, v = state.ends[edge, 0], state.ends[edge, 1]
    count = support(state.graph, u, v, state.tau, state.before[0], state.before[1], state.tally)
    put(state.bins, edge, max(state.now.k, count + 2))


@step
def _remove_edge(state: Peeling, edge: int) -> None:
    """Remove an edge. Only edges among its ends and their common τ-hop neighbours can lose support."""
    detect = state.strategies.unchanged_support
    for side in range(2):
        search(state.graph, state.before[side], state.ends[edge, side], state.tau, state.tally)
    _assign_and_delete(state, edge)
    if detect:
        for side in range(2):
            search(state.graph, state.after[side], state.ends[edge, side], state.tau, state.tally)
    of_u, of_v = state.before
    for index in range(of_u.size[0]):
        node = of_u.nodes[index]
        if of_v.distance[node] != FAR and not (detect and ball_is_unchanged(state.before, state.after, node)):
            _mark_affected(state, node, of_u, of_v)


@step
def _try_to_prune(state: Peeling, node: int) -> None:
    """The paper's pruneVertex. The edges inside a pruned node's ball all lose it."""
    graph, ball = state.graph, state.before[0]
    if not can_be_pruned(graph, node, state.tau, state.now.k, ball, state.tally):
        return
    while graph.stop[node] > graph.start[node]:
        _assign_and_delete(state, graph.edge[graph.stop[node] - 1])
    for index in range(ball.size[0]):
        _mark_affected(state, ball.nodes[index], ball, ball)


@step
def _assign_and_delete(state: Peeling, edge: int) -> None:
    state.numbers[edge] = state.now.k
    state.now.removed += 1
    take_out(state.bins, edge)
    for side in range(2):
        unlink(state.graph, state.ends[edge, side], edge)


@step
def _mark_affected(state: Peeling, node: int, one: Ball, other: Ball) -> None:
    """Pile up the edges from ``node`` to the nodes that are in both balls."""
    graph, k = state.graph, state.now.k
    affected = False
    for slot in range(graph.start[node], graph.stop[node]):
        neighbor, edge = graph.neighbor[slot], graph.edge[slot]
        if one.distance[neighbor] == FAR or other.distance[neighbor] == FAR:
            continue
        if update_can_wait(state.lower_bounds, edge, k):
            continue
        affected = True
        if state.bins.level[edge] > k:  # otherwise it falls at this k whatever its support
            push(state.stale, edge)
    if affected and state.strategies.early_pruning:
        push(state.suspects, node)
    state.tally.steps += graph.stop[node] - graph.start[node]
