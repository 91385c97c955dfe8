"""One hop needs no balls: a truss is peeled by its triangles, and a core by its degrees.

Both number edges as ``peel`` does, from the level in ``control`` up.
"""

from typing import NamedTuple

import numpy as np
from numba import int64, uint32

from .._compilation import bare_kernel, inline, step
from .._types import Array
from .control import EDGES, LEVEL, is_stopped
from .live_graph import LiveGraph, live_slots, unlink

NONE = -1
_LOOKUP_COST = 8  # finding an edge in its owner's range, against marking one neighbour


class Triangles(NamedTuple):
    support: Array  # (m,) triangles on each live edge
    numbers: Array  # (m,) 0 until the edge is doomed
    remaining: Array  # (m,) the edges not yet doomed, and some that are
    edge_to: Array  # (n,) the edge from the marked node to each of its neighbours
    undoomed: Array  # (n,) edges without a number
    first_doomed: Array  # (n,) with next_doomed, the doomed live edges of each far end as a linked list
    next_doomed: Array  # (m,)
    hubs: Array  # (n + 1,) a ring buffer of the far ends whose list is not empty
    hubs_added: Array  # (1,)


def peel_triangles(graph: LiveGraph, numbers: Array, control: Array) -> None:
    n, m = len(graph.degree), len(numbers)
    state = Triangles(
        support=np.zeros(m, np.int32),
        numbers=numbers,
        remaining=np.arange(m, dtype=np.uint32),
        edge_to=np.full(n, NONE, np.int32),
        undoomed=graph.degree.copy(),
        first_doomed=np.full(n, NONE, np.int32),
        next_doomed=np.empty(m, np.int32),
        hubs=np.empty(n + 1, np.uint32),
        hubs_added=np.zeros(1, np.int64),
    )
    _peel_triangles(graph, state, control)


@bare_kernel
def _peel_triangles(graph: LiveGraph, state: Triangles, control: Array) -> None:
    _count_triangles(graph, state, control)
    hubs_done = 0
    while control[EDGES] and not is_stopped(control):
        k, left = control[LEVEL], 0
        for edge in state.remaining[: control[EDGES]]:
            if state.numbers[edge] == 0 and state.support[edge] + 2 <= k:
                _doom(graph, state, edge, k)
            state.remaining[left] = edge
            left += state.numbers[edge] == 0
        control[EDGES] = left
        while left and hubs_done < state.hubs_added[0] and not is_stopped(control):
            _remove_doomed(graph, state, state.hubs[hubs_done % len(state.hubs)], k)
            hubs_done += 1
        control[LEVEL] = k + 1


@inline
def _owned(graph: LiveGraph, x: int) -> range:
    return range(int64(graph.first_owned[x]), int64(graph.first_owned[x + 1]))


@inline
def _far_end(graph: LiveGraph, edge: int) -> int:
    return graph.ends[uint32(2 * edge + 1)]


@step
def _count_triangles(graph: LiveGraph, state: Triangles, control: Array) -> None:
    """Each triangle is met once, from the node that owns two of its edges."""
    for u in range(len(graph.degree)):
        if is_stopped(control):
            return
        for uv in _owned(graph, u):
            state.edge_to[_far_end(graph, uv)] = uv
        for uv in _owned(graph, u):
            found = 0
            for vw in _owned(graph, _far_end(graph, uv)):
                uw = state.edge_to[_far_end(graph, vw)]
                if uw != NONE:
                    found += 1
                    state.support[uint32(vw)] += 1
                    state.support[uint32(uw)] += 1
            state.support[uv] += found
        for uv in _owned(graph, u):
            state.edge_to[_far_end(graph, uv)] = NONE


@inline
def _doom(graph: LiveGraph, state: Triangles, edge: int, k: int) -> None:
    u, v = graph.ends[2 * edge], _far_end(graph, edge)
    state.numbers[edge] = k
    state.undoomed[u] -= 1
    state.undoomed[v] -= 1
    if state.first_doomed[v] == NONE:
        state.hubs[state.hubs_added[0] % len(state.hubs)] = v
        state.hubs_added[0] += 1
    state.next_doomed[edge] = state.first_doomed[v]
    state.first_doomed[v] = edge


@inline
def _remove_doomed(graph: LiveGraph, state: Triangles, v: int, k: int) -> None:
    """Remove the doomed edges of the far end v, marking its neighbours once that beats lookups."""
    marked, lookups = False, 0
    edge = state.first_doomed[v]
    state.first_doomed[v] = NONE
    while edge != NONE:
        u = graph.ends[2 * edge]
        unlink(graph, 2 * edge)
        unlink(graph, 2 * edge + 1)
        state.edge_to[u] = NONE
        if state.support[edge] and (state.undoomed[u] or state.undoomed[v]):
            lookups += graph.degree[u]
            if not marked and lookups * _LOOKUP_COST > graph.degree[v]:
                marked = True
                for slot in live_slots(graph, v):
                    state.edge_to[graph.neighbor[slot]] = graph.half_edge[slot] >> 1
            _break_triangles(graph, state, u, v, state.support[edge], marked, k)
        edge = state.next_doomed[edge]
    if marked:
        for slot in live_slots(graph, v):
            state.edge_to[graph.neighbor[slot]] = NONE


@inline
def _break_triangles(
    graph: LiveGraph, state: Triangles, u: int, v: int, count: int, marked: bool, k: int
) -> None:
    for slot in live_slots(graph, u):
        w = graph.neighbor[slot]
        vw = state.edge_to[w] if marked else _live_edge(graph, v, w)
        if vw == NONE:
            continue
        for edge in (uint32(vw), uint32(graph.half_edge[slot] >> 1)):
            state.support[edge] -= 1
            if state.support[edge] + 2 == k and state.numbers[edge] == 0:
                _doom(graph, state, edge, k)
        count -= 1
        if count == 0:
            return


@inline
def _live_edge(graph: LiveGraph, v: int, w: int) -> int:
    for owner, far_end in ((w, v), (v, w)):
        for edge in _owned(graph, owner):
            if _far_end(graph, edge) == far_end:
                return edge if graph.slot[2 * edge] < graph.start[owner] + graph.degree[owner] else NONE
    return NONE


def peel_degrees(graph: LiveGraph, numbers: Array, control: Array) -> None:
    remaining, doomed = np.empty((2, len(graph.degree)), np.uint32)
    _peel_degrees(graph, numbers, remaining, doomed, control)


@bare_kernel
def _peel_degrees(graph: LiveGraph, numbers: Array, remaining: Array, doomed: Array, control: Array) -> None:
    """Linear: a node is looked at once a level, and it is gone before the level passes its degree."""
    degree, left = graph.former_degree, len(remaining)
    for x in range(left):
        remaining[x] = x
    while control[EDGES] and not is_stopped(control):
        k, count, kept = control[LEVEL], 0, 0
        for x in remaining[:left]:
            if degree[x] >= k:
                remaining[kept] = x
                kept += 1
            elif degree[x]:
                doomed[count] = x
                count += 1
        left = kept
        while count:
            count -= 1
            for slot in live_slots(graph, doomed[count]):
                edge, w = graph.half_edge[slot] >> 1, graph.neighbor[slot]
                if numbers[edge] == 0:
                    numbers[edge] = k
                    control[EDGES] -= 1
                    degree[graph.ends[graph.half_edge[slot]]] -= 1
                    degree[w] -= 1
                    if degree[w] == k - 1:
                        doomed[count] = w
                        count += 1
        control[LEVEL] = k + 1
