"""The frame of the Compare view. Parts of the class ``by-tau`` or ``by-slice`` show only in that mode."""

from __future__ import annotations

from typing import Any

from dash import html

from ...page.charts import chart
from ...page.controls import HOPS, button, field, icon
from ...page.panes import pane
from ...scenes.state import MOST_COMPARED, MOST_SLICES_SHOWN


def layout() -> html.Div:
    by = "Compare values of τ, or slices: one for each value or window of an attribute of the edges."
    bar = [
        field("Compare by", by, html.Span(id="compare-by")),
        html.Div(_tau_fields(), className="by-tau"),
        html.Div(_slice_fields(), className="by-slice"),
    ]
    sentence = [
        html.Span([html.Span(id="compare-advice"), html.Span(id="compare-status")], className="by-tau"),
        html.Span(id="slices-sentence", className="by-slice"),
    ]
    of_taus = [
        _card("How edges move between levels", "compare-flow"),
        _card("Size against k", "compare-sizes"),
        html.Div(html.Table(id="compare-table"), id="compare-figures", className="card", tabIndex=0),
    ]
    of_slices = [
        _card("The truss in each slice", "slices-course"),
        _card("How the truss’s nodes move between levels", "slices-flow"),
        html.Div(id="slices-table", className="card", tabIndex=0),
    ]
    body = [
        html.Div([pane(f"compare-{place}") for place in range(MOST_SLICES_SHOWN)], id="compare-panes"),
        html.Div(of_taus, id="compare-charts", className="compare-charts by-tau"),
        html.Div(of_slices, id="slices-charts", className="compare-charts by-slice"),
    ]
    return html.Div(
        [
            html.Div(bar, id="compare-bar"),
            html.P(sentence, id="compare-sentence"),
            html.Div(body, id="compare-body"),
        ],
        id="compare",
    )


def _tau_fields() -> list[Any]:
    taus = html.Div(
        [button(str(tau), value=str(tau)) for tau in HOPS], id="compare-taus", className="segmented"
    )
    share = "k differs in meaning with τ, so each pane takes the largest k that keeps this share of edges."
    return [
        field("Hops τ", f"Choose two to {MOST_COMPARED} values.", taus),
        field("Keep the innermost", share, html.Span(id="keep"), html.Span(id="keep-text")),
    ]


def _slice_fields() -> list[Any]:
    width = "The width of a window: a number, or a duration such as 6h, day, 2 weeks or month."
    taus = html.Div(
        [button(str(tau), sets={"tau": tau}) for tau in HOPS], id="slices-tau", className="segmented"
    )
    ways = [button("Side by side", sets={"single": False}), button("One by one", sets={"single": True})]
    steps = [
        button(
            icon("down"), id="slices-back", className="button", label="Earlier slice", tip="Earlier slice (←)"
        ),
        button(icon("down"), id="slices-on", className="button", label="Later slice", tip="Later slice (→)"),
        button(
            icon("play"),
            id="slices-play",
            className="button primary",
            label="Play",
            tip="Play the slices (Space)",
        ),
    ]
    return [
        field("Width", width, html.Span(id="slices-width")),
        field("Hops τ", "All slices have the same τ.", taus),
        field(
            "Level k",
            "All slices have the same k, and this colour for each truss number.",
            html.Span(id="slices-level"),
        ),
        html.Small(id="slices-notes", className="muted"),
        html.Div(
            [
                html.Span(id="slices-place", className="muted"),
                *steps,
                html.Div(ways, id="slices-ways", className="segmented"),
            ],
            id="slices-steps",
            className="field",
        ),
    ]


def _card(title: str, name: str) -> html.Div:
    return html.Div([html.H2(title, className="card-title"), html.Div(chart(name))], className="card")
