"""The dense engine: every ball of radius 1…τ is a row of bits.

Invariant: between rounds, ``rows[r − 1, x] & alive`` is the ball of radius r around the live node x. The bits
of dead nodes stay in the rows, since clearing a column would touch every row.
"""

from typing import NamedTuple

import numpy as np

from .._compilation import inline, step
from .._types import Array
from .control import EDGES, NODES, is_stopped
from .ledger import Ledger, record_deaths, record_partings
from .live_graph import LiveGraph, live_slots, lost_neighbors, neighbors
from .search import Search, find_near, reached
from .simd import (
    BLOCK_BITS,
    BLOCK_WORDS,
    Block,
    append_bits,
    clear_bit,
    clear_row,
    count_common,
    empty_block,
    has_bit,
    load,
    nonzero_words,
    set_bit,
    store,
    without,
    word_popcounts,
    word_sum,
)

# Costs in units of one block read, from profiles.
_PROBE_COST = 8  # asking one suspect's neighbours
_ROW_COST = 4  # a row's own upkeep, beside its neighbours' rows
_MEND_COST = 4  # mending a row and its mirrored bits, against rebuilding it
_LISTING_COST = 32  # listing a dead node's row, against counting in a survivor's


class BitRows(NamedTuple):
    rows: Array  # (τ, n, words); (0, 0, 0) when the sparse engine runs
    alive: Array  # (words,)
    shaken: Array  # (2, words) by parity of the radius: nodes that this round parted from a survivor
    scratch: Array  # (words,)
    found: Array  # (n,)


