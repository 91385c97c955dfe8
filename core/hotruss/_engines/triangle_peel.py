"""Peels edges by the number of their triangles.

The frontier holds the edges whose support has fallen to k − 2. It is grouped by far end: that node's
neighbours are marked once, and each edge's triangles are then found in the shorter list of its owner.
"""

from typing import NamedTuple

import numpy as np
from numba import int32, int64, uint32, uint64

from .._compilation.kernels import bare_kernel, inline, step
from .._types import Array
from .control import is_stopped
from .simd import LANES, lanes_at_most, load, lowest_bit, prefetch, same_lanes
from .triangles import Oriented, owned

_NONE = -1
_REMOVED = -1  # as a support
_LOOKUP_COST = 32  # finding an edge among those that its ends own, against marking one neighbour
_FIRST_MARK, _LAST_MARK = 1, 2**32 - 1
_FETCHED_SLOTS = 256  # of a longer list the processor fetches the rest by itself
_ALL_LANES = 2**LANES - 1


class Lists(NamedTuple):
    """Adjacency lists of the edges that lie in a triangle. A removed edge may stay in them for a while."""

    start: Array  # (n + 1,) each node's first slot
    stop: Array  # (n,)
    stale: Array  # (n,) how many of the node's slots hold a removed edge
    neighbor: Array  # by slot
    edge: Array  # by slot


class Frontier(NamedTuple):
    first: Array  # (n,) with ``following``, the edges of each far end as a linked list
    following: Array  # (m,) in the memory of ``given``, which an edge no longer needs once it has a number
    far_ends: Array  # (n + 1,) a stack of those whose list is not empty
    height: Array  # (1,) of the stack
    unnumbered: Array  # (n,) how many of each node's edges have yet to enter the frontier


class Marks(NamedTuple):
    """A marked node's neighbour in slot ``start + i`` has the mark ``lowest + i``. Older marks are lower."""

    of_node: Array  # (n,)
    bounds: Array  # the lowest mark of the marked node, and the lowest that is unused
    hits: Array  # buffer for the slots of an edge's triangles
    sides: Array  # buffer for their other two edges


class State(NamedTuple):
    first_level: int  # edges that fall before it get no number
    graph: Oriented
    owner: Array  # (m,)
    support: Array  # (m,)
    numbers: Array  # (m,) in the order in which the edges were given
    lists: Lists
    frontier: Frontier
    marks: Marks


def peel_levels(graph: Oriented, support: Array, levels: range, numbers: Array, control: Array) -> None:
    """Enter the numbers that lie in ``levels``. The graph must hold the truss at the first of them.

    ``support`` and ``graph.given`` are overwritten.
    """
    n, m = len(graph.first_owned) - 1, len(graph.far_end)
    start, stop, stale, unnumbered, marks = np.zeros((5, n + 1), np.uint32)
    lists = Lists(start, stop, stale, *np.empty((2, 2 * np.count_nonzero(support)), np.uint32))
    owner, following = np.empty(m, np.uint32), graph.given.view(np.int32)
    first, far_ends = np.full(n, _NONE, np.int32), np.empty(n + 1, np.uint32)
    frontier = Frontier(first, following, far_ends, np.zeros(1, np.int64), unnumbered)
    most = int(support.max()) + 2
    marking = Marks(marks, np.full(2, _FIRST_MARK), np.empty(most, np.uint32), np.empty(2 * most, np.uint32))
    state = State(levels.start, graph, owner, support, numbers, lists, frontier, marking)
    _peel(state, np.arange(0, m, LANES, dtype=np.uint32), levels.stop, control)


@bare_kernel
def _peel(state: State, blocks: Array, until: int, control: Array) -> None:
    """``blocks`` lists the first of every LANES edges, for as long as one of them is left."""
    if is_stopped(control):  # and the supports are unfinished
        return
    frontier, left = state.frontier, len(blocks)
    _fill_lists(state)
    for k in range(max(state.first_level - 1, 3), until):
        kept = 0
        for block in blocks[:left]:
            supports = load(state.support, block)
            low = lanes_at_most(supports, same_lanes(k - 2))
            blocks[kept] = block
            kept += low != _ALL_LANES
            low &= ~lanes_at_most(supports, same_lanes(_REMOVED))
            while low:
                _enter_frontier(state, uint32(block + lowest_bit(low)), k)
                low &= low - 1
        left = kept
        while left and frontier.height[0] and not is_stopped(control):
            frontier.height[0] -= 1
            _remove_at(state, frontier.far_ends[frontier.height[0]], k)
        if left == 0 or is_stopped(control):
            return


