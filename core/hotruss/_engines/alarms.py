"""Finds the edges whose count may have fallen to k, without looking at the others.

An edge's *count* is the number of nodes common to the balls of its ends. Since it was last taken, it has
fallen by at most what the owner's ball lost plus what was parted from the far end: a node that died was
common only if the owner had it. The slack between the count and k is shared out as two deadlines, one on the
owner's clock (k + lost) and one on the far end's (parted). The first count waits on a third clock, k alone,
for the edge's floor. A node *rings* when its earliest deadline comes.
"""

from typing import NamedTuple

import numpy as np
from numba import float32, int32, int64, uint32, uint64

from .._compilation.kernels import bare_kernel, inline, step
from .._types import Array
from .control import NEVER
from .ledger import GROUP, Ledger, padded
from .live_graph import LiveGraph
from .simd import LANES, lanes_at_most, lanes_minus, least_lane, load, lowest_bit, prefetch, same_lanes

_NOT_YET = NEVER - 1  # on the own clock, NEVER marks an edge that is listed or gone
_AHEAD = 6  # ringing nodes whose deadlines are fetched ahead of their turn


class Deadlines(NamedTuple):
    """The deadlines on one of the clocks. A node's are adjacent, so a vector reads many at once."""

    first: Array  # (n + 1,) each node's range of places
    time: Array  # (m,) by place
    edge: Array  # (m,) by place; empty where the place is the edge's index
    earliest: Array  # (n,) no later than any of the node's times


class Alarms(NamedTuple):
    first_level: int
    most_ringing: int  # a round stops listening at about this many nodes, so that its data stays in the cache
    floors: Deadlines  # here and in ``own``, the place of an edge is its index
    own: Deadlines
    far: Deadlines
    far_place: Array  # (m,)
    ringing: Array  # (n,) buffer
    due: Array  # (m + 1,) buffer


def new_alarms(graph: LiveGraph, floor: Array, first_level: int, most_ringing: int) -> Alarms:
    """``graph`` must not have lost an edge yet."""
    n, m = len(graph.degree), len(floor)
    floor_time, own_time, far_time = np.full((3, m + LANES), NEVER, np.int32)
    floor_time[:m], own_time[:m] = floor, _NOT_YET
    floor_earliest, own_earliest, far_earliest = np.full((3, padded(n)), NEVER, np.int32)
    floor_earliest[:n] = 0
    far_edge, far_place, due = np.empty((3, m + 1), np.uint32)
    floors = Deadlines(graph.first_owned, floor_time, np.empty(0, np.uint32), floor_earliest)
    own = floors._replace(time=own_time, earliest=own_earliest)
    far = Deadlines(graph.start - graph.first_owned, far_time, far_edge, far_earliest)
    _place_far_deadlines(graph, far_place, far_edge)
    return Alarms(first_level, most_ringing, floors, own, far, far_place, np.empty(n, np.uint32), due)


