"""Runs tasks on threads.

Components are independent, and so are ranges of levels: a range needs only some graph that holds the truss at
its lower end. An idle thread takes over the upper levels of a running task. Numbers are unique, so the
result does not depend on who finds them.
"""

import threading
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._types import Array
from .control import EDGES, LEVEL, NODES, STOP, UNTIL
from .meter import Meter
from .skipping import prune
from .supervision import Cancelled, Supervision
from .tasks import Arena, Plan, Run, Task

# A kernel does not say when it is worth splitting, so an idle thread looks again after a growing pause.
_FIRST_PAUSE, _LONGEST_PAUSE = 0.0005, 0.1


class UpperLevels(NamedTuple):
    task: Task
    alive: Array  # which edges of the task's piece were left when it was taken over


class Schedule:
    def __init__(self, plan: Plan, tasks: list[Task], numbers: Array) -> None:
        self._plan, self._numbers = plan, numbers
        self._waiting = _largest_last(tasks)
        self._running: list[Run] = []
        self._busy = 0  # threads that may still add tasks
        self._changed = threading.Condition()
        self._over = False
        self._failure: BaseException | None = None

    def run(self, meter: Meter, supervision: Supervision) -> None:
        """Fill in the numbers."""
        supervision.measure = lambda: meter.fraction(self._numbers, tuple(self._running))
        supervision.stop = self._stop
        supervision.check()
        others = [
            threading.Thread(target=self._work, name="hotruss", daemon=True)
            for _ in range(self._plan.threads - 1)
        ]
        for thread in others:
            thread.start()
        self._work()
        for thread in others:
            thread.join()
        if self._failure:
            raise self._failure
        supervision.check()

    def _stop(self) -> None:
        with self._changed:
            self._over = True
            for run in self._running:
                run.control[STOP] = 1
            self._changed.notify_all()

    def _work(self) -> None:
        arena = Arena()
        try:
            while job := self._next_job():
                self._finish(self._execute(job, arena) if isinstance(job, Run) else self._cut_down(job))
        except Cancelled:
            pass
        except BaseException as failure:
            self._failure = failure
        self._stop()

    def _next_job(self) -> Run | UpperLevels | None:
        pause = _FIRST_PAUSE
        with self._changed:
            while not self._over and (self._waiting or self._busy):
                if self._waiting:
                    self._busy += 1
                    self._running.append(Run(self._waiting.pop(), self._plan))
                    return self._running[-1]
                for run in sorted(self._running, key=lambda run: -run.control[EDGES]):
                    if upper_levels := take_upper_levels(run):
                        self._busy += 1
                        return upper_levels
                self._changed.wait(pause)
                pause = min(1.2 * pause, _LONGEST_PAUSE)
        return None

    def _execute(self, run: Run, arena: Arena) -> list[Task]:
        run.execute(arena)
        with self._changed:  # nobody may shorten its range from here on
            self._running.remove(run)
            run.state = None
        run.record(self._numbers)
        return run.follow_ups()

    def _cut_down(self, upper_levels: UpperLevels) -> list[Task]:
        task, alive = upper_levels
        pieces = prune(task.piece, alive, replace(self._plan, threads=1), task.first, self._check)
        return [replace(task, piece=piece) for piece in pieces]

    def _check(self) -> None:
        if self._over:
            raise Cancelled

    def _finish(self, follow_ups: list[Task]) -> None:
        with self._changed:
            self._busy -= 1
            self._waiting += _largest_last(follow_ups)
            # A thread that took over levels above the highest one need not find that out.
            if self._busy and not self._waiting and self._numbers.all():
                self._stop()
            self._changed.notify_all()


def _largest_last(tasks: list[Task]) -> list[Task]:
    return sorted(tasks, key=lambda task: len(task.piece.edges))


def _half_of_the_work(nodes: int, is_dense: bool) -> float:
    """The share of the nodes that falls in the first half of the time, fitted to profiles.

    A graph that needs the sparse engine has a fringe that is cheap to peel, which widens with its size.
    """
    return 0.45 if is_dense else min(max(1 - (500 / nodes) ** (1 / 3), 0.5), 0.88)


def take_upper_levels(run: Run) -> UpperLevels | None:
    """Shorten the run's range to about half of its work, and return the rest."""
    state, control, tuning = run.state, run.control, run.plan.tuning
    if state is None or control[NODES] < tuning.least_shared_nodes:
        return None
    level, until = int(control[LEVEL]), int(control[UNTIL])
    if level == state.alarms.first_level:
        return None  # the alarms mean nothing before the first level is through
    # A node falls between its alarm and its ball's size. The size is the better guess, where it is known.
    guesses = np.maximum(state.alarms.own.earliest, state.ledger.opening_size) - state.ledger.lost
    guesses = guesses[: run.task.piece.n][state.graph.degree > 0]
    guesses = guesses[guesses < until]
    if len(guesses) <= tuning.least_shared_nodes:
        return None
    is_dense = len(state.bits.rows) > 0
    middle = int(len(guesses) * _half_of_the_work(len(guesses), is_dense))
    first = int(np.partition(guesses, middle)[middle])
    alive = run.numbers == 0
    if first <= control[LEVEL] + 1:  # read after ``alive``, which therefore holds the truss at ``first``
        return None
    control[UNTIL] = first
    return UpperLevels(replace(run.task, first=first, until=until, handed_over=is_dense), alive)
