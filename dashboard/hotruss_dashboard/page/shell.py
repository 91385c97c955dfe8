"""Puts the page together and connects the browser's state to the callbacks."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, dcc, html

from ..views import algorithms, beside, case_study, compare, data, export, hierarchy, importing
from . import controls, routes
from .charts import FONT
from .jobs import watched_slot
from .panes import pane
from .state import CHANGE_STORE, change
from .view import View, shown_store

if TYPE_CHECKING:
    from ..services import Services

#: In the order of their tabs.
VIEWS: list[View] = [beside.VIEW, hierarchy.VIEW, compare.VIEW, data.VIEW, algorithms.VIEW, case_study.VIEW]

# Inline, because a browser asks for a linked icon again whenever the address changes.
_FAVICON = (
    "<link rel=icon href=\"data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 22 22'>"
    "<circle cx='11' cy='11' r='11' fill='%23f6b765'/><circle cx='13' cy='12.5' r='8' fill='%23d9466b'/>"
    "<circle cx='13.5' cy='13' r='4' fill='%233b2585'/></svg>\">"
)
_ACCENT_SHADES = [
    *("#efeeff", "#dcdaff", "#c1bdff", "#a5a0ff", "#857ff2"),
    *("#6760df", "#4a43c9", "#3e37b3", "#332d99", "#28237d"),
]
_MANTINE_THEME: Any = {
    "fontFamily": FONT,
    "colors": {"accent": _ACCENT_SHADES},
    "primaryColor": "accent",
    "primaryShade": {"light": 6, "dark": 5},
    "defaultRadius": "md",
}


def install_shell(app: Dash, services: Services) -> None:
    stores = [
        dcc.Store(id="page-setup", data={"views": [_describe(view) for view in VIEWS]}),
        dcc.Store(id=CHANGE_STORE),
        dcc.Store(id="import-request"),
        *(dcc.Store(id=f"mount-{view.name}") for view in VIEWS),
        *watched_slot(app, services, "scene", partial=False).stores(),
        *_upload_slot(app, services),
        *services.stores(),
    ]
    for view in VIEWS:
        stores += view.register(app, services) or []
    export.register(app, services)
    importing.register(app, services)
    page = html.Div(
        [
            controls.header(VIEWS, export.layout(services)),
            controls.toolbar(),
            _stage(VIEWS),
            controls.dock(),
        ],
        id="page",
    )
    app.title = "hotruss"
    app.index_string = app.index_string.replace("{%favicon%}", _FAVICON)
    app.layout = dmc.MantineProvider(
        [page, importing.layout(services), *stores], id="mantine", theme=_MANTINE_THEME
    )

    app.clientside_callback("setup => { hotruss.start(setup); }", Input("page-setup", "data"))
    app.clientside_callback(
        "change => { hotruss.receive(change.fields); }",
        Input(CHANGE_STORE, "data"),
        prevent_initial_call=True,
    )
    routes.register(services)
    for view in VIEWS:
        _mount_when_opened(app, services, view)


def _describe(view: View) -> dict[str, Any]:
    return {"name": view.name, "watches": view.watches, "panes": view.panes, "controls": view.controls}


def _stage(views: list[View]) -> html.Main:
    panes = html.Section(
        [
            html.Div([html.Nav(id="crumbs"), html.P(id="sentence")], id="headline"),
            html.Div([pane("truss"), pane("core")], id="pane-pair"),
            html.Div(id="paint-key", hidden=True),
            html.Aside(id="inspector", className="card", hidden=True),
        ],
        id="panes",
    )
    mounts = [html.Section(id=f"view-{view.name}", className="view", role="tabpanel") for view in views]
    return html.Main([*mounts, panes, html.Div(id="notices")], id="stage")


def _mount_when_opened(app: Dash, services: Services, view: View) -> None:
    @app.callback(
        Output(f"view-{view.name}", "children"),
        Input(f"mount-{view.name}", "data"),
        prevent_initial_call=True,
    )
    def mount(state: dict[str, Any]) -> list[Any]:
        return [dcc.Store(id=shown_store(view.name), data=state), view.layout(services)]


def _upload_slot(app: Dash, services: Services) -> list[Any]:
    slot = watched_slot(app, services, "upload", partial=False)

    @app.callback(Input(slot.outcome, "data"), prevent_initial_call=True)
    def open_upload(outcome: dict[str, Any]) -> None:
        if result := slot.results(outcome).get("graph"):
            change(graph=result.info["graph"])

    return slot.stores()
