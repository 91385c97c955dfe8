"""The grids of an xlsx workbook."""

import datetime
import re
import warnings
from collections.abc import Container, Iterable, Iterator
from itertools import islice
from typing import Any

from ..._errors import ReadError
from ..columns import find_name, known_ends
from ..context import Context, listed, quoted
from ..source import Source
from ..unpacking import damage_refused
from .grid import GAP, SAMPLE_ROWS, Grid, Numbers, Row, Wanted, filled_width, trimmed
from .header import split_table

_SHEET_ROWS = 1_048_576
#: A table that comes near one of these widths is read to the next. What lies further right is stray.
_REACHES = (128, 512, 2048, 8192, 16_384)
_SAMPLE_CELLS, _SAMPLE_LINES = 2**21, 50_000
_STRAY_GAP = 10
_NODE_SHEET = re.compile(r"\s*(nodes?|vertices|elements)[ _]?(list|table)?\s*", re.IGNORECASE)
_EDGE_SHEET = re.compile(r"edge|link|interaction|matrix", re.IGNORECASE)
_ESCAPE = re.compile(r"_x(00[01][0-9A-F]|005F|FFF[EF])_", re.IGNORECASE)


class SheetGrid(Grid):
    format = "xlsx"

    def __init__(self, sheet: Any, context: Context) -> None:
        self.title: str = sheet.title
        self.comments = []
        self._sheet, self._context = sheet, context
        self._declared_rows = max(sheet.max_row or 0, 1)
        self._declared_columns = sheet.max_column or 0
        sheet.reset_dimensions()  # many programs declare a wrong size
        self._width = 0
        for self._reach in _REACHES:
            most = min(SAMPLE_ROWS, _SAMPLE_CELLS // self._reach)
            self.sample = list(islice(trimmed(self._read(1, whole=False)), most + 1))
            width = max((filled_width(cells) for _, cells in self.sample), default=0)
            if 0 < width <= 0.75 * self._reach or (not width and self._declared_columns <= self._reach):
                break
        self.sample_is_whole = len(self.sample) <= most
        # Sheets leave out the empty cells at the end of a row.
        self._width, self._reach = width, min(self._reach, width + 8)
        self.sample = [(line, self._padded(cells)) for line, cells in self.sample]

    def _padded(self, cells: list[str]) -> list[str]:
        return cells[: filled_width(cells)] + [""] * (self._width - filled_width(cells))

    def _read(self, first_line: int, *, whole: bool) -> Iterator[Row]:
        from openpyxl.cell.read_only import EMPTY_CELL

        most = _SHEET_ROWS if whole else _SAMPLE_LINES
        rows, last = _present(islice(self._sheet.iter_rows(max_col=self._reach), most)), 0
        while True:
            with damage_refused("workbook"), warnings.catch_warnings(action="ignore"):
                batch = [
                    (line, ["" if cell is EMPTY_CELL else self._text(cell) for cell in row])
                    for line, row in islice(rows, 100)
                ]
            if not batch:
                return
            self._context.advance(whole * batch[-1][0] / self._declared_rows)
            for line, cells in batch:
                filled = len(cells) - cells.count("")
                if filled == 1 and 0 < last < line - _STRAY_GAP:
                    if whole:
                        self._context.tally("Ignored {rows} of one cell far below the table", line)
                elif filled and (last := line) >= first_line:
                    yield line, self._padded(cells)

    def batches(self, first_line: int, wanted: Wanted | None = None) -> Iterator[list[Row] | Numbers]:
        if self._declared_columns > self._reach:
            self._context.note(
                f"Ignored whatever lies far to the right of the table in {quoted(self.title)}."
            )
        rows = self._read(first_line, whole=True)
        while batch := list(islice(rows, 500)):
            yield batch

    def _text(self, cell: Any) -> str:
        value = cell.value
        if value == "#N/A" and cell.data_type == "e":
            return GAP
        if isinstance(value, str):
            return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), value)
        if isinstance(value, datetime.datetime):
            return str(value).removesuffix(" 00:00:00")
        if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
            return str(int(value))
        return "" if value is None else str(value)


def _present(rows: Iterable[Any]) -> Iterator[tuple[int, Any]]:
    """openpyxl gives one and the same object for all the rows that the file leaves out."""
    previous = None
    for line, row in enumerate(rows, 1):
        if row is not previous:
            yield line, (previous := row)


def open_sheet(source: Source, *, describing: Container[str] | None = None) -> SheetGrid:
    """The chosen or likeliest sheet of edges, whose sheet of nodes becomes its companion.

    With ``describing``, the likeliest table of those nodes instead.
    """
    from openpyxl import load_workbook

    context = source.context
    with damage_refused("workbook"), warnings.catch_warnings(action="ignore"):
        book = load_workbook(source.stream, read_only=True, data_only=True, keep_links=False)
    context.cleanup.callback(book.close)
    sheets = book.worksheets
    titles = [sheet.title for sheet in sheets]
    node_sheet = next((sheet for sheet in sheets if _NODE_SHEET.fullmatch(sheet.title)), None)
    if not sheets:
        raise ReadError("The workbook has no sheet of cells. Save the table as xlsx or CSV again.")
    if describing is not None:
        grids = (SheetGrid(sheet, context) for sheet in ([node_sheet] if node_sheet else sheets[:50]))
        return max(grids, key=lambda grid: _promise_of_nodes(grid, describing))
    context.found["sheets"] = tuple(titles)
    if context.options.sheet is not None:
        grid = SheetGrid(sheets[find_name(context.options.sheet, titles, "sheet")], context)
    else:
        visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
        grid = max((SheetGrid(sheet, context) for sheet in visible[:50]), key=_promise)
        if others := [title for title in titles if title != grid.title and not _NODE_SHEET.fullmatch(title)]:
            context.note(
                f"Read the sheet {quoted(grid.title)}. To read another, choose among {listed(others)}."
            )
    context.found["sheet"] = grid.title
    if node_sheet is not None and node_sheet.title != grid.title:
        context.companion = SheetGrid(node_sheet, context)
    return grid


def _promise_of_nodes(grid: SheetGrid, nodes: Container[str]) -> tuple[bool, bool, int]:
    named = {cell for _, cells in grid.sample for cell in cells[:20] if cell in nodes}
    return bool(named), known_ends(split_table(grid, None).names) is None, len(named)


def _promise(grid: SheetGrid) -> tuple[bool, ...]:
    table = split_table(grid, None)
    tabular = sum(sum(map(bool, cells)) > 1 for _, cells in grid.sample)
    return (
        tabular > 0,
        not _NODE_SHEET.fullmatch(grid.title),
        known_ends(table.names) is not None,
        bool(_EDGE_SHEET.search(grid.title)),
        tabular > 3,
    )
