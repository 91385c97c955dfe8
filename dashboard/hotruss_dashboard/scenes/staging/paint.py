"""Which colour each item has: that of its level, component or group, an attribute or a metric."""

from __future__ import annotations

import numpy as np

import hotruss

from ... import drawing
from ...drawing.distinct import distinct_palette
from ...memo import remembered
from ..data.layers import Array, Layer
from ..data.metrics import Metric
from ..description import Key
from ..state import GROUP
from .component_colors import COMPONENT, ComponentColors
from .grouping import group_categories
from .stage import Plot

#: A legend and a make-up name this many of the largest groups.
MOST_GROUPS_NAMED = 12


@remembered
def _colors_of(graph: hotruss.Graph, attribute: str | None, theme: str) -> drawing.Categories | None:
    """None where the graph has no such attribute, which leaves the colours to the levels."""
    if attribute is None or attribute not in graph.node_attributes:
        return None
    return drawing.categorize(graph.node_attributes[attribute], theme)


@remembered
def _grades_of(metric: Metric, theme: str) -> drawing.Categories:
    """The codes are those of the nodes, and then those of the edges."""
    return drawing.graded(np.concatenate([metric.of_nodes, metric.of_edges]), theme)


@remembered
def _component_colors(plot: Plot) -> ComponentColors:
    return ComponentColors(plot.layer, plot.visible.positions)


def computed_name(graph: hotruss.Graph, name: str) -> str:
    """What a computed colouring is called on this graph. An attribute of the user's keeps its own name."""
    return f"{name} (computed)" if name in graph.node_attributes else name


def categories(graph: hotruss.Graph, attribute: str | None, theme: str) -> drawing.Categories | None:
    """The categories that an attribute makes. Measurements make none."""
    found = _colors_of(graph, attribute, theme)
    return None if found and found.ticks else found


class Paint:
    """Colour indices count through the levels, then the attribute's colours. The last is for a mixture of
    those.

    Only the colouring by component depends on ``k``.
    """

    def __init__(self, plot: Plot, attribute: str | None, k: int = 0) -> None:
        self.layer, self._k = plot.layer, k
        of_groups = computed_name(plot.layer.graph, GROUP)
        attribute = of_groups if plot.shown_groups else attribute
        self.grouping = plot.grouping if attribute == of_groups else None
        self._graph, self._scale, self._first = plot.layer.graph, plot.scale, len(plot.scale.levels)
        self.metric = plot.metric if plot.metric and plot.metric.name == attribute else None
        self.values = found = self._colors(attribute, "light")
        is_by_component = attribute == computed_name(self._graph, COMPONENT)
        self.components = _component_colors(plot) if is_by_component else None
        self.attribute = attribute if found or is_by_component else None
        self.blank = found.blank if found else np.zeros(self._graph.n_nodes, bool)
        names = found.names if found else []
        self._mixed = self._first + len(names)
        last = self._mixed - 1 if self.blank.any() else None
        every = [
            Key(name=str(name), colorIndex=color_index, blank=color_index == last)
            for color_index, name in enumerate(names, self._first)
        ]
        #: The named colours, and those of a continuous scale.
        self.keys = [key for key in every if key["name"]]
        self.shades = [key["colorIndex"] for key in every if not key["name"]]

    def _colors(self, attribute: str | None, theme: str) -> drawing.Categories | None:
        if self.grouping:
            return group_categories(self.grouping, theme)
        return _grades_of(self.metric, theme) if self.metric else _colors_of(self._graph, attribute, theme)

    @property
    def listed_keys(self) -> list[Key]:
        if not self.grouping:
            return self.keys
        return [key for place, key in enumerate(self.keys) if place < MOST_GROUPS_NAMED or key["blank"]]

    @property
    def meaning(self) -> str:
        if self.components:
            return "Each component has its own colour, which its largest part keeps when it splits."
        if self.grouping and (count := len(self.grouping.groups)) > MOST_GROUPS_NAMED:
            return f"The {MOST_GROUPS_NAMED} largest of {count:,} groups are listed."
        return self.metric.meaning if self.metric else ""

    def palette(self, theme: str) -> list[str]:
        found = self._colors(self.attribute, theme)
        of_levels = self._scale.colors(self._scale.levels, theme)
        if self.components:
            return [*of_levels, *distinct_palette(theme)]
        return [*of_levels, *(found.colors if found else []), drawing.THEMES[theme].muted]

    def of_levels(self, levels: Array | int) -> Array:
        return np.searchsorted(self._scale.levels[:-1], levels)

    def of_nodes(self, layer: Layer, nodes: Array) -> Array:
        if self.components:
            return self._first + self.components.at(self._k, layer.tree.node_component[nodes])
        return (
            self._first + self.values.codes[nodes]
            if self.values
            else self.of_levels(layer.node_levels[nodes])
        )

    def of_edges(self, layer: Layer, edges: Array) -> Array:
        if self.components:
            return self._first + self.components.at(self._k, layer.tree.edge_component[edges])
        if not self.values:
            return self.of_levels(np.arange(layer.edge_levels.max(initial=0) + 1))[layer.edge_levels[edges]]
        if self.metric:
            return self._first + self.values.codes[self._graph.n_nodes + edges]
        ends = self._graph.edges[edges]
        first, second = self.of_nodes(layer, ends).T
        is_plain = ~self.blank[ends].any(axis=1) & (bool(self.shades) | (first == second))
        return np.where(is_plain, (first + second) // 2, self._mixed)

    def changes(self, home: int) -> list[tuple[int, int]]:
        """The levels above k at which an innermost component changes colour, each with the new index."""
        changes = self.components.changes(home, self._k) if self.components else []
        return [(level, self._first + color) for level, color in changes]

    def makeup(self, nodes: Array) -> list[tuple[Key, int]]:
        """How many of the nodes each category has, the commonest first."""
        counts = np.bincount(self.values.codes[nodes]).tolist() if self.values and not self.shades else []
        parts = sorted(
            (part for part in zip(self.keys, counts, strict=False) if part[1]), key=lambda p: -p[1]
        )
        if self.grouping and (others := sum(count for _, count in parts[MOST_GROUPS_NAMED:])):
            return [
                *parts[:MOST_GROUPS_NAMED],
                (Key(name="others", colorIndex=self._mixed, blank=True), others),
            ]
        return parts

    def of_component(self, component: int, makeup: list[tuple[Key, int]]) -> int:
        if self.components:
            return self._first + self.components.of_component(component)
        if not makeup:
            return self._mixed if self.values else int(self.of_levels(self.layer.level_of(component)))
        key, most = makeup[0]
        return (
            key["colorIndex"]
            if 3 * most > 2 * sum(n for _, n in makeup) and not key["blank"]
            else self._mixed
        )
