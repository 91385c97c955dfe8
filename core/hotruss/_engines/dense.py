"""The dense engine: every ball of radius 1…τ is a row of bits.

Invariant: between rounds, ``rows[r − 1, x] & alive`` is the ball of radius r around the live node x. The bits
of removed nodes stay in the rows, since clearing a column would touch every row.
"""

from typing import NamedTuple

import numpy as np
from numba import boolean, int64, uint32

from .._compilation.kernels import inline, step
from .._types import Array
from .control import EDGES, FILLED, NODES, is_stopped
from .live_graph import LiveGraph, live_slots, lost_neighbors, neighbors
from .losses import BallLosses, record_removal_in_group, record_removals, record_separations
from .search import Search, find_near, reached
from .simd import (
    BLOCK_WORDS,
    Block,
    append_bits,
    clear_bit,
    clear_row,
    count_common,
    empty_block,
    has_bit,
    load,
    lowest_bit,
    nonzero_words,
    row_words,
    set_bit,
    store,
    without,
    word_popcounts,
    word_sum,
)

# Costs in units of one block read, from profiles.
_BIT_COST = 1  # setting one bit
_PROBE_COST = 16  # checking the neighbours of one candidate
_ROW_COST = 4  # a row's own upkeep, beside its neighbours' rows
_REPAIR_COST = 3  # repairing a row and its mirrored bits, against rebuilding it
_LISTING_COST = 16  # listing a removed node's row, against counting in the row of a node that stays


class BitRows(NamedTuple):
    rows: Array  # (τ, n, words); (0, 0, 0) when the sparse engine runs
    alive: Array  # (words,)
    shrunk: (
        Array  # (2, words) by parity of the radius: nodes whose ball lost a node that is still in the graph
    )
    scratch: Array  # (words,)
    occupied: Array  # (words,) where the blocks of ``scratch`` that are not empty start
    found: Array  # (n,)


def matrix_words(n: int, hops: int) -> int:
    return hops * n * row_words(n)


def new_bit_rows(n: int, hops: int, memory: Array) -> BitRows:
    """Lay unfilled rows over ``memory``, an int64 buffer."""
    words = row_words(n)
    masks = np.zeros((4, words), np.int64)
    rows = memory[: matrix_words(n, hops)].reshape(hops, n, words)
    return BitRows(rows, masks[0], masks[1:3], masks[3], np.empty(words, np.uint32), np.empty(n, np.uint32))


@inline
def ball_size(bits: BitRows, x: int) -> int:
    return common_size(bits, x, x)


@inline
def common_size(bits: BitRows, u: int, v: int) -> int:
    return count_common(bits.rows[-1, u], bits.rows[-1, v], bits.alive)


@step
def build_rows(bits: BitRows, graph: LiveGraph, losses: BallLosses, control: Array) -> None:
    for x in range(bits.rows.shape[1]):
        if is_stopped(control):
            return
        control[FILLED] += 1
        set_bit(bits.alive, x)
        clear_row(bits.rows[0, x])
        set_bit(bits.rows[0, x], x)
        for y in neighbors(graph, x):
            set_bit(bits.rows[0, x], y)
    for radius in range(2, len(bits.rows) + 1):
        _gather_rows(bits, graph, losses, radius, boolean(False), control)


@step
def _gather_rows(
    bits: BitRows, graph: LiveGraph, losses: BallLosses, radius: int, recording: bool, control: Array
) -> None:
    """A ball is the union of the neighbours' balls of one hop less."""
    inner = bits.rows[radius - 2]
    for x in range(len(graph.degree)):
        if graph.degree[x] == 0 or is_stopped(control):
            continue
        control[FILLED] += 1
        row, kept = bits.rows[radius - 1, x], neighbors(graph, x)
        before = ball_size(bits, x) if recording else 0
        if radius == 2 and _has_few_paths(graph, kept, len(row)):
            clear_row(row)
            for y in kept:
                set_bit(row, y)
                for slot in live_slots(graph, y):
                    set_bit(row, graph.neighbor[slot])
        else:
            _unite(inner, kept, row)
        if recording:
            record_separations(losses, x, before - ball_size(bits, x))


