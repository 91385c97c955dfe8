"""Which τ suits a graph."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from ._common.thresholds import FEWEST_IN_GROUP
from ._decompose import truss_numbers
from ._errors import HotrussError, whole_number
from ._graph import Graph
from ._graph.frames import checked_numbers
from ._hierarchy import truss_hierarchy
from ._hierarchy.tree import plain_labels
from ._types import Array, Progress
from .paper import lower_bounds


@dataclass(frozen=True, kw_only=True)
class TauSummary:
    """The decomposition at one τ, in a few figures. The *top* truss is the one at ``k_max``.

    Attributes
    ----------
    tau, k_max, levels : int
        τ, the largest truss number, and how many different truss numbers there are.
    top_nodes, top_edges, top_pieces : int
        The top truss's nodes, edges and components.
    top_share, top_density : float
        Its share of the graph's nodes, and the share of its pairs of nodes that are edges.
    top_center : tuple
        The labels at its centre, from `Hierarchy.center`. Empty if it has none, or has several components.
    one_ball : float
        The share of the edges whose truss number equals their `lower_bounds`, so that a hub explains it.
    separation : float
    best_k : int or None
    groups : int
        These three are what `Hierarchy.separation` gives.
    purity, purity_unsplit : float or None
        What `Hierarchy.purity` gives at ``best_k``. None without an attribute or a ``best_k``.
    components : int
        The components of any size at ``best_k``, or 0 without one.
    parts : int
        The graph's own connected parts of five nodes or more.

    Examples
    --------
    >>> import hotruss
    >>> (summary,) = hotruss.compare_taus(hotruss.datasets.load("lesmis"), [2]).taus
    >>> summary.k_max, summary.top_nodes, summary.top_center
    (37, 37, ('Valjean',))
    """

    tau: int
    k_max: int
    levels: int
    top_nodes: int
    top_edges: int
    top_pieces: int
    top_share: float
    top_density: float
    top_center: tuple[Any, ...]
    one_ball: float
    separation: float
    best_k: int | None
    groups: int
    purity: float | None = None
    purity_unsplit: float | None = None
    components: int = 0
    parts: int = 0


@dataclass(frozen=True)
class Comparison:
    """What `compare_taus` gives: a summary of each τ, and the τ that they suggest.

    Attributes
    ----------
    taus : tuple of TauSummary
        By rising τ.
    attribute : str or None
        The attribute of the nodes that the purities are of.

    Examples
    --------
    >>> import hotruss
    >>> comparison = hotruss.compare_taus(hotruss.datasets.load("lesmis"), (1, 2))
    >>> [row.k_max for row in comparison.taus], comparison.suggested
    ([10, 37], 1)
    """

    taus: tuple[TauSummary, ...]
    attribute: str | None = None

    @property
    def suggested(self) -> int | None:
        """The τ with the most separation, the smallest among equals, or None if none has a ``best_k``."""
        best = max(self.taus, key=lambda row: (row.separation, -row.tau), default=None)
        return best.tau if best and best.best_k else None

    @property
    def sentence(self) -> str:
        """The suggestion and its reason."""
        best = next((row for row in self.taus if row.tau == self.suggested), None)
        if best is None:
            return self._why_none()
        has_crumbs = best.components > best.groups
        sizeable = f", {best.groups:,} of them with five nodes or more" if has_crumbs else ""
        words = (
            f"τ = {best.tau} separates best: the ({best.best_k},{best.tau})-truss has "
            f"{max(best.components, best.groups):,} components{sizeable}. "
            f"Those that split off hold {best.separation:.0%} of all nodes."
        )
        if best.purity:
            words += (
                f" In that truss, {best.purity:.0%} of the nodes have their component's commonest "
                f"{self.attribute}, against {best.purity_unsplit:.0%} if it were unsplit."
            )
        # This is a reason against the other values. It takes nothing from a split that is there.
        others = (row for row in self.taus if row is not best and row.tau > 1)
        if hollow := [row.tau for row in others if row.one_ball > 0.5]:
            words += f" At τ = {_listed(hollow)}, hubs alone explain most truss numbers."
        return words

    def _why_none(self) -> str:
        every = _listed(row.tau for row in self.taus)
        if splitting := [row for row in self.taus if row.separation]:
            most = max(math.ceil(100 * row.separation) for row in splitting)
            taus = _listed(row.tau for row in splitting)
            return f"Only small components split off, at τ = {taus}. They hold {most}% of the nodes at most."
        if (parts := max((row.parts for row in self.taus), default=0)) > 1:
            return (
                f"The graph comes in {parts:,} parts of five nodes or more. "
                f"At τ = {every}, none splits into two such components."
            )
        return f"No level separates two components of five nodes or more at τ = {every}."

    def to_dict(self) -> dict[str, Any]:
        """The comparison as plain data for JSON.

        Returns
        -------
        dict
            ``suggested``, ``sentence``, and in ``taus`` the fields of each `TauSummary`.

        Examples
        --------
        >>> import hotruss
        >>> hotruss.compare_taus(hotruss.datasets.load("lesmis"), [1]).to_dict()["taus"][0]["k_max"]
        10
        """
        rows = [asdict(row) | {"top_center": list(row.top_center)} for row in self.taus]
        return {"suggested": self.suggested, "sentence": self.sentence, "taus": rows}


def compare_taus(
    graph: Graph,
    taus: Iterable[int] = (1, 2, 3),
    *,
    attribute: str | None = None,
    numbers: Mapping[int, Any] | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Sum up the trusses at each τ, and suggest the τ that separates best, as a rule of thumb.

    Parameters
    ----------
    graph : Graph
        The graph.
    taus : iterable of int, default (1, 2, 3)
        The values of τ to compare.
    attribute : str, optional
        An attribute of the nodes, as a category to hold the components against.
    numbers : mapping of int to array, optional
        What `truss_numbers` gave for some values of τ, to save computing that again.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    Comparison

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, there is no τ or one is not a whole number of at least 1, the nodes lack
        the attribute, or some numbers do not fit the graph.

    Examples
    --------
    >>> import hotruss
    >>> comparison = hotruss.compare_taus(hotruss.datasets.load("lesmis"))
    >>> comparison.suggested, comparison.taus[1].top_center
    (1, ('Valjean',))
    """
    chosen = sorted({whole_number("τ", tau) for tau in (taus if np.iterable(taus) else [taus])})
    if not chosen:
        raise HotrussError("No τ was given. Name at least one, as in (1, 2, 3).")
    if attribute is not None and attribute not in graph.node_attributes:
        known = ", ".join(graph.node_attributes)
        remedy = f"Choose one of {known}." if known else "They have none."
        raise HotrussError(f"The nodes have no attribute {attribute!r}. {remedy}")

    def step(index: int) -> Progress | None:
        return progress and (lambda fraction: progress((index + fraction) / (2 * len(chosen))))

    rows = []
    for place, tau in enumerate(chosen):
        truss = (numbers or {}).get(tau)
        truss = truss_numbers(graph, tau, progress=step(2 * place)) if truss is None else truss
        truss = checked_numbers(truss, graph.n_edges, "edge")
        bounds = lower_bounds(graph, tau, progress=step(2 * place + 1))
        rows.append(_summary(graph, tau, truss, bounds, attribute))
    return Comparison(tuple(rows), attribute)


