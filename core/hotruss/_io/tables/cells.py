"""Cells as arrays of bytes. A log repeats few texts many times, so only the distinct ones become strings."""

from collections.abc import Iterable, Iterator

import numpy as np

from ..._types import Array

#: How many cells are coded together. More would share more, but leave the processor's cache.
CELLS_AT_ONCE = 2**20
_ODD_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


def coded_cells(cells: Array) -> tuple[Array, Array]:
    """For an array of bytes, a code for each cell, and the distinct cells in order of appearance."""
    padded = cells.astype(f"S{-(-cells.itemsize // 8) * 8}")
    words = padded.view(np.uint64).reshape(len(cells), padded.itemsize // 8)
    earliest = _earliest_equal(words)
    is_first = earliest == np.arange(len(cells), dtype=np.int32)
    return (np.cumsum(is_first, dtype=np.int32) - 1).take(earliest), cells[is_first]


def _earliest_equal(words: Array, salt: int = 0) -> Array:
    """The earliest row in each slot of a hash table settles all that equal it; the others try again."""
    hashes = np.full(len(words), salt, np.uint64)
    for column in words.T:
        hashes ^= column
        hashes *= _ODD_MULTIPLIER
        hashes ^= hashes >> np.uint64(32)
    hashes *= _ODD_MULTIPLIER
    bits = len(words).bit_length() + 1
    slots = (hashes >> np.uint64(64 - bits)).view(np.int64)
    table = np.full(2**bits, len(words), np.int32)
    np.minimum.at(table, slots, np.arange(len(words), dtype=np.int32))
    earliest = table.take(slots)
    differs = np.zeros(len(words), bool)
    for column in words.T:
        differs |= column[earliest] != column
    if len(again := np.flatnonzero(differs)):
        earliest[again] = again[_earliest_equal(words[again], salt + 1)]
    return earliest


def joined(parts: Iterable[Array]) -> Iterator[Array]:
    """The parts in order, with neighbouring arrays of bytes joined up to ``CELLS_AT_ONCE``."""
    waiting: list[Array] = []
    size = 0
    for part in parts:
        is_bytes = part.dtype.kind == "S"
        if waiting and (not is_bytes or size >= CELLS_AT_ONCE):
            yield np.concatenate(waiting)
            waiting, size = [], 0
        if is_bytes:
            waiting.append(part)
            size += len(part)
        else:
            yield part
    if waiting:
        yield np.concatenate(waiting)


def are_plain(cells: Array) -> Array:
    """The mask of the cells that stand for just their text: ASCII, with no blank or mark at either end."""
    characters = cells.view(np.uint8).reshape(len(cells), cells.itemsize)
    last = characters[np.arange(len(cells)), np.strings.str_len(cells) - 1]
    is_plain = np.strings.isalnum(cells.astype("S1")) & (last > ord(" "))
    return is_plain & (characters < 128).all(axis=1) if characters.max(initial=0) >= 128 else is_plain
