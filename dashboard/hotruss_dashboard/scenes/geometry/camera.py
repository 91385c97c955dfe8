"""What a pane has in view, and how large things are there. ``assets/panes/camera.js`` is its twin."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeVar

from hotruss import HotrussError

from ... import checks
from ..data.layers import Array
from ..description import Content, Scene

MARGIN = 16
#: What a request may name: more than a pane has on any screen, and than its user can zoom in.
LONGEST_SIDE, MOST_PIXELS, MOST_ZOOM = 5000, 6_000_000, 20_000
Coordinate = TypeVar("Coordinate", float, Array)


class Camera(NamedTuple):
    """``left`` and ``top`` are in the units of the layout, each of which is ``zoom`` pixels."""

    left: float
    top: float
    zoom: float
    width: int
    height: int

    @classmethod
    def parse(cls, text: str) -> Camera:
        """From a request, whose sizes are bounded here."""
        if len(values := text.split(",")) != len(cls._fields):
            raise HotrussError("The camera is not understood. Give left, top, zoom, width and height.")
        place, side = checks.number(-1e6, 1e6), checks.whole(1, LONGEST_SIDE)
        parts: Any = zip(
            cls._fields, (place, place, checks.number(1e-3, MOST_ZOOM), side, side), values, strict=True
        )
        camera = cls(*(checks.named(f"The camera's {name}", check, value) for name, check, value in parts))
        if camera.width * camera.height > MOST_PIXELS:
            raise HotrussError(f"A pane may have at most {MOST_PIXELS:,} pixels. Make the window smaller.")
        return camera

    @classmethod
    def fitting(cls, bounds: list[float], width: int, height: int) -> Camera:
        left, top, right, bottom = bounds
        zoom = min(max(width - 2 * MARGIN, 1) / (right - left), max(height - 2 * MARGIN, 1) / (bottom - top))
        return cls((left + right - width / zoom) / 2, (top + bottom - height / zoom) / 2, zoom, width, height)

    @property
    def viewport(self) -> tuple[float, float, float, float]:
        return self.left, self.top, self.left + self.width / self.zoom, self.top + self.height / self.zoom

    def to_screen(self, x: Coordinate, y: Coordinate) -> tuple[Coordinate, Coordinate]:
        return (x - self.left) * self.zoom, (y - self.top) * self.zoom

    def magnification(self, bounds: list[float]) -> float:
        return self.zoom / Camera.fitting(bounds, self.width, self.height).zoom

    def sizes(self, scene: Scene, content: Content) -> tuple[float, float, float]:
        """A node's diameter, an edge's width, and how much of their tint outlines keep.

        Nodes grow more slowly than the zoom, so that zooming in pulls a crowd apart. From close by, a tint
        would fill the pane and say nothing.
        """
        closeness = self.magnification(scene["bounds"])
        node = max(content["leastNodeSize"], min(scene["nodeSize"] * self.zoom / closeness**0.35, 18))
        return node, max(0.8, min(node / 11, 1.5)), min(1, 2 / closeness)
