"""Compare by τ: the charts, the table and the advice. ``assets/views/compare_taus.js`` runs the panes."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from dash import Dash, Input, Output, html, no_update

import hotruss
from hotruss._common.words import counted

from ...drawing import charts
from ...jobs import JobSlot, Result, Task
from ...page.controls import button
from ...page.stages import load_stage
from ...page.view import shown
from ...scenes.state import State
from ...scenes.wording.reading import category_codes
from ...services import Services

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


def register(app: Dash, services: Services, slot: JobSlot) -> None:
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
        failed = (outcome or {}).get("errors")
        groups = {tau: None for tau in state.taus if isinstance(failed, dict) and f"groups {tau}" in failed}
        table = _table(
            comparison, groups | {tau: found.info["count"] for tau, found in ready("groups").items()}
        )
        return flow, sizes, table, _advice(comparison) if len(rows) == len(state.taus) else []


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
    return html.Span(button(words, sets=change), className="suggestion")


def _groups_opener(tau: int, count: int | None) -> html.Span | str:
    if not count:
        return "–" if count is None else "0"
    change = {"view": "groups", "tau": tau, "within": None, "group": None}
    return html.Span(button(f"{count:,}", sets=change), className="suggestion")


def _advice(comparison: hotruss.Comparison) -> list[Any]:
    best = [row for row in comparison.taus if row.tau == comparison.suggested]
    return [
        comparison.sentence,
        " ",
        *(_opener(row, f"Open τ = {row.tau} at k = {row.best_k:,}") for row in best),
    ]


def _table(comparison: hotruss.Comparison, groups: Mapping[int, int | None]) -> list[Any]:
    """``groups`` has their number for each τ, once they are found, and None if that failed."""

    def line(title: str, tip: str, cell: Callable[[hotruss.TauSummary], Any]) -> html.Tr:
        about: dict[str, Any] = {"data-tip": tip}
        cells = [
            html.Td(each, title=each if isinstance(each, str) else None)
            for each in map(cell, comparison.taus)
        ]
        return html.Tr([html.Th(title, scope="row", **about), *cells])

    lines = [line(*figure) for figure in FIGURES]
    tip = "How many groups this τ finds over all its levels. Press to open them."
    lines.append(
        line(
            "Groups", tip, lambda row: _groups_opener(row.tau, groups[row.tau]) if row.tau in groups else "…"
        )
    )
    if any(row.purity for row in comparison.taus):
        tip = f"At the best k, the share of nodes with their component's commonest {comparison.attribute}."
        lines.append(line("Match", tip, lambda row: f"{row.purity:.0%}" if row.purity else "–"))
    head = html.Tr([html.Td(), *(html.Th(f"τ = {row.tau}") for row in comparison.taus)])
    return [html.Thead(head), html.Tbody(lines)] if comparison.taus else []