def _summary(graph: Graph, tau: int, numbers: Array, bounds: Array, attribute: str | None) -> TauSummary:
    tree, k_max = truss_hierarchy(graph, tau, numbers=numbers), int(numbers.max(initial=0))
    top = tree.at(k_max)
    n, m = int(tree.n_nodes[top].sum()), int(tree.n_edges[top].sum())
    separation, best_k, groups = tree.separation()
    purity, unsplit = (None, None)
    if attribute is not None and best_k:
        purity, unsplit = tree.purity(best_k, graph.node_attributes[attribute])
    return TauSummary(
        tau=tau,
        k_max=k_max,
        levels=len(np.unique(tree.k)),
        top_nodes=n,
        top_edges=m,
        top_pieces=len(top),
        top_share=n / max(graph.n_nodes, 1),
        top_density=2 * m / max(n * (n - 1), 1),
        top_center=tuple(plain_labels(graph.labels[tree.center(top[0])]).tolist()) if len(top) == 1 else (),
        one_ball=int(np.count_nonzero(numbers == bounds)) / max(graph.n_edges, 1),
        separation=separation,
        best_k=best_k,
        groups=groups,
        purity=purity,
        purity_unsplit=unsplit,
        components=len(tree.at(best_k)) if best_k else 0,
        parts=int(np.count_nonzero(tree.n_nodes[tree.parent < 0] >= FEWEST_IN_GROUP)),
    )


def _listed(taus: Iterable[int]) -> str:
    *others, last = [*map(str, taus)] or ["none"]
    return f"{', '.join(others)} or {last}" if others else last
