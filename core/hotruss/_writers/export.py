"""The part of a graph that is to be written, with its values."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._errors import HotrussError
from .._graph_parts.arrays import is_missing, objects, value_column
from .._graph_parts.checks import chosen_part
from .._io.columns import label_names
from .._io.names import distinct_names
from .._types import Array

Table = dict[str, Array]

_ROWS_AT_ONCE = 1024  # joining a batch holds the GIL, and so keeps a server's other requests waiting


@dataclass(frozen=True, kw_only=True)
class Export:
    name: str
    #: τ and h, where they were given.
    hops: dict[str, int]
    #: int64, or text that is distinct even where the graph has both 1 and "1".
    labels: Array
    edges: Array
    node_values: Table
    edge_values: Table
    #: For the formats that have a place for them. Gaps are NaN and None.
    positions: Array | None = None
    node_colors: Array | None = None
    edge_colors: Array | None = None

    def part(self, node_mask: Any, edge_mask: Any) -> Export:
        if node_mask is None and edge_mask is None:
            return self
        masks = _mask(node_mask, len(self.labels), "node"), _mask(edge_mask, len(self.edges), "edge")
        nodes, edges = chosen_part(self.edges, len(self.labels), *masks)
        return replace(
            self,
            labels=self.labels[nodes],
            edges=(np.cumsum(nodes) - 1)[self.edges[edges]],
            node_values={key: values[nodes] for key, values in self.node_values.items()},
            edge_values={key: values[edges] for key, values in self.edge_values.items()},
            positions=None if self.positions is None else self.positions[nodes],
            node_colors=None if self.node_colors is None else self.node_colors[nodes],
            edge_colors=None if self.edge_colors is None else self.edge_colors[edges],
        )

    def node_table(self) -> Table:
        """A label is added where another value, such as "name", would else be taken for it."""
        label = {"label": self.labels} if label_names(self.node_values) else {}
        return {"id": self.labels, **label, **self.node_values}

    def edge_table(self, *, lone_nodes: bool) -> Table:
        """One row an edge; with ``lone_nodes``, also one row without a target for each node that has none."""
        table = {"source": self.labels[self.edges[:, 0]], "target": self.labels[self.edges[:, 1]]}
        table |= self.edge_values
        lone = self.labels[np.bincount(self.edges.ravel(), minlength=len(self.labels)) == 0]
        if not lone_nodes or not len(lone):
            return table
        gaps = np.full(len(lone), None)
        return {
            key: np.concatenate([values, lone if key == "source" else gaps]) for key, values in table.items()
        }


def printed_labels(labels: Array) -> Array:
    if labels.dtype != object:
        return labels
    return objects(distinct_names([str(label) for label in labels], range(len(labels))))


def checked_colors(colors: Any, length: int, item: str) -> Array | None:
    if colors is None:
        return None
    values = columns_of({"colors": colors}, length, item)["colors"].astype(object)
    for color in set(map(_scalar, values)) - {None}:
        if not re.fullmatch("#[0-9a-fA-F]{6}", str(color)):
            raise HotrussError(f"The colour {color!r:.40} is not known. Give '#rrggbb', or None.")
    return values


def columns_of(columns: Mapping[str, Any], length: int | None, item: str) -> Table:
    table = {str(key): value_column(values) for key, values in columns.items()}
    for key, values in table.items():
        length = values.size if length is None else length
        if values.shape != (length,):
            raise HotrussError(
                f"The values of {key!r} have shape {values.shape}, not ({length},). Give one for each {item}."
            )
    return table


def slices(columns: Sequence[Array]) -> Iterator[list[list[Any]]]:
    """The columns as lists of plain values with None for gaps, a bounded number of rows at a time."""
    for start in range(0, len(columns[0]) if columns else 0, _ROWS_AT_ONCE):
        yield [_plain(column[start : start + _ROWS_AT_ONCE]) for column in columns]


def rows(columns: Sequence[Array]) -> Iterator[tuple[Any, ...]]:
    for part in slices(columns):
        yield from zip(*part, strict=True)


def _plain(column: Array) -> list[Any]:
    if column.dtype.kind in "iub":
        return column.tolist()
    if column.dtype == np.float64:
        return np.where(np.isnan(column), objects([None]), column).tolist()
    return [value if value is None or type(value) is str else _scalar(value) for value in column]


def _scalar(value: Any) -> Any:
    if is_missing(value):
        return None
    if isinstance(value, np.floating):
        return float(str(value))  # a float32 0.1 is written as 0.1
    if isinstance(value, np.integer | np.bool_):
        return value.item()
    return value if isinstance(value, int | float) else str(value)


def _mask(mask: Any, length: int, item: str) -> Array | None:
    if mask is None:
        return None
    chosen = np.array(mask)
    if chosen.shape != (length,) or (length and chosen.dtype != bool):
        raise HotrussError(f"The {item} mask is not {length} booleans. Give True or False for each {item}.")
    return chosen.astype(bool)


def renamed(table: Table, *reserved: str) -> Table:
    """Move values out of the way of the names that formats use for themselves."""
    moved: Table = {}
    for key, values in table.items():
        free = key
        while free.lower() in reserved or free in moved or (free != key and free in table):
            free += "_value"
        moved[free] = values
    return moved
