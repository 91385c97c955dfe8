"""What a figure's colours mean: a scale or an attribute's values, and then grey and the other marks."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.lines import Line2D

from ..scenes.description import Scene
from ..scenes.lettering import shortened, width_of
from ..scenes.panes.snapshot import Snapshot
from .sheet import BOLD, Sheet, cut_to, wrapped

WIDEST_SCALE = 480
TICK_SIZE = 11
#: From a key's left side to its words.
INDENT = 16
SPACE = 28


class _Key(NamedTuple):
    """Without a colour there are only the words."""

    words: str
    color: str = ""
    marker: str = "o"


def draw_legend(sheet: Sheet, top: float, snapshots: Sequence[Snapshot], *, with_scale: bool) -> float:
    """Returns the height that it takes. Without ``with_scale`` the panes have a scale each."""
    layout, scene = sheet.layout, snapshots[0].scene
    legend, palette = scene["legend"], scene["palettes"][sheet.theme]
    if not legend["scale"]:
        return 0
    left, width, size = layout.margin, sheet.width - 2 * layout.margin, layout.small_size
    keys = [_Key(shortened(key["name"], 30), palette[key["colorIndex"]]) for key in legend["keys"]]
    if snapshots[0].is_marked:
        keys.append(_Key(legend["mark"], sheet.colors.mark))
    if legend["size"]:
        keys.append(_Key(legend["size"]))

    # Places beside what is already there, each a left side and a top.
    y, spare = top, []
    if legend["shades"] or (with_scale and not legend["attribute"]):
        y += draw_scale(sheet, left, top, min(width, WIDEST_SCALE), scene)
        spare.append((left + WIDEST_SCALE + SPACE, top + layout.row_height - 3))
    elif legend["attribute"]:
        heading = cut_to(legend["attribute"], min(width, WIDEST_SCALE), size)
        sheet.write(left, top, heading, size, weight="bold")
        spare.append((left + width_of(heading, BOLD * size) + SPACE, top))
        y += layout.row_height
    if keys:
        end, y = _draw_keys(sheet, y, keys)
        spare = [(end, y - layout.row_height), *(spare if layout.width is None else [])]

    for note in _greys(sheet, snapshots):
        place = next(((x, row) for x, row in spare if x + _width(note, size) <= left + width), None)
        if place:
            _draw_key(sheet, *place, note)
            spare[spare.index(place)] = (place[0] + _width(note, size) + SPACE, place[1])
        else:
            end, y = _draw_keys(sheet, y, [note])
            spare = [(end, y - layout.row_height)]
    return y - top


def _greys(sheet: Sheet, snapshots: Sequence[Snapshot]) -> Iterator[_Key]:
    legend = snapshots[0].scene["legend"]
    if len(legend["keys"]) > 1 and not legend["shades"] and not legend["meaning"]:
        yield _Key("Edge between colours", sheet.colors.muted, "_")
    if any(snapshot.has_peeled for snapshot in snapshots):
        models = " or ".join(dict.fromkeys(snapshot.model for snapshot in snapshots))
        yield _Key(f"Grey: not in the {models} at this k", sheet.colors.ghost)


def draw_scale(sheet: Sheet, left: float, top: float, width: float, scene: Scene) -> float:
    """The scale of a numeric attribute, or a band for each level as on the slider. Returns its height."""
    layout, legend = sheet.layout, scene["legend"]
    sheet.write(
        left, top, cut_to(legend["attribute"] or legend["scale"], width, layout.small_size), layout.small_size
    )
    upper = top + layout.row_height - 2
    lower = upper + layout.row_height / 2

    # Each band runs on under the next, or a viewer would show seams between them.
    colors = [
        scene["palettes"][sheet.theme][color_index]
        for color_index in legend["shades"] or scene["colorIndices"]
    ]
    bands, fills, start, right = [], [], left, left + width
    for color, run in groupby(colors):
        end = start + width * len(list(run)) / len(colors)
        under = min(end + 1, right)
        bands.append([(start, upper), (under, upper), (under, lower), (start, lower)])
        fills.append(color)
        start = end
    sheet.add(PolyCollection(bands, facecolors=fills, linewidths=0, gid="scale"))

    marks = []
    for share, words in _ticks(scene, width):
        x, half = left + share * width, width_of(words, TICK_SIZE) / 2
        middle = min(max(x, left + half), right - half)
        sheet.write(middle, lower + 5, words, TICK_SIZE, sheet.colors.muted, ha="center", gid="tick")
        marks.append([(x, lower), (x, lower + 2.5)])
    sheet.add(LineCollection(marks, colors=sheet.colors.muted, linewidths=layout.points_in_a_pixel))
    return 2.6 * layout.row_height


def _ticks(scene: Scene, width: float) -> list[tuple[float, str]]:
    """As many as have room, each with its share of the way along the scale."""
    if values := scene["legend"]["ticks"]:
        steps, needed = len(values) - 1, 1.5 * max(width_of(value, TICK_SIZE) for value in values) + 6
        stride = next((n for n in range(1, steps) if steps % n == 0 and n * width / steps >= needed), steps)
        return [(place / steps, values[place]) for place in range(0, len(values), stride)]
    levels = scene["levels"]
    widest = width_of(f"{levels[-1]:,}", TICK_SIZE)
    needed = widest + 8 + max(widest - width / len(levels), 0) / 2  # the last one is pushed in
    places = range(len(levels) - 1, -1, -math.ceil(len(levels) * needed / width))
    return [((place + 0.5) / len(levels), f"{levels[place]:,}") for place in places]


def _draw_keys(sheet: Sheet, top: float, keys: list[_Key]) -> tuple[float, float]:
    """In columns of one width. Returns where another key could start in the last row, and their bottom."""
    layout = sheet.layout
    size, width = layout.small_size, sheet.width - 2 * layout.margin
    if len(keys) == 1 and _width(keys[0], size) > width:
        first, *others = wrapped(keys[0].words, width - INDENT, size)
        _draw_key(sheet, layout.margin, top, keys[0]._replace(words=first))
        below = top + layout.row_height
        return sheet.width, below + sheet.write_lines(layout.margin + INDENT, below, others, size)
    column = max(_width(key, size) for key in keys) + (SPACE if layout.width is None else SPACE / 2)
    across = max(int(width // column), 1)
    for place, key in enumerate(keys):
        x, y = layout.margin + place % across * column, top + place // across * layout.row_height
        _draw_key(sheet, x, y, key._replace(words=cut_to(key.words, width - INDENT, size)))
    return x + column, y + layout.row_height


def _draw_key(sheet: Sheet, x: float, y: float, key: _Key) -> None:
    size, points = sheet.layout.small_size, sheet.layout.points_in_a_pixel
    if key.color:
        rim = sheet.colors.foreground if key.color == sheet.colors.surface else key.color
        disc = Line2D([x + 5], [y + size / 2], marker=key.marker, color=key.color, mec=rim)
        disc.set(markersize=0.75 * size * points, markeredgewidth=points)
        sheet.add(disc)
    sheet.write(x + INDENT * bool(key.color), y, key.words, size, gid="key")


def _width(key: _Key, size: float) -> float:
    return INDENT + width_of(key.words, size)
