"""What a row of panes shows: an extent, the levels to step through, and one plot for each model."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

import hotruss
from hotruss import HotrussError

from .. import drawing
from ..jobs import Task
from .census import Census
from .enclosures import Enclosures
from .extent import Extent, in_shells, one_component, whole_graph
from .layers import Array, Layer, layer_task, load_layer
from .state import State

if TYPE_CHECKING:
    from ..services import Services

LOWEST_LEVEL = 2


class Focus(NamedTuple):
    layer: Layer
    component: int

    @property
    def level(self) -> int:
        return int(self.layer.tree.k[self.component]) + self.layer.shift


class Plot:
    """One model within the extent: what one pane draws. ``rival`` is the model that it is compared with."""

    def __init__(self, layer: Layer, rival: Layer, extent: Extent, scale: drawing.LevelScale) -> None:
        self.layer = layer
        self.rival = rival
        self.extent = extent
        self.scale = scale
        self.census = Census(layer, extent)
        self.enclosures = Enclosures(self.census, extent, scale)

    @cached_property
    def picture(self) -> drawing.Picture:
        nodes, edges = self.extent.nodes, self.extent.edges
        local = (np.cumsum(self.extent.holds) - 1).astype(np.int32)
        return drawing.Picture(
            self.extent.positions[nodes],
            local[self.layer.graph.edges[edges]],
            self.layer.edge_levels[edges],
            self.layer.node_levels[nodes],
            self.scale,
        )


@dataclass(frozen=True, eq=False)
class Stage:
    graph: hotruss.Graph
    extent: Extent
    focus: Focus | None
    levels: Array
    scale: drawing.LevelScale
    plots: dict[str, Plot]

    @classmethod
    def build(
        cls,
        layers: list[Layer],
        positions: Array,
        *,
        focus: str | None = None,
        shells: bool = False,
        top: int | None = None,
    ) -> Stage:
        """``layers`` is the truss alone, or the truss and the core."""
        truss = layers[0]
        target = _find_focus(layers, focus) if focus else None
        extent = one_component(*target, positions) if target else whole_graph(truss.graph, positions)
        if shells:
            extent = in_shells(extent, truss)

        floor = LOWEST_LEVEL
        if top:
            floor = max(floor, int(truss.edge_levels[extent.edges].max(initial=0)) - top + 1)
        on_scale = np.unique(np.concatenate([layer.edge_levels for layer in layers]))
        on_scale = on_scale[on_scale >= floor]
        levels = np.unique(np.concatenate([layer.edge_levels[extent.edges] for layer in layers]))
        levels = levels[levels >= max(floor, target.level if target else 0)]
        if not len(levels):
            levels = np.array([floor])
        scale = drawing.LevelScale(np.union1d(on_scale, levels), edge_levels=truss.edge_levels)
        rivals = layers[::-1]
        plots = {
            own.model: Plot(own, rival, extent, scale) for own, rival in zip(layers, rivals, strict=True)
        }
        return cls(truss.graph, extent, target, levels, scale, plots)


def needed_tasks(graph_id: str, state: State, *, truss_only: bool = False) -> dict[str, Task]:
    tasks = {model: layer_task(graph_id, model, hops) for model, hops in _models(state, truss_only)}
    return {**tasks, "layout": Task("layout", graph_id)}


def load_stage(services: Services, state: State, *, truss_only: bool = False) -> Stage:
    graph_id = services.content_id(state.graph)  # a dataset's file may change under its name
    models = _models(state, truss_only)
    return _load_stage(services, graph_id, models, state.focus, state.layout == "shells", state.top)


@lru_cache(maxsize=8)
def _load_stage(
    services: Services,
    graph_id: str,
    models: tuple[tuple[str, int], ...],
    focus: str | None,
    shells: bool,
    top: int | None,
) -> Stage:
    layers = [load_layer(services, graph_id, model, hops) for model, hops in models]
    positions = services.result(Task("layout", graph_id))["positions"]
    return Stage.build(layers, positions, focus=focus, shells=shells, top=top)


def _models(state: State, truss_only: bool) -> tuple[tuple[str, int], ...]:
    return (("truss", state.tau),) if truss_only else (("truss", state.tau), ("core", state.h))


def _find_focus(layers: list[Layer], focus: str) -> Focus:
    model, _, number = focus.partition(":")
    for layer in layers:
        if layer.model == model and int(number) < len(layer.tree):
            return Focus(layer, int(number))
    raise HotrussError(f"This graph has no {model} component {number}. Choose one in the Hierarchy view.")
