"""Which columns of an edge table hold the ends and the weight."""

import math
import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..._errors import ReadError
from ..columns import (
    find_name,
    id_names,
    known_ends,
    label_ends,
    likely_weight,
    may_be_weight,
    names_nodes,
    only_weight,
    weight_name,
    words,
)
from ..context import Context, listed, quoted
from ..values import MISSING, is_date, is_fraction, is_number, is_plain_number, to_number
from .doubts import TWO_MODE_REMEDY, absurdity, are_cells, sampled_pairs
from .grid import MOST_COLUMNS, column
from .header import Table
from .scores import score_column

#: How Cytoscape names an edge in the tables that it exports.
CYTOSCAPE_EDGE = re.compile(r"(.+?) \([^()]*\) (.+)")
_RELATION = re.compile(
    r"p[pdrm]|[rcm][cr]|gl|mp|[<=>-]{1,3}|interacts.*|controls-.*|in-complex-with|activates|inhibits"
)
_RELATION_WORDS = frozenset(["interaction", "relation", "relationship", "predicate"])
_TIME_WORDS = frozenset(["time", "timestamp", "date", "datetime", "epoch", "ts"])
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AaPp][Mm])?")
#: Seconds since 1970 pass this in 1973.
_EPOCH = 10**8


class Layout(NamedTuple):
    #: Equal where one column holds both ends, as Cytoscape writes them.
    source: int
    target: int
    weight: int | None
    #: Columns that name the nodes whose ids are in the ends.
    labels: tuple[int, int] | None


def find_layout(table: Table, context: Context) -> Layout:
    options = context.options

    def chosen(choice: str | int | None) -> int | None:
        return None if choice is None else find_name(choice, table.names, "column", table.width)

    scores, names = score_column(table)
    is_score = str(options.weight).casefold() in map(str.casefold, names)
    source, target = chosen(options.source), chosen(options.target)
    weight = scores if is_score else chosen(options.weight)
    if source is None and target is None and (packed := cytoscape_column(table)) is not None:
        source = target = packed
    elif source is None or target is None:
        spare = [place for place in _likely_ends(table, weight, context) if place not in (source, target)]
        if len(spare) < (source is None) + (target is None):
            raise _too_few_columns(table)
        source = spare.pop(0) if source is None else source
        target = spare.pop(0) if target is None else target
    elif source == target:
        raise ReadError("The source and the target are the same column. Choose two different columns.")
    if weight is None and scores not in (None, source, target) and not _has_plain_weight(table, scores):
        weight = scores
    elif weight is None:
        weight = _likely_weight(table, (source, target), context)
    return Layout(source, target, weight, label_ends(table.names, (source, target)) if table.names else None)


def _has_plain_weight(table: Table, scores: int | None) -> bool:
    name = weight_name(name for place, name in enumerate(table.names[:MOST_COLUMNS]) if place != scores)
    return name is not None and any(map(is_number, column(table.body, table.names.index(name))))


def cytoscape_column(table: Table) -> int | None:
    if known_ends(table.names) is None and any("interaction" in words(name) for name in table.names):
        for name in id_names(table.names):
            cells = column(table.body, table.names.index(name))
            if cells and all(map(CYTOSCAPE_EDGE.fullmatch, cells)):
                return table.names.index(name)
    return None


def has_relation_column(rows: Sequence[list[str]]) -> bool:
    """Whether rows read "node, kind of interaction, node"."""
    rows = [cells for cells in rows if len(cells) > 2]
    first, middle, last = ({cells[place] for cells in rows} for place in range(3))
    if not rows or middle & (first | last) or all(map(is_fraction, last)):
        return False
    if all(map(_RELATION.fullmatch, middle)):
        return True
    if all(map(is_number, last)) and (any(map(is_number, middle)) or not all(map(is_number, first))):
        return False
    return 4 * len(first & last) >= min(len(first), len(last)) and 2 * len(middle) <= len(rows)


