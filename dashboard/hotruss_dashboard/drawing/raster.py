"""Draws a graph that is too large for the browser into an image."""

import io
from typing import Any, Literal, NamedTuple

import numpy as np
from PIL import Image

from .colors import THEMES, to_rgb
from .compilation import Array
from .looks import EDGE_STYLES, NODE_STYLES
from .spacing import SIZE, node_size
from .strokes import ALPHA, draw_discs, draw_lines, lay_ink

Viewport = tuple[float, float, float, float]
Thinned = Literal["outer", "passing", None]

#: Edges longer than this share of the view are drawn fainter, or a few of them would hide all the short ones.
REACH = 0.04
#: Edges that cross the view with neither end in it are thinned to this many, lest they veil what is there.
MOST_PASSING = 800
#: More edges than this add time and no detail. Half of those drawn are the innermost, and the rest a sample.
MOST_DRAWN = 1_500_000
LARGEST_RADIUS = 6.0
#: The radius, in CSS pixels, under which a node no longer reads as a disc.
DUST = 1.0
KEPT_OPACITY = 0.85
DIMMED_OPACITY = 0.25


class Coloring(NamedTuple):
    """The sRGB bytes of each node and edge, masks of those that look special, and the first inner level."""

    nodes: Array
    edges: Array
    marked_nodes: Array
    marked_edges: Array
    blank_nodes: Array
    inner: int
    #: Masks of the nodes and of the edges that a selection lights, if it does.
    lit: tuple[Array, Array] | None = None


class Picture:
    """A graph with its positions and levels, sorted once so that any view of it is quick to draw."""

    def __init__(
        self, positions: Array, edges: Array, edge_levels: Array, node_levels: Array, node_sizes: Array
    ) -> None:
        self._positions = np.asarray(positions, dtype=np.float64)
        self._edge_order = rising_order(edge_levels).astype(np.int32)
        self._edges = np.asarray(edges, dtype=np.int32).reshape(-1, 2).take(self._edge_order, axis=0)
        self._edge_levels = edge_levels[self._edge_order]
        self._nodes = np.lexsort((node_sizes, node_levels))
        self._node_levels, self._node_sizes = node_levels[self._nodes], node_sizes[self._nodes]

    def thinned(self, k: int, viewport: Viewport) -> Thinned:
        """Of the edges at level k or more, those of which ``render`` draws only a sample."""
        edges = self._edges[np.searchsorted(self._edge_levels, k) :]
        return _worth_drawing(_sides_beyond(self._positions, viewport), edges)[1]

    def render(
        self,
        k: int,
        coloring: Coloring,
        *,
        viewport: Viewport,
        size: tuple[int, int],
        pixel_ratio: float = 1.0,
        theme: str = "light",
    ) -> Array:
        """The view as (height, width, 4) bytes on a transparent ground, with inner levels on top.

        ``viewport`` is (left, top, right, bottom) in layout units, and ``size`` is (width, height) in CSS
        pixels, each of which is ``pixel_ratio`` pixels of the image. Levels under ``k`` are peeled.
        """
        width, height = (max(round(side * pixel_ratio), 1) for side in size)
        left, top, right, bottom = viewport
        zoom = np.array([width / max(right - left, 1e-9), height / max(bottom - top, 1e-9)])
        view = _View((self._positions - (left, top)) * zoom, width, height, pixel_ratio)
        named = {name: to_rgb([color])[0] for name, color in THEMES[theme].named().items()}

        # Nodes grow more slowly than the zoom, so that zooming in pulls a crowd apart.
        fitted = min(size) / SIZE
        radius = 0.45 * node_size(len(self._nodes)) * fitted * (zoom.min() / pixel_ratio / fitted) ** 0.75
        radii = np.maximum(min(radius, LARGEST_RADIUS) * self._node_sizes, 0.35) * pixel_ratio

        def discs(chosen: Any, role: str) -> None:
            style, nodes, rim = NODE_STYLES[role], self._nodes[chosen], named[NODE_STYLES[role]["rim"]]
            colors = named[style["color"]] if style["color"] else coloring.nodes[nodes]
            if style["rim"] != "surface":
                view.discs(nodes, (style["size"] + style["rimWidth"]) * radii[chosen], rim, rim)
            view.discs(nodes, style["size"] * radii[chosen], colors, rim)

        def lines(chosen: Any, role: str) -> None:
            style = EDGE_STYLES[role]
            colors = (
                named[style["color"]]
                if style["color"]
                else coloring.edges.take(self._edge_order[chosen], axis=0)
            )
            view.lines(self._edges[chosen], colors, opacity=style["opacity"] or KEPT_OPACITY)

        first_edge, first_node = np.searchsorted(self._edge_levels, k), np.searchsorted(self._node_levels, k)
        # Where nodes are single pixels, the outer ones go under the edges, or they would speckle the inner
        # levels.
        above = max(first_node, np.searchsorted(self._node_levels, coloring.inner) if radius < DUST else 0)
        marked = np.flatnonzero(coloring.marked_nodes[self._nodes])
        lines(slice(first_edge), "peeled")
        discs(slice(first_node), "peeled")
        discs(marked[marked < first_node], "hollow")
        discs(slice(first_node, above), "kept")
        lines(slice(first_edge, None), "kept")
        lines(first_edge + np.flatnonzero(coloring.marked_edges[self._edge_order[first_edge:]]), "marked")
        discs(slice(above, None), "kept")
        discs(first_node + np.flatnonzero(coloring.blank_nodes[self._nodes[first_node:]]), "blank")
        discs(marked[marked >= first_node], "marked")
        if coloring.lit:
            lit_nodes, lit_edges = coloring.lit[0][self._nodes], coloring.lit[1][self._edge_order]
            view.fade(DIMMED_OPACITY)
            lines(np.flatnonzero(lit_edges), "kept")
            discs(np.flatnonzero(lit_nodes), "kept")
            discs(np.flatnonzero(lit_nodes & coloring.blank_nodes[self._nodes]), "blank")
            discs(marked[lit_nodes[marked]], "marked")
        return view.pixels()


