"""The choice of algorithms on the left, then time and support updates, then the bounds."""

from __future__ import annotations

from typing import Any

from dash import dcc, html

from ...drawing.algorithms import ALGORITHMS
from ...page.charts import chart
from ...tasks.algorithm import TIME_LIMITS

DEFAULT_TOP, DEFAULT_TIME_LIMIT, MOST_TOP = 5, 5, 10**6


def layout() -> html.Div:
    time = _card(
        "time",
        "Running time",
        "One run at a time, on one thread, without compiling; a very short run gives the best of five. "
        "Each grid line is a factor of ten.",
        html.P(id="algorithms-time-note"),
    )
    updates = _card(
        "updates",
        "Support updates",
        "How often an edge's common neighbours were counted, the first time included. Each count takes two "
        "searches of τ hops. The fast engine does not work edge by edge, so it has no such figure.",
        html.P(id="algorithms-updates-note"),
    )
    bounds = _card(
        "bounds",
        "Bounds against the true numbers",
        "For the edges of each truss number, a line gives their mean bound and a band spans the least to "
        "the greatest. An exact bound lies on the dotted diagonal.",
        _key("upper", "HOTTopR leaves out an edge whose upper bound is under the top levels."),
        _key("lower", "Delayed update ignores an edge until k reaches its lower bound."),
    )
    chosen = {"algorithms": list(ALGORITHMS), "top": DEFAULT_TOP, "limit": str(DEFAULT_TIME_LIMIT)}
    stores = [dcc.Store(id=f"algorithms-{name}", data=0) for name in ("next", "ended", "attempt")]
    stores.append(dcc.Store(id="algorithms-chosen", data=chosen))
    return html.Div([_choices(), time, updates, bounds, *stores], id="algorithms")


def _data(**values: object) -> dict[str, Any]:
    return {f"data-{name}": str(value) for name, value in values.items()}


def _card(name: str, title: str, tip: str, *notes: Any) -> html.Section:
    heading = html.H2(title, className="card-title", tabIndex=0, **_data(tip=tip))
    plot = html.Div(chart(f"algorithms-{name}"), className="algorithms-plot")
    return html.Section(
        [heading, *notes, plot], id=f"algorithms-{name}-card", className="card algorithms-card"
    )


def _key(side: str, tip: str) -> html.P:
    name = html.B(f"{side.capitalize()} bound", className=f"algorithms-{side}", **_data(tip=tip))
    return html.P([name, ": ", html.Span(id=f"algorithms-{side}-note")])


def _choices() -> html.Section:
    """``assets/views/algorithms.js`` adds the inputs, and keeps their store up to date."""
    algorithms = [
        html.Div(
            [
                html.Label(algorithm.label, **_data(value=name)),
                html.P(algorithm.description, className="muted"),
            ]
        )
        for name, algorithm in ALGORITHMS.items()
    ]
    top = html.Span(id="algorithms-top-field", **_data(value=DEFAULT_TOP, most=MOST_TOP))
    limits = _data(value=DEFAULT_TIME_LIMIT, choices=",".join(map(str, TIME_LIMITS)))
    limit = html.Span(id="algorithms-limit-field", **limits)
    return html.Section(
        [
            html.H2("The paper's algorithms", className="card-title"),
            html.Div(algorithms, id="algorithms-list"),
            _setting("Top r", "How many levels, counted down from the highest k, HOTTopR finds.", top),
            _setting("Time limit", "Each run is stopped after this long, and is then drawn hatched.", limit),
            _progress(),
        ],
        id="algorithms-choices",
        className="card",
    )


def _setting(label: str, tip: str, control: Any) -> html.Div:
    return html.Div(
        [html.Span(label, className="field-label", **_data(tip=tip)), control],
        className="field algorithms-setting",
    )


def _progress() -> html.Div:
    """``assets/views/algorithms.js`` fills these in, and the style sheet shows the button that applies."""
    buttons = [
        html.Button(text, id=f"algorithms-{name}", className="button")
        for name, text in (("cancel", "Cancel"), ("resume", "Resume"), ("again", "Run again"))
    ]
    return html.Div(
        [
            html.Progress(id="algorithms-bar", max="1"),
            html.P(id="algorithms-status", role="status"),
            *buttons,
        ],
        id="algorithms-progress",
    )
