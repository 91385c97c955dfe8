"""Runs each wanted task once, however many want it, and stops it when nobody does."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from hotruss import HotrussError

from ..tasks.base import Message, Store, Task
from .runner import Attempt, Runner, order_for

# A task starts again each time it finds that it needs others. After this many tries, their results must be
# getting deleted.
MOST_TRIES = 12
VANISHING = "The job's intermediate results keep disappearing. Start hotruss with a larger --cache-size."


@dataclass(eq=False)
class Run:
    """A task from when it is first wanted until it is done or has failed."""

    task: Task
    visitor: str
    followers: int = 0
    tries: int = 0
    attempt: Attempt | None = None
    needs: list[Run] = field(default_factory=list)  # what it waits for now
    needed: list[Run] = field(default_factory=list)  # and all that it has waited for
    done: bool = False
    error: str | None = None

    @property
    def ended(self) -> bool:
        return self.done or self.error is not None


class Scheduler:
    def __init__(
        self, store: Store, local: Runner, quick: Runner, previews: Runner, cluster: Runner | None = None
    ) -> None:
        """Every import starts with a preview, so those do not wait behind other quick tasks."""
        self.store = store
        self._local, self._quick, self._previews, self._cluster = local, quick, previews, cluster
        self._runners = [runner for runner in (local, quick, previews, cluster) if runner]
        self._runs: dict[Task, Run] = {}
        self._expected: list[Run] = []
        self._changed = threading.Condition()

    def expect(self, tasks: Iterable[Task]) -> list[Run]:
        """Start these checked tasks before anyone asks. The next request keeps those that it wants."""
        missing = [task for task in tasks if self.store.get(task) is None]
        with self._changed:
            runs = [self._join(task, "") for task in missing]
            self._expected += runs
        return runs

    @contextmanager
    def follow(self, tasks: Iterable[Task], visitor: str = "") -> Iterator[list[Run]]:
        """Keep these checked tasks going for as long as the block lasts."""
        stored = [(task, self.store.get(task) is not None) for task in tasks]
        with self._changed:
            runs = [
                Run(task, visitor, done=True) if done else self._join(task, visitor) for task, done in stored
            ]
            while self._expected:
                self._leave(self._expected.pop())
        try:
            yield runs
        finally:
            with self._changed:
                for run in runs:
                    self._leave(run)

    def wait(self, runs: Iterable[Run], seconds: float) -> None:
        """Return when one of the runs has ended, or when the time is up."""
        runs = list(runs)
        with self._changed:
            self._changed.wait_for(lambda: not runs or any(run.ended for run in runs), seconds)

    def runner_of(self, task: Task) -> Runner:
        if task.is_quick:
            return self._previews if task.reads_uploads else self._quick
        return self._local if self._cluster is None or task.reads_files else self._cluster

    def start(self) -> None:
        for runner in self._runners:
            runner.start()

    def close(self) -> None:
        for runner in self._runners:
            runner.close()

    # All that follows runs under the lock.

    def _join(self, task: Task, visitor: str) -> Run:
        is_new = task not in self._runs
        run = self._runs.setdefault(task, Run(task, visitor))
        run.followers += 1
        if is_new:
            self._try(run)
        return run

    def _leave(self, run: Run) -> None:
        run.followers -= 1
        if run.followers == 0 and not run.ended:
            self._end(run, "The job was cancelled.")

    def _try(self, run: Run) -> None:
        run.tries += 1
        if run.tries > MOST_TRIES:
            self._end(run, VANISHING)
            return
        order = order_for(run.task.to_json(), self.store)
        run.attempt = Attempt(order, lambda ending: self._attempt_ended(run, ending), run.visitor)
        self.runner_of(run.task).submit(run.attempt)

    def _attempt_ended(self, run: Run, ending: Message) -> None:
        with self._changed:
            run.attempt = None
            if run.ended:
                return
            if ending["end"] == "done":
                self._end(run, None)
            elif ending["end"] == "needs":
                self._wait_for(run, ending["tasks"])
            else:
                self._end(run, ending.get("message", "The job was stopped. Try again."))

    def _wait_for(self, run: Run, needs: list[Message]) -> None:
        try:
            tasks = [Task.from_json(task) for task in needs]
        except HotrussError as error:
            self._end(run, str(error))
            return
        run.needs = [self._join(task, run.visitor) for task in tasks]
        run.needed = run.needed + run.needs
        self._resume(run)

    def _resume(self, run: Run) -> None:
        if error := next((need.error for need in run.needs if need.error), None):
            self._end(run, error)
        elif all(need.done for need in run.needs):
            run.needs = []
            self._try(run)

    def _end(self, run: Run, error: str | None) -> None:
        run.done, run.error = error is None, error
        del self._runs[run.task]
        if run.attempt:
            run.attempt.cancelled = True
        needs, run.needs = run.needs, []
        for need in needs:
            self._leave(need)
        for waiter in list(self._runs.values()):
            if run in waiter.needs:
                self._resume(waiter)
        self._changed.notify_all()
