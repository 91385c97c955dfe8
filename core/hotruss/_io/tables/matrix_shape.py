"""Telling whether a grid is an adjacency matrix, and where its names and cells are."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._types import Array
from ..columns import names_ends, weight_name, words
from ..values import MISSING, TOTAL, is_fraction, is_number, to_number
from .grid import Grid, Row, column, commonest, filled_width

_TICKS = {"x": 1.0, "true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0, ".": 0.0}
_MOST_TITLE_ROWS = 8


class Shape(NamedTuple):
    titles: list[Row]
    #: The row that names the columns, as wide as the rows below it; empty if there is none.
    header: list[str]
    #: The column that names the rows.
    names_column: int | None
    #: The columns that hold cells.
    columns: list[int]
    body: list[Row]


def cell_values(cells: list[str]) -> Array:
    """The numbers in a row: 0 for a gap, and NaN for what is no number."""
    try:
        return np.nan_to_num(np.array(cells, dtype=np.float64), posinf=np.inf, neginf=-np.inf)
    except ValueError:
        return np.array([_cell_value(cell) for cell in cells], dtype=np.float64)


def _cell_value(cell: str) -> float:
    text = cell.lower()
    if text in MISSING or text in _TICKS:
        return _TICKS.get(text, 0.0)
    return to_number(cell, "," if "," in cell and "." not in cell else ".")


def name_key(name: str) -> object:
    """What the names of a row and its column share, though R turns "Jean-Marc B" into Jean.Marc.B."""
    return name if is_number(name) else words(name) or name


def find_matrix(grid: Grid, header: bool | None, *, forced: bool) -> Shape | None:
    """How the grid is a matrix, or None if it is not one."""
    rows = grid.sample
    width = commonest(filled_width(cells) for _, cells in rows)[0]
    margin = min(next(place for place, cell in enumerate(cells) if cell) for _, cells in rows)
    if header is not False:
        for start in range(min(len(rows) - 1, _MOST_TITLE_ROWS)):
            if shape := _named_both_ways(rows, start, margin, grid.sample_is_whole):
                return shape
    start = 0
    while start < len(rows) - 1 and width > 1 and filled_width(rows[start][1]) == margin + 1:
        start += 1
    for shape in _other_shapes(rows[:start], rows[start:], header, margin, forced):
        cells = [
            (line, [row[place] for place in shape.columns[:200] if place < len(row)])
            for line, row in shape.body
        ]
        two_sided = shape.header and shape.names_column is not None
        if _share_of_cells(cells) > 0.95 and (forced or two_sided or _is_square(shape, grid.sample_is_whole)):
            return shape
    return None


def _is_cell(text: str) -> bool:
    return is_number(text) or text.lower() in MISSING or text.lower() in _TICKS


def _share_of_cells(rows: list[Row]) -> float:
    cells = [cell for _, row in rows[:50] for cell in row[:100]]
    return sum(map(_is_cell, cells)) / len(cells) if cells else 0.0


def _named_both_ways(rows: list[Row], start: int, margin: int, whole: bool) -> Shape | None:
    """A row, and a first or last column that repeats it."""
    header, body = rows[start][1], rows[start + 1 :]
    if len(body) > len(header) + 2:
        return None
    known = {name_key(name) for name in header if name}
    width = max(len(cells) for _, cells in body)
    for names_column in (margin, max(filled_width(cells) for _, cells in body) - 1):
        names = [name for name in column(body, names_column) if not TOTAL.fullmatch(name)]
        keys = {name_key(name) for name in names}
        if len(keys & known) < max(2, 0.7 * len(names)) or (whole and len(known) > 2 * len(keys)):
            continue
        # R leaves out the corner.
        cornerless = bool(header[0]) and len(header) < width and name_key(header[0]) in keys
        padded = ([""] * cornerless + header + [""] * width)[: max(width, len(header))]
        heads = [name for place, name in enumerate(padded) if name and place != names_column]
        # Numbers repeat by chance, so their order must agree too.
        if all(map(is_number, names)) and (names != heads[: len(names)] or (is_number(padded[names_column]))):
            continue
        others = [place for place in range(margin, len(padded)) if place != names_column]
        columns = [
            place
            for place in others
            if name_key(padded[place]) in keys or _holds_cells(padded[place], column(body, place))
        ]
        cells = [(line, [row[place] for place in columns[:100] if place < len(row)]) for line, row in body]
        if _share_of_cells(cells) >= 0.75:
            return Shape(rows[:start], padded, names_column, columns, body)
    return None


def _holds_cells(name: str, cells: list[str]) -> bool:
    return bool(cells) and all(map(_is_cell, cells)) and not TOTAL.fullmatch(name)


def _other_shapes(
    titles: list[Row], rows: list[Row], header: bool | None, margin: int, forced: bool
) -> Iterator[Shape]:
    first, rest = rows[0][1], rows[1:]
    columns = list(range(margin, max(filled_width(cells) for _, cells in rows)))
    heads = first[margin : filled_width(first)]
    if header is not False and rest and (forced or not (names_ends(heads) or weight_name(heads))):
        padded = first + [""] * (margin + len(columns) - len(first))
        if _has_two_sides(heads, [(line, cells[margin:]) for line, cells in rest], forced):
            yield Shape(titles, padded, margin, columns[1:], rest)
        counting = heads in ([str(base + place) for place in range(len(heads))] for base in (0, 1))
        named = header or not all(map(_is_cell, heads)) or (counting and len(rest) == len(heads))
        if named and len(heads) == len(columns):
            yield Shape(titles, padded, None, columns, rest)
    if header is not True:
        yield Shape(titles, [], None, columns, rows)
        names = column(rows, margin)
        if len(set(names)) == len(rows) and not any(map(is_number, names)):
            yield Shape(titles, [], margin, columns[1:], rows)


def _has_two_sides(header: list[str], rows: list[Row], forced: bool) -> bool:
    """Names down the side, other names along the top, and ties in the cells."""
    names = column(rows, 0)
    if len(header) < 3 or len(set(names)) < len(rows):
        return False
    values = {cell for _, cells in rows for cell in cells[1:]}
    if not header[0]:
        return forced or (bool(values & {"0", "0.0", ""}) and not any(map(is_number, names)))
    if any(map(is_number, names)) or any(map(is_number, header[1:])):
        return False
    return forced or (values <= {"", "0", "1", "x", "X"} and len(header) > 3)


def _is_square(shape: Shape, whole: bool) -> bool:
    """Three weighted edges are square too, so the cells must also look like a matrix's."""
    rows, columns = shape.body, shape.columns
    width = len(columns)
    if width < 3 or len(rows) > width or (whole and len(rows) < width):
        return False
    if any(len(cells) <= columns[-1] for _, cells in rows):
        return False
    size = min(len(rows), 50)
    corner = np.array([cell_values([cells[place] for place in columns[:size]]) for _, cells in rows[:size]])
    symmetric = np.array_equal(corner, corner.T)
    hollow = len(set(np.diag(corner))) == 1 and (corner[0, 0] == 0 or symmetric)
    if hollow or set(corner.ravel()) <= {0, 1}:
        return True
    fractional_ends = all(any(map(is_fraction, column(rows, place))) for place in columns[:2])
    return fractional_ends or (width > 4 and (bool(np.mean(corner == 0) > 0.3) or symmetric))
