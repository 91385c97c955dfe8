"""Truss and core numbers: checks the arguments, and hands over to an engine or to the paper's algorithms."""

from collections.abc import Sequence

import numpy as np

from . import _engines
from ._compilation import uncompiled
from ._errors import HotrussError, whole_number
from ._graph import Graph
from ._types import Array, Progress

#: What ``algorithm`` accepts for trusses. Cores take the first three.
ALGORITHMS = (*_engines.ENGINES, "hotd", "hotd+d", "hotd+du", "hotd+", "hottopr")


def truss_numbers(
    graph: Graph,
    tau: int,
    algorithm: str = "auto",
    *,
    threads: int | None = None,
    memory: int | None = None,
    progress: Progress | None = None,
) -> Array:
    """The truss number of each edge.

    The (k,τ)-truss is the largest set of edges in which the two ends of every edge have at least k nodes,
    themselves included, within τ hops of both. Hops follow only the edges of that set. An edge's truss number
    is the largest k whose truss holds it. τ = 1 is the classic k-truss.

    Parameters
    ----------
    graph : Graph
        The graph.
    tau : int
        τ, the number of hops, from 1.
    algorithm : str, default "auto"
        One of `ALGORITHMS`. All give the same numbers.
    threads : int, optional
        How many threads to use at most. By default one for each core, up to 8.
    memory : int, optional
        The working memory to stay within, in bytes. By default half of what is free, up to 6 GiB. The paper's
        algorithms use neither this nor ``threads``.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    array of int
        Aligned with ``graph.edges``, and at least 2. The (k,τ)-truss is ``graph.edges[numbers >= k]``.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, a number is not whole or is too low, the algorithm is unknown, or it is
        ``"dense"`` and does not fit in ``memory``.

    Warns
    -----
    MemoryBudgetWarning
        If more ``memory`` would speed the work up.

    References
    ----------
    Chen, Yuan, Han and Qian, *Higher-Order Neighborhood Truss Decomposition*, arXiv 2103.16037.

    Examples
    --------
    >>> import hotruss
    >>> kite = hotruss.Graph.from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5)])
    >>> hotruss.truss_numbers(kite, 1).tolist(), hotruss.truss_numbers(kite, 2).tolist()
    ([3, 3, 3, 2, 2], [4, 4, 4, 4, 3])
    """
    request = _request(graph, whole_number("τ", tau), algorithm, threads, memory, progress)
    if algorithm in _engines.ENGINES:
        return _finished(_levels(request), progress)
    return _by_the_paper(graph, tau, algorithm, None, progress)


def top_truss_numbers(
    graph: Graph,
    tau: int,
    r: int,
    algorithm: str = "auto",
    *,
    threads: int | None = None,
    memory: int | None = None,
    progress: Progress | None = None,
) -> Array:
    """The truss numbers of the r highest levels only, which can take less time than all.

    Parameters
    ----------
    graph : Graph
        The graph.
    tau : int
        τ, the number of hops, from 1.
    r : int
        The numbers in (k_max − r, k_max] are found, where k_max is the largest. From 1.
    algorithm, threads, memory, progress
        As for `truss_numbers`.

    Returns
    -------
    array of int
        Aligned with ``graph.edges``, with 0 for the edges of lower levels.

    Raises
    ------
    HotrussError
        If ``r`` is not a whole number of at least 1, and as `truss_numbers` does.

    Examples
    --------
    >>> import hotruss
    >>> kite = hotruss.Graph.from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5)])
    >>> hotruss.top_truss_numbers(kite, 2, 1).tolist()
    [4, 4, 4, 4, 0]
    """
    request = _request(graph, whole_number("τ", tau), algorithm, threads, memory, progress)
    r = whole_number("r", r)
    if algorithm in _engines.ENGINES:
        return _finished(_levels(request, r), progress)
    return _by_the_paper(graph, tau, algorithm, r, progress)


def core_numbers(
    graph: Graph,
    h: int,
    algorithm: str = "auto",
    *,
    threads: int | None = None,
    memory: int | None = None,
    progress: Progress | None = None,
) -> Array:
    """The core number of each node.

    The (k,h)-core is the largest set of nodes in whose induced subgraph every node has at least k others
    within h hops. A node's core number is the largest k whose core holds it. h = 1 is the classic k-core.

    Parameters
    ----------
    graph : Graph
        The graph.
    h : int
        The number of hops, from 1.
    algorithm : {"auto", "dense", "sparse"}, default "auto"
        All give the same numbers.
    threads, memory, progress
        As for `truss_numbers`.

    Returns
    -------
    array of int
        Aligned with ``graph.labels``, with 0 for a node that has no edge.

    Raises
    ------
    HotrussError
        As `truss_numbers` does.

    References
    ----------
    Bonchi, Khan and Severini, *Distance-generalized Core Decomposition*, SIGMOD 2019.

    Examples
    --------
    >>> import hotruss
    >>> kite = hotruss.Graph.from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5)])
    >>> hotruss.core_numbers(kite, 2).tolist()
    [3, 3, 3, 3, 2]
    """
    request = _request(graph, whole_number("h", h), algorithm, threads, memory, progress, cores=True)
    others = _levels(request) - 1
    numbers = np.zeros(graph.n_nodes, np.int32)
    for ends in graph.edges.T:
        np.maximum.at(numbers, ends, others)
    return _finished(numbers, progress)


def _request(
    graph: Graph,
    hops: int,
    algorithm: str,
    threads: int | None,
    memory: int | None,
    progress: Progress | None,
    cores: bool = False,
) -> _engines.Request:
    choices: Sequence[str] = _engines.ENGINES if cores else ALGORITHMS
    if algorithm not in choices:
        model = "cores" if cores else "trusses"
        raise HotrussError(
            f"There is no algorithm {algorithm!r} for {model}. Choose from {', '.join(choices)}."
        )
    return _engines.checked_request(graph, hops, algorithm, threads, memory, progress, cores)


def _levels(request: _engines.Request, top: int | None = None) -> Array:
    n, edges, hops = request.n, request.edges, request.hops
    if request.engine == "auto" and uncompiled.ALLOWANCE and uncompiled.is_small(n, len(edges), hops):
        with uncompiled.ALLOWANCE.spending():
            numbers = uncompiled.all_levels(n, edges, hops, request.cores)
        return numbers if top is None else numbers * (numbers > numbers.max(initial=0) - min(top, n))
    return _engines.all_levels(request) if top is None else _engines.top_levels(request, top)


def _by_the_paper(
    graph: Graph, tau: int, algorithm: str, top: int | None, progress: Progress | None
) -> Array:
    from . import paper  # only now, to keep the start quick

    return paper.run(graph, tau, algorithm, top=top, progress=progress).numbers


def _finished(numbers: Array, progress: Progress | None) -> Array:
    if progress:
        progress(1.0)
    return numbers
