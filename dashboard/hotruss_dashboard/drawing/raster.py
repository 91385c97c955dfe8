"""Draws a graph that is too large for the browser into an image."""

import io

import numpy as np
from PIL import Image

from .colors import SHADES, THEMES, LevelScale, shades, to_rgb
from .compilation import Array
from .spacing import SIZE, node_size
from .strokes import ALPHA, draw_discs, draw_lines, lay_ink

Viewport = tuple[float, float, float, float]

WHOLE: Viewport = (-0.02 * SIZE, -0.02 * SIZE, 1.02 * SIZE, 1.02 * SIZE)
#: Edges longer than this share of the view are drawn fainter, or a few of them would hide all the short ones.
REACH = 0.04
#: Edges that cross the view with neither end in it are thinned to this many, lest they veil what is there.
MOST_PASSING = 800
LARGEST_RADIUS = 6.0
#: The radius, in CSS pixels, under which a node no longer reads as a disc.
DUST = 1.0


class Picture:
    """A graph with its positions and levels, sorted once so that any view of it is quick to draw."""

    def __init__(
        self, positions: Array, edges: Array, edge_levels: Array, node_levels: Array, scale: LevelScale
    ) -> None:
        edges = np.asarray(edges, dtype=np.int32).reshape(-1, 2)
        self._positions = np.asarray(positions, dtype=np.float64)
        self._edge_order = np.argsort(edge_levels, kind="stable")
        self._edges = edges[self._edge_order]
        self._edge_levels = np.asarray(edge_levels)[self._edge_order]
        self._edge_shades = _shade(scale, self._edge_levels)

        degrees = np.bincount(edges.ravel(), minlength=len(positions))
        self._nodes = np.lexsort((degrees, node_levels))
        self._node_levels = np.asarray(node_levels)[self._nodes]
        self._node_shades = _shade(scale, self._node_levels)
        prominence = (degrees[self._nodes] / max(degrees.mean() if len(edges) else 0, 1)) ** 0.25
        self._node_weights = (0.7 + 0.3 * self._node_shades / SHADES) * np.clip(prominence, 0.75, 2.2)

    def is_thinned(self, k: int, viewport: Viewport) -> bool:
        """Whether ``render`` leaves out some edges of level k or more that only pass through the view."""
        edges = self._edges[np.searchsorted(self._edge_levels, k) :]
        return len(_ending_and_passing(_sides_beyond(self._positions, viewport), edges)[1]) > MOST_PASSING

    def render(
        self,
        k: int = 0,
        *,
        viewport: Viewport = WHOLE,
        size: tuple[int, int] = (800, 800),
        pixel_ratio: float = 1.0,
        theme: str = "light",
        node_colors: Array | None = None,
        marked: Array | None = None,
    ) -> Array:
        """The view as (height, width, 4) bytes on a transparent ground, with inner levels on top.

        ``viewport`` is (left, top, right, bottom) in layout units, and ``size`` is (width, height) in CSS
        pixels, each of which is ``pixel_ratio`` pixels of the image. Levels under ``k`` are ghosts.
        ``node_colors`` replaces the level colours, and the edges in the mask ``marked`` are highlighted.
        """
        width, height = (max(round(side * pixel_ratio), 1) for side in size)
        left, top, right, bottom = viewport
        zoom = np.array([width / max(right - left, 1e-9), height / max(bottom - top, 1e-9)])
        view = _View((self._positions - (left, top)) * zoom, width, height, pixel_ratio, theme)
        ghost, mark = to_rgb([THEMES[theme].ghost, THEMES[theme].mark])

        # Nodes grow more slowly than the zoom, so that zooming in pulls a crowd apart.
        fitted = min(size) / SIZE
        radius = 0.45 * node_size(len(self._nodes)) * fitted * (zoom.min() / pixel_ratio / fitted) ** 0.75
        radii = np.maximum(min(radius, LARGEST_RADIUS) * self._node_weights, 0.35) * pixel_ratio

        first_edge, first_node = np.searchsorted(self._edge_levels, k), np.searchsorted(self._node_levels, k)
        edges, nodes = self._edges[first_edge:], self._nodes[first_node:]
        view.lines(self._edges[:first_edge], ghost, opacity=0.55)
        view.discs(self._nodes[:first_node], 0.7 * radii[:first_node], ghost)
        if node_colors is None:
            edge_colors = shades(theme)[self._edge_shades[first_edge:]]
            disc_colors = shades(theme)[self._node_shades[first_node:]]
        else:
            tails, heads = node_colors[edges[:, 0]], node_colors[edges[:, 1]]
            edge_colors = np.where(
                (tails == heads).all(axis=1)[:, None], tails, to_rgb([THEMES[theme].neutral])
            )
            disc_colors = node_colors[nodes]
        radii = radii[first_node:]
        # Where nodes are dust, the outer ones go under the edges, or they would speckle the inner levels.
        under = np.searchsorted(self._node_shades[first_node:], 0.75 * SHADES) if radius < DUST else 0
        view.discs(nodes[:under], radii[:under], disc_colors[:under])
        view.lines(edges, edge_colors, opacity=0.85)
        if marked is not None:
            view.lines(self._edges[np.asarray(marked)[self._edge_order]], mark, opacity=0.95)
        view.discs(nodes[under:], radii[under:], disc_colors[under:])
        return view.pixels()