class _View:
    """A canvas, and where each node falls on it."""

    def __init__(self, points: Array, width: int, height: int, pixel_ratio: float) -> None:
        self._points = np.ascontiguousarray(np.clip(points, -1e9, 1e9))
        self._sides = _sides_beyond(points, (0, 0, width, height))
        self._canvas = np.zeros((height, width, 4), dtype=np.float32)
        self._pixel_ratio = float(pixel_ratio)

    def lines(self, edges: Array, colors: Array, *, opacity: float) -> None:
        seen, _ = _worth_drawing(self._sides, edges)
        if not len(seen):
            return
        edges, colors = edges.take(seen, axis=0), colors.take(seen, axis=0) if colors.ndim == 2 else colors
        ink = np.zeros_like(self._canvas)
        reach = REACH * min(ink.shape[:2])
        draw_lines(ink, self._points, edges, _each(colors, len(edges)), self._pixel_ratio, reach)
        # Expose like a camera: for the well-inked parts of this view, however many edges it holds.
        sample = ink[::3, ::3, ALPHA]
        bright = float(np.quantile(sample[sample > 0], 0.9)) if sample.any() else 1.0
        # Where lines cover every pixel they show no structure, so they are drawn fainter.
        haze = float(np.mean(sample > 0)) ** 3
        lay_ink(self._canvas, ink, min(0.7 / bright**0.75, 3.0) * (1 - 0.8 * haze), opacity)

    def discs(self, nodes: Array, radii: Array, colors: Array, rim: Array) -> None:
        draw_discs(self._canvas, self._points[nodes], radii, _each(colors, len(nodes)), rim)

    def fade(self, opacity: float) -> None:
        self._canvas[..., ALPHA] *= opacity

    def pixels(self) -> Array:
        self._canvas[..., ALPHA] *= 255
        self._canvas += 0.5
        return self._canvas.astype(np.uint8)


def _sample(items: Array, most: int) -> Array:
    return items[:: max(1, -(-len(items) // most))]


def _sides_beyond(points: Array, viewport: Viewport) -> Array:
    """For each point, a bit for each side of the view that it lies beyond."""
    (x, y), (left, top, right, bottom) = points.T, viewport
    return ((x < left) + 2 * (x > right) + 4 * (y < top) + 8 * (y > bottom)).astype(np.uint8)


def _worth_drawing(sides: Array, edges: Array) -> tuple[Array, Thinned]:
    """The edges with an end in view and those that may cross it, and which of them are only a sample."""
    first, second = sides.take(edges).T
    chosen = (first == 0) | (second == 0)
    passing = np.flatnonzero(~chosen & (first & second == 0))
    chosen[_sample(passing, MOST_PASSING)] = True
    seen, half = np.flatnonzero(chosen), MOST_DRAWN // 2
    if len(seen) > MOST_DRAWN:
        return np.concatenate([_sample(seen[:-half], half), seen[-half:]]), "outer"
    return seen, "passing" if len(passing) > MOST_PASSING else None


def rising_order(whole_numbers: Array) -> Array:
    """A stable argsort. Numbers that span 16 bits or less get the much faster radix sort of numpy."""
    shifted = whole_numbers - whole_numbers.min(initial=0)
    return np.argsort(shifted.astype(np.min_scalar_type(shifted.max(initial=0))), kind="stable")


def png_bytes(rgba: Array) -> bytes:
    file = io.BytesIO()
    Image.fromarray(rgba).save(file, "PNG", compress_level=1)
    return file.getvalue()


def _each(colors: Array, count: int) -> Array:
    return np.array(np.broadcast_to(colors, (count, 3)), dtype=np.uint8, order="C")