def _likely_ends(table: Table, weight: int | None, context: Context) -> list[int]:
    """The columns that could hold ends, likeliest first."""
    names, body, options = table.names, table.body, context.options
    filled = [
        place
        for place in range(min(table.width, MOST_COLUMNS))
        if place != weight and (column(body, place) or not body)
    ]
    if ends := known_ends(names):
        for end in ends:
            if end not in filled and end == ends[0] and options.source is None:
                raise ReadError(
                    f"Its column {quoted(names[end])} is empty. Choose the source and target columns."
                )
        return [*ends, *(place for place in filled if place not in ends)]
    if table.width > 2 and _has_relation_between(table):
        context.note(
            "Column 2 was taken for the kind of interaction. If wrong, choose the source and target columns."
        )
        return [0, 2]
    places = [place for place in filled if not _holds_no_nodes(table, place, len(filled))]
    if len(places) < 2 and not names and len(filled) == 2 and all(map(is_fraction, column(body, filled[0]))):
        places = filled  # ids such as 1.1 and 1.2 on both sides
    elif len(places) < 2 and not names:
        places = [place for place in filled if not all(map(is_fraction, column(body, place)))]
    if len(places) > 2:
        places = _past_times(table, places) or _sharing_nodes(table, places)
        places = places if options.two_mode else _plausible_first(table, places)
    unsure = len(places) > 2 if names else places[:2] != filled[:2]
    if unsure and len(places) > 1 and options.source is None and options.target is None:
        context.note(
            f"Took {quoted(table.title(places[0]))} and {quoted(table.title(places[1]))} for the ends of "
            "the edges. "
            "If wrong, choose the source and target columns."
        )
    return places


def _has_relation_between(table: Table) -> bool:
    if not table.names:
        return has_relation_column([cells for _, cells in table.body])
    kinds = column(table.body, 1)
    named = _RELATION_WORDS.intersection(words(table.names[1])) and not any(map(is_number, kinds))
    related = named or (kinds and all(map(_RELATION.fullmatch, kinds)))
    return bool(related) and not any(_holds_no_nodes(table, place, table.width) for place in (0, 2))


def holds_times(table: Table, place: int) -> bool:
    cells = column(table.body, place)
    if table.names and _TIME_WORDS.intersection(words(table.names[place])) and all(map(is_number, cells)):
        return bool(cells)
    return bool(cells) and all(is_date(cell) or _CLOCK.fullmatch(cell) for cell in cells)


def _past_times(table: Table, places: list[int]) -> list[int] | None:
    """A log starts with a time, and perhaps with a second one or a constant, and then has its ends."""
    second = column(table.body, places[1])
    is_time = all(map(is_plain_number, second)) and _is_ordered(list(map(float, second)))
    for start in (2, 1) if len(places) > 3 and (is_time or len(set(second)) == 1) else (1,):
        if _is_log(table, places[0], ends := places[start : start + 2]):
            return [*ends, *(place for place in places if place not in ends)]
    return None


def _is_ordered(times: list[float]) -> bool:
    return times in (sorted(times), sorted(times, reverse=True))


def _is_log(table: Table, place: int, ends: list[int]) -> bool:
    """Whether a column is of times, which name few of the nodes that the ``ends`` share."""
    cells = column(table.body, place)
    times = [time for time in map(to_number, filter(is_number, cells)) if math.isfinite(time)]
    if len(times) < max(3, 0.9 * len(cells)) or names_nodes([table.title(place)]):
        return False
    left, right = (set(column(table.body, end)) for end in ends)
    if 4 * len(left & right) < max(len(left), len(right)) or len(left | right) < 3:
        return False
    pairs = sampled_pairs(table, ends)
    loops = int(np.sum(pairs[:, 0] == pairs[:, 1]))
    if all(map(is_plain_number, left | right)):
        return _is_numbered_log(times, set(map(float, left)), set(map(float, right)), loops)
    return not any(map(is_number, left | right)) and 10 * loops <= len(pairs)


def _is_numbered_log(times: list[float], left: set[float], right: set[float], loops: int) -> bool:
    """Where the nodes are numbers too. In "user item rating", the rating equals the item now and then."""
    lows, highs = (min(left), min(right)), (max(left), max(right))
    if max(highs) - min(lows) > 2 * (min(highs) - max(lows)):  # the two columns span different numbers
        return False
    nodes, moments = left | right, set(times)
    if min(times) > _EPOCH > max(highs) and max(times) < 2 * min(times):
        return 10 * loops <= len(times)
    is_enough = len(nodes) > 4 and len(times) >= (12 if max(highs) <= 10 else 5)
    return _is_ordered(times) and is_enough and not loops and 5 * len(moments & nodes) <= 2 * len(moments)


