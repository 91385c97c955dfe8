"""The numbers of a legend as words, all in one style."""

import numpy as np

from .compilation import Array

#: Numbers that all lie below this get no separators, since they may be years.
SEPARATED_FROM = 10_000
#: Beyond either, numbers are written with an exponent.
MOST_DECIMALS, LARGEST_IN_FULL = 4, 1e10


def numerals(values: Array, *, whole: bool) -> list[str]:
    """Rising values, with the digits that tell them apart. ``whole`` ones get no decimals."""
    largest = float(np.abs(values).max())
    step = float(np.diff(values).min()) or largest or 1
    decimals = 0 if whole else max(1 - int(np.floor(np.log10(step))), 0)
    if decimals <= MOST_DECIMALS and largest < LARGEST_IN_FULL:
        separator = "," if largest >= SEPARATED_FROM else ""
        return [f"{value:z{separator}.{decimals}f}" for value in values]
    for digits in range(1, 16):
        words = [f"{value:.{digits}e}" if value else "0" for value in values]
        if len(set(words)) == len(set(values)):
            break
    return words
