"""The routes that belong to no view: uploads, news of tabs, and errors as JSON."""

import re
from collections.abc import Callable, Iterable
from typing import Any

import flask
from flask import request
from flask.typing import ResponseReturnValue

from hotruss import HotrussError

from .. import checks
from ..jobs.manager import SlotManager
from ..services import Services
from ..workspace.incoming import Incoming, too_large
from .visitors import cannot_be_known_again

# Callbacks and exports carry state and pictures. Only an upload may be larger.
MOST_REQUEST_BYTES = 64 << 20
DISK_FULL_HEADER = "Hotruss-Disk-Full"  # The listener adds it when it could not hold the body.
# Python asks the system, and Windows may say text/plain, which a browser refuses to run.
TYPES = {"js": "text/javascript", "mjs": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}


def install(
    server: flask.Flask,
    services: Services,
    manager: SlotManager,
    incoming: Incoming,
    visitor: Callable[[], str],
    upload_limit: int,
) -> None:
    server.config["MAX_CONTENT_LENGTH"] = MOST_REQUEST_BYTES

    @services.route("upload", methods=["POST"])
    def upload() -> ResponseReturnValue:
        if (request.content_length or 0) > upload_limit:
            return {"error": str(too_large(upload_limit))}, 413
        if DISK_FULL_HEADER in request.headers:
            return {
                "error": "The server's disk for temporary files is full. Free some space and try again."
            }, 507
        request.max_content_length = upload_limit + 1
        owner, name = visitor(), request.args.get("name", "")
        file = incoming.receive(
            owner, name, request.stream, upload_limit, is_private=not cannot_be_known_again()
        )
        return {"file": file.id, "name": file.name, "size": file.size}

    @services.route("tab", methods=["POST"])
    def tab() -> ResponseReturnValue:
        state = checks.one_of("hidden", "visible", "closed")(request.args.get("state"))
        manager.tab_changed(checks.text(64)(request.args.get("tab")), state)
        return "", 204

    @server.after_request
    def name_the_type(response: flask.Response) -> flask.Response:
        file = re.search(r"/(?:assets|_dash-component-suites)/.*\.(\w+)$", request.path)
        if file and file[1] in TYPES and response.status_code == 200:
            response.mimetype = TYPES[file[1]]
        return response

    @server.errorhandler(HotrussError)
    def explain(error: HotrussError) -> ResponseReturnValue:
        return {"error": str(error)}, 400


def under_prefix(server: flask.Flask, prefix: str, behind_proxy: bool) -> None:
    """Lead from the root to the prefix, or put back a prefix that the proxy took off."""
    if prefix == "/":
        return
    if not behind_proxy:
        server.add_url_rule("/", "root", lambda: flask.redirect(prefix + request.full_path[1:].rstrip("?")))
        return
    application = server.wsgi_app

    def restore_prefix(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if not f"{path}/".startswith(prefix):
            environ["PATH_INFO"] = prefix + path.lstrip("/")
        return application(environ, start_response)

    server.wsgi_app = restore_prefix  # type: ignore[method-assign]
