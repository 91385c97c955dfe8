"""The picture of the groups as a scene of one level, and what to say of them."""

from __future__ import annotations

import numpy as np

from hotruss._common.words import counted

from ... import drawing
from ...filters import escaped
from ..description import Heading, Legend, PaneScene, Scene, Suggestion, Text
from ..lettering import listed
from ..staging.grouping import FRINGE, Grouping
from ..staging.nodes import naming_of
from ..staging.paint import Paint
from ..staging.stage import Stage
from ..state import GROUP, State
from .content import describe_content

LARGEST_LISTED = 4
HUBS_LEFT_OUT = 5
#: With more, the nodes' names would crowd the groups' labels, and so wait for a closer look.
FEW_NODES = 120
RULE = (
    "A group starts from a peak of the truss hierarchy, takes in the nodes that are most tied to it, "
    "and is kept only if it is tighter than chance."
)


def describe_group_scene(stage: Stage, grouping: Grouping, state: State) -> Scene:
    plot, visible, groups = stage.plots["truss"], stage.visible, grouping.groups
    paint, name = Paint(plot, None), stage.whole.name or "Untitled graph"
    held = int(np.count_nonzero(groups.node_group > 0))
    where = f" within group {grouping.within}" if grouping.within else ""
    key = [
        "Larger nodes are inner members." * bool(held),
        "Grey nodes are in no group." * (held < len(visible.nodes)),
    ]
    heading = Heading(
        title=f"{counted(len(groups), 'group') if held else 'No group'}{where} at τ = {groups.tau}",
        rule=RULE,
        subtitle=" ".join(filter(None, key)),
        share="",
        notice="",
        nodes=held,
    )
    content = (
        describe_content(plot, state, visible.nodes, visible.edges, [FRINGE]) if visible.is_live else None
    )
    return Scene(
        title=name,
        nodes=len(visible.nodes),
        edges=len(visible.edges),
        live=visible.is_live,
        bounds=visible.bounds(),
        nodeSize=float(visible.node_size),
        levels=[FRINGE],
        colorIndices=[0],
        sentences=[_sentence(grouping)],
        suggestions=[None],
        opening=FRINGE,
        contrast=0,
        innermost=FRINGE,
        levelOfPercent=[],
        palettes={theme: paint.palette(theme) for theme in drawing.THEMES},
        legend=Legend(
            scale="",
            attribute=GROUP,
            meaning="",
            followsLevel=False,
            keys=[],
            shades=[],
            ticks=[],
            size="",
            mark="",
        ),
        naming=naming_of(state, from_magnification=0 if len(visible.nodes) <= FEW_NODES else 1.5),
        crumbs=[],
        panel=None,
        filtering=None,
        panes={"truss": PaneScene(headings=[heading], content=content)},
    )


def _sentence(grouping: Grouping) -> Text:
    groups, total = grouping.groups, len(grouping.visible.nodes)
    sizes = np.bincount(groups.node_group[groups.node_group > 0])[1:].tolist()
    if len(sizes) > 1:
        share = f"all {total:,}" if sum(sizes) == total else f"{sum(sizes):,} of the {total:,}"
        nodes = f"members of group {grouping.within}" if grouping.within else "nodes"
        largest = listed([f"{size:,}" for size in sizes[:LARGEST_LISTED]])
        which = "The largest" if len(sizes) > LARGEST_LISTED else "They"
        return [
            (counted(len(sizes), "group"), "strong"),
            (f" hold {share} {nodes}. {which} have {largest}.", ""),
        ]
    if grouping.within:
        return [(f"Group {grouping.within} does not split", "strong"), (f" at τ = {groups.tau}.", "")]
    if sizes:
        held = f" at τ = {groups.tau}. It has {sizes[0]:,} of the {counted(total, 'node')}."
        return [("There is only one dense centre", "strong"), (held, "")]
    if not groups.graph.n_edges:
        return [("There is no group", "strong"), (", since there is no edge.", "")]
    has_no_triangles = groups.tau == 1 and groups.numbers.max() == 2
    reason = "the graph has no triangles" if has_no_triangles else "nothing is tighter than chance"
    return [("There is no group", "strong"), (f" at τ = {groups.tau}: {reason}.", "")]


def remedies(grouping: Grouping, state: State) -> list[Suggestion]:
    """What may find more, where there is one group or none."""
    groups = grouping.groups
    if len(groups) > 1 or grouping.within or not groups.graph.n_edges:
        return []
    other = 2 if groups.tau == 1 else 1
    why = "It needs no triangles." if other == 2 else "Its groups are mostly smaller."
    suggestions = [Suggestion(remark="", action=f"Try τ = {other}", tip=why, change={"tau": other})]
    written = state.filters.split(";") if state.filters else []

    def instead_of(key: str, value: str) -> dict[str, str]:
        return {"filters": ";".join([*(each for each in written if not each.startswith(key)), key + value])}

    if (least := _upper_half(groups.graph.edge_attributes.get("weight"))) is not None:
        change = instead_of("edge:weight:", f"range:{escaped(least)}:")
        tip = "Weak edges may glue the groups together."
        suggestions.append(Suggestion(remark="", action=f"Keep weights from {least}", tip=tip, change=change))
    gone = sum(int(each.removeprefix("hubs:")) for each in written if each.startswith("hubs:"))
    action = f"Leave out {HUBS_LEFT_OUT} {'more ' * bool(gone)}hubs"
    change = instead_of("hubs:", str(gone + HUBS_LEFT_OUT))
    return [
        *suggestions,
        Suggestion(remark="", action=action, tip="Hubs may glue the groups together.", change=change),
    ]


def _upper_half(weights: np.ndarray | None) -> str | None:
    """The least weight above the median, if there is one."""
    if weights is None or weights.dtype.kind not in "iuf":
        return None
    finite = weights[np.isfinite(weights)]
    above = finite[finite > np.median(finite)] if len(finite) else finite
    return repr(above.min().item()).removesuffix(".0") if len(above) else None
