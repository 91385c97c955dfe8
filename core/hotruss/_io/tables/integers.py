"""The fast path: a block of regular rows, whose ends are integers or bare names, parsed as whole arrays.

Anything out of the ordinary gives None, and the block then goes through the general reader, so the two never
disagree about a row.
"""

import re

import numpy as np

from ..._types import Array
from ..options import WHITESPACE
from ..values import TOTAL
from .grid import Numbers, Wanted

_NEWLINE, _ZERO = b"\n0"
_ZEROS = np.uint64(0x3030303030303030)
LONGEST_CELL = 64
#: Row n is the mask that keeps the first n bytes of a cell.
_FIRST_BYTES = np.tri(LONGEST_CELL + 1, LONGEST_CELL, -1, np.uint8) * np.uint8(255)
#: The UTF-8 of the spaces and invisible marks past ASCII, which the general reader trims or splits at.
_WIDE_BLANK = re.compile(
    rb"\xc2[\x85\xa0]|\xe1\x9a\x80|\xe2\x80[\x80-\x8b\xa8\xa9\xaf]|\xe2\x81\x9f|\xe3\x80\x80|\xef\xbb\xbf"
)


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
    filled = block.rstrip()
    return not TOTAL.search(filled[filled.rfind(b"\n") + 1 :].decode(errors="replace"))


def _parse(block: bytes, separator: str, wanted: Wanted) -> Numbers | None:
    # A line end before the first cell, and room to read a longest cell, in whole words, from the last.
    data = np.frombuffer(b"".join([b"\n", block, bytes(LONGEST_CELL + 15 - len(block) % 8)]), np.uint8)
    cells = _cells(data, separator, wanted.width)
    if cells is None or (wanted.source and b"//" in block):
        return None
    starts, lengths = cells
    places = [wanted.source, wanted.target]
    is_whole_row = places == list(range(wanted.width))
    ends = ((part if is_whole_row else part.take(places, axis=1)).ravel() for part in cells)
    values = _names(data, *ends, heading=wanted.heading) if wanted.has_names else _integers(data, *ends)
    if values is None or (wanted.largest is not None and values.max() > wanted.largest):
        return None
    places = [*wanted.others, *([] if wanted.weight is None else [wanted.weight])]
    if places and lengths[:, places].max() > LONGEST_CELL:
        return None
    columns = [_column(data, starts[:, place], lengths[:, place]) for place in places]
    if wanted.weight is None:
        return Numbers(values.reshape(-1, 2), None, columns)
    weights = floats(columns.pop())
    if weights is None or np.isnan(weights).any():
        return None
    return Numbers(values.reshape(-1, 2), weights, columns)


def _names(data: Array, starts: Array, lengths: Array, *, heading: str) -> Array | None:
    """The bytes of alternating ends, if none is empty, has a blank at either end, or repeats the header."""
    if lengths.min() < 1 or lengths.max() > LONGEST_CELL:
        return None
    if min(data.take(starts).min(), data.take(starts + lengths - 1).min()) <= ord(" "):
        return None
    names, title = _texts(data, starts, lengths, whole_words=True), heading.encode(errors="replace")
    could_be_title = names[::2].compress(lengths[::2] == len(title))
    return None if np.any(could_be_title == title) else names


def _column(data: Array, starts: Array, lengths: Array) -> Array:
    """Integers where all cells are, and would stay exact beside floats. Otherwise their bytes."""
    starts, lengths = np.ascontiguousarray(starts), np.ascontiguousarray(lengths)
    could_be = lengths.max() <= 15 and data[starts[0] : starts[0] + lengths[0]].tobytes().isdigit()
    values = _integers(data, starts, lengths) if could_be else None
    return _texts(data, starts, lengths) if values is None else values.astype(np.int64, copy=False)


def _cells(data: Array, separator: str, width: int) -> tuple[Array, Array] | None:
    """The start and length of each cell, as two (rows, width) arrays, if every line has that many cells."""
    newlines = data == _NEWLINE
    rows = int(np.count_nonzero(newlines)) - 1
    gaps = data == ord(separator)
    gaps |= newlines
    if separator == WHITESPACE:
        gaps |= data == ord("\t")
    bounds = np.flatnonzero(gaps)
    starts, ends = bounds[:-1] + 1, bounds[1:]
    if separator == WHITESPACE and np.any(gaps[1:] & gaps[:-1]):
        filled = starts < ends
        starts, ends = starts[filled], ends[filled]
        if len(ends) != rows * width:
            return None
        line_ends = np.flatnonzero(newlines)[1:]
        regular = np.all(ends[width - 1 :: width] <= line_ends) and np.all(
            line_ends[:-1] < starts[width::width]
        )
    else:
        regular = np.all(newlines.take(ends[width - 1 :: width])) & (len(ends) == rows * width)
    return (starts.reshape(rows, width), (ends - starts).reshape(rows, width)) if regular and rows else None


def _integers(data: Array, starts: Array, lengths: Array) -> Array | None:
    """Read cells of up to 18 digits without a leading zero, eight digits to a machine word."""
    longest = int(lengths.max())
    if lengths.min() < 1 or longest > 18:
        return None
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
        values = digits.view(np.int64) if values is None else values * 10**count + digits.view(np.int64)
    return values if values is None or longest > 9 else values.astype(np.int32)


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


def _texts(data: Array, starts: Array, lengths: Array, *, whole_words: bool = False) -> Array:
    """The bytes of each cell. Padding to ``whole_words`` spares a copy of those that are soon coded."""
    longest = max(1, int(lengths.max()))
    size = -(-longest // 8) * 8 if whole_words else longest
    texts = np.ndarray(len(data) - size, f"S{size}", data, strides=(1,))[starts]
    if lengths.min() < size:
        characters = texts.view(np.uint8)
        characters &= _FIRST_BYTES[:, :size].take(lengths, axis=0).ravel()
    return texts


def floats(texts: Array) -> Array | None:
    try:
        with np.errstate(over="ignore"):
            return texts.astype(np.float64)
    except ValueError:
        return None
