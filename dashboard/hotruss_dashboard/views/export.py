"""The export menu's button, and the route that serves its files. assets/views/export.js fills the menu."""

from __future__ import annotations

import io
import tempfile
from contextlib import ExitStack
from typing import TYPE_CHECKING, BinaryIO

import flask
from dash import Dash, html

import hotruss

from .. import checks, exports
from ..scenes.stage import load_stage
from ..scenes.state import State

if TYPE_CHECKING:
    from ..services import Services

REPORT = "report.html"


def layout(services: Services) -> html.Button:
    return html.Button(
        [html.Span(className="icon icon-download"), "Export"],
        id="export-button",
        className="button",
        title="Save a picture, data or a report",
    )


def register(app: Dash, services: Services) -> None:
    @services.route("export/<name>", methods=["GET"])
    def export(name: str) -> flask.Response:
        """Files go out under fixed names, so that no text of the user's reaches a header."""
        checks.named("file", checks.one_of(REPORT, *exports.DATA_FILES), name)
        state = State.parse(flask.request.args)
        stage = load_stage(services, state)
        if name == REPORT:
            dataset = hotruss.datasets.find(state.graph)
            report = exports.render_report(stage, state, credit=dataset.credit if dataset else "")
            return _download(io.BytesIO(report.encode(errors="replace")), name)

        scope = checks.named(
            "scope", checks.one_of("graph", "truss"), flask.request.args.get("scope", "graph")
        )
        with ExitStack() as on_failure:
            file = on_failure.enter_context(tempfile.TemporaryFile())
            exports.write_data(stage, name, file, k=state.k if scope == "truss" else None)
            file.seek(0)
            on_failure.pop_all()  # the response closes the file
        return _download(file, name)


def _download(file: BinaryIO, name: str) -> flask.Response:
    return flask.send_file(file, "application/octet-stream", as_attachment=True, download_name=name)
