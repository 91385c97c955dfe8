"""Answers about what is selected: the community of some nodes, and why an edge is in its truss."""

from __future__ import annotations

from typing import Any

import numpy as np

import hotruss
from hotruss._common.words import counted

from ...filters import shown_totals
from ..data.layers import Array, degrees_of
from ..data.visible import ELEMENT_BUDGET
from ..description import Answer, Fact, Lit, Mark, Name
from ..staging.grouping import Grouping
from ..staging.lighting import lighting_of, selected_nodes
from ..staging.nodes import labels_of, names_of, places, values_of
from ..staging.stage import Plot, Stage
from ..state import State
from .hubs import leaving_out

MOST_ATTRIBUTES = 6
MOST_NAMED = 12
MOST_LIT_NODES = 20_000


def describe_selection(stage: Stage, state: State) -> Answer | None:
    """Every pane gets the same answer, which is the truss's."""
    graph, plot = stage.graph, stage.plots["truss"]
    if plot.shown_groups:
        return _describe_among_groups(stage, plot.shown_groups, state)
    if state.edge is None and not state.nodes:
        return _light_category(stage, state)
    nodes = selected_nodes(graph, state)
    labels, shown = labels_of(graph, nodes, state.label), nodes[stage.visible.holds[nodes]]
    title = counted(len(nodes), "node") if len(state.nodes) > 1 else " – ".join(labels)
    selection = blank_answer(title, names_of(plot, state, nodes, asked=True), is_quiet=state.edge is not None)
    selection["facts"] = _facts(stage, state.nodes[0]) if len(nodes) == 1 else []
    selection["isVisible"] = len(shown) == len(nodes)
    if state.edge is None:
        words = "Leave out " + (selection["nodes"][0]["name"] if len(nodes) == 1 else f"these {title}")
        selection["suggestion"] = leaving_out(stage, state, "nodes", nodes, words)
        _add_community(selection, plot, nodes)
        selection["lit"] = lit_items(plot, state)
    else:
        selection["suggestion"] = leaving_out(
            stage, state, "edges", np.array([state.edge]), "Leave out this edge"
        )
        _add_reason(selection, plot, state.edge)
    selection["marks"] += node_marks(plot, shown)
    return selection


def _describe_among_groups(stage: Stage, grouping: Grouping, state: State) -> Answer | None:
    """The picture of the groups lights a group, and marks the edges of what is selected."""
    plot, graph = stage.plots["truss"], stage.graph
    nodes = selected_nodes(graph, state)
    if len(nodes):
        labels = labels_of(graph, nodes, state.label)
        title = counted(len(nodes), "node") if len(state.nodes) > 1 else " – ".join(labels)
        shown = nodes[stage.visible.holds[nodes]]
        answer = blank_answer(title, names_of(plot, state, shown, asked=True), is_quiet=False)
        links = (
            nodes[None] if state.edge is not None else graph.edges[np.isin(graph.edges, nodes).any(axis=1)]
        )
        answer["marks"] = [lines_mark(plot, links, "foreground"), *node_marks(plot, shown)]
        answer["isVisible"] = len(shown) == len(nodes)
    elif state.group:
        named = grouping.named(state.group)
        answer = blank_answer(f"group {named.path}", [], is_quiet=False)
        answer["answer"] = [(f"It has {counted(len(named.members), 'node')}.", "")]
    else:
        return None
    answer["lit"] = lit_items(plot, state)
    return answer


def node_marks(plot: Plot, nodes: Array) -> list[Mark]:
    return [
        _mark(plot, "discs", nodes, "foreground", 1.5, 1),
        _mark(plot, "rings", nodes, "foreground", 4.5, 1),
    ]


def blank_answer(title: str, nodes: list[Name], *, is_quiet: bool) -> Answer:
    return Answer(
        title=title,
        facts=[],
        answer=[],
        tip="",
        summary="",
        focus=None,
        nodes=nodes,
        isQuiet=is_quiet,
        isVisible=True,
        suggestion=None,
        lit=None,
        veil=0,
        community=[],
        marks=[],
    )


def lit_items(plot: Plot, state: State) -> Lit | None:
    lighting = lighting_of(plot, state) if plot.visible.is_live else None
    return lighting.among(plot.visible.nodes, plot.visible.edges) if lighting else None


def _light_category(stage: Stage, state: State) -> Answer | None:
    """The nodes of the legend's entry that was pressed."""
    plot = stage.plots["truss"]
    if not (lighting := lighting_of(plot, state)):
        return None
    nodes = np.flatnonzero(lighting.nodes & stage.visible.holds)
    nodes = nodes[np.argsort(-degrees_of(stage.graph)[nodes], kind="stable")]
    named = [name for name in names_of(plot, state, nodes[:MOST_NAMED]) if name["name"]]
    answer, words = (
        blank_answer(f"{state.color}: {state.lit}", named, is_quiet=True),
        counted(len(nodes), "node"),
    )
    if len(nodes):
        levels = plot.layer.node_levels[nodes]
        words += f", with truss numbers from {levels.min():,} to {levels.max():,}"
    answer["answer"] = [(f"{words}{' in the focus' * stage.is_focused}.", "")]
    answer["lit"] = lit_items(plot, state)
    return answer


