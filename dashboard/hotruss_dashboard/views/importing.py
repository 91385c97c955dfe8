"""Importing a file: its job, and the preview for the dialog in ``assets/views/importing.js``."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

from dash import Dash
from flask import request

import hotruss

from ..jobs import Task
from ..page.routes import json_route
from ..services import Services


def register(app: Dash, services: Services) -> list[Any]:
    @json_route(services, "imported", methods=["POST"])
    def imported() -> dict[str, Any]:
        """The graph that an import has made."""
        given = request.args
        files = {"file": given.get("file"), "nodes": given.get("nodes")}
        others = given["others"].split(",") if given.get("others") else None
        task = Task("import_file", given.get("onto", ""), options=_options(), others=others, **files)
        return {"graph": services.result(task).info["graph"]}

    @json_route(services, "preview")
    def preview() -> dict[str, Any]:
        """A file that cannot be read is no error of the request: the dialog shows why, beside its rows."""
        found = services.preview(request.args.get("file"), _options(), request.args.get("nodes"))
        notes = found.report.sentences() if found.report else ()
        return {"found": {**asdict(found), "notes": notes}, "formats": dict(hotruss.FORMAT_TITLES)}

    return services.job_slot("upload").stores()


def _options() -> Any:
    try:
        return json.loads(request.args.get("options", "{}"))
    except (ValueError, RecursionError):
        raise hotruss.HotrussError("The import options are not JSON. Reload the page.") from None
