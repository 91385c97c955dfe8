"""Runs tasks on threads.

Components are independent, and so are ranges of levels: a range needs only some graph that holds the truss at
its lower end. A thread with nothing to do takes over the upper levels of a running task. Numbers are unique, so
the result does not depend on who finds them.
"""

import threading
from dataclasses import replace

import numpy as np

from .._types import Array, Progress
from .control import EDGES, LEVEL, STOP, UNTIL
from .tasks import Arena, Plan, Run, Task, prune

_REPORT_SECONDS = 0.1
_RETRY_SECONDS = 0.001
# Up to this many node-edge-hops take a few milliseconds, and a thread would only add to them.
_INLINE_WORK = 3 * 10**7


class Schedule:
    def __init__(self, plan: Plan, tasks: list[Task], numbers: Array) -> None:
        self._plan, self._numbers = plan, numbers
        self._waiting = sorted(tasks, key=lambda task: len(task.piece.edges))
        self._running: list[Run] = []
        self._busy = 0  # threads that may still add tasks
        self._changed = threading.Condition()
        self._over = threading.Event()
        self._failure: BaseException | None = None

    def run(self, progress: Progress | None) -> None:
        """Fill in the numbers. The caller's thread only watches, so Ctrl-C and ``progress`` can interrupt."""
        work = sum(task.piece.n * len(task.piece.edges) for task in self._waiting) * self._plan.hops
        if work <= _INLINE_WORK and self._plan.tuning.least_shared_edges > 100:
            self._work()
        else:
            self._supervise(progress)
        if self._failure:
            raise self._failure

    def _supervise(self, progress: Progress | None) -> None:
        threads = [threading.Thread(target=self._work, daemon=True) for _ in range(self._plan.threads)]
        try:
            for thread in threads:
                thread.start()
            while not self._over.wait(_REPORT_SECONDS):
                if progress:
                    progress(self._fraction_done())
        finally:
            self._stop()
            for thread in threads:
                if thread.is_alive():
                    thread.join()

    def _fraction_done(self) -> float:
        return 0.0

    def _stop(self) -> None:
        with self._changed:
            self._over.set()
            for run in self._running:
                run.control[STOP] = 1
            self._changed.notify_all()

    def _work(self) -> None:
        arena = Arena()
        try:
            while job := self._next_job():
                self._finish(self._execute(job, arena) if isinstance(job, Run) else self._cut_down(*job))
        except BaseException as failure:
            self._failure = failure
        self._stop()

    def _next_job(self) -> Run | tuple[Task, Array] | None:
        pause = _RETRY_SECONDS
        with self._changed:
            while not self._over.is_set() and (self._waiting or self._busy):
                if self._waiting:
                    self._busy += 1
                    self._running.append(Run(self._waiting.pop(), self._plan))
                    return self._running[-1]
                for run in sorted(self._running, key=lambda run: -run.control[EDGES]):
                    if upper_levels := _take_upper_levels(run):
                        self._busy += 1
                        return upper_levels
                self._changed.wait(pause)
                pause = min(1.2 * pause, _REPORT_SECONDS)
        return None

    def _execute(self, run: Run, arena: Arena) -> list[Task]:
        run.execute(arena)
        with self._changed:
            self._running.remove(run)
        run.state = None
        run.record(self._numbers)
        return run.follow_ups()

    def _cut_down(self, task: Task, alive: Array) -> list[Task]:
        return [replace(task, piece=piece) for piece in prune(task.piece, alive, self._plan, task.first)]

    def _finish(self, follow_ups: list[Task]) -> None:
        with self._changed:
            self._busy -= 1
            self._waiting += sorted(follow_ups, key=lambda task: len(task.piece.edges))
            # A thread that took over levels above the highest one need not find that out.
            if self._busy and not self._waiting and self._numbers.all():
                self._stop()
            self._changed.notify_all()


def _take_upper_levels(run: Run) -> tuple[Task, Array] | None:
    """Shorten the run's range. Return the task for the rest, and which edges of its piece are still alive."""
    state, control = run.state, run.control
    if state is None or control[EDGES] < run.plan.tuning.least_shared_edges:
        return None
    level, until = int(control[LEVEL]), int(control[UNTIL])
    if level <= max(run.task.first - 1, run.task.level):
        return None  # the alarms mean nothing before the first level is through
    rings_at = (state.alarms.own - state.ledger.lost)[state.graph.degree > 0]
    rings_at = rings_at[rings_at < until]
    if len(rings_at) == 0:
        return None
    first = int(np.partition(rings_at, len(rings_at) // 2)[len(rings_at) // 2])
    alive = run.numbers == 0
    if first <= control[LEVEL] + 1:  # read after ``alive``, which therefore holds the truss at ``first``
        return None
    control[UNTIL] = first
    return replace(run.task, first=first, until=until, handed_over=len(state.bits.rows) > 0), alive
