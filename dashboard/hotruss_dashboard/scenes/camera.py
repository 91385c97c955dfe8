"""What a pane has in view, and how large things are there. ``assets/panes/camera.js`` is its twin."""

from __future__ import annotations

from typing import NamedTuple, TypeVar

from .description import Content, Scene
from .layers import Array

MARGIN = 16
Coordinate = TypeVar("Coordinate", float, Array)


class Camera(NamedTuple):
    """``left`` and ``top`` are in the units of the layout, each of which is ``zoom`` pixels."""

    left: float
    top: float
    zoom: float
    width: int
    height: int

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
