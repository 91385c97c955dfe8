"""What the report says about an edge table: what was ignored, and what may not be as the user meant."""

import numpy as np

from ..columns import known_ends, names_ends, words
from ..context import Context, listed, quoted
from ..draft import Draft
from ..values import is_date, to_number
from .grid import column
from .header import Table
from .layout import Layout


def remark_on(draft: Draft, table: Table, layout: Layout, context: Context) -> None:
    used = {layout.source, layout.target, layout.weight, *(layout.labels or ())}
    ignored = [
        place for place in range(min(table.width, 300)) if place not in used and column(table.body, place)
    ]
    if ignored:
        context.note(f"Columns that were ignored: {listed(map(table.title, ignored), 5)}.")
    for place in ignored:
        if words(table.title(place)) == ("type",) and "directed" in map(str.lower, column(table.body, place)):
            draft.directed = True
    if not len(draft.pairs):
        context.note("The table has no edges.")
        return
    weights = [] if layout.weight is None else column(table.body, layout.weight)
    if context.options.min_weight is None and any(to_number(cell) <= 0 for cell in weights):
        context.note("Rows whose weight is 0 or negative were kept as edges.")
    if draft.ids.dtype == object:
        _remark_on_header(draft, table, context)
        _remark_on_dates(draft, table, context)
    elif table.names and not known_ends([table.names[layout.source], table.names[layout.target]]):
        context.note(f"The same number in {' and '.join(map(quoted, draft.columns))} is the same node.")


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


def _remark_on_dates(draft: Draft, table: Table, context: Context) -> None:
    dates = [name for name in draft.ids if is_date(name)] if table.grid.format == "xlsx" else []
    if 0 < 2 * len(dates) < len(draft.ids):
        context.note(f"Some names are dates, which Excel makes of names like SEPT2: {listed(dates, 3)}.")
