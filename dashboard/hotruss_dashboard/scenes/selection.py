"""Answers about what is selected: the community of some nodes, and why an edge is in its truss."""

from __future__ import annotations

from typing import Any

import numpy as np

import hotruss
from hotruss import HotrussError

from .elements import labels_of, places
from .extent import ELEMENT_BUDGET
from .layers import Array
from .paint import describe_component
from .stage import Plot, Stage
from .state import State

MOST_ATTRIBUTES = 6
MOST_LIT_NODES = 20_000


def describe_selection(stage: Stage, state: State) -> dict[str, Any]:
    """``plots`` holds, for each pane, the points and lines to light up and the community to outline."""
    graph = stage.graph
    if (state.edge is not None and state.edge >= graph.n_edges) or max(
        state.nodes, default=-1
    ) >= graph.n_nodes:
        raise HotrussError("The selection is not part of this graph. Select a node or an edge again.")
    nodes = np.array(state.nodes, np.int64) if state.edge is None else graph.edges[state.edge]
    described: dict[str, Any] = {
        "nodes": [_describe_node(stage, node) for node in nodes.tolist()],
        "inExtent": bool(stage.extent.holds[nodes].all()),
    }
    if state.edge is None:
        plots = {model: _light_community(plot, nodes, state.color) for model, plot in stage.plots.items()}
        return {**described, "plots": plots}
    why, light = _explain_edge(stage.plots["truss"], state.edge)
    return {**described, "edge": why, "plots": dict.fromkeys(stage.plots, light)}


def _describe_node(stage: Stage, node: int) -> dict[str, Any]:
    graph, plot = stage.graph, stage.plots["truss"]
    (x,), (y,) = places(plot, np.array([node]))
    attributes = list(graph.node_attributes.items())[:MOST_ATTRIBUTES]
    return {
        "index": node,
        "label": labels_of(graph.labels[[node]])[0],
        "x": x,
        "y": y,
        "degree": int(np.count_nonzero(graph.edges == node)),
        "numbers": {m: int(p.layer.node_levels[node]) - p.layer.shift for m, p in stage.plots.items()},
        "attributes": [
            [name, labels_of(values[[node]])[0]] for name, values in attributes if _is_given(values[node])
        ],
    }


def _is_given(value: Any) -> bool:
    return value is not None and str(value) not in ("", "nan")


def _light_community(plot: Plot, nodes: Array, attribute: str | None) -> dict[str, Any]:
    tree, ends = plot.layer.tree, plot.layer.graph.edges
    light = _light(plot, nodes[:0], ends[np.isin(ends, nodes).any(axis=1)])
    component = tree.enclosing(nodes.tolist()) if len(nodes) else -1
    if component >= 0:
        light["community"] = {
            **describe_component(plot, component, attribute),
            "focus": f"{plot.layer.model}:{component}",
            "nodes": int(tree.n_nodes[component]),
            "edges": int(tree.n_edges[component]),
            "density": float(tree.density[component]),
        }
    return light


def _explain_edge(plot: Plot, edge: int) -> tuple[dict[str, Any], dict[str, Any]]:
    graph, numbers, tau = plot.layer.graph, plot.layer.numbers, plot.layer.hops
    holders = hotruss.common_neighbors(graph, edge, tau, numbers=numbers)
    truss_edges = graph.edges[numbers >= numbers[edge]]
    paths = [_paths(graph.n_nodes, truss_edges, end, holders, tau) for end in graph.edges[edge].tolist()]
    light = _light(plot, holders, np.concatenate(paths))
    why = {
        "number": int(numbers[edge]),
        "tau": tau,
        "support": len(holders),
        "wholeSupport": len(hotruss.common_neighbors(graph, edge, tau, k=2)),
        "lit": len(light["points"][0]),
    }
    return why, light


def _paths(n: int, edges: Array, start: int, goals: Array, hops: int) -> Array:
    """The edges of one shortest path from ``start`` to each goal, none further away than ``hops``."""
    came_from = np.full(n, -1)
    came_from[start] = start
    for _ in range(hops):
        reached = came_from[edges] >= 0
        crossing = reached[:, 0] != reached[:, 1]
        steps = np.where(reached[crossing, :1], edges[crossing], edges[crossing, ::-1])
        came_from[steps[:, 1]] = steps[:, 0]
    on_path = goals
    for _ in range(hops):
        on_path = np.union1d(on_path, came_from[on_path])
    on_path = on_path[on_path != start]
    return np.column_stack([came_from[on_path], on_path])


def _light(plot: Plot, nodes: Array, pairs: Array) -> dict[str, Any]:
    """Lines past the budget are not drawn at all, and ``linesLeftOut`` says how many they are."""
    holds = plot.extent.holds
    pairs = pairs[holds[pairs].all(axis=1)]
    drawn = pairs if len(pairs) <= ELEMENT_BUDGET else pairs[:0]
    return {
        "points": places(plot, nodes[holds[nodes]][:MOST_LIT_NODES]),
        "lines": places(plot, drawn.ravel()),
        "linesLeftOut": len(pairs) - len(drawn),
    }
