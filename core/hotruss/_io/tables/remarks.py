"""What the report says about an edge table that may not be as the user meant."""

import numpy as np

from ..columns import known_ends, names_ends, words
from ..context import Context, listed, quoted
from ..draft import Draft
from ..values import is_date
from .grid import SAMPLE_ROWS
from .header import Table
from .layout import Layout


def remark_on(draft: Draft, table: Table, layout: Layout, context: Context) -> None:
    for name, values in draft.edge_attributes.items():
        if words(name) == ("type",):
            kinds = {str(value).lower() for value in values[:SAMPLE_ROWS]}
            if "directed" in kinds:
                draft.directed = True
            elif kinds == {"undirected"} and np.all(values == values[0]):
                draft.directed = False
    if not len(draft.pairs):
        return
    weights = draft.edge_attributes.get(draft.weight_name, np.empty(0))
    if context.options.min_weight is None and weights.dtype != object and np.any(weights <= 0):
        context.note("Rows whose weight is 0 or negative were kept as edges.")
    if "side" in draft.attributes:
        return
    if draft.ids.dtype == object:
        _remark_on_header(draft, table, context)
        _remark_on_dates(draft, table, context)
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


def _remark_on_dates(draft: Draft, table: Table, context: Context) -> None:
    dates = [name for name in draft.ids if is_date(name)] if table.grid.format == "xlsx" else []
    if 0 < 2 * len(dates) < len(draft.ids):
        context.note(f"Some names are dates, which Excel makes of names like SEPT2: {listed(dates, 3)}.")
