"""Bars of time and of support updates, and the bounds against the true numbers."""

from __future__ import annotations

import math
from collections.abc import Callable

import plotly.graph_objects as go

from ... import drawing
from ...drawing.algorithms import ALGORITHMS, Run, duration, run_bars
from ...drawing.charts import styled
from ...jobs import Result
from .race import Race, Runs

#: Beyond this many levels, dots would hide the line that joins them.
MOST_DOTS = 100


def time_figure(race: Race, runs: Runs, theme: str) -> go.Figure:
    def caption(run: Run) -> str:
        return duration(run["seconds"]) if run["finished"] else f"stopped at {race.time_limit} s"

    return _bars(race, list(race.algorithms), runs, "seconds", caption, duration, theme)


def updates_figure(race: Race, runs: Runs, theme: str) -> go.Figure:
    def caption(run: Run) -> str:
        return f"{run['support_updates']:,}" + ("" if run["finished"] else " when stopped")

    names = [name for name in race.algorithms if name != "auto"]
    return _bars(race, names, runs, "support_updates", caption, _short_count, theme)


def _bars(
    race: Race,
    names: list[str],
    runs: Runs,
    measure: str,
    caption: Callable[[Run], str],
    tick: Callable[[float], str],
    theme: str,
) -> go.Figure:
    """One row for each of ``names``, on a scale of whole powers of ten. Rows fill in as their runs end."""
    ran = [name for name in names if name in runs]
    values = [runs[name][measure] for name in ran]
    captions = [caption(runs[name]) for name in ran]
    # plotly drops the caption of a bar that ends outside the range, even by a rounding error or at 0.
    logs = [math.log10(value) for value in values if value] or [1]
    low, high = math.floor(min(logs) - 0.3), max(logs) + 0.02
    bars = run_bars(
        [race.label(name) for name in ran],
        [ALGORITHMS[name].colors[theme == "dark"] for name in ran],
        [runs[name] for name in ran],
        orientation="h",
        y=[names.index(name) for name in ran],
        x=[value or 1.01 * 10.0**low for value in values],
        width=0.62,
        text=captions,
        textposition="outside",
        textfont={"color": drawing.THEMES[theme].foreground, "size": 12},
        constraintext="none",
        cliponaxis=False,
    )
    ticks = [10.0**power for power in range(low, math.floor(high) + 1)]
    room = 8 + 7 * max(map(len, captions), default=0)
    figure = styled(go.Figure(bars), theme, 12).update_layout(margin={"l": 104, "r": room, "t": 4, "b": 24})
    figure.update_xaxes(
        type="log",
        range=[low, high],
        tickvals=ticks,
        ticktext=list(map(tick, ticks)),
        visible=any(values),
        fixedrange=True,
    )
    return figure.update_yaxes(
        range=[len(names) - 0.5, -0.5],
        tickvals=list(range(len(names))),
        ticktext=[race.label(name) for name in names],
        ticklabelstandoff=8,
        showgrid=False,
        fixedrange=True,
    )


def _short_count(count: float) -> str:
    size, suffix = next(unit for unit in ((1e9, "G"), (1e6, "M"), (1e3, "k"), (0, "")) if count >= unit[0])
    return f"{count / (size or 1):g}{suffix}"


def bounds_figure(bounds: dict[str, Result], theme: str) -> go.Figure:
    """For each truss number, the mean bound of its edges inside a band from the least to the greatest."""
    colors = {"lower": drawing.THEMES[theme].truss, "upper": drawing.THEMES[theme].core}
    finished = {side: result for side, result in bounds.items() if len(result.arrays.get("levels", ()))}
    figure = go.Figure()
    for side, result in finished.items():
        figure.add_traces(_bound_traces(side, result, colors[side]))
    for result in list(finished.values())[:1]:
        levels = result["levels"].tolist()
        truth = {"color": drawing.THEMES[theme].foreground, "width": 1.3, "dash": "dot"}
        figure.add_scatter(
            x=levels,
            y=levels,
            name="Truss number",
            mode="lines",
            line=truth,
            customdata=result["edges"].tolist(),
            hovertemplate="Edges: %{customdata:,}<extra></extra>",
        )
        figure.update_xaxes(_whole_ticks(levels))
        figure.update_yaxes(_whole_ticks([*levels, *(y for trace in figure.data for y in trace.y)]))
    styled(figure, theme, 12).update_layout(
        showlegend=False, hovermode="x unified", margin={"l": 8, "r": 16, "t": 8, "b": 8}
    )
    axes = {"visible": bool(finished), "fixedrange": True, "title_standoff": 8}
    figure.update_xaxes(title_text="Truss number", spikethickness=1, **axes)
    if "unifiedhovertitle" in go.layout.XAxis():  # older versions of plotly show the bare number
        figure.update_xaxes(unifiedhovertitle_text="Truss number %{x}")
    return figure.update_yaxes(title_text="Bound", **axes)


def _whole_ticks(values: list[float]) -> dict[str, object]:
    is_narrow = max(values, default=0) - min(values, default=0) < 10
    return {"dtick": 1 if is_narrow else None, "tickformat": ",d"}


def _bound_traces(side: str, result: Result, color: str) -> list[go.Scatter]:
    levels, least, most = (result[name].tolist() for name in ("levels", "least", "most"))
    band = go.Scatter(
        x=levels + levels[::-1],
        y=most + least[::-1],
        mode="none",
        fill="toself",
        fillcolor=color,
        opacity=0.18,
        hoverinfo="skip",
    )
    mean = go.Scatter(
        x=levels,
        y=result["mean"].tolist(),
        name=f"{side.capitalize()} bound",
        mode="lines+markers" if len(levels) <= MOST_DOTS else "lines",
        line={"color": color, "width": 1.8},
        marker={"size": 5},
        customdata=list(zip(least, most, strict=True)),
        hovertemplate="%{fullData.name}: %{y:,.1f} (%{customdata[0]:,} to %{customdata[1]:,})<extra></extra>",
    )
    return [band, mean]
