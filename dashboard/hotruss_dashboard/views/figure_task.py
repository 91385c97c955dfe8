"""The kind of task that draws a figure or a report.

In a worker, drawing can be stopped, holds up no other request, and leaves the server's memory as it was.
Workers for other quick tasks import this module too, so matplotlib waits until it is needed.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

import hotruss

from .. import checks, tasks
from ..exports.order import FORMATS, Order
from ..memo import give_memory_back
from ..tasks.base import KINDS, Job, Result, Task
from ..tasks.base.job import Missing


def _check_query(query: Any) -> dict[str, str]:
    if not isinstance(query, dict) or not all(isinstance(value, str) for value in query.values()):
        raise checks.refusal(query, "the fields of an address")
    return query


VERSION = 1
PARAMS = {"format": checks.one_of(*FORMATS), "query": _check_query}
TITLE = "Drawing"
IS_QUICK = True


def run(job: Job, *, format: str, query: dict[str, str]) -> Result:
    """The file's bytes, and in ``notes`` what it cannot show."""
    order = Order.parse(format, query)
    try:
        data, notes = _report(job, order) if format == "html" else _figure(job, order)
    finally:
        give_memory_back()
    job.progress(1.0)  # the last chance to cancel before the file is stored
    return Result({"file": np.frombuffer(data, np.uint8)}, {"notes": notes})


class _Stored:
    """The results for the job's own graph. Those that are missing are computed, and the job starts anew."""

    def __init__(self, job: Job) -> None:
        self._job = job

    def content_id(self, value: Any) -> str:
        return self._job.graph_id

    def graph(self, graph_id: Any) -> hotruss.Graph:
        return self._job.graph

    def result(self, task: Task) -> Result:
        self._job.progress(0.0)
        KINDS.setdefault(task.kind, getattr(tasks, task.kind))  # this worker was told of the quick kinds only
        task = task.checked()
        if (result := self._job.store.get(task)) is None:
            raise Missing([task])
        return result


def _report(job: Job, order: Order) -> tuple[bytes, list[str]]:
    from ..exports.report import render_report
    from ..scenes.staging.loading import load_stage

    dataset = hotruss.datasets.find(order.state.graph)
    stage = load_stage(_Stored(job), order.state)
    html = render_report(stage, order.state, credit=dataset.credit if dataset else "")
    return html.encode(errors="replace"), []


def _figure(job: Job, order: Order) -> tuple[bytes, list[str]]:
    from ..exports.charts import icicle_figure, size_figure
    from ..exports.pictures import beside_figure, compare_figure, groups_figure, slices_figure
    from ..scenes.panes.slices import load_slices
    from ..scenes.staging.loading import load_stage

    state, options, stored = order.state, order.options, _Stored(job)
    if state.view == "compare" and state.by and not order.chart:
        plain = replace(state, color=None, size=None)
        figure = slices_figure(load_slices(stored, state), order.panes, plain, options)
    elif state.view == "compare" and not order.chart:
        apart = replace(state, focus=None, top=None, layout="force", moved=None)
        stages = [load_stage(stored, replace(apart, tau=tau), alone=True) for tau in order.panes]
        figure = compare_figure(stages, replace(apart, color=None, size=None), options)
    elif state.view == "groups" and not order.chart:
        figure = groups_figure(load_stage(stored, state, alone=True), state, options)
    elif order.chart:
        stage = load_stage(stored, state)
        title = stage.titled(options.title or "").strip()
        if order.chart == "icicles":
            from .hierarchy.icicles import describe_icicles  # its package imports Dash

            figure = icicle_figure(describe_icicles(stage, state), title, state.theme, options)
        else:
            figure = size_figure(stage, title, state.theme, options)
    else:
        figure = beside_figure(load_stage(stored, state), state, order.panes, options)
    job.progress(0.5)
    return figure.as_bytes(order.format), figure.notes(order.format)
