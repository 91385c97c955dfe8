"""Dates and times as counts of microseconds, and the notation that a column writes them in."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np

from .._graph_parts.texts import BytesColumn, PackedColumn
from .._types import Array
from .fixed_dates import fixed_moments

SECOND = 10**6
MINUTE, HOUR, DAY = 60 * SECOND, 3600 * SECOND, 86_400 * SECOND
#: What numpy and pandas count a missing date as.
NO_DATE = np.iinfo(np.int64).min

_EPOCH = datetime(1970, 1, 1)
_ISO_DAY = "%Y-%m-%d"
# Of notations that both fit a column, the earlier is taken.
_DAYS = (
    *(_ISO_DAY, "%Y/%m/%d", "%Y.%m.%d", "%Y-%m"),
    *("%d.%m.%Y", "%m/%d/%Y", "%d/%m/%Y", "%d-%m-%Y", "%m-%d-%Y", "%m/%d/%y", "%d/%m/%y"),
    *("%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%d-%b-%y", "%b %d, %Y", "%B %d, %Y", "%b %Y", "%B %Y"),
    "%a, %d %b %Y",
)
_CLOCKS = ("%H:%M", "%H:%M:%S", "%H:%M:%S.%f", "%I:%M %p", "%I:%M:%S %p")
_ZONE = re.compile(r"(?:(?<=:\d\d)|(?<=\.\d{3})|(?<=\.\d{6})|(?<=\.\d{9})) ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)$")
_SAMPLE = 200

Texts = Sequence[str] | Array | PackedColumn


@dataclass(frozen=True)
class Notation:
    """``day`` and ``clock`` are formats of strftime. Either may be empty, for times of day or whole days."""

    day: str = _ISO_DAY
    joint: str = " "
    clock: str = ""
    #: Times are counted on the clock that is this many microseconds ahead of UTC.
    offset: int = 0
    #: What was assumed in reading the column, to follow its name.
    remark: str = ""

    @property
    def format(self) -> str:
        return self.joint.join(filter(None, [self.day, self.clock]))

    def spell(self, moment: int, *, with_clock: bool = False) -> str:
        """The shortest text whose period starts at this moment."""
        clock = self.clock if "%p" in self.clock else "%H:%M"
        if moment % SECOND:
            clock = "%H:%M:%S.%f"
        elif moment % MINUTE:
            clock = "%I:%M:%S %p" if "%p" in clock else "%H:%M:%S"
        elif self.day and not moment % DAY and not with_clock:
            clock = ""
        time = _EPOCH + timedelta(microseconds=moment)
        is_too_coarse = self.day and "%d" not in self.day and (time.day > 1 or clock)
        day = _ISO_DAY if is_too_coarse else self.day
        # strftime does not pad early years on every system.
        return time.strftime(replace(self, day=day.replace("%Y", f"{time.year:04}"), clock=clock).format)

    def period(self, text: str) -> tuple[int, int] | None:
        """The first and last microsecond of the year, month, day, minute or second that a text names."""
        text, shift = text.strip(), 0
        if zone := _ZONE.search(text):
            text, shift = text[: zone.start()], self.offset - _offset(zone[1])
        for format in self._formats_of_bounds():
            with suppress(ValueError):
                start = np.datetime64(_parsed(text, format), "us")
                stop = start.astype(f"M8[{_precision(format)}]") + 1
                return _count(start) + shift, _count(stop) + shift - 1
        return None

    def _formats_of_bounds(self) -> list[str]:
        if not self.day:
            return list(_CLOCKS)
        days = dict.fromkeys([self.day, _ISO_DAY])
        return [
            *days,
            *(day + joint + clock for day in days for joint in " T" for clock in _CLOCKS),
            "%Y-%m",
            "%Y",
        ]


def _parsed(text: str, format: str) -> datetime:
    """A time of day falls on the first day of the count."""
    time = datetime.strptime(text, format)
    return time if "%y" in format.lower() else datetime.combine(_EPOCH, time.time())


def _precision(format: str) -> str:
    units = {"%f": "us", "%S": "s", "%M": "m", "%d": "D", "%m": "M", "%b": "M", "%B": "M"}
    return next((unit for field, unit in units.items() if field in format), "Y")


def _count(moment: np.datetime64) -> int:
    return int(moment.astype("M8[us]").astype(np.int64))


def _offset(zone: str) -> int:
    digits = zone[1:].replace(":", "").ljust(4, "0")
    if not digits.isdigit():
        return 0
    return (int(digits[:2]) * HOUR + int(digits[2:]) * MINUTE) * (-1 if zone[0] == "-" else 1)


def read_dates(texts: Texts) -> tuple[Array, Notation] | None:
    """The moment of each text and their notation, or None unless all of them are dates or times."""
    sample = texts[:: len(texts) // _SAMPLE + 1]
    if not len(sample) or not all(len(text) < 50 and re.search(r"\d", text) for text in sample):
        return None
    shifts: Array | int = 0
    zone = Notation()
    if any(map(_ZONE.search, sample)):
        texts, shifts, zone = _without_zones(texts)
    for notation in _notations_of(texts[0]):
        moments = _moments(texts, notation)
        if moments is not None:
            remark = " ".join(filter(None, [_doubt(texts, notation, moments), zone.remark]))
            moments += shifts
            return moments, replace(notation, offset=zone.offset, remark=remark)
    return None


def _without_zones(texts: Texts) -> tuple[list[str], Array | int, Notation]:
    """Times of one zone stay on its clock. Those of several are shifted to UTC."""
    first = _ZONE.search(texts[0])
    if first and all(text.endswith(first[0]) for text in texts):  # the usual case, and ten times as quick
        return [text.removesuffix(first[0]) for text in texts], 0, Notation(offset=_offset(first[1]))
    parts = [_ZONE.split(text) for text in texts]
    zones = [part[1] if len(part) > 1 else "Z" for part in parts]
    offsets = {zone: _offset(zone) for zone in set(zones)}
    bare = [part[0] for part in parts]
    if len(set(offsets.values())) == 1:
        return bare, 0, Notation(offset=offsets[zones[0]])
    return bare, -np.array([offsets[zone] for zone in zones]), Notation(remark="is counted in UTC.")


def _notations_of(text: str) -> list[Notation]:
    every = [Notation(day) for day in _DAYS] + [Notation("", "", clock) for clock in _CLOCKS]
    every += [Notation(day, joint, clock) for day in _DAYS for joint in " T" for clock in _CLOCKS]
    fitting = []
    for notation in every:
        # strptime compiles each format anew, so those whose marks the text lacks are passed over.
        if not set(re.sub(r"%.| ", "", notation.format).lower()) <= set(text.lower()):
            continue
        with suppress(ValueError):
            datetime.strptime(re.sub(r"(?<=\.\d{6})\d+$", "", text), notation.format)
            fitting.append(notation)
    return fitting


def _moments(texts: Texts, notation: Notation) -> Array | None:
    """A column may give some of its values to the day, and others to the minute or the second."""
    cells = texts.items if isinstance(texts, BytesColumn) else np.asarray(texts, object)
    if (moments := fixed_moments(cells, notation.format)) is not None:
        return moments

    import pandas as pd

    column = np.asarray(texts, object)
    formats = [notation.format, *(replace(notation, clock=clock).format for clock in ("", *_CLOCKS))]
    moments, left = np.full(len(texts), NO_DATE), np.arange(len(texts))
    for format in dict.fromkeys(filter(None, formats)):
        read = pd.to_datetime(
            pd.Index(column, object, copy=False), format=format, errors="coerce", cache=False
        )
        moments[left] = found = np.asarray(read).astype("M8[us]").view(np.int64)
        left, column = left[found == NO_DATE], column[found == NO_DATE]
        if not len(left):
            return moments if notation.day else moments % DAY
    return None


def _doubt(texts: Texts, notation: Notation, moments: Array) -> str:
    """Says so where no value tells whether the day or the month comes first."""
    if not notation.day.startswith(("%m/%d", "%d-%m")):
        return ""
    days = moments.view("M8[us]").astype("M8[D]")
    if (days - days.astype("M8[M]")).astype(int).max() >= 12:
        return ""
    order = "month" if notation.day.startswith("%m") else "day"
    return f"was read with the {order} first, as in {texts[0]} for {days[0]}."
