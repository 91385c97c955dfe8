"""Nodes that an edge table names elsewhere than in its two ends, where they give no edges."""

import re
from itertools import combinations

import numpy as np

from ..columns import known_ends, weight_name
from ..context import Context, listed, quoted
from ..values import is_number
from .doubts import is_guess, sampled_pairs
from .grid import column
from .header import Table
from .layout import Layout

_MOST_COLUMNS = 30
_LIST_MARK = re.compile(r" *[,;|] *")
_CHOOSE = "choose the source and target columns"


def note_other_nodes(table: Table, layout: Layout, context: Context) -> None:
    """Hold the two columns that were taken against the rest of the table, in its sample."""
    ends = layout.source, layout.target
    if ends[0] == ends[1]:
        return
    values = {place: set(column(table.body, place)) for place in {*range(table.width)[:_MOST_COLUMNS], *ends}}
    nodes = values[ends[0]] | values[ends[1]]
    _note_lists(nodes, context)
    if context.options.source is not None and context.options.target is not None:
        return
    others = [place for place in values if place not in (*ends, *(layout.labels or ()))]
    naming = [place for place in others if table.names and _names_further_nodes(table, place, ends, nodes)]
    if naming:
        context.note(
            f"Nodes are also named in {listed(map(table.title, naming), 4)}, which gave no edges. If each "
            f"row is a node and its neighbours, set the format to adjlist, with a header. "
            f"Otherwise {_CHOOSE}."
        )
    elif again := _repeated_ends(table, ends):
        context.note(
            f"A second table seems to start in column {again[0] + 1}, and gave no edges. "
            "Put its rows below the first."
        )
    elif is_guess(table, ends, context.options) and not context.options.two_mode:
        _note_unshared(table, ends, values, context)


def _note_lists(nodes: set[str], context: Context) -> None:
    for name in sorted(filter(_LIST_MARK.search, nodes)):
        parts = set(_LIST_MARK.split(name))
        if 2 * len(parts & nodes) > len(parts) > 1:
            context.note(
                f"A cell such as {quoted(name)} was read as one node, though it seems to list several. "
                "If it does, give each a row of its own."
            )
            return


def _names_further_nodes(table: Table, place: int, ends: tuple[int, int], nodes: set[str]) -> bool:
    """Whether a column of text mostly names nodes, and not just those of its own row."""
    rows = [cells for _, cells in table.body[:200] if len(cells) > max(place, *ends) and cells[place]]
    further = [cells[place] for cells in rows if all(cells[place] != cells[end] for end in ends)]
    named = [name for name in further if name in nodes and not is_number(name)]
    return 2 * len(named) > len(rows) and len(set(named)) > 1


def _repeated_ends(table: Table, ends: tuple[int, int]) -> tuple[int, int] | None:
    """The places of two later columns that are headed just as the ends are."""
    if not known_ends(table.names):
        return None
    later = ["" if place in ends else name for place, name in enumerate(table.names)]
    source, target = (table.names[end] for end in ends)
    return (later.index(source), later.index(target)) if source in later and target in later else None


def _note_unshared(
    table: Table, ends: tuple[int, int], values: dict[int, set[str]], context: Context
) -> None:
    """The ends of most graphs name the same nodes. Where these do not, the table may be of another kind."""

    def shared(pair: tuple[int, int]) -> float:
        left, right = (values[place] for place in pair)
        return len(left & right) / max(len(left), len(right), 1)

    if table.width < 3 or len(table.body) < 4:
        return
    places = [place for place in sorted(values)[:8] if not weight_name([table.title(place)])]
    for pair in combinations(places, 2):
        if shared(pair) >= max(0.5, shared(ends) + 0.15) and len(values[pair[0]] | values[pair[1]]) > 3:
            rows = sampled_pairs(table, pair)
            if shared(ends) < 0.5 and not np.any(rows[:, 0] == rows[:, 1]):
                titles = " and ".join(quoted(table.title(place)) for place in pair)
                context.note(
                    f"{titles} have more values in common than the ends. If they are the nodes, {_CHOOSE}."
                )
                return
    texts = [place for place, cells in values.items() if not all(map(is_number, cells))]
    if not shared(ends) and len(values[ends[0]]) == len(table.body) and len(texts) > 2:
        context.note(
            f"Each row has its own {quoted(table.title(ends[0]))}, so this may be a node table. "
            "If so, load the edges, and add this as their node table."
        )
