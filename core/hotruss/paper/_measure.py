"""Timing one algorithm, the paper's or the library's own, under a time limit."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real

from .. import _engines
from .._errors import HotrussError, whole_number
from .._graph import Graph
from .._types import Array, Progress
from ._algorithms import ALGORITHMS, decompose
from ._work import Tally, ignore_progress, new_tally

Solver = Callable[[Graph, Tally, Progress], Array]


@dataclass(frozen=True, kw_only=True, eq=False)
class Measurement:
    """What `measure` gives: one timed run. If it was stopped, its figures say how far it got.

    Attributes
    ----------
    numbers : array of int or None
        The truss numbers, or None if it was stopped.
    seconds : float
        The time that passed on the clock.
    fraction_done : float
        From 0 to 1.
    support_updates, searches : int or None
        As in `Run`. None for the library's own engines, which do not update edge by edge.

    Examples
    --------
    >>> import hotruss
    >>> kite = hotruss.Graph.from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5)])
    >>> timed = hotruss.paper.measure(kite, 2, "hotd+")
    >>> timed.numbers.tolist(), timed.fraction_done
    ([4, 4, 4, 4, 3], 1.0)
    """

    numbers: Array | None
    seconds: float
    fraction_done: float
    support_updates: int | None
    searches: int | None

    @property
    def finished(self) -> bool:
        """Whether the run ended by itself, and so has ``numbers``."""
        return self.numbers is not None


class _OutOfTime(Exception):
    pass


def measure(
    graph: Graph,
    tau: int,
    algorithm: str,
    *,
    top: int | None = None,
    time_limit: float | None = None,
    memory: int | None = None,
    progress: Progress | None = None,
) -> Measurement:
    """Time an algorithm on one thread, under a time limit. Kernels are compiled before the clock starts.

    Parameters
    ----------
    graph : Graph
        The graph.
    tau : int
        τ, the number of hops, from 1.
    algorithm : str
        One of `hotruss.ALGORITHMS`: the paper's, or the library's own engines.
    top : int, optional
        As for `run`.
    time_limit : float, optional
        Seconds after which the run is stopped, when it next reports its progress.
    memory : int, optional
        The budget, in bytes, of the library's own engines.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    Measurement

    Raises
    ------
    HotrussError
        If ``time_limit`` is not a number above 0, and as `hotruss.truss_numbers` does.

    Examples
    --------
    >>> import hotruss
    >>> kite = hotruss.Graph.from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5)])
    >>> hotruss.paper.measure(kite, 2, "hotd", time_limit=60).finished
    True
    """
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) > 0):
        raise HotrussError(f"time_limit is {time_limit!r}. Give a number of seconds above 0, or None.")
    solve = _solver(tau, algorithm, top, memory)
    _warm_up(solve)
    report, tally, done = progress or ignore_progress, new_tally(), 0.0

    def watch(fraction: float) -> None:
        nonlocal done
        done = fraction
        report(fraction)
        if time_limit is not None and fraction < 1 and time.perf_counter() - start > time_limit:
            raise _OutOfTime

    start = time.perf_counter()
    try:
        numbers, done = solve(graph, tally, watch), 1.0
    except _OutOfTime:
        numbers = None
    counted = algorithm in ALGORITHMS
    return Measurement(
        numbers=numbers,
        seconds=time.perf_counter() - start,
        fraction_done=done,
        support_updates=int(tally["support_updates"]) if counted else None,
        searches=int(tally["searches"]) if counted else None,
    )


def _warm_up(solve: Solver) -> None:
    solve(Graph(range(4), [(0, 1), (1, 2), (2, 3)]), new_tally(), ignore_progress)


def _solver(tau: int, algorithm: str, top: int | None, memory: int | None) -> Solver:
    if algorithm in ALGORITHMS:
        return lambda graph, tally, progress: decompose(graph, tau, algorithm, top, tally, progress)
    if algorithm not in _engines.ENGINES:
        choices = ", ".join((*_engines.ENGINES, *ALGORITHMS))
        raise HotrussError(f"There is no algorithm {algorithm!r} for trusses. Choose from {choices}.")

    def solve(graph: Graph, _tally: Tally, progress: Progress) -> Array:
        request = _engines.checked_request(graph, whole_number("τ", tau), algorithm, 1, memory, progress)
        if top is None:
            numbers = _engines.all_levels(request)
        else:
            numbers = _engines.top_levels(request, whole_number("top", top))
        progress(1.0)
        return numbers

    _engines.warm_up()  # a tiny graph would not reach every engine
    return solve
