"""Columns, and the page of rows that a request selects from them."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from hotruss import HotrussError

from .. import checks
from ..scenes.data.layers import Array
from ..scenes.staging.search import folded

MOST_ROWS = 500
COMPARISONS: dict[str, Callable[[Array, float, float], Array]] = {
    "equals": lambda values, low, _: values == low,
    "greaterThanOrEqual": lambda values, low, _: values >= low,
    "lessThanOrEqual": lambda values, low, _: values <= low,
    "inRange": lambda values, low, high: (values >= low) & (values <= high),
}
_ROW = checks.whole(0, 2**31 - 1)


@dataclass(frozen=True, eq=False)
class Column:
    """``kind`` tells the browser how to show a cell. Columns of numbers can be filtered.

    ``keys`` gives a number for every row to sort and filter by, NaN for a gap, and ``cells`` the values of
    some rows. A column without ``keys`` cannot be sorted, and one without ``cells`` shows its keys.
    """

    name: str
    title: str
    tip: str
    kind: str
    keys: Callable[[], Array] | None
    cells: Callable[[Array], list[Any]] | None = None

    @classmethod
    def of(cls, name: str, title: str, tip: str, values: Array, kind: str = "number") -> Column:
        """A column of any values: numbers as they are, and anything else as text."""
        if values.dtype.kind in "iuf":
            return cls(name, title, tip, kind, lambda: values)
        return cls(name, title, tip, "text", lambda: text_ranks(values), lambda rows: texts(values[rows]))

    @cached_property
    def values(self) -> Array:
        if self.keys is None:
            raise HotrussError(f"The column {self.title} cannot be sorted. Choose another.")
        return self.keys()

    def show(self, rows: Array) -> list[Any]:
        return (
            self.cells(rows) if self.cells else [_json_number(value) for value in self.values[rows].tolist()]
        )


@dataclass(frozen=True, kw_only=True)
class Request:
    """What a grid asks for. ``sort`` is a column's name, after a minus sign for a falling order."""

    start: int = 0
    count: int = 100
    sort: str = ""
    #: For some columns' names: a comparison and two bounds.
    filters: Mapping[str, tuple[str, float, float]] = field(default_factory=dict)
    #: A row whose place in the order is wanted.
    find: int | None = None

    @classmethod
    def parse(cls, query: Mapping[str, Any]) -> Request:
        try:
            given = json.loads(checks.text(5000)(query.get("ranges", "{}")))
            filters = {
                name: (checks.one_of(*COMPARISONS)(comparison), checks.number()(low), checks.number()(high))
                for name, (comparison, low, high) in given.items()
            }
        except (ValueError, TypeError, AttributeError, RecursionError):
            raise HotrussError("The filter is not understood. Clear it and set it again.") from None
        return cls(
            start=checks.named("start", _ROW, query.get("start", 0)),
            count=checks.named("count", checks.whole(0, MOST_ROWS), query.get("count", cls.count)),
            sort=checks.named("sort", checks.text(100), query.get("sort", "")),
            filters=filters,
            find=checks.named("find", checks.optional(_ROW), query.get("find")),
        )


class Table:
    """Rows are known by their index. Unless a request sorts them, they fall by ``importance``."""

    def __init__(self, columns: Sequence[Column], importance: Array) -> None:
        self.columns = {column.name: column for column in columns}
        self._default_order = np.argsort(-importance, kind="stable")
        self._latest_order = ("", self._default_order)

    def __len__(self) -> int:
        return len(self._default_order)

    def page(self, request: Request, keep: Array | None = None, first: Array | None = None) -> dict[str, Any]:
        """The requested rows among those in the mask ``keep``. If unsorted, those in ``first`` lead."""
        order = self._order(request.sort)
        for name, (comparison, low, high) in request.filters.items():
            passes = COMPARISONS[comparison](self._column(name).values, low, high)
            keep = passes if keep is None else keep & passes
        if keep is not None:
            order = order[keep[order]]
        if first is not None and not request.sort:
            order = np.concatenate([order[first[order]], order[~first[order]]])

        rows = order[request.start : request.start + request.count]
        cells = {"index": rows.tolist(), **{name: column.show(rows) for name, column in self.columns.items()}}
        places = order[:0] if request.find is None else np.flatnonzero(order == request.find)
        return {
            "columns": [
                {"name": c.name, "title": c.title, "tip": c.tip, "kind": c.kind, "sortable": bool(c.keys)}
                for c in self.columns.values()
            ],
            "rows": [dict(zip(cells, row, strict=True)) for row in zip(*cells.values(), strict=True)],
            "matches": len(order),
            "total": len(self),
            "found": int(places[0]) if len(places) else None,
        }

    def _order(self, sort: str) -> Array:
        """Ties keep the default order, and gaps come last in either direction."""
        latest, order = self._latest_order
        if sort == latest:
            return order
        order = self._default_order
        if sort:
            keys = self._column(sort.removeprefix("-")).values[order]
            falling = -keys if keys.dtype.kind == "f" else ~keys
            order = order[np.argsort(falling if sort.startswith("-") else keys, kind="stable")]
        self._latest_order = (sort, order)
        return order

    def _column(self, name: str) -> Column:
        if name not in self.columns:
            raise HotrussError(f"The table has no column {name!r}. Reload the page.")
        return self.columns[name]


def texts(values: Array) -> list[str | None]:
    return [None if value is None else str(value) for value in values.tolist()]


def text_ranks(values: Array) -> Array:
    """Each value's place in the order that people expect: whatever the case, and "n9" before "n10"."""
    if values.dtype.kind in "iu":
        return values
    shown = texts(values)
    pad = re.compile(r"[0-9]+").sub
    distinct = sorted(
        filter(None, dict.fromkeys(shown)), key=lambda text: pad(lambda run: run[0].zfill(20), folded(text))
    )
    rank: dict[str | None, int] = {text: place for place, text in enumerate(distinct)}
    return np.array([rank.get(text, math.nan) for text in shown])


def _json_number(value: float) -> float | str | None:
    """JSON has no NaN or infinity, and JavaScript rounds very large integers."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None if math.isnan(value) else str(value)
    return value if abs(value) < 2**53 else str(value)
