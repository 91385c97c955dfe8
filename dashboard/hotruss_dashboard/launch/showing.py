"""``show``: the dashboard from a script, Python's prompt or a notebook."""

import sys
from typing import Any, Self

from .. import checks
from ..server.guards import is_loopback
from ..settings import workspace_folder
from ..workspace.given import as_graph
from . import notebooks
from .serving import Server, announce

# Running a notebook's cell again must not start another server and more workers each time.
_servers: dict[str, Server] = {}


class Dashboard:
    """A running dashboard, as `show` gives it.

    In a notebook it shows itself. `stop` ends it, and so does leaving a ``with`` block.

    Attributes
    ----------
    url : str
        The address of its page, with the graph, τ and the token if they were given.

    Examples
    --------
    >>> from hotruss_dashboard import show
    >>> with show(port=0, workspace="workspace", open_browser=False, block=False) as dashboard:
    ...     dashboard.url.startswith("http://127.0.0.1:")
    True
    """

    def __init__(self, server: Server, url: str) -> None:
        self._server, self.url = server, url

    def stop(self) -> None:
        """Stop the server and its jobs, also for any other `Dashboard` that shares it.

        Uploads and results stay in the workspace.

        Examples
        --------
        >>> from hotruss_dashboard import show
        >>> dashboard = show(port=0, workspace="workspace", open_browser=False, block=False)
        >>> dashboard.stop()
        """
        self._server.stop()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def __repr__(self) -> str:
        return f"<hotruss dashboard at {self.url}>"

    def _repr_html_(self) -> str:
        key = self._server.backend.guards.frame_key
        return notebooks.frame_html(f"{self.url}{'&' if '?' in self.url else '?'}frame={key}")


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
    """Open the dashboard from a script, Python's prompt or a notebook.

    In a notebook the page appears under the cell. At Python's prompt it opens in the browser and the call
    returns. In a script it opens in the browser and the call waits for Ctrl-C. Calls with equal ``host``,
    ``port`` and ``options`` share a server.

    Parameters
    ----------
    graph : optional
        A networkx graph, a DataFrame of edges, or anything else that `create_app` takes.
    tau : int, optional
        The τ to open at.
    host, port
        As for `serve`.
    open_browser, block : bool, optional
        Whether to open a browser, and whether to wait for Ctrl-C, in place of the choices above.
    **options
        As for `create_app`.

    Returns
    -------
    Dashboard

    Raises
    ------
    hotruss.HotrussError
        If τ is not valid, and as `serve` does.

    Examples
    --------
    >>> from hotruss_dashboard import show
    >>> with show("karate", tau=1, port=0, workspace="workspace", open_browser=False, block=False) as page:
    ...     page.url.partition("?")[2]
    'graph=karate&tau=1'
    """
    tau = checks.named("tau", checks.optional(checks.tau), tau)
    given = None if graph is None else as_graph(graph, options.get("limits"))
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    in_notebook = hasattr(shell, "kernel")
    needs_hub = in_notebook and is_loopback(host) and not options.get("url_prefix")
    server = _server_for(host, port, options, notebooks.hub_prefix() if needs_hub else None)
    graph_id = None if given is None else server.backend.services.offer(given)
    dashboard = Dashboard(server, server.url(graph=graph_id, tau=tau))

    if open_browser or not in_notebook:
        announce(dashboard.url, open_browser is not False)
    is_interactive = shell is not None or hasattr(sys, "ps1") or bool(sys.flags.interactive)
    if block or (block is None and not is_interactive):
        server.run_until_stopped()
    return dashboard


def _server_for(host: str, port: int | None, options: dict[str, Any], port_under: str | None) -> Server:
    for key in [key for key, server in _servers.items() if not server.is_running]:
        del _servers[key]
    key = repr([host, port, port_under, workspace_folder(options.get("workspace")), sorted(options.items())])
    if key not in _servers:
        _servers[key] = Server(host, port, options, port_under)
    return _servers[key]