def _fact(name: str, value: object, tip: str) -> Fact:
    return Fact(name=name, value=f"{value:,}" if isinstance(value, int | np.integer) else str(value), tip=tip)


def _facts(stage: Stage, node: int) -> list[Fact]:
    plot, degree = stage.plots["truss"], degrees_of(stage.graph)[node]
    attributes = [
        (name, values_of(values[[node]])[0]) for name, values in stage.graph.node_attributes.items()
    ]
    return [
        _fact("truss number", plot.truss.node_levels[node], "The largest truss number among its edges."),
        _fact("core number", plot.core.node_levels[node] - 1, "The largest k whose core holds it."),
        _fact("neighbour" if degree == 1 else "neighbours", degree, "Its degree."),
        *(_fact(n, v, f"{n}: {v}") for n, v in attributes[:MOST_ATTRIBUTES] if v),
    ]


def _totals(graph: hotruss.Graph, edge: int) -> list[Fact]:
    """What the rows of a repeated edge add up to."""
    facts = []
    for name, values in shown_totals(graph).items():
        value = values[edge].item()
        words = ("yes" if value else "no") if isinstance(value, bool) else f"{value:,.10g}"
        words = words if value == value else "–"  # all its weights are gaps
        facts.append(_fact(name.replace("_", " "), words, "Over this edge's rows that pass the filters."))
    return facts


def _add_community(selection: Answer, plot: Plot, nodes: Array) -> None:
    layer, tree, ends = plot.layer, plot.layer.tree, plot.layer.graph.edges
    links = ends[np.isin(ends, nodes).any(axis=1)]
    selection["marks"].append(lines_mark(plot, links, "foreground"))
    component = tree.enclosing(nodes.tolist())
    if component < 0:
        apart = "No connected truss holds them all: no path joins them."
        selection["answer"] = [(apart if len(nodes) > 1 else "It has no edge, so it is in no truss.", "")]
        return
    level, size = layer.level_of(component), counted(int(tree.n_nodes[component]), "node")
    edges = counted(int(tree.n_edges[component]), "edge")
    words = f"{size} and {edges}, component {component} of the {layer.name(level)}."
    if len(links) > ELEMENT_BUDGET:
        words += f" The {len(links):,} edges of the selection are too many to light up."
    selection["answer"] = [("Community: ", "strong"), (words, "")]
    selection["tip"] = (
        f"The innermost connected truss that holds {'them all' if len(nodes) > 1 else 'it'}. "
        f"Its density is {tree.density[component]:.2g}."
    )
    selection["summary"] = f"Community: {size} at k = {level:,}"
    selection["focus"] = (f"truss:{component}", level)
    selection["community"] = plot.enclosures.alone(component).rings


def _add_reason(selection: Answer, plot: Plot, edge: int) -> None:
    graph, numbers, tau = plot.layer.graph, plot.layer.numbers, plot.layer.hops
    k, hops, ends = int(numbers[edge]), counted(tau, "hop"), graph.edges[edge]
    holders = hotruss.common_neighbors(graph, edge, tau, numbers=numbers)
    paths = np.concatenate(
        [_paths(graph.n_nodes, graph.edges[numbers >= k], end, holders, tau) for end in ends]
    )
    lit = holders[plot.visible.holds[holders]][:MOST_LIT_NODES]
    at_first = len(hotruss.common_neighbors(graph, edge, tau, k=2))
    selection["facts"] = [
        _fact("truss number", k, "The largest k whose truss holds this edge."),
        _fact("support", len(holders), f"Nodes within {hops} of both ends, inside that truss."),
        _fact("in the whole graph", at_first, f"Nodes within {hops} of both ends before anything is peeled."),
        *_totals(graph, edge),
    ]
    words = (
        f"{counted(len(holders), 'common neighbour')} within {hops}, lit up, where the {plot.layer.name(k)} "
    )
    words += f"asks for {k - 2:,}.{f' Only {len(lit):,} of them are drawn here.' * (len(lit) < len(holders))}"
    selection["answer"] = [
        (words + " The paths to them are too many to draw." * (len(paths) > ELEMENT_BUDGET), "")
    ]
    selection["summary"] = f"Edge: truss number {k:,}"
    selection["veil"] = 0.78
    selection["marks"] += [
        lines_mark(plot, paths, "accent"),
        _mark(plot, "discs", lit, "accent", *((1.75, 0) if len(lit) > 500 else (0, 1))),
        _mark(plot, "lines", ends[: 2 * selection["isVisible"]], "foreground", 3.5, 0),
    ]


def _mark(
    plot: Plot, kind: Any, nodes: Array, color: str | int, size: float, scale: float, opacity: float = 1
) -> Mark:
    return Mark(kind=kind, points=places(plot, nodes), color=color, size=size, scale=scale, opacity=opacity)


def lines_mark(plot: Plot, pairs: Array, color: str) -> Mark:
    """The more lines, the fainter, or a hub's would be a blot. Past the budget none is drawn."""
    pairs = pairs[plot.visible.holds[pairs].all(axis=1) & (len(pairs) <= ELEMENT_BUDGET)]
    opacity = float(np.clip(4 / max(len(pairs), 1) ** 0.45, 0.15, 0.7))
    return _mark(plot, "lines", pairs.ravel(), color, 0.35, 0.11, opacity)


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
