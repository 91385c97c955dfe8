"""A dashboard that is listening, and ``serve``, which runs one until it is told to stop."""

import atexit
import gc
import os
import signal
import sys
import threading
import webbrowser
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, Self
from urllib.parse import urlencode

from ..jobs.pool import COMPILING
from ..memo import share_one_heap
from ..server import address
from ..settings import Access
from ..site import Site
from . import say
from .first_picture import FirstPicture

SWITCH_SECONDS = 0.001


class Server:
    def __init__(
        self,
        host: str,
        port: int | None,
        options: dict[str, Any],
        port_under: str | None = None,
        meanwhile: Callable[[Self], None] | None = None,
    ) -> None:
        """With ``port_under``, the page's path is that path followed by the port.

        ``meanwhile`` is called before Dash loads, with ``site`` and ``url`` ready. Requests then wait.
        """
        access = Access.of(options.get("token"), options.get("behind_proxy", False), None, None)
        address.check_address(host, access)
        with ExitStack() as unless_started:
            listening = unless_started.enter_context(address.bind(host, port))
            if port_under:
                options = {**options, "url_prefix": f"{port_under}{listening.getsockname()[1]}"}
            self.site = site = Site(**options)
            unless_started.callback(site.scheduler.close)
            site.pool.on_compile = lambda: say(COMPILING)
            site.scheduler.start()
            self._page = address.origin_of(listening) + site.prefix
            self._token = access.token
            if meanwhile:
                meanwhile(self)

            from ..app import app_for, backend_of
            from ..server.listener import Listener

            app = app_for(site)
            self.backend = backend_of(app)
            self.listener = Listener(app.server, listening, site.upload_limit, access.behind_proxy)
            unless_started.pop_all()
        atexit.register(self.stop)

    @property
    def is_running(self) -> bool:
        return self.listener.thread.is_alive()

    def url(self, **state: Any) -> str:
        query = {name: value for name, value in {**state, "token": self._token}.items() if value is not None}
        return f"{self._page}?{urlencode(query)}" if query else self._page

    def run_until_stopped(self) -> None:
        is_main = threading.current_thread() is threading.main_thread()
        previous = signal.signal(signal.SIGTERM, signal.default_int_handler) if is_main else None
        try:
            with suppress(KeyboardInterrupt):
                say("Press Ctrl-C to stop it.")
                while self.is_running:
                    self.listener.thread.join(0.5)
        finally:
            if previous is not None:
                signal.signal(signal.SIGTERM, previous)
            self.stop()

    def stop(self) -> None:
        atexit.unregister(self.stop)
        self.backend.close()
        self.listener.close()


def serve(
    graph: Any = None,
    *,
    host: str = "127.0.0.1",
    port: int | None = None,
    open_browser: bool = True,
    **options: Any,
) -> None:
    """Run the dashboard until Ctrl-C or SIGTERM.

    Parameters
    ----------
    graph : optional
        What the page opens on, as for `create_app`. ``graph`` may also
        be a function that gives it, which is called while the workers start.
    host : str, default "127.0.0.1"
        The address to listen on. Any but a loopback address needs ``token`` or ``behind_proxy``.
    port : int, optional
        By default the first free one from 8050. 0 takes any.
    open_browser : bool, default True
        Open the page in a browser, if the machine has a screen.
    **options
        As for `create_app`.

    Raises
    ------
    hotruss.HotrussError
        If the address cannot be listened on or would be open to anyone, and as `create_app` does.

    Examples
    --------
    >>> import hotruss_dashboard
    >>> hotruss_dashboard.serve("lesmis", port=8050)  # doctest: +SKIP
    """
    first_picture = FirstPicture()

    def meanwhile(server: Server) -> None:
        server.site.open_on(graph() if callable(graph) else graph)
        first_picture.start_tasks(server.site)
        announce(server.url(), open_browser)

    share_one_heap()
    server = Server(host, port, options, meanwhile=meanwhile)
    first_picture.start_scene(server.site, server.backend.services)
    with _short_pauses():
        server.run_until_stopped()


@contextmanager
def _short_pauses() -> Iterator[None]:
    """A small request waits for the GIL dozens of times, and for every search of the heap for cycles."""
    interval = sys.getswitchinterval()
    sys.setswitchinterval(SWITCH_SECONDS)
    gc.freeze()
    try:
        yield
    finally:
        gc.unfreeze()
        sys.setswitchinterval(interval)


def announce(url: str, open_browser: bool) -> None:
    say(f"hotruss is at {url}")
    if open_browser and _has_screen():
        threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()


def _has_screen() -> bool:
    """Without one, ``webbrowser`` would start a text browser in the server's terminal."""
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