class _View:
    """A canvas, and where each node falls on it."""

    def __init__(self, points: Array, width: int, height: int, pixel_ratio: float, theme: str) -> None:
        self._points = np.ascontiguousarray(np.clip(points, -1e9, 1e9))
        self._sides = _sides_beyond(points, (0, 0, width, height))
        self._canvas = np.zeros((height, width, 4), dtype=np.float32)
        self._pixel_ratio = float(pixel_ratio)
        self._background = to_rgb([THEMES[theme].background])[0]

    def lines(self, edges: Array, colors: Array, *, opacity: float) -> None:
        seen = self._worth_drawing(edges)
        if not len(seen):
            return
        edges, colors = edges[seen], colors[seen] if colors.ndim == 2 else colors
        ink = np.zeros_like(self._canvas)
        reach = REACH * min(ink.shape[:2])
        draw_lines(ink, self._points, edges, _each(colors, len(edges)), self._pixel_ratio, reach)
        # Expose like a camera: for the well-inked parts of this view, however many edges it holds.
        sample = ink[::3, ::3, ALPHA]
        bright = float(np.quantile(sample[sample > 0], 0.9)) if sample.any() else 1.0
        haze = float(np.mean(sample > 0)) ** 3  # ink on every pixel is no figure, and is exposed less
        lay_ink(self._canvas, ink, min(0.7 / bright**0.75, 3.0) * (1 - 0.8 * haze), opacity)

    def _worth_drawing(self, edges: Array) -> Array:
        """The edges with an end in view, and a sample of those that only pass by."""
        chosen, passing = _ending_and_passing(self._sides, edges)
        chosen[passing[:: max(1, -(-len(passing) // MOST_PASSING))]] = True
        return np.flatnonzero(chosen)

    def discs(self, nodes: Array, radii: Array, colors: Array) -> None:
        draw_discs(self._canvas, self._points[nodes], radii, _each(colors, len(nodes)), self._background)

    def pixels(self) -> Array:
        self._canvas[..., ALPHA] *= 255
        self._canvas += 0.5
        return self._canvas.astype(np.uint8)


def _sides_beyond(points: Array, viewport: Viewport) -> Array:
    """For each point, a bit for each side of the view that it lies beyond."""
    (x, y), (left, top, right, bottom) = points.T, viewport
    return ((x < left) + 2 * (x > right) + 4 * (y < top) + 8 * (y > bottom)).astype(np.uint8)


def _ending_and_passing(sides: Array, edges: Array) -> tuple[Array, Array]:
    """A mask of the edges with an end in view, and the indices of the others that may cross it."""
    first, second = sides[edges[:, 0]], sides[edges[:, 1]]
    ending = (first == 0) | (second == 0)
    return ending, np.flatnonzero(~ending & (first & second == 0))


def png_bytes(rgba: Array) -> bytes:
    file = io.BytesIO()
    Image.fromarray(rgba).save(file, "PNG", compress_level=1)
    return file.getvalue()


def _shade(scale: LevelScale, levels: Array) -> Array:
    return np.rint(scale.position(levels) * (SHADES - 1)).astype(np.uint8)


def _each(colors: Array, count: int) -> Array:
    return np.array(np.broadcast_to(colors, (count, 3)), dtype=np.uint8, order="C")
