"""A stage described for all its levels, so that the browser can move k without asking again."""

from __future__ import annotations

import numpy as np

from hotruss._common.words import counted

from ... import drawing
from ...drawing.charts import level_for_share
from ...drawing.numerals import numerals
from ..data.component_sizes import Tally, count_at_least
from ..data.layers import Array, Layer
from ..description import Crumb, Heading, Legend, Panel, PaneScene, Scene, Text
from ..staging.grouping import NamedGroup
from ..staging.nodes import measures, naming_of, span_of
from ..staging.paint import Paint
from ..staging.stage import Focus, Plot, Stage
from ..state import State
from ..wording import sentence
from ..wording.filtering import describe_filtering
from ..wording.reading import read_levels
from .content import describe_content
from .group_scene import describe_group_scene
from .members import describe_group_panel, describe_panel

MOST_CRUMBS = 4
#: The share of the edges that a compared τ starts with, if it has no best k.
USUAL_SHARE = 0.4


def describe_scene(stage: Stage, state: State) -> Scene:
    if grouping := stage.plots["truss"].shown_groups:
        return describe_group_scene(stage, grouping, state)
    levels, visible, focus = stage.levels.tolist(), stage.visible, stage.focus
    paint, truss = Paint(stage.plots["truss"], state.color), stage.plots["truss"]
    tallies = {
        model: [plot.component_sizes.tally(level) for level in levels] for model, plot in stage.plots.items()
    }
    is_alone, group = len(stage.plots) == 1, stage.group
    panes = {
        model: PaneScene(
            headings=_headings(stage, plot, tallies[model]),
            content=describe_content(plot, state, visible.nodes, visible.edges, levels)
            if visible.is_live
            else None,
        )
        for model, plot in stage.plots.items()
    }
    sized = measures(stage.graph).get(state.size or "")
    innermost = max(int(truss.layer.edge_levels[visible.edges].max(initial=0)), levels[0])
    readings = [] if is_alone else read_levels(stage, state, tallies["truss"])
    contrasts = [] if is_alone else _sentences(stage, *tallies.values())
    return Scene(
        title=_title(stage),
        nodes=len(visible.nodes),
        edges=len(visible.edges),
        live=visible.is_live,
        bounds=visible.bounds(),
        nodeSize=float(visible.node_size),
        levels=levels,
        colorIndices=paint.of_levels(stage.levels).tolist(),
        sentences=[[*contrast, *text] for contrast, (text, _) in zip(contrasts, readings, strict=True)],
        suggestions=[suggestion for _, suggestion in readings],
        opening=levels[0 if is_alone or stage.is_focused else sentence.most_telling(*tallies.values())],
        contrast=0 if is_alone else sentence.contrast(*tallies.values()),
        innermost=innermost,
        levelOfPercent=_levels_to_compare(truss.layer) if is_alone else [],
        palettes={theme: paint.palette(theme) for theme in drawing.THEMES},
        legend=Legend(
            scale="Truss number" if is_alone else "Truss number, or core number + 1",
            attribute=paint.attribute or "",
            meaning=paint.meaning,
            followsLevel=bool(paint.components),
            keys=paint.listed_keys,
            shades=paint.shades,
            ticks=paint.values.ticks if paint.values else [],
            size="" if sized is None else _size_key(str(state.size), sized),
            mark="" if is_alone else "Kept by the core only",
        ),
        naming=naming_of(state),
        crumbs=_crumbs(focus) if focus else _group_crumbs(group) if group else [],
        panel=_panel(stage, state),
        filtering=describe_filtering(stage, state.color),
        panes=panes,
    )


def _title(stage: Stage) -> str:
    name = stage.whole.name or "Untitled graph"
    if focus := stage.focus:
        return f"{name}: component {focus.component} of the {focus.layer.name(focus.level)}"
    return f"{name}: group {stage.group.path} at τ = {stage.group.groups.tau}" if stage.group else name


def _panel(stage: Stage, state: State) -> Panel | None:
    if stage.group:
        return describe_group_panel(stage, stage.group, state)
    return describe_panel(stage, stage.focus, state) if stage.focus else None


def _size_key(name: str, values: Array) -> str:
    low, high = numerals(np.array(span_of(values)), whole=not (np.nan_to_num(values) % 1).any())
    return f"Size: {name}, from {low} to {high}"


def _levels_to_compare(truss: Layer) -> list[int]:
    kept = [level_for_share(truss.numbers, percent / 100) for percent in range(1, 101)]
    return [truss.tree.separation()[1] or level_for_share(truss.numbers, USUAL_SHARE), *kept]


def _headings(stage: Stage, plot: Plot, tallies: list[Tally]) -> list[Heading]:
    layer, hops, where = plot.layer, counted(plot.layer.hops, "hop"), " in the focus" * stage.is_focused
    innermost = int(layer.edge_levels[plot.visible.edges].max(initial=0))

    def heading(level: int, tally: Tally) -> Heading:
        rule = f"The ends of every edge have at least {level - 2:,} common neighbours within {hops}."
        sizes = (
            counted(tally.nodes, "node"),
            counted(tally.edges, "edge"),
            counted(tally.components, "component"),
        )
        absence = f"No {layer.name(level)} exists{where}. The innermost is the {layer.name(innermost)}."
        return Heading(
            title=layer.name(level),
            rule=f"Every node has at least {level - 1:,} others within {hops}." if layer.shift else rule,
            subtitle=" · ".join(sizes) + where,
            share=f"{tally.edges / max(len(plot.visible.edges), 1):.0%} of the edges",
            notice="" if tally.nodes else absence if innermost else "There is no edge here.",
            nodes=tally.nodes,
        )

    return list(map(heading, stage.levels.tolist(), tallies))


def _sentences(stage: Stage, trusses: list[Tally], cores: list[Tally]) -> list[Text]:
    truss, core = stage.plots["truss"].layer, stage.plots["core"].layer
    nodes = count_at_least(np.minimum(truss.node_levels, core.node_levels)[stage.visible.nodes], stage.levels)
    edges = count_at_least(np.minimum(truss.edge_levels, core.edge_levels)[stage.visible.edges], stage.levels)
    return [
        sentence.compare(ours, theirs, theirs.nodes - n, theirs.edges - m, focused=stage.is_focused)
        for ours, theirs, n, m in zip(trusses, cores, nodes.tolist(), edges.tolist(), strict=True)
    ]


def _group_crumbs(group: NamedGroup) -> list[Crumb]:
    return [Crumb(focus=f"group:{group.path}", name=f"Group {group.path}", nodes=len(group.members))]


def _crumbs(focus: Focus) -> list[Crumb]:
    """The breadcrumb to the focus.

    Of a long chain, it keeps the components at which the graph shrinks most.
    """
    layer, tree = focus.layer, focus.layer.tree
    path = np.append(tree.ancestors(focus.component), focus.component)
    sizes = tree.n_nodes[path]
    shrinkage = sizes[1:] / sizes[:-1]
    steps = [step for step in np.argsort(shrinkage)[: MOST_CRUMBS - 1] if shrinkage[step] < 0.8]
    around = [c for c in path[sorted(steps)].tolist() if tree.n_nodes[c] < layer.graph.n_nodes]
    return [
        Crumb(focus=f"{layer.model}:{c}", name=f"#{c} {layer.component_name(c)}", nodes=int(tree.n_nodes[c]))
        for c in [*around, focus.component]
    ]
