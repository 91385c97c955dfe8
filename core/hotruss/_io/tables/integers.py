"""The fast path: a block of regular rows, whose ends are integers or bare names, parsed as whole arrays.

Anything out of the ordinary gives None, and the block then goes through the general reader, so the two never
disagree about a row.
"""

import re
from typing import NamedTuple

import numpy as np

from ..._types import Array
from ..options import WHITESPACE
from ..values import TOTAL
from .grid import Numbers, Wanted

_NEWLINE, _ZERO = b"\n0"
_ZEROS = np.uint64(0x3030303030303030)
_POWERS_OF_TEN = 10 ** np.arange(9, dtype=np.int64)
LONGEST_CELL = 64
#: Row n is the mask that keeps the first n bytes of a cell.
_FIRST_BYTES = np.tri(LONGEST_CELL + 1, LONGEST_CELL, -1, np.uint8) * np.uint8(255)
#: The UTF-8 of the spaces and invisible marks past ASCII, which the general reader trims or splits at.
_WIDE_BLANK = re.compile(
    rb"\xc2[\x85\xa0]|\xe1\x9a\x80|\xe2\x80[\x80-\x8b\xa8\xa9\xaf]|\xe2\x81\x9f|\xe3\x80\x80|\xef\xbb\xbf"
)


class _Column(NamedTuple):
    """Where the cells of one column are in a block."""

    starts: Array
    lengths: Array
    shortest: int
    longest: int


class _Cells(NamedTuple):
    """The places of the marks before and after each cell of a block, row after row."""

    before: Array
    after: Array
    width: int

    def column(self, place: int) -> _Column:
        starts = self.before[place :: self.width] + 1
        lengths = self.after[place :: self.width] - starts
        return _Column(starts, lengths, int(lengths.min()), int(lengths.max()))


def parse_block(block: bytes, separator: str, wanted: Wanted) -> tuple[Numbers, int] | None:
    """The rows of a block of whole lines, and the number of those lines."""
    if b'"' in block or b"#" in block or b"%" in block or b"{" in block or not separator.isascii():
        return None
    if b"\r" in block:
        block = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if wanted.has_names and not _holds_only_rows(block):
        return None
    if numbers := _parse(block, separator, wanted):
        return numbers, len(numbers.pairs)
    tidy = block.replace(separator.encode() + b" ", separator.encode()).replace(b" \n", b"\n").lstrip(b"\n")
    while b"\n\n" in tidy:
        tidy = tidy.replace(b"\n\n", b"\n")
    if 0 < len(tidy) < len(block) and (numbers := _parse(tidy, separator, wanted)):
        return numbers, block.count(b"\n")
    return None


def _holds_only_rows(block: bytes) -> bool:
    """Integer ends rule out comments, odd blanks and a last row of totals. Names do not."""
    data = np.frombuffer(block, np.uint8)
    tabs = np.count_nonzero(data == ord("\t")) if b"\t" in block else 0
    if np.count_nonzero(data < ord(" ")) > tabs + np.count_nonzero(data == _NEWLINE):
        return False
    if not block.isascii() and _WIDE_BLANK.search(block):
        return False
    if (b"/" in block and b"//" in block) or b"`" in block or (b"=" in block and b"sep=" in block.lower()):
        return False
    end = len(block) - 1 if block[-2:].strip() else len(block.rstrip())  # mostly, no copy is needed
    return not TOTAL.search(block[block.rfind(b"\n", 0, end) + 1 :].decode(errors="replace"))


def _parse(block: bytes, separator: str, wanted: Wanted) -> Numbers | None:
    # A line end before the first cell, and room to read a longest cell, in whole words, from the last.
    data = np.frombuffer(b"".join([b"\n", block, bytes(LONGEST_CELL + 15 - len(block) % 8)]), np.uint8)
    cells = _cells(data, separator, wanted.width)
    if cells is None or (wanted.source and b"//" in block):
        return None
    ends = [cells.column(wanted.source), cells.column(wanted.target)]
    pairs = _names(data, ends, wanted.heading) if wanted.has_names else _ids(data, ends)
    if pairs is None or (wanted.largest is not None and pairs.max() > wanted.largest):
        return None
    columns = []
    for place in [*wanted.others, *([] if wanted.weight is None else [wanted.weight])]:
        if (column := cells.column(place)).longest > LONGEST_CELL:
            return None
        columns.append(_values(data, column))
    if wanted.weight is None:
        return Numbers(pairs, None, columns)
    weights = floats(columns.pop())
    if weights is None or np.isnan(weights).any():
        return None
    return Numbers(pairs, weights, columns)


def _ids(data: Array, ends: list[_Column]) -> Array | None:
    sources, targets = (_integers(data, column) for column in ends)
    if sources is None or targets is None:
        return None
    fits = max(column.longest for column in ends) <= 9
    return np.stack([sources, targets], axis=1, dtype=np.int32 if fits else np.int64)


