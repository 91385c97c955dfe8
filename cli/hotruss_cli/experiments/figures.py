"""The report's plotly figures. Their greys and colours read on a light page and on a dark one."""

from __future__ import annotations

import math
from dataclasses import asdict
from typing import Any

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from hotruss_dashboard.drawing.algorithms import ALGORITHMS, Run, duration, run_bars, run_tip

from .journal import TIGHTNESS, Journal, Record
from .plan import Method, Plan, Subject
from .tables import published_error
from .wording import chart_text

TEXT_COLOR = "#7b8194"
GRID = "rgba(128,134,150,0.2)"
COLORS = {name: algorithm.colors[0] for name, algorithm in ALGORITHMS.items()}
FAST_TOP_COLOR = "#86d4bd"
_SECONDS = {10.0**power: duration(10.0**power) for power in range(-5, 6)}
_TIME_AXIS = {"type": "log", "tickvals": list(_SECONDS), "ticktext": list(_SECONDS.values())}


def time_figure(plan: Plan, journal: Journal) -> go.Figure:
    return _bars(plan, journal, plan.methods, "seconds").update_yaxes(**_TIME_AXIS)


def updates_figure(plan: Plan, journal: Journal) -> go.Figure:
    methods = [method for method in plan.methods if not method.is_fast_engine]
    return _bars(plan, journal, methods, "support_updates").update_yaxes(type="log", dtick=1, tickformat="~s")


def tightness_figure(plan: Plan, journal: Journal) -> go.Figure:
    figure = _side_by_side(plan)
    for column, tau in enumerate(plan.taus, start=1):
        records = [journal.get(subject, tau, TIGHTNESS) for subject in plan.subjects]
        shared = {"x": _names(plan), "hovertemplate": "%{x}: %{y:.4f}", "showlegend": column == 1}
        ours = [record.error if record else None for record in records]
        bars = go.Bar(
            y=ours, name="Measured here", legendgroup="ours", marker_color=COLORS["hotd+du"], **shared
        )
        figure.add_trace(bars, row=1, col=column)
        if any(theirs := [published_error(subject, tau) for subject in plan.subjects]):
            marker = {"symbol": "diamond", "size": 9, "color": COLORS["hottopr"]}
            marks = go.Scatter(
                y=theirs, name="In the paper", legendgroup="paper", mode="markers", marker=marker, **shared
            )
            figure.add_trace(marks, row=1, col=column)
    return styled(figure, 300).update_xaxes(type="category").update_yaxes(rangemode="tozero")


def scalability_figure(plan: Plan, journal: Journal, subjects: list[Subject]) -> go.Figure:
    figure = _side_by_side(plan)
    for column, tau in enumerate(plan.taus, start=1):
        for method in plan.scaling_methods:
            records = [journal.get(subject, tau, method) for subject in subjects]
            symbols = ["circle" if record and record.finished else "triangle-up-open" for record in records]
            line = go.Scatter(
                x=plan.sizes,
                mode="lines+markers",
                marker={"color": _color(method), "size": 8, "symbol": symbols},
                hovertext=[run_tip(method.label, run) for run in _runs(records)],
                hoverinfo="text",
                **_series(method, records, "seconds", in_legend=column == 1),
            )
            figure.add_trace(line, row=1, col=column)
    figure.update_xaxes(
        type="log", tickvals=plan.sizes, tickformat="~s", title={"text": "Nodes", "standoff": 6}
    )
    return styled(figure, 360).update_yaxes(**_TIME_AXIS)


def _bars(plan: Plan, journal: Journal, methods: list[Method], measure: str) -> go.Figure:
    rows = len(plan.taus)
    figure = make_subplots(
        rows=rows, vertical_spacing=0.27 / rows, shared_yaxes="all", subplot_titles=_titles(plan)
    )
    for row, tau in enumerate(plan.taus, start=1):
        for method in methods:
            records = [journal.get(subject, tau, method) for subject in plan.subjects]
            labels, colors = [method.label] * len(records), [_color(method)] * len(records)
            series = _series(method, records, measure, in_legend=False)
            bars = run_bars(labels, colors, _runs(records), x=_names(plan), **series)
            figure.add_trace(bars, row=row, col=1)
    for method in methods:  # a trace's own entry would be hatched if its first bar is
        key = {"color": _color(method), "symbol": "square", "size": 12}
        figure.add_scatter(
            x=[None], y=[None], mode="markers", marker=key, name=method.label, legendgroup=method.label
        )
    if heights := [height for trace in figure.data for height in trace.y if height]:
        figure.update_yaxes(range=[math.log10(min(heights)) - 0.5, math.log10(max(heights)) + 0.1])
    figure.update_layout(bargap=0.25, bargroupgap=0.08).update_xaxes(type="category")
    return styled(figure, 70 + 210 * rows)


def _series(method: Method, records: list[Record | None], measure: str, *, in_legend: bool) -> dict[str, Any]:
    return {
        "y": [getattr(record, measure) if record else None for record in records],
        "name": method.label,
        "legendgroup": method.label,
        "showlegend": in_legend,
    }


def _runs(records: list[Record | None]) -> list[Run | None]:
    return [asdict(record) if record else None for record in records]


def _color(method: Method) -> str:
    return FAST_TOP_COLOR if method.is_fast_engine and method.top else COLORS[method.algorithm]


def _names(plan: Plan) -> list[str]:
    return [chart_text(subject.label) for subject in plan.subjects]


def _titles(plan: Plan) -> list[str]:
    return [f"τ = {tau}" for tau in plan.taus]


def _side_by_side(plan: Plan) -> go.Figure:
    titles = _titles(plan)
    return make_subplots(
        cols=len(titles), shared_yaxes=True, horizontal_spacing=0.1 / len(titles), subplot_titles=titles
    )


def styled(figure: go.Figure, height: int) -> go.Figure:
    figure.update_layout(
        template="none",
        height=height,
        margin={"l": 8, "r": 8, "t": 28, "b": 8},
        paper_bgcolor="rgba(0,0,0,0)",
        plot_bgcolor="rgba(0,0,0,0)",
        font={
            "family": "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif",
            "color": TEXT_COLOR,
        },
        legend={
            "orientation": "h",
            "yref": "container",
            "y": 0,
            "yanchor": "bottom",
            "x": 0.5,
            "xanchor": "center",
        },
    )
    figure.update_annotations(font_size=14).update_xaxes(
        showgrid=False, zeroline=False, automargin=True, fixedrange=True
    )
    return figure.update_yaxes(gridcolor=GRID, zeroline=False, automargin=True, fixedrange=True)
