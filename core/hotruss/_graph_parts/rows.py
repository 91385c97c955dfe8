"""The rows that stated a graph's edges, of which an edge may have many."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from operator import itemgetter
from types import MappingProxyType
from typing import Any

import numpy as np

from .._threads import MANY_ROWS, mapped
from .._types import Array
from .arrays import as_pairs, as_words, chosen_pairs, repeated
from .texts import PackedColumn

MULTIPLICITY, WEIGHT_SUM, MUTUAL = "multiplicity", "weight_sum", "mutual"


class EdgeRows:
    """Every row that stated an edge, in the order given. Self-loops are not among them.

    A graph makes its own, as ``Graph.rows``. Without repeats the rows are the edges, and take no memory.

    Examples
    --------
    >>> from hotruss import Graph
    >>> rows = Graph.from_edges([("a", "b", 5), ("b", "c", 1), ("b", "a", 2)]).rows
    >>> rows.pairs.tolist(), rows.edge.tolist(), rows.attributes["weight"].tolist()
    ([[0, 1], [1, 2], [1, 0]], [0, 1, 0], [5, 1, 2])
    """

    def __init__(
        self,
        edges: Array,
        attributes: Mapping[str, Array | PackedColumn],
        repeats: Array | None = None,
        is_first: Array | None = None,
    ) -> None:
        # Only the pairs of the later rows are held. Which edge each repeats is found when someone asks.
        self._edges = edges
        self._columns = dict(attributes)
        self._repeats = edges[:0] if repeats is None else repeats
        self._is_first = is_first
        for array in (self._repeats, is_first, *attributes.values()):
            if isinstance(array, np.ndarray):
                _frozen(array)

    def __len__(self) -> int:
        return len(self._edges) + len(self._repeats)

    @property
    def attributes(self) -> Mapping[str, Array]:
        """Arrays with a value for each row, under the names of ``Graph.edge_attributes``."""
        return MappingProxyType(_unpacked(self._columns))

    @property
    def is_first(self) -> Array:
        """A mask of the rows that are their edge's first."""
        return np.ones(len(self), bool) if self._is_first is None else self._is_first

    @property
    def pairs(self) -> Array:
        """An (r, 2) int32 array of indices into the labels, each row in its own direction."""
        if self._is_first is None:
            return self._edges
        return as_pairs(self._merged(as_words(self._edges), as_words(self._repeats)))

    @cached_property
    def edge(self) -> Array:
        """For each row, the index of its edge in ``Graph.edges``."""
        own = np.arange(len(self._edges), dtype=np.int32)
        if self._is_first is None:
            return _frozen(own)
        repeated = _places(_keys(self._repeats), _keys(self._edges))
        return _frozen(self._merged(own, repeated))

    def _merged(self, of_first: Array, of_repeats: Array) -> Array:
        merged = np.empty(len(self), of_first.dtype)
        merged[self.is_first] = of_first
        merged[~self.is_first] = of_repeats
        return merged

    def __reduce__(self) -> tuple[Any, ...]:
        return EdgeRows, (self._edges, _unpacked(self._columns), self._repeats, self._is_first)

    def __repr__(self) -> str:
        return f"<EdgeRows: {len(self):,} for {len(self._edges):,} edges>"


def simple_edges(
    pairs: Array, attributes: Mapping[str, Array | PackedColumn]
) -> tuple[Array, dict[str, Array], EdgeRows]:
    """The distinct edges of int32 ``pairs``, the attributes of their first rows, and all rows but loops."""
    is_row = pairs[:, 0] != pairs[:, 1]
    is_first = is_row & ~repeated(pairs)
    edges = chosen_pairs(pairs, is_first)
    of_edges = _unpacked(_chosen(attributes, is_first))
    if len(edges) == np.count_nonzero(is_row):
        return edges, of_edges, EdgeRows(edges, of_edges)
    repeats = chosen_pairs(pairs, is_row ^ is_first)
    return edges, of_edges, EdgeRows(edges, _chosen(attributes, is_row), repeats, is_first[is_row])


def _chosen(columns: Mapping[str, Array | PackedColumn], mask: Array) -> dict[str, Array | PackedColumn]:
    if mask.all():
        return dict(columns)
    chosen = mapped(itemgetter(mask), columns.values(), threaded=len(mask) >= MANY_ROWS)
    return dict(zip(columns, chosen, strict=True))


def _unpacked(columns: Mapping[str, Array | PackedColumn]) -> dict[str, Array]:
    return {name: np.asanyarray(values) for name, values in columns.items()}


def _keys(pairs: Array) -> Array:
    """Numbers that are equal where the pairs are, in either direction."""
    u, v = pairs.T
    return np.minimum(u, v).astype(np.int64) << 32 | np.maximum(u, v)


def _places(wanted: Array, keys: Array) -> Array:
    """Where each of ``wanted`` stands among the distinct ``keys``."""
    if len(wanted) + len(keys) < MANY_ROWS:  # a hash table would save less time than pandas takes to load
        order = np.argsort(keys)
        return order[np.searchsorted(keys[order], wanted)]
    import pandas as pd

    return pd.Index(keys).get_indexer(wanted)


def _frozen(array: Array) -> Array:
    array.flags.writeable = False
    return array


def weight_among(attributes: Mapping[str, Array], found: str) -> str:
    """The name of the weight, if it is numbers: the one that a reader found, or else one called so."""
    names = [found] if found in attributes else [name for name in attributes if name.lower() == "weight"]
    return next((name for name in names if attributes[name].dtype.kind in "iuf"), "")


def total_names(attributes: Mapping[str, Array], weight: str, directed: bool | None) -> dict[str, str]:
    """The name of each total that a graph has. The graph's own attributes keep theirs."""
    applies = {MULTIPLICITY: True, WEIGHT_SUM: bool(weight), MUTUAL: directed is not False}
    names = {}
    for total in filter(applies.get, applies):
        name, copy = total, 1
        while name in attributes:
            copy += 1
            name = f"{total}_{copy}"
        names[total] = name
    return names


def edge_total(total: str, rows: EdgeRows, weight: str, passing: Array | slice = slice(None)) -> Array:
    """For each edge, one total over its rows that are ``passing``."""
    edge, n_edges = rows.edge[passing], len(rows._edges)
    if total == MULTIPLICITY:
        return _frozen(np.bincount(edge, minlength=n_edges))
    if total == WEIGHT_SUM:
        return _frozen(_sums(edge, rows._columns[weight][passing], n_edges))
    u, v = rows.pairs.T
    ascends = (u < v)[passing]
    ways = [np.bincount(edge[way], minlength=n_edges) > 0 for way in (ascends, ~ascends)]
    return _frozen(ways[0] & ways[1])


def _sums(edge: Array, weights: Array, n_edges: int) -> Array:
    """Gaps are passed over, and an edge that has only gaps gets one. Whole numbers stay exact."""
    present = ~np.isnan(weights) if weights.dtype.kind == "f" else slice(None)
    sums = np.bincount(edge[present], weights[present].astype(np.float64), n_edges).astype(np.float64)
    if weights.dtype.kind == "f":
        sums[np.bincount(edge[present], minlength=n_edges) == 0] = np.nan
    elif np.abs(sums).max(initial=0) < 2**62:
        sums = np.zeros(n_edges, np.int64)
        np.add.at(sums, edge, weights.astype(np.int64, copy=False))
    return sums
