"""A tour of any graph, built from its own numbers. Each step is a state of the panes with its words."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

import hotruss
from hotruss._common.words import counted

from ..description import Suggestion
from ..lettering import listed, shortened
from ..staging.grouping import NamedGroup
from ..staging.nodes import labels_of
from ..staging.paint import computed_name
from ..staging.stage import Plot, Stage
from ..state import GROUP, State
from . import sentence
from .hubs import ball_words, center_of, hub_suggestion
from .reading import category_codes, weak_splitting

#: By how much the groups must match a category better than the unsplit truss, for a step on it.
LEAST_MATCH = 0.15
MOST_TRIED = 12


class Step(NamedTuple):
    title: str
    text: str
    k: int
    color: str | None = None
    difference: bool = False
    nodes: tuple[int, ...] = ()
    edge: int | None = None
    suggestion: Suggestion | None = None


def tell_any_graph(stage: Stage, state: State, groups: hotruss.Groups | None = None) -> list[Step]:
    first = opening(stage, stage.titled(stage.whole.name or "Your graph"), "nodes", "edges")
    if not stage.graph.n_edges:
        return [first._replace(text="There is no edge, so there is no truss to show.")]
    return [
        first,
        _difference(stage),
        *_splitting(stage),
        *_groups(stage, state, groups),
        *_innermost(stage, state),
    ]


def opening(stage: Stage, title: str, nodes: str, edges: str) -> Step:
    tau, h = (counted(plot.layer.hops, "hop") for plot in stage.plots.values())
    reach = f"Both models look {tau} far" if tau == h else f"The truss looks {tau} far, and the core {h}"
    return Step(
        title,
        f"{stage.graph.n_nodes:,} {nodes}, and {stage.graph.n_edges:,} {edges}. {reach}. "
        "Colour shows how deep each one places a node, on the scale of the slider below.",
        int(stage.levels[0]),
    )


def levels_of(plot: Plot) -> list[int]:
    return np.unique(plot.layer.edge_levels).tolist() or [2]


def _sizes(plot: Plot, k: int) -> str:
    tally = plot.component_sizes.tally(k)
    return f"The {plot.layer.name(k)} keeps {counted(tally.nodes, 'node')} and {counted(tally.edges, 'edge')}"


def _difference(stage: Stage) -> Step:
    truss, core = stage.plots["truss"], stage.plots["core"]
    parting = np.minimum(truss.layer.edge_levels, core.layer.edge_levels)
    parting = parting[truss.layer.edge_levels != core.layer.edge_levels]
    rules = "A core asks only that a node reach many others. A truss asks that two neighbours reach the same."
    if not len(parting):
        text = f"At every level the truss and the core keep the same nodes and edges. {rules}"
        return Step("The models never differ", text, int(stage.levels[len(stage.levels) // 2]))
    k = stage.level(int(parting.min()) + 1)
    marks = " The marks show what only the core keeps." * (truss.layer.hops <= core.layer.hops)
    text = f"{_sizes(truss, k)}. {_sizes(core, k)}. {rules}{marks}"
    return Step("Where the models first differ", text, k, difference=bool(marks))


def _splitting(stage: Stage) -> list[Step]:
    truss, core = stage.plots["truss"], stage.plots["core"]
    tree, levels = truss.layer.tree, levels_of(truss)
    if not (k := tree.separation()[1]):
        k = levels[len(levels) // 2]
        text = (
            f"At τ = {truss.layer.hops}, {weak_splitting(truss.layer)}. Halfway in, the "
            f"{truss.layer.name(k)} is {sentence.shape(truss.component_sizes.tally(k))}."
        )
        other = Suggestion(
            remark="",
            action="Compare τ",
            tip="See whether another τ does.",
            change={"view": "compare", "by": None},
        )
        return [Step("The truss shrinks more than it splits", text, k, suggestion=other)]
    beside = core.component_sizes.tally(k)
    text = (
        f"The {truss.layer.name(k)} is {sentence.shape(truss.component_sizes.tally(k))}, "
        f"and no level sets more nodes "
        f"apart. The core beside it is {sentence.shape(beside) if beside.nodes else 'empty'}."
    )
    steps = [Step("Where the truss splits", text, k)]
    matches = {
        name: tree.purity(k, codes)
        for name in list(stage.graph.node_attributes)[:MOST_TRIED]
        if (codes := category_codes(stage, name)) is not None
    }
    best = max(matches, key=lambda name: matches[name][0] - matches[name][1], default=None)
    if best is not None and matches[best][0] - matches[best][1] >= LEAST_MATCH:
        (matched, unsplit), name = matches[best], shortened(best, 40)
        text = (
            f"The decomposition saw only the edges. Yet {matched:.0%} of the nodes in these components have "
            f"their component's commonest {name}, against {unsplit:.0%} if the truss were unsplit."
        )
        steps.append(Step(f"The components and {name}", text, k, color=best))
    return steps


def _groups(stage: Stage, state: State, groups: hotruss.Groups | None) -> list[Step]:
    if groups is None:
        return []
    k, intro = int(stage.levels[0]), "Groups peak at different k, so they are found over all levels at once."
    if len(groups) < 2:
        found = "Here there is only one dense centre." if len(groups) else "Here none is tighter than chance."
        suggestion = Suggestion(remark="", action="See what may help", tip="", change={"view": "groups"})
        return [Step("Its groups", f"{intro} {found}", k, suggestion=suggestion)]
    largest, held = NamedGroup(groups, None, 1), np.count_nonzero(groups.node_group > 0)
    text = (
        f"{intro} Here {len(groups):,} groups hold {held:,} of the {stage.graph.n_nodes:,} nodes, shown by "
        f"colour. The largest has {len(largest.members):,} ({largest.leaders(state.label, 3)})."
    )
    suggestion = Suggestion(remark="", action="See who is in each", tip="", change={"view": "groups"})
    return [Step("Its groups", text, k, color=computed_name(stage.graph, GROUP), suggestion=suggestion)]


def _innermost(stage: Stage, state: State) -> list[Step]:
    plot, graph = stage.plots["truss"], stage.graph
    layer, k = plot.layer, levels_of(plot)[-1]
    components = plot.component_sizes.at_level(k)
    component = int(components[0])
    edges = layer.tree.edges(component)
    links = np.bincount(graph.edges[edges].ravel(), minlength=graph.n_nodes)

    def named(nodes: np.ndarray) -> str:
        return listed([shortened(name, 30) for name in labels_of(graph, nodes, state.label)])

    leaders = np.argsort(-links, kind="stable")[: min(4, np.count_nonzero(links))]
    who = Step(
        "Who is innermost",
        f"The top truss, at k = {k:,}, is {sentence.shape(plot.component_sizes.tally(k))}. Best connected in "
        f"{'it' if len(components) == 1 else 'the largest'} are {named(leaders)}.",
        k,
    )
    if (ball := ball_words(layer, component, state.label)) and layer.tree.density[component] < 1:
        text = (
            f"This component is {ball}. They are all within {counted(layer.hops, 'hop')} of one another "
            "through that centre, which is all that a truss asks. They need not be close otherwise."
        )
        center = tuple(center_of(layer, component).tolist())
        return [
            who,
            Step(
                "One hub holds it",
                text,
                k,
                nodes=center,
                suggestion=hub_suggestion(stage, state, layer, component),
            ),
        ]
    edge = int(edges[links[graph.edges[edges]].sum(axis=1).argmin()])
    holders = hotruss.common_neighbors(graph, edge, layer.hops, numbers=layer.numbers)
    text = (
        f"Even the edge between {named(graph.edges[edge])}, whose ends have the fewest edges here, has "
        f"{counted(len(holders), 'common neighbour')} within {counted(layer.hops, 'hop')}, lit up. "
        f"Every edge of this truss has at least {k - 2:,}."
    )
    return [who, Step("What holds it together", text, k, edge=edge)]
