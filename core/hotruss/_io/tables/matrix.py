"""Adjacency matrices, with or without the names of their rows and columns."""

from typing import NamedTuple

import numpy as np

from ..._errors import ReadError
from ..._graph_arrays import objects
from ..._types import Array
from ..columns import known_ends, weight_name
from ..context import Context, quoted
from ..draft import Draft
from ..names import distinct_names, typed_names
from ..values import MISSING, is_fraction, is_number, to_number
from .declarations import note_titles
from .grid import Grid, Row, column, commonest, filled_width

_TICKS = {"x": 1.0, "true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0, ".": 0.0}


class Shape(NamedTuple):
    titles: list[Row]
    #: The names of the columns, without the corner; empty if they have none.
    names: list[str]
    has_row_names: bool
    #: The sampled rows below the names.
    body: list[Row]
    #: Empty columns on the left.
    margin: int


def find_matrix(grid: Grid, header: bool | None, *, forced: bool) -> Shape | None:
    """How the grid is a matrix, or None if it is not one."""
    rows = grid.sample
    margin = min(
        (next(place for place, cell in enumerate(cells) if cell) for _, cells in rows if any(cells)),
        default=0,
    )
    rows = [(line, cells[margin:]) for line, cells in rows]
    start = 0
    while start < min(len(rows) - 1, 20) and _is_title(rows[start][1], rows[start + 1 :]):
        start += 1
    titles, rows = rows[:start], rows[start:]
    if len(rows) < 2 - forced:
        return None
    first, rest = rows[0][1][: filled_width(rows[0][1])], rows[1:]
    whole = grid.sample_is_whole
    if header is not False and rest and (forced or not known_ends(first) or _names_rows(first, rest)):
        if _all_cells(rest, 1) and (_names_rows(first, rest) or _two_mode(first, rest, forced)):
            cornerless = (
                first[0] and first[0] in [cells[0] for _, cells in rest] and first[0] not in first[1:]
            )
            return Shape(titles, first if cornerless else first[1:], True, rest, margin)
        counting = first in ([str(base + place) for place in range(len(first))] for base in (0, 1))
        headed = (header or counting or not _all_cells(rows[:1], 0)) and not weight_name(first)
        if headed and _all_cells(rest, 0) and _square(rest, 0, len(first), whole, forced and not counting):
            return Shape(titles, first, False, rest, margin)
    if header is not True:
        width = commonest(filled_width(cells) for _, cells in rows)[0]
        if _all_cells(rows, 0) and _square(rows, 0, width, whole, forced):
            return Shape(titles, [], False, rows, margin)
        names = column(rows, 0)
        named = len(set(names)) == len(rows) and not any(map(is_number, names))
        if named and _all_cells(rows, 1) and _square(rows, 1, width - 1, whole, forced):
            return Shape(titles, [], True, rows, margin)
    return None


def _is_title(cells: list[str], below: list[Row]) -> bool:
    width = commonest(len(row[1]) for row in below)[0]
    filled = sum(map(bool, cells))
    if len(cells) > 1 and not cells[0]:
        return False
    return (filled == 1 and width > 1) or (
        not _names_rows(cells, below) and _names_rows(below[0][1], below[1:])
    )


def _is_cell(text: str) -> bool:
    return is_number(text) or text.lower() in MISSING or text.lower() in _TICKS


def _all_cells(rows: list[Row], skip: int) -> bool:
    cells = {cell for _, row in rows[:200] for cell in row[skip : skip + 200]}
    return sum(not _is_cell(cell) for cell in cells) <= (len(cells) > 20)


def _names_rows(header: list[str], rows: list[Row]) -> bool:
    """Whether the first column repeats the header."""
    header = header[: filled_width(header)]
    names = [cells[0] for _, cells in rows]
    if len(names) < 2 or len(names) > len(header) + 1:
        return False
    if header[0] and all(map(is_number, header)):  # numbers repeat by chance, so the order must agree too
        return len(names) > 3 and len(set(names)) == len(names) and names in (header, header[1:])
    known = set(header)
    return sum(name in known for name in names) >= max(2, 0.75 * len(names)) and len(set(names)) > 0.7 * len(
        names
    )


def _two_mode(header: list[str], rows: list[Row], forced: bool) -> bool:
    """Names down the side, other names along the top, and ties in the cells."""
    names = [cells[0] for _, cells in rows]
    if any(map(_is_cell, names)) and not (forced and not header[0]):
        return False
    if forced:
        return not all(map(_is_cell, header[1:])) or not header[0]
    values = {cell for _, cells in rows for cell in cells[1:]}
    ties = values <= {"", "0", "1", "x", "X"} and len(header) > 3 and not any(map(is_number, header[1:]))
    return (
        len(set(names)) == len(names)
        and len(header) > 2
        and (ties or (not header[0] and bool(values & {"0", ""})))
    )


def _square(rows: list[Row], skip: int, width: int, whole: bool, forced: bool) -> bool:
    if forced:
        return True
    if width < 3 or any(len(cells) < width + skip for _, cells in rows[:-1]) or len(rows) > width:
        return False
    if whole and len(rows) < width:
        return False
    size = min(len(rows), 50)
    corner = np.zeros((size, size))
    for place, (_, cells) in enumerate(rows[:size]):
        values = _values(cells[skip : skip + size])
        corner[place, : len(values)] = np.nan_to_num(values)
    hollow = len(set(np.diag(corner))) == 1 and (corner[0, 0] == 0 or np.array_equal(corner, corner.T))
    if hollow or set(corner.ravel()) <= {0, 1}:
        return True
    fractional_ends = any(map(is_fraction, column(rows, skip))) and any(
        map(is_fraction, column(rows, skip + 1))
    )
    return fractional_ends or (width > 4 and (np.mean(corner == 0) > 0.3 or np.array_equal(corner, corner.T)))


def _values(cells: list[str]) -> Array:
    try:
        return np.array(cells, dtype=np.float64)
    except ValueError:
        return np.array([_value(cell) for cell in cells], dtype=np.float64)


def _value(cell: str) -> float:
    text = cell.lower()
    return (
        0.0 if text in MISSING else _TICKS[text] if text in _TICKS else to_number(cell, ",."["," not in cell])
    )


def read_matrix(grid: Grid, shape: Shape, context: Context) -> Draft:
    skip = shape.margin + shape.has_row_names
    width = len(shape.names) or max(filled_width(cells) for _, cells in shape.body) - shape.has_row_names
    row_names: list[str] = []
    targets: list[Array] = []
    weights: list[Array] = []
    count = 0
    for line, cells in grid.rows(shape.body[0][0]):
        values = _values(cells[skip : filled_width(cells)])
        if len(values) > width:
            raise ReadError(
                f"Line {line} of the matrix has {len(values)} cells, not {width}. Mend that line."
            )
        if np.isnan(values).any() and any(np.isnan(_value(cell)) for cell in cells[skip:]):
            wrong = next(cell for cell in cells[skip:] if np.isnan(_value(cell)))
            raise ReadError(
                f"Line {line} of the matrix holds {quoted(wrong)}. Put a number there, or 0 for no edge."
            )
        row_names.append(grid.name(cells[shape.margin]) if len(cells) > shape.margin else "")
        targets.append(np.flatnonzero(np.nan_to_num(values)).astype(np.int32))
        weights.append(values[targets[-1]])
        context.check_edges(count := count + len(targets[-1]))
    sources = np.repeat(np.arange(len(targets), dtype=np.int32), list(map(len, targets)))
    draft = Draft(
        format="matrix", ids=np.arange(width), pairs=np.column_stack([sources, np.concatenate(targets)])
    )
    draft.weights = np.concatenate(weights)
    _name_nodes(draft, row_names, [grid.name(name) for name in shape.names], shape.has_row_names, context)
    note_titles(shape.titles, context)
    if np.any(draft.weights != 1) or context.options.min_weight is not None:
        draft.weight_name = "cell values"
    draft.fold_mirrored()
    return draft


def _name_nodes(
    draft: Draft, rows: list[str], columns: list[str], named_rows: bool, context: Context
) -> None:
    if named_rows and columns and rows != columns:
        if len(set(rows)) < len(rows) or len(set(columns)) < len(columns):
            raise ReadError(
                "The matrix repeats a name, and its rows and columns differ. Give each a name of its own."
            )
        places = {name: place for place, name in enumerate(dict.fromkeys(rows + columns))}
        draft.ids = objects(places)
        draft.pairs[:, 1] = np.array([places[name] for name in columns])[draft.pairs[:, 1]]
        if len(places) == len(rows) + len(columns):
            draft.attributes["side"] = ["row"] * len(rows) + ["column"] * len(columns)
            context.note("The rows and columns have different names, so they are the two sides of the graph.")
        elif odd := set(rows) ^ set(columns):
            context.note(f"Some names head only a row or only a column, such as {quoted(min(odd))}.")
    elif len(rows) != len(draft.ids):
        raise ReadError(
            f"The matrix has {len(rows):,} rows and {len(draft.ids):,} columns. "
            "Make it square, name its rows and columns, or set the format to edgelist."
        )
    elif names := columns or (rows if named_rows else []):
        draft.ids = typed_names(distinct_names(names, range(1, len(names) + 1)))
    else:
        context.note(
            "Read as an adjacency matrix, with nodes numbered from 0. If wrong, set the format to edgelist."
        )
