"""Rows of text cells, whatever they were stored in."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..._types import Array
from ..guard import unguard
from ..names import normalized

SAMPLE_ROWS = 2000
#: How many columns of an edge table are looked at.
MOST_COLUMNS = 300
#: The cell that a grid gives for its file's own mark of a missing value.
GAP = "<NA>"
#: Cells that name nothing: that one, the null of database dumps, and the errors of spreadsheets.
GAPS = frozenset(
    [GAP, "\\N", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NULL!", "#NUM!", "#SPILL!", "#CALC!"]
)
#: What is trimmed from a cell: white space, and the invisible leftovers of exports.
BLANKS = " \t\r\n\f\v\0\x1a\xa0\u2002\u2003\u2009\u200b\u202f\u3000\ufeff"

#: A line number from 1, and the cells of the row that starts there.
Row = tuple[int, list[str]]


class Wanted(NamedTuple):
    """The columns of an edge table, counted from 0."""

    width: int
    source: int
    target: int
    weight: int | None
    #: Rows with a larger id come as text, so that their lines can be reported.
    largest: int | None = None
    #: Further columns, whose cells come as they are.
    others: Sequence[int] = ()
    #: Whether the ends are names, which then come as UTF-8 bytes.
    has_names: bool = False
    #: The title of the source column. A row that repeats it comes as text.
    heading: str = ""


class Numbers(NamedTuple):
    """Regular rows, which a grid may hand over without making text of them."""

    pairs: Array
    weights: Array | None
    #: An array for each of the other columns: of numbers, of UTF-8 bytes or of text.
    others: Sequence[Array] = ()


class Grid(ABC):
    #: The name that the report gives to an edge table in this grid.
    format: str
    separator: str | None = None
    #: Whether the first row is known to name the columns.
    has_header = False
    #: The columns that are known to hold text, however much it looks like numbers.
    text_columns: frozenset[int] = frozenset()
    #: The comment lines near the top.
    comments: list[tuple[int, str]]
    #: The first rows that are not blank, with their cells trimmed, and whether that is all of them.
    sample: list[Row]
    sample_is_whole: bool

    @abstractmethod
    def batches(self, first_line: int, wanted: Wanted | None = None) -> Iterator[list[Row] | Numbers]:
        """All rows from a line on, untrimmed. Batches are ``Numbers`` only if ``wanted`` is given."""

    def rows(self, first_line: int = 1) -> Iterator[Row]:
        """The rows that are not blank, with their cells trimmed."""
        for batch in self.batches(first_line):
            assert isinstance(batch, list)
            yield from trimmed(batch)

    def name(self, cell: str) -> str:
        """The name or text that a trimmed cell stands for."""
        return normalized(unguard(cell))

    def value(self, cell: str) -> str | None:
        """The text of any cell, or None for a gap."""
        cell = cell.strip(BLANKS)
        return None if not cell or cell in GAPS else self.name(cell)


class ListGrid(Grid):
    """Trimmed rows that are in memory."""

    def __init__(self, rows: list[Row], format: str, *, has_header: bool = True) -> None:
        self.format, self.has_header, self.comments, self._rows = format, has_header, [], rows
        self.sample, self.sample_is_whole = rows[:SAMPLE_ROWS], len(rows) <= SAMPLE_ROWS

    def batches(self, first_line: int, wanted: Wanted | None = None) -> Iterator[list[Row] | Numbers]:
        yield [row for row in self._rows if row[0] >= first_line]


def is_mostly_empty(size: int, given: int) -> bool:
    """Whether a table of this size would be out of all proportion to the cells that its file gives."""
    return size > 20 * given + 10**7


def trimmed(rows: Iterable[Row]) -> Iterator[Row]:
    for line, cells in rows:
        cells = [cell.strip(BLANKS) for cell in cells]
        if any(cells):
            yield line, cells


def filled_width(cells: list[str]) -> int:
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def commonest(values: Iterable[int]) -> tuple[int, float]:
    """The commonest value, the later of equals since titles come first, and its share."""
    counts = Counter(reversed(list(values)))
    return next(((value, count / counts.total()) for value, count in counts.most_common(1)), (0, 0.0))


def column(rows: Iterable[Row], place: int) -> list[str]:
    """The cells of a column that are not empty."""
    return [cells[place] for _, cells in rows if place < len(cells) and cells[place]]
