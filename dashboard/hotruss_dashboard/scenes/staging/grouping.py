"""Groups as the page shows them: their numbers, names, colours, and the places where they are drawn."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

import hotruss

from ... import drawing
from ...drawing.distinct import distinct_colors, distinct_palette
from ...drawing.gathering import gathered
from ...memo import remembered
from ..data.layers import Array, Layer
from ..data.visible import VisibleSubgraph
from ..lettering import shortened
from .nodes import labels_of

NO_GROUP = "no group"
#: In the picture of the groups a node's role takes the place of its level, and what is under FRINGE is grey.
OUTSIDE, FRINGE, INNER = 2, 3, 4
# The largest groups get colours that differ from their neighbours', and the others take the palette's in
# turn.

MOST_CHOSEN = 3000
#: Once the palette is used up, a group differs from this many of its larger neighbours.
NEIGHBORS = 8
LONGEST_LEADER = 24
#: Above and below the picture, for the labels of the outermost groups.
LABEL_MARGIN = drawing.SIZE / 40


class NamedGroup(NamedTuple):
    """One of some ``groups``, which are those of the whole graph or those ``within`` another."""

    groups: hotruss.Groups
    within: str | None
    group: int

    @property
    def path(self) -> str:
        """The number that it has everywhere: 3, or 3.1 for the first within group 3."""
        return f"{self.within}.{self.group}" if self.within else str(self.group)

    @property
    def members(self) -> Array:
        """The best connected first."""
        return self.groups.members(self.group)

    def leaders(self, label: str | None, most: int) -> str:
        """The best connected members.

        If names are bare numbers, only one, since they would blur with the group's.
        """
        names = labels_of(self.groups.graph, self.members[:most], label)
        if names[0].isdigit():
            return f"around {shortened(names[0], LONGEST_LEADER)}"
        return ", ".join(shortened(name, LONGEST_LEADER) for name in names)


@remembered
def links_inside(groups: hotruss.Groups) -> Array:
    """For each node, how many of its edges stay in its group."""
    ends = groups.graph.edges
    return np.bincount(ends[_stay_inside(groups)].ravel(), minlength=groups.graph.n_nodes)


def _stay_inside(groups: hotruss.Groups) -> Array:
    first, second = groups.node_group[groups.graph.edges.T]
    return (first == second) & (first > 0)


def role_layer(truss: Layer, groups: hotruss.Groups) -> Layer:
    """The truss, with the roles in place of its levels. An edge that leaves a group is outside."""
    roles = np.where(groups.inner, INNER, np.where(groups.node_group > 0, FRINGE, OUTSIDE))
    edge_roles = np.where(_stay_inside(groups), roles[groups.graph.edges].min(axis=1), OUTSIDE)
    return replace(truss, model="groups", node_levels=roles, edge_levels=edge_roles)


@dataclass(frozen=True, eq=False)
class Grouping:
    groups: hotruss.Groups
    within: str | None
    #: With each group drawn together.
    visible: VisibleSubgraph
    #: The x, y and radius of the disc that each of the largest groups fills there.
    discs: Array
    #: For each group from 1 on, an index into `distinct_palette`.
    colors: Array

    @classmethod
    def of(cls, groups: hotruss.Groups, within: str | None, visible: VisibleSubgraph) -> Grouping:
        node_group = groups.node_group[visible.nodes]
        places, discs = gathered(visible.positions[visible.nodes], node_group)
        if len(discs):
            positions = visible.positions.copy()
            positions[visible.nodes] = places
            margin = LABEL_MARGIN * np.array([[0, -1], [0, 1]])
            corners = np.array([places.min(axis=0), places.max(axis=0)]) + margin
            visible = replace(
                visible, positions=positions, node_size=drawing.node_size(len(places)), before=corners
            )
        return cls(groups, within, visible, discs, _colors(places, node_group))

    def named(self, group: int) -> NamedGroup:
        return NamedGroup(self.groups, self.within, group)

    def words_for(self, nodes: Array) -> list[str]:
        """Each node's group and role."""
        pairs = zip(self.groups.node_group[nodes].tolist(), self.groups.inner[nodes].tolist(), strict=True)
        return [
            f"{'inner member' if is_inner else 'fringe'} of group {self.named(group).path}"
            if group > 0
            else f"in {NO_GROUP}{f' within {self.within}' if self.within else ''}"
            for group, is_inner in pairs
        ]


@remembered
def group_categories(grouping: Grouping, theme: str) -> drawing.Categories:
    """A category for each group, and a last one for the nodes in none."""
    node_group, count, palette = grouping.groups.node_group, len(grouping.groups), distinct_palette(theme)
    names = [f"Group {grouping.named(group).path}" for group in range(1, count + 1)]
    colors = [palette[color] for color in grouping.colors.tolist()]
    blank = node_group < 0
    if blank.any():
        names, colors = [*names, NO_GROUP], [*colors, drawing.THEMES[theme].surface]
    return drawing.Categories(names, colors, np.where(blank, count, node_group - 1), blank)


def _colors(places: Array, node_group: Array) -> Array:
    count, n_colors = int(node_group.max(initial=0)), len(distinct_palette("light"))
    members = node_group[node_group > 0] - 1
    sums = [np.bincount(members, axis, count) for axis in places[node_group > 0].T]
    centers = (np.column_stack(sums) / np.bincount(members, minlength=count)[:, None])[:MOST_CHOSEN]

    def larger_neighbors(group: int) -> Array:
        if group < n_colors:
            return np.arange(group)
        distances = ((centers[:group] - centers[group]) ** 2).sum(axis=1)
        return np.argpartition(distances, NEIGHBORS)[:NEIGHBORS]

    colors = np.arange(count) % n_colors
    colors[:MOST_CHOSEN] = distinct_colors(centers, larger_neighbors)
    return colors
