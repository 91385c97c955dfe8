"""Cells as arrays of bytes. A log repeats few texts many times, so only the distinct ones become strings."""

from collections.abc import Callable, Iterable, Iterator
from functools import reduce

import numpy as np

from ..._types import Array

#: How many cells are coded together. More would share more, but leave the processor's cache.
CELLS_AT_ONCE = 2**18
#: How many cells are worked on in one step, so that its temporaries stay in the cache.
_SLICE = 2**15
#: A codebook has this many slots for each cell, so that few share one, but no more than so many bytes.
_SLOTS_PER_CELL, _MOST_BYTES = 16, 2**25
_LEAST_CELLS = 256
_ODD_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_IS_ALPHANUMERIC = np.array([bytes([byte]).isalnum() for byte in range(256)])


class Codebook:
    """Codes arrays of bytes, and remembers most cells, so that ``encode`` seldom sees one a second time.

    ``encode`` is given distinct cells in order of appearance, and returns distinct codes that count from 0.
    """

    def __init__(self, encode: Callable[[Array], Array]) -> None:
        self._encode = encode
        self._count = _LEAST_CELLS
        #: A hash table with one cell in each slot, and that cell's code.
        self._words, self._codes = np.empty((0, 1), np.uint64), np.empty(0, np.int32)

    def codes(self, cells: Array) -> Array:
        words = _as_words(cells, self._words.shape[1])
        codes, is_new = np.empty(len(cells), np.int32), np.ones(len(cells), bool)
        if len(self._codes) and words.shape[1] == self._words.shape[1]:
            for part in _slices(len(cells)):
                slots = _slots(words[part], len(self._codes))
                self._codes.take(slots, out=codes[part], mode="clip")
                is_new[part] = _differ(self._words.take(slots, axis=0), words[part])
        if len(new := np.flatnonzero(is_new)):
            places, distinct = coded_cells(cells.take(new))
            found = self._encode(distinct)
            codes[new] = found.take(places)
            self._remember(_as_words(distinct, words.shape[1]), found)
        return codes

    def _remember(self, words: Array, codes: Array) -> None:
        self._count, width = max(self._count, int(codes.max()) + 1), words.shape[1]
        size = 1 << (min(_SLOTS_PER_CELL * self._count, _MOST_BYTES // (8 * width)) - 1).bit_length()
        if size > len(self._codes) or width > self._words.shape[1]:
            self._words = np.full((size, width), ~np.uint64(0))  # no UTF-8 has these bytes
            self._codes = np.empty(size, np.int32)
        slots = _slots(words, len(self._codes))
        self._codes[slots] = codes
        settled = np.flatnonzero(self._codes.take(slots) == codes)  # one of those that share a slot
        self._words[slots.take(settled)] = words.take(settled, axis=0)


def coded_cells(cells: Array) -> tuple[Array, Array]:
    """For an array of bytes, a code for each cell, and the distinct cells in order of appearance."""
    earliest = _earliest_equal(_as_words(cells))
    firsts = np.flatnonzero(earliest == np.arange(len(cells), dtype=np.int32))
    codes = np.empty(len(cells), np.int32)
    codes[firsts] = np.arange(len(firsts), dtype=np.int32)
    for part in _slices(len(cells)):
        codes[part] = codes.take(earliest[part])
    return codes, cells.take(firsts)


def _as_words(cells: Array, least: int = 1) -> Array:
    """A row of at least so many machine words for each cell."""
    width = max(least, -(-cells.itemsize // 8))
    return np.ascontiguousarray(cells, f"S{8 * width}").view(np.uint64).reshape(len(cells), width)


def _slices(length: int) -> Iterator[slice]:
    return (slice(start, min(start + _SLICE, length)) for start in range(0, length, _SLICE))


def _earliest_equal(words: Array, salt: int = 0) -> Array:
    """The earliest row in each slot of a hash table settles all that equal it; the others try again."""
    table = np.full(2 ** len(words).bit_length(), len(words), np.int32)
    earliest, differs = np.empty(len(words), np.int32), np.empty(len(words), bool)
    for part in _slices(len(words)):
        slots = _slots(words[part], len(table), salt)
        np.minimum.at(table, slots, np.arange(part.start, part.stop, dtype=np.int32))
        earliest[part] = table.take(slots)
        differs[part] = _differ(words.take(earliest[part], axis=0), words[part])
    if len(again := np.flatnonzero(differs)):
        earliest[again] = again[_earliest_equal(words.take(again, axis=0), salt + 1)]
    return earliest


def _differ(words: Array, others: Array) -> Array:
    return reduce(np.logical_or, (words != others).T)


def _slots(words: Array, size: int, salt: int = 0) -> Array:
    """The place of each row in a hash table whose size is a power of two."""
    hashes = np.full(len(words), salt, np.uint64)
    for column in words.T:
        hashes ^= column
        hashes *= _ODD_MULTIPLIER
        hashes ^= hashes >> np.uint64(32)
    hashes *= _ODD_MULTIPLIER
    hashes >>= np.uint64(65 - size.bit_length())
    return hashes.view(np.int64)


def joined(parts: Iterable[Array], enough: int = CELLS_AT_ONCE) -> Iterator[Array]:
    """The parts in order, with neighbouring arrays of bytes joined until they have ``enough`` cells."""
    waiting: list[Array] = []
    size = 0
    for part in parts:
        is_bytes = part.dtype.kind == "S"
        if waiting and (not is_bytes or size >= enough):
            yield np.concatenate(waiting)
            waiting, size = [], 0
        if is_bytes:
            waiting.append(part)
            size += len(part)
        else:
            yield part
    if waiting:
        yield np.concatenate(waiting)


def sliced(parts: Iterable[Array]) -> Iterator[Array]:
    """The parts in order, cut to a size that stays in the cache."""
    return (part[chunk] for part in parts for chunk in _slices(len(part)))


def are_plain(cells: Array) -> Array:
    """The mask of the cells that stand for just their text: ASCII, with no blank or mark at either end."""
    characters = cells.view(np.uint8).reshape(len(cells), cells.itemsize)
    last = characters[:, -1]
    if not last.all():
        last = characters[np.arange(len(cells)), np.strings.str_len(cells) - 1]
    is_plain = _IS_ALPHANUMERIC.take(characters[:, 0]) & (last > ord(" "))
    return is_plain & (characters < 128).all(axis=1) if characters.max(initial=0) >= 128 else is_plain