def _holds_no_nodes(table: Table, place: int, columns: int) -> bool:
    cells = column(table.body, place)
    if not "".join(cells).isdigit() and all(map(is_number, cells)) and any(map(is_fraction, cells)):
        return True
    if columns > 2 and holds_times(table, place):
        return True
    if not table.names:
        return False
    name = table.names[place]
    if weight_name([name]) and 2 * sum(map(is_number, cells)) >= len(cells):
        return True
    counter = words(name) in ((), ("id",), ("index",), ("edge",), ("edge", "id"), ("unnamed", "0"), ("no",))
    return counter and columns > 2 and len(set(cells)) == len(cells)


def _sharing_nodes(table: Table, places: list[int]) -> list[int]:
    """Put first the earliest two columns that have names in common, as the ends of most graphs do."""
    values = {place: set(column(table.body, place)) for place in places[:12]}
    numeric = {place for place in values if all(map(is_number, values[place]))}

    def shared(first: int, second: int) -> float:
        return len(values[first] & values[second]) / max(len(values[first]), len(values[second]), 1)

    lead = column(table.body, places[0])
    counts_rows = len(lead) > 20 and lead == [str(int(lead[0] == "1") + row) for row in range(len(lead))]
    if shared(places[0], places[1]) > 0 and not counts_rows:
        return places
    for second, first in ((second, first) for second in values for first in values if first < second):
        # Weights and counts have values in common too, so numbers need more to go on.
        if {first, second} & numeric:
            many = min(len(values[first]), len(values[second])) > 12 and (first, second) == tuple(places[1:3])
            alike = many and shared(first, second) > 0.5
        else:
            alike = shared(first, second) >= 0.25 and (bool(table.names) or len(values[first]) > 12)
        if alike:
            return [first, second, *(place for place in places if place not in (first, second))]
    return places


def _plausible_first(table: Table, places: list[int]) -> list[int]:
    """Where the first two columns give mostly loops or repeats, put first two that make a graph."""
    if absurdity(sampled_pairs(table, places[:2])):
        for ends in combinations(places[:12], 2):
            pairs = sampled_pairs(table, ends)
            # Counts and times have values in common by chance.
            numeric = all(map(is_number, column(table.body, ends[0])))
            left, right = (set(end.tolist()) for end in pairs.T)
            enough = 2 * len(left & right) >= max(len(left), len(right), 13 if numeric else 3)
            if enough and not absurdity(pairs) and (table.names or not numeric):
                return [*ends, *(place for place in places if place not in ends)]
    return places


def _named_weight(table: Table, others: list[int], context: Context) -> str | None:
    cells = {
        table.names[place]: column(table.body, place) for place in reversed(others) if table.names[place]
    }
    numeric = [name for name in reversed(cells) if 2 * sum(map(_is_value, cells[name])) >= len(cells[name])]
    if name := likely_weight(numeric, context) or weight_name(cells):
        return name
    if len(cells) == len(numeric) == 1 and any(map(is_fraction, cells[numeric[0]])):
        return numeric[0]
    if context.options.min_weight is None:
        return None
    return only_weight([name for name in numeric if cells[name] and may_be_weight(name)], context)


def _is_value(cell: str) -> bool:
    return is_number(cell) or cell.lower() in MISSING


def _likely_weight(table: Table, ends: tuple[int, int], context: Context) -> int | None:
    others = [place for place in range(min(table.width, MOST_COLUMNS)) if place not in ends]
    if table.names:
        name = _named_weight(table, others, context)
        return None if name is None else next(place for place in others if table.names[place] == name)
    if table.width == 2 and any(len(cells) == 3 and is_number(cells[2]) for _, cells in table.body):
        return 2
    for place in others[:1]:
        cells = column(table.body, place)
        if cells and 2 * sum(is_number(cell) or "'weight':" in cell for cell in cells) >= len(cells):
            return place
    return None


def _too_few_columns(table: Table) -> ReadError:
    if table.width < 2:
        first = (table.names or table.body[0][1])[0]
        return ReadError(
            f"Its rows have one column only, such as {quoted(first)}, and an edge needs two. "
            "Set the separator, or give a file with a source and a target on each line."
        )
    titles = listed(table.title(place) for place in range(table.width))
    remedy = f" {TWO_MODE_REMEDY}" if table.width > 2 and are_cells(table, (1, 2)) else ""
    return ReadError(
        f"No two of its columns ({titles}) seem to hold nodes. Choose the source and target columns.{remedy}"
    )