@inline
def _has_few_paths(graph: LiveGraph, kept: Array, words: int) -> bool:
    """Whether setting a bit for each path of two edges beats reading the neighbours' rows."""
    paths = 0
    for y in kept:
        paths += graph.degree[y]
    return paths * _BIT_COST * BLOCK_WORDS < len(kept) * words


@inline
def _four_rows(rows: Array, members: Array, i: int) -> tuple[Array, Array, Array, Array]:
    """Reading four rows at a time saves stores and branches. The last member repeats to fill up."""
    last = len(members) - 1
    return (
        rows[members[i]],
        rows[members[min(i + 1, last)]],
        rows[members[min(i + 2, last)]],
        rows[members[min(i + 3, last)]],
    )


@inline
def _unite(inner: Array, members: Array, row: Array) -> None:
    for i in range(0, len(members), 4):
        a, b, c, d = _four_rows(inner, members, i)
        so_far = row if i else a
        for word in range(0, len(row), BLOCK_WORDS):
            store(
                row, word, load(so_far, word) | load(a, word) | load(b, word) | load(c, word) | load(d, word)
            )


@step
def update_rows(
    bits: BitRows,
    graph: LiveGraph,
    losses: BallLosses,
    search: Search,
    removed: Array,
    touched: Array,
    control: Array,
) -> None:
    """Restore the invariant after a round, radius by radius, and record the losses."""
    _drop_isolated_nodes(bits, graph, losses, touched)
    _cut_links(bits, graph, removed)
    rebuild_cost = 2 * control[EDGES] + _ROW_COST * control[NODES]
    rebuilding = False
    for radius in range(2, len(bits.rows) + 1):
        if not rebuilding:
            find_near(search, graph, removed, radius)
            count, cost = _keep_affected(reached(search), graph, bits.shrunk[(radius - 1) & 1])
            rebuilding = _REPAIR_COST * cost > rebuild_cost
        if rebuilding:
            _gather_rows(bits, graph, losses, radius, radius == len(bits.rows), control)
            continue
        clear_row(bits.shrunk[radius & 1])
        for x in search.queue[:count]:
            if is_stopped(control):
                return
            _repair_row(bits, graph, losses, x, radius)


@step
def _drop_isolated_nodes(bits: BitRows, graph: LiveGraph, losses: BallLosses, touched: Array) -> None:
    """Take nodes that lost their last edge out of ``alive``, and record the loss in their balls."""
    isolated = bits.scratch
    clear_row(isolated)
    removals = 0
    for x in touched:
        if graph.degree[x] == 0:
            clear_bit(bits.alive, x)
            set_bit(isolated, x)
            removals += 1
    if removals * _LISTING_COST > len(graph.degree):
        for x in range(len(graph.degree)):
            if graph.degree[x]:
                record_removals(losses, x, count_common(bits.rows[-1, x], isolated, isolated))
        return
    for x in touched:
        if graph.degree[x] == 0:
            row = bits.rows[-1, x]
            for word in range(0, len(row), BLOCK_WORDS):
                occupied = nonzero_words(load(row, word) & load(bits.alive, word))
                while occupied:
                    group = word + lowest_bit(occupied)
                    occupied &= occupied - 1
                    record_removal_in_group(losses, group, row[group] & bits.alive[group])


@step
def _cut_links(bits: BitRows, graph: LiveGraph, removed: Array) -> None:
    """Update radius 1. A removed node keeps its rows, which tell whom its neighbours may have lost."""
    clear_row(bits.shrunk[1])
    for edge in removed:
        u, v = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if graph.degree[u] and graph.degree[v]:
            clear_bit(bits.rows[0, u], v)
            clear_bit(bits.rows[0, v], u)
            set_bit(bits.shrunk[1], u)
            set_bit(bits.shrunk[1], v)


@inline
def _keep_affected(near: Array, graph: LiveGraph, shrunk: Array) -> tuple[int, int]:
    """Move to the front the live nodes that lost an edge, or whose next smaller ball has shrunk.

    Return how many they are, and the cost of repairing their rows.
    """
    count = cost = 0
    for x in near:
        if graph.degree[x] and (graph.degree[x] < graph.former_degree[x] or has_bit(shrunk, x)):
            near[count] = x
            count += 1
            cost += graph.degree[x] + _ROW_COST
    return count, cost


