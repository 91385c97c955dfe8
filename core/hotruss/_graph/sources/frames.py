"""Edges from a data frame. The table reader tells from its first rows what it holds."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from ..._errors import HotrussError
from ..._graph_parts import Parts, ReadReport
from ..._graph_parts.arrays import is_missing, objects, value_column
from ..._io.columns import known_ends
from ..._io.context import Context
from ..._io.draft import Draft
from ..._io.options import Options
from ..._io.tables import doubts
from ..._io.tables.attributes import WEIGHT
from ..._io.tables.grid import MOST_COLUMNS, SAMPLE_ROWS, ListGrid
from ..._io.tables.header import Table, split_table
from ..._io.tables.layout import find_layout
from ..._io.tables.matrix_shape import find_matrix
from ..._io.tables.melted import drop_empty_cells
from ..._io.tables.scores import add_scores
from ..._io.tables.sides import split_sides
from ..._types import Array
from .columns import Column, are_unnamed, frame_columns, is_frame
from .pairs import lookalike_note, merge_lookalikes, number_ends, split_rows, whole_if_possible

_MATRIX = (
    "That has the shape and values of an adjacency matrix, so use Graph.from_scipy, with two_mode=True if "
    "rows and columns are different kinds of node. If its rows are edges, give a data frame with source= "
    "and target=."
)


def from_edges(
    given: Any, source: Hashable | None, target: Hashable | None, nodes: Any, two_mode: bool, name: str
) -> Parts:
    context = Context(Options.checked(two_mode=two_mode))
    if is_frame(given):
        draft = _frame_draft(*frame_columns(given), (source, target), nodes, context)
    elif source is not None or target is not None:
        raise HotrussError("source and target name the columns of a data frame. Leave them out for pairs.")
    else:
        draft = _rows_draft(given, nodes, context)
    report = ReadReport(
        columns=draft.columns,
        notes=context.notes(),
        weight=draft.weight_name,
        directed=False if two_mode else None,
    )
    return Parts(
        labels=draft.ids,
        edges=draft.pairs,
        node_attributes=draft.attributes,
        edge_attributes=draft.edge_attributes,
        name=name,
        report=report,
    )


def _rows_draft(given: Any, nodes: Any, context: Context) -> Draft:
    ends, thirds, attributes = split_rows(given)
    if thirds is not None:
        columns = [Column(0, ends[::2]), Column(1, ends[1::2]), Column(2, thirds)]
        if thirds.dtype == object and any(isinstance(third, str) for third in thirds):  # "a", "knows", "b"
            return _frame_draft([], columns, (None, None), nodes, context)
        if len(thirds) == 3 and find_matrix(_sample(columns).grid, Options(header=False)):
            raise HotrussError(_MATRIX)
        attributes = {WEIGHT: _attribute(thirds)} | attributes
    ids, pairs = number_ends(ends, nodes)
    draft = Draft(format="", ids=ids, pairs=pairs, edge_attributes=attributes)
    if context.options.two_mode:
        split_sides(draft, ("left", "right"), context)
    elif note := lookalike_note(ids):
        context.note(note)
    return draft


def _frame_draft(
    index: list[Column], columns: list[Column], chosen: tuple[Any, Any], nodes: Any, context: Context
) -> Draft:
    if chosen == (None, None) and _is_matrix(index, columns):
        raise HotrussError(_MATRIX)
    if len(index) > 1 or (index and (index[0].name is not None or len(columns) < 2)):
        taken = {column.name for column in columns}
        columns = [level for level in index if level.name is None or level.name not in taken] + columns
    table = _sample(columns)
    source, target, weight = _layout(table, columns, chosen, context)
    ends = [whole_if_possible(columns[place].values) for place in (source, target)]
    if len({end.dtype.kind for end in ends}) > 1:
        ends = [end.astype(object) for end in ends]
    ids, pairs = number_ends(np.column_stack(ends).ravel(), nodes)
    titles = [
        table.title(place) if column.name is None else str(column.name)
        for place, column in enumerate(columns)
    ]
    draft = Draft(format="", ids=ids, pairs=pairs, columns=(titles[source], titles[target]))
    for place, (title, (_, values)) in enumerate(zip(titles, columns, strict=True)):
        if place not in (source, target):
            title = WEIGHT if place == weight and not table.names else title
            title = title if title not in draft.edge_attributes else f"{title} ({place + 1})"
            draft.edge_attributes[title] = _attribute(values)
            draft.weight_name = title if place == weight else draft.weight_name
    if context.options.two_mode:
        split_sides(draft, (titles[source], titles[target]) if table.names else ("left", "right"), context)
    else:
        merge_lookalikes(draft, context)
    add_scores(draft, context)
    if not drop_empty_cells(draft, context):
        doubts.refuse_absurd(table, (source, target), draft.pairs, context)
    return draft


def _attribute(values: Array) -> Array:
    return value_column(values.tolist() if values.dtype == object else values)


def _layout(
    table: Table, columns: list[Column], chosen: tuple[Any, Any], context: Context
) -> tuple[int, int, int | None]:
    names = [column.name for column in columns]
    for name in chosen:
        if name is not None and name not in names:
            raise HotrussError(f"The data frame has no column {name!r}. Choose among {names}.")
    if len(names) < 2:
        raise HotrussError(f"The data frame has only the columns {names}. Give a source and a target column.")
    source, target = (None if name is None else names.index(name) + 1 for name in chosen)
    if chosen == (None, None) and names[:2] == [None, None]:  # the levels of an index
        source, target = 1, 2
    context.options = Options(source=source, target=target, two_mode=context.options.two_mode)
    try:
        layout = find_layout(table, context)
    except HotrussError as error:
        raise HotrussError(
            f"Cannot use the data frame. {error} Name them with source= and target=."
        ) from None
    ends = layout.source, layout.target
    if ends[0] == ends[1]:
        raise HotrussError(f"{names[ends[0]]!r} holds both ends. Split it, and give source= and target=.")
    if doubts.is_guess(table, ends, context.options) and doubts.are_cells(table, ends):
        raise HotrussError(_MATRIX)
    return *ends, layout.weight


def _is_matrix(index: list[Column], columns: list[Column]) -> bool:
    if len(index) > 1 or len(columns) < 2 or not len(columns[0].values):
        return False
    if index and known_ends([str(column.name) for column in index + columns]) not in (None, (1, 2)):
        return False
    table = _sample([Column(None, level.values) for level in index] + columns)
    return bool(table.body and find_matrix(table.grid, Options(header=bool(table.names))))


def _sample(columns: list[Column]) -> Table:
    """The first rows as the text that a file would hold."""
    most = SAMPLE_ROWS if len(columns) <= MOST_COLUMNS else 50
    texts = [
        ["" if is_missing(value) else str(value) or "''" for value in objects(column.values[: most + 1])]
        for column in columns
    ]
    rows = [(line, list(cells)) for line, cells in enumerate(zip(*texts, strict=True), 2) if any(cells)]
    if is_named := not are_unnamed(columns):
        rows.insert(0, (1, ["" if column.name is None else str(column.name) for column in columns]))
    grid = ListGrid(rows, "", has_header=is_named)
    grid.sample_is_whole = len(columns[0].values) < most
    table = split_table(grid, True) if is_named else Table(grid, [], [], grid.sample)
    table.width = len(columns)
    return table
