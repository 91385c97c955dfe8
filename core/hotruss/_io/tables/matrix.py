"""Reading an adjacency matrix, with or without the names of its rows and columns."""

from bisect import bisect_left

import numpy as np

from ..._errors import ReadError
from ..._graph_parts.arrays import objects
from ..._types import Array
from ..columns import is_numbering
from ..context import Context, listed, quoted
from ..draft import Draft
from ..names import distinct_names, typed_names
from ..values import TOTAL
from .attributes import WEIGHT
from .declarations import note_titles
from .grid import Grid
from .matrix_shape import Shape, cell_values, name_key
from .sides import name_sides


def read_matrix(grid: Grid, shape: Shape, context: Context) -> Draft:
    width = max(len(shape.header), shape.columns[-1] + 1)
    column_names = [grid.name(shape.header[place]) for place in shape.columns] if shape.header else []
    row_names: list[str] = []
    targets: list[Array] = [np.empty(0, np.int32)]
    weights: list[Array] = [np.empty(0)]
    headings = _headings(grid, shape, column_names)
    count = 0
    for line, cells in grid.rows(shape.body[0][0]):
        if any(cells[width:]):
            raise ReadError(f"Line {line} of the matrix has more than its {width:,} cells. Mend that line.")
        at = shape.names_column
        name = "" if at is None or at >= len(cells) else grid.name(cells[at])
        name = name or next(filter(TOTAL.fullmatch, cells[: at or 0]), "")  # among the group headings
        cells = [cells[place] for place in shape.columns[: bisect_left(shape.columns, len(cells))]]
        if column_names and name not in column_names and TOTAL.fullmatch(name):
            context.skip(line, "of totals")
        elif name in headings:
            context.skip(line, "of group headings")
        elif shape.names_column is not None and name in ("", "-") and set(cells) <= {"", "-"}:
            context.skip(line, "without a name or a number")
        else:
            values = _values(line, cells)
            row_names.append(name)
            targets.append(np.flatnonzero(values).astype(np.int32))
            weights.append(values[targets[-1]])
            context.check_edges(count := count + len(targets[-1]))
    sources = np.repeat(np.arange(len(row_names), dtype=np.int32), list(map(len, targets[1:])))
    pairs = np.column_stack([sources, np.concatenate(targets)])
    draft = Draft(
        format="matrix", ids=np.arange(len(shape.columns)), pairs=pairs, weights=np.concatenate(weights)
    )
    name_nodes(draft, row_names if shape.names_column is not None else len(row_names), column_names, context)
    _note_layout(shape, context)
    return draft


def _headings(grid: Grid, shape: Shape, column_names: list[str]) -> set[str]:
    """The names of empty rows that head no column, where all the other rows make a square."""
    at = shape.names_column
    if at is None:
        return set()
    named = [
        (grid.name(cells[at]), any(cells[at + 1 :])) for _, cells in shape.body if any(cells[at : at + 1])
    ]
    empty = {name for name, is_filled in named if not is_filled}.difference(column_names)
    return empty if {name for name, _ in named} - empty == set(column_names) else set()


def name_nodes(draft: Draft, rows: list[str] | int, columns: list[str], context: Context) -> None:
    """Finish a draft whose pairs are the places of cells. Rows without names are given as their count."""
    height = rows if isinstance(rows, int) else len(rows)
    rows = [] if isinstance(rows, int) else rows
    if context.options.two_mode or (rows and columns and _are_two_sides(rows, columns)):
        left, right = (
            objects(distinct_names(names, range(1, size + 1)) or map(str, range(1, size + 1)))
            for names, size in ((rows, height), (columns, len(draft.ids)))
        )
        name_sides(draft, left, right, ("row", "column"), context)
    elif rows and columns and not _only_numbered(draft, rows, columns):
        _match_names(draft, rows, columns, context)
    else:
        prefixed = columns == [f"X{row}" for row in rows]  # as R makes names of numbers
        named = rows and (not columns or ((is_numbering(columns) or prefixed) and not is_numbering(rows)))
        _number_nodes(draft, height, list(filter(None, rows)) if named else columns, context)
        if rows and columns:
            context.note(
                "Each row and the column in its place are one node. If they are not, choose two-mode."
            )
    if "side" not in draft.attributes:
        draft.fold_mirrored()
    if np.any(draft.weights != 1) or context.options.min_weight is not None:
        draft.weight_name = WEIGHT


