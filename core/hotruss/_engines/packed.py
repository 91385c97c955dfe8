"""A cache of balls as packed rows of bits: only the words that are not empty, each with its group.

Invariant: between rounds, a node's row, if it has one, is its ball once the removed nodes are masked out.
Nodes that lie close have close numbers, so a row has far fewer words than its ball has nodes.

A row is known by its *place* in the pool. ``group[place]`` is its length, and its words follow, in order.
"""

from typing import NamedTuple

import numpy as np
from numba import int64, uint32, uint64

from .._compilation.kernels import inline
from .._types import Array
from .atomics import own_cells, shared_add, shared_and, shared_read, shared_swap
from .losses import BallLosses, record_removal_in_group
from .simd import (
    BLOCK_WORDS,
    LANES,
    append_bits,
    empty_block,
    lanes_at_most,
    load,
    lowest_bit,
    popcount,
    prefetch,
    row_words,
    same_lanes,
    set_bit,
    store,
)

NO_ROW = 0
_ASKED, _PACKED, _FORGOTTEN = range(3)
_ENTRY_BYTES = 12
_THRASHING = 3  # rows packed for each node
_OVERRUN = 4 * LANES  # vectors may read this far past the last row


class PackedRows(NamedTuple):
    place: Array  # (n,) NO_ROW if the ball is not kept
    group: Array  # (pool,) which 64 nodes each word is for
    word: Array  # (pool,)
    usage: Array  # the entries asked for, the rows ever packed, and the entries that were forgotten
    first_kept: int  # the pool starts with two drafts for each thread
    alive: Array  # (words,)
    weight: Array  # (n,) how many twins each node stands for
    first_heavy: int  # the nodes whose weight is above 1 come last


class Scratch(NamedTuple):
    """One thread's own. The rows of bits are empty between uses."""

    drafts: tuple[int, int]  # places for rows that are not kept, or not yet
    marked: Array  # (words,)
    loose: Array  # (words,) a row on its way to being packed
    occupied: Array  # a bit for each word of ``loose``


def new_packed_rows(weight: Array, threads: int, memory: Array) -> PackedRows:
    """Lay the pool over ``memory``, an int64 buffer, unless that is too small even for the drafts."""
    n, words = len(weight), row_words(len(weight))
    first_kept = 1 + 2 * threads * (words + 1)
    if len(memory) < 2 * first_kept + _OVERRUN:
        memory = np.empty(2 * first_kept + _OVERRUN, np.int64)
    size = (len(memory) - _OVERRUN) * 2 // 3
    return PackedRows(
        place=np.zeros(n, np.int64),
        group=memory[size:].view(np.uint32),
        word=memory[:size],
        usage=own_cells(3),
        first_kept=first_kept,
        alive=np.full(words, -1, np.int64),
        weight=weight,
        first_heavy=int(np.count_nonzero(weight == 1)),
    )


def new_scratch(n: int, thread: int) -> Scratch:
    words = row_words(n)
    draft = 1 + 2 * thread * (words + 1)
    marked, loose = np.zeros((2, words), np.int64)
    return Scratch((draft, draft + words + 1), marked, loose, own_cells(row_words(words)))


def wanted_bytes(rows: PackedRows) -> int:
    """A pool that would hold every row, if rows are packed over and over in this one. Otherwise 0."""
    asked, packed, forgotten = rows.usage.tolist()
    n = len(rows.place)
    return _ENTRY_BYTES * (asked + forgotten) * n // packed if packed > _THRASHING * n else 0


@inline
def place_of(rows: PackedRows, x: int) -> int:
    return shared_read(rows.place, x)


@inline
def weight_of(rows: PackedRows, x: int) -> int:
    """Most nodes have no twins. For those, skip the read of ``weight``, which would miss the cache."""
    return int64(1) if x < rows.first_heavy else int64(rows.weight[x])


@inline
def entries(rows: PackedRows, place: int) -> range:
    return range(uint64(place + 1), uint64(place + 1 + rows.group[place]))


