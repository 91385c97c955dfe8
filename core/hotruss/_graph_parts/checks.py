"""What a caller gives for a graph or a part of one, as checked arrays."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._common.words import counted
from .._errors import HotrussError
from .._types import Array
from .arrays import FreshColumns, is_missing, label_column, value_column
from .texts import PackedColumn


def checked_names(values: Any, kind: str) -> Array:
    if isinstance(values, str) or not hasattr(values, "__iter__") or getattr(values, "ndim", 1) != 1:
        raise HotrussError(f"The {kind}s are not a flat list. Give one name for each node.")
    labels = label_column(values)
    if labels.dtype != object:
        ordered = labels if np.all(labels[1:] > labels[:-1]) else np.sort(labels)
        distinct = bool(np.all(ordered[1:] != ordered[:-1]))
    elif set(map(type, labels)) != {str} and any(map(is_missing, labels)):
        raise HotrussError(f"A node's {kind} is missing (None or NaN). Give every node a name.")
    else:
        try:
            distinct = len(set(labels)) == len(labels)
        except TypeError as error:
            raise HotrussError(
                f"A node's {kind} is of {error}. Name nodes by text, numbers or tuples."
            ) from None
    if not distinct:
        label, count = Counter(labels.tolist()).most_common(1)[0]
        raise HotrussError(f"{count} nodes have the {kind} {label!r}. Give each node its own name.")
    return labels


def checked_pairs(edges: Any, n_nodes: int) -> Array:
    remedy = "Give an (m, 2) array of indices into the labels, or use Graph.from_edges for pairs of names."
    try:
        pairs = np.asarray(edges if hasattr(edges, "__array__") else list(edges))
    except (TypeError, ValueError):
        raise HotrussError(f"The edges are not all pairs. {remedy}") from None
    if pairs.size == 0:
        return np.empty((0, 2), np.int32)
    if pairs.ndim != 2 or pairs.shape[1] != 2 or pairs.dtype.kind not in "iu":
        raise HotrussError(f"The edges have shape {pairs.shape} and type {pairs.dtype}. {remedy}")
    for end in (int(pairs.min()), int(pairs.max())):
        if not 0 <= end < n_nodes:
            raise HotrussError(f"An edge ends at {end}, and there are {counted(n_nodes, 'label')}. {remedy}")
    return pairs.astype(np.int32, copy=False)


def checked_columns(columns: Mapping[str, Any] | None, count: int, item: str) -> dict[str, Array]:
    column = _fresh_column if isinstance(columns, FreshColumns) else value_column
    arrays = {str(key): column(values) for key, values in ({} if columns is None else columns).items()}
    for key, values in arrays.items():
        if values.shape != (count,):
            raise HotrussError(
                f"The attribute {key!r} has shape {values.shape}, for {counted(count, item)}. "
                f"Give one value for each {item}."
            )
    return arrays


def _fresh_column(values: Any) -> Any:
    """A view is copied all the same, since it would keep alive what it looks into."""
    is_ready = type(values) is np.ndarray and values.base is None and values.dtype.kind not in "UT"
    return values if is_ready or isinstance(values, PackedColumn) else value_column(values)


def checked_ids(values: Any, n_nodes: int) -> Array:
    ids = checked_names(values, "id")
    if len(ids) != n_nodes:
        raise HotrussError(f"There are {len(ids):,} ids for {counted(n_nodes, 'node')}. Give one for each.")
    return ids


def checked_positions(values: Any, n_nodes: int) -> Array:
    remedy = f"Give an array of shape ({n_nodes}, 2): x and y for each node."
    try:
        positions = np.array(values, np.float64)
    except (TypeError, ValueError):
        raise HotrussError(f"The positions are not all numbers. {remedy}") from None
    if positions.shape != (n_nodes, 2) and (n_nodes or positions.size):
        raise HotrussError(f"The positions have shape {positions.shape}. {remedy}")
    positions = positions.reshape(n_nodes, 2)
    positions[~np.isfinite(positions).all(axis=1)] = np.nan
    return positions


def chosen_part(pairs: Array, n_nodes: int, nodes: Any, edges: Any) -> tuple[Array, Array]:
    """The masks of the nodes and the edges that ``Graph.subgraph`` keeps."""
    kept_nodes, kept_edges = _mask(nodes, n_nodes, "node"), _mask(edges, len(pairs), "edge")
    if nodes is None and edges is not None:
        kept_nodes[:] = False
        kept_nodes[pairs[kept_edges]] = True
    return kept_nodes, kept_edges & kept_nodes[pairs].all(axis=1)


def chosen_rows(edge_of_row: Array, kept_edges: Array, rows: Any) -> Array:
    """The mask of the rows that are chosen and whose edges are kept."""
    return kept_edges[edge_of_row] & _mask(rows, len(edge_of_row), "row")


def _mask(choice: Any, count: int, item: str) -> Array:
    if choice is None:
        return np.ones(count, bool)
    is_iterable = hasattr(choice, "__iter__") and not hasattr(choice, "__array__")
    chosen = value_column(choice) if is_iterable else np.array(choice)
    if chosen.dtype == bool and chosen.shape == (count,):
        return chosen
    mask = np.zeros(count, bool)
    if chosen.ndim == 1 and chosen.dtype != bool and not len(chosen):
        return mask
    if chosen.ndim != 1 or chosen.dtype.kind not in "iu" or chosen.min() < 0 or chosen.max() >= count:
        raise HotrussError(
            f"The chosen {item}s are neither a mask of {count:,} booleans nor indices below {count:,}. "
            f"Give one of those{'; index_of finds a label' * (item == 'node')}."
        )
    mask[chosen] = True
    return mask
