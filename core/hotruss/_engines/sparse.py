"""The sparse engine: no ball is stored, so memory is O(n + m). Sizes and losses come from searches."""

from typing import NamedTuple

from numba import int64, uint32

from .._compilation import inline, step
from .._types import Array
from .control import is_stopped
from .ledger import Ledger, is_tracked, record_deaths, record_partings
from .live_graph import LiveGraph, live_slots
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
    take_stamps,
)


class Searches(NamedTuple):
    near: Search
    main: Search
    other: Search
    marks: Search  # never spreads: a set of nodes, or stamps on them


def new_searches(n: int) -> Searches:
    return Searches(*(new_search(n) for _ in Searches._fields))


@inline
def work_done(searches: Searches) -> int:
    return steps_taken(searches.near) + steps_taken(searches.main) + steps_taken(searches.other)


@inline
def ball_size(searches: Searches, graph: LiveGraph, x: int, hops: int) -> int:
    return find_ball(searches.other, graph, graph.degree, x, hops)


@inline
def mark_shell(searches: Searches, graph: LiveGraph, v: int, hops: int) -> int:
    """Prepare ``common_size`` for v. Return the stamp of its *shell*, the nodes exactly ``hops`` away.

    Whatever is nearer to v is common to all its edges, so only the shell needs counting. The stamp before the
    shell's marks the nodes with no neighbour in it, and the stamps after it are one for each edge.
    """
    inner, marks = searches.main, searches.marks.seen
    deep = take_stamps(searches.marks, graph.degree[v] + 2)
    deep_count = find_ball(inner, graph, graph.degree, v, hops - 2)
    spread(inner, graph, graph.degree, int64(1))
    for y in rim(inner):
        count_steps(inner, graph.degree[y] // 2)
        for slot in live_slots(graph, y):
            marks[graph.neighbor[slot]] = deep + 1
    for position in range(len(reached(inner))):
        marks[inner.queue[position]] = deep if position < deep_count else 0
    return deep + 1


@inline
def common_size(searches: Searches, graph: LiveGraph, u: int, hops: int, shell: int, turn: int) -> int:
    """The count of the edge from u to the node whose shell is marked. ``turn`` numbers its edges from 1."""
    marks, count = searches.marks.seen, len(reached(searches.main))
    find_ball(searches.other, graph, graph.degree, u, hops - 1)
    for y in rim(searches.other):
        if marks[y] != shell - 1:
            count += _tick(marks, y, shell, turn)
            count_steps(searches.other, graph.degree[y])
            for slot in live_slots(graph, y):
                count += _tick(marks, graph.neighbor[slot], shell, turn)
    return count


@inline
def _tick(marks: Array, w: int, shell: int, turn: int) -> bool:
    """Whether w is in the shell and not yet counted in this turn."""
    mark = marks[w]
    fresh = uint32(mark - shell) < uint32(turn)
    marks[w] = uint32(mark + ((shell + turn - mark) & -int64(fresh)))
    return fresh


@step
def record_losses(
    searches: Searches,
    graph: LiveGraph,
    ledger: Ledger,
    removed: Array,
    touched: Array,
    hops: int,
    control: Array,
) -> None:
    for x in touched:
        if graph.degree[x] == 0 and not is_stopped(control):
            find_ball(searches.main, graph, graph.former_degree, x, hops)
            for w in reached(searches.main):
                record_deaths(ledger, w, 1)
    find_near(searches.near, graph, removed, hops)
    for x in reached(searches.near):
        if graph.degree[x] and not is_stopped(control):
            _gather_suspects(searches, graph, x, hops)
            _record_partings_of(searches, graph, ledger, x)


@inline
def _gather_suspects(searches: Searches, graph: LiveGraph, x: int, hops: int) -> None:
    """Search one hop short, before and after the round. Whoever left the ball hung on what differs."""
    find_ball(searches.main, graph, graph.degree, x, hops - 1)
    find_ball(searches.other, graph, graph.former_degree, x, hops - 1)
    restart(searches.marks)
    for y in reached(searches.other):
        first = graph.start[y]
        if has_reached(searches.main, y):
            first += graph.degree[y]
        else:
            reach(searches.marks, y)
        for w in graph.neighbor[first : graph.start[y] + graph.former_degree[y]]:
            reach(searches.marks, w)


@inline
def _record_partings_of(searches: Searches, graph: LiveGraph, ledger: Ledger, x: int) -> None:
    inner, suspects = searches.main, reached(searches.marks)
    count = probe_cost = spread_cost = 0
    for w in suspects:
        # A near node records its own side of a parting.
        matters = is_tracked(ledger, x) or (is_tracked(ledger, w) and not has_reached(searches.near, w))
        if matters and graph.degree[w] and not has_reached(inner, w):
            suspects[count] = w
            count += 1
            probe_cost += graph.degree[w]
    if count == 0:
        return
    for y in rim(inner):
        spread_cost += graph.degree[y]
    probing = probe_cost < spread_cost
    if probing:
        count_steps(inner, probe_cost)
    else:
        spread(inner, graph, graph.degree, int64(1))
    for w in suspects[:count]:
        if not (_touches(graph, w, inner) if probing else has_reached(inner, w)):
            record_partings(ledger, x, 1)
            if not has_reached(searches.near, w):
                record_partings(ledger, w, 1)


@inline
def _touches(graph: LiveGraph, w: int, search: Search) -> bool:
    for slot in live_slots(graph, w):  # noqa: SIM110 (numba has no generator expressions)
        if has_reached(search, graph.neighbor[slot]):
            return True
    return False
