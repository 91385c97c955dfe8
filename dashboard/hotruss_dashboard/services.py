"""All that the page and its views may ask of the server."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

import hotruss

from .jobs import JobSlot, Result, Task
from .jobs.scheduler import Scheduler
from .jobs.store import GONE
from .jobs.task import check_graph_id
from .tasks.import_file import check_options
from .workspace import is_content_id

if TYPE_CHECKING:
    import dash

View = TypeVar("View", bound=Callable[..., Any])

ERROR_STORE = "hotruss-error"
WAIT_SECONDS = 60


@dataclass(frozen=True)
class Choice:
    """A graph that the visitor can pick. ``group`` is "given", "upload" or "dataset"."""

    id: str
    title: str
    group: str
    available: bool = True
    credit: str = ""


class Services:
    def __init__(
        self,
        app: dash.Dash,
        scheduler: Scheduler,
        visitor: Callable[[], str],
        given: hotruss.Graph | str | None,
    ) -> None:
        self._app, self._scheduler, self._visitor = app, scheduler, visitor
        self._store = scheduler.store
        self._workspace = scheduler.store.workspace
        self.data_dir = scheduler.store.data_dir
        self._given = given if isinstance(given, hotruss.Graph) else None
        self._given_id = self._workspace.cache_graph(given) if isinstance(given, hotruss.Graph) else given

    # Graphs

    @property
    def start_graph(self) -> str:
        return self._given_id or hotruss.datasets.default(data_dir=self.data_dir)

    def choices(self) -> list[Choice]:
        uploads = self._workspace.uploads.of(self._visitor())
        found = [Choice(upload.id, upload.name or "Uploaded graph", "upload") for upload in uploads]
        if self._given is not None and all(upload.id != self.start_graph for upload in uploads):
            found.insert(0, Choice(self.start_graph, self._given.name or "Your graph", "given"))
        return found + [
            Choice(dataset.name, dataset.title, "dataset", self._is_available(dataset.name), dataset.credit)
            for dataset in hotruss.datasets.catalog()
        ]

    def check_graph(self, value: Any) -> str:
        graph_id = check_graph_id(value)
        if is_content_id(graph_id) and not self._workspace.has_graph(graph_id):
            if self._given is None or graph_id != self._given_id:
                raise hotruss.HotrussError(GONE)
            self._workspace.cache_graph(self._given)
        return graph_id

    def graph(self, graph_id: Any) -> hotruss.Graph:
        graph_id = self.check_graph(graph_id)
        deadline = time.monotonic() + WAIT_SECONDS
        while (graph := self._store.graph(graph_id)) is None:
            self._compute(Task("graph", graph_id), deadline)
        return graph

    def preview(self, file_id: Any, options: Any = None) -> Any:
        file = self._workspace.incoming.get(file_id)
        return hotruss.preview_file(file.path, filename=file.name, **check_options(options or {}))

    def delete_upload(self, graph_id: Any) -> None:
        self._workspace.delete_upload(self._visitor(), check_graph_id(graph_id))

    # Results

    def stored(self, task: Task) -> Result | None:
        return self._store.get(self._check(task))

    def result(self, task: Task) -> Result:
        """The task's result. If it is not stored, the caller waits while it is computed."""
        task = self._check(task)
        deadline = time.monotonic() + WAIT_SECONDS
        while (result := self._store.get(task)) is None:
            self._compute(task, deadline)
        return result

    def job_slot(self, name: str, *, partial: bool = True) -> JobSlot:
        return JobSlot(self._app, name, self._scheduler, self._check, partial=partial)

    # The page

    def stores(self) -> list[Any]:
        from dash import dcc

        return [dcc.Store(id=ERROR_STORE)]

    def url(self, route: str) -> str:
        return f"{self._app.config.requests_pathname_prefix}_hotruss/{route}"

    def route(self, rule: str, *, methods: Sequence[str] = ("GET",)) -> Callable[[View], View]:
        """Serve a function at ``url(rule)``, behind the same guards as the page."""

        def add(view: View) -> View:
            self._app.server.add_url_rule(self.url(rule), f"{rule} {methods}", view, methods=methods)
            return view

        return add

    def _check(self, task: Task) -> Task:
        task = task.checked()
        if task.graph:
            self.check_graph(task.graph)
        return task

    def _compute(self, task: Task, deadline: float) -> None:
        with self._scheduler.follow([task], self._visitor()) as (run,):
            self._scheduler.wait([run], deadline - time.monotonic())
            if run.error:
                raise hotruss.HotrussError(run.error)
            if time.monotonic() >= deadline:
                raise hotruss.HotrussError("This result is not ready. Reload the page to compute it.")

    def _is_available(self, name: str) -> bool:
        return hotruss.datasets.is_available(name, data_dir=self.data_dir)
