"""The routes that serve the export dialog's files. ``assets/views/export.js`` is the dialog."""

from __future__ import annotations

import io
import tempfile
import threading
from collections.abc import Sequence
from contextlib import ExitStack
from typing import IO
from urllib.parse import quote

import flask
from flask.typing import ResponseReturnValue

import hotruss

from .. import checks
from ..exports.data import DATA_FILES, SCOPES, member_names, write_data, write_table
from ..exports.group_tables import GROUP_FILES, group_table
from ..exports.order import Order
from ..page.routes import json_route
from ..page.stages import requested, requested_stage
from ..scenes.lettering import shortened
from ..scenes.staging.loading import load_group_stage, load_groups
from ..scenes.state import State
from ..services import Services
from ..tasks import KINDS
from ..tasks.base import Task
from . import figure_task

#: What a format cannot hold, percent-encoded. A proxy has little room for headers.
NOTES_HEADER, LONGEST_NOTES = "Hotruss-Notes", 700
DRAWING_SECONDS = 120
#: A request that waits for a drawing holds one of the listener's threads.
MOST_DRAWINGS = 16


def register(services: Services) -> None:
    """Files go out under fixed names, so that no text of the user's names a file."""
    KINDS["figure"] = figure_task  # it builds on scenes, and so cannot lie with the other kinds
    places = threading.BoundedSemaphore(MOST_DRAWINGS)

    def drawn(stem: str, format: str) -> ResponseReturnValue:
        query = flask.request.args.to_dict()
        graph = services.content_id(Order.parse(format, query).state.graph)  # a refusal waits for no worker
        if not places.acquire(blocking=False):
            return {"error": "The server is busy. Try again in a moment."}, 503, {"Retry-After": "1"}
        try:
            result = services.result_once(Task("figure", graph, format=format, query=query), DRAWING_SECONDS)
        except TimeoutError:
            raise hotruss.HotrussError(
                f"The {stem} was not ready after {DRAWING_SECONDS} seconds. "
                "Try again, focus on a component, or draw it with hotruss plot."
            ) from None
        finally:
            places.release()
        return _download(io.BytesIO(result["file"]), f"{stem}.{format}", result.info["notes"])

    @services.route("export/figure.<any(png, svg, pdf):format>", quick=True)
    def figure(format: str) -> ResponseReturnValue:
        return drawn("figure", format)

    @services.route("export/report.html", quick=True)
    def report() -> ResponseReturnValue:
        return drawn("report", "html")

    def write_groups(name: str, file: IO[bytes], attributes: bool) -> Sequence[str]:
        state, (subject, _, format) = State.parse(flask.request.args), name.partition(".")
        stage, grouping = load_group_stage(services, state)
        return write_table(group_table(grouping, state, subject, attributes=attributes), stage, file, format)

    def write_numbers(name: str, file: IO[bytes], attributes: bool) -> Sequence[str]:
        """If the groups cannot be had, the file comes without them."""
        state, stage = requested_stage(services)
        scope, groups, notes = requested("scope", checks.one_of(*SCOPES), "graph"), None, []
        if name.startswith(("nodes.", "graph.")):
            try:
                groups = load_groups(services, state)
            except hotruss.HotrussError as error:
                notes.append(f"The file has no column for the groups. {error}")
        return [*notes, *write_data(stage, state, name, file, scope, attributes=attributes, groups=groups)]

    @services.route("export/<name>")
    def data(name: str) -> flask.Response:
        checks.named("file", checks.one_of(*DATA_FILES, *GROUP_FILES), name)
        write = write_groups if name in GROUP_FILES else write_numbers
        with ExitStack() as on_failure:
            file = on_failure.enter_context(tempfile.TemporaryFile())
            notes = write(name, file, requested("attributes", checks.flag, False))
            file.seek(0)
            on_failure.pop_all()  # the response closes the file
        return _download(file, name, notes)

    @json_route(services, "members-of-focus")
    def members() -> str:
        state, stage = requested_stage(services)
        return member_names(stage, state)


def _download(file: IO[bytes], name: str, notes: Sequence[str]) -> flask.Response:
    response = flask.send_file(file, "application/octet-stream", as_attachment=True, download_name=name)
    response.headers[NOTES_HEADER] = quote(shortened(" ".join(notes), LONGEST_NOTES))
    return response
