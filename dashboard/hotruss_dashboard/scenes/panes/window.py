"""A graph too large for a pane, seen through a window: an image of all of it, and real elements that fit."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import islice

import numpy as np

from hotruss import HotrussError
from hotruss._common.words import counted

from ... import drawing
from ...drawing.colors import to_rgb
from ...memo import remembered
from ..data.layers import Array
from ..data.visible import ELEMENT_BUDGET, fits_budget
from ..description import Content
from ..geometry.camera import Camera
from ..geometry.labels import caption_spots
from ..staging.lighting import lighting_of
from ..staging.nodes import sizes_of
from ..staging.paint import Paint
from ..staging.stage import Plot
from ..state import State
from .content import describe_content
from .members import nodes_among

#: Where nodes are too many, one in each cell of this many pixels across may be named.
NAMED_CELL = 40
MOST_SPOTS = 8
LARGEST_IMAGE_SIDE = 3200
_SAMPLED = {"outer": "Edges of the outer levels", "passing": "Edges that only pass through"}


def describe_window(plot: Plot, state: State, k: int, camera: Camera) -> Content:
    """The note says how much of what is kept and in view is real, so that nothing is left out silently."""
    layer, visible, ends = plot.layer, plot.visible, plot.layer.graph.edges
    shown_nodes, shown_edges = layer.node_levels >= k, layer.edge_levels >= k
    if lighting := lighting_of(plot, state):
        shown_nodes, shown_edges = shown_nodes | lighting.nodes, shown_edges | lighting.edges
    nodes, seen = nodes_among(plot, shown_nodes, list(camera.viewport)), np.zeros(layer.graph.n_nodes, bool)
    seen[nodes] = True
    edges = np.flatnonzero(seen[ends[:, 0]] & seen[ends[:, 1]] & shown_edges)
    n_nodes, n_edges = counted(len(nodes), "node"), counted(len(edges), "edge")
    thinned = _picture_of(plot, state.size).thinned(k, camera.viewport)
    in_view = f"in view. {_SAMPLED[thinned]} are sampled." if thinned else "in view."
    if plot.shown_groups:
        in_view = f"of the groups {in_view}"

    if fits_budget(len(nodes), len(edges)):
        content = describe_content(plot, state, nodes, edges, [k])
        content["note"] = f"Real nodes and edges: {n_nodes} and {n_edges} {in_view}"
        content["leastNodeSize"] = float(np.clip(2 + camera.magnification(visible.bounds()) / 2, 3.5, 7))
        # It only shows what was peeled, or is in no group, and what leads out of view.
        content["imageOpacity"] = 0.7 if plot.shown_groups else 0.3
    elif len(nodes) <= ELEMENT_BUDGET // 2:
        content = describe_content(plot, state, nodes, edges[:0], [k])
        content["note"] = f"Real nodes over an image of the {n_edges} {in_view} Zoom in for real edges."
    else:
        named = _worth_naming(plot, nodes[lighting.nodes[nodes]] if lighting else nodes, camera)
        content = describe_content(plot, state, named, edges[:0], [k], in_view=nodes)
        content["note"] = f"Image of the {n_nodes} and {n_edges} {in_view} Zoom in for real ones."
        content["unseen"], content["unlisted"] = True, len(nodes) - len(content["nodes"])
        _clear_captions(content, plot, nodes, camera)
    return content


def draw_window(plot: Plot, state: State, k: int, camera: Camera, pixel_ratio: float) -> Array:
    nodes, edges, levels = plot.visible.nodes, plot.visible.edges, plot.scale.levels
    paint, marked = Paint(plot, state.color, k), k if state.difference else 0
    lighting = lighting_of(plot, state)
    palette = to_rgb(paint.palette(state.theme))
    coloring = drawing.Coloring(
        palette.take(paint.of_nodes(plot.layer, nodes), axis=0),
        palette.take(paint.of_edges(plot.layer, edges), axis=0),
        ((plot.truss.node_levels < marked) & (marked <= plot.core.node_levels))[nodes],
        ((plot.truss.edge_levels < marked) & (marked <= plot.core.edge_levels))[edges],
        paint.blank[nodes],
        inner=int(levels[plot.scale.position(levels) >= 0.75][0]),
        lit=(lighting.nodes[nodes], lighting.edges[edges]) if lighting else None,
    )
    size = (camera.width, camera.height)
    pixel_ratio = min(pixel_ratio, LARGEST_IMAGE_SIDE / max(size))
    return _picture_of(plot, state.size).render(
        k, coloring, viewport=camera.viewport, size=size, pixel_ratio=pixel_ratio, theme=state.theme
    )


def draw_depths(plot: Plot, state: State, levels: Array, camera: Camera) -> Array:
    """Two images in one: the window with nothing peeled, and below it each pixel's level as a grey.

    With the two, the browser peels by itself while k moves.
    """
    if max(camera.width, camera.height) > LARGEST_IMAGE_SIDE:
        raise HotrussError(f"The browser peels at most {LARGEST_IMAGE_SIDE:,} pixels a side. Ask for fewer.")
    layer, nodes, edges = plot.layer, plot.visible.nodes, plot.visible.edges
    greys = np.repeat(np.linspace(0, 255, len(levels)).round().astype(np.uint8)[:, None], 3, axis=1)
    of_nodes = greys[np.searchsorted(levels[:-1], layer.node_levels[nodes])]
    of_edges = greys[np.searchsorted(levels[:-1], layer.edge_levels[edges])]
    coloring = drawing.Coloring(of_nodes, of_edges, nodes < 0, edges < 0, nodes < 0, inner=0)
    size, k = (camera.width, camera.height), int(levels[0])
    depths = _picture_of(plot, state.size).render(
        k, coloring, viewport=camera.viewport, size=size, theme="dark"
    )
    return np.vstack([draw_window(plot, replace(state, difference=False), k, camera, 1), depths])


@remembered
def _picture_of(plot: Plot, measure: str | None) -> drawing.Picture:
    nodes, edges, layer = plot.visible.nodes, plot.visible.edges, plot.layer
    ends = (np.cumsum(plot.visible.holds) - 1).astype(np.int32).take(layer.graph.edges.take(edges, axis=0))
    levels = layer.edge_levels[edges], layer.node_levels[nodes]
    return drawing.Picture(plot.visible.positions[nodes], ends, *levels, sizes_of(plot, measure)[nodes])


def _clear_captions(content: Content, plot: Plot, kept: Array, camera: Camera) -> None:
    """The browser cannot see an image's nodes, so captions keep only spots that hide no other component."""
    xs, ys = camera.to_screen(*plot.visible.positions.take(kept, axis=0).T)
    order = np.argsort(ys)
    grouping, tree = plot.shown_groups, plot.layer.tree
    homes = grouping.groups.node_group if grouping else tree.node_component
    xs, ys, homes = xs[order], ys[order], homes[kept[order]]

    def hides_another(own: int, x: float, y: float, width: float, height: float) -> bool:
        strip = slice(*np.searchsorted(ys, [y - height / 2, y + height / 2]))
        hidden = homes[strip][abs(xs[strip] - x) < width / 2]
        if grouping:  # among thousands of groups, a label must be allowed to hide those that have no disc
            return bool(((hidden != own) & (hidden <= max(len(grouping.discs), own))).any())
        return bool(((hidden < own) | (hidden >= tree.end[own])).any())

    largest = None if grouping else next(iter(content["components"].values()), None)
    for component in content["components"].values():
        caption, own = component["caption"], int(re.split("[:.]", component["focus"])[-1])
        clear = (
            spot
            for x, y, spot in caption_spots(caption, camera)
            if not hides_another(own, x, y, caption["width"], caption["height"])
        )
        caption["spots"] = list(islice(clear, MOST_SPOTS)) or caption["spots"][: bool(component is largest)]


def _worth_naming(plot: Plot, nodes: Array, camera: Camera) -> Array:
    """The best connected node in each cell of a grid over the window. The nodes come by falling degree."""
    points = camera.to_screen(*plot.visible.positions.take(nodes, axis=0).T)
    columns, rows = np.floor(np.divide(points, NAMED_CELL)).astype(np.int64)
    return nodes[np.sort(np.unique(columns << 32 | rows, return_index=True)[1])[:ELEMENT_BUDGET]]
