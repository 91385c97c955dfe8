"""The columns of an edge table beside its ends, gathered a batch at a time and typed as wholes."""

import ast
import re
from collections.abc import Sequence
from itertools import chain, islice, zip_longest
from typing import Any

import numpy as np

from ..._graph_arrays import objects, value_column
from ..._types import Array
from ..context import Context, listed
from ..values import MISSING, is_number, typed_values
from .cells import are_plain, coded_cells, decoded, joined, sliced
from .grid import BLANKS, GAP, MOST_COLUMNS, is_mostly_empty
from .header import Table
from .integers import floats
from .layout import Layout

#: The name of a weight that the file does not name.
WEIGHT = "weight"
_GAPS = [b"", b"NA", GAP.encode()]
_PROBED = 20_000
_NUMPY_SCALAR = re.compile(r"np\.\w+\(([^()]*)\)")


class Attributes:
    def __init__(self, table: Table, layout: Layout, context: Context) -> None:
        self._table, self._context = table, context
        self._weight = layout.weight
        self._rows = self._cells = 0
        self._parts: dict[int, list[Array]] = {place: [] for place in attribute_places(table, layout)}
        if table.width > MOST_COLUMNS:
            context.note(f"Only the first {MOST_COLUMNS} columns were kept.")

    @property
    def places(self) -> list[int]:
        return list(self._parts)

    def add_arrays(self, columns: Sequence[Array], rows: int) -> None:
        for parts, values in zip(self._parts.values(), columns, strict=False):
            parts.append(values)
        self._rows += rows
        self._cells += rows * len(columns)

    def add_rows(self, rows: list[list[str]]) -> None:
        if not rows or not self._parts:
            return
        self._rows += len(rows)
        self._cells += sum(map(len, rows))
        if is_mostly_empty(self._rows * len(self._parts), self._cells):
            titles = listed(map(self._table.title, self._parts), 5)
            self._context.note(f"Columns that nearly no row reaches were ignored: {titles}.")
            self._parts = {}
            return
        columns = list(islice(zip_longest(*rows, fillvalue=""), max(self._parts) + 1))
        for place, parts in self._parts.items():
            parts.append(_packed(columns[place]) if place < len(columns) else np.zeros(len(rows), "S1"))

    def finish(self) -> tuple[dict[str, Array], str]:
        """The columns that hold anything, and the name of the weight among them."""
        table, found, weight = self._table, dict[str, Array](), ""
        for place, parts in self._parts.items():
            values = self._typed(place, parts) if parts else None
            named = table.names and place < len(table.names) and table.names[place]
            title = WEIGHT if place == self._weight and not named else table.title(place)
            title = title if title not in found else f"{title} ({place + 1})"
            if values is not None and not named and (spread := _spread(values)) is not None:
                found |= spread
            elif values is not None:
                found[title] = values
            weight = title if place == self._weight else weight
        return found, weight

    def _typed(self, place: int, parts: list[Array]) -> Array | None:
        grid = self._table.grid
        is_text = place in grid.text_columns
        if not is_text and (values := _all_numbers(parts)) is not None:
            return None if np.isnan(values).all() else values
        if self._is_distinct_text(parts):
            each = chain.from_iterable(map(self._texts, sliced(parts)))
            return np.fromiter(each, object, sum(map(len, parts)))
        texts: list[str | None] = []
        codes = []
        for part in joined(parts):
            own_codes, own_texts = self._coded(part)
            codes.append(own_codes + len(texts))
            texts += own_texts
        if not any(texts):
            return None
        if is_text or any(map(_is_only_text, texts[:100])):
            return objects(texts)[np.concatenate(codes)]
        return value_column(typed_values(texts))[np.concatenate(codes)]

    def _coded(self, part: Array) -> tuple[Array, list[str | None]]:
        """A code for each cell, and the text of each code, or None for a gap."""
        grid = self._table.grid
        if part.dtype.kind != "S":
            known: dict[Any, int] = {}
            codes = np.array([known.setdefault(cell, len(known)) for cell in part.tolist()], np.int32)
            return codes, [
                grid.value(cell.decode() if isinstance(cell, bytes) else str(cell)) for cell in known
            ]
        if _hardly_repeats(part):
            return np.arange(len(part), dtype=np.int32), self._texts(part)
        codes, distinct = coded_cells(part)
        return codes, self._texts(distinct)

    def _is_distinct_text(self, parts: list[Array]) -> bool:
        """Whether the column is surely text, of which so little repeats that coding it would not pay."""
        if any(part.dtype.kind != "S" for part in parts):
            return False
        first = next(joined(parts, _PROBED))
        return _hardly_repeats(first) and any(map(_is_only_text, self._texts(first[:100])))

    def _texts(self, cells: Array) -> list[str | None]:
        texts: list[Any] = decoded(cells)
        for place in np.flatnonzero(~are_plain(cells)).tolist():
            texts[place] = self._table.grid.value(texts[place])
        return texts


