"""The columns of an edge table beside its ends, gathered a batch at a time and typed as wholes."""

import ast
import re
from collections.abc import Sequence
from itertools import chain, islice, zip_longest
from typing import Any

import numpy as np

from ..._graph_parts.arrays import objects, value_column
from ..._graph_parts.texts import BytesColumn, CodedColumn, PackedColumn, decoded
from ..._threads import MANY_ROWS, mapped
from ..._types import Array
from ..context import Context, listed
from ..values import MISSING, is_number, typed_values
from .cells import Codebook, are_plain, coded_cells, joined, sliced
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

    def finish(self) -> tuple[dict[str, Any], str]:
        """The columns that hold anything, and the name of the weight among them."""
        table, found, weight = self._table, dict[str, Any](), ""
        columns = mapped(self._typed, self._parts, threaded=self._rows >= MANY_ROWS)
        for place, values in zip(self._parts, columns, strict=True):
            named = table.names and place < len(table.names) and table.names[place]
            title = WEIGHT if place == self._weight and not named else table.title(place)
            title = title if title not in found else f"{title} ({place + 1})"
            if values is not None and not named and (spread := _spread(values)) is not None:
                found |= spread
            elif values is not None:
                found[title] = values
            weight = title if place == self._weight else weight
        return found, weight

    def _typed(self, place: int) -> Array | PackedColumn | None:
        parts, is_text = self._parts[place], place in self._table.grid.text_columns
        if not parts:
            return None
        if not is_text and (numbers := _all_numbers(parts)) is not None:
            return None if numbers.dtype.kind == "f" and np.isnan(numbers).all() else numbers
        if self._is_distinct_text(parts):
            return self._distinct_texts(parts)
        codes, texts = self._coded(parts)
        if not any(texts):
            return None
        is_text = is_text or any(map(_is_only_text, texts[:100]))
        values = objects(texts) if is_text else value_column(typed_values(texts))
        return CodedColumn(codes, values) if values.dtype == object else values[codes]

    def _distinct_texts(self, parts: list[Array]) -> Array | PackedColumn:
        if all(np.all(cells[~are_plain(cells)] == b"") for cells in sliced(parts)):
            return BytesColumn(np.concatenate(parts))
        each = chain.from_iterable(map(self._texts, sliced(parts)))
        return np.fromiter(each, object, sum(map(len, parts)))

    def _coded(self, parts: list[Array]) -> tuple[Array, list[str | None]]:
        """A code for each cell, and the text of each code, or None for a gap. A text may have several."""
        texts: list[str | None] = []

        def add(new: list[str | None]) -> Array:
            texts.extend(new)
            return np.arange(len(texts) - len(new), len(texts), dtype=np.int32)

        codebook, codes = Codebook(lambda cells: add(self._texts(cells))), []
        for part in joined(parts):
            if part.dtype.kind != "S":
                known: dict[Any, int] = {}
                places = [known.setdefault(cell, len(known)) for cell in part.tolist()]
                cells = (cell.decode() if isinstance(cell, bytes) else str(cell) for cell in known)
                own = add(list(map(self._table.grid.value, cells))).take(places)
            else:
                own = add(self._texts(part)) if _hardly_repeats(part) else codebook.codes(part)
            codes.append(own.astype(np.min_scalar_type(len(texts))))
        return np.concatenate(codes), texts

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
    are_whole = all(part.dtype.kind == "i" for part in numbers)  # and then perhaps narrow
    return np.concatenate(numbers, dtype=np.int64 if are_whole else np.float64)


def _numbers(part: Array) -> Array | None:
    """What ``typed_values`` makes of plain numbers and gaps, all at once. None for other cells."""
    if part.dtype.kind != "S":
        return part if part.dtype.kind in "if" else None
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


def _spread(cells: Array | PackedColumn) -> dict[str, Array] | None:
    """The attributes in a column of the dictionaries that networkx writes."""
    records: dict[str | None, dict[Any, Any]] = {None: {}}
    for cell in cells if cells.dtype == object else [""]:
        if cell not in records:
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
