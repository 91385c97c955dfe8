"""Windows over numbers or dates. Each holds its start and not its end, and only those with rows are kept."""

from __future__ import annotations

import math
import re
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from .._errors import HotrussError
from .._filters.attributes import Attribute, read_number, spelled_number
from .._filters.conditions import Filter
from .._filters.dates import DAY, SECOND, Notation
from .._types import Array
from .widths import ONE_DAY, ONE_WEEK, Duration, round_duration, round_width

MOST_SLICES = 500
#: Empty windows count here too.
_MOST_WINDOWS = 100_000
_MONDAY = 4 * DAY  # the first of 1970
#: Counts of seconds from 1973 to 2096. A thousand times as much are taken for milliseconds.
_UNIX_TIMES = (10**8, 4 * 10**9)
_NAME_OF_A_TIME = re.compile(r"time|second|^(t|ts|sec)$", re.IGNORECASE)


class Cut(NamedTuple):
    label: str
    filter: Filter
    rows: int


class Windows(NamedTuple):
    cuts: list[Cut]
    width: str
    note: str = ""


def windows_of(attribute: Attribute, numbers: Array, width: Decimal | Duration | None) -> Windows:
    """``numbers`` are those of the attribute that the windows must cover, all finite."""
    if attribute.kind == "date":
        if isinstance(width, Decimal):
            raise HotrussError(
                f"{attribute.name!r} holds dates. Give the width a unit, as in '{width} days'."
            )
        return _of_dates(attribute, numbers, width or round_duration(int(np.ptp(numbers))))
    if not isinstance(width, Decimal):
        if tick := _unix_tick(numbers):
            return _of_unix_times(attribute, numbers, width, tick)
        if width or (_NAME_OF_A_TIME.search(attribute.name) and _night(numbers) is not None):
            return _of_seconds(attribute, numbers, width)
    least, most = _extremes(numbers)
    return _of_numbers(attribute, numbers, width or round_width(most - least))


def _of_numbers(attribute: Attribute, numbers: Array, width: Decimal) -> Windows:
    is_whole = width == width.to_integral() and not np.any(numbers % 1)
    cuts = []
    for start, rows in _multiples(attribute, numbers, width):
        last = start + width - is_whole
        span = _spelled(start) if last == start else f"{_spelled(start)} to {_spelled(last)}"
        cuts.append(Cut(f"{attribute.name} {span}", _numeric_window(attribute, start, width), rows))
    return Windows(cuts, _spelled(width))


