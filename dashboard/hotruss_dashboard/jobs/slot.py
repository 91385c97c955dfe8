"""A place in the page from which a view asks for tasks. ``assets/jobs/slots.js`` is its other half.

A request goes from the ``request`` store to the browser's half, which passes it to the background callback
unless all its results are stored. Whatever comes back is sorted there into ``status`` and ``outcome``.
"""

from __future__ import annotations

import json
import time
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from hotruss import HotrussError

from .. import checks
from ..tasks.base import Cancelled, Message, Task
from ..workspace import Result
from .scheduler import Scheduler
from .status import refused, status_of

if TYPE_CHECKING:
    import dash

POLL_MILLISECONDS = 100
BEAT_SECONDS = 1.0
# The request that supersedes this one is a moment behind, and may want some of the same tasks.
HANDOVER_SECONDS = 0.1
MOST_TASKS = 64


class JobSlot:
    def __init__(
        self, app: dash.Dash, name: str, scheduler: Scheduler, check: Callable[[Task, str | None], Task]
    ) -> None:
        self.name = name
        self.request, self.status, self.outcome = (
            self._id(part) for part in ("request", "status", "outcome")
        )
        self._app, self._scheduler, self._check = app, scheduler, check
        self._register()

    def stores(self) -> list[Any]:
        from dash import dcc

        idle = {"state": "idle", "fraction": 0, "message": "", "tag": None, "tasks": {}}
        parts = ("request", "outcome", "order", "progress", "answer", "again")
        return [dcc.Store(id=self.status, data=idle), *(dcc.Store(id=self._id(part)) for part in parts)]

    def buttons(self, *, cancel: Any = None, retry: Any = None) -> None:
        """Let clicks on the components with these ids cancel the request, or repeat it."""
        for action, button in (("cancel", cancel), ("retry", retry)):
            if button is not None:
                self._in_browser(f"{action}(SLOT)", button, "n_clicks")

    def ask(self, tasks: Mapping[str, Task], tag: Any = None) -> Message:
        """The data for the ``request`` store."""
        try:
            checked = {str(name): self._check(task, None) for name, task in tasks.items()}
        except HotrussError as error:
            return self.refuse(str(error), tag)
        stored = all(self._scheduler.store.get(task) is not None for task in checked.values())
        return {
            "tasks": {name: task.to_json() for name, task in checked.items()},
            "tag": tag,
            "stored": stored,
        }

    def refuse(self, message: str, tag: Any = None) -> Message:
        """A request that ends the one before it and fails with this message."""
        return {"tasks": {}, "tag": tag, "error": message}

    def tasks(self, data: Any, visitor: str | None = None) -> dict[str, Task]:
        """The checked tasks of a request or an outcome. Outside a request, name the ``visitor``."""
        tasks = (data.get("tasks") if isinstance(data, dict) else data) or {}
        if not isinstance(tasks, dict) or len(tasks) > MOST_TASKS:
            raise checks.refusal(tasks, f"at most {MOST_TASKS} named tasks")
        return {name: self._check(Task.from_json(task), visitor) for name, task in tasks.items()}

    def results(self, outcome: Any) -> dict[str, Result]:
        """The results that are ready. If one has been lost, the request runs again and the caller ends."""
        import dash

        tasks = self.tasks(outcome)
        ready = checks.list_of(checks.text(), MOST_TASKS)(outcome.get("ready") or []) if tasks else []
        results = {}
        for name in filter(ready.__contains__, tasks):
            if (result := self._scheduler.store.get(tasks[name])) is None:
                dash.set_props(self._id("again"), {"data": time.time()})
                raise dash.exceptions.PreventUpdate
            results[name] = result
        return results

    def _follow(self, set_progress: Callable[[Message | None], None], order: Message) -> Message:
        """The background callback: keep the tasks going, and report on them until all have ended."""
        try:
            tasks = self.tasks(order, order["visitor"])
        except HotrussError as error:
            return refused(str(error))
        set_progress(None)
        with self._scheduler.follow(tasks.values(), order["visitor"]) as runs:
            named = dict(zip(tasks, runs, strict=True))
            reported = None
            while unfinished := [run for run in runs if not run.ended]:
                # The beat changes once a second, which tells the browser that the server is still there.
                status = {**status_of(named, self._scheduler), "beat": time.monotonic() // BEAT_SECONDS}
                try:
                    set_progress(None if status == reported else status)
                except Cancelled:
                    time.sleep(HANDOVER_SECONDS)
                    raise
                reported = status
                self._scheduler.wait(unfinished, POLL_MILLISECONDS / 1000)
            return status_of(named, self._scheduler)

    def _register(self) -> None:
        from dash import Input, Output

        self._app.callback(
            Output(self._id("answer"), "data"),
            Input(self._id("order"), "data"),
            progress=Output(self._id("progress"), "data"),
            background=True,
            interval=POLL_MILLISECONDS,
            prevent_initial_call=True,
        )(self._follow)
        # These have no outputs. Dash holds a callback back while any callback upstream of it runs, and a view
        # could then show nothing until its last task was done.
        self._in_browser("ask(SLOT, value)", self.request, "data")
        self._in_browser("hear(SLOT, value)", self._id("progress"), "data")
        self._in_browser("hear(SLOT, value)", self._id("answer"), "data")
        self._in_browser("retry(SLOT)", self._id("again"), "data")

    def _in_browser(self, call: str, component: Any, prop: str) -> None:
        from dash import Input

        from ..browser import call_in_browser

        call = call.replace("SLOT", json.dumps(self.name))
        call_in_browser(self._app, "jobs/slots.js", call, Input(component, prop))

    def _id(self, part: str) -> str:
        return f"job-{self.name}-{part}"
