"""Compare τ: the trusses of up to four values side by side. ``assets/views/compare.js`` runs the panes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from dash import Dash, Input, Output, html, no_update

import hotruss

from ..drawing import charts
from ..jobs import Result, Task
from ..page.charts import chart
from ..page.controls import HOPS, button, field
from ..page.panes import pane
from ..page.stages import load_stage
from ..page.view import View, shown
from ..scenes.lettering import counted
from ..scenes.reading import category_codes
from ..scenes.state import MOST_COMPARED, State
from ..services import Services

#: The rows of the table: a title, its meaning, and the cell for one τ.
FIGURES: list[tuple[str, str, Callable[[hotruss.TauSummary], Any]]] = [
    ("k max", "The largest truss number.", lambda row: f"{row.k_max:,}"),
    ("Levels", "How many different truss numbers there are.", lambda row: f"{row.levels:,}"),
    (
        "Top nodes",
        "Nodes of the top truss, the one at the largest k, and their share of all nodes.",
        lambda row: f"{row.top_nodes:,} ({row.top_share:.0%})",
    ),
    ("Top edges", "Edges of the top truss.", lambda row: f"{row.top_edges:,}"),
    ("Top density", "The share of its pairs of nodes that are edges.", lambda row: f"{row.top_density:.2g}"),
    (
        "Top is",
        "Its components, or the one node or edge that it merely surrounds, within τ/2 hops.",
        lambda row: (
            f"around {' – '.join(map(str, row.top_center))}"
            if row.top_center
            else counted(row.top_pieces, "component")
        ),
    ),
    (
        "Hubs explain",
        "The share of the edges whose truss number is just the size of a ball that holds them.",
        lambda row: f"{row.one_ball:.0%}",
    ),
    (
        "Separation",
        "At the best k, the share of all nodes in components of five or more that have split off.",
        lambda row: f"{row.separation:.0%}",
    ),
    (
        "Best k",
        "The level with the most separation. Press to open it.",
        lambda row: _opener(row, f"{row.best_k:,}") if row.best_k else "–",
    ),
]


def layout() -> html.Div:
    taus = html.Div(
        [button(str(tau), value=str(tau)) for tau in HOPS], id="compare-taus", className="segmented"
    )
    share = "k differs in meaning with τ, so each pane takes the largest k that keeps this share of edges."
    bar = [
        field("Compare τ", f"Choose two to {MOST_COMPARED} values.", taus),
        field("Keep the innermost", share, html.Span(id="keep"), html.Span(id="keep-text")),
    ]
    below = [
        _card("How edges move between levels", chart("compare-flow")),
        _card("Size against k", chart("compare-sizes")),
        html.Div(html.Table(id="compare-table"), id="compare-figures", className="card", tabIndex=0),
    ]
    return html.Div(
        [
            html.Div(bar, id="compare-bar"),
            html.P([html.Span(id="compare-advice"), html.Span(id="compare-status")], id="compare-sentence"),
            html.Div([pane(f"compare-{place}") for place in range(MOST_COMPARED)], id="compare-panes"),
            html.Div(below, id="compare-charts"),
        ],
        id="compare",
    )


def _card(title: str, content: Any) -> html.Div:
    return html.Div([html.H2(title, className="card-title"), html.Div(content)], className="card")


def register(app: Dash, services: Services) -> list[Any]:
    slot = services.job_slot("compare")

    @app.callback(
        Output("compare-flow", "figure"),
        Output("compare-sizes", "figure"),
        Output("compare-table", "children"),
        Output("compare-advice", "children"),
        Input(slot.outcome, "data"),
        shown("compare"),
        prevent_initial_call=True,
    )
    def draw(outcome: dict[str, Any] | None, data: dict[str, Any]) -> tuple[Any, ...]:
        state = State.parse(data)
        tasks, results = (slot.tasks(outcome), slot.results(outcome)) if outcome else ({}, {})

        def ready(kind: str) -> dict[int, Result]:
            """An outcome may be that of the graph or the filters before."""
            wanted = {Task(kind, state.graph, filters=state.filters, tau=t).checked(): t for t in state.taus}
            return {wanted[tasks[name]]: result for name, result in results.items() if tasks[name] in wanted}

        numbers = {tau: result["numbers"] for tau, result in ready("truss").items()}
        if not numbers:
            return no_update, no_update, [], []
        flow = charts.flow_figure(numbers, state.theme)
        sizes = charts.size_figure(numbers, state.theme, share=state.keep / 100 or None)
        rows = [hotruss.TauSummary(**result.info) for _, result in sorted(ready("summary").items())]
        comparison = hotruss.Comparison(tuple(_matched(services, state, row) for row in rows), state.color)
        return flow, sizes, _table(comparison), _advice(comparison) if len(rows) == len(state.taus) else []

    return slot.stores()


def _matched(services: Services, state: State, row: hotruss.TauSummary) -> hotruss.TauSummary:
    """With its purity, where the graph is coloured by a category."""
    if state.color and row.best_k:
        stage = load_stage(services, State(graph=state.graph, filters=state.filters, tau=row.tau), alone=True)
        if (codes := category_codes(stage, state.color)) is not None:
            purity, unsplit = stage.plots["truss"].layer.tree.purity(row.best_k, codes)
            return replace(row, purity=purity, purity_unsplit=unsplit)
    return row


def _opener(row: hotruss.TauSummary, words: str) -> html.Span:
    change = {"view": "beside", "tau": row.tau, "k": row.best_k, "top": None, "focus": None}
    return html.Span(button(words, sets=change), className="offer")


def _advice(comparison: hotruss.Comparison) -> list[Any]:
    best = [row for row in comparison.taus if row.tau == comparison.suggested]
    return [
        comparison.sentence,
        " ",
        *(_opener(row, f"Open τ = {row.tau} at k = {row.best_k:,}") for row in best),
    ]


def _table(comparison: hotruss.Comparison) -> list[Any]:
    def line(title: str, tip: str, cell: Callable[[hotruss.TauSummary], Any]) -> html.Tr:
        about: dict[str, Any] = {"data-tip": tip}
        cells = [
            html.Td(each, title=each if isinstance(each, str) else None)
            for each in map(cell, comparison.taus)
        ]
        return html.Tr([html.Th(title, scope="row", **about), *cells])

    lines = [line(*figure) for figure in FIGURES]
    if any(row.purity for row in comparison.taus):
        tip = f"At the best k, the share of nodes with their component's commonest {comparison.attribute}."
        lines.append(line("Match", tip, lambda row: f"{row.purity:.0%}" if row.purity else "–"))
    head = html.Tr([html.Td(), *(html.Th(f"τ = {row.tau}") for row in comparison.taus)])
    return [html.Thead(head), html.Tbody(lines)] if comparison.taus else []


VIEW = View(
    name="compare",
    title="Compare τ",
    layout=layout,
    script="compare.js",
    register=register,
    watches=("graph", "filters", "taus", "color", "theme", "keep"),
    controls=(),
)
