"""Puts the page together. The browser holds the state, and mirrors it into Dash stores for the callbacks."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from dash import Dash, Input, Output, dcc, html
from jinja2.utils import htmlsafe_json_dumps

from .browser import call_in_browser
from .drawing import FONT, THEMES
from .drawing.looks import EDGE_STYLES, NODE_STYLES
from .page import controls, grids, routes
from .page.panes import pane
from .page.view import Setup, View, shown_store
from .scenes.state import SCHEMA
from .services import ERROR_STORE, Services
from .views import (
    algorithms,
    beside,
    case_study,
    compare,
    data,
    export,
    filters,
    groups,
    hierarchy,
    importing,
)

#: In the order of their tabs.
VIEWS: list[View] = [
    beside.VIEW,
    groups.VIEW,
    hierarchy.VIEW,
    compare.VIEW,
    data.VIEW,
    algorithms.VIEW,
    case_study.VIEW,
]

# Inline, because a browser asks for a linked icon again whenever the address changes.
_FAVICON = (
    "<link rel=icon href=\"data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 22 22'>"
    "<circle cx='11' cy='11' r='11' fill='%23f6b765'/><circle cx='13' cy='12.5' r='8' fill='%23d9466b'/>"
    "<circle cx='13.5' cy='13' r='4' fill='%233b2585'/></svg>\">"
)


def install(app: Dash, services: Services) -> None:
    stores = [*services.job_slot("scene").stores(), *services.stores()]
    for view in VIEWS:
        stores += [dcc.Store(id=f"mount-{view.name}"), *(view.register(app, services) or [])]
        _mount_when_opened(app, services, view)
    stores += importing.register(app, services)
    export.register(services)
    filters.register(services)
    routes.register(services)
    grids.defer_script(app)
    call_in_browser(app, "shell/notices.js", "report(value.message)", Input(ERROR_STORE, "data"))

    chips = html.Section(id="filters", hidden=True, **controls.named("Filters in force"))
    opened = html.Section(id="opened", hidden=True, **controls.named("About the graph that was opened"))
    parts = [controls.header(VIEWS), controls.toolbar(), opened, chips, _stage(), controls.dock()]
    page = html.Div(parts, id="page")
    app.layout = html.Div([page, *stores])
    app.index_string = app.index_string.replace("{%favicon%}", _head(app)).replace(
        "<html>", '<html lang="en">'
    )


def _head(app: Dash) -> str:
    """The palette, the styles, what the scripts know from the start, and their one entry."""
    setup = Setup(
        views={view.name: view.describe() for view in VIEWS},
        schema=SCHEMA,
        themes={name: theme.named() for name, theme in THEMES.items()},
        nodeStyles=NODE_STYLES,
        edgeStyles=EDGE_STYLES,
        font=FONT,
    )
    light, dark = (theme.css() for theme in THEMES.values())
    return (
        f"{_FAVICON}<style>:root {{ --font: {FONT}; {light}}} :root[data-theme=dark] {{ {dark}}}</style>"
        f"<style>{_styles(Path(app.config.assets_folder))}</style>"
        f'<script id="setup" type="application/json">{htmlsafe_json_dumps(setup)}</script>'
        f'<script defer src="{app.get_asset_url("lib/old_browser.js")}"></script>'
        f'<script type="module" src="{app.get_asset_url("main.js")}"></script>'
    )


def _styles(assets: Path) -> str:
    """All sheets, the general ones first. A request for each would hold up the first picture."""
    sheets = sorted(assets.rglob("*.css"), key=lambda path: (path.parent.parts, path.name))
    return "".join(sheet.read_text(encoding="utf-8") for sheet in sheets)


def _stage() -> html.Main:
    panes = html.Section(
        [
            html.Div(
                [html.Nav(id="crumbs", **controls.named("Focus")), html.P(id="sentence")], id="headline"
            ),
            html.Div(
                [pane("truss"), pane("core"), _card("panel", "Members")],
                id="pane-pair",
            ),
            html.Div(id="paint-key", hidden=True),
            _card("inspector", "Selection"),
        ],
        id="panes",
    )
    mounts = [html.Section(id=f"view-{view.name}", className="view", role="tabpanel") for view in VIEWS]
    return html.Main([*mounts, panes, html.Div(id="notices")], id="stage")


def _card(name: str, label: str) -> html.Section:
    return html.Section(id=name, className="card", hidden=True, **controls.named(label))


def _mount_when_opened(app: Dash, services: Services, view: View) -> None:
    @app.callback(
        Output(f"view-{view.name}", "children"),
        Input(f"mount-{view.name}", "data"),
        prevent_initial_call=True,
    )
    def mount(state: dict[str, Any]) -> list[Any]:
        return [dcc.Store(id=shown_store(view.name), data=state), view.layout and view.layout()]
