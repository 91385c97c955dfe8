"""Edges as Python lists them: pairs of any names, perhaps with a weight or a dictionary of attributes."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any

import numpy as np

from ..._errors import HotrussError
from ..._graph_parts.arrays import is_missing, label_column, number_integers, objects
from ..._io.context import Context
from ..._io.draft import Draft
from ..._io.names import typed_names
from ..._types import Array

_SHAPE_REMEDY = "Give (source, target) for each edge, with a weight or a dictionary after them if you like."


def number_ends(ends: Array, nodes: Any) -> tuple[Array, Array]:
    """Name the nodes of alternating ends: ``nodes`` first, then integers ascending or others as they come."""
    ends = whole_if_possible(_without_gaps(ends))
    if ends.dtype.kind not in "iu" or ends.dtype == np.uint64:
        ends = label_column(ends)
    if ends.dtype != object:
        labels, indices = number_integers(ends)
    else:
        labels, indices = _number_objects(ends)
    if nodes is not None:
        given = label_column(nodes)
        labels, places = _number_objects(objects(chain(given.tolist(), labels.tolist())))
        indices = places[len(given) :][indices]
    return labels, indices.reshape(-1, 2)


def whole_if_possible(ends: Array) -> Array:
    """numpy.loadtxt, and pandas after a gap, make floats of integer ids."""
    whole = ends.dtype.kind == "f" and np.all(np.abs(ends) < 2**53) and np.all(ends == np.floor(ends))
    return ends.astype(np.int64) if whole else ends


def split_rows(rows: Any) -> tuple[Array, Array | None, dict[str, Any]]:
    """The ends in turn, the third items of triples, and the attributes in the rows' dictionaries."""
    if hasattr(rows, "is_directed") or hasattr(rows, "tocsr"):
        raise HotrussError(
            "That is not a list of edges. Use Graph.from_networkx, Graph.from_igraph or Graph.from_scipy."
        )
    if hasattr(rows, "__array__"):
        if np.ma.is_masked(rows):
            raise HotrussError(
                "Some cells are masked. Drop their rows, or for a matrix use Graph.from_scipy."
            )
        array = np.asarray(rows)
        if array.ndim == 2 and array.shape[1] == 2:
            return array.ravel(), None, {}
        if array.ndim == 2 and array.shape[1] == 3 and array.dtype.kind in "iuf":
            return array[:, :2].ravel(), array[:, 2], {}
        if array.size and array.shape[1:] != (3,) and (array.ndim != 1 or array.dtype != object):
            raise HotrussError(
                f"The edges have shape {array.shape}, not (m, 2) or (m, 3). {_SHAPE_REMEDY} "
                "For an adjacency matrix, use Graph.from_scipy."
            )
        rows = array.tolist()
    if isinstance(rows, str | bytes) or not hasattr(rows, "__iter__"):
        raise HotrussError(
            f"{rows!r:.60} is not a list of edges. {_SHAPE_REMEDY} For a file, use read_graph."
        )
    ends: list[Any] = []
    thirds: dict[int, Any] = {}
    records: dict[int, Mapping[Any, Any]] = {}
    for row, items in enumerate(rows):
        size = 0 if isinstance(items, str | bytes | Mapping) or not hasattr(items, "__len__") else len(items)
        if size in (3, 4) and not isinstance(items, set | frozenset):
            u, v, *rest = items
            if isinstance(rest[-1], Mapping):  # a multigraph puts its key before it
                records[row], items, size = rest[-1], (u, v), 2
            elif size == 3:
                thirds[row], items, size = rest[0], (u, v), 2
        if size != 2:
            raise HotrussError(
                f"Edge {row} is {items!r:.60}, not a pair. {_SHAPE_REMEDY} "
                "For an adjacency matrix, use Graph.from_scipy."
            )
        ends.extend(items)
    count = range(len(ends) // 2)
    attributes = by_key([records.get(row, {}) for row in count]) if records else {}
    has_thirds = any(third is not None for third in thirds.values())
    return objects(ends), objects(map(thirds.get, count)) if has_thirds else None, attributes


def by_key(records: list[Mapping[Any, Any]]) -> dict[str, list[Any]]:
    keys = dict.fromkeys(chain.from_iterable(records))
    return {str(key): [record.get(key) for record in records] for key in keys}


def _lookalikes(labels: Iterable[Any]) -> list[Any]:
    """The names, such as 1, whose text, such as "1", names another node."""
    if isinstance(labels, np.ndarray) and labels.dtype != object:
        return []
    texts = {label for label in labels if isinstance(label, str)}
    return [label for label in labels if not isinstance(label, str) and str(label) in texts] if texts else []


def lookalike_note(labels: Iterable[Any]) -> str:
    for label in _lookalikes(labels):
        return f"{label} and '{label}' are different nodes. If they are one, give all names the same type."
    return ""


def merge_lookalikes(draft: Draft, context: Context) -> None:
    """In a table, as in a file, a name is what it reads as, whatever type its column was given."""
    if lookalikes := _lookalikes(draft.ids):
        draft.ids, places = _number_objects(objects(typed_names(list(map(str, draft.ids))).tolist()))
        draft.pairs = places[draft.pairs]
        context.note(
            f"Names of different types, such as {lookalikes[0]} and '{lookalikes[0]}', are one node."
        )


def _without_gaps(ends: Array) -> Array:
    if ends.dtype == object and not set(map(type, ends)) <= {int, str}:
        gaps = np.flatnonzero([is_missing(end) for end in ends])
    elif ends.dtype.kind in "fmM":
        gaps = np.flatnonzero(np.isnan(ends))
    else:
        return ends
    if len(gaps):
        raise HotrussError(
            f"Edge {gaps[0] // 2} has a missing end ({ends[gaps[0]]}). "
            "Drop or fill the rows with missing values."
        )
    return ends


def _number_objects(ends: Array) -> tuple[Array, Array]:
    try:
        index = {end: place for place, end in enumerate(dict.fromkeys(ends))}
    except TypeError as error:
        raise HotrussError(f"A node has a name of {error}. Name nodes by text, numbers or tuples.") from None
    return label_column(index), np.fromiter(map(index.__getitem__, ends), np.int32, len(ends))
