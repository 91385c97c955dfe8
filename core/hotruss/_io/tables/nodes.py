"""Node tables: reading one, and joining it to a graph."""

import re
from collections import ChainMap
from collections.abc import Container
from typing import Any

import numpy as np

from ..._common.words import counted
from ..._errors import ReadError
from ..._graph_parts.arrays import objects, positions_among
from ..columns import id_names, label_names
from ..context import Context, listed, quoted
from ..draft import Draft
from ..names import typed_names
from ..spellings import as_seen, with_one_spelling
from ..values import MISSING, is_number, typed_values
from .declarations import note_titles
from .grid import Grid, is_mostly_empty
from .header import Table, split_table
from .node_rows import node_rows

_WHOLE = re.compile(r"-?\d+(\.0)?")


def read_as_graph(table: Table, context: Context) -> Draft:
    columns = _columns(table, (), context)
    key = next(iter(id_names(columns)), next(iter(columns)))
    columns[key] = _key_cells(columns[key], {})
    draft = Draft(format="nodes", ids=np.empty(0, np.int64), pairs=np.empty((0, 2), np.int32), columns=(key,))
    _join(draft, columns, key, {}, context)
    context.note(
        "This is a node table, not a list of edges, so the graph has no edges. "
        "Load the edges, and add this as "
        "their node table. If its rows are edges, choose the source and target columns."
    )
    return draft


def attach(draft: Draft, grid: Grid, context: Context, least_share: float = 0) -> None:
    """Add a node table's names, attributes and further nodes, by whichever column matches the most nodes.

    The table is refused unless it matches more than ``least_share`` of its rows or of the nodes.
    """
    if not grid.sample:
        raise ReadError("The node table is empty. Give one with a row for each node.")
    lookups = node_lookups(draft)
    by_id = lookups[0]
    table = split_table(grid, None)
    if not table.names and table.body and _heads_columns(table, lookups):
        table = split_table(grid, True)
    columns = _columns(table, ChainMap(*lookups), context)
    if not any(columns.values()):
        raise ReadError("The node table has no rows below its header. Give one with a row for each node.")
    for key in dict.fromkeys([*id_names(columns), *list(columns)[:1]]):
        columns[key] = _key_cells(columns[key], by_id)
    for side in dict.fromkeys(draft.attributes.get("side", ())):
        if side in columns and any(f"{side} {cell}" in by_id for cell in columns[side]):  # "movie 7"
            columns[side] = [cell and f"{side} {cell}" for cell in columns[side]]
    keys = list(dict.fromkeys([*id_names(columns), *columns]))[:20]
    matches = [
        (len(lookup.keys() & set(columns[key])), -rank, -order)
        for rank, key in enumerate(keys)
        for order, lookup in enumerate(lookups)
    ]
    found, rank, order = max(matches, default=(0, 0, 0))
    if 2 * max(matches[: len(lookups)], default=(0,))[0] > found:  # a degree column can match by chance
        found, rank, order = max(matches[: len(lookups)])
    if not keys or (len(draft.ids) and found <= least_share * min(len(draft.ids), len(columns[keys[0]]))):
        raise ReadError(
            f"No column of the node table holds {'enough of ' * bool(found)}the graph's nodes, "
            f"such as {listed(list(by_id)[:3])}. Give a table whose first column has the same ids."
        )
    known = len(draft.ids)
    _join(draft, columns, keys[-rank], lookups[-order], context)
    added = len(draft.ids) - known
    if draft.positions is not None and {"x", "y"} <= {title.lower() for title in columns}:
        draft.positions = np.pad(draft.positions, [(0, added), (0, 0)], constant_values=np.nan)
        if (given := positions_among(draft.attributes)) is not None:
            draft.positions = np.where(np.isnan(given), draft.positions, given)
    context.note(
        f"The node table describes {found:,} of {counted(known, 'node')} by {quoted(keys[-rank])}"
        + (f", and adds {added:,} without edges." if added else ".")
    )


def node_lookups(draft: Draft) -> list[dict[str, int]]:
    """The places of the nodes by their ids, and then by each kind of label."""
    by_id = {str(id): place for place, id in enumerate(draft.ids.tolist())}
    return [by_id] + [
        {str(label): place for place, label in enumerate(draft.attributes[key]) if label is not None}
        for key in label_names(draft.attributes)
    ]


