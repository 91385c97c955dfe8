"""A compiled parser for the commonest large file: two plain integers a line, and nothing else."""

import numpy as np

from ..._compilation import bare_kernel
from ..._types import Array
from ..options import WHITESPACE
from .grid import Numbers, Wanted

_ZERO, _NEWLINE, _RETURN = b"0\n\r"
_MOST_DIGITS = 9  # always fit an int32


def parse_pairs(block: bytes, separator: str, wanted: Wanted) -> tuple[Numbers, int] | None:
    """What ``integers.parse_block`` gives for such a block of whole lines, and None for any other."""
    if (wanted.width, wanted.source, wanted.target, wanted.weight) != (2, 0, 1, None):
        return None
    ends = np.empty(len(block) // 2 + 1, np.int32)
    mark = "\t" if separator == WHITESPACE and b"\t" in block else separator
    count = _parse(np.frombuffer(block, np.uint8), ord(mark), ends) if mark.isascii() else 0
    if count == 0 or (wanted.largest is not None and ends[:count].max() > wanted.largest):
        return None
    return Numbers(ends[:count].reshape(-1, 2), None), count // 2


@bare_kernel
def _parse(data: Array, separator: int, ends: Array) -> int:
    """Fill ``ends`` and return their count, or 0 at the first thing out of the ordinary."""
    count = value = digits = 0
    for place in range(len(data)):
        byte = data[place]
        if _ZERO <= byte <= _ZERO + 9:
            if digits == _MOST_DIGITS or (digits and value == 0):  # 007 is a name
                return 0
            value, digits = 10 * value + byte - _ZERO, digits + 1
        elif digits and byte == (_NEWLINE if count & 1 else separator):
            ends[count] = value
            count, value, digits = count + 1, 0, 0
        elif not (byte == _RETURN and place + 1 < len(data) and data[place + 1] == _NEWLINE):
            return 0
    return 0 if digits or count & 1 else count
