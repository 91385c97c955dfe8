"""Which nodes and edges a selection lights. That is decided by membership, never by where they lie."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

import hotruss

from ..data.layers import Array
from ..description import Content, Lit
from ..state import State
from .paint import Paint
from .stage import Plot


class Lighting(NamedTuple):
    """Masks over the graph's nodes and edges. What is lit shows even if it is peeled, and the rest fades."""

    nodes: Array
    edges: Array

    def among(self, nodes: Array, edges: Array) -> Lit:
        return Lit(nodes=nodes[self.nodes[nodes]].tolist(), edges=edges[self.edges[edges]].tolist())


def lighting_of(plot: Plot, state: State) -> Lighting | None:
    """The community of the selected nodes, or the nodes of the legend's entry that was pressed."""
    graph, tree = plot.truss.graph, plot.truss.tree
    if plot.shown_groups:
        return _lit_groups(plot.shown_groups.groups, state)
    if state.edge is not None:
        return None  # its answer is drawn above a veil
    if state.nodes:
        component = tree.enclosing(state.nodes)
        end = tree.end[component] if component >= 0 else component
        nodes = (tree.node_component >= component) & (tree.node_component < end)
        nodes[list(state.nodes)] = True
        return Lighting(nodes, (tree.edge_component >= component) & (tree.edge_component < end))
    paint = Paint(plot, state.color)
    if key := next((key for key in paint.keys if key["name"] == state.lit), None):
        nodes = paint.of_nodes(plot.layer, np.arange(graph.n_nodes)) == key["colorIndex"]
        return Lighting(nodes, nodes[graph.edges[:, 0]] & nodes[graph.edges[:, 1]])
    return None


def _lit_groups(groups: hotruss.Groups, state: State) -> Lighting | None:
    """The chosen group, or the groups of the selected nodes."""
    chosen = selected_nodes(groups.graph, state)
    if not len(chosen) and not state.group:
        return None
    numbers = groups.node_group[chosen] if len(chosen) else np.array([state.group])
    nodes = np.isin(groups.node_group, numbers[numbers > 0])
    first, second = groups.node_group[groups.graph.edges.T]
    return Lighting(nodes, (first == second) & nodes[groups.graph.edges[:, 0]])


def selected_nodes(graph: hotruss.Graph, state: State) -> Array:
    """The selected nodes, or the ends of the selected edge."""
    is_edge_known = state.edge is None or state.edge < graph.n_edges
    if not is_edge_known or max(state.nodes, default=-1) >= graph.n_nodes:
        raise hotruss.HotrussError("The selection is not part of this graph. Select a node or an edge again.")
    return np.array(state.nodes, np.intp) if state.edge is None else graph.edges[state.edge]


def as_shown(content: Content, k: int) -> Content:
    """The content with its colours at k, and with its lighting worked into the items.

    What is lit counts as kept, and the rest is ``dimmed`` and goes unnamed. ``assets/panes/shown.js`` is the
    twin of this.
    """
    lit = content["lit"]

    def shown(items: list[Any], lit_indices: set[int]) -> list[Any]:
        copies = [item.copy() for item in items]
        for item in copies:
            item["colorIndex"] = [
                item["colorIndex"],
                *(color_index for level, color_index in item.get("recolored", []) if level <= k),
            ][-1]
            if item["index"] in lit_indices:
                item["level"] = max(item["level"], k)
            elif lit:
                item.update(dimmed=True, name="")
        return copies

    return {
        **content,
        "nodes": shown(content["nodes"], set(lit["nodes"] if lit else ())),
        "edges": shown(content["edges"], set(lit["edges"] if lit else ())),
    }