def row_words(n: int) -> int:
    return -(-n // BLOCK_BITS) * BLOCK_WORDS


def matrix_words(n: int, hops: int) -> int:
    return hops * n * row_words(n)


def new_bit_rows(n: int, hops: int, memory: Array) -> BitRows:
    """Lay unfilled rows over ``memory``, an int64 buffer."""
    words = row_words(n)
    masks = np.zeros((4, words), np.int64)
    rows = memory[: matrix_words(n, hops)].reshape(hops, n, words)
    return BitRows(rows, masks[0], masks[1:3], masks[3], np.empty(n, np.uint32))


@inline
def ball_size(bits: BitRows, x: int) -> int:
    return common_size(bits, x, x)


@inline
def common_size(bits: BitRows, u: int, v: int) -> int:
    return count_common(bits.rows[-1, u], bits.rows[-1, v], bits.alive)


@step
def build_rows(bits: BitRows, graph: LiveGraph, control: Array) -> None:
    for radius in range(1, len(bits.rows) + 1):
        for x in range(len(graph.degree)):
            if is_stopped(control):
                return
            set_bit(bits.alive, x)
            _gather_row(bits.rows, graph, x, radius, bits.rows[radius - 1, x])


@step
def _gather_row(rows: Array, graph: LiveGraph, x: int, radius: int, row: Array) -> None:
    """A ball is the union of the neighbours' balls of one hop less."""
    clear_row(row)
    set_bit(row, x)
    for slot in live_slots(graph, x):
        y = graph.neighbor[slot]
        set_bit(row, y)
        if radius == 2 and 4 * graph.degree[y] < len(row):
            for other in live_slots(graph, y):
                set_bit(row, graph.neighbor[other])
        elif radius > 1:
            inner = rows[radius - 2, y]
            for word in range(0, len(row), BLOCK_WORDS):
                store(row, word, load(row, word) | load(inner, word))


@step
def update_rows(
    bits: BitRows,
    graph: LiveGraph,
    ledger: Ledger,
    search: Search,
    removed: Array,
    touched: Array,
    control: Array,
) -> None:
    """Restore the invariant after a round, radius by radius, and record the losses."""
    _bury(bits, graph, ledger, touched)
    _cut_links(bits, graph, removed)
    rebuild_cost = 2 * control[EDGES] + _ROW_COST * control[NODES]
    rebuilding = False
    for radius in range(2, len(bits.rows) + 1):
        if not rebuilding:
            find_near(search, graph, removed, radius)
            count, cost = _keep_affected(reached(search), graph, bits.shaken[(radius - 1) & 1])
            rebuilding = _MEND_COST * cost > rebuild_cost
        if rebuilding:
            _rebuild_rows(bits, graph, ledger, radius, control)
            continue
        clear_row(bits.shaken[radius & 1])
        for x in search.queue[:count]:
            if is_stopped(control):
                return
            _mend_row(bits, graph, ledger, x, radius)


@step
def _bury(bits: BitRows, graph: LiveGraph, ledger: Ledger, touched: Array) -> None:
    """Take the nodes that lost their last edge out of ``alive``, and charge them to the balls they were in."""
    died = bits.scratch
    clear_row(died)
    deaths = 0
    for x in touched:
        if graph.degree[x] == 0:
            clear_bit(bits.alive, x)
            set_bit(died, x)
            deaths += 1
    if deaths * _LISTING_COST > len(graph.degree):
        for x in range(len(graph.degree)):
            if graph.degree[x]:
                record_deaths(ledger, x, count_common(bits.rows[-1, x], died, died))
        return
    for x in touched:
        if graph.degree[x] == 0:
            count = 0
            for word in range(0, len(died), BLOCK_WORDS):
                survivors = load(bits.rows[-1, x], word) & load(bits.alive, word)
                count = append_bits(survivors, word, bits.found, count)
            for w in bits.found[:count]:
                record_deaths(ledger, w, 1)


@step
def _cut_links(bits: BitRows, graph: LiveGraph, removed: Array) -> None:
    """Update radius 1. A dead node keeps its rows, which tell whom its neighbours may have lost."""
    clear_row(bits.shaken[1])
    for edge in removed:
        u, v = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if graph.degree[u] and graph.degree[v]:
            clear_bit(bits.rows[0, u], v)
            clear_bit(bits.rows[0, v], u)
            set_bit(bits.shaken[1], u)
            set_bit(bits.shaken[1], v)


@inline
def _keep_affected(near: Array, graph: LiveGraph, shaken: Array) -> tuple[int, int]:
    """Move to the front the survivors that lost an edge or were shaken. Return their count and cost."""
    count = cost = 0
    for x in near:
        if graph.degree[x] and (graph.degree[x] < graph.former_degree[x] or has_bit(shaken, x)):
            near[count] = x
            count += 1
            cost += graph.degree[x] + _ROW_COST
    return count, cost


@step
def _rebuild_rows(bits: BitRows, graph: LiveGraph, ledger: Ledger, radius: int, control: Array) -> None:
    for x in range(len(graph.degree)):
        if graph.degree[x] and not is_stopped(control):
            before = ball_size(bits, x) if radius == len(bits.rows) else 0
            _gather_row(bits.rows, graph, x, radius, bits.rows[radius - 1, x])
            if radius == len(bits.rows):
                record_partings(ledger, x, before - ball_size(bits, x))


@inline
def _mend_row(bits: BitRows, graph: LiveGraph, ledger: Ledger, x: int, radius: int) -> None:
    """Clear the nodes that x no longer reaches, and x in their rows."""
    rows, shaken = bits.rows[radius - 1], bits.shaken[radius & 1]
    count = _list_parted(bits, graph, x, radius)
    if count == 0:
        return
    set_bit(shaken, x)
    for w in bits.found[:count]:
        clear_bit(rows[x], w)
        clear_bit(rows[w], x)
    if radius == len(bits.rows):
        record_partings(ledger, x, count)
        for w in bits.found[:count]:
            record_partings(ledger, w, 1)
    else:
        for w in bits.found[:count]:
            set_bit(shaken, w)


@inline
def _list_parted(bits: BitRows, graph: LiveGraph, x: int, radius: int) -> int:
    """A node can have left only if it was shaken one radius down, or lay behind a neighbour that x lost."""
    inner, row = bits.rows[radius - 2], bits.rows[radius - 1, x]
    kept, lost = neighbors(graph, x), lost_neighbors(graph, x)
    count = 0
    for word in range(0, len(row), BLOCK_WORDS):
        suspects = load(bits.shaken[(radius - 1) & 1], word)
        for y in lost:
            suspects = suspects | load(inner[y], word)
        if not nonzero_words(suspects):
            continue
        suspects = without(suspects & load(row, word) & load(bits.alive, word), load(inner[x], word))
        if not nonzero_words(suspects):
            continue
        if word_sum(word_popcounts(suspects)) * _PROBE_COST < len(kept):
            for w in bits.found[count : append_bits(suspects, word, bits.found, count)]:
                bits.found[count] = w
                count += not _touches(graph, w, inner[x])
        else:
            count = append_bits(_uncovered(suspects, word, inner, kept), word, bits.found, count)
    return count


@inline
def _touches(graph: LiveGraph, w: int, row: Array) -> bool:
    for slot in live_slots(graph, w):  # noqa: SIM110 (numba has no generator expressions)
        if has_bit(row, graph.neighbor[slot]):
            return True
    return False


@inline
def _uncovered(suspects: Block, word: int, inner: Array, kept: Array) -> Block:
    for y in kept:
        suspects = without(suspects, load(inner[y], word))
        if not nonzero_words(suspects):
            return empty_block()
    return suspects
