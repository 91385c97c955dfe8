"""The fast path: a block of regular rows with integer ends, parsed by whole-array operations.

Anything out of the ordinary gives None, and the block then goes through the general reader, so the two never
disagree about a row.
"""

import numpy as np

from ..._types import Array
from ..options import WHITESPACE
from .grid import Numbers, Wanted

_PAD = 24  # room to read three words back from the first cell
_NEWLINE = ord("\n")
_ZEROS = np.uint64(0x3030303030303030)
#: For each length, the bytes of a word that belong to a cell that ends with the word.
_OWN_BYTES = np.array([2**64 - 2 ** (8 * (8 - length)) for length in range(9)], np.uint64)


def parse_block(block: bytes, separator: str, wanted: Wanted) -> tuple[Numbers, int] | None:
    """The rows of a block of whole lines, and the number of those lines."""
    if b'"' in block or b"#" in block or b"%" in block or b"{" in block or not separator.isascii():
        return None
    if b"\r" in block:
        block = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if numbers := _parse(block, separator, wanted):
        return numbers, len(numbers.pairs)
    tidy = block.replace(separator.encode() + b" ", separator.encode()).replace(b" \n", b"\n").lstrip(b"\n")
    while b"\n\n" in tidy:
        tidy = tidy.replace(b"\n\n", b"\n")
    if 0 < len(tidy) < len(block) and (numbers := _parse(tidy, separator, wanted)):
        return numbers, block.count(b"\n")
    return None


def _parse(block: bytes, separator: str, wanted: Wanted) -> Numbers | None:
    data = np.frombuffer(b"\n" * _PAD + block, np.uint8)
    cells = _cells(data, separator, wanted.width)
    if cells is None or (wanted.source and b"//" in block):
        return None
    starts, ends = cells
    places = [wanted.source, wanted.target]
    is_whole_row = places == list(range(wanted.width))
    values = _integers(data, *((bound if is_whole_row else bound[:, places]).ravel() for bound in cells))
    if values is None or (wanted.largest is not None and values.max() > wanted.largest):
        return None
    pairs = values.view(np.int64).reshape(-1, 2)
    if wanted.weight is None:
        return Numbers(pairs, None)
    weights = _floats(data, starts[:, wanted.weight], ends[:, wanted.weight])
    return None if weights is None else Numbers(pairs, weights)


def _cells(data: Array, separator: str, width: int) -> tuple[Array, Array] | None:
    """Where each cell starts and ends, as two (rows, width) arrays, if every line has that many cells."""
    newlines = data == _NEWLINE
    rows = int(np.count_nonzero(newlines)) - _PAD
    gaps = newlines | (data == ord(separator))
    if separator == WHITESPACE:
        gaps |= data == ord("\t")
    bounds = np.flatnonzero(gaps)[_PAD - 1 :]
    starts, ends = bounds[:-1] + 1, bounds[1:]
    if separator == WHITESPACE and np.any(gaps[_PAD:] & gaps[_PAD - 1 : -1]):
        filled = starts < ends
        starts, ends = starts[filled], ends[filled]
        if len(ends) != rows * width:
            return None
        line_ends = np.flatnonzero(newlines)[_PAD:]
        regular = np.all(ends[width - 1 :: width] <= line_ends) and np.all(
            line_ends[:-1] < starts[width::width]
        )
    else:
        regular = np.all(newlines.take(ends[width - 1 :: width])) & (len(ends) == rows * width)
    return (starts.reshape(rows, width), ends.reshape(rows, width)) if regular and rows else None


def _integers(data: Array, starts: Array, ends: Array) -> Array | None:
    """Read cells of up to 18 digits without a leading zero, eight digits to a machine word."""
    lengths = ends - starts
    longest = int(lengths.max())
    if lengths.min() < 1 or longest > 18 or np.any((data.take(starts) == ord("0")) & (lengths > 1)):
        return None
    # The word that starts at each byte. Copied, because numpy gathers unaligned words on a slow path.
    words = np.ndarray(len(data) - 7, "<u8", data, strides=(1,)).copy()
    values = None
    for done in range(0, longest, 8):
        digits = words.take(ends - (done + 8))
        digits ^= _ZEROS
        digits &= _OWN_BYTES.take(lengths - done, mode="clip")
        if digits.view(np.uint8).max() > 9:
            return None
        # Neighbouring digits join into pairs, pairs into fours, and fours into the number.
        for bits, mask in ((8, 0x00FF00FF00FF00FF), (16, 0x0000FFFF0000FFFF), (32, 0xFFFFFFFF)):
            digits *= np.uint64(1 + (10 ** (bits // 8) << bits))
            digits >>= np.uint64(bits)
            digits &= np.uint64(mask)
        values = digits if values is None else values + digits * np.uint64(10**done)
    return values


def _floats(data: Array, starts: Array, ends: Array) -> Array | None:
    longest = int((ends - starts).max())
    if not 0 < longest <= 32:
        return None
    places = starts[:, None] + np.arange(longest)
    characters = data.take(places, mode="clip")
    characters[places >= ends[:, None]] = 0
    try:
        with np.errstate(over="ignore"):
            values = characters.view(f"S{longest}").ravel().astype(np.float64)
    except ValueError:
        return None
    return None if np.isnan(values).any() else values
