"""Starting a dashboard: from the command line, a script or a notebook."""

from __future__ import annotations

import atexit
import os
import signal
import sys
import threading
import webbrowser
from contextlib import suppress
from html import escape
from typing import Any, Self
from urllib.parse import urlencode

from .. import checks
from ..app import backend_of, create_app
from ..jobs.pool import COMPILING
from ..settings import Access
from ..terminal import say
from . import listener


class Dashboard:
    """A running dashboard at ``url``. In a notebook it shows itself; ``stop`` or a ``with`` block ends it."""

    def __init__(
        self, graph: Any, host: str, port: int | None, query: dict[str, Any], options: dict[str, Any]
    ) -> None:
        access = Access.of(options.get("token"), options.get("behind_proxy", False), None, None)
        listener.check_address(host, access)
        listening = listener.bind(host, port)
        try:
            app = create_app(graph=graph, **options)
        except BaseException:
            listening.close()
            raise
        self._backend = backend_of(app)
        self._backend.pool.on_compile = lambda: say(COMPILING)
        self._backend.scheduler.start()
        self._listener = listener.Listener(
            app.server, listening, self._backend.upload_limit, access.behind_proxy
        )
        query = {**query, "token": access.token} if access.token else query
        self.url = (
            f"{listener.origin_of(listening)}{app.config.requests_pathname_prefix}?{urlencode(query)}".rstrip(
                "?"
            )
        )
        atexit.register(self.stop)

    def stop(self) -> None:
        """Stop the server and its jobs. Uploads and results stay in the workspace."""
        atexit.unregister(self.stop)
        self._backend.close()
        self._listener.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def __repr__(self) -> str:
        return f"<hotruss dashboard at {self.url}>"

    def _repr_html_(self) -> str:
        self._backend.guards.may_be_framed = True
        url = escape(self.url)
        return (
            f'<iframe src="{url}" title="hotruss" style="width: 100%; height: 720px; border: 0"></iframe>'
            f'<a href="{url}" target="_blank">Open in a tab of its own</a>'
        )

    def _announce(self, open_browser: bool) -> None:
        say(f"hotruss is at {self.url}")
        if open_browser and _has_screen():
            threading.Thread(target=webbrowser.open, args=[self.url], daemon=True).start()

    def _run_until_stopped(self) -> None:
        is_main = threading.current_thread() is threading.main_thread()
        previous = signal.signal(signal.SIGTERM, signal.default_int_handler) if is_main else None
        try:
            with suppress(KeyboardInterrupt):
                say("Press Ctrl-C to stop it.")
                while self._listener.thread.is_alive():
                    self._listener.thread.join(0.5)
        finally:
            if previous is not None:
                signal.signal(signal.SIGTERM, previous)
            self.stop()


def serve(
    graph: Any = None,
    *,
    host: str = "127.0.0.1",
    port: int | None = None,
    open_browser: bool = True,
    **options: Any,
) -> None:
    """Run the dashboard until Ctrl-C or SIGTERM.

    Without ``port`` it takes the first free one from 8050. A ``host`` that is not a loopback address needs
    ``token`` or ``behind_proxy``. ``graph`` and the other options are those of `create_app`.
    """
    dashboard = Dashboard(graph, host, port, {}, options)
    dashboard._announce(open_browser)
    dashboard._run_until_stopped()


def show(
    graph: Any = None,
    *,
    tau: int | None = None,
    host: str = "127.0.0.1",
    port: int | None = None,
    open_browser: bool | None = None,
    block: bool | None = None,
    **options: Any,
) -> Dashboard:
    """Open the dashboard on a networkx graph, a DataFrame of edges, or anything else that `create_app` takes.

    In a notebook the page appears under the cell. At Python's prompt it opens in the browser and the call
    returns. In a script it opens in the browser and the call waits for Ctrl-C. ``open_browser`` and ``block``
    override these choices.
    """
    query = {} if tau is None else {"tau": checks.named("tau", checks.tau, tau)}
    dashboard = Dashboard(graph, host, port, query, options)
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    in_notebook = hasattr(shell, "kernel")
    if open_browser or not in_notebook:
        dashboard._announce(open_browser is not False)
    is_interactive = shell is not None or hasattr(sys, "ps1") or bool(sys.flags.interactive)
    if block or (block is None and not is_interactive):
        dashboard._run_until_stopped()
    return dashboard


def _has_screen() -> bool:
    """Without one, ``webbrowser`` would start a text browser in the server's terminal."""
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
