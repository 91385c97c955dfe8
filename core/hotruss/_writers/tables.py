"""Writers of CSV, TSV, xlsx and Parquet."""

import codecs
import math
import re
from contextlib import suppress
from typing import IO, Any

from .._errors import HotrussError
from .._io.guard import guard
from .export import Table, rows, slices

_SHEET_ROWS, _SHEET_COLUMNS = 1_048_576, 16_384
_CELL_CHARACTERS = 32_767
# Quotes also keep a name from being taken for a comment, or split by a spreadsheet set to another separator.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^(#|%|//)')
_NOT_IN_SHEETS = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def write_csv(table: Table, stream: IO[bytes], separator: str = ",") -> None:
    stream.write((separator.join(map(_field, table)) + "\n").encode(errors="replace"))
    integers = [values.dtype.kind in "iu" for values in table.values()]
    for part in slices(list(table.values())):
        fields = [map(str if plain else _field, values) for plain, values in zip(integers, part, strict=True)]
        lines = "\n".join(map(separator.join, zip(*fields, strict=True)))
        stream.write(f"{lines}\n".encode(errors="replace"))


def write_excel_csv(table: Table, stream: IO[bytes]) -> None:
    """Without the byte-order mark, Excel reads CSV in the system's code page."""
    stream.write(codecs.BOM_UTF8)
    write_csv(table, stream)


def write_tsv(table: Table, stream: IO[bytes]) -> None:
    write_csv(table, stream, "\t")


def _field(value: Any) -> str:
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = guard(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def write_sheets(tables: dict[str, Table], stream: IO[bytes]) -> None:
    from openpyxl import Workbook

    for table in tables.values():
        _check_fits_sheet(table)
    book = Workbook(write_only=True)
    try:
        for title, table in tables.items():
            sheet = book.create_sheet(title)
            sheet.freeze_panes = "A2"
            sheet.append([_cell(sheet, key) for key in table])
            for row in rows(list(table.values())):
                sheet.append([_cell(sheet, value) for value in row])
        book.save(stream)
    except BaseException:
        for sheet in book.worksheets:  # openpyxl keeps its temporary files until Python exits
            with suppress(Exception):
                sheet.close()
            with suppress(Exception):
                sheet._writer.cleanup()
        raise


def _check_fits_sheet(table: Table) -> None:
    if len(table) > _SHEET_COLUMNS:
        raise HotrussError(
            f"An xlsx sheet holds {_SHEET_COLUMNS:,} columns, not {len(table):,}. Write CSV instead."
        )
    for values in table.values():
        if len(values) >= _SHEET_ROWS:
            raise HotrussError(
                f"An xlsx sheet holds {_SHEET_ROWS - 1:,} rows, and this needs {len(values):,}. "
                "Write CSV instead."
            )
        if values.dtype == object and any(len(str(value)) > _CELL_CHARACTERS for value in values):
            raise HotrussError(f"An xlsx cell holds {_CELL_CHARACTERS:,} characters. Write CSV instead.")


def _cell(sheet: Any, value: Any) -> Any:
    if not isinstance(value, str):
        exact = not isinstance(value, int) or abs(value) < 10**15  # a sheet keeps 15 digits
        if value is None or (exact and math.isfinite(value)):
            return value
    text = str(value)
    # A cell's type keeps it from running, so an apostrophe is added only where reading would change the text.
    if text.startswith("'") or text != text.strip():
        text = guard(text)
    text = _NOT_IN_SHEETS.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    if not text.startswith(("#", "=", "+", "-", "@")):
        return text
    from openpyxl.cell import WriteOnlyCell

    made = WriteOnlyCell(sheet, text)
    made.data_type = "s"  # openpyxl would make a formula of =1, and an error value of #N/A
    made.quotePrefix = True  # it stays text when it is edited
    return made


def write_parquet(table: Table, stream: IO[bytes]) -> None:
    try:
        import pyarrow as pa
        import pyarrow.parquet as pq
    except ImportError:
        raise HotrussError("Writing Parquet needs pyarrow. Install hotruss[parquet], or write CSV.") from None

    def column(values: Any) -> Any:
        try:
            return pa.array(values, from_pandas=True)
        except (pa.ArrowException, OverflowError):  # values of mixed types
            return pa.array([None if value is None else str(value) for (value,) in rows([values])])

    pq.write_table(pa.table({key: column(values) for key, values in table.items()}), stream)
