"""The part of the graph that the panes cover, all of it or the focus, and where its nodes lie."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field, replace

import numpy as np

import hotruss

from ... import drawing
from ...drawing.outlines import Outline
from ...drawing.spacing import corners, fit
from ...filters import Filtered
from .layers import Array, Layer

#: The most edges, and the most nodes, that a pane holds as real elements. The rest is a server-drawn image.
ELEMENT_BUDGET = 2500


@dataclass(frozen=True, eq=False)
class VisibleSubgraph:
    """``nodes`` and ``edges`` are indices into the graph; ``holds`` and ``positions`` cover all its nodes."""

    nodes: Array
    edges: Array
    holds: Array
    positions: Array
    node_size: float
    #: Where the nodes lay before any was dragged or left out. The bounds keep covering these places.
    before: Array | None = None
    #: A cache of the outlines at these positions. The key is everything else that an outline depends on.
    outlines: dict[Hashable, Outline | None] = field(default_factory=dict, init=False)

    @property
    def is_live(self) -> bool:
        return fits_budget(len(self.nodes), len(self.edges))

    def bounds(self) -> list[float]:
        if not len(self.nodes):
            return [0, 0, drawing.SIZE, drawing.SIZE]
        places = self.positions[self.nodes]
        if self.before is not None:
            places = np.concatenate([places, self.before])
        margin = 2 * self.node_size
        low, high = corners(places)
        (left, top), (right, bottom) = (low - margin).tolist(), (high + margin).tolist()
        return [left, top, right, bottom + (0 if self.is_live else 0.04 * (bottom - top))]  # room for a note


def fits_budget(n_nodes: int, n_edges: int) -> bool:
    return max(n_nodes, n_edges) <= ELEMENT_BUDGET


def whole_graph(graph: hotruss.Graph, positions: Array) -> VisibleSubgraph:
    everything = np.ones(graph.n_nodes, bool)
    size = drawing.node_size(graph.n_nodes)
    return VisibleSubgraph(np.arange(graph.n_nodes), np.arange(graph.n_edges), everything, positions, size)


def left_by(filtered: Filtered, whole: VisibleSubgraph) -> VisibleSubgraph:
    """What the filters leave, each node in its place and at its size, within the same bounds."""
    places = whole.positions
    part = whole_graph(filtered.graph, places[filtered.nodes])
    return replace(part, node_size=whole.node_size, before=corners(places) if len(places) else None)


def among(layer: Layer, nodes: Array, positions: Array, *, lay_out: bool) -> VisibleSubgraph:
    """The nodes of a component or a group with all edges among them, laid out afresh to fill the pane."""
    graph = layer.graph
    holds = np.zeros(graph.n_nodes, bool)
    holds[nodes] = True
    edges = np.flatnonzero(holds[graph.edges[:, 0]] & holds[graph.edges[:, 1]])
    if not lay_out or len(nodes) == graph.n_nodes or len(edges) > _MOST_EDGES_LAID_OUT_AGAIN:
        return VisibleSubgraph(nodes, edges, holds, positions, drawing.node_size(graph.n_nodes))
    spread = positions.copy()
    spread[nodes] = drawing.subgraph_layout(
        graph.edges[edges], nodes, start=positions, edge_levels=layer.edge_levels[edges]
    )
    return VisibleSubgraph(nodes, edges, holds, spread, drawing.node_size(len(nodes)))


def given_positions(graph: hotruss.Graph) -> Array | None:
    """The positions that the graph came with, or its attributes x and y, with y growing downwards."""
    x, y = (graph.node_attributes.get(axis, np.empty(0, object)) for axis in "xy")
    if x.dtype.kind in "iuf" and y.dtype.kind in "iuf":
        return np.column_stack([x, y]) * (1.0, -1.0)
    upright = hotruss.upright_positions(graph)
    return None if upright is None else upright * (1, -1)


def as_in_file(visible: VisibleSubgraph, given: Array) -> VisibleSubgraph:
    """Nodes that were given no position stand in a row below."""
    places = given[visible.nodes]
    known = np.isfinite(places).all(axis=1)
    places[known] = fit(places[known]) if known.any() else 0
    below = places[known, 1].max(initial=0) + drawing.SIZE / 20
    places[~known] = [(x, below) for x in np.linspace(0, drawing.SIZE, int(np.sum(~known)))] or 0
    positions = visible.positions.copy()
    positions[visible.nodes] = places
    return replace(visible, positions=positions, node_size=0.8 * drawing.node_size(len(visible.nodes)))


def with_moves(visible: VisibleSubgraph, moves: str, filtered: Filtered | None) -> VisibleSubgraph:
    """``moves`` is ``node:x:y,…``, in the whole graph. The bounds only grow, so the picture stays."""
    positions, shown = visible.positions.copy(), visible.positions[visible.nodes]
    indices = filtered.nodes if filtered else np.arange(len(positions))
    for node, *place in (map(int, move.split(":")) for move in moves.split(",")):
        positions[indices == node] = place
    before = shown if visible.before is None else np.concatenate([shown, visible.before])
    return replace(visible, positions=positions, before=before)


def in_shells(visible: VisibleSubgraph, layer: Layer) -> VisibleSubgraph:
    """The same nodes on concentric shells, the innermost level in the middle."""
    local = np.cumsum(visible.holds) - 1
    positions = visible.positions.copy()
    positions[visible.nodes] = drawing.shell_layout(
        positions[visible.nodes],
        local[layer.graph.edges[visible.edges]],
        layer.node_levels[visible.nodes],
        edge_levels=layer.edge_levels[visible.edges],
    )
    return VisibleSubgraph(
        visible.nodes, visible.edges, visible.holds, positions, drawing.node_size(len(visible.nodes))
    )


_MOST_EDGES_LAID_OUT_AGAIN = 40_000  # more would keep the request waiting for seconds
