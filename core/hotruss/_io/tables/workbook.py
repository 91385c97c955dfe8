"""The grids of an xlsx workbook."""

import datetime
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from typing import Any

from ..._errors import ReadError
from ..columns import find_name, known_ends
from ..context import Context, listed, quoted
from ..source import Source
from ..unpacking import damage_refused
from .grid import SAMPLE_ROWS, Grid, Numbers, Row, Wanted, filled_width, trimmed
from .header import split_table

_SHEET_ROWS = 1_048_576
_NODE_SHEET = re.compile(r"\s*(nodes?|vertices)[ _]?(list|table)?\s*", re.IGNORECASE)
_EDGE_SHEET = re.compile(r"edge|link|interaction|matrix", re.IGNORECASE)
_ESCAPE = re.compile(r"_x(00[01][0-9A-F]|005F|FFF[EF])_", re.IGNORECASE)


class SheetGrid(Grid):
    format = "xlsx"

    def __init__(self, sheet: Any, context: Context) -> None:
        self.title: str = sheet.title
        self.comments = []
        self._sheet, self._context = sheet, context
        self._declared_rows = max(sheet.max_row or 0, 1)
        sheet.reset_dimensions()  # many programs declare a wrong size
        self._width = 0
        self.sample = list(
            islice(trimmed(row for batch in self._read(1, False) for row in batch), SAMPLE_ROWS + 1)
        )
        self.sample_is_whole = len(self.sample) <= SAMPLE_ROWS
        # Sheets leave out the empty cells at the end of a row.
        self._width = max((filled_width(cells) for _, cells in self.sample), default=0)
        self.sample = [(line, self._padded(cells)) for line, cells in self.sample]

    def _padded(self, cells: list[str]) -> list[str]:
        return cells[: filled_width(cells)] + [""] * (self._width - filled_width(cells))

    def _read(self, first_line: int, report: bool) -> Iterator[list[Row]]:
        # Stray formatting can stretch rows to the last column.
        cells = self._sheet.iter_rows(values_only=True, max_col=self._width and self._width + 8)
        rows = enumerate(islice(cells, _SHEET_ROWS), 1)
        while True:
            with damage_refused("workbook"), warnings.catch_warnings(action="ignore"):
                batch = list(islice(rows, 500))
            if not batch:
                return
            self._context.advance(report * batch[-1][0] / self._declared_rows)
            yield [
                (line, self._padded(list(map(self._text, row))))
                for line, row in batch
                if line >= first_line and row
            ]

    def batches(self, first_line: int, wanted: Wanted | None = None) -> Iterator[list[Row] | Numbers]:
        return self._read(first_line, True)

    def _text(self, value: Any) -> str:
        if isinstance(value, str):
            return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), value)
        if isinstance(value, datetime.datetime):
            return str(value).removesuffix(" 00:00:00")
        if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
            return str(int(value))
        return "" if value is None else str(value)


def open_sheet(source: Source, *, for_nodes: bool = False) -> SheetGrid:
    """The chosen or likeliest sheet. A sheet of nodes beside it becomes its companion."""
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
    if for_nodes:
        return SheetGrid(node_sheet or sheets[0], context)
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
