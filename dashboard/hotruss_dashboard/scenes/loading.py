"""From a state to its stage, by way of the stored results."""

from __future__ import annotations

from typing import Any, Protocol

import hotruss

from ..filters import apply_filters
from ..memo import MEMO
from ..tasks.base import Result, Task
from . import gauges
from .layers import Layer
from .stage import Stage, dragged
from .state import State


class Results(Protocol):
    """The page's services, or what a worker has in their place."""

    def content_id(self, value: Any, /) -> str: ...

    def graph(self, graph_id: Any, /) -> hotruss.Graph: ...

    def result(self, task: Task, /) -> Result: ...


def needed_tasks(graph_id: str, state: State, *, alone: bool = False) -> dict[str, Task]:
    """``alone`` asks for the truss alone. The layout is the whole graph's, so that filters move nothing."""
    tasks = {"truss": Task("truss", graph_id, filters=state.filters, tau=state.tau)}
    if not alone:
        tasks["core"] = Task("core", graph_id, filters=state.filters, h=state.h)
        if state.filters:
            tasks["unfiltered"] = Task("truss", graph_id, tau=state.tau)
        if state.color == gauges.BEYOND_HUBS:
            tasks["balls"] = Task("balls", graph_id, filters=state.filters, tau=state.tau)
    return {"layout": Task("layout", graph_id), **tasks}  # it takes longest, and so starts first


def load_stage(results: Results, state: State, *, alone: bool = False) -> Stage:
    graph_id = results.content_id(state.graph)  # a dataset's file may change under its name
    graph, tasks = results.graph(graph_id), needed_tasks(graph_id, state, alone=alone)
    filtered = apply_filters(graph, state.filters) if state.filters else None
    graph = filtered.graph if filtered else graph

    def numbers(name: str) -> Any:
        return results.result(tasks[name])["numbers"] if name in tasks else None

    def layer(model: str, hops: int) -> Layer:
        return MEMO.fetch((graph, model, hops), lambda: Layer.of(graph, model, hops, numbers(model)))

    def build() -> Stage:
        gauge, unfiltered = None, numbers("unfiltered")
        if gauged == gauges.BEYOND_HUBS:
            gauge = gauges.beyond_hubs(layers[0], numbers("balls"))
        elif gauged and filtered:
            gauge = gauges.change(layers[0], filtered, unfiltered)
        positions = results.result(tasks["layout"])["positions"]
        return Stage.build(
            layers, positions, gauge=gauge, filtered=filtered, unfiltered=unfiltered, **options
        )

    layers = [layer("truss", state.tau), *([] if alone else [layer("core", state.h)])]
    options: dict[str, Any] = {"focus": state.focus, "layout": state.layout, "top": state.top}
    gauged = state.color if state.color in (gauges.BEYOND_HUBS, gauges.CHANGE) and not alone else None
    stage = MEMO.fetch((*layers, gauged, *options.values()), build)
    return dragged(stage, state.moved) if state.moved and stage.extent.is_live else stage
