"""Puts the dashboard together: workspace, jobs, guards and page."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import dash
import flask

import hotruss

from . import settings, shell
from .jobs.manager import SlotManager
from .jobs.pool import Pool
from .jobs.scheduler import Scheduler
from .server import routes
from .server.connections import client_has_left
from .server.guards import Guards
from .server.heavy import HeavyWork
from .server.visitors import Visitors
from .services import ERROR_STORE, Services
from .tasks.base import Store
from .workspace import Workspace
from .workspace.given import as_graph

QUICK_JOBS = 2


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
    """The Dash app. Its ``server`` is a WSGI application, to be run in one process with several threads.

    ``graph`` is what the page opens on: a `hotruss.Graph`, a networkx graph, a DataFrame or list of edges, a
    scipy matrix, a path or a dataset's name. Sizes are in bytes. The options are the flags of
    ``hotruss serve``, which docs/hosting.md describes.
    """
    access = settings.Access.of(token, behind_proxy, allowed_hosts, user_header)
    capacity = settings.Capacity.of(jobs, memory)
    prefix = settings.path_prefix(url_prefix)
    upload_limit = settings.byte_count("upload_limit", upload_limit, default=settings.UPLOAD_LIMIT)
    cache_size = settings.byte_count("cache_size", cache_size, default=settings.CACHE_SIZE)
    given = None if graph is None else as_graph(graph, limits)

    store = Store(
        Workspace(settings.workspace_folder(workspace), cache_size), settings.data_folder(data_dir), limits
    )
    store.workspace.sweep()
    secret = store.workspace.folder.secret()
    pool, scheduler = _jobs(store, capacity, broker or os.environ.get("HOTRUSS_BROKER"))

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
    if given is not None:
        services.offer(given)
    routes.install(server, services, manager, store.workspace.incoming, visitors.current, upload_limit)
    routes.under_prefix(server, prefix, access.behind_proxy)
    server.extensions["hotruss"] = Backend(services, scheduler, pool, manager, heavy, guards, upload_limit)
    shell.install(app, services)
    return app


def backend_of(app: dash.Dash) -> Backend:
    return app.server.extensions["hotruss"]


def assets_folder() -> Path:
    """Inside the package when installed from a wheel, and at the top of a checkout otherwise."""
    package = Path(__file__).resolve().parent
    return package / "assets" if (package / "assets").is_dir() else package.parents[1] / "assets"


def _jobs(store: Store, capacity: settings.Capacity, broker: str | None) -> tuple[Pool, Scheduler]:
    quick_capacity = settings.Capacity(QUICK_JOBS, capacity.memory)
    quick, previews = (Pool(quick_capacity, warm_lanes=0, quick=True) for _ in range(2))
    if not broker:
        pool = Pool(capacity)
        return pool, Scheduler(store, pool, quick, previews)
    from .jobs.cluster.runner import ClusterRunner

    pool = Pool(capacity, warm_lanes=1)  # for the tasks that read this machine's files
    return pool, Scheduler(store, pool, quick, previews, ClusterRunner(broker, store.workspace))


def _dash_app(server: flask.Flask, prefix: str, manager: SlotManager) -> dash.Dash:
    return dash.Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="hotruss",
        update_title=None,
        assets_folder=str(assets_folder()),
        assets_ignore=r"\.js$",  # the page names their one entry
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
