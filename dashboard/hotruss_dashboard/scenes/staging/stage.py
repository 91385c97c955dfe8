"""What a row of panes shows: a visible subgraph, the levels to step through, and one plot for each model."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

import hotruss
from hotruss import HotrussError

from ... import drawing
from ...filters import Filtered
from ...memo import remembered
from ..data.component_sizes import ComponentSizes
from ..data.layers import Array, Layer
from ..data.metrics import Metric
from ..data.visible import (
    VisibleSubgraph,
    among,
    as_in_file,
    given_positions,
    in_shells,
    left_by,
    whole_graph,
    with_moves,
)
from ..geometry.enclosures import Enclosures
from .grouping import FRINGE, INNER, OUTSIDE, Grouping, NamedGroup, role_layer

LOWEST_LEVEL = 2


class Focus(NamedTuple):
    layer: Layer
    component: int

    @property
    def level(self) -> int:
        return self.layer.level_of(self.component)


class Plot:
    """One model within the visible subgraph: what one pane draws. With the truss alone, ``core`` is the truss
    too.

    ``grouping`` is there only if the colours are those of the groups.
    """

    def __init__(
        self,
        layer: Layer,
        layers: list[Layer],
        visible: VisibleSubgraph,
        scale: drawing.LevelScale,
        metric: Metric | None,
        grouping: Grouping | None = None,
    ) -> None:
        self.layer, self.truss, self.core = layer, layers[0], layers[-1]
        self.visible = visible
        self.scale = scale
        self.metric = metric
        self.grouping = grouping
        self.component_sizes = ComponentSizes(layer, visible)
        self.enclosures = Enclosures(self.component_sizes, visible, scale)

    @property
    def shown_groups(self) -> Grouping | None:
        """The groups, if this is the picture of them and not of a model's levels."""
        return self.grouping if self.layer.model == "groups" else None


@dataclass(frozen=True, eq=False)
class Stage:
    graph: hotruss.Graph
    visible: VisibleSubgraph
    focus: Focus | None
    levels: Array
    scale: drawing.LevelScale
    plots: dict[str, Plot]
    #: Where ``graph`` is what filters left: how, and the truss numbers without them.
    filtered: Filtered | None
    unfiltered: Array | None
    #: The focus, if it is a group and no component.
    group: NamedGroup | None = None

    @classmethod
    def build(
        cls,
        layers: list[Layer],
        positions: Array,
        *,
        focus: str | NamedGroup | None = None,
        layout: str = "force",
        top: int | None = None,
        metric: Metric | None = None,
        grouping: Grouping | None = None,
        filtered: Filtered | None = None,
        unfiltered: Array | None = None,
    ) -> Stage:
        """``layers`` is the truss alone, or the truss and the core. ``positions`` are the whole graph's."""
        truss = layers[0]
        target = _find_focus(layers, focus) if isinstance(focus, str) else None
        group = focus if isinstance(focus, NamedGroup) else None
        whole = filtered.whole if filtered else truss.graph
        visible, given = whole_graph(whole, positions), given_positions(whole) if layout == "file" else None
        if given is not None:
            visible = as_in_file(visible, given)
        if filtered:
            visible = left_by(filtered, visible)
        if target:
            nodes = target.layer.tree.nodes(target.component)
            visible = among(target.layer, nodes, visible.positions, lay_out=given is None)
        elif group:
            visible = among(truss, np.sort(group.members), visible.positions, lay_out=given is None)
        if focus and given is not None:
            visible = as_in_file(visible, given[filtered.nodes] if filtered else given)
        if layout == "shells":
            visible = in_shells(visible, truss)

        floor = LOWEST_LEVEL
        if top:
            floor = max(floor, int(truss.edge_levels[visible.edges].max(initial=0)) - top + 1)
        on_scale = _levels_among(layers, slice(None))
        on_scale = on_scale[on_scale >= floor]
        levels = _levels_among(layers, visible.edges)
        levels = levels[levels >= max(floor, target.level if target else 0)]
        if not len(levels):
            levels = np.array([floor])
        start = 0.6 / top if top else 0  # the few innermost levels should not look like outer ones
        scale = drawing.LevelScale(np.union1d(on_scale, levels), edge_levels=truss.edge_levels, start=start)
        plots = {layer.model: Plot(layer, layers, visible, scale, metric, grouping) for layer in layers}
        return cls(truss.graph, visible, target, levels, scale, plots, filtered, unfiltered, group)

    @classmethod
    def of_groups(cls, truss: Layer, grouping: Grouping, filtered: Filtered | None) -> Stage:
        """The picture of the groups. It takes the truss's place, and has one level."""
        visible, scale = grouping.visible, drawing.LevelScale([OUTSIDE, FRINGE, INNER])
        plot = Plot(role_layer(truss, grouping.groups), [truss], visible, scale, None, grouping)
        return cls(truss.graph, visible, None, np.array([FRINGE]), scale, {"truss": plot}, filtered, None)

    @property
    def is_focused(self) -> bool:
        return bool(self.focus or self.group)

    @property
    def whole(self) -> hotruss.Graph:
        return self.filtered.whole if self.filtered else self.graph

    def titled(self, title: str) -> str:
        """An export's title, with the filters added."""
        return f"{title.strip() or 'Filtered'} ({self.filtered.statement})" if self.filtered else title

    def level(self, k: int | None) -> int:
        """k rounded up to a level that exists, or down to the innermost."""
        return int(self.levels[np.searchsorted(self.levels[:-1], k or 0)])


@remembered
def dragged(stage: Stage, moves: str) -> Stage:
    """The stage after the user has moved some nodes."""
    visible, layers = (
        with_moves(stage.visible, moves, stage.filtered),
        [plot.layer for plot in stage.plots.values()],
    )
    plots = {
        model: Plot(plot.layer, layers, visible, stage.scale, plot.metric, plot.grouping)
        for model, plot in stage.plots.items()
    }
    return replace(stage, visible=visible, plots=plots)


def _levels_among(layers: list[Layer], edges: Array | slice) -> Array:
    return np.flatnonzero(np.bincount(np.concatenate([layer.edge_levels[edges] for layer in layers])))


def _find_focus(layers: list[Layer], focus: str) -> Focus:
    model, _, number = focus.partition(":")
    for layer in layers:
        if layer.model == model and int(number) < len(layer.tree):
            return Focus(layer, int(number))
    raise HotrussError(f"This graph has no {model} component {number}. Choose one in the Hierarchy view.")
