"""The two jobs of the engines: all levels, or only the top ones."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from .._types import Array
from .control import NEVER
from .one_hop_truss import truss_levels
from .plan import Tuning
from .planning import Request, prepare
from .schedule import Schedule
from .skipping import guess_highest_level, prune
from .subgraphs import Subgraph
from .supervision import Supervision
from .tasks import Task

# Starting too low costs a few more levels. Starting too high costs a whole attempt.
_CAUTION = 0.93
_RETREAT = 0.75


def all_levels(request: Request) -> Array:
    """Every edge's number. See ``peel`` for what that means for cores."""
    if request.hops == 1 and not request.cores:
        return _carry_out(request, partial(truss_levels, request))
    return _carry_out(request, lambda supervision: _Job(request, supervision).all_levels())


def top_levels(request: Request, r: int) -> Array:
    """The numbers in (k_max − r, k_max], and 0 for the other edges."""
    r = min(r, request.n + 1)
    if request.hops == 1:  # skipping the lower levels would take as long as peeling them
        numbers = all_levels(request)
    else:
        numbers = _carry_out(request, lambda supervision: _Job(request, supervision).top_levels(r))
    return np.where(numbers > numbers.max(initial=0) - r, numbers, 0)


def warm_up() -> None:
    """Compile or load this package's kernels, starting with those that most jobs need."""
    every_step = Tuning(least_compact_rows=0, least_voting_nodes=0, least_shared_edges=0)
    path = Request(n=6, edges=np.array([(x, x + 1) for x in range(5)]), hops=3, threads=2, tuning=every_step)
    top_levels(path, 1)
    for cores in (False, True):
        all_levels(replace(path, hops=1, cores=cores))
    all_levels(replace(path, engine="sparse"))


def _carry_out(request: Request, work: Callable[[Supervision], Array]) -> Array:
    supervision = Supervision()
    if len(request.edges) == 0:
        return np.zeros(0, np.int32)
    if request.is_brief:
        return work(supervision)
    return supervision.run(lambda: work(supervision), request.progress)


class _Job:
    def __init__(self, request: Request, supervision: Supervision) -> None:
        self._request, self._supervision = request, supervision
        self._subgraphs, self._plan = prepare(request)

    def all_levels(self) -> Array:
        numbers = np.zeros(len(self._request.edges), np.int32)
        tasks = [Task(subgraph) for subgraph in self._subgraphs]
        Schedule(self._plan, tasks, numbers).run(self._supervision)
        return numbers

    def top_levels(self, r: int) -> Array:
        """Start just under a guess of k_max − r, and go lower only if the window turns out to reach lower."""
        at_least, guess = self._highest_level()
        if r < (1 - _RETREAT) * guess:  # too few levels to be worth splitting among threads
            self._plan = replace(self._plan, tuning=replace(self._plan.tuning, least_shared_nodes=NEVER))
        numbers = np.zeros(len(self._request.edges), np.int32)
        first, until = max(2, guess - r + 1), NEVER
        while True:
            self._peel_range(first, until, numbers)
            highest = int(numbers.max())
            if first <= max(2, highest - r + 1):
                return numbers
            lower = highest if highest >= first else max(at_least, int(_RETREAT * first))
            first, until = max(2, lower - r + 1), first

    def _highest_level(self) -> tuple[int, int]:
        """A lower bound on k_max, and a guess that is no lower."""
        # A node and its neighbours are within two hops of one another.
        at_least = int(np.bincount(self._request.edges.ravel()).max()) + 1
        hops, check = self._plan.hops, self._supervision.check
        guess = max(guess_highest_level(subgraph, hops, at_least, check) for subgraph in self._subgraphs)
        return at_least, max(at_least, int(_CAUTION * guess))

    def _pruned(self, level: int) -> list[Subgraph]:
        rest = []
        for subgraph in self._subgraphs:
            everything = np.ones(len(subgraph.edges), np.bool_)
            rest += prune(subgraph, everything, self._plan, level, self._supervision.check)
        return rest

    def _peel_range(self, first: int, until: int, numbers: Array) -> None:
        """Find the numbers in [first, until), given those above. Edges below get ``first`` − 1."""
        subgraphs, unknown = self._pruned(first), numbers < until
        numbers[unknown] = first - 1
        for subgraph in subgraphs:
            numbers[subgraph.ids[unknown[subgraph.ids]]] = 0
        tasks = [Task(subgraph, until=until, level=max(2, first - 1)) for subgraph in subgraphs]
        Schedule(self._plan, tasks, numbers).run(self._supervision)
