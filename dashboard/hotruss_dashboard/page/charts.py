"""The look that all plotly charts share."""

from __future__ import annotations

import html
from typing import Any

import plotly.graph_objects as go
from dash import dcc

from .. import drawing

FONT = 'Inter, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", "Liberation Sans", sans-serif'
_MODEL_COLORS = {
    "light": {"truss": "#4a43c9", "core": "#c2610a"},
    "dark": {"truss": "#a5a0ff", "core": "#f5a954"},
}
_BLANK = {
    "data": [],
    "layout": {
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "xaxis": {"visible": False},
        "yaxis": {"visible": False},
    },
}


def chart(id: str, **props: Any) -> dcc.Graph:
    """A chart that fills its parent and has no toolbar, since that offers to send the data away."""
    config: Any = {"displayModeBar": False, "showSendToCloud": False, "showTips": False}
    defaults = {"figure": _BLANK, "config": config, "responsive": True, "className": "chart"}
    return dcc.Graph(id=id, **{**defaults, **props})


def styled(figure: go.Figure, theme: str) -> go.Figure:
    inks = drawing.THEMES[theme]
    figure.update_layout(
        template="none",
        paper_bgcolor="rgba(0,0,0,0)",
        plot_bgcolor="rgba(0,0,0,0)",
        font={"family": FONT, "size": 12, "color": inks.muted},
        hoverlabel={
            "bgcolor": inks.background,
            "bordercolor": inks.grid,
            "font": {"family": FONT, "color": inks.text},
        },
    )
    axes = {"gridcolor": inks.grid, "linecolor": inks.grid, "zeroline": False, "automargin": True}
    return figure.update_xaxes(**axes).update_yaxes(**axes)


def plain(text: object) -> str:
    """Text that plotly shows as it is, with no tags and no ``%{…}`` templates."""
    return html.escape(str(text), quote=False).replace("%{", "&#37;{")


def model_colors(theme: str) -> dict[str, str]:
    return _MODEL_COLORS[theme]