def _key_cells(cells: list[str | None], ids: dict[str, int]) -> list[str | None]:
    """A column that may hold ids, spelled as the graph spells them."""
    strays = [cell for cell in cells if cell and cell not in ids]
    if not strays:
        return cells
    spellings: dict[str | None, str | None] = {}
    if any(cell and cell[0].isdigit() for cell in cells) and all(
        _WHOLE.fullmatch(cell) or cell.lower() in MISSING for cell in strays
    ):  # pandas writes 12.0 after a gap
        spellings = {cell: cell.removesuffix(".0") if cell[-1].isdigit() else None for cell in strays}
    else:
        seen = {as_seen(id): id for id in ids}
        for cell in strays:
            whole = cell.removesuffix(".0") if _WHOLE.fullmatch(cell) else cell
            spellings[cell] = seen.get(as_seen(whole), cell)
    return [spellings.get(cell, cell) for cell in cells]


def _heads_columns(table: Table, lookups: list[dict[str, int]]) -> bool:
    """A first row that names no node is a header, if the next one does name one."""
    named = [any(cell in lookup for lookup in lookups for cell in cells) for _, cells in table.body[:2]]
    return named == [False, True] and not any(map(is_number, table.body[0][1]))


def _columns(table: Table, known: Container[str], context: Context) -> dict[str, list[str | None]]:
    columns: dict[str, list[str | None]] = {}
    ragged = len({len(cells) for _, cells in table.body}) > 1
    wordy = (
        table.grid.separator == " " and ragged and len(table.names) in (0, 2)
    )  # an id, then a name in words
    for place in range(2 if wordy else table.width):
        title = table.title(place)
        columns[title if title not in columns else f"{title} ({place + 1})"] = []
    count = given = 0
    note_titles(table.titles, context)
    for line, cells in node_rows(table, table.grid.rows(table.first_line), known, context.skip):
        if wordy:
            cells = [cells[0], " ".join(cells[1:])]
        if any(cells[table.width :]):
            context.skip(line, "of the node table with too many cells")
            continue
        context.check_nodes(count := count + 1)
        if is_mostly_empty(count * len(columns), given := given + len(cells)):
            raise ReadError("Its rows are far shorter than its header. Remove the columns that are empty.")
        for place, values in enumerate(columns.values()):
            values.append(table.grid.value(cells[place]) if place < len(cells) else None)
    filled = {title: values for title, values in columns.items() if any(values)} or columns
    if not table.names and len(filled) == 2:
        key, (_, names) = next(iter(filled)), filled.popitem()
        distinct = len(set(names)) > 0.8 * len(names) and not any(is_number(name or "") for name in names)
        return {key: filled[key], "label" if distinct else "column 2": names}
    return filled


def _join(
    draft: Draft, columns: dict[str, list[str | None]], key: str, lookup: dict[str, int], context: Context
) -> None:
    ids = [str(id) for id in draft.ids.tolist()]
    known = len(ids)
    places = {id: place for place, id in enumerate(ids)} | lookup
    row_of: dict[int, int] = {}
    repeated = []
    for row, id in enumerate(columns[key]):
        if id is not None:
            if id not in places:
                places[id] = len(ids)
                ids.append(id)
            if row_of.setdefault(places[id], row) != row:
                repeated.append(id)
    if repeated:
        context.note(
            f"The node table repeats {listed(dict.fromkeys(repeated), 3)}; the first row of each was used."
        )
    if nameless := columns[key].count(None):
        context.note(f"Skipped {counted(nameless, 'row')} of the node table with no {quoted(key)}.")
    earlier: dict[str, list[Any]] = {
        title: [*values, *[None] * (len(ids) - known)] for title, values in draft.attributes.items()
    }
    naming = label_names(title for title in columns if title != key)[:1]
    for title, cells in columns.items():
        if title != key:
            if title in naming:
                values: list[Any] = [cell and as_seen(cell) for cell in cells]
            else:
                values = typed_values(with_one_spelling(cells))
            if title in naming and label_names(earlier):
                title = label_names(earlier)[0]  # the table's names replace the file's
            old = earlier.get(title, [None] * len(ids))
            new = (values[row_of[place]] if place in row_of else None for place in range(len(ids)))
            earlier[title] = [
                before if value is None else value for value, before in zip(new, old, strict=True)
            ]
    draft.attributes = earlier
    draft.ids = typed_names(ids) if draft.ids.dtype != object else objects(ids)
