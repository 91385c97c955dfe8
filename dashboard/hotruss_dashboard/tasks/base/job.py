"""One try at a task, as the task's own code sees it."""

from __future__ import annotations

import logging
from collections.abc import Callable
from typing import Any

import hotruss

from ...filters import apply_filters
from ...workspace import Result, is_content_id
from .store import GONE, Store
from .task import KINDS, Task

Message = dict[str, Any]

OUT_OF_MEMORY = "The job ran out of memory. Try again when the server is less busy, or choose a smaller τ."

log = logging.getLogger(__name__)


# These two pass through the task's code and the library, whatever errors those catch.
class Cancelled(BaseException):
    pass


class Missing(BaseException):
    def __init__(self, tasks: list[Task]) -> None:
        self.tasks = tasks


class Job:
    def __init__(
        self,
        task: Task,
        store: Store,
        progress: Callable[[float], None],
        memory: int | None,
        threads: int | None = None,
    ) -> None:
        self.graph_id = task.graph
        self.filters = task.params.get("filters")
        self.store = store
        self.progress = progress
        self.memory = memory
        self.threads = threads

    @property
    def whole(self) -> hotruss.Graph:
        """The graph without the task's filters."""
        graph = self.store.graph(self.graph_id)
        if graph is None:
            raise Missing([Task("graph", self.graph_id)])
        return graph

    @property
    def graph(self) -> hotruss.Graph:
        return apply_filters(self.whole, self.filters).graph if self.filters else self.whole

    def need(self, *tasks: Task) -> list[Result]:
        """The results of other tasks, with these filters. If one is missing, ``run`` starts anew later."""
        checked = [Task(t.kind, t.graph, **t.params, filters=self.filters).checked() for t in tasks]
        results = [self.store.get(task) for task in checked]
        if missing := [task for task, result in zip(checked, results, strict=True) if result is None]:
            raise Missing(missing)
        return [result for result in results if result is not None]


def execute(task: Task, job: Job) -> Message:
    """Run the task and store its result. Returns how it ended: done, needs, failed or cancelled."""
    try:
        _compute(task, job)
    except Missing as missing:
        return {"end": "needs", "tasks": [task.to_json() for task in missing.tasks]}
    except Cancelled:
        return {"end": "cancelled"}
    except MemoryError as error:
        message = str(error) if isinstance(error, hotruss.HotrussError) else OUT_OF_MEMORY
        return {**failure(message), "out_of_memory": True}
    except hotruss.HotrussError as error:
        return failure(str(error))
    except Exception as error:
        log.exception("The task %s failed", task)
        return failure(
            f"The job failed unexpectedly ({type(error).__name__}). The server's log has the details."
        )
    return {"end": "done"}


def failure(message: str) -> Message:
    return {"end": "failed", "message": message}


def _compute(task: Task, job: Job) -> None:
    store = job.store
    key = store.key(task)
    if key is None:
        raise Missing([Task("graph", task.graph)])
    if store.get(task) is not None:
        return
    result = KINDS[task.kind].run(job, **{name: task.params[name] for name in KINDS[task.kind].PARAMS})
    if is_content_id(task.graph) and not store.workspace.has_graph(task.graph):
        raise hotruss.HotrussError(GONE)  # It was deleted meanwhile, and must leave nothing behind.
    if store.key(task) != key:
        raise Missing([Task("graph", task.graph)])  # The dataset's file changed meanwhile.
    store.workspace.cache.put(key, result)