def _names(data: Array, ends: list[_Column], heading: str) -> Array | None:
    """The bytes of the ends, if none is empty, has a blank at either end, or repeats the header."""
    for starts, lengths, shortest, longest in ends:
        if shortest < 1 or longest > LONGEST_CELL:
            return None
        if min(data.take(starts).min(), data.take(starts + (lengths - 1)).min()) <= ord(" "):
            return None
    size = -(-max(column.longest for column in ends) // 8) * 8  # whole words, which coding needs
    sources, targets = (_texts(data, column, size) for column in ends)
    title = heading.encode(errors="replace")
    if np.any(sources.compress(ends[0].lengths == len(title)) == title):
        return None
    return np.stack([sources, targets], axis=1)


def _values(data: Array, column: _Column) -> Array:
    """Integers where all cells are, and would stay exact beside floats. Otherwise their bytes."""
    first = data[column.starts[0] :][: column.lengths[0]].tobytes()
    values = _integers(data, column) if column.longest <= 15 and first.isdigit() else None
    if values is None:
        return _texts(data, column, 8 if 4 < column.longest < 8 else max(1, column.longest))
    return values.astype(np.min_scalar_type(-1 - int(values.max())))  # they are kept until the file ends


def _cells(data: Array, separator: str, width: int) -> _Cells | None:
    """Where the cells are, if every line has that many."""
    newlines = data == _NEWLINE
    rows = int(np.count_nonzero(newlines)) - 1
    gaps = data == ord(separator)
    gaps |= newlines
    if separator == WHITESPACE:
        gaps |= data == ord("\t")
    bounds = np.flatnonzero(gaps)
    before, after = bounds[:-1], bounds[1:]
    if separator == WHITESPACE and np.any(gaps[1:] & gaps[:-1]):
        filled = after - before > 1
        before, after = before[filled], after[filled]
        if len(after) != rows * width:
            return None
        line_ends = np.flatnonzero(newlines)[1:]
        regular = np.all(after[width - 1 :: width] <= line_ends) and np.all(
            line_ends[:-1] <= before[width::width]
        )
    else:
        regular = np.all(newlines.take(after[width - 1 :: width])) & (len(after) == rows * width)
    return _Cells(before, after, width) if regular and rows else None


def _integers(data: Array, column: _Column) -> Array | None:
    """Read cells of up to 18 digits without a leading zero, eight digits to a machine word."""
    starts, lengths, shortest, longest = column
    if shortest < 1 or longest > 18:
        return None
    if longest == 1:
        digits = data.take(starts) ^ _ZERO
        return digits if digits.max() <= 9 else None
    if shortest == longest:  # one length stands for all
        lengths = lengths[:1]
    values = None
    for done in range(0, longest, 8):
        digits = _words(data, starts + done if done else starts)
        if not done and np.any((digits.astype(np.uint8) == _ZERO) & (lengths > 1)):
            return None
        count = lengths if longest <= 8 else np.clip(lengths - done, 0, 8)
        digits ^= _ZEROS
        digits <<= (64 - 8 * count).view(np.uint64)  # what follows the cell goes, and zeros lead
        if digits.view(np.uint8).max() > 9:
            return None
        # Neighbouring digits join into pairs, pairs into fours, and fours into the number.
        for size in (1, 2, 4):
            lanes = digits.view(f"<u{2 * size}")
            lanes *= 1 + (10**size << 8 * size)
            lanes >>= 8 * size
        number = digits.view(np.int64)
        values = number if values is None else values * _POWERS_OF_TEN.take(count) + number
    return values


def _words(data: Array, starts: Array) -> Array:
    """The eight bytes from each start, out of two aligned words, since numpy gathers others slowly."""
    aligned, places = data.view("<u8"), starts >> 3
    low, high = aligned.take(places), aligned[1:].take(places)
    bits = np.bitwise_and(starts, 7, out=places).view(np.uint64)
    bits <<= 3
    low >>= bits
    high <<= np.subtract(64, bits, out=bits)
    low |= high
    return low


def _texts(data: Array, column: _Column, size: int) -> Array:
    """The bytes of each cell, padded to a size. That of a machine word is the quickest."""
    starts, lengths, shortest, _ = column
    if size == 8:
        texts = _words(data, starts).view("S8")
    else:
        texts = np.ndarray(len(data) - size, f"S{size}", data, strides=(1,))[starts]
    if shortest < size:
        characters = texts.view(np.uint8)
        characters &= _FIRST_BYTES[:, :size].take(lengths, axis=0).ravel()
    return texts


def floats(texts: Array) -> Array | None:
    try:
        with np.errstate(over="ignore"):
            return texts.astype(np.float64)
    except ValueError:
        return None
