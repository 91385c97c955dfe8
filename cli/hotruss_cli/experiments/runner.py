"""Carrying out a plan, one run at a time, leaving out what the journal already holds."""

from __future__ import annotations

import os
import platform
import statistics
import time
from collections.abc import Callable
from functools import cache, partial

import hotruss
from hotruss._common.words import counted
from hotruss_dashboard.drawing.algorithms import duration

from ..terminal import notice, progress_bar
from .journal import TIGHTNESS, Journal, Record, checksum
from .plan import Method, Plan, Subject

Progress = Callable[[float], object] | None

#: Short runs are repeated, up to the paper's five times, while they take less than this in all.
REPEATS, REPEAT_SECONDS = 5, 1.0


class Runner:
    def __init__(self, plan: Plan, journal: Journal, *, quiet: bool) -> None:
        self.plan, self.journal, self.quiet = plan, journal, quiet
        self.position = self.reused = 0

    def run(self) -> None:
        plan = self.plan
        methods = [TIGHTNESS] * ("tightness" in plan.experiments) + plan.methods[::-1]  # quickest first
        for subject in plan.subjects if methods else ():
            self._run_on(subject, [(tau, method) for tau in plan.taus for method in methods])
        for _, subjects in plan.series():
            self._run_series(subjects)

    def _run_series(self, subjects: list[Subject]) -> None:
        """An algorithm that passes the limit on one size is not tried on larger ones."""
        everything = [(tau, method) for tau in self.plan.taus for method in self.plan.scaling_methods[::-1]]
        cases = everything
        for subject in subjects:
            self.position += len(everything) - len(cases)
            if cases:
                records = self._run_on(subject, cases)
                cases = [case for case, record in zip(cases, records, strict=True) if record.finished]

    def _run_on(self, subject: Subject, cases: list[tuple[int, Method]]) -> list[Record]:
        graph = subject.load()
        self.journal.enter(subject, graph)
        return [self._run_one(subject, graph, tau, method) for tau, method in cases]

    def _run_one(self, subject: Subject, graph: hotruss.Graph, tau: int, method: Method) -> Record:
        self.position += 1
        limit = self.plan.time_limit
        record = self.journal.get(subject, tau, method)
        if record and (record.finished or record.time_limit >= limit):
            self.reused += 1
            return record
        what = "lower bound" if method == TIGHTNESS else method.label
        label = f"[{self.position}/{self.plan.n_runs}] {subject.label}, τ = {tau}, {what}"
        with progress_bar(label) as bar:
            progress = None if self.quiet else bar
            if method == TIGHTNESS:
                record = _tightness(graph, tau, limit, progress)
            else:
                record = _timed(graph, tau, method, limit, progress)
        self.journal.put(subject, tau, method, record)
        if not self.quiet:
            notice(f"{label}: {_outcome(record)}")
        return record


def _outcome(record: Record) -> str:
    if not record.finished:
        return f"stopped at the limit of {duration(record.time_limit)}"
    if record.error is not None:
        return f"mean error {record.error:.4f}"
    updates = (
        "" if record.support_updates is None else f", {counted(record.support_updates, 'support update')}"
    )
    return duration(record.seconds) + updates


def _timed(graph: hotruss.Graph, tau: int, method: Method, limit: float, progress: Progress) -> Record:
    measure = partial(
        hotruss.paper.measure,
        graph,
        tau,
        method.algorithm,
        top=method.top,
        time_limit=limit,
        progress=progress,
    )
    first = measure()
    times = [first.seconds]
    while first.finished and len(times) < REPEATS and sum(times) + times[-1] < min(REPEAT_SECONDS, limit):
        times.append(measure().seconds)
    return Record(
        finished=first.finished,
        seconds=statistics.median(times),
        time_limit=limit,
        machine=_machine(),
        support_updates=first.support_updates,
        searches=first.searches,
        checksum=None if first.numbers is None else checksum(first.numbers),
    )


def _tightness(graph: hotruss.Graph, tau: int, limit: float, progress: Progress) -> Record:
    """The truss numbers and the bounds each get the time limit."""
    truth = hotruss.paper.measure(graph, tau, "auto", time_limit=limit, progress=progress)
    record = partial(Record, seconds=truth.seconds, time_limit=limit, machine=_machine())
    if truth.numbers is None:
        return record(finished=False)
    hotruss.lower_bounds(hotruss.Graph.from_edges([(0, 1)]), tau)  # compiles before the clock starts
    deadline = time.perf_counter() + limit

    def stop_at_the_deadline(fraction: float) -> None:
        if fraction < 1 and time.perf_counter() > deadline:
            raise TimeoutError

    try:
        bounds = hotruss.lower_bounds(graph, tau, progress=stop_at_the_deadline)
    except TimeoutError:
        return record(finished=False)
    return record(finished=True, error=hotruss.paper.tightness(bounds, truth.numbers))


@cache
def _machine() -> str:
    system = f"{platform.system()} {platform.machine()} with {counted(os.cpu_count() or 1, 'core')}"
    return f"hotruss {hotruss.__version__}, Python {platform.python_version()}, {system}"
