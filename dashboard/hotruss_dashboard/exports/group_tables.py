"""The groups as tables: a row for each group, or a row for each node."""

from typing import Any

import numpy as np

from hotruss._common.thresholds import LEADERS

from ..scenes.staging.grouping import Grouping
from ..scenes.staging.nodes import labels_of
from ..scenes.state import State

GROUP_FILES = ("groups.csv", "groups.xlsx", "group-members.csv")


def group_table(grouping: Grouping, state: State, subject: str, *, attributes: bool) -> Any:
    """As `hotruss groups` writes it. With a chosen group, "group-members" has only its members.

    After a split, the column ``within`` names the group that was split, so that 3.10 is not read as 3.1.
    """
    groups = grouping.groups
    if subject == "groups":
        table = groups.frame().round(4)
        if state.label:
            leaders = (groups.members(group)[:LEADERS] for group in range(1, len(groups) + 1))
            table["leaders"] = [", ".join(labels_of(groups.graph, nodes, state.label)) for nodes in leaders]
    else:
        rows = groups.members(state.group) if state.group else np.sort(grouping.visible.nodes)
        table = groups.node_frame(attributes=attributes or bool(state.label)).iloc[rows]
    if grouping.within:
        table.insert(
            table.columns.get_loc("group"), "within", f"group {grouping.within}", allow_duplicates=True
        )
    return table
