"""Building a draft from nodes and edges that are declared one by one, with ids and attributes."""

from __future__ import annotations

from array import array
from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from ..._common.words import counted
from ..._errors import ReadError
from ..._graph_parts.arrays import objects
from ..._types import Array
from ..columns import label_names, likely_weight, weight_name
from ..context import Context, listed, quoted
from ..draft import Draft
from ..names import normalized
from ..values import to_number, typed_values


class Attributes:
    """Collects named values of nodes or of edges, any of which may lack any name."""

    def __init__(self, item: str, context: Context) -> None:
        self.defaults: dict[str, Any] = {}
        self._item, self._context = item, context
        self._given: dict[str, tuple[array[int], list[Any]]] = {}

    def add(self, row: int, values: Mapping[str, Any]) -> None:
        for key, value in values.items():
            if value is not None:
                rows, column = self._given.get(key) or self._given.setdefault(key, (array("i"), []))
                rows.append(row)
                column.append(value)

    def columns(self, rows: Array) -> dict[str, list[Any]]:
        """Each name's values for ``rows``, which hold all that were added. A row's first value counts."""
        keys, count = list(self._given | self.defaults), len(rows)
        if not keys:
            return {}
        if 50 * sum(len(values) for _, values in self._given.values()) + 10**7 < count * len(keys):
            keys = label_names(keys) if self._item == "node" else [key for key in [weight_name(keys)] if key]
            kept = f", but for {listed(keys)}" if keys else ""
            self._context.note(f"The {self._item} attributes are nearly all empty and were ignored{kept}.")
        columns, order = {}, np.argsort(rows, kind="stable")
        ordered = rows[order]
        for key in keys:
            column = np.repeat(objects([self.defaults.get(key)]), count)
            if key in self._given:
                given, first = np.unique(self._given[key][0], return_index=True)
                column[order[np.searchsorted(ordered, given)]] = objects(self._given[key][1])[first]
            columns[key] = column.tolist()
        return columns


def with_types(columns: Mapping[str, list[Any]], texts: Container[str] = ()) -> dict[str, Any]:
    """For formats that write every value as text. Names stay text, as do the columns in ``texts``."""
    names = label_names(columns)
    return {
        key: cells if key in texts or key in names else typed_values(cells) for key, cells in columns.items()
    }


class Records:
    """Collects nodes and edges in any order."""

    def __init__(self, context: Context) -> None:
        self.directed = False
        self.on_nodes, self.on_edges = Attributes("node", context), Attributes("edge", context)
        self._context = context
        self._places: dict[str, int] = {}
        self._declared: dict[int, None] = {}
        self._repeated: list[str] = []
        self._positions: dict[int, tuple[float, float]] = {}
        self._ends = array("i")

    def _place(self, id: str) -> int:
        place = self._places.get(id)
        if place is None:
            place = self._places[id] = len(self._places)
            self._context.check_nodes(place + 1)
        return place

    def node(self, id: str, attributes: Mapping[str, Any], position: Mapping[str, Any] | None = None) -> None:
        """``position`` is anything that may hold x and y, as numbers or text."""
        place = self._place(normalized(id))
        if place in self._declared:
            self._repeated.append(id)
        self._declared[place] = None
        self.on_nodes.add(place, attributes)
        if position and "x" in position and "y" in position:
            self._positions.setdefault(place, (to_number(position["x"]), to_number(position["y"])))

    def edge(self, source: str, target: str, attributes: Mapping[str, Any]) -> None:
        edge = len(self._ends) // 2
        self._context.check_edges(edge + 1)
        self._ends.extend((self._place(normalized(source)), self._place(normalized(target))))
        if attributes:
            self.on_edges.add(edge, attributes)

    def draft(self, format: str) -> Draft:
        context, ids = self._context, list(self._places)
        undeclared = [place for place in range(len(ids)) if place not in self._declared]
        if undeclared and self._declared:
            names = listed((ids[place] for place in undeclared), 3)
            context.note(f"Added {counted(len(undeclared), 'node')} that only edges mention: {names}.")
        if self._repeated:
            context.note(
                f"Nodes declared more than once under one id were merged: {listed(self._repeated, 3)}."
            )
        order = [*self._declared, *undeclared]
        rows, n_edges = np.argsort(order).astype(np.int32), len(self._ends) // 2
        draft = Draft(
            format=format,
            ids=objects(ids[place] for place in order),
            pairs=rows[np.asarray(self._ends)].reshape(-1, 2),
            attributes=self.on_nodes.columns(np.array(order)),
            edge_attributes=self.on_edges.columns(np.arange(n_edges)),
            directed=self.directed,
        )
        if self._positions:
            draft.positions = np.full((len(ids), 2), np.nan)
            draft.positions[rows[list(self._positions)]] = list(self._positions.values())
        choose_weight(draft, context)
        return draft


def choose_weight(draft: Draft, context: Context) -> None:
    keys, chosen = list(draft.edge_attributes), context.options.weight
    context.found["edge_attributes"] = tuple(keys)
    if chosen is None:
        key = likely_weight(keys, context)
    elif (key := next((key for key in keys if key.casefold() == str(chosen).casefold()), None)) is None:
        choice = f"Choose the weight among {listed(keys)}." if keys else "Leave the weight out."
        raise ReadError(f"Its edges have no attribute {quoted(chosen)}. {choice}")
    draft.weight_name = key or ""
    if key and context.options.min_weight is not None:
        values = draft.edge_attributes[key]
        draft.weights = np.array([1.0 if value is None else to_number(value) for value in values])
        if missing := values.count(None):
            context.note(f"Took the weight as 1 for {counted(missing, 'edge')} without one.")