@step
def _fill_lists(state: State) -> None:
    """Remove the edges that lie in no triangle, and list the others."""
    graph, lists, degree, support = state.graph, state.lists, state.frontier.unnumbered, state.support
    n = len(graph.first_owned) - 1
    for u in range(n):
        listed = 0
        for edge in owned(graph.first_owned, u):
            listed += support[edge] > 0
            degree[graph.far_end[edge]] += support[edge] > 0
        degree[u] += listed
    for x in range(n):
        lists.stop[x] = lists.start[x]
        lists.start[x + 1] = lists.start[x] + degree[x]
    for u in range(n):
        own = uint64(lists.stop[u])
        for edge in owned(graph.first_owned, u):
            if support[edge]:
                v = graph.far_end[edge]
                far = lists.stop[v]
                lists.neighbor[own], lists.edge[own], state.owner[edge] = v, edge, u
                lists.neighbor[far], lists.edge[far], lists.stop[v] = u, edge, far + 1
                own += uint64(1)
            else:
                support[edge] = _REMOVED
                if state.first_level == 2:
                    state.numbers[graph.given[edge]] = 2
        lists.stop[u] = own
    for padding in range(len(graph.far_end), len(support)):
        support[padding] = _REMOVED


@inline
def _enter_frontier(state: State, edge: int, k: int) -> None:
    frontier, v = state.frontier, state.graph.far_end[edge]
    if k >= state.first_level:
        state.numbers[state.graph.given[edge]] = k
    frontier.unnumbered[state.owner[edge]] -= 1
    frontier.unnumbered[v] -= 1
    frontier.far_ends[uint32(frontier.height[0])] = v
    frontier.height[0] += frontier.first[v] == _NONE
    frontier.following[edge], frontier.first[v] = frontier.first[v], edge


@inline
def _remove_at(state: State, v: int, k: int) -> None:
    """Remove the frontier's edges of the far end v, marking its neighbours once that beats lookups."""
    lists, frontier = state.lists, state.frontier
    is_marked, lookups = False, 0
    _fetch_list(lists, v)
    following, frontier.first[v] = frontier.first[v], _NONE
    while following != _NONE:
        edge = uint32(following)
        u, following = state.owner[edge], frontier.following[edge]
        # A triangle matters only if one of its edges has no number yet.
        matters = state.support[edge] > 0 and (frontier.unnumbered[u] > 0 or frontier.unnumbered[v] > 0)
        if matters:
            _fetch_list(lists, u)
            _compact(lists, state.support, u)
            lookups += lists.stop[u] - lists.start[u]
            if not is_marked and _LOOKUP_COST * lookups > lists.stop[v] - lists.start[v] - lists.stale[v]:
                _compact(lists, state.support, v)
                _mark(lists, state.marks, v)
                is_marked = True
        state.support[edge] = _REMOVED
        if matters and is_marked:
            triangles = _list_marked_triangles(state, u, v)
        else:
            lists.stale[u] += 1
            lists.stale[v] += 1
            triangles = _look_up_triangles(state, u, v) if matters else 0
        for position in range(_break_triangles(state.support, state.marks.sides, triangles, k)):
            _enter_frontier(state, state.marks.sides[position], k)


@inline
def _fetch_list(lists: Lists, x: int) -> None:
    start = int64(lists.start[x])
    for slot in range(start, min(lists.stop[x], start + _FETCHED_SLOTS), LANES):
        prefetch(lists.neighbor, slot)
        prefetch(lists.edge, slot)


@inline
def _slots(lists: Lists, x: int) -> range:
    return range(uint64(lists.start[x]), uint64(lists.stop[x]))


