"""The nodes, edges and outlined components of one pane."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..data.layers import Array, degrees_of
from ..description import Content, EdgeItem, NodeItem, OutlinedComponent
from ..staging.lighting import lighting_of
from ..staging.nodes import labels_of, names_of, values_of
from ..staging.paint import Paint
from ..staging.stage import Plot
from ..state import State
from .captions import ALWAYS_CAPTIONED, MINOR, describe_component
from .group_captions import describe_group_labels


def describe_content(
    plot: Plot, state: State, nodes: Array, edges: Array, levels: Sequence[int], in_view: Array | None = None
) -> Content:
    """``in_view`` has the nodes that are seen, where ``nodes`` are only those of them that may be named."""
    paint, lighting = Paint(plot, state.color, levels[0]), lighting_of(plot, state)
    if plot.shown_groups:
        components = describe_group_labels(
            plot.shown_groups, paint, state, nodes if in_view is None else in_view
        )
        outlined, notes = {str(levels[0]): list(components)}, {}
    else:
        components, outlined = _components(plot, paint, levels)
        notes = {str(k): note for k in levels if (note := _outline_note(plot, k))}
    content = Content(
        nodes=describe_nodes(plot, state, nodes, levels[0]),
        edges=_edges(plot, paint, edges),
        components=components,
        outlined=outlined,
        outlineNotes=notes,
        lit=lighting.among(nodes, edges) if lighting else None,
        unseen=False,
        unlisted=0,
        leastNodeSize=3.5 if plot.visible.is_live else 3,
        edgeOpacity=0.35 if len(edges) > max(1200, 4 * len(nodes)) else 0.55,
        imageOpacity=1,
        note="",
    )
    if paint.components and len(levels) > 1:
        tree = plot.layer.tree
        for node in content["nodes"]:
            node["recolored"] = paint.changes(tree.node_component[node["index"]])
        for edge in content["edges"]:
            edge["recolored"] = paint.changes(tree.edge_component[edge["index"]])
    return content


def _components(
    plot: Plot, paint: Paint, levels: Sequence[int]
) -> tuple[dict[str, OutlinedComponent], dict[str, list[str]]]:
    """The marked components, and their keys at each level. One that looks the same is described once."""
    keys: dict[tuple[Any, ...], str] = {}
    components, outlined, sizes = {}, {}, plot.component_sizes.n_nodes
    for level in levels:
        marked, at_level = plot.enclosures.at(level), []
        for place, enclosure in enumerate(marked):
            is_minor = bool(sizes[enclosure.component] < MINOR * sizes[marked[0].component])
            is_late = place >= ALWAYS_CAPTIONED
            key = keys.setdefault((enclosure, is_minor, is_late), str(len(keys)))
            if key not in components:
                components[key] = describe_component(
                    plot, paint, enclosure, is_minor=is_minor, is_late=is_late
                )
            at_level.append(key)
        outlined[str(level)] = at_level
    return components, outlined


def _outline_note(plot: Plot, level: int) -> str:
    """Says how many components have an outline, if some have none."""
    total = len(plot.component_sizes.at_level(level))
    marked = plot.enclosures.at(level)
    drawn = sum(1 for each in marked if each.outline and not each.depth)
    if drawn == total or total == 1:
        return ""
    exception = ", not the largest" if drawn and not marked[0].outline else ""
    return f"{drawn} of {total:,} components outlined{exception}."


def describe_nodes(plot: Plot, state: State, nodes: Array, k: int) -> list[NodeItem]:
    paint = Paint(plot, state.color, k)
    graph, levels = plot.layer.graph, plot.layer.node_levels
    nodes = nodes[np.lexsort((-levels[nodes], -degrees_of(graph)[nodes]))]
    truss, core = plot.truss.node_levels[nodes].tolist(), plot.core.node_levels[nodes].tolist()
    tips = [f"Truss number {k:,}" if k else "In no truss" for k in truss]
    if plot.core is not plot.truss:
        tips = [f"{tip} · core number {level - 1:,}" for tip, level in zip(tips, core, strict=True)]
    if paint.metric:
        tips = _metric_values(tips, paint.metric.unit, paint.metric.of_nodes[nodes])
    elif paint.grouping:
        tips = [f"{tip} · {words}" for tip, words in zip(tips, paint.grouping.words_for(nodes), strict=True)]
    elif paint.values and paint.attribute:
        values = values_of(graph.node_attributes[paint.attribute][nodes])
        tips = [
            f"{tip} · {paint.attribute}: {value or 'none'}" for tip, value in zip(tips, values, strict=True)
        ]
    rows = _rows(
        plot,
        levels[nodes],
        truss=truss,
        core=core,
        colorIndex=paint.of_nodes(plot.layer, nodes).tolist(),
        tip=tips,
        label=labels_of(graph, nodes, state.label),
        blank=paint.blank[nodes].tolist(),
        **({"group": shown.groups.node_group[nodes].tolist()} if (shown := plot.shown_groups) else {}),
    )
    return [row | name for row, name in zip(rows, names_of(plot, state, nodes), strict=True)]


def _edges(plot: Plot, paint: Paint, edges: Array) -> list[EdgeItem]:
    truss, (sources, targets) = plot.truss.edge_levels[edges].tolist(), plot.layer.graph.edges[edges].T
    tips = [f"Truss number {k:,}" for k in truss]
    return _rows(
        plot,
        plot.layer.edge_levels[edges],
        truss=truss,
        core=plot.core.edge_levels[edges].tolist(),
        colorIndex=paint.of_edges(plot.layer, edges).tolist(),
        tip=_metric_values(tips, paint.metric.unit, paint.metric.of_edges[edges]) if paint.metric else tips,
        index=edges.tolist(),
        source=sources.tolist(),
        target=targets.tolist(),
    )


def _metric_values(tips: list[str], unit: str, values: Array) -> list[str]:
    return [f"{tip} · {unit} {value:,}" for tip, value in zip(tips, values.tolist(), strict=True)]


def _rows(plot: Plot, levels: Array, **columns: list[Any]) -> list[Any]:
    columns |= {"level": levels.tolist(), "rank": plot.scale.position(levels).round(2).tolist()}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
