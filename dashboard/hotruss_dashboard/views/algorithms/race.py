"""Which runs the view wants, which of them are stored, and which comes next."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ...drawing.algorithms import ALGORITHMS, Run
from ...jobs import Result, Task
from ...tasks.algorithm import TIME_LIMITS

#: What the task "algorithm" says of each run, by the algorithm's name.
Runs = Mapping[str, Run]


SIDES = ("lower", "upper")
_QUICKEST_FIRST = ("auto", "lower", "hotd+", "upper", "hottopr", "hotd+du", "hotd+d", "hotd")
#: Up to here every run is brief. The fast engine then goes last, since on a first start it compiles longest.
MOST_BRIEF_EDGES = 1000


@dataclass(frozen=True, kw_only=True)
class Race:
    graph: str
    filters: str | None = None
    tau: int
    algorithms: tuple[str, ...]
    top: int
    time_limit: int
    attempt: int
    is_brief: bool = False

    @property
    def steps(self) -> list[str]:
        """The chosen algorithms and the two bounds, in the order of running."""
        steps = [step for step in _QUICKEST_FIRST if step in (*self.algorithms, *SIDES)]
        return sorted(steps, key=lambda step: self.is_brief and step == "auto")

    def task(self, step: str, time_limit: int) -> Task:
        if step in SIDES:
            return Task(
                "bound", self.graph, filters=self.filters, tau=self.tau, side=step, time_limit=time_limit
            )
        top = self.top if step == "hottopr" else None
        return Task(
            "algorithm",
            self.graph,
            filters=self.filters,
            tau=self.tau,
            algorithm=step,
            top=top,
            time_limit=time_limit,
            attempt=self.attempt,
        )

    def results(self, stored: Callable[[Task], Result | None]) -> dict[str, Result]:
        """The steps that need not run again. One that finished did so whatever its limit was."""
        found = {}
        for step in self.steps:
            for limit in TIME_LIMITS:
                result = stored(self.task(step, limit))
                if result and (result.info["finished"] or limit == self.time_limit):
                    found[step] = result
                    if result.info["finished"]:
                        break
        return found

    def label(self, algorithm: str) -> str:
        return ALGORITHMS[algorithm].label + (f", top {self.top}" if algorithm == "hottopr" else "")
