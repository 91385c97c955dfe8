"""The table of components: those of the trusses, then those of the cores."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

import hotruss

from ... import drawing
from ...memo import remembered
from ...page.table import Column, Request, Table, texts
from ...scenes.data.layers import Array, Layer, degrees_of
from ...scenes.description import Suggestion
from ...scenes.staging.paint import categories
from ...scenes.staging.stage import Focus, Stage
from ...scenes.state import State
from ...scenes.wording.hubs import center_name, hub_suggestion

MODELS = ("both", "truss", "core")
SCOPES = ("all", "level", "innermost", "focus")
#: Edge visits for the diameters that a request waits for. A job narrows those that are left as bounds.
QUICK_EFFORT = 8_000_000
#: And for the one component in focus.
FOCUS_EFFORT = 100_000_000
NAMES_LISTED = 3


@remembered
def quick_diameters(layer: Layer) -> Array:
    return layer.tree.diameters(effort=QUICK_EFFORT)


@remembered
def _diameter_of(focus: Focus) -> tuple[int, int]:
    return focus.layer.tree.diameter(focus.component, effort=FOCUS_EFFORT)


def component_rows(
    stage: Stage,
    diameters: list[Array],
    state: State,
    *,
    model: str,
    scope: str,
    request: Request,
) -> dict[str, Any]:
    """``diameters`` holds the bounds for each model."""
    layers = [plot.layer for plot in stage.plots.values()]
    keep = np.concatenate(
        [_listed(stage, layer, scope, state.k or 0) & (model in ("both", layer.model)) for layer in layers]
    )
    bounds, trusses = np.concatenate(diameters), len(layers[0].tree)
    if stage.focus:
        row = stage.focus.component + (trusses if stage.focus.layer.model == "core" else 0)
        low, high = bounds[row] if bounds[row, 0] == bounds[row, 1] else _diameter_of(stage.focus)
        bounds[row] = max(low, bounds[row, 0]), min(high, bounds[row, 1])
    return {**_table(stage, state, bounds).page(request, keep), "trusses": trusses}


def _listed(stage: Stage, layer: Layer, scope: str, level: int) -> Array:
    tree = layer.tree
    if scope == "level":
        k = max(level, int(stage.levels[0])) - layer.shift
        return (tree.k_min <= k) & (k <= tree.k)
    if scope == "innermost":
        return tree.end == np.arange(len(tree)) + 1
    if scope == "focus":
        lowest = stage.focus.level if stage.focus else 0
        return (stage.plots[layer.model].component_sizes.n_nodes > 0) & (tree.k + layer.shift >= lowest)
    return np.ones(len(tree), bool)


def _table(stage: Stage, state: State, diameters: Array) -> Table:
    layers = [plot.layer for plot in stage.plots.values()]

    def joined(name: str) -> Array:
        return np.concatenate([getattr(layer.tree, name) for layer in layers])

    def of_members(describe: Callable[[Array], Any]) -> Callable[[Array], list[Any]]:
        return lambda rows: [describe(_members(layers[is_core[row]])(component[row])) for row in rows]

    def hub(row: int) -> Suggestion | None:
        located = layers[is_core[row]], int(component[row])
        suggestion = hub_suggestion(stage, state, *located, center_name(*located, state.label))
        return (
            {**suggestion, "action": "Leave out"} if suggestion and located[0].hops % 2 == 0 else suggestion
        )

    is_core = np.repeat([0, 1], [len(layer.tree) for layer in layers])
    component = np.concatenate([np.arange(len(layer.tree)) for layer in layers])
    k, spans, nodes = joined("k"), np.column_stack([joined("k_min"), joined("k")]), joined("n_nodes")
    models, graph = np.array([layer.model for layer in layers]), layers[0].graph
    columns = [
        Column(
            "model",
            "Model",
            "A truss or a core",
            "model",
            lambda: is_core,
            lambda r: models[is_core[r]].tolist(),
        ),
        Column.of("number", "#", "Its number, as in captions and exports", component, "plain"),
        Column(
            "k",
            "k",
            "The values of k for which exactly this is a connected component. Sorts by the highest",
            "levels",
            lambda: k,
            lambda rows: spans[rows].tolist(),
        ),
        Column.of("nodes", "Nodes", "Its nodes, with those of the components inside it", nodes),
        Column.of("edges", "Edges", "Its edges, with those of the components inside it", joined("n_edges")),
        Column.of(
            "density", "Density", "The share of its pairs of nodes that are edges", joined("density"), "share"
        ),
        Column(
            "diameter",
            "Diameter",
            "The most hops between two of its nodes, along its own edges. A range gives the bounds where the "
            "exact value would take too long, and sorts by the lower one. "
            "The component in focus is measured further",
            "range",
            lambda: diameters[:, 0],
            lambda rows: diameters[rows].tolist(),
        ),
    ]
    tip = "Where it is no more than one node or edge with all that lies within half the hops: that centre"
    columns.append(
        Column("hub", "Held by one hub", tip, "suggestion", None, lambda rows: list(map(hub, rows)))
    )
    if paint := categories(graph, state.color, state.theme):
        tip = "How its nodes divide by the attribute that colours them"
        columns.append(
            Column("makeup", "Make-up", tip, "makeup", None, of_members(lambda n: makeup(paint, n)))
        )
    tip = "Its nodes of highest degree in the whole graph"
    columns.append(
        Column("names", "Leading nodes", tip, "text", None, of_members(lambda n: _leaders(graph, n)))
    )
    return Table(columns, ((k + is_core).astype(np.int64) * 2 - is_core) * (graph.n_nodes + 1) + nodes)


@remembered
def _members(layer: Layer) -> Callable[[int], Array]:
    """Like `Hierarchy.nodes`, but unsorted and so without a copy, since a page asks for a hundred."""
    order = np.argsort(layer.tree.node_component, kind="stable")
    starts = np.searchsorted(layer.tree.node_component[order], np.arange(len(layer.tree) + 1))
    return lambda component: order[starts[component] : starts[layer.tree.end[component]]]


def _leaders(graph: hotruss.Graph, nodes: Array) -> str:
    standing = nodes - degrees_of(graph)[nodes] * graph.n_nodes
    first = np.argpartition(standing, range(min(NAMES_LISTED, len(nodes))))[:NAMES_LISTED]
    return " · ".join(map(str, texts(graph.labels[nodes[first]])))


def makeup(paint: drawing.Categories, nodes: Array) -> list[tuple[str, str, int]]:
    """The name, colour and count of each category among these nodes."""
    counts = np.bincount(paint.codes[nodes], minlength=len(paint.names)).tolist()
    return [part for part in zip(paint.names, paint.colors, counts, strict=True) if part[2]]
