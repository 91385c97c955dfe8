"""Turns any node attribute into colours: a few named groups, or a continuous scale."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from .colors import THEMES, ramp
from .compilation import Array
from .numerals import numerals

if TYPE_CHECKING:
    import pandas as pd

SHADES = 64
NO_VALUE = "no value"
#: Readers of a political network expect blue and red, and a third colour for the middle.
LEANINGS = ({"l", "liberal", "left"}, {"c", "conservative", "right"}, {"n", "neutral"})


@dataclass(frozen=True)
class Categories:
    """Groups, or with ``ticks`` the shades of a scale. Where some nodes have no value, they come last."""

    names: list[str]
    colors: list[str]
    codes: Array  # for each node, an index into names
    blank: Array  # for each node, whether it has no value
    #: Values at even steps along the scale.
    ticks: list[str] = field(default_factory=list)


def categorize(values: Any, theme: str = "light") -> Categories:
    """The commonest values with a colour each, or a scale where the values are measurements."""
    import pandas as pd  # only now, to keep the start quick

    column = pd.Series(values, dtype=object)
    blank = (column.isna() | (column == "")).to_numpy()
    present = column[~blank].map(as_text)
    numbers = pd.to_numeric(present, errors="coerce").to_numpy(dtype=float)
    names, colors, present_codes, ticks = (
        _scale(numbers, theme) if _are_measurements(numbers, theme) else _groups(present, theme)
    )
    codes = np.full(len(column), len(names), dtype=np.int32)
    codes[~blank] = present_codes
    if blank.any():
        names, colors = [*names, NO_VALUE], [*colors, THEMES[theme].surface]
    return Categories(names, colors, codes, blank, ticks)


def graded(numbers: Array, theme: str) -> Categories:
    """A scale for whole numbers that starts at 0, whatever they are."""
    top = 4 * max(-(-int(numbers.max(initial=0)) // 4), 1)  # which makes the ticks whole
    names, colors, codes, ticks = _scale(np.append(numbers, [0, 1, top]), theme)
    return Categories(names, colors, codes[: len(numbers)], np.zeros(len(numbers), bool), ticks)


def _are_measurements(numbers: Array, theme: str) -> bool:
    """Whole numbers that count up from 0 or 1, and repeat, are the ids of groups such as departments."""
    distinct = np.unique(numbers)
    if not np.isfinite(numbers).all() or len(distinct) < 2:
        return False
    if (distinct % 1).any():
        return True
    are_ids = distinct[0] in (0, 1) and np.ptp(distinct) < len(distinct) <= len(numbers) / 3
    return len(distinct) > len(THEMES[theme].categories) and not are_ids


def _scale(numbers: Array, theme: str) -> tuple[list[str], list[str], Array, list[str]]:
    """Logarithmic where a few large values would leave all the others in one shade."""
    low, high = numbers.min(), numbers.max()
    is_skewed = low >= 0 and np.median(numbers) - low < (high - low) / 6
    is_skewed &= high - low > 16 or (numbers % 1).any()
    offset = 0 if low else numbers[numbers > 0].min(initial=high)
    steps = (
        np.geomspace(low + offset, high + offset, SHADES + 1) - offset
        if is_skewed
        else np.linspace(low, high, SHADES + 1)
    )
    ticks = numerals(steps[:: SHADES // 4], whole=not (numbers % 1).any())
    return [""] * SHADES, ramp(THEMES[theme].measures, SHADES), np.searchsorted(steps[1:-1], numbers), ticks


def _groups(values: pd.Series, theme: str) -> tuple[list[str], list[str], Array, list[str]]:
    palette = THEMES[theme].categories
    codes, distinct = values.factorize(sort=True)
    commonest = np.argsort(-np.bincount(codes), kind="stable")[: len(palette)]
    names, colors = [distinct[index] for index in commonest], list(palette[: len(commonest)])
    leanings = [side for name in names for side, words in enumerate(LEANINGS) if name.lower() in words]
    if len(set(leanings)) == len(names) > 1:
        colors = [(palette[0], palette[1], palette[3])[side] for side in leanings]
    place = np.full(len(distinct), len(names))
    place[commonest] = np.arange(len(names))
    if rest := len(distinct) - len(names):
        names.append(f"{rest:,} other values" if rest > 1 else distinct[place.argmax()])
        colors.append(THEMES[theme].other)
    return names, colors, place[codes], []


def as_text(value: Any) -> str:
    """Whole numbers become floats in a column with gaps; they still read as whole numbers."""
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)
