"""A graph too large for a pane, seen through a window: an image of all of it, and real elements that fit."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .. import drawing
from .elements import describe_elements
from .extent import ELEMENT_BUDGET, fits_budget
from .layers import Array
from .paint import categories, describe_component
from .stage import Plot
from .state import State

#: Where nodes are too many, one in each of about this many cells answers the pointer.
HANDLE_CELLS = 900


class Window(NamedTuple):
    bounds: tuple[float, float, float, float]
    size: tuple[int, int]
    pixel_ratio: float = 1.0


def describe_window(plot: Plot, state: State, window: Window) -> dict[str, Any]:
    """``real`` says how much of what is kept and in view the elements hold: "all", "nodes" or "none"."""
    layer, extent = plot.layer, plot.extent
    x0, y0, x1, y1 = window.bounds
    x, y = extent.positions.T
    seen = extent.holds & (layer.node_levels >= state.k) & (x >= x0) & (x <= x1) & (y >= y0) & (y <= y1)
    ends = layer.graph.edges
    nodes = np.flatnonzero(seen)
    edges = np.flatnonzero(seen[ends[:, 0]] & seen[ends[:, 1]] & (layer.edge_levels >= state.k))
    in_view = {"nodes": len(nodes), "edges": len(edges)}

    real = "all"
    if len(nodes) > ELEMENT_BUDGET // 2 and not fits_budget(len(nodes), len(edges)):
        real, nodes, edges = "none", _handles(plot, nodes, window), edges[:0]
    elif len(edges) > ELEMENT_BUDGET:
        real, edges = "nodes", edges[:0]
    enclosures = plot.enclosures.at(state.k)
    return {
        "real": real,
        "inView": in_view,
        "thinned": plot.picture.is_thinned(state.k, window.bounds),
        "elements": describe_elements(plot, nodes, edges, state.color),
        "enclosures": enclosures,
        "components": {str(c): describe_component(plot, c, state.color) for c, _ in enclosures},
    }


def draw_window(plot: Plot, state: State, window: Window) -> bytes:
    found = categories(plot.layer.graph, state.color, state.theme)
    marked = None
    if state.difference and plot.layer.model == "core":
        edges = plot.extent.edges
        marked = (plot.layer.edge_levels[edges] >= state.k) & (plot.rival.edge_levels[edges] < state.k)
    pixels = plot.picture.render(
        state.k,
        viewport=window.bounds,
        size=window.size,
        pixel_ratio=window.pixel_ratio,
        theme=state.theme,
        node_colors=None if found is None else found.rgb()[plot.extent.nodes],
        marked=marked,
    )
    return drawing.png_bytes(pixels)


def _handles(plot: Plot, nodes: Array, window: Window) -> Array:
    """The innermost node in each cell of a grid over the window."""
    x0, y0, x1, y1 = window.bounds
    side = np.sqrt((x1 - x0) * (y1 - y0) / HANDLE_CELLS)
    nodes = nodes[np.argsort(-plot.layer.node_levels[nodes], kind="stable")]
    cells = ((plot.extent.positions[nodes] - (x0, y0)) // side).astype(np.int64)
    firsts = np.unique(cells[:, 0] << 32 | cells[:, 1], return_index=True)[1]
    return nodes[np.sort(firsts)[:ELEMENT_BUDGET]]
