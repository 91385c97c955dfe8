"""Recount triggers: they find the edges whose count may have fallen to k, without looking at the others.

An edge's count is the number of nodes that lie in the balls of both its ends. Since it was last counted, it
can have fallen by no more than the sum of two losses:

- all nodes that have left its owner's ball, and
- the nodes that are still in the graph, but now too far from its far end.

Nodes that left the graph need no second term: if one was in both balls, the owner has lost it too.

So a counted edge has a slack of count − k, which is split into two thresholds. It is *due* for a recount when
k + ``lost[owner]`` reaches the first, or ``separated[far end]`` reaches the second. A third threshold, on k
alone, puts off its first count until k reaches its lower bound. A node is due when one of its edges may be.
"""

from typing import NamedTuple

import numpy as np
from numba import float32, int32, int64, uint32, uint64

from .._compilation.kernels import bare_kernel, inline, step
from .._types import Array
from .control import NEVER
from .live_graph import LiveGraph
from .losses import GROUP, BallLosses, padded
from .simd import LANES, lanes_at_most, lanes_minus, least_lane, load, lowest_bit, prefetch, same_lanes

_NOT_YET = NEVER - 1  # in ``own``, NEVER means that the edge is already listed as due, or removed
_AHEAD = 6  # due nodes whose thresholds are fetched ahead of their turn


class Thresholds(NamedTuple):
    """The edges' thresholds on one counter. Those of a node are adjacent, so a vector reads many at once."""

    first: Array  # (n + 1,) each node's range of places
    value: Array  # (m,) by place
    edge: Array  # (m,) by place; empty where the place is the edge's index
    lowest: Array  # (n,) no higher than any of the node's values


class RecountTriggers(NamedTuple):
    first_level: int
    most_due_nodes: int  # a round takes about this many at most, so that its data stays in the cache
    lower_bounds: Thresholds  # here and in ``own``, the place of an edge is its index
    own: Thresholds
    far: Thresholds
    far_place: Array  # (m,)
    due_nodes: Array  # (n,) buffer
    due_edges: Array  # (m + 1,) buffer


def new_triggers(
    graph: LiveGraph, lower_bound: Array, first_level: int, most_due_nodes: int
) -> RecountTriggers:
    """``graph`` must not have lost an edge yet."""
    n, m = len(graph.degree), len(lower_bound)
    lower_bound_value, own_value, far_value = np.full((3, m + LANES), NEVER, np.int32)
    lower_bound_value[:m], own_value[:m] = lower_bound, _NOT_YET
    lower_bound_lowest, own_lowest, far_lowest = np.full((3, padded(n)), NEVER, np.int32)
    lower_bound_lowest[:n] = 0
    far_edge, far_place, due = np.empty((3, m + 1), np.uint32)
    lower_bounds = Thresholds(
        graph.first_owned, lower_bound_value, np.empty(0, np.uint32), lower_bound_lowest
    )
    own = lower_bounds._replace(value=own_value, lowest=own_lowest)
    far = Thresholds(graph.start - graph.first_owned, far_value, far_edge, far_lowest)
    _place_far_thresholds(graph, far_place, far_edge)
    return RecountTriggers(
        first_level, most_due_nodes, lower_bounds, own, far, far_place, np.empty(n, np.uint32), due
    )


