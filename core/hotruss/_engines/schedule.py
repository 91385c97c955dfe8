"""Runs tasks on threads.

Components are independent, and so are ranges of levels: a range needs only some graph that holds the truss at
its lower end. An idle thread takes over a run's upper levels where that pays, and otherwise helps inside the
rounds of a sparse run. Numbers are unique, so the result does not depend on who finds them.
"""

import threading
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from .._types import Array
from .control import EDGES, LEVEL, NEVER, NODES, STOP, UNTIL
from .meter import fraction_done, share_of_the_balls
from .plan import Plan
from .skipping import prune
from .supervision import Cancelled, Supervision
from .tasks import Run, Task

# A kernel does not say when it is worth splitting, so an idle thread looks again after a growing pause.
_FIRST_PAUSE, _LONGEST_PAUSE = 0.0005, 0.1
# The share of the nodes that pruning leaves to the thread that takes the upper levels.
_LEFT_AT_A_SPLIT = 0.7

Job = Callable[[], list[Task]]  # returns the tasks that follow from it


class UpperLevels(NamedTuple):
    task: Task
    alive: Array  # which edges of the task's subgraph were left when it was taken over


class Schedule:
    def __init__(self, plan: Plan, tasks: list[Task], numbers: Array) -> None:
        self._plan, self._numbers = plan, numbers
        self._for_balls = share_of_the_balls(plan, tasks)
        self._waiting = _largest_last(tasks)
        self._running: list[Run] = []
        self._words_taken = 0  # for the rows of all runs
        self._busy = 0  # threads that may still add tasks
        self._changed = threading.Condition()
        self._over = False
        self._failure: BaseException | None = None

    def run(self, supervision: Supervision) -> None:
        """Fill in the numbers."""
        supervision.measure = self._measure
        supervision.wanted_memory = lambda: max(map(Run.wanted_memory, tuple(self._running)), default=0)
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

    def _measure(self) -> float:
        with self._changed:
            waiting, running = tuple(self._waiting), tuple(self._running)
        return fraction_done(self._numbers, waiting, running, self._for_balls)

    def _stop(self) -> None:
        with self._changed:
            self._over = True
            for run in self._running:
                run.control[STOP] = 1
            self._changed.notify_all()

    def _work(self) -> None:
        try:
            while job := self._next_job():
                self._finish(job())
        except Cancelled:
            pass
        except BaseException as failure:
            self._failure = failure
        self._stop()

    def _next_job(self) -> Job | None:
        pause = _FIRST_PAUSE
        with self._changed:
            while not self._over and (self._waiting or self._busy):
                if job := self._start_a_task() or self._join_a_run():
                    self._busy += 1
                    return job
                self._changed.wait(pause)
                pause = min(1.2 * pause, _LONGEST_PAUSE)
        return None

    def _start_a_task(self) -> Job | None:
        if not self._waiting or not self._has_room(self._waiting[-1].subgraph.n):
            return None
        self._running.append(Run(self._waiting.pop(), self._plan))
        self._words_taken += self._running[-1].words
        return partial(self._execute, self._running[-1])

    def _join_a_run(self) -> Job | None:
        for run in sorted(self._running, key=lambda run: -run.control[EDGES]):
            may_split = self._may_split(int(run.control[NODES]))
            if may_split and (upper_levels := take_upper_levels(run)):
                return partial(self._cut_down, upper_levels)
            if run.wants_help and (run.is_past_first_level or not may_split):
                run.helpers += 1
                return partial(self._help, run, run.helpers)
        return None

    def _may_split(self, nodes: int) -> bool:
        plan = self._plan
        has_room = self._has_room(int(_LEFT_AT_A_SPLIT * nodes))
        return has_room and self._busy <= plan.most_splits and nodes >= plan.tuning.least_shared_nodes

    def _has_room(self, nodes: int) -> bool:
        return 8 * (self._words_taken + self._plan.words_for(nodes)) <= self._plan.row_bytes

    def _execute(self, run: Run) -> list[Task]:
        run.execute()
        with self._changed:  # nobody may shorten its range from here on
            self._running.remove(run)
            self._changed.wait_for(lambda: run.helpers == 0)  # who hold on to its memory
            run.state = run.engine = None
            self._words_taken -= run.words
        run.record(self._numbers)
        return run.follow_ups()

    def _help(self, run: Run, thread: int) -> list[Task]:
        try:
            run.help(thread)
        finally:
            with self._changed:
                run.helpers -= 1
                self._changed.notify_all()
        return []

    def _cut_down(self, upper_levels: UpperLevels) -> list[Task]:
        task, alive = upper_levels
        subgraphs = prune(task.subgraph, alive, replace(self._plan, threads=1), task.first, self._check)
        return [replace(task, subgraph=subgraph) for subgraph in subgraphs]

    def _check(self) -> None:
        if self._over:
            raise Cancelled

    def _finish(self, follow_ups: list[Task]) -> None:
        with self._changed:
            self._busy -= 1
            self._waiting += _largest_last(follow_ups)
            # Once every edge has its number, a thread that is still pruning has nothing left to find.
            if self._busy and not self._waiting and self._numbers.all():
                self._stop()
            self._changed.notify_all()


def _largest_last(tasks: list[Task]) -> list[Task]:
    return sorted(tasks, key=lambda task: len(task.subgraph.edges))


def _half_of_the_work(nodes: int, is_dense: bool) -> float:
    """The share of the nodes that falls in the first half of the time, fitted to profiles.

    A graph that needs the sparse engine has a fringe that is cheap to peel, which widens with its size.
    """
    return 0.45 if is_dense else min(max(1 - (350 / nodes) ** (1 / 3), 0.5), 0.88)


def take_upper_levels(run: Run) -> UpperLevels | None:
    """Shorten the run's range to about half of its work, and return the rest."""
    state, control, tuning = run.state, run.control, run.plan.tuning
    if state is None or not run.is_past_first_level:
        return None
    until = int(control[UNTIL])
    if until < NEVER and run.is_dense and run.plan.hops > 2 and run.task.has_lower_bounds:
        # At three hops and more the lower bounds are loose, so the guess below would split too early. Each
        # split rebuilds the dense rows, which is costly.
        return None
    # A node is removed at a level between that at which it is due and its ball's size. The size is the better
    # guess, where it is known.
    triggers, losses = state.triggers, state.losses
    due_at = np.minimum(triggers.lower_bounds.lowest, triggers.own.lowest - losses.lost)
    guesses = np.maximum(due_at, losses.initial_size - losses.lost)
    guesses = guesses[: len(state.graph.degree)][state.graph.degree > 0]
    guesses = guesses[guesses < until]
    if len(guesses) <= tuning.least_shared_nodes:
        return None
    middle = int(len(guesses) * _half_of_the_work(len(guesses), run.is_dense))
    first = int(np.partition(guesses, middle)[middle])
    if run.shares_rounds and not run.plan.cores and first < tuning.dense_fill * (len(guesses) - middle):
        return None  # pruning for a truss takes sweeps, which cost more than they save on such small balls
    alive = run.numbers_so_far(1) == 0
    if first <= control[LEVEL] + 1:  # read after ``alive``, which therefore holds the truss at ``first``
        return None
    control[UNTIL] = first
    has_bounds = run.task.has_lower_bounds and not run.folded  # a folded run hands them back only at its end
    task = replace(run.task, first=first, until=until, has_lower_bounds=has_bounds, handed_over=run.is_dense)
    return UpperLevels(task, alive)
