"""Who is asking: a browser, known by a random cookie, or a user whom the proxy names."""

import hashlib
import re
import secrets

import flask
from flask import request
from werkzeug.wrappers import Response

from .cookies import set_cookie

COOKIE = "hotruss_visitor"


def cannot_be_known_again() -> bool:
    """Whether this post is from a page whose browser refused our cookie, as some do in a notebook's frame."""
    return "new_visitor" in flask.g and "Origin" in request.headers


class Visitors:
    def __init__(self, user_header: str | None, prefix: str) -> None:
        self._user_header, self._prefix = user_header, prefix

    def install(self, server: flask.Flask) -> None:
        server.after_request(self._remember)

    def current(self) -> str:
        """A name for the visitor that is safe in a path and does not give their cookie away."""
        if not flask.has_request_context():
            return "nobody"
        user = request.headers.get(self._user_header) if self._user_header else None
        identity = f"user {user}" if user else f"browser {self._cookie()}"
        return hashlib.sha256(identity.encode(errors="replace")).hexdigest()[:32]

    def _cookie(self) -> str:
        if re.fullmatch(r"[0-9a-f]{32}", request.cookies.get(COOKIE, "")):
            return request.cookies[COOKIE]
        return str(flask.g.setdefault("new_visitor", secrets.token_hex(16)))

    def _remember(self, response: Response) -> Response:
        # Each visit to the page renews the cookie.
        if response.status_code < 400 and (request.path == self._prefix or "new_visitor" in flask.g):
            set_cookie(response, COOKIE, self._cookie(), "/")
            response.headers["Cache-Control"] = "no-store"
        return response
