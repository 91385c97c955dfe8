"""What the report says about an edge table that may not be as the user meant."""

import re

import numpy as np

from ..columns import known_ends, names_ends, words
from ..context import Context, listed, quoted
from ..draft import Draft
from ..options import WHITESPACE
from ..values import is_date, is_number
from .grid import SAMPLE_ROWS
from .header import Table
from .layout import Layout
from .other_nodes import note_other_nodes

_MONTH = "(?:Jan|Feb|M[aä]r|Mrz|Apr|Ma[yi]|Jun|Jul|Aug|Sept?|O[ck]t|Nov|De[cz])"
#: As a spreadsheet shows a date: 2-Sep, Sep-02, 02. Sep.
_SHORT_DATE = re.compile(rf"\d\d?(?:-|\. ?){_MONTH}(?:-\d{{2,4}})?|{_MONTH}-\d\d")
#: As it stores one, in days since 1900.
_SERIAL_DATE = re.compile(r"3[6-9]\d{3}|4[0-7]\d{3}")
_MOST_NAMES = 200_000


def remark_on(draft: Draft, table: Table, layout: Layout, context: Context) -> None:
    for name, values in draft.edge_attributes.items():
        if words(name) == ("type",):
            kinds = {str(value).lower() for value in values[:SAMPLE_ROWS]}
            if "directed" in kinds:
                draft.directed = True
            elif kinds == {"undirected"} and np.all(np.asarray(values) == values[0]):
                draft.directed = False
    if not len(draft.pairs):
        return
    weights = draft.edge_attributes.get(draft.weight_name, np.empty(0))
    if context.options.min_weight is None and weights.dtype != object and np.any(weights <= 0):
        context.note("Rows whose weight is 0 or negative were kept as edges.")
    if "side" in draft.attributes:
        return
    note_other_nodes(table, layout, context)
    if draft.ids.dtype == object:
        _remark_on_header(draft, table, context)
        _remark_on_dates(draft, context)
        _remark_on_spaces(draft, table, layout, context)
    elif table.names and not known_ends([table.names[layout.source], table.names[layout.target]]):
        context.note(
            f"The same number in {' and '.join(map(quoted, draft.columns))} is the same node. "
            "If they hold different kinds of node, choose two-mode."
        )


def _remark_on_header(draft: Draft, table: Table, context: Context) -> None:
    """Among names, nothing but its words marks a header."""
    if context.options.header is not None or table.grid.has_header or names_ends(table.names):
        return
    first = draft.pairs[0]
    if table.names:
        context.note("The first row was read as a header. If it is an edge, say that the file has no header.")
    elif len(draft.pairs) > 1 and not np.isin(draft.pairs[1:], first).any():
        context.note(
            f"The first row ({listed(draft.ids[first])}) was read as an edge. "
            "If it names the columns, say that the file has a header."
        )


def _remark_on_dates(draft: Draft, context: Context) -> None:
    names = draft.ids[:_MOST_NAMES].tolist()
    dates = [name for name in names if name[-1:].isdigit() and name[:1].isdigit() and is_date(name)]
    dates += [name for name in names if len(name) < 12 and not name.isalnum() and _SHORT_DATE.fullmatch(name)]
    numbers = list(filter(str.isdigit, names))
    if 4 * len(numbers) <= len(names) and all(map(_SERIAL_DATE.fullmatch, numbers)):
        dates += numbers
    if not dates:
        return
    are_dates = np.fromiter(map(set(dates).__contains__, draft.ids), bool)
    is_one_side = are_dates[draft.pairs].all(axis=0).any() and 2 * len(dates) >= len(names)
    if not is_one_side:
        context.note(f"Some names are dates, which Excel makes of names like SEPT2: {listed(dates, 3)}.")


def _remark_on_spaces(draft: Draft, table: Table, layout: Layout, context: Context) -> None:
    """Where spaces part the cells, words after the second may be the rest of two names."""
    if table.grid.separator != WHITESPACE or (layout.source, layout.target) != (0, 1):
        return
    rows = [
        (line, [cell for cell in cells[2:] if not is_number(cell) and not cell.startswith("{")])
        for line, cells in table.body
        if not table.names or len(cells) > table.width
    ]
    wordy = [(line, extra) for line, extra in rows if extra]
    if not wordy:
        return
    names = {cell for _, cells in table.body for cell in cells[:2]}
    counts = {len(extra) for _, extra in rows}
    if len(counts) > 1 or counts == {2} or any(names.intersection(extra) for _, extra in wordy):
        line = wordy[0][0]
        cells = dict(table.body)[line]
        context.note(
            f"Names may hold spaces: line {line} was read as an edge between {quoted(cells[0])} and "
            f"{quoted(cells[1])}, with {quoted(wordy[0][1][0])} after it. If so, part the cells with tabs or "
            "commas, or put the names in quotes."
        )
