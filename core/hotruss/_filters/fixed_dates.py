"""The fast path for dates: texts of one length, with all their digits written, read as whole arrays.

Anything out of the ordinary gives None, and pandas then reads the column, so the two never disagree.
"""

import re

import numpy as np

from .._types import Array

#: The digits, and the least and greatest value, of each field. The years are those that any pandas can hold.
_FIELDS = {
    "%Y": (4, 1678, 2261),
    "%m": (2, 1, 12),
    "%d": (2, 1, 31),
    "%H": (2, 0, 23),
    "%M": (2, 0, 59),
    "%S": (2, 0, 59),
}
_FORMAT = re.compile(r"(%Y.%m.%d|%d.%m.%Y|%m.%d.%Y)([ T]%H:%M(:%S)?)?")
#: How many texts are read in one step, so that they stay in the cache.
_SLICE = 2**13
_FIRST_YEAR, _LAST_YEAR = _FIELDS["%Y"][1:]
#: For each month of those years and the next one, its first day as days since 1970.
_MONTH_STARTS = (
    np.arange(f"{_FIRST_YEAR}-01", f"{_LAST_YEAR + 1}-02", dtype="M8[M]").astype("M8[D]").view(np.int64)
)


def fixed_moments(texts: Array, format: str) -> Array | None:
    """Microseconds since 1970, if every text has just the format's digits and marks, and is a valid date."""
    if not _FORMAT.fullmatch(format):
        return None
    moments = np.empty(len(texts), np.int64)
    for start in range(0, len(texts), _SLICE):
        fields = _fields(texts[start : start + _SLICE], format)
        if fields is None:
            return None
        months = (fields["%Y"] - _FIRST_YEAR) * 12 + fields["%m"] - 1
        days = _MONTH_STARTS.take(months) + (fields["%d"] - 1)
        if np.any(days >= _MONTH_STARTS[1:].take(months)):
            return None
        seconds = (fields.get("%H", 0) * 60 + fields.get("%M", 0)) * 60 + fields.get("%S", 0)
        moments[start : start + _SLICE] = (days * 86_400 + seconds) * 10**6
    return moments


def _characters(texts: Array, width: int) -> Array | None:
    """A row of bytes for each text, if all have this many. The texts are strings, or their UTF-8."""
    if texts.dtype.kind == "S":
        rows, end = texts.view(np.uint8).reshape(len(texts), -1), 0
    else:
        lines, end = ("\n".join(texts.tolist()) + "\n").encode("ascii", "replace"), ord("\n")
        if len(lines) != len(texts) * (width + 1):
            return None
        rows = np.frombuffer(lines, np.uint8).reshape(len(texts), -1)
    return rows[:, :width] if rows.shape[1] >= width and np.all(rows[:, width:] == end) else None


def _fields(texts: Array, format: str) -> dict[str, Array] | None:
    """Each field's numbers."""
    tokens = re.findall(r"%.|.", format, re.DOTALL)
    characters = _characters(texts, sum(_FIELDS[token][0] if token in _FIELDS else 1 for token in tokens))
    if characters is None:
        return None
    columns = iter(characters.T.copy())
    fields = {}
    for token in tokens:
        if token not in _FIELDS:
            if np.any(next(columns) != ord(token)):
                return None
            continue
        count, least, greatest = _FIELDS[token]
        numbers = np.zeros(len(texts), np.int32)
        for _ in range(count):
            digits = next(columns) - np.uint8(ord("0"))
            if digits.max() > 9:
                return None
            numbers = numbers * 10 + digits
        if numbers.min() < least or numbers.max() > greatest:
            return None
        fields[token] = numbers
    return fields
