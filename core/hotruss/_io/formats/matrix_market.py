"""Matrix Market, in coordinate and array form."""

import re
from collections.abc import Iterator

import numpy as np

from ..._common.words import counted
from ..._errors import ReadError
from ..context import Context, quoted
from ..draft import Draft, two_sided, whole
from ..options import WHITESPACE
from ..source import Source
from ..tables.grid import Numbers, Row, Wanted, commonest
from ..tables.text import TextGrid
from ..values import to_number
from .numbered import Numbered

BANNER = re.compile(r"^\s*%+\s*MatrixMarket\b(.*)", re.IGNORECASE | re.MULTILINE)


def starts_with_sizes(text: str) -> bool:
    """For a file without a banner: whether its first line bounds the entries, and is not just one of them."""
    first, *rest = [[whole(cell) or 0 for cell in line.split()] for line in text.split("\n", 500)[:500]]
    entries = [cells for cells in rest if len(cells) > 1]
    return (
        len(first) == 3
        and first[2] >= len(entries) > 0
        and all(u <= first[0] and v <= first[1] for u, v, *_ in entries)
    )


def read(source: Source) -> Draft:
    context = source.context
    banner = BANNER.search(source.head)
    traits = banner[1].lower().split() if banner else []
    grid = TextGrid(source, WHITESPACE)
    line, cells = grid.sample[0] if grid.sample else (1, [])
    sizes = [size for size in map(whole, cells) if size is not None]
    if len(sizes) != len(cells) or len(sizes) != (2 if "array" in traits else 3):
        raise ReadError(
            f"Line {line} should give the rows, columns and entries of the matrix, but reads "
            f"{quoted(' '.join(cells))}. Mend it, or set the format to edgelist."
        )
    height, width = sizes[:2]
    half = bool({"symmetric", "skew-symmetric", "hermitian"}.intersection(traits))
    context.check_nodes(height if height == width else height + width)
    entries = _Entries(Numbered(max(height, width), context), "complex" in traits, context)
    if "array" in traits:
        diagonal = "skew-symmetric" not in traits
        declared = height * (height + (1 if diagonal else -1)) // 2 if half else height * width
        entries.read_array(grid.rows(line + 1), _array_places(height, width, half, diagonal))
    else:
        declared = sizes[2]
        context.check_edges(declared)
        entries.read_coordinates(grid, line + 1)
    if entries.count < declared:
        raise ReadError(
            f"It declares {declared:,} entries but has {entries.count:,}, so it is cut short. "
            f"Download it again, or correct the count on line {line}."
        )
    if entries.count > declared:
        context.note(f"The file declares {declared:,} entries but has {entries.count:,}.")
    if entries.zeros and "array" not in traits:
        context.note(f"Dropped {counted(entries.zeros, 'cell')} with the value 0, which means no edge.")
    draft = (
        entries.edges.draft("mtx", directed=False)
        if height == width
        else entries.two_sides(height, width, line)
    )
    if height == width and not half:
        draft.fold_mirrored()
    return draft


def _number(cell: str) -> float:
    """Fortran writes the exponent of a double with a D."""
    return to_number(cell.upper().replace("D", "E"))


def _array_places(height: int, width: int, half: bool, diagonal: bool) -> Iterator[tuple[int, int]]:
    for column in range(1, width + 1):
        for row in range(column + (not diagonal) if half else 1, height + 1):
            yield row, column


class _Entries:
    def __init__(self, edges: Numbered, is_complex: bool, context: Context) -> None:
        self.edges, self.is_complex, self.context = edges, is_complex, context
        self.count = self.zeros = 0

    def read_coordinates(self, grid: TextGrid, first_line: int) -> None:
        width = max(2, commonest(len(cells) for _, cells in grid.sample[1:])[0])
        wanted = Wanted(width, 0, 1, 2 if width > 2 else None, self.edges.count)
        for batch in grid.batches(first_line, None if self.is_complex or not self.edges.count else wanted):
            if isinstance(batch, Numbers):
                pairs, weights = batch.pairs, batch.weights
                self.count += len(pairs)
                if weights is not None:
                    self.zeros += int(np.sum(weights == 0))
                    pairs, weights = pairs[weights != 0], weights[weights != 0]
                self.edges.add_many(pairs, weights)
            else:
                for line, cells in batch:
                    if cells:
                        self._add(line, cells[0], "".join(cells[1:2]), cells[2:])

    def read_array(self, rows: Iterator[Row], places: Iterator[tuple[int, int]]) -> None:
        for line, cells in rows:
            for values in [cells] if self.is_complex else [[cell] for cell in cells]:
                self._add(line, *next(places, (-1, -1)), values)

    def two_sides(self, height: int, width: int, line: int) -> Draft:
        draft, first = self.edges.edges_only("mtx", directed=False)
        if np.any(draft.pairs >= (height, width)):
            raise ReadError(
                f"It has entries outside its {height:,} rows and {width:,} columns. Mend line {line}."
            )
        sides = range(first, first + height), range(first, first + width)
        return two_sided(draft, *sides, ("row", "column"), self.context)

    def _add(self, line: int, row: str | int, column: str | int, values: list[str]) -> None:
        self.count += 1
        value = _number(values[0]) if values else None
        if self.is_complex and value is not None and len(values) > 1:
            value = float(np.hypot(value, _number(values[1])))
        if value == 0:
            self.zeros += 1
        else:
            self.edges.add(line, row, column, value)