def _of_seconds(attribute: Attribute, numbers: Array, width: Duration | None) -> Windows:
    """Seconds on a clock that may start at any hour. Windows are numbered from the first that has a row."""
    width = width or (ONE_WEEK if np.ptp(numbers) > 31 * (DAY // SECOND) else ONE_DAY)
    every = attribute.numbers[np.isfinite(attribute.numbers)]  # so that filters do not renumber the days
    origin = 0 if width.length % DAY else _night(every) or 0
    seconds, cuts = Decimal(width.length // SECOND), []
    earliest = math.floor((_extremes(every)[0] - origin) / seconds)
    for start, rows in _multiples(attribute, numbers, seconds, origin):
        first = (int((start - origin) / seconds) - earliest) * width.times + 1
        label = f"{width.unit} {first}"
        if width.times > 1:
            label = f"{width.unit}s {first} to {first + width.times - 1}"
        cuts.append(Cut(label, _numeric_window(attribute, start, seconds), rows))
    shift = f", and days start in its quietest hours, at {origin}" if origin else ""
    return Windows(cuts, str(width), f"{attribute.name!r} was taken for seconds{shift}.")


def _of_unix_times(attribute: Attribute, numbers: Array, width: Duration | None, tick: int) -> Windows:
    moments = np.floor(numbers).astype(np.int64) * tick
    width = width or round_duration(int(np.ptp(moments)))
    cuts = [
        Cut(_date_label(Notation(), start, width), _window(attribute, start // tick, stop // tick), rows)
        for start, stop, rows in _periods(attribute, moments, width)
    ]
    unit = "seconds" if tick == SECOND else "milliseconds"
    return Windows(cuts, str(width), f"{attribute.name!r} was taken for {unit} since 1970, in UTC.")


def _of_dates(attribute: Attribute, moments: Array, width: Duration) -> Windows:
    notation = attribute._notation
    assert notation is not None
    if not notation.day and width.length >= DAY:
        raise HotrussError(f"{attribute.name!r} holds times of day. Give a width under a day, such as 1h.")
    cuts = []
    for start, stop, rows in _periods(attribute, moments, width):
        bounds = _bound(notation, start), _bound(notation, stop)
        is_a_day = width == ONE_DAY
        condition = (
            Filter("edge", attribute.name, "only", bounds[:1]) if is_a_day else _window(attribute, *bounds)
        )
        cuts.append(Cut(_date_label(notation, start, width), condition, rows))
    return Windows(cuts, str(width))


def _bound(notation: Notation, moment: int) -> str:
    """Open where the notation cannot write it, as with the midnight that ends a column of times of day."""
    try:
        text = notation.spell(moment)
    except OverflowError:
        return ""
    period = notation.period(text)
    return text if period and period[0] == moment else ""


def _date_label(notation: Notation, start: int, width: Duration) -> str:
    if width.unit in ("year", "month"):
        unit = "Y" if width.unit == "year" else "M"
        first = np.datetime64(start, "us").astype(f"M8[{unit}]")
        return str(first) if width.times == 1 else f"{first} to {first + width.times - 1}"
    text = notation.spell(start, with_clock=width.length % DAY > 0)
    return text if width == ONE_DAY else f"week of {text}" if width == ONE_WEEK else f"from {text}"


def _multiples(
    attribute: Attribute, numbers: Array, width: Decimal, origin: int = 0
) -> list[tuple[Decimal, int]]:
    """The start of each window and its rows. Decimals keep a start such as 0.3 as it is written."""
    first, last = (math.floor((end - origin) / width) for end in _extremes(numbers))
    _check_count(attribute, last - first + 1, _MOST_WINDOWS)
    starts = [origin + step * width for step in range(first, last + 1)]
    if numbers.dtype.kind == "f":
        inner = np.array([float(start) for start in starts[1:]], numbers.dtype)
    else:
        inner = np.array([math.ceil(start) for start in starts[1:]], numbers.dtype)
    return [(starts[place], rows) for place, rows in _occupied(attribute, inner, numbers)]


def _periods(attribute: Attribute, moments: Array, width: Duration) -> list[tuple[int, int, int]]:
    """The start and the stop of each window, and its rows."""
    first, last = int(moments.min()), int(moments.max())
    _check_count(attribute, (last - first) // width.length + 1, _MOST_WINDOWS)
    if width.length > 10_000 * 366 * DAY:
        raise HotrussError(f"The width {width} is longer than any calendar. Give a shorter one.")
    if width.unit in ("year", "month"):
        unit, zero = ("M8[Y]", 1970) if width.unit == "year" else ("M8[M]", 1970 * 12)
        low, high = np.array([first, last], "M8[us]").astype(unit).astype(np.int64).tolist()
        steps = np.arange(low - (low + zero) % width.times, high + width.times + 1, width.times)
        bounds = steps.astype(unit).astype("M8[us]").astype(np.int64)
    else:
        origin = first - (first - _MONDAY) % (ONE_WEEK.length if width.unit == "week" else DAY)
        bounds = np.arange(first - (first - origin) % width.length, last + width.length + 1, width.length)
    occupied = _occupied(attribute, bounds[1:], moments)
    return [(int(bounds[place]), int(bounds[place + 1]), rows) for place, rows in occupied]


def _occupied(attribute: Attribute, inner_bounds: Array, numbers: Array) -> list[tuple[int, int]]:
    counts = np.bincount(np.searchsorted(inner_bounds, numbers, side="right"))
    places = np.flatnonzero(counts)
    _check_count(attribute, len(places), MOST_SLICES)
    return list(zip(places.tolist(), counts[places].tolist(), strict=True))


def _check_count(attribute: Attribute, count: int, most: int) -> None:
    if count > most:
        raise HotrussError(
            f"That width cuts {attribute.name!r} into over {most:,} windows. Give a larger one, or none."
        )


def _window(attribute: Attribute, start: object, stop: object) -> Filter:
    return Filter("edge", attribute.name, "window", (str(start), str(stop)))


def _numeric_window(attribute: Attribute, start: Decimal, width: Decimal) -> Filter:
    """A bound past the largest float is open."""
    return _window(
        attribute, *(_spelled(end) if math.isfinite(end) else "" for end in (start, start + width))
    )


def _spelled(number: Decimal) -> str:
    plain = read_number(f"{number:f}" if number.adjusted() < 20 else str(float(number)))
    return f"{number:g}" if plain is None else spelled_number(plain)


def _extremes(numbers: Array) -> tuple[Decimal, Decimal]:
    return Decimal(str(numbers.min())), Decimal(str(numbers.max()))


def _unix_tick(numbers: Array) -> int:
    """The microseconds that 1 stands for, if the numbers could count the time since 1970. Else 0."""
    least, most = _extremes(numbers)
    for per_second in (1, 1000):
        if _UNIX_TIMES[0] <= least / per_second and most / per_second <= _UNIX_TIMES[1]:
            return SECOND // per_second
    return 0


def _night(seconds: Array) -> int | None:
    """The first second of the day that lies amid four nearly empty hours. None unless there are days."""
    least, most = _extremes(seconds)
    if not 86_400 < most - least < 86_400 * 7 * MOST_SLICES:
        return None
    hours = np.bincount((seconds // 3600 % 24).astype(np.intp), minlength=24)
    around = sum(np.roll(hours, shift) for shift in (-1, 0, 1, 2))
    return 3600 * int(np.argmin(around)) if np.min(around) < 0.03 * len(seconds) else None
