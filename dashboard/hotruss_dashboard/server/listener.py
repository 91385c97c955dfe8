"""Waitress on an address of our choosing, in a thread that can be stopped."""

import errno
import logging
import os
import socket
import threading
from typing import Any

import waitress
from waitress import wasyncore

from hotruss import HotrussError

from .. import checks
from ..settings import Access
from .guards import is_loopback
from .routes import MOST_REQUEST_BYTES
from .spool import channel_holding

FIRST_PORT = 8050
PORTS_TO_TRY = 50
THREADS = 16


def check_address(host: str, access: Access) -> None:
    if not is_loopback(host) and not access.is_shared:
        raise HotrussError(
            f"On {host or 'every address'} anyone on the network could use the server. Give an access token "
            "with --token or HOTRUSS_TOKEN, or --behind-proxy if a proxy in front checks who is asking."
        )


def bind(host: str, port: int | None) -> socket.socket:
    """A listening socket on the port, or on the first free one from 8050 if none is given."""
    if port is not None:
        port = checks.named("The port", checks.whole(0, 65535), port)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for candidate in [*range(FIRST_PORT, FIRST_PORT + PORTS_TO_TRY), 0] if port is None else [port]:
        try:
            return socket.create_server((host, candidate), family=family, backlog=1024)
        except OSError as error:
            reason = (
                os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address is known"
            )
            if error.errno not in (errno.EADDRINUSE, errno.EACCES):
                raise HotrussError(
                    f"The server cannot listen on {host}: {reason}. Give --host an address of this machine."
                ) from error
            problem = "is already in use" if error.errno == errno.EADDRINUSE else "is not open to this user"
    raise HotrussError(
        f"Port {port} {problem}. Choose another with --port, or leave it out to take a free one."
    )


def origin_of(listening: socket.socket) -> str:
    host, port = listening.getsockname()[:2]
    if host in ("0.0.0.0", "::"):
        host = socket.gethostname()
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


class Listener:
    def __init__(
        self, application: Any, listening: socket.socket, upload_limit: int, behind_proxy: bool
    ) -> None:
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # A page load is a burst, and no trouble.
        self._channels: dict[int, Any] = {}
        self._server = waitress.create_server(
            application,
            map=self._channels,
            sockets=[listening],
            threads=THREADS,
            connection_limit=400,
            asyncore_use_poll=True,
            ident="hotruss",
            max_request_body_size=1 << 62,  # The channel below keeps to the real limit.
            outbuf_overflow=64 << 20,  # Answers stay in memory, so that a full disk does not stop them.
            recv_bytes=1 << 18,
            clear_untrusted_proxy_headers=not behind_proxy,
        )
        self._server.channel_class = channel_holding(max(upload_limit, MOST_REQUEST_BYTES))
        self.thread = threading.Thread(target=self._server.run, name="hotruss-http", daemon=True)
        self.thread.start()

    def close(self) -> None:
        if self.thread.is_alive():
            self._server.task_dispatcher.shutdown(timeout=2)
            self._server.trigger.pull_trigger(lambda: wasyncore.close_all(self._channels))
            self.thread.join(2)
