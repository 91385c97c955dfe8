"""The part of a dashboard that needs no Dash, and so can be at work while that loads."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any

import hotruss

from . import settings
from .jobs.pool import Pool
from .jobs.scheduler import Scheduler
from .tasks.base import Store
from .tasks.base.task import check_graph_id
from .workspace import Workspace
from .workspace.given import as_graph

QUICK_JOBS = 2


class Site:
    """The options of `create_app`, checked, with the workspace and the jobs that they describe."""

    def __init__(
        self,
        *,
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
    ) -> None:
        self.access = settings.Access.of(token, behind_proxy, allowed_hosts, user_header)
        capacity = settings.Capacity.of(jobs, memory)
        self.prefix = settings.path_prefix(url_prefix)
        self.upload_limit = settings.byte_count("upload_limit", upload_limit, default=settings.UPLOAD_LIMIT)
        cache_size = settings.byte_count("cache_size", cache_size, default=settings.CACHE_SIZE)

        stored = Workspace(settings.workspace_folder(workspace), cache_size)
        stored.sweep()
        self.secret = stored.folder.secret()
        store = Store(stored, settings.data_folder(data_dir), limits)
        self.pool, self.scheduler = _jobs(store, capacity, broker or os.environ.get("HOTRUSS_BROKER"))

        #: The graph that the page opens on, if one was given. A dataset has only its id.
        self.start_graph: hotruss.Graph | None = None
        self.start_id: str | None = None

    def open_on(self, graph: Any) -> None:
        store = self.scheduler.store
        given = None if graph is None else as_graph(graph, store.limits)
        if isinstance(given, hotruss.Graph):
            self.start_graph, self.start_id = given, store.workspace.cache_graph(given)
        elif given is not None:
            self.start_id = check_graph_id(given)


def _jobs(store: Store, capacity: settings.Capacity, broker: str | None) -> tuple[Pool, Scheduler]:
    quick_capacity = settings.Capacity(QUICK_JOBS, capacity.memory)
    quick, previews = (Pool(quick_capacity, warm_lanes=0, quick=True) for _ in range(2))
    if not broker:
        pool = Pool(capacity)
        return pool, Scheduler(store, pool, quick, previews)
    from .jobs.cluster.runner import ClusterRunner

    pool = Pool(capacity, warm_lanes=1)  # for the tasks that read this machine's files
    return pool, Scheduler(store, pool, quick, previews, ClusterRunner(broker, store.workspace))
