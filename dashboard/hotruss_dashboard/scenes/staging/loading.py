"""From a state to its stage, by way of the stored results."""

from __future__ import annotations

from typing import Any, Protocol

import numpy as np

import hotruss

from ...filters import apply_filters
from ...memo import MEMO
from ...tasks.base import Result, Task
from ..data import metrics
from ..data.layers import Layer
from ..data.visible import among, left_by, whole_graph
from ..needs import group_in_focus, groups_task, needed_tasks
from ..state import GROUP, State
from .grouping import Grouping, NamedGroup
from .paint import computed_name
from .stage import Stage, dragged


class Results(Protocol):
    """The page's services, or what a worker has in their place."""

    def content_id(self, value: Any, /) -> str: ...

    def graph(self, graph_id: Any, /) -> hotruss.Graph: ...

    def result(self, task: Task, /) -> Result: ...


def load_stage(results: Results, state: State, *, alone: bool = False) -> Stage:
    if alone and state.view == "groups":
        return load_group_stage(results, state)[0]
    loader = _Loader(results, state)
    tasks = needed_tasks(loader.graph_id, state, alone=alone)

    def numbers(name: str) -> Any:
        return results.result(tasks[name])["numbers"] if name in tasks else None

    def build() -> Stage:
        metric, unfiltered, filtered = None, numbers("unfiltered"), loader.filtered
        if metric_name == metrics.BEYOND_HUBS:
            metric = metrics.beyond_hubs(layers[0], numbers("balls"))
        elif metric_name and filtered:
            metric = metrics.change(layers[0], filtered, unfiltered)
        return Stage.build(
            layers, loader.positions(), metric=metric, filtered=filtered, unfiltered=unfiltered, **options
        )

    layers = [loader.layer("truss", state.tau), *([] if alone else [loader.layer("core", state.h)])]
    path, is_by_group = group_in_focus(state), state.color == computed_name(loader.graph, GROUP)
    options: dict[str, Any] = {
        "focus": loader.named(path) if path else state.focus,
        "layout": state.layout,
        "top": state.top,
        "grouping": loader.grouping(None) if is_by_group and not alone else None,
    }
    metric_name = state.color if state.color in (metrics.BEYOND_HUBS, metrics.CHANGE) and not alone else None
    stage = MEMO.fetch((*layers, metric_name, *options.values()), build)
    return dragged(stage, state.moved) if state.moved and stage.visible.is_live else stage


def load_layer(results: Results, state: State, model: str) -> Layer:
    return _Loader(results, state).layer(model, state.tau if model == "truss" else state.h)


def load_group_stage(results: Results, state: State) -> tuple[Stage, Grouping]:
    """The picture of the groups, or of those within the one that the state has split."""
    loader = _Loader(results, state)
    truss, grouping = loader.layer("truss", state.tau), loader.grouping(state.within)
    return MEMO.fetch((truss, grouping), lambda: Stage.of_groups(truss, grouping, loader.filtered)), grouping


def load_groups(results: Results, state: State) -> hotruss.Groups:
    return _Loader(results, state).groups(None)


class _Loader:
    """What the stored results give for the graph that a state's filters leave. Each is kept in memory."""

    def __init__(self, results: Results, state: State) -> None:
        self._results, self._state = results, state
        self.graph_id = results.content_id(state.graph)  # a dataset's file may change under its name
        self._whole = results.graph(self.graph_id)
        self.filtered = apply_filters(self._whole, state.filters) if state.filters else None
        self.graph = self.filtered.graph if self.filtered else self._whole

    def positions(self) -> Any:
        return self._results.result(Task("layout", self.graph_id))["positions"]

    def layer(self, model: str, hops: int) -> Layer:
        task = Task(
            model, self.graph_id, filters=self._state.filters, **{"tau" if model == "truss" else "h": hops}
        )
        return MEMO.fetch(
            (self.graph, model, hops),
            lambda: Layer.of(self.graph, model, hops, self._results.result(task)["numbers"]),
        )

    def groups(self, within: str | None) -> hotruss.Groups:
        truss = self.layer("truss", self._state.tau)

        def restore() -> hotruss.Groups:
            found = self._results.result(groups_task(self.graph_id, self._state, within))
            return hotruss.Groups(self.graph, truss.hops, truss.numbers, found["node_group"], found["inner"])

        return MEMO.fetch((truss, "groups", within), restore)

    def named(self, path: str) -> NamedGroup:
        within, _, group = path.rpartition(".")
        return NamedGroup(self.groups(within or None), within or None, int(group))

    def grouping(self, within: str | None) -> Grouping:
        groups = self.groups(within)

        def arrange() -> Grouping:
            visible = whole_graph(self._whole, self.positions())
            if self.filtered:
                visible = left_by(self.filtered, visible)
            if within:
                truss, members = self.layer("truss", groups.tau), np.sort(self.named(within).members)
                visible = among(truss, members, visible.positions, lay_out=True)
            return Grouping.of(groups, within, visible)

        return MEMO.fetch((groups, "grouping"), arrange)
