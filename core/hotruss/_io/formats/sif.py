"""Cytoscape's simple interaction format: a node, the kind of interaction, then any number of targets."""

import sys

from ..._errors import ReadError
from ..columns import names_ends, surely_header
from ..draft import Draft
from ..names import normalized
from ..source import Source
from ..spellings import merge_spellings
from ..tables.ends import Ends
from ..tables.grid import BLANKS
from ..tables.layout import has_relation_column
from .records import choose_weight, with_types


def _cells(text: str, tabbed: bool) -> list[str]:
    """Where a file has tabs, only they separate, so that names can hold spaces."""
    if text.startswith("# "):
        return []
    cells = [cell.strip(BLANKS) for cell in (text.split("\t") if tabbed else text.split())]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def looks_like(source: Source) -> bool:
    tabbed = "\t" in source.head
    rows = [cells for text in source.head.split("\n", 500)[:500] if (cells := _cells(text, tabbed))]
    if not rows or names_ends(rows[0]) or any(len(cells) == 2 for cells in rows):
        return False
    if not tabbed and any(mark in source.head for mark in ',;"'):
        return False
    widths = {len(cells) for cells in rows}
    return has_relation_column(rows) and (len(widths) > 1 or widths == {3})


def read(source: Source) -> Draft:
    context = source.context
    tabbed = any(b"\t" in chunk for chunk in source.chunks(report=False))
    ends = Ends(context, normalized)
    names: list[str] = []
    kinds: list[str | None] = []
    for line, text in source.lines():
        cells = _cells(text, tabbed)
        if (
            line == 1
            and context.options.header is not False
            and (context.options.header or surely_header(cells))
        ):
            context.note("Line 1 was read as a header.")
        elif len(cells) == 2 or (cells and not cells[0]):
            context.skip(line, "without a source, an interaction and a target")
        elif len(cells) > 2:
            targets = list(filter(None, cells[2:]))
            names += [end for target in targets for end in (cells[0], target)]
            kinds += [sys.intern(cells[1]) or None] * len(targets)
        if len(cells) == 1 or len(names) > 50_000:
            ends.add_names(names)
            names = []
        if len(cells) == 1:
            ends.add_node(cells[0])
    ends.add_names(names)
    ids, pairs = ends.finish()
    if context.bad_rows > len(pairs):
        raise ReadError(
            "Most of its lines lack the kind of interaction, so it is not SIF. Set the format to edgelist."
        )
    attributes = with_types({"interaction": kinds})
    draft = Draft(format="sif", ids=ids, pairs=pairs, edge_attributes=attributes, directed=None)
    merge_spellings(draft, context)
    choose_weight(draft, context)
    return draft
