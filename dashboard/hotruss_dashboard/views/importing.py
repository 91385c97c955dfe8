"""The import dialog's place in the page, and its preview route. assets/views/importing.js fills it."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from dash import Dash, Input, html
from flask import request

import hotruss

from ..page.routes import json_route

if TYPE_CHECKING:
    from ..services import Services


def layout(services: Services) -> html.Div:
    return html.Div(id="import-mount")


def register(app: Dash, services: Services) -> None:
    app.clientside_callback(
        "request => { hotruss.openImport(request.upload); }",
        Input("import-request", "data"),
        prevent_initial_call=True,
    )

    @json_route(services, "preview")
    def preview() -> dict[str, Any]:
        """A file that cannot be read is no error of the request: the dialog shows why, beside its rows."""
        try:
            options = json.loads(request.args.get("options", "{}"))
        except (ValueError, RecursionError):
            raise hotruss.HotrussError("The import options are not JSON. Reload the page.") from None
        found = services.preview(request.args.get("file"), options, request.args.get("nodes"))
        notes = found.report.sentences() if found.report else ()
        return {"found": {**asdict(found), "notes": notes}, "formats": hotruss.READ_FORMATS}
