"""Where captions and names go, so that none overlaps another. ``assets/panes/labels.js`` is its twin."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from .camera import Camera
from .description import Answer, Caption, Content, Name, Piece, Scene

CELL = 3
#: What it costs to cover a cell of another label. A cell of a node costs 1.
TAKEN = 1 << 20
#: A name that may be left out has to cost less than this, so that it only grazes a node.
GRAZE = 6
DIRECTIONS = ((0, 1), (0, -1), (1, 0), (-1, 0), (0.7, 0.7), (-0.7, 0.7), (0.7, -0.7), (-0.7, -0.7))
RING_WIDTH = 14

#: The middle of a label, and where a line from its node ends if it needs one.
Spot = tuple[float, float, Any]


class Labels(NamedTuple):
    captions: list[tuple[Piece, Spot]]
    names: list[tuple[Name, Spot]]
    left_out: int


class _Room:
    """The pane as a grid of what it would cost to cover each cell."""

    def __init__(self, camera: Camera) -> None:
        self._camera = camera
        self._costs = np.zeros((camera.height // CELL + 1, camera.width // CELL + 1), np.int64)

    def cells(self, x: float, y: float, width: float, height: float) -> Any:
        left, top = int(max(x - width / 2, 0) // CELL), int(max(y - height / 2, 0) // CELL)
        return self._costs[top : int((y + height / 2) // CELL) + 1, left : int((x + width / 2) // CELL) + 1]

    def take(self, spots: Iterable[Spot], width: float, height: float, gap: float, most: int) -> Spot | None:
        """The first spot that covers nothing, or else the one that costs least, if that is under ``most``."""
        best, least = None, most
        for spot in spots:
            x, y, _ = spot
            if min(x, self._camera.width - x) < width / 2 or min(y, self._camera.height - y) < height / 2:
                continue
            if (cost := self.cells(x, y, width, height).sum()) < least:
                best, least = spot, cost
            if not least:
                break
        if best:
            self.cells(best[0], best[1], width + 2 * gap, height + 2 * gap)[:] = TAKEN
        return best


def place_labels(scene: Scene, content: Content, k: int, selection: Answer | None, camera: Camera) -> Labels:
    room, naming, diameter = _Room(camera), scene["naming"], camera.sizes(scene, content)[0]
    kept = [node for node in content["nodes"] if node["level"] >= k and _is_in_view(node, camera)]
    for node in [] if content["unseen"] else kept:
        side = 0.9 * diameter * node["size"]
        room.cells(*camera.to_screen(node["x"], node["y"]), side, side)[:] = 1

    # Labels give way to an answer about the selection, and inner captions to a lack of room.
    is_quiet = bool(selection and selection["isQuiet"])
    is_tight = bool(selection) or min(camera.width, camera.height) < 360
    pieces = [] if is_quiet else [content["pieces"][key] for key in content["outlined"][str(k)]]
    captions: list[tuple[Piece, Spot]] = []
    for piece in pieces:
        caption = piece["caption"]
        is_wanted = (piece is pieces[0] or camera.zoom >= caption["leastZoom"]) and not (
            caption["inner"] and is_tight
        )
        if not is_wanted or len(captions) >= (3 if camera.width < 400 else 6):
            continue
        if spot := room.take(caption_spots(caption, camera), caption["width"], caption["height"], 2, 1):
            captions.append((piece, spot))

    chosen = [node for node in selection["nodes"] if _is_in_view(node, camera)] if selection else []
    indices, leaders = {node["index"] for node in chosen}, {piece["leader"] for piece in pieces}
    others = [] if is_quiet else [node for node in kept if node["name"] and node["index"] not in indices]
    wanted = [*chosen, *sorted(others, key=lambda node: node["index"] not in leaders)]
    names: list[tuple[Name, Spot]] = []
    length = camera.width * camera.height / naming["room"]
    for place, name in enumerate(wanted):
        if length <= 0 and place >= len(chosen):
            break
        width, height = name["width"] + 4, naming["fontSize"] + 2
        spots = _name_spots(
            name,
            camera,
            name["size"] * diameter / 2 + (6 if place < len(chosen) else 2),
            naming["rings"],
            width,
            height,
        )
        is_needed = place < len(chosen) or name["index"] in leaders or naming["rings"] > 1
        if spot := room.take(spots, width, height, naming["gap"], TAKEN if is_needed else GRAZE):
            names.append((name, spot))
            length -= name["width"] + 20
    return Labels(captions, names, len(wanted) - len(names) + content["unlisted"] * (not is_quiet))


def _is_in_view(node: Name, camera: Camera) -> bool:
    x, y = camera.to_screen(node["x"], node["y"])
    return 0 <= x <= camera.width and 0 <= y <= camera.height


def caption_spots(caption: Caption, camera: Camera) -> Iterator[Spot]:
    """Those that are in view, pushed in from the pane's sides. Each comes with the spot as it was given."""
    reach, rise = caption["width"] / 2 + 4, caption["height"] / 2 + 3
    for spot in caption["spots"]:
        x, y = camera.to_screen(spot[0], spot[1])
        if 0 < x < camera.width and 0 < y < camera.height:
            x, y = x + spot[2], y + spot[3]
            yield max(reach, min(camera.width - reach, x)), max(rise, min(camera.height - rise, y)), spot


def _name_spots(
    name: Name, camera: Camera, radius: float, rings: int, width: float, height: float
) -> Iterator[Spot]:
    x, y = camera.to_screen(name["x"], name["y"])
    for ring in range(rings):
        for right, down in DIRECTIONS:
            end = x + right * (radius + ring * RING_WIDTH), y + down * (radius + ring * RING_WIDTH)
            yield (
                end[0] + np.sign(right) * width / 2,
                end[1] + np.sign(down) * height / 2,
                end if ring else None,
            )
