"""Where captions and names go, clear of the nodes and of one another.

``assets/panes/labels.js`` is its twin.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter

from ..data.layers import Array
from ..description import Answer, Caption, Content, Name, Naming, OutlinedComponent, Scene
from .camera import Camera

CELL = 2
#: What it costs to cover a cell. A name covers nothing. A caption may cover what is faint, if it must.
FAINT, NODE, LABEL = 1, 1 << 12, 1 << 24
#: No look of a node is wider than this, as a share of its diameter.
WIDEST_LOOK = 1.15
#: A disc lies within two crossed boxes, whose short side is this share of its diameter.
CROSS = 0.72
BESIDE = ((0, 1), (0, -1), (1, 0), (-1, 0), (0.7, 0.7), (-0.7, 0.7), (0.7, -0.7), (-0.7, -0.7))
#: Further off, a name has a leader line, and there are more directions to try.
AROUND = BESIDE + tuple(
    (x * a, y * b) for a, b in ((0.92, 0.38), (0.38, 0.92)) for y in (1, -1) for x in (1, -1)
)
RING_WIDTH = 14
#: The square pixels of a pane for each caption.
CAPTION_ROOM = 22_000
#: The first few names may lie in this many rings. Otherwise a crowd's best-known nodes would go unnamed.
PROMINENT, PROMINENT_RINGS = 8, 12
#: How many nodes are tried, of the best connected. The rest are too minor to name unless all are asked for.
MOST_TRIED, MOST_TRIED_OF_ALL = 120, 2500
#: A leader line may be this many pixels longer for each cell of a node or a label that it then misses.
DETOUR = 8
#: And this much longer to keep its name so far from other nodes, whose name it would seem to be.
DETOUR_FOR_CLEARANCE, CLEARANCE = 400, 8

#: The middle of a label, and where a line from its node ends if it needs one.
Spot = tuple[float, float, Any]
Pair = tuple[float, float]


class Labels(NamedTuple):
    captions: list[tuple[OutlinedComponent, Spot]]
    names: list[tuple[Name, Spot]]
    left_out: int


class _Room:
    """The pane as a grid of what it would cost to cover each cell."""

    def __init__(self, camera: Camera, naming: Naming) -> None:
        self._camera, self._naming = camera, naming
        self._names_all = naming["rings"] > 1
        self._lines: list[tuple[Pair, Pair]] = []
        self._costs = np.zeros((camera.height // CELL + 1, camera.width // CELL + 1), np.int32)

    def cells(self, x: float, y: float, width: float, height: float) -> Any:
        left, top = int(max(x - width / 2, 0) // CELL), int(max(y - height / 2, 0) // CELL)
        return self._costs[top : int((y + height / 2) // CELL) + 1, left : int((x + width / 2) // CELL) + 1]

    def add_disc(self, x: float, y: float, diameter: float, cost: int) -> None:
        self.cells(x, y, diameter, CROSS * diameter)[:] = cost
        self.cells(x, y, CROSS * diameter, diameter)[:] = cost

    def add_faint_discs(self, xs: Array, ys: Array, diameters: Array) -> None:
        """Any number at once, each as a square."""
        seen = (xs >= 0) & (xs <= self._camera.width) & (ys >= 0) & (ys <= self._camera.height)
        reaches = np.ceil(diameters / 2 / CELL).astype(int)
        for reach in np.unique(reaches[seen]).tolist():
            alike, middles = seen & (reaches == reach), np.zeros(self._costs.shape, bool)
            middles[(ys[alike] // CELL).astype(int), (xs[alike] // CELL).astype(int)] = True
            self._costs[maximum_filter(middles, 2 * reach + 1)] = FAINT

    def place_caption(self, spots: Iterable[Spot], size: Pair, most: int, target: Pair | None) -> Spot | None:
        """The first spot that covers nothing, or else the one that costs least, if that is under ``most``.

        A pointer to the ``target`` passes under no other caption, since it would seem to start there.
        """
        best, least = None, most
        for spot in spots:
            if (cost := self._cost(spot, size)) >= least:
                continue
            if not target or self._costs[_line(target, spot[:2], 0)].max(initial=0) < LABEL:
                best, least = spot, cost
        if best and target:
            self._costs[_line(target, best[:2], 0)] |= NODE
        if best:
            self.cells(best[0], best[1], size[0] + 4, size[1] + 4)[:] = LABEL
        return best

    def place_name(self, start: Pair, radius: float, rings: int, size: Pair) -> Spot | None:
        """Of the spots that cover nothing, one beside the node, or else that with the best leader line."""
        best, least = None, math.inf
        for spot, length in _name_spots(start, radius, rings, size):
            if length >= least:
                break
            if self._cost(spot, size):
                continue
            cost = length + self._detour(start, spot[2], radius)
            if length and not self._names_all and self._is_crowded(spot, size):
                cost += DETOUR_FOR_CLEARANCE
            if cost < least:
                best, least = spot, cost
        if best and best[2] and not self._names_all:
            self._costs[_line(start, best[2], radius)] |= FAINT
            self._lines.append((start, best[2]))
        if best:
            gap = self._naming["gap"]
            self.cells(best[0], best[1], size[0] + 2 * gap, size[1] + 2 * gap)[:] = LABEL
        return best

    def _cost(self, spot: Spot, size: Pair) -> int:
        (x, y, _), (width, height) = spot, size
        if min(x, self._camera.width - x) < width / 2 or min(y, self._camera.height - y) < height / 2:
            return LABEL
        return int(self.cells(x, y, width, height).sum())

    def _is_crowded(self, spot: Spot, size: Pair) -> bool:
        around = self.cells(spot[0], spot[1], size[0] + 2 * CLEARANCE, size[1] + 2 * CLEARANCE)
        return bool((around & NODE).any())

    def _detour(self, start: Pair, end: Pair | None, radius: float) -> float:
        """A leader line crosses no label and no other line, unless all nodes are to be named."""
        if end is None:
            return 0
        passed = self._costs[_line(start, end, radius)]
        if self._names_all:
            return DETOUR * int((passed >= LABEL).sum())
        if passed.max() >= LABEL:
            return math.inf
        if any(_splits((start, end), other) and _splits(other, (start, end)) for other in self._lines):
            return math.inf
        return DETOUR * int((passed >= NODE).sum())


def _line(start: Pair, end: Pair, radius: float) -> tuple[list[int], list[int]]:
    """The rows and the columns of the cells along it, from ``radius`` on."""
    length = math.dist(start, end)
    shares = [along / length for along in range(math.ceil(radius), math.ceil(length), CELL)]
    columns, rows = (
        [math.floor((first + (last - first) * share) / CELL) for share in shares]
        for first, last in zip(start, end, strict=True)
    )
    return rows, columns


def _splits(line: tuple[Pair, Pair], other: tuple[Pair, Pair]) -> bool:
    """Whether the other's ends lie on different sides of the line."""
    (x, y), (end_x, end_y) = line
    first, second = ((end_x - x) * (v - y) - (end_y - y) * (u - x) for u, v in other)
    return first * second < 0


