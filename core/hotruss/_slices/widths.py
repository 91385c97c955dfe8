"""The width of a window: as the user gives it, or as suits the values."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import NamedTuple

from .._errors import HotrussError
from .._filters.attributes import read_number
from .._filters.dates import DAY, HOUR, MINUTE, SECOND

#: In microseconds. Months and years follow the calendar, so theirs are only averages.
UNITS = {
    "second": SECOND,
    "minute": MINUTE,
    "hour": HOUR,
    "day": DAY,
    "week": 7 * DAY,
    "month": 2_629_746 * SECOND,
    "year": 31_556_952 * SECOND,
}
_SHORT_UNITS = {"s": "second", "sec": "second", "min": "minute", "h": "hour", "d": "day", "w": "week"}
_SHORT_UNITS |= {"mo": "month", "y": "year"}
_DURATION = re.compile(r"([1-9][0-9]{0,5})?\s*([a-z]+)")


class Duration(NamedTuple):
    times: int
    unit: str

    @property
    def length(self) -> int:
        return self.times * UNITS[self.unit]

    def __str__(self) -> str:
        return f"{self.times} {self.unit}{'s' * (self.times > 1)}"


ONE_DAY, ONE_WEEK = Duration(1, "day"), Duration(1, "week")
_ROUND_DURATIONS = (
    *(Duration(100, "year"), Duration(10, "year"), Duration(1, "year"), Duration(1, "month")),
    *(ONE_WEEK, ONE_DAY, Duration(6, "hour"), Duration(1, "hour")),
    *(Duration(10, "minute"), Duration(1, "minute"), Duration(10, "second"), Duration(1, "second")),
)


def read_width(width: object) -> Decimal | Duration:
    text = str(width).strip().lower()
    if (number := read_number(text)) is not None and number > 0:
        return Decimal(str(number))
    if written := _DURATION.fullmatch(text):
        unit = _SHORT_UNITS.get(written[2], written[2].removesuffix("s"))
        if unit in UNITS:
            return Duration(int(written[1] or 1), unit)
    raise HotrussError(
        f"The width {width!r:.60} is not understood. Give a number above 0, or a duration such as "
        "30min, 6h, day, 2 weeks, month or 10 years."
    )


def round_duration(span: int) -> Duration:
    """The longest that gives about three windows or more."""
    return next((each for each in _ROUND_DURATIONS if span >= 2.5 * each.length), _ROUND_DURATIONS[-1])


def round_width(span: Decimal) -> Decimal:
    """The largest of 1, 2 and 5 times a power of ten that gives four windows or more."""
    quarter = span / 4
    widths = (Decimal(digit).scaleb(quarter.adjusted()) for digit in (5, 2, 1))
    return next(width for width in widths if width <= quarter)
