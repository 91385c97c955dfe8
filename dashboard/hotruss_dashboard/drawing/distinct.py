"""Colours for components or groups, chosen so that those which lie near one another differ."""

from collections.abc import Callable
from functools import cache

import numpy as np

from .colors import THEMES, to_rgb
from .compilation import Array

#: The palette's first colours are its clearest, so only this many of the unused ones are considered.
CHOICES = 2
#: Two colours that are this far apart in sRGB bytes are no longer mistaken for one another.
CLEARLY_DIFFERENT = 90


def distinct_palette(theme: str) -> list[str]:
    return [*THEMES[theme].categories, *THEMES[theme].more_categories]


def distinct_colors(centers: Array, rivals_of: Callable[[int], Array]) -> Array:
    """An index into `distinct_palette` for each item, most important first.

    ``rivals_of`` gives the earlier items that an item should differ from. It gets a colour that none of them
    has, while there is one, and otherwise the colour that is least like those of the nearest.
    """
    likeness = _likeness()
    colors = np.zeros(len(centers), np.intp)
    for item, center in enumerate(centers):
        rivals = rivals_of(item)
        nearness = 1 / (((centers[rivals] - center) ** 2).sum(axis=1) + 1)
        costs = likeness[:, colors[rivals]] @ nearness
        unused = np.flatnonzero(np.bincount(colors[rivals], minlength=len(likeness)) == 0)[:CHOICES]
        colors[item] = unused[costs[unused].round(6).argmin()] if len(unused) else costs.argmin()
    return colors


@cache
def _likeness() -> Array:
    """From 1 for a colour and itself down to 0. Both themes have their hues in the same order."""
    colors = to_rgb(distinct_palette("light")).astype(float)
    distances = np.linalg.norm(colors[:, None] - colors, axis=2)
    return np.exp(-((distances / CLEARLY_DIFFERENT) ** 2))
