"""Holding a guess about a table's columns against the graph that it gives."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..._errors import ReadError
from ..._graph_parts.arrays import repeated
from ..._types import Array
from ..columns import id_names, names_nodes, only_header_words, surely_header
from ..context import Context, quoted
from ..options import Options
from ..values import is_number
from .grid import MOST_COLUMNS, column
from .header import Table
from .matrix_shape import look_like_cells

TWO_MODE_REMEDY = "If its rows and columns are different kinds of node, choose two-mode."
#: A column with no more values than this may as well hold categories as nodes.
_FEW = 12


def is_guess(table: Table, ends: Sequence[int], options: Options) -> bool:
    """Whether neither the user nor the header says that these columns are the ends."""
    chosen = options.source is not None and options.target is not None
    named = bool(table.names) and surely_header([table.names[end] for end in ends])
    return not (chosen or named or options.format in ("edgelist", "konect") or ends[0] == ends[1])


def are_cells(table: Table, ends: Sequence[int]) -> bool:
    """Whether the supposed ends, and the columns after them, are the cells of a matrix."""
    after = range(max(ends) + 1, min(table.width, MOST_COLUMNS))
    places = [*ends, *(place for place in after if any(map(is_number, column(table.body[:200], place))))]
    ids, ticks = (column(table.body, end) for end in ends)
    if len(set(ids)) == len(ids) > 3 and set(ticks) == {"0", "1"} and len(places) > (2 if table.names else 3):
        places = places[1:]  # an id for each row, and then its cells
    return look_like_cells(table.body, places)


def refuse_cells(table: Table, ends: Sequence[int], context: Context) -> None:
    if is_guess(table, ends, context.options) and are_cells(table, ends):
        raise ReadError(
            f"It looks like a matrix, but is not square, and so may be cut short. {TWO_MODE_REMEDY} "
            "If its rows are edges, choose the source and target columns."
        )


def refuse_second_table(table: Table) -> None:
    """Below a blank line, a header that differs from the first starts a table of something else."""
    own = [name.casefold() for name in table.names if name]
    for (above, _), (line, cells) in pairwise(table.body if own else ()):
        if line == above + 1 or any(map(is_number, cells)):
            continue
        names = [cell for cell in cells if cell]
        if len(names) < 2 or [name.casefold() for name in names] == own:
            continue
        is_header = surely_header(names) or (bool(id_names(names[:1])) and only_header_words(names[:2]))
        others = (row for at, row in table.body if at != line)
        if is_header and not any(names[0] in row or names[1] in row for row in others):
            raise ReadError(
                f"A second table starts on line {line}, with {quoted(', '.join(names))}. Give each table "
                "a file or a sheet of its own. If that line is an edge, set the format to edgelist."
            )


def sampled_pairs(table: Table, ends: Sequence[int]) -> Array:
    codes: dict[str, int] = {}
    rows = (cells for _, cells in table.body if len(cells) > max(ends) and all(cells[end] for end in ends))
    flat = [codes.setdefault(cells[end], len(codes)) for cells in rows for end in ends]
    return np.array(flat, np.int32).reshape(-1, 2)


def absurdity(pairs: Array) -> str:
    """What most rows turn into, if that shows the columns to be wrong.

    A log of contacts repeats its edges too, but its two columns name the same nodes, or else many.
    """
    loops = pairs[:, 0] == pairs[:, 1]
    if 2 * loops.sum() > len(pairs) > 2:
        return "self-loops"
    if not 2 * np.sum(loops | repeated(pairs)) > len(pairs) > 5:
        return ""
    left, right = (np.unique(end) for end in pairs.T)
    fewest, shared = min(len(left), len(right)), len(np.intersect1d(left, right))
    return "repeats" if fewest <= _FEW and (4 * shared < fewest or len(np.unique(pairs)) < 3) else ""


def refuse_absurd(table: Table, ends: Sequence[int], pairs: Array, context: Context) -> None:
    """The sample is asked first because it is cheap, and all the rows have the last word."""
    options, titles = context.options, [table.title(end) for end in ends]
    if table.width < 3 or options.two_mode or not is_guess(table, ends, options):
        return
    if absurdity(sampled_pairs(table, ends)) and (fault := absurdity(pairs)) and not names_nodes(titles):
        raise ReadError(
            f"With {' and '.join(map(quoted, titles))} as the ends of the edges, most rows are {fault}. "
            "Choose the source and target columns."
        )