def place_labels(
    scene: Scene,
    content: Content,
    k: int,
    selection: Answer | None,
    camera: Camera,
    pictured: Array | None = None,
) -> Labels:
    """``pictured`` has the x, y and size of the nodes in an image, of which only a figure knows."""
    room, naming, diameter = _Room(camera, scene["naming"]), scene["naming"], camera.sizes(scene, content)[0]
    if pictured is not None:
        room.add_faint_discs(*camera.to_screen(pictured[:, 0], pictured[:, 1]), diameter * pictured[:, 2])
    in_view = [node for node in content["nodes"] if _is_in_view(node, camera)]
    kept = [node for node in in_view if node["level"] >= k]
    peeled = [node for node in in_view if node["level"] < k]
    for nodes, look, cost in ((peeled, 1, FAINT), (kept, WIDEST_LOOK, FAINT if content["unseen"] else NODE)):
        for node in nodes:
            room.add_disc(*camera.to_screen(node["x"], node["y"]), look * diameter * node["size"], cost)

    # Labels give way to an answer about the selection, and inner captions to a lack of room.
    is_quiet = bool(selection and selection["isQuiet"])
    is_tight = bool(selection) or min(camera.width, camera.height) < 360
    components = [] if is_quiet else [content["components"][key] for key in content["outlined"][str(k)]]
    must_show = None if not components or components[-1]["caption"].get("isStandIn") else components[0]
    captions: list[tuple[OutlinedComponent, Spot]] = []
    for component in components:
        caption = component["caption"]
        is_wanted = (component is components[0] or camera.zoom >= caption["leastZoom"]) and not (
            caption["inner"] and is_tight
        )
        is_stand_in = caption.get("isStandIn", False)
        is_full = len(captions) > camera.width * camera.height // CAPTION_ROOM * (2 if is_stand_in else 1)
        is_needless = is_stand_in and any(other["focus"] == component["focus"] for other, _ in captions)
        if not is_wanted or is_full or is_needless:
            continue
        most = LABEL if component is must_show or is_stand_in else NODE  # a crowd may leave no gap
        target = camera.to_screen(*caption["pointsAt"]) if caption["pointsAt"] else None
        size = caption["width"], caption["height"]
        if spot := room.place_caption(caption_spots(caption, camera), size, most, target):
            captions.append((component, spot))

    chosen = [node for node in selection["nodes"] if _is_in_view(node, camera)] if selection else []
    indices, leaders = {node["index"] for node in chosen}, {component["leader"] for component in components}
    is_too_far = not selection and camera.magnification(scene["bounds"]) < naming["fromMagnification"]
    others = (
        []
        if is_quiet or is_too_far
        else [node for node in kept if node["name"] and node["index"] not in indices]
    )
    wanted = [*chosen, *sorted(others, key=lambda node: node["index"] not in leaders)]
    names: list[tuple[Name, Spot]] = []
    length = camera.width * camera.height / naming["room"]
    for place, name in enumerate(
        wanted[: len(chosen) + (MOST_TRIED_OF_ALL if naming["rings"] > 1 else MOST_TRIED)]
    ):
        is_chosen = place < len(chosen)
        if length <= 0 and not is_chosen:
            break
        start, size = camera.to_screen(name["x"], name["y"]), (name["width"] + 4, naming["fontSize"] + 2)
        radius = WIDEST_LOOK * name["size"] * diameter / 2 + (6 if is_chosen else 3)
        rings = max(naming["rings"], PROMINENT_RINGS) if is_chosen or place < PROMINENT else naming["rings"]
        if spot := room.place_name(start, radius, rings, size):
            names.append((name, spot))
            length -= name["width"] + 20
    return Labels(captions, names, len(wanted) - len(names) + content["unlisted"] * (not is_quiet))


