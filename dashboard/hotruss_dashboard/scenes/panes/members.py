"""Who is in a component or a group, at a point of a pane, or in a region of it."""

from __future__ import annotations

from typing import Any

import numpy as np

import hotruss

from ... import drawing
from ...memo import remembered
from ..data.layers import Array, degrees_of
from ..description import Fact, Member, NodeItem, Panel
from ..staging.grouping import NamedGroup, links_inside
from ..staging.nodes import labels_of
from ..staging.paint import Paint
from ..staging.stage import Focus, Plot, Stage
from ..state import State
from ..wording.hubs import ball_words, hub_suggestion
from .captions import makeup_words
from .content import describe_nodes

MOST_LISTED = 200


def ranked_members(focus: Focus) -> tuple[Array, Array]:
    """The component's nodes and how many of its edges each has, the best connected first."""
    tree = focus.layer.tree
    nodes = tree.nodes(focus.component)
    links = np.bincount(tree.graph.edges[tree.edges(focus.component)].ravel(), minlength=tree.graph.n_nodes)[
        nodes
    ]
    order = np.argsort(-links, kind="stable")
    return nodes[order], links[order]


def describe_panel(stage: Stage, focus: Focus, state: State) -> Panel:
    layer, (nodes, links) = focus.layer, ranked_members(focus)
    facts = [
        ("nodes", f"{len(nodes):,}", "Its members, with those of the components inside it."),
        ("edges", f"{links.sum() // 2:,}", f"The edges among them that are in the {layer.model}."),
        (
            "density",
            f"{layer.tree.density[focus.component]:.2g}",
            "The share of its pairs of nodes that are edges.",
        ),
    ]
    ball = ball_words(layer, focus.component, state.label)
    title = f"Component {focus.component} of the {layer.name(focus.level)}"
    panel = _panel(stage, state, title, facts, nodes, links)
    panel["suggestion"] = hub_suggestion(stage, state, layer, focus.component, f"It is {ball}.")
    return panel


def describe_group_panel(stage: Stage, group: NamedGroup, state: State) -> Panel:
    nodes, row = group.members, _frame_of(group.groups).iloc[group.group - 1]
    facts = [
        ("nodes", f"{row['size']:,}", "Its inner members and its fringe."),
        (
            "inner",
            f"{row['inner']:,}",
            "The members from the peak of the hierarchy. The fringe joins by its ties.",
        ),
        ("density", f"{row['density']:.2g}", f"The share of its pairs that are edges: {row['edges']:,} are."),
        (
            "stay inside",
            f"{row['inside']:.0%}",
            "The share of its members' edges that lead to other members.",
        ),
        ("highest truss", f"{row['truss']:,}", "The highest truss number of an edge among its members."),
    ]
    panel = _panel(stage, state, f"Group {group.path}", facts, nodes, links_inside(group.groups)[nodes])
    for member in panel["members"]:
        member["role"] = "" if group.groups.inner[member["index"]] else "fringe"
    return panel


@remembered
def _frame_of(groups: hotruss.Groups) -> Any:
    return groups.frame()


def _panel(
    stage: Stage, state: State, title: str, facts: list[tuple[str, str, str]], nodes: Array, links: Array
) -> Panel:
    makeup, listed = Paint(stage.plots["truss"], state.color).makeup(nodes), nodes[:MOST_LISTED]
    rows = zip(listed.tolist(), labels_of(stage.graph, listed, state.label), links.tolist(), strict=False)
    return Panel(
        title=title,
        facts=[Fact(name=name, value=value, tip=tip) for name, value, tip in facts],
        makeup=[(key["colorIndex"], count) for key, count in makeup],
        makeupWords=", ".join(makeup_words(makeup)),
        members=[Member(index=index, label=label, links=count, role="") for index, label, count in rows],
        more=f"and {len(nodes) - len(listed):,} more, which Copy and Download include"
        * (len(nodes) > len(listed)),
        suggestion=None,
    )


def node_at(plot: Plot, state: State, k: int, x: float, y: float, reach: float) -> NodeItem | None:
    """The nearest node within reach. One that is peeled must be twice as near."""
    nodes = nodes_within(plot, 0, [x - reach, y - reach, x + reach, y + reach])
    distances = np.hypot(*(plot.visible.positions[nodes] - (x, y)).T) * (
        1 + (plot.layer.node_levels[nodes] < k)
    )
    return describe_nodes(plot, state, nodes[[distances.argmin()]], k)[0] if len(nodes) else None


def nodes_within(plot: Plot, k: int, box: list[float]) -> Array:
    """The nodes in the box that are kept at k, the best connected first."""
    return nodes_among(plot, plot.layer.node_levels >= k, box)


def nodes_among(plot: Plot, chosen: Array, box: list[float]) -> Array:
    """The nodes of a mask that lie in the box, the best connected first."""
    (left, top, right, bottom), (x, y) = box, plot.visible.positions.T
    inside = (x >= left) & (x <= right) & (y >= top) & (y <= bottom)
    nodes = np.flatnonzero(inside & plot.visible.holds & chosen)
    return nodes[drawing.rising_order(-degrees_of(plot.layer.graph)[nodes])]
