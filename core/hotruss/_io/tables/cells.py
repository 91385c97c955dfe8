"""Cells as arrays of bytes. A log repeats few texts many times, so only the distinct ones become strings."""

from collections.abc import Iterable, Iterator

import numpy as np

from ..._types import Array

#: How many cells are coded together. More would share more, but leave the processor's cache.
CELLS_AT_ONCE = 2**20
#: How many cells are worked on in one step, so that its temporaries stay in the cache.
_SLICE = 2**14
_ODD_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_IS_ALPHANUMERIC = np.array([bytes([byte]).isalnum() for byte in range(256)])


def coded_cells(cells: Array) -> tuple[Array, Array]:
    """For an array of bytes, a code for each cell, and the distinct cells in order of appearance."""
    padded = np.ascontiguousarray(cells, f"S{-(-cells.itemsize // 8) * 8}")
    words = padded.view(np.uint64).reshape(len(cells), padded.itemsize // 8)
    earliest = _earliest_equal(words)
    firsts = np.flatnonzero(earliest == np.arange(len(cells), dtype=np.int32))
    codes = np.empty(len(cells), np.int32)
    codes[firsts] = np.arange(len(firsts), dtype=np.int32)
    for part in _slices(len(cells)):
        codes[part] = codes.take(earliest[part])
    return codes, cells.take(firsts)


def _slices(length: int) -> Iterator[slice]:
    return (slice(start, min(start + _SLICE, length)) for start in range(0, length, _SLICE))


def _earliest_equal(words: Array, salt: int = 0) -> Array:
    """The earliest row in each slot of a hash table settles all that equal it; the others try again."""
    bits = len(words).bit_length()
    table = np.full(2**bits, len(words), np.int32)
    earliest, differs = np.empty(len(words), np.int32), np.zeros(len(words), bool)
    for part in _slices(len(words)):
        slots = (_hashes(words[part], salt) >> np.uint64(64 - bits)).view(np.int64)
        np.minimum.at(table, slots, np.arange(part.start, part.stop, dtype=np.int32))
        earliest[part] = table.take(slots)
        for column in (words.take(earliest[part], axis=0) != words[part]).T:
            differs[part] |= column
    if len(again := np.flatnonzero(differs)):
        earliest[again] = again[_earliest_equal(words.take(again, axis=0), salt + 1)]
    return earliest


def _hashes(words: Array, salt: int) -> Array:
    hashes = np.full(len(words), salt, np.uint64)
    for column in words.T:
        hashes ^= column
        hashes *= _ODD_MULTIPLIER
        hashes ^= hashes >> np.uint64(32)
    hashes *= _ODD_MULTIPLIER
    return hashes


def decoded(cells: Array) -> list[str]:
    """The text of each cell. To split one long text is quicker than to decode many short ones."""
    lines = np.full((len(cells), cells.itemsize + 1), ord("\n"), np.uint8)
    lines[:, :-1] = cells.view(np.uint8).reshape(len(cells), cells.itemsize)
    if lines.all():  # no cell is padded
        texts = lines.tobytes().decode().split("\n")
        if len(texts) == len(cells) + 1:
            texts.pop()
            return texts
    return list(map(bytes.decode, cells.tolist()))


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
    return (part[piece] for part in parts for piece in _slices(len(part)))


def are_plain(cells: Array) -> Array:
    """The mask of the cells that stand for just their text: ASCII, with no blank or mark at either end."""
    characters = cells.view(np.uint8).reshape(len(cells), cells.itemsize)
    last = characters[:, -1]
    if not last.all():
        last = characters[np.arange(len(cells)), np.strings.str_len(cells) - 1]
    is_plain = _IS_ALPHANUMERIC.take(characters[:, 0]) & (last > ord(" "))
    return is_plain & (characters < 128).all(axis=1) if characters.max(initial=0) >= 128 else is_plain
