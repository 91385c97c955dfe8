"""The routes that serve the export dialog's files. ``assets/views/export.js`` is the dialog."""

from __future__ import annotations

import io
import tempfile
from contextlib import ExitStack
from dataclasses import replace
from typing import IO
from urllib.parse import quote

import flask

import hotruss

from .. import checks
from ..exports.data import DATA_FILES, SCOPES, member_names, write_data
from ..exports.widths import inches_of
from ..page.routes import json_route
from ..page.stages import load_stage, requested, requested_camera, requested_stage
from ..scenes.lettering import shortened
from ..scenes.state import State
from ..services import Services
from .hierarchy.icicles import describe_icicles

#: What a format cannot hold, percent-encoded. A proxy has little room for headers.
NOTES_HEADER, LONGEST_NOTES = "Hotruss-Notes", 700


def register(services: Services) -> None:
    """Files go out under fixed names, so that no text of the user's names a file.

    matplotlib is imported when it is first needed, since it would delay the first picture.
    """

    @services.route("export/figure.<any(png, svg, pdf):format>", heavy=True)
    def figure(format: str) -> flask.Response:
        from ..exports.charts import icicle_figure, size_figure
        from ..exports.layout import SHARPNESS
        from ..exports.pictures import Options, beside_figure, compare_figure

        state, title = State.parse(flask.request.args), requested("title", checks.optional(checks.text(300)))
        sharpness = requested("sharpness", checks.optional(checks.number(0.5, SHARPNESS)))
        chart = requested("chart", checks.optional(checks.one_of("icicles", "sizes")))
        panes = requested("panes", checks.text(), "truss,core").split(",")[:4]
        options = Options(
            inches=requested("width", checks.optional(inches_of)),
            camera=None if chart else requested_camera(),
            title=title,
            caption=requested("caption", checks.flag, True),
            letters=requested("letters", checks.optional(checks.flag)),
            sharpness=sharpness,
        )
        if state.view == "compare" and not chart:
            apart = replace(state, focus=None, top=None, layout="force", moved=None)
            stages = [load_stage(services, replace(apart, tau=checks.tau(tau)), alone=True) for tau in panes]
            drawn = compare_figure(stages, replace(apart, color=None, size=None), options)
        elif chart == "icicles":
            stage = load_stage(services, state)
            drawn = icicle_figure(describe_icicles(stage, state), stage.titled(title or ""), state.theme)
        elif chart == "sizes":
            stage = load_stage(services, state)
            drawn = size_figure(stage, stage.titled(title or ""), state.theme)
        else:
            models = list(map(checks.one_of("truss", "core"), panes))
            drawn = beside_figure(load_stage(services, state), state, models, options)
        return _download(io.BytesIO(drawn.as_bytes(format, dpi=options.layout.dpi)), f"figure.{format}")

    @services.route("export/report.html", heavy=True)
    def report() -> flask.Response:
        from ..exports.report import render_report

        state, stage = requested_stage(services)
        dataset = hotruss.datasets.find(state.graph)
        html = render_report(stage, state, credit=dataset.credit if dataset else "")
        return _download(io.BytesIO(html.encode(errors="replace")), "report.html")

    @services.route("export/<name>")
    def data(name: str) -> flask.Response:
        checks.named("file", checks.one_of(*DATA_FILES), name)
        state, stage = requested_stage(services)
        scope = requested("scope", checks.one_of(*SCOPES), "graph")
        attributes = requested("attributes", checks.flag, False)
        with ExitStack() as on_failure:
            file = on_failure.enter_context(tempfile.TemporaryFile())
            notes = write_data(stage, state, name, file, scope, attributes=attributes)
            file.seek(0)
            on_failure.pop_all()  # the response closes the file
        response = _download(file, name)
        response.headers[NOTES_HEADER] = quote(shortened(" ".join(notes), LONGEST_NOTES))
        return response

    @json_route(services, "members-of-focus")
    def members() -> str:
        state, stage = requested_stage(services)
        return member_names(stage, state)


def _download(file: IO[bytes], name: str) -> flask.Response:
    return flask.send_file(file, "application/octet-stream", as_attachment=True, download_name=name)
