"""Finds the edges whose count may have fallen to k, without looking at the others.

An edge's *count* is the number of nodes common to the balls of its ends. Since it was last taken, it has fallen
by at most what the owner's ball lost plus what was parted from the far end: a node that died was common only if
the owner had it. The slack between that bound and k is shared out between the two ends, and each node rings when
the smallest share of any of its edges is used up.
"""

from typing import NamedTuple

import numpy as np

from .._compilation import inline, step
from .._types import Array
from .control import NEVER
from .ledger import GROUP, Ledger
from .live_graph import LiveGraph, live_slots

OFF_WATCH = -NEVER  # the opening count of an edge that is due or gone


class Alarms(NamedTuple):
    floor: Array  # (m,) a proven lower bound on the edge's number: it needs no count before then
    opening_count: Array  # (m,) the last count, plus the ledger's entries at that time
    own: Array  # (n,) rings when k + lost reaches it
    far: Array  # (n,) rings when parted reaches it
    ringing: Array  # (n,) buffer
    due: Array  # (m,) buffer


def new_alarms(n: int, floor: Array) -> Alarms:
    m = len(floor)
    own, far = np.zeros(n, np.int32), np.full(n, NEVER, np.int32)
    return Alarms(floor, np.zeros(m, np.int32), own, far, np.empty(n, np.uint32), np.empty(m, np.uint32))


@step
def list_ringing(alarms: Alarms, ledger: Ledger, k: int) -> int:
    """Fill ``alarms.ringing``, and return the count."""
    count = 0
    for group in range(len(ledger.changed)):
        if not ledger.changed[group]:
            continue
        ledger.changed[group] = False
        members = range(np.uint64(GROUP * group), np.uint64(min(GROUP * (group + 1), len(ledger.lost))))
        ringing = False
        for x in members:  # vectorises, and most groups end here
            ringing |= _rings_as_owner(alarms, ledger, x, k) | _rings_as_far_end(alarms, ledger, x)
        if ringing:
            for x in members:
                alarms.ringing[count] = x
                count += _rings_as_owner(alarms, ledger, x, k) | _rings_as_far_end(alarms, ledger, x)
    return count


@inline
def _rings_as_owner(alarms: Alarms, ledger: Ledger, x: int, k: int) -> bool:
    return np.int32(alarms.own[x] - ledger.lost[x]) <= np.int32(k)


@inline
def _rings_as_far_end(alarms: Alarms, ledger: Ledger, x: int) -> bool:
    return alarms.far[x] <= ledger.parted[x]


@step
def next_level(alarms: Alarms, ledger: Ledger) -> int:
    """The lowest k at which a node rings."""
    level = np.int32(NEVER)
    for x in range(np.uint64(len(alarms.own))):
        level = min(level, np.int32(alarms.own[x] - ledger.lost[x]))
    for group in range(len(ledger.changed)):
        ledger.changed[group] = True
    return np.int64(level)


@step
def list_due(alarms: Alarms, graph: LiveGraph, ledger: Ledger, k: int) -> int:
    """Fill ``alarms.due`` from the ringing nodes, watch their other edges anew, and return the count."""
    count = 0
    for x in alarms.ringing[: list_ringing(alarms, ledger, k)]:
        if _rings_as_owner(alarms, ledger, x, k):
            alarms.own[x] = NEVER
            for edge in range(np.int64(graph.first_owned[x]), np.int64(graph.first_owned[x + 1])):
                count = _review(alarms, graph, ledger, np.uint32(edge), k, count)
        if _rings_as_far_end(alarms, ledger, x):
            alarms.far[x] = NEVER
            for slot in live_slots(graph, x):
                half = graph.half_edge[slot]
                if half & 1:
                    count = _review(alarms, graph, ledger, np.uint32(half >> 1), k, count)
    return count


@inline
def _review(alarms: Alarms, graph: LiveGraph, ledger: Ledger, edge: int, k: int, count: int) -> int:
    if alarms.opening_count[edge] == OFF_WATCH:
        return count
    u, v = graph.ends[2 * edge], graph.ends[2 * edge + 1]
    bound = alarms.opening_count[edge] - ledger.lost[u] - ledger.parted[v]
    if bound > max(k, alarms.floor[edge]):
        watch(alarms, ledger, edge, u, v, bound, k)
    elif alarms.floor[edge] > k:
        alarms.own[u] = min(alarms.own[u], alarms.floor[edge] + ledger.lost[u])
    else:
        alarms.opening_count[edge] = OFF_WATCH
        alarms.due[count] = edge
        count += 1
    return count


@inline
def watch(alarms: Alarms, ledger: Ledger, edge: int, u: int, v: int, count: int, k: int) -> None:
    """Set the alarms for an edge whose count is at least ``count``, which is above k."""
    alarms.opening_count[edge] = count + ledger.lost[u] + ledger.parted[v]
    far_share = (count - k) >> 2
    alarms.own[u] = min(alarms.own[u], count - far_share + ledger.lost[u])
    alarms.far[v] = min(alarms.far[v], ledger.parted[v] + far_share + 1)