def _are_two_sides(rows: list[str], columns: list[str]) -> bool:
    """Both count from the start, and to different ends."""
    return (
        len(rows) != len(columns) and rows[0] == columns[0] and is_numbering(rows) and is_numbering(columns)
    )


def _only_numbered(draft: Draft, rows: list[str], columns: list[str]) -> bool:
    """Whether a square's rows or columns have only numbers, and stand for the nodes that the others name."""
    if len(rows) != len(columns) or rows == columns:
        return False
    numbered = is_numbering(rows) + is_numbering(columns)
    if numbered == 2 or columns == [f"X{row}" for row in rows]:
        return True
    loops = np.count_nonzero(draft.pairs[:, 0] == draft.pairs[:, 1])
    if numbered == 0 or set(rows) & set(columns) or len(rows) < 3:
        return False
    return loops == 0 or set(map(tuple, draft.pairs.tolist())) == set(
        map(tuple, draft.pairs[:, ::-1].tolist())
    )


def _values(line: int, cells: list[str]) -> Array:
    values = cell_values(cells)
    for place in np.flatnonzero(np.isnan(values)):
        raise ReadError(
            f"Line {line} of the matrix holds {quoted(cells[place])}. Put a number there, or 0 for no edge."
        )
    return values


def _note_layout(shape: Shape, context: Context) -> None:
    note_titles(shape.titles, context)
    used = {*shape.columns, shape.names_column}
    if ignored := [name for place, name in enumerate(shape.header) if name and place not in used]:
        context.note(f"Columns that were ignored: {listed(ignored, 5)}.")


def _number_nodes(draft: Draft, rows: int, names: list[str], context: Context) -> None:
    if rows != len(draft.ids):
        raise ReadError(
            f"The matrix has {rows:,} rows and {len(draft.ids):,} columns. "
            "Make it square, choose two-mode if they are different kinds of node, or set the format to "
            "edgelist."
        )
    if len(names) == rows:
        draft.ids = typed_names(distinct_names(names, range(1, rows + 1)))
    else:
        context.note(
            "Read as an adjacency matrix, with nodes numbered from 0. If wrong, set the format to edgelist."
        )


def _match_names(draft: Draft, rows: list[str], columns: list[str], context: Context) -> None:
    """Join each column to the row of its name: as written, or else ignoring case and punctuation."""
    if rows == columns:
        draft.ids = typed_names(distinct_names(rows, range(1, len(rows) + 1)))
        return
    if len(set(rows)) < len(rows) or len(set(columns)) < len(columns):
        raise ReadError(
            "The matrix repeats a name, and its rows and columns differ. Give each a name of its own."
        )
    unmatched = {name_key(name): name for name in set(rows) - set(columns)}
    exact = set(rows)
    columns = [name if name in exact else unmatched.pop(name_key(name), name) for name in columns]
    differing = [(row, column) for row, column in zip(rows, columns, strict=False) if row != column]
    if len(rows) == len(columns) >= 4 * len(differing) > 0 and not exact & {name for _, name in differing}:
        context.note(
            f"A row and its column are named differently, {listed(differing[0])}, and were taken for one "
            "node."
        )
        columns = rows
    places = {name: place for place, name in enumerate(dict.fromkeys(rows + columns))}
    draft.ids = objects(places)
    draft.pairs[:, 1] = np.array([places[name] for name in columns])[draft.pairs[:, 1]]
    if len(places) == len(rows) + len(columns):
        draft.attributes["side"] = ["row"] * len(rows) + ["column"] * len(columns)
        context.note("The rows and columns have different names, so they are the two sides of the graph.")
    elif odd := exact ^ set(columns):
        context.note(
            f"Some names head only a row or only a column: {listed(sorted(odd), 3)}. "
            "If rows and columns are different kinds of node, choose two-mode."
        )
