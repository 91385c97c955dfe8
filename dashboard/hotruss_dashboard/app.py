"""Puts the dashboard together: guards and page, on a site's workspace and jobs."""

from __future__ import annotations

import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import dash
import flask

import hotruss

from . import settings
from .jobs.manager import SlotManager
from .jobs.pool import Pool
from .jobs.scheduler import Scheduler
from .server import routes
from .server.connections import client_has_left
from .server.guards import Guards
from .server.heavy import HeavyWork
from .server.visitors import Visitors
from .services import ERROR_STORE, Services
from .site import Site


@dataclass(frozen=True)
class Backend:
    """What runs behind an app's page."""

    services: Services
    scheduler: Scheduler
    pool: Pool
    manager: SlotManager
    heavy: HeavyWork
    guards: Guards
    upload_limit: int

    def close(self) -> None:
        self.scheduler.close()
        self.manager.close()
        self.heavy.close()


def create_app(
    *,
    graph: Any = None,
    data_dir: settings.Folder = None,
    workspace: settings.Folder = None,
    jobs: int | None = None,
    memory: int | None = None,
    cache_size: int | None = None,
    upload_limit: int | None = None,
    limits: hotruss.ReadLimits | None = None,
    broker: str | None = None,
    url_prefix: str | None = "/",
    token: str | None = None,
    behind_proxy: bool = False,
    allowed_hosts: Iterable[str] | None = (),
    user_header: str | None = None,
) -> dash.Dash:
    """The dashboard as a Dash app, for a WSGI server of your own.

    The options are flags of ``hotruss serve``, which docs/hosting.md describes further.

    Parameters
    ----------
    graph : optional
        What the page opens on: a `hotruss.Graph`, a networkx graph, a DataFrame or list of edges, a scipy
        matrix, a path or a dataset's name. By default `hotruss.datasets.default`.
    data_dir : path, optional
        Where to look for the datasets' files. By default HOTRUSS_DATA_DIR.
    workspace : path, optional
        Where uploads and results are kept. By default HOTRUSS_WORKSPACE, or else a folder of the user's.
    jobs : int, optional
        How many jobs run at once. By default the number of cores, from 2 to 4.
    memory : int, optional
        The bytes that the jobs share. By default 60% of the machine's or the container's.
    cache_size, upload_limit : int, optional
        The bytes of disk for results, and of the largest upload. By default 4 GiB and 2 GiB.
    limits : hotruss.ReadLimits, optional
        Limits on what is read from an upload, and from ``graph`` if that is a path.
    broker : str, optional
        The Redis address through which jobs go to `run_worker`. By default HOTRUSS_BROKER.
    url_prefix : str, default "/"
        The path to serve under, such as ``"/hotruss/"``.
    token : str, optional
        A text that every visitor must give. By default HOTRUSS_TOKEN.
    behind_proxy : bool, default False
        A proxy in front checks who is asking, and hotruss does not.
    allowed_hosts : iterable of str, optional
        Further host names to answer to.
    user_header : str, optional
        With ``behind_proxy``, the header in which the proxy names the user.

    Returns
    -------
    dash.Dash
        Its ``server`` is the WSGI application, to be run in one process with several threads.

    Raises
    ------
    hotruss.HotrussError
        If an option is not valid, or the graph, the workspace or the broker cannot be used.

    Examples
    --------
    >>> import hotruss_dashboard
    >>> app = hotruss_dashboard.create_app(graph="karate", workspace="workspace", url_prefix="/hotruss/")
    >>> app.config.url_base_pathname, callable(app.server)
    ('/hotruss/', True)
    """
    site = Site(
        data_dir=data_dir,
        workspace=workspace,
        jobs=jobs,
        memory=memory,
        cache_size=cache_size,
        upload_limit=upload_limit,
        limits=limits,
        broker=broker,
        url_prefix=url_prefix,
        token=token,
        behind_proxy=behind_proxy,
        allowed_hosts=allowed_hosts,
        user_header=user_header,
    )
    site.open_on(graph)
    return app_for(site)


def app_for(site: Site) -> dash.Dash:
    access, prefix, scheduler, secret = site.access, site.prefix, site.scheduler, site.secret
    server = flask.Flask(__name__, static_folder=None)
    guards, visitors = Guards(access, prefix, secret), Visitors(access.user_header, prefix)
    guards.install(server)
    visitors.install(server)
    server.before_request(scheduler.start)  # Not sooner: a WSGI server may fork after it has loaded the app.
    manager = SlotManager(secret, visitors.current)
    app = _dash_app(server, prefix, manager)
    manager.install(app)
    heavy = HeavyWork(visitors.current)
    services = Services(app, scheduler, visitors.current, client_has_left, heavy.in_turn)
    if site.start_id is not None:
        services.offer_stored(site.start_id, site.start_graph)
    incoming = scheduler.store.workspace.incoming
    routes.install(server, services, manager, incoming, visitors.current, site.upload_limit)
    routes.under_prefix(server, prefix, access.behind_proxy)
    server.extensions["hotruss"] = Backend(
        services, scheduler, site.pool, manager, heavy, guards, site.upload_limit
    )
    from . import shell  # only now, since a new Dash app looks through every module that is loaded

    shell.install(app, services)
    return app


def backend_of(app: dash.Dash) -> Backend:
    return app.server.extensions["hotruss"]


def assets_folder() -> Path:
    """Inside the package when installed from a wheel, and at the top of a checkout otherwise."""
    package = Path(__file__).resolve().parent
    return package / "assets" if (package / "assets").is_dir() else package.parents[1] / "assets"


def _dash_app(server: flask.Flask, prefix: str, manager: SlotManager) -> dash.Dash:
    return dash.Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="hotruss",
        update_title=None,
        assets_folder=str(assets_folder()),
        assets_ignore=r"\.(js|css)$",  # the page holds the styles, and names the scripts' one entry
        url_base_pathname=prefix,
        suppress_callback_exceptions=True,
        background_callback_manager=manager,
        on_error=_report_mistake,
        add_log_handler=False,
        shared_storage=None,
        enable_mcp=False,
    )


def _report_mistake(error: Exception) -> None:
    if not isinstance(error, hotruss.HotrussError):
        raise error
    dash.set_props(ERROR_STORE, {"data": {"message": str(error), "time": time.time()}})
