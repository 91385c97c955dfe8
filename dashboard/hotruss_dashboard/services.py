"""All that the page and its views may ask of the server."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

import hotruss

from .jobs import JobSlot, Result, Task
from .jobs.scheduler import Scheduler
from .memo import give_memory_back
from .tasks.base.store import GONE
from .tasks.base.task import check_graph_id
from .workspace import is_content_id

if TYPE_CHECKING:
    import dash

View = TypeVar("View", bound=Callable[..., Any])

ERROR_STORE = "hotruss-error"
WAIT_SECONDS = 60
POLL_SECONDS = 0.1
#: As stored. That is about 25,000 edges, or fewer with long names or many attributes.
LARGE_GRAPH_BYTES = 256 << 10


@dataclass(frozen=True)
class Choice:
    """A graph that the visitor can pick. ``group`` is "given", "upload" or "dataset"."""

    id: str
    title: str
    group: str
    available: bool = True
    credit: str = ""
    description: str = ""
    edges: int | None = None


class Services:
    def __init__(
        self,
        app: dash.Dash,
        scheduler: Scheduler,
        visitor: Callable[[], str],
        client_has_left: Callable[[], bool],
        in_turn: Callable[[str, Callable[[], Any], bool], Any],
    ) -> None:
        self._app, self._scheduler, self._visitor = app, scheduler, visitor
        self._client_has_left, self._in_turn = client_has_left, in_turn
        self._store = scheduler.store
        self._workspace = scheduler.store.workspace
        self.data_dir = scheduler.store.data_dir
        self._offered: dict[str, hotruss.Graph] = {}
        self._start: str | None = None

    # Graphs

    @property
    def start_graph(self) -> str:
        return self._start or hotruss.datasets.default(data_dir=self.data_dir)

    def offer(self, graph: hotruss.Graph | str) -> str:
        """Open the page on this graph or dataset from now on, list it to everyone, and return its id."""
        if isinstance(graph, str):
            return self.offer_stored(check_graph_id(graph), None)
        return self.offer_stored(self._workspace.cache_graph(graph), graph)

    def offer_stored(self, graph_id: str, graph: hotruss.Graph | None) -> str:
        """The same for a graph that is in the workspace already. A dataset has only its id."""
        self._start = graph_id
        if graph is not None:
            self._offered = {graph_id: graph, **self._offered}
        return graph_id

    def choices(self) -> list[Choice]:
        found = {
            key: Choice(key, graph.name or "Your graph", "given") for key, graph in self._offered.items()
        }
        uploads = self._workspace.uploads.of(self._visitor())
        namesakes = Counter(upload.name for upload in uploads)
        for upload in uploads:
            title = upload.name or "Uploaded graph"
            if upload.options and namesakes[upload.name] > 1:
                title += f" ({upload.options})"
            when = time.strftime("%d %b %Y at %H:%M %Z", time.localtime(upload.time))
            story = f"Imported on {when}{f', with {upload.options}' * bool(upload.options)}."
            found[upload.id] = Choice(upload.id, title, "upload", description=story, edges=upload.edges)
        return list(found.values()) + [
            Choice(dataset.name, dataset.title, "dataset", self._is_available(dataset.name), dataset.credit)
            for dataset in hotruss.datasets.catalog()
        ]

    def check_graph(self, value: Any) -> str:
        graph_id = check_graph_id(value)
        if is_content_id(graph_id) and not self._workspace.has_graph(graph_id):
            if graph_id not in self._offered:
                raise hotruss.HotrussError(GONE)
            self._workspace.cache_graph(self._offered[graph_id])
        return graph_id

    def content_id(self, value: Any) -> str:
        """An id to keep things in memory under: unlike a dataset's name, it changes when the graph does."""
        graph_id = self.check_graph(value)
        if is_content_id(graph_id):
            return graph_id
        self.graph(graph_id)  # Only under its name can a dataset's damaged copy be read again.
        return str(self.result(Task("graph", graph_id)).info["graph"])

    def is_large(self, graph_id: Any) -> bool:
        """Told without loading the graph. One that is unknown or yet to be read is not."""
        try:
            content_id = self._store.content_id(check_graph_id(graph_id))
        except hotruss.HotrussError:
            return False
        return content_id is not None and self._workspace.graph_bytes(content_id) > LARGE_GRAPH_BYTES

    def graph(self, graph_id: Any) -> hotruss.Graph:
        graph_id = self.check_graph(graph_id)
        deadline = time.monotonic() + WAIT_SECONDS
        while (graph := self._store.graph(graph_id)) is None:
            self._compute(Task("graph", graph_id), deadline)
        return graph

    def preview(self, file_id: Any, options: Any = None, nodes: Any = None) -> hotruss.FilePreview:
        """Made in a process of its own, which is stopped if the client leaves."""
        task = Task("preview", file=file_id, options=options or None, nodes=nodes or None).checked()
        try:
            found = self.result(task).info
        finally:
            self._store.discard(task)  # Its rows must not outlive the file.
        report = found["report"] and hotruss.ReadReport(**found["report"])
        return hotruss.FilePreview(**{**found, "report": report})

    def delete_upload(self, graph_id: Any) -> None:
        self._workspace.delete_upload(self._visitor(), check_graph_id(graph_id))
        give_memory_back()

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

    def result_once(self, task: Task, seconds: float) -> Result:
        """A result that is not kept. Raises ``TimeoutError``, and stops the task, when the time is up."""
        task, deadline = self._check(task), time.monotonic() + seconds
        try:
            while (result := self._store.get(task)) is None:
                self._compute(task, deadline)
        except hotruss.HotrussError:
            if time.monotonic() >= deadline:
                raise TimeoutError from None
            raise
        finally:
            self._store.discard(task)
        return result

    def job_slot(self, name: str) -> JobSlot:
        return JobSlot(self._app, name, self._scheduler, self._check)

    # The page

    def stores(self) -> list[Any]:
        from dash import dcc

        return [dcc.Store(id=ERROR_STORE)]

    def url(self, route: str) -> str:
        return f"{self._app.config.requests_pathname_prefix}_hotruss/{route}"

    def route(
        self, rule: str, *, methods: Sequence[str] = ("GET",), heavy: bool = False, quick: bool = False
    ) -> Callable[[View], View]:
        """Serve a function at ``url(rule)``, behind the same guards as the page.

        A GET whose ``graph`` is large waits its turn (see ``server/heavy.py``), unless it is ``quick`` on any
        graph. A ``heavy`` route always does, and equal requests share its answer, so that must follow from
        the address and the body alone, whoever asks.
        """
        from flask import request

        def add(view: View) -> View:
            def respond(**values: Any) -> Any:
                if request.method == "GET" and not quick and self.is_large(request.args.get("graph")):
                    queue = "large export" if rule.startswith("export/") else "large"
                elif heavy:
                    queue = "small"
                else:
                    return view(**values)
                return self._in_turn(queue, partial(view, **values), heavy)

            self._app.server.add_url_rule(self.url(rule), f"{rule} {methods}", respond, methods=methods)
            return view

        return add

    def _check(self, task: Task, visitor: str | None = None) -> Task:
        """Outside a request and without a ``visitor``, the program itself is asking."""
        from flask import has_request_context

        task = task.checked()
        if task.graph:
            self.check_graph(task.graph)
        if visitor is not None or has_request_context():
            for file_id in task.uploads:
                self._workspace.incoming.check_reader(visitor or self._visitor(), file_id)
        return task

    def _compute(self, task: Task, deadline: float) -> None:
        with self._scheduler.follow([task], self._visitor()) as (run,):
            while not run.ended and time.monotonic() < deadline:
                if task.is_quick and self._client_has_left():
                    raise hotruss.HotrussError("The request was dropped.")
                self._scheduler.wait([run], POLL_SECONDS)
            if run.error:
                raise hotruss.HotrussError(run.error)
            if time.monotonic() >= deadline:
                raise hotruss.HotrussError("This result is not ready. Reload the page to compute it.")

    def _is_available(self, name: str) -> bool:
        return hotruss.datasets.is_available(name, data_dir=self.data_dir)