def _is_in_view(node: Name, camera: Camera) -> bool:
    x, y = camera.to_screen(node["x"], node["y"])
    return 0 <= x <= camera.width and 0 <= y <= camera.height


def caption_spots(caption: Caption, camera: Camera) -> Iterator[Spot]:
    """A caption's spots that are in view, pushed in from the pane's sides.

    Each is paired with the original.
    """
    reach, rise = caption["width"] / 2 + 4, caption["height"] / 2 + 3
    for spot in caption["spots"]:
        x, y = camera.to_screen(spot[0], spot[1])
        if 0 < x < camera.width and 0 < y < camera.height:
            x, y = x + spot[2], y + spot[3]
            yield max(reach, min(camera.width - reach, x)), max(rise, min(camera.height - rise, y)), spot


def _name_spots(start: Pair, radius: float, rings: int, size: Pair) -> Iterator[tuple[Spot, int]]:
    """The nearest first, each with the length of its leader line."""
    for length in range(0, rings * RING_WIDTH, RING_WIDTH):
        for right, down in AROUND if length else BESIDE:
            x, y = start[0] + right * (radius + length), start[1] + down * (radius + length)
            yield (
                (x + _sign(right) * size[0] / 2, y + _sign(down) * size[1] / 2, (x, y) if length else None),
                length,
            )


def _sign(value: float) -> int:
    return (value > 0) - (value < 0)
