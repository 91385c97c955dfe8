"""The list of groups, with what each is made of."""

from __future__ import annotations

import numpy as np

import hotruss

from ... import drawing
from ...memo import remembered
from ...scenes.data.layers import Array
from ...scenes.description import GroupList, GroupRow
from ...scenes.lettering import shortened
from ...scenes.panes.group_scene import remedies
from ...scenes.staging.grouping import Grouping
from ...scenes.staging.nodes import values_of
from ...scenes.staging.paint import Paint, categories
from ...scenes.staging.stage import Stage
from ...scenes.state import State

MOST_ROWS = 200
MOST_ATTRIBUTES = 12
MOST_VALUES_NAMED = 4
#: The value of the state's ``makeup`` that asks for no attribute.
NO_MAKEUP = "-"


def describe_list(stage: Stage, grouping: Grouping, state: State, start: int = 0) -> GroupList:
    groups, graph = grouping.groups, stage.graph
    offered = makeup_attributes(graph)
    attribute = chosen_attribute(groups, state)
    found = categories(graph, attribute, state.theme)
    numbers = range(start + 1, min(start + MOST_ROWS, len(groups)) + 1)
    return GroupList(
        total=len(groups),
        rows=[describe_row(stage, grouping, state, group) for group in numbers],
        attributes=offered,
        attribute=attribute,
        keys=[[shortened(str(n), 30), c] for n, c in zip(found.names, found.colors, strict=True)]
        if found
        else [],
        match=_match_words(groups, attribute) if attribute else "",
        suggestions=remedies(grouping, state),
    )


def describe_row(stage: Stage, grouping: Grouping, state: State, group: int) -> GroupRow:
    named, plot = grouping.named(group), stage.plots["truss"]
    members, attribute = named.members, chosen_attribute(grouping.groups, state)
    found = categories(stage.graph, attribute, state.theme)
    counts = np.bincount(found.codes[members]) if found else np.zeros(0, int)
    return GroupRow(
        group=group,
        path=named.path,
        colorIndex=int(Paint(plot, None).of_nodes(plot.layer, members[:1])[0]),
        leaders=named.leaders(state.label, 3),
        size=len(members),
        makeup=[
            (int(code), int(counts[code])) for code in np.argsort(-counts, kind="stable") if counts[code]
        ],
        makeupWords=_commonest(stage.graph.node_attributes[attribute][members]) if attribute else "",
    )


def chosen_attribute(groups: hotruss.Groups, state: State) -> str | None:
    """Unless the user has chosen, the one that the groups match best."""
    offered = makeup_attributes(groups.graph)
    if state.makeup is not None:
        return state.makeup if state.makeup in offered else None
    gains = {name: np.subtract(*_match(groups, name)) for name in offered[:MOST_ATTRIBUTES]}
    return max(gains, key=lambda name: gains[name], default=None)


@remembered
def makeup_attributes(graph: hotruss.Graph) -> list[str]:
    """The categories. A column in which most values are unique holds names, and makes up nothing."""
    import pandas as pd  # only now, to keep the start quick

    def is_shared(found: drawing.Categories | None, values: Array) -> bool:
        if found is None:
            return False
        return 0 < 2 * pd.Series(values[~found.blank], dtype=str).nunique() <= np.count_nonzero(~found.blank)

    columns = graph.node_attributes.items()
    return [name for name, values in columns if is_shared(categories(graph, name, "light"), values)]


@remembered
def _match(groups: hotruss.Groups, attribute: str) -> tuple[float, float]:
    """The share of the members that have their group's commonest value, and that for one group of all."""
    import pandas as pd

    is_member = groups.node_group > 0
    values = values_of(groups.graph.node_attributes[attribute][is_member])
    table = pd.DataFrame({"group": groups.node_group[is_member], "value": values})
    table = table[table["value"] != ""]
    if table.empty:
        return 0, 0
    counts = table.groupby(["group", "value"]).size()
    return counts.groupby("group").max().sum() / len(table), counts.groupby("value").sum().max() / len(table)


def _match_words(groups: hotruss.Groups, attribute: str) -> str:
    matched, unsplit = _match(groups, attribute)
    if len(groups) < 2 or not matched:
        return ""
    return f"{matched:.0%} have their group's commonest value, against {unsplit:.0%} without groups."


def _commonest(values: Array) -> str:
    import pandas as pd

    counts = pd.Series(values_of(values), dtype=str).replace("", "no value").value_counts()
    parts = [f"{shortened(value, 30)} ({count:,})" for value, count in counts[:MOST_VALUES_NAMED].items()]
    others = int(counts[MOST_VALUES_NAMED:].sum())
    return ", ".join(parts) + f", others ({others:,})" * bool(others)