def _hardly_repeats(cells: Array) -> bool:
    """As the times of a log do."""
    return cells.itemsize > 8 and 2 * len(coded_cells(cells[:_PROBED])[1]) > _PROBED


def _is_only_text(text: str | None) -> bool:
    """Whether this one value shows that ``typed_values`` would leave its whole column as it is."""
    if text is None or text.lower() in MISSING or is_number(text):
        return False
    return typed_values([text]) == [text]


def attribute_places(table: Table, layout: Layout) -> list[int]:
    """All columns but the ends, their labels, and the row numbers that pandas and R put first."""
    used = {layout.source, layout.target, *(layout.labels or ())}
    if table.names and not table.names[0]:
        used.add(0)
    places = {place for place in range(min(table.width, MOST_COLUMNS)) if place not in used}
    return sorted(places if layout.weight is None else places | {layout.weight})


def _packed(cells: Sequence[str]) -> Array:
    """Short cells as bytes. Of the others, equal ones share their memory."""
    text = "".join(cells)
    if text.isascii() and max(map(len, cells)) <= 32:
        return np.array(cells, "S")
    shared: dict[str, str] = {}
    return objects(map(shared.setdefault, cells, cells))


def _all_numbers(parts: list[Array]) -> Array | None:
    numbers = []
    for part in parts:
        if (values := _numbers(part)) is None:
            return None
        numbers.append(values)
    return np.concatenate(numbers)


def _numbers(part: Array) -> Array | None:
    """What ``typed_values`` makes of plain numbers and gaps, all at once. None for other cells."""
    if part.dtype.kind != "S":
        return part if part.dtype.kind in "iufb" else None
    gaps = np.isin(part, _GAPS)
    filled = part[~gaps]
    others = filled.tobytes().translate(None, b"0123456789-\0")
    unsigned = np.strings.lstrip(filled, b"-")
    padded = np.strings.startswith(unsigned, b"0") & ~np.strings.startswith(unsigned, b"0.")
    long = np.strings.isdigit(unsigned) & (np.strings.str_len(unsigned) > 15)
    if (
        others.strip(b".eE+")
        or np.any(long | (padded & (filled != b"0")))
        or (values := floats(filled)) is None
    ):
        return None
    if not gaps.any():
        return values if others else values.astype(np.int64)
    whole = np.full(len(part), np.nan)
    whole[~gaps] = values
    return whole


def _spread(cells: Array) -> dict[str, Array] | None:
    """The attributes in a column of the dictionaries that networkx writes."""
    records: dict[str | None, dict[Any, Any]] = {None: {}}
    for cell in dict.fromkeys(cells if cells.dtype == object else [""]):
        if cell is not None:
            if not isinstance(cell, str) or not cell.startswith("{") or len(cell) > 10_000:
                return None
            try:
                records[cell] = dict(ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", cell.strip(BLANKS))).items())
            except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
                return None
    keys = dict.fromkeys(key for record in records.values() for key in record)
    if is_mostly_empty(len(keys) * len(cells), sum(len(records[cell]) for cell in cells)):
        return None
    return {str(key): value_column([_plain(records[cell].get(key)) for cell in cells]) for key in keys}


def _plain(value: Any) -> Any:
    return value if value is None or isinstance(value, int | float) else str(value)
