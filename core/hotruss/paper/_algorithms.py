"""The paper's five algorithms, as choices of strategies for one peeling loop."""

from dataclasses import dataclass

import numpy as np

from .._errors import HotrussError, whole_number
from .._graph import Graph
from .._graph_parts.adjacency import unsigned_ends
from .._types import Array, Progress
from ._balls import checked_tau
from ._bounds import all_lower_bounds
from ._peeling import peel
from ._strategies import Strategies
from ._top_r import top_levels
from ._work import Tally, ignore_progress, new_tally, stage

_ALL_THREE = Strategies(delayed_update=True, unchanged_support=True, early_pruning=True)
_STRATEGIES = {
    "hotd": Strategies(),
    "hotd+d": Strategies(delayed_update=True),
    "hotd+du": Strategies(delayed_update=True, unchanged_support=True),
    "hotd+": _ALL_THREE,
    "hottopr": _ALL_THREE,
}

#: The paper's algorithms, from the plainest to the most refined.
ALGORITHMS = tuple(_STRATEGIES)


@dataclass(frozen=True, kw_only=True, eq=False)
class Run:
    """What `run` gives: the truss numbers, and the work that they took.

    Attributes
    ----------
    numbers : array of int
        Aligned with ``graph.edges``.
    support_updates : int
        How often a support was computed, each edge's first one included.
    searches : int
        Breadth-first searches: two for each support, and those that the strategies and bounds cost.

    Examples
    --------
    >>> import hotruss
    >>> kite = hotruss.Graph.from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5)])
    >>> plain = hotruss.paper.run(kite, 2, "hotd")
    >>> plain.numbers.tolist(), plain.support_updates >= kite.n_edges
    ([4, 4, 4, 4, 3], True)
    """

    numbers: Array
    support_updates: int
    searches: int


def run(
    graph: Graph,
    tau: int,
    algorithm: str = "hotd+",
    *,
    top: int | None = None,
    progress: Progress | None = None,
) -> Run:
    """Find the truss numbers with one of the paper's algorithms, and count its work.

    Parameters
    ----------
    graph : Graph
        The graph.
    tau : int
        τ, the number of hops, from 1.
    algorithm : str, default "hotd+"
        One of `hotruss.paper.ALGORITHMS`.
    top : int, optional
        Edges whose number is outside (k_max − top, k_max] get 0. Only ``"hottopr"`` saves work by that.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    Run

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, the algorithm is unknown, or τ or ``top`` is not a whole number from 1.

    Examples
    --------
    >>> import hotruss
    >>> kite = hotruss.Graph.from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5)])
    >>> hotruss.paper.run(kite, 2, "hottopr", top=1).numbers.tolist()
    [4, 4, 4, 4, 0]
    """
    tally = new_tally()
    numbers = decompose(graph, tau, algorithm, top, tally, progress or ignore_progress)
    return Run(
        numbers=numbers, support_updates=int(tally["support_updates"]), searches=int(tally["searches"])
    )


def decompose(
    graph: Graph, tau: int, algorithm: str, top: int | None, tally: Tally, progress: Progress
) -> Array:
    if algorithm not in ALGORITHMS:
        raise HotrussError(f"The paper has no algorithm {algorithm!r}. Choose from {', '.join(ALGORITHMS)}.")
    tau = checked_tau(graph, tau)
    n, ends, strategies = graph.n_nodes, unsigned_ends(graph.edges), _STRATEGIES[algorithm]
    r = n + 1 if top is None else min(whole_number("top", top), n + 1)
    if algorithm == "hottopr":
        numbers = top_levels(n, ends, tau, r, strategies, tally, progress)
    elif strategies.delayed_update:
        bounds = all_lower_bounds(n, ends, tau, tally, stage(progress, 0, 0.05))
        numbers = peel(n, ends, tau, strategies, bounds, tally, stage(progress, 0.05, 1))
    else:  # under the trivial bound nothing waits
        numbers = peel(n, ends, tau, strategies, np.full(len(ends), 2, np.int32), tally, progress)
    numbers[numbers <= numbers.max(initial=0) - r] = 0
    progress(1.0)
    return numbers