@inline
def _compact(lists: Lists, support: Array, x: int) -> None:
    """Drop the removed edges from the list of x, once they are a fair share of it."""
    if 4 * lists.stale[x] > lists.stop[x] - lists.start[x]:
        kept = uint64(lists.start[x])
        for slot in _slots(lists, x):
            edge = lists.edge[slot]
            lists.neighbor[kept], lists.edge[kept] = lists.neighbor[slot], edge
            kept += uint64(support[edge] != _REMOVED)
        lists.stop[x], lists.stale[x] = kept, 0


@inline
def _mark(lists: Lists, marks: Marks, v: int) -> None:
    if marks.bounds[1] > _LAST_MARK - len(marks.of_node):
        marks.bounds[1] = 1
        for x in range(len(marks.of_node)):
            marks.of_node[x] = 0
    marks.of_node[v] = marks.bounds[0] = mark = marks.bounds[1]  # v finds itself in its neighbours' lists
    for slot in _slots(lists, v):
        marks.of_node[lists.neighbor[slot]] = mark
        mark += 1
    marks.bounds[1] = mark


@inline
def _list_marked_triangles(state: State, u: int, v: int) -> int:
    """Fill ``sides``, and take the edge out of both lists, since its slots turn up on the way."""
    lists, mark, hits = state.lists, state.marks.of_node, state.marks.hits
    lowest, count = uint32(state.marks.bounds[0]), uint64(0)
    for slot in _slots(lists, u):  # without a branch, which the processor would often guess wrong
        hits[count] = slot
        count += uint64(mark[lists.neighbor[slot]] >= lowest)
    to_slot, own_slot = int64(lists.start[v]) - int64(lowest), uint32(0)
    for hit in range(int64(count)):
        slot = hits[hit]
        w = lists.neighbor[slot]
        own_slot = slot if w == v else own_slot
        _note_sides(
            state.support, state.marks.sides, hit, lists.edge[slot], lists.edge[uint32(mark[w] + to_slot)]
        )
    _drop(lists, u, own_slot)
    mark[_drop(lists, v, uint32(mark[u] + to_slot))] = mark[u]
    mark[u] = 0
    return int64(count)


@inline
def _look_up_triangles(state: State, u: int, v: int) -> int:
    lists, count = state.lists, int64(0)
    for slot in _slots(lists, u):
        vw = _edge_between(state.graph, v, lists.neighbor[slot])
        if vw != _NONE:
            _note_sides(state.support, state.marks.sides, count, lists.edge[slot], uint32(vw))
            count += 1
    return count


@inline
def _note_sides(support: Array, sides: Array, triangle: int, uw: int, vw: int) -> None:
    """The supports are fetched now and lowered later, so that the cache misses overlap."""
    sides[uint32(2 * triangle)], sides[uint32(2 * triangle + 1)] = uw, vw
    prefetch(support, uw)
    prefetch(support, vw)


@inline
def _drop(lists: Lists, x: int, slot: int) -> int:
    """Fill the slot with the last neighbour of x, and return that."""
    lists.stop[x] -= 1
    lists.neighbor[slot], lists.edge[slot] = lists.neighbor[lists.stop[x]], lists.edge[lists.stop[x]]
    return lists.neighbor[slot]


@inline
def _break_triangles(support: Array, sides: Array, triangles: int, k: int) -> int:
    """Move to the front the sides whose support falls to k − 2, and return how many they are."""
    count = 0
    for triangle in range(triangles):
        uw, vw = sides[uint32(2 * triangle)], sides[uint32(2 * triangle + 1)]
        one, other = support[uw], support[vw]
        is_whole = int32((one | other) >= 0)  # and not gone with a removed side
        support[uw], support[vw] = one - is_whole, other - is_whole
        sides[uint32(count)] = uw
        count += is_whole & (one == k - 1)
        sides[uint32(count)] = vw
        count += is_whole & (other == k - 1)
    return count


@inline
def _edge_between(graph: Oriented, v: int, w: int) -> int:
    for owner, far_end in ((w, v), (v, w)):
        for edge in owned(graph.first_owned, owner):
            if graph.far_end[edge] == far_end:
                return int64(edge)
    return _NONE
