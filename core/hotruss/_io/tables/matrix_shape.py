"""Telling whether a grid is an adjacency matrix, and where its names and cells are."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..._types import Array
from ..columns import id_names, is_attribute_name, is_numbering, names_ends, surely_header, weight_name, words
from ..options import Options
from ..values import MISSING, TOTAL, is_fraction, is_number, to_number
from .grid import Grid, Row, column, commonest, filled_width

_TICKS = {"x": 1.0, "true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0, ".": 0.0}
_MOST_TITLE_ROWS = 8
#: Rows or columns of group headings beside the names.
_MOST_HEADINGS = 3
#: The corner above the names of rows, blank or as pandas, R and MATLAB fill it.
_NO_NAME = re.compile(r"|Unnamed: 0|\.\.\.1|row\.?names|Row")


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


def look_like_cells(rows: list[Row], places: Sequence[int]) -> bool:
    """Whether these columns, of which the first two might be taken for ends, are rather those of a matrix."""
    picked = _picked(rows[:200], places[:50])
    if not picked or len(places) < 2 or _share_of_cells(picked) <= 0.95:
        return False
    values = np.nan_to_num([cell_values(cells) for _, cells in picked], posinf=2, neginf=2)
    ends, rest = values[:, :2], values[:, 2:]
    loops = np.mean(ends[:, 0] == ends[:, 1])
    # Nothing but 0, 1 and fractions, though a small graph may have only the nodes 0 and 1.
    small = np.all(np.abs(ends) <= 1) and np.any(ends != 1) and len(picked) + len(places) > 5
    if small and (loops or np.any(ends % 1) or (rest.size and np.all(np.abs(rest) <= 1))):
        return True
    if len(places) < 4 or len(picked) < 3 or len(places) > 20:
        return len(places) > 20
    sparse = min(*np.mean(ends == 0, axis=0), np.mean(rest == 0)) > 0.25
    crowded = 2 * len(np.unique(np.sort(ends), axis=0)) < len(ends) and np.isin(rest, ends).mean() > 0.9
    return bool((sparse and (loops or len(places) > 4)) or (crowded and loops > 0.1))


def _picked(rows: list[Row], places: Sequence[int]) -> list[Row]:
    return [(line, [row[place] if place < len(row) else "" for place in places]) for line, row in rows]


def find_matrix(grid: Grid, options: Options) -> Shape | None:
    """How the grid is a matrix, or None if it is not one."""
    header, forced = options.header, options.format == "matrix"
    rows = grid.sample
    width = commonest(filled_width(cells) for _, cells in rows)[0]
    margin = min(next(place for place, cell in enumerate(cells) if cell) for _, cells in rows[:200])
    if header is not False:
        starts = range(min(len(rows) - 1, _MOST_TITLE_ROWS))
        shapes = [
            shape
            for start in starts
            if (shape := _named_both_ways(rows, start, margin, grid.sample_is_whole))
        ]
        if shapes:  # group headings are on both sides too, so the names are those with the most nodes
            return max(shapes, key=_count_names)
    start = 0
    while start < len(rows) - 1 and width > 1 and filled_width(rows[start][1]) == margin + 1:
        start += 1
    for shape in _other_shapes(rows[:start], rows[start:], margin, options):
        if _share_of_cells(_picked(shape.body[:50], shape.columns[:100])) > 0.95 and (
            forced
            or (shape.header and shape.names_column is not None)
            or _is_square(shape, grid.sample_is_whole)
            or (options.two_mode and look_like_cells(shape.body, shape.columns))
        ):
            return shape
    return None


def _is_cell(text: str) -> bool:
    return is_number(text) or text.lower() in MISSING or text.lower() in _TICKS


def _share_of_cells(rows: list[Row]) -> float:
    cells = [cell for _, row in rows[:50] for cell in row[:100]]
    return sum(map(_is_cell, cells)) / len(cells) if cells else 0.0


def _count_names(shape: Shape) -> tuple[int, bool]:
    """How many columns a row names, and whether by more than a number."""
    assert shape.names_column is not None
    heads = set(map(name_key, shape.header))
    names = {name for name in column(shape.body, shape.names_column) if name_key(name) in heads}
    return len(names), not all(map(is_number, names))


def _below_headings(body: list[Row], names_column: int) -> list[Row]:
    """Without further rows of the header, which have text where the cells are, and no name."""
    for place, (_, cells) in enumerate(body[:_MOST_HEADINGS]):
        if any(cells[names_column : names_column + 1]) or all(map(_is_cell, cells[names_column + 1 :])):
            return body[place:]
    return body


def _named_both_ways(rows: list[Row], start: int, margin: int, whole: bool) -> Shape | None:
    """A row, and a column at either side that repeats it. Group headings may stand outside both."""
    header, below = rows[start][1], rows[start + 1 :]
    if len(below) > 2 * len(header):
        return None
    known = {name_key(name) for name in header if name}
    width = max(len(cells) for _, cells in below)
    last = max(filled_width(cells) for _, cells in below) - 1
    for names_column in (margin, last, *range(margin + 1, min(margin + _MOST_HEADINGS + 1, last))):
        body = _below_headings(below, names_column)
        filled = [
            row for row in body if sum(map(bool, row[1])) > 1 or known.intersection(map(name_key, row[1]))
        ]
        if len(filled) > len(header) + 2:
            continue
        names = [name for name in column(filled, names_column) if not TOTAL.fullmatch(name)]
        keys = {name_key(name) for name in names}
        if len(keys & known) < max(2, 0.7 * len(names)) or (whole and len(known) > 2 * len(keys)):
            continue
        is_inner = names_column not in (margin, last)
        if is_inner and len(keys.intersection(map(name_key, header[names_column + 1 :]))) < 0.7 * len(names):
            continue  # rows of edges name each other's ends too, but not above their values
        # R leaves out the corner.
        cornerless = bool(header[0]) and len(header) < width and name_key(header[0]) in keys
        padded = ([""] * cornerless + header + [""] * width)[: max(width, len(header))]
        heads = [name for place, name in enumerate(padded) if name and place != names_column]
        # Numbers and ticks repeat by chance, so their order must agree too.
        corner = padded[names_column]
        if all(map(_is_cell, names)) and (names != heads[: len(names)] or (corner and _is_cell(corner))):
            continue
        first = margin if names_column == last else names_column
        others = [place for place in range(first, len(padded)) if place != names_column]
        columns = [
            place
            for place in others
            if name_key(padded[place]) in keys or _holds_cells(padded[place], column(body, place))
        ]
        cells = [
            (line, [row[place] for place in columns[:100] if place < len(row)]) for line, row in body[:50]
        ]
        if _share_of_cells(cells) >= 0.75:
            return Shape(rows[:start] + below[: len(below) - len(body)], padded, names_column, columns, body)
    return None


def _holds_cells(name: str, cells: list[str]) -> bool:
    return bool(cells) and all(map(_is_cell, cells)) and not TOTAL.fullmatch(name)


def _other_shapes(titles: list[Row], rows: list[Row], margin: int, options: Options) -> Iterator[Shape]:
    first, rest, header = rows[0][1], rows[1:], options.header
    columns = list(range(margin, max(filled_width(cells) for _, cells in rows)))
    heads = first[margin : filled_width(first)]
    if header is not False and rest and not _heads_edges(heads, rest, columns, options):
        named = header or not all(map(_is_cell, heads))
        cornerless = len(first) == margin + len(columns) - 1 == min(len(cells) for _, cells in rest) - 1
        padded = first[:margin] + [""] * cornerless + first[margin:]
        padded += [""] * (margin + len(columns) - len(padded))
        shape = Shape(titles, padded, margin, columns[1:], rest)
        if (named or _NO_NAME.fullmatch(padded[margin])) and _has_row_names(shape, options):
            yield shape
        counting = is_numbering(heads) and (len(rest) == len(heads) or (options.two_mode and len(heads) > 2))
        if (named or counting) and len(heads) == len(columns):
            yield Shape(titles, padded, None, columns, rest)
    if header is not True:
        yield Shape(titles, [], None, columns, rows)
        names = column(rows, margin)
        if len(set(names)) == len(rows) and (options.two_mode or not any(map(is_number, names))):
            yield Shape(titles, [], margin, columns[1:], rows)


def _heads_edges(heads: list[str], rest: list[Row], columns: list[int], options: Options) -> bool:
    """A matrix may have a node called Value, or node1 and node2, but its cells give it away."""
    if options.format == "matrix" or not (names_ends(heads) or weight_name(heads)):
        return False
    if is_numbering(heads):
        return False
    cells = len(heads) > 3 and (look_like_cells(rest, columns) or look_like_cells(rest, columns[1:]))
    return surely_header(heads) or not cells


def _has_row_names(shape: Shape, options: Options) -> bool:
    """Names down the side, other names along the top, and ties in the cells."""
    assert shape.names_column is not None
    corner, *heads = shape.header[shape.names_column :]
    names = column(shape.body, shape.names_column)
    if len(shape.columns) < 2 or len(set(names)) < len(shape.body):
        return False
    numbered, forced = any(map(is_number, names)), options.format == "matrix"
    if numbered and is_numbering([corner, *heads]):
        return False
    named = not _NO_NAME.fullmatch(corner)
    if (numbered or is_numbering(heads)) and _is_square(shape, True, strictly=named):
        return True
    values = {cell for _, cells in shape.body for cell in cells[shape.columns[0] :]}
    ties = look_like_cells(shape.body, shape.columns)
    if not named:
        gaps = options.two_mode or bool(values & {"0", "0.0", "0,0", ""})
        return forced or (gaps and (ties or not numbered))
    if options.two_mode and (
        not numbered or id_names([corner]) or is_numbering(names) or not values & set(names)
    ):
        return forced or ties or (len(heads) > 2 and not numbered and not any(map(is_attribute_name, heads)))
    if numbered or any(map(is_number, heads)):
        return False
    return forced or (values <= {"", "0", "1", "x", "X"} and len(heads) > 2)


def _is_square(shape: Shape, whole: bool, *, strictly: bool = False) -> bool:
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
    if hollow or strictly:
        return hollow
    if set(corner.ravel()) <= {0, 1} or (width > 4 and is_numbering(shape.header[-width:])):
        return True
    fractional_ends = all(any(map(is_fraction, column(rows, place))) for place in columns[:2])
    return fractional_ends or (width > 4 and (bool(np.mean(corner == 0) > 0.3) or symmetric))