@bare_kernel
def _place_far_deadlines(graph: LiveGraph, far_place: Array, far_edge: Array) -> None:
    for edge in range(len(graph.ends) // 2):
        place = uint32(graph.slot[2 * edge + 1] - graph.first_owned[graph.ends[2 * edge + 1] + 1])
        far_place[edge] = place
        far_edge[place] = edge


@inline
def silence(alarms: Alarms, x: int) -> None:
    alarms.floors.earliest[x] = alarms.own.earliest[x] = alarms.far.earliest[x] = NEVER


@step
def list_ringing(alarms: Alarms, ledger: Ledger, k: int) -> int:
    """Fill ``alarms.ringing``, and return the count."""
    count = 0
    for group in range(len(ledger.changed)):
        if not ledger.changed[group]:
            continue
        if count >= alarms.most_ringing:
            break
        ledger.changed[group] = False
        ringing = 0
        for offset in range(0, GROUP, LANES):
            x = GROUP * group + offset
            own = lanes_at_most(
                lanes_minus(load(alarms.own.earliest, x), load(ledger.lost, x)), same_lanes(k)
            )
            far = lanes_at_most(load(alarms.far.earliest, x), load(ledger.parted, x))
            floors = lanes_at_most(load(alarms.floors.earliest, x), same_lanes(k))
            ringing |= (floors | own | far) << offset
        while ringing:
            alarms.ringing[count] = GROUP * group + lowest_bit(ringing)
            count += 1
            ringing &= ringing - 1
    return count


@step
def next_level(alarms: Alarms, ledger: Ledger, k: int) -> int:
    """The lowest level, from k up, at which a node may ring."""
    for group in range(len(ledger.changed)):
        if ledger.changed[group]:  # not heard yet
            return k
    level = int32(NEVER)
    for x in range(uint64(len(ledger.lost))):
        level = min(level, alarms.floors.earliest[x], int32(alarms.own.earliest[x] - ledger.lost[x]))
    for group in range(len(ledger.changed)):
        ledger.changed[group] = True
    return max(int64(level), k)


@step
def list_due(alarms: Alarms, ledger: Ledger, k: int) -> int:
    """Fill ``alarms.due`` with the edges whose deadline has come, and return how many they are."""
    count, ringing = int64(0), list_ringing(alarms, ledger, k)
    for turn in range(ringing):
        x, later = alarms.ringing[turn], alarms.ringing[min(turn + _AHEAD, ringing - 1)]
        prefetch(alarms.own.time, alarms.own.first[later])
        prefetch(alarms.far.time, alarms.far.first[later])
        prefetch(alarms.far.edge, alarms.far.first[later])
        count = _list_lapsed(alarms.floors, x, k, alarms, count)
        count = _list_lapsed(alarms.own, x, k + ledger.lost[x], alarms, count)
        count = _list_lapsed(alarms.far, x, int64(ledger.parted[x]), alarms, count)
    return count


@inline
def _list_lapsed(deadlines: Deadlines, x: int, now: int, alarms: Alarms, count: int) -> int:
    """Append the edges of x whose deadline has come."""
    if deadlines.earliest[x] > now:
        return count
    earliest, stop = NEVER, int64(deadlines.first[x + 1])
    for start in range(int64(deadlines.first[x]), stop, LANES):
        times = load(deadlines.time, start)
        ours = (1 << min(stop - start, LANES)) - 1
        lapsed = lanes_at_most(times, same_lanes(now)) & ours
        earliest = min(earliest, least_lane(times, ours & ~lapsed))
        while lapsed:
            place = uint32(start + lowest_bit(lapsed))
            lapsed &= lapsed - 1
            edge = deadlines.edge[place] if len(deadlines.edge) else place
            alarms.due[uint32(count)] = edge
            count += alarms.own.time[edge] != NEVER
            alarms.own.time[edge] = deadlines.time[place] = NEVER
    deadlines.earliest[x] = earliest
    return count


@inline
def watch(alarms: Alarms, ledger: Ledger, edge: int, u: int, v: int, count: int, k: int) -> None:
    """Set the deadlines of an edge whose count is above k."""
    # Shares follow the pace of the two clocks so far, so that both deadlines tend to come late.
    far_pace = float32(2 * ledger.parted[v] + 2)
    own_pace = float32(k - alarms.first_level + ledger.lost[u] + 8)
    far_share = min(int64(float32(count - k) * far_pace / (far_pace + own_pace)), count - k - 1)
    _set_deadline(alarms.own, u, edge, count - far_share + ledger.lost[u])
    _set_deadline(alarms.far, v, alarms.far_place[edge], ledger.parted[v] + far_share + 1)


@inline
def postpone(alarms: Alarms, ledger: Ledger, edge: int, u: int) -> None:
    """Make an edge due in the next round."""
    _set_deadline(alarms.own, u, edge, int64(0))
    ledger.changed[u // GROUP] = True


@inline
def _set_deadline(deadlines: Deadlines, x: int, place: int, time: int) -> None:
    deadlines.time[place] = time
    deadlines.earliest[x] = min(deadlines.earliest[x], time)