@bare_kernel
def _place_far_thresholds(graph: LiveGraph, far_place: Array, far_edge: Array) -> None:
    for edge in range(len(graph.ends) // 2):
        place = uint32(graph.slot[2 * edge + 1] - graph.first_owned[graph.ends[2 * edge + 1] + 1])
        far_place[edge] = place
        far_edge[place] = edge


@inline
def clear_triggers(triggers: RecountTriggers, x: int) -> None:
    """For a node that has left the graph."""
    triggers.lower_bounds.lowest[x] = triggers.own.lowest[x] = triggers.far.lowest[x] = NEVER


@step
def list_due_nodes(triggers: RecountTriggers, losses: BallLosses, k: int) -> int:
    """Fill ``triggers.due_nodes``, and return the count."""
    count = 0
    for group in range(len(losses.changed)):
        if not losses.changed[group]:
            continue
        if count >= triggers.most_due_nodes:
            break
        losses.changed[group] = False
        due_bits = 0
        for offset in range(0, GROUP, LANES):
            x = GROUP * group + offset
            own = lanes_at_most(
                lanes_minus(load(triggers.own.lowest, x), load(losses.lost, x)), same_lanes(k)
            )
            far = lanes_at_most(load(triggers.far.lowest, x), load(losses.separated, x))
            lower_bounds = lanes_at_most(load(triggers.lower_bounds.lowest, x), same_lanes(k))
            due_bits |= (lower_bounds | own | far) << offset
        while due_bits:
            triggers.due_nodes[count] = GROUP * group + lowest_bit(due_bits)
            count += 1
            due_bits &= due_bits - 1
    return count


@step
def next_level(triggers: RecountTriggers, losses: BallLosses, k: int) -> int:
    """The lowest level, from k up, at which a node may be due."""
    for group in range(len(losses.changed)):
        if losses.changed[group]:  # these nodes have not been checked at k yet
            return k
    level = int32(NEVER)
    for x in range(uint64(len(losses.lost))):
        level = min(level, triggers.lower_bounds.lowest[x], int32(triggers.own.lowest[x] - losses.lost[x]))
    for group in range(len(losses.changed)):
        losses.changed[group] = True
    return max(int64(level), k)


@step
def list_due_edges(triggers: RecountTriggers, losses: BallLosses, k: int) -> int:
    """Fill ``triggers.due_edges`` with the edges whose threshold is reached, and return how many they are."""
    count, nodes = int64(0), list_due_nodes(triggers, losses, k)
    for turn in range(nodes):
        x, later = triggers.due_nodes[turn], triggers.due_nodes[min(turn + _AHEAD, nodes - 1)]
        prefetch(triggers.own.value, triggers.own.first[later])
        prefetch(triggers.far.value, triggers.far.first[later])
        prefetch(triggers.far.edge, triggers.far.first[later])
        count = _list_reached(triggers.lower_bounds, x, k, triggers, count)
        count = _list_reached(triggers.own, x, k + losses.lost[x], triggers, count)
        count = _list_reached(triggers.far, x, int64(losses.separated[x]), triggers, count)
    return count


@inline
def _list_reached(thresholds: Thresholds, x: int, counter: int, triggers: RecountTriggers, count: int) -> int:
    """Append the edges of x whose threshold is reached."""
    if thresholds.lowest[x] > counter:
        return count
    lowest, stop = NEVER, int64(thresholds.first[x + 1])
    for start in range(int64(thresholds.first[x]), stop, LANES):
        values = load(thresholds.value, start)
        ours = (1 << min(stop - start, LANES)) - 1
        reached = lanes_at_most(values, same_lanes(counter)) & ours
        lowest = min(lowest, least_lane(values, ours & ~reached))
        while reached:
            place = uint32(start + lowest_bit(reached))
            reached &= reached - 1
            edge = thresholds.edge[place] if len(thresholds.edge) else place
            triggers.due_edges[uint32(count)] = edge
            count += triggers.own.value[edge] != NEVER
            triggers.own.value[edge] = thresholds.value[place] = NEVER
    thresholds.lowest[x] = lowest
    return count


@inline
def set_triggers(
    triggers: RecountTriggers, losses: BallLosses, edge: int, u: int, v: int, count: int, k: int
) -> None:
    """Set the thresholds of an edge whose count is above k."""
    # The counter that has grown faster so far gets more of the slack, so that both thresholds are reached
    # late.
    far_pace = float32(2 * losses.separated[v] + 2)
    own_pace = float32(k - triggers.first_level + losses.lost[u] + 8)
    far_share = min(int64(float32(count - k) * far_pace / (far_pace + own_pace)), count - k - 1)
    _set_threshold(triggers.own, u, edge, count - far_share + losses.lost[u])
    _set_threshold(triggers.far, v, triggers.far_place[edge], losses.separated[v] + far_share + 1)


@inline
def postpone(triggers: RecountTriggers, losses: BallLosses, edge: int, u: int) -> None:
    """Make an edge due in the next round."""
    _set_threshold(triggers.own, u, edge, int64(0))
    losses.changed[u // GROUP] = True


@inline
def _set_threshold(thresholds: Thresholds, x: int, place: int, value: int) -> None:
    thresholds.value[place] = value
    thresholds.lowest[x] = min(thresholds.lowest[x], value)
