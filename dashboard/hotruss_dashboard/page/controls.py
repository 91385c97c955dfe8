"""The header, the toolbar and the dock, which the scripts in ``assets/shell`` bring to life."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from dash import html

from .view import View

HOPS = range(1, 7)
#: With more hops, most nodes of most graphs reach one another.
MOST_TELLING_HOPS = 4


def button(*children: Any, tip: str = "", label: str = "", **props: Any) -> html.Button:
    """``sets`` is the change of state that a press makes, and ``toggles`` the field that it flips."""
    attributes = {
        "data-tip": tip,
        "aria-label": label,
        "data-set": json.dumps(props.pop("sets")) if "sets" in props else "",
        "data-toggle": props.pop("toggles", ""),
    }
    given: dict[str, Any] = {name: value for name, value in attributes.items() if value}
    return html.Button(list(children), type="button", **given, **props)


def icon(name: str) -> html.Span:
    return html.Span(className=f"icon icon-{name}")


def named(label: str) -> dict[str, Any]:
    """The name by which a screen reader tells one part of the page from another."""
    return {"aria-label": label}


def field(label: str, tip: str, *children: Any, control: str = "") -> html.Div:
    """A labelled control. The view's ``controls`` decide whether one that names a ``control`` shows."""
    about: dict[str, Any] = {"data-tip": tip}
    group: dict[str, Any] = {"aria-label": label, **({"data-control": control} if control else {})}
    caption = html.Span(label, className="field-label", **about)
    return html.Div([caption, *children], className="field", role="group", **group)


def _bound(name: str, label: str) -> html.Span:
    """The place of an input or a list that holds a field of the state."""
    binding: dict[str, Any] = {"data-field": name, "data-label": label}
    return html.Span(id=name, **binding)


def header(views: Sequence[View]) -> html.Header:
    tabs = [button(view.title, sets={"view": view.name}, role="tab", className="view-tab") for view in views]
    return html.Header(
        [
            html.H1([html.Span(className="logo"), "hotruss"], id="brand"),
            html.Div(id="picker"),
            html.Nav(tabs, id="tabs", role="tablist"),
            html.Div(id="search"),
            button(
                icon("filter"),
                "Filter",
                id="filter-button",
                className="button",
                tip="Leave out nodes or edges, and see what is left",
            ),
            button(
                icon("download"),
                "Export",
                id="export-button",
                className="button",
                tip="Save a picture, data or a report",
            ),
            button(
                icon("theme"),
                id="theme-button",
                className="button quiet",
                label="Light or dark",
                tip="Light or dark (T)",
            ),
            button(
                icon("help"),
                id="help-button",
                className="button quiet",
                label="Help",
                tip="Definitions and keys (?)",
            ),
        ],
        id="header",
    )


def toolbar() -> html.Section:
    fields = [*_model_fields(), html.Div(className="spacer"), *_paint_fields()]
    return html.Section(fields, id="toolbar", **named("Settings"))


def _model_fields() -> list[Any]:
    fades = f"Above {MOST_TELLING_HOPS} hops cohesion fades: most nodes reach one another."
    taus = [button(str(tau), sets={"tau": tau}, tip=fades if tau > MOST_TELLING_HOPS else "") for tau in HOPS]
    hs = [button(str(h), sets={"h": h}) for h in HOPS]
    tie = button(
        icon("link"),
        html.Span("= τ", className="when-tied"),
        toggles="tied",
        id="tie",
        className="button",
        label="Tie h to τ",
        tip="While h is tied to τ, both models look equally far. Press to set h by itself.",
    )
    return [
        field(
            "Hops τ",
            "In the (k,τ)-truss, the ends of every edge have at least k − 2 common neighbours within τ hops.",
            html.Div(taus, id="tau", className="segmented"),
            control="tau",
        ),
        field(
            "Core hops h",
            "In the (k,h)-core, every node has at least k other nodes within h hops.",
            tie,
            html.Div(hs, id="h", className="segmented"),
            control="h",
        ),
        field(
            "Innermost levels",
            "Keep only this many levels, counted down from the largest k: the paper's top r.",
            _bound("top", "Innermost levels to keep"),
            control="k",
        ),
        html.Span(
            f"Above τ = {MOST_TELLING_HOPS} cohesion fades", id="fades", className="muted", hidden=True
        ),
    ]


def _paint_fields() -> list[Any]:
    layouts = [
        button("Force", sets={"layout": "force"}, tip="Linked nodes lie close together."),
        button(
            "Shells", sets={"layout": "shells"}, tip="Rings by truss number, the innermost in the middle."
        ),
        button("From the file", sets={"layout": "file"}, id="layout-file", hidden=True),
    ]
    difference = button(
        html.Span(className="switch"),
        "Mark what the truss drops",
        toggles="difference",
        id="difference",
        className="button quiet",
        tip="Mark the nodes and edges that the core keeps and the truss drops (D)",
    )
    paint: dict[str, Any] = {"data-control": "paint"}
    return [
        html.Div(difference, className="field", **paint),
        field(
            "Colour",
            "Colour by level, or by an attribute of the nodes.",
            _bound("color", "Colour by"),
            control="paint",
        ),
        html.Div(_looks(), className="field", **paint),
        field(
            "Layout",
            "Both panes use the same positions.",
            html.Div(layouts, className="segmented"),
            control="paint",
        ),
    ]


def _looks() -> list[Any]:
    amounts = [button(words.capitalize(), sets={"names": words}) for words in ("auto", "all", "none")]
    rows = [
        field(
            "Names",
            "Auto names the best connected, as room allows.",
            html.Div(amounts, className="segmented"),
        ),
        field("Name from", "The attribute that names the nodes.", _bound("label", "Name from")),
        field("Name size", "In pixels.", _bound("font", "Name size")),
        field("Node size", "The area of a node grows with this.", _bound("size", "Node size")),
    ]
    opener = button("Names and sizes", icon("down"), id="looks-button", className="button")
    return [opener, html.Div(rows, id="looks", className="menu")]


def dock() -> html.Section:
    """The slider is also the colour legend, and the x axis of the chart above it."""
    applies: dict[str, Any] = {"data-control": "k"}
    play = button(
        icon("play"), id="play", className="button primary", label="Play", tip="Peel through k (Space)"
    )
    return html.Section(
        [
            html.Div([play, html.Div(id="k-field")], id="k-controls"),
            html.Div([html.Div(id="size-chart"), html.Div(id="k-slider")], id="timeline"),
            html.Div(id="legend"),
        ],
        id="dock",
        className="card",
        **applies,
        **named("Level k"),
    )