@inline
def _repair_row(bits: BitRows, graph: LiveGraph, losses: BallLosses, x: int, radius: int) -> None:
    """Clear the nodes that x no longer reaches, and x in their rows."""
    rows, shrunk = bits.rows[radius - 1], bits.shrunk[radius & 1]
    count = _list_separated(bits, graph, x, radius)
    if count == 0:
        return
    set_bit(shrunk, x)
    for w in bits.found[:count]:
        clear_bit(rows[x], w)
        clear_bit(rows[w], x)
    if radius == len(bits.rows):
        record_separations(losses, x, count)
        for w in bits.found[:count]:
            record_separations(losses, w, 1)
    else:
        for w in bits.found[:count]:
            set_bit(shrunk, w)


@inline
def _list_separated(bits: BitRows, graph: LiveGraph, x: int, radius: int) -> int:
    """Fill ``bits.found`` with the nodes that have left x's ball, and return how many they are.

    A candidate has stayed if it is in a neighbour's ball of one hop less. The neighbours' rows rule out whole
    blocks of candidates at once. When few are left, it is cheaper to check them one by one.
    """
    inner, kept, candidates = bits.rows[radius - 2], neighbors(graph, x), bits.scratch
    blocks, left = _gather_candidates(bits, graph, x, radius)
    asked = int64(0)
    while blocks and left * _PROBE_COST > (len(kept) - asked) * blocks > 0:
        a, b, c, d = _four_rows(inner, kept, asked)
        asked += 4
        listed, blocks, counts = blocks, int64(0), empty_block()
        for word in bits.occupied[:listed]:
            block = without(
                load(candidates, word), load(a, word) | load(b, word) | load(c, word) | load(d, word)
            )
            blocks = _put_candidates(bits, block, word, blocks)
            counts = counts + word_popcounts(block)
        left = word_sum(counts)
    count = int64(0)
    for word in bits.occupied[:blocks]:
        count = append_bits(load(candidates, word), word, bits.found, count)
    if asked >= len(kept):
        return count
    separated = 0
    for w in bits.found[:count]:
        bits.found[separated] = w
        separated += not _touches(bits, graph, w, inner[x])
    return separated


@inline
def _gather_candidates(bits: BitRows, graph: LiveGraph, x: int, radius: int) -> tuple[int, int]:
    """Find the nodes that may have left x's ball.

    Either their own ball of one hop less has shrunk, or x reached them through a neighbour that it has lost.
    Put them in ``bits.scratch``, and return how many blocks and how many nodes that is.
    """
    inner, row, candidates = bits.rows[radius - 2], bits.rows[radius - 1, x], bits.scratch
    so_far = bits.shrunk[(radius - 1) & 1]
    for y in lost_neighbors(graph, x):
        for word in range(0, len(row), BLOCK_WORDS):
            store(candidates, word, load(so_far, word) | load(inner[y], word))
        so_far = candidates
    listed = int64(0)
    for word in range(0, len(row), BLOCK_WORDS):
        listed = _put_candidates(bits, load(so_far, word) & load(bits.alive, word), word, listed)
    blocks, counts = int64(0), empty_block()
    for word in bits.occupied[:listed]:
        block = without(load(candidates, word) & load(row, word), load(inner[x], word))
        blocks = _put_candidates(bits, block, word, blocks)
        counts = counts + word_popcounts(block)
    return blocks, word_sum(counts)


@inline
def _put_candidates(bits: BitRows, block: Block, word: int, blocks: int) -> int:
    """Store a block and, without a branch, list it in ``bits.occupied`` unless it is empty."""
    store(bits.scratch, word, block)
    bits.occupied[uint32(blocks)] = word
    return blocks + (nonzero_words(block) != 0)


@inline
def _touches(bits: BitRows, graph: LiveGraph, w: int, row: Array) -> bool:
    """Whether a neighbour of w is in the row."""
    if graph.degree[w] * BLOCK_WORDS > len(row):
        return count_common(bits.rows[0, w], row, bits.alive) > 0
    hits = 0
    for slot in live_slots(graph, w):
        hits |= has_bit(row, graph.neighbor[slot])
    return hits != 0