@inline
def pack(rows: PackedRows, scratch: Scratch, x: int, ball: Array, draft: int) -> int:
    """Make the row of x, keep it if there is room, and return its place."""
    for w in ball:
        set_bit(scratch.loose, w)
        set_bit(scratch.occupied, w >> 6)
    length = int64(0)
    for word in range(0, len(scratch.occupied), BLOCK_WORDS):
        length = append_bits(load(scratch.occupied, word), word, rows.group[draft + 1 :], length)
        store(scratch.occupied, word, empty_block())
    place = rows.first_kept + shared_add(rows.usage, _ASKED, length + 1)
    shared_add(rows.usage, _PACKED, 1)
    if place + length >= len(rows.word):
        place = draft
    rows.group[place] = length
    for entry in entries(rows, place):
        rows.group[entry] = group = rows.group[entry - uint64(place - draft)]
        rows.word[entry], scratch.loose[group] = scratch.loose[group], 0
    if place != draft:
        shared_swap(rows.place, x, place)
    return place


@inline
def make_room(rows: PackedRows) -> None:
    """Forget every row once the pool is full. Those still needed are packed again, without removed nodes."""
    if rows.first_kept + rows.usage[_ASKED] > len(rows.word):
        rows.usage[_FORGOTTEN] += rows.usage[_ASKED]
        rows.usage[_ASKED] = 0
        for x in range(len(rows.place)):
            rows.place[x] = NO_ROW


@inline
def mark(rows: PackedRows, scratch: Scratch, place: int) -> None:
    for entry in entries(rows, place):
        group = rows.group[entry]
        scratch.marked[group] = rows.word[entry] & rows.alive[group]


@inline
def unmark(rows: PackedRows, scratch: Scratch, place: int) -> None:
    for entry in entries(rows, place):
        scratch.marked[rows.group[entry]] = 0


@inline
def marked_size(rows: PackedRows, scratch: Scratch, place: int) -> int:
    """How many nodes of a row are marked, twins included."""
    size = 0
    for entry in entries(rows, place):
        size += popcount(rows.word[entry] & scratch.marked[rows.group[entry]])
    entry = place + rows.group[place]
    while entry > place and rows.group[entry] >= rows.first_heavy >> 6:
        heavy = rows.word[entry] & scratch.marked[rows.group[entry]]
        while heavy:
            size += rows.weight[uint32(64 * rows.group[entry] + lowest_bit(heavy))] - 1
            heavy &= heavy - 1
        entry -= 1
    return size


@inline
def fetch(rows: PackedRows, x: int) -> None:
    """Rows seldom stay in the cache between uses. Once the first lines are asked for, the rest follow."""
    place = rows.place[x]
    for line in range(4):
        prefetch(rows.group, place + 16 * line)
        prefetch(rows.word, place + 16 * line)
        prefetch(rows.word, place + 16 * line + 8)


@inline
def drop(rows: PackedRows, pairs: Array, count: int) -> None:
    """For each (x, w), take w out of the row of x. It goes stage by stage, so that cache misses overlap."""
    for pair in range(count):
        pairs[pair, 0] = place = rows.place[pairs[pair, 0]]
        for line in range(4):
            prefetch(rows.group, place + 16 * line)
    for pair in range(count):
        if pairs[pair, 0] != NO_ROW:
            pairs[pair, 0] = entry = _find(rows, pairs[pair, 0], pairs[pair, 1] >> 6)
            prefetch(rows.word, entry)
    for pair in range(count):
        if pairs[pair, 0] != NO_ROW:
            shared_and(rows.word, pairs[pair, 0], ~(int64(1) << (pairs[pair, 1] & 63)))


@inline
def _find(rows: PackedRows, place: int, group: int) -> int:
    """The entry of a word that the row has."""
    entry, length = place + 1, int64(rows.group[place])
    while length > 4 * LANES:
        half = length >> 1
        entry += half * (rows.group[entry + half] <= group)
        length -= half
    beyond = 0
    for offset in range(0, 4 * LANES, LANES):
        beyond |= lanes_at_most(same_lanes(group), load(rows.group, entry + offset)) << offset
    return entry + lowest_bit(beyond)


@inline
def record_removal(rows: PackedRows, losses: BallLosses, place: int) -> None:
    """The row's node has left the graph: record that as a loss for every node in the row."""
    for entry in entries(rows, place):
        group = int64(rows.group[entry])
        members = rows.word[entry] & rows.alive[group]
        if members:
            record_removal_in_group(losses, group, members)
