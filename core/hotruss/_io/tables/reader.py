"""Telling what a grid holds (edges, a matrix, an adjacency list or nodes), and reading it as that."""

from collections.abc import Container

from ..._errors import ReadError
from ..context import Context, quoted
from ..draft import Draft
from ..options import WHITESPACE
from ..source import Source
from ..spellings import merge_spellings
from ..values import is_number
from . import doubts, neo4j, node_shape, nodes
from .edges import read_edges
from .ends import Ends
from .grid import Grid, column, commonest
from .header import Table, split_table
from .matrix import read_matrix
from .matrix_shape import find_matrix
from .parquet import ParquetGrid
from .sides import split_sides
from .text import TextGrid
from .workbook import open_sheet

_EDGE_FORMATS = ("edgelist", "konect")


def open_grid(source: Source, format: str, *, describing: Container[str] | None = None) -> Grid:
    """``describing`` holds the ids and labels of a graph whose node table this is."""
    if format == "xlsx":
        return open_sheet(source, describing=describing)
    if format == "parquet":
        return ParquetGrid(source)
    options = source.context.options
    return TextGrid(source, options.separator, options.format) if describing is None else TextGrid(source)


def read_table(source: Source, format: str) -> Draft:
    context, options = source.context, source.context.options
    grid = open_grid(source, format)
    context.found["separator"] = grid.separator
    if not grid.sample:
        raise ReadError("It has no rows, apart from comments and blanks. Give a file that lists edges.")
    table = split_table(grid, options.header)
    _show(table, context)
    asked = options.format or (format if format in ("adjlist", "konect") else None)
    if asked == "adjlist":
        return _read_adjacency(grid, context)
    if asked == "nodes":
        return nodes.read_as_graph(table, context)
    if neo4j.is_export(table) and options.source is None and options.target is None:
        grid, context.companion = neo4j.split_export(table)
        draft = read_edges(split_table(grid, True), context)
        context.found |= {"source": None, "target": None, "weight": None}  # places in the part, not the file
        return draft
    if asked in _EDGE_FORMATS or options.source is not None or options.target is not None:
        return read_edges(table, context)
    if shape := find_matrix(grid, options):
        _show(Table(grid, [], shape.header, shape.body), context)
        return read_matrix(grid, shape, context)
    if asked == "matrix":
        raise ReadError("Its cells are not the numbers of an adjacency matrix. Set another format.")
    doubts.refuse_second_table(table)
    is_node_table = not options.two_mode and node_shape.is_node_table(table, source.name)
    context.found["could_be_nodes"] = is_node_table or node_shape.could_be_node_table(table)
    if is_node_table:
        return nodes.read_as_graph(table, context)
    if not table.names and _is_adjacency(grid):
        context.note(
            "Read as an adjacency list: a node, then its neighbours. If wrong, set the format to edgelist."
        )
        return _read_adjacency(grid, context)
    if not table.names and options.separator is None and asked is None:
        _refuse_unlikely(table, context)
    return read_edges(table, context)


def _show(table: Table, context: Context) -> None:
    titles = tuple(table.title(place) for place in range(table.width))
    context.found |= {"header": bool(table.names), "columns": titles, "rows": table.body}


def _is_adjacency(grid: Grid) -> bool:
    """Rows of many lengths, each led by a node of its own, whose other cells are nodes too."""
    rows = [[cell for cell in cells if cell] for _, cells in grid.sample]
    lengths = {len(cells) for cells in rows}
    leaders = {cells[0].removesuffix(":") for cells in rows}
    if len(leaders) < len(rows) or len(rows) < 3 or len(lengths) < 2 or max(lengths) < 3:
        return False
    further = [cell for cells in rows for cell in cells[2:]]
    if all(cells[0].endswith(":") for cells in rows):
        return True
    if not all(cell.isdigit() or not is_number(cell) for cell in further):
        return False
    if 1 in lengths and leaders.issuperset(cell for cells in rows for cell in cells):
        return True
    if all(cell.isdigit() for cells in rows for cell in cells):
        return len(lengths - {1}) > 2 or (len(lengths) > 2 and set(further) <= leaders)
    if (
        grid.separator != WHITESPACE
        and len(lengths) > 2
        and not any(" " in cell or is_number(cell) for cell in further)
    ):
        return True
    return sum(cell in leaders for cell in further) > 0.6 * len(further)


def _read_adjacency(grid: Grid, context: Context) -> Draft:
    ends = Ends(context, grid.name)
    for place, (_, cells) in enumerate(grid.rows()):
        if place or not context.options.header:
            node, *neighbors = (cell for cell in cells if cell)
            node = node.removesuffix(":") or node
            ends.add_node(node)
            ends.add_names([end for neighbor in neighbors if neighbor != ":" for end in (node, neighbor)])
    ids, pairs = ends.finish()
    draft = Draft(format="adjlist", ids=ids, pairs=pairs, directed=None)
    merge_spellings(draft, context)
    if context.options.two_mode:
        split_sides(draft, ("left", "right"), context)
    return draft


def _refuse_unlikely(table: Table, context: Context) -> None:
    """Any two words make an edge, so text that is no graph has to be told by its shape."""
    body = table.body
    first, second = column(body, 0), column(body, 1)
    if table.width > 3:
        doubts.refuse_cells(table, (0, 1), context)
    if not second or all(map(is_number, first + second)):
        return
    lengths = [len(cells) for _, cells in body]
    ragged = commonest(lengths)[1] < 0.7 and len(set(lengths)) > 2
    unconnected = len(set(first + second)) == len(first + second)
    if table.grid.separator == WHITESPACE:
        wordy = not any(is_number(cell) or cell.startswith("{") for _, cells in body for cell in cells[2:])
        prose = (ragged and wordy) or (max(lengths) > 2 and wordy and unconnected) or (ragged and unconnected)
    else:
        prose = (ragged or unconnected) and sum(cell.count(" ") > 2 for cell in first) > 0.5 * len(first)
    if prose:
        line, cells = body[0]
        raise ReadError(
            f"It does not look like a list of edges: line {line} reads {quoted(' '.join(cells))}. "
            "Give a source and "
            "a target on each line, with commas or tabs between names that hold spaces, or set the format."
        )
