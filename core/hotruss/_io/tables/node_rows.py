"""The rows of a node table that are no nodes: units, a repeated header, totals and footnotes."""

import math
import re
from collections import deque
from collections.abc import Callable, Container, Iterable, Iterator

from ..values import TOTAL, UNIT, is_number, to_number
from .grid import Row, column
from .header import Table

_SUMMARY = re.compile(
    rf"({TOTAL.pattern}|sub-?total|average|avg|mean|median|count|overall)\W*(\(?(n ?= ?)?\d+\)?)?",
    re.IGNORECASE,
)
_FOOTNOTE = re.compile(r"[(*].*|.*:( .*)?|(\S+ ){4,}.*|\d+ (rows?|records?)\b.*", re.DOTALL)
_MOST_FOOT_ROWS = 12


def node_rows(
    table: Table, rows: Iterable[Row], known: Container[str], skip: Callable[[int, str], None]
) -> Iterator[Row]:
    """The other rows. A row that names one of the ``known`` nodes is never a total or a footnote."""
    first_line = table.body[0][0] if table.body and table.names else 0
    held: deque[Row] = deque()
    for line, cells in rows:
        if cells == table.names:
            skip(line, "repeating the header")
        elif line == first_line and _are_units(cells, table) and cells[0] not in known:
            skip(line, "of units or rules below the header")
        elif "" in cells and _is_subtotal(cells, table, known):
            skip(line, "of totals")
        else:
            held.append((line, cells))
            if len(held) > _MOST_FOOT_ROWS:
                yield held.popleft()
    foot = []
    while len(held) > 1 and (reason := _foot_reason(held, table, known)):
        foot.append((held.pop()[0], reason))
    for line, reason in reversed(foot):
        skip(line, reason)
    yield from held


def _are_units(cells: list[str], table: Table) -> bool:
    return all(map(UNIT.fullmatch, filter(None, cells))) and not any(
        map(UNIT.fullmatch, column(table.body[1:], 0))
    )


def _is_subtotal(cells: list[str], table: Table, known: Container[str]) -> bool:
    """Above the foot, a node may be called Total. A sum lacks the text that the other rows have."""
    first = next(cell for cell in cells if cell)
    if not _SUMMARY.fullmatch(first) or first in known:
        return False
    rest = [cell for cell in cells if cell][1:]
    return bool(rest) and all(map(is_number, rest)) and len(rest) + 1 < _usual_count(table)


def _usual_count(table: Table) -> int:
    """How many cells a node's row fills. The first row may be the total."""
    return max(sum(map(bool, cells)) for _, cells in table.body[:2])


def _holds_sums(row: Row, table: Table) -> bool:
    """Whether each cell after the first is the sum of its column, whatever language names the row."""
    line, cells = row
    others = [other for other in table.body if other[0] != line]
    places = [place for place, cell in enumerate(cells) if cell][1:]
    if not places or len(others) < 3 or not table.grid.sample_is_whole:
        return False
    sums = [sum(map(to_number, column(others, place))) for place in places]
    return all(
        total and math.isclose(total, to_number(cells[place]))
        for place, total in zip(places, sums, strict=True)
    )


def _foot_reason(rows: deque[Row], table: Table, known: Container[str]) -> str:
    """Why the last row is no node, or nothing if it is one."""
    line, cells = rows[-1]
    first, *rest = filter(None, cells)
    if first in known or is_number(first):
        return ""
    place = cells.index(first)
    above = column(table.body[:200], place)
    is_odd = 2 * sum(map(is_number, above)) > len(above)  # a word among numbers
    if _SUMMARY.fullmatch(first) and (is_odd or "" in cells or all(map(is_number, rest))):
        return "of totals"
    is_bare = len(rest) + 1 < _usual_count(table)
    if (
        rest
        and all(map(is_number, rest))
        and (is_odd or is_bare)
        and ((is_odd and is_bare) or _holds_sums(rows[-1], table))
    ):
        return "of totals"
    is_apart = line > rows[-2][0] + 1 and " " in first
    is_alone = not rest and table.width > 1
    if (is_alone and (is_odd or is_apart)) or (len(rest) + 1 < table.width and is_odd and first[-1] == ":"):
        return "of text below the table"
    if is_alone and _FOOTNOTE.fullmatch(first[:300]) and not _FOOTNOTE.fullmatch("".join(above[:1])[:300]):
        return "of text below the table"
    return ""
