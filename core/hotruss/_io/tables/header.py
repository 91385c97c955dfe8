"""Finding where a table's rows begin, below any title, and whether its columns have names."""

import re
from dataclasses import dataclass, field
from string import digits

from ..columns import id_names, is_numbering, known_ends, names_ends, only_header_words, surely_header, words
from ..values import MISSING, is_date, is_number
from .grid import BLANKS, Grid, Row, column, commonest, filled_width
from .text import TextGrid

_MOST_TITLE_ROWS = 60
_RARE_COMMENT_MARKS = (";", ";;", "!", "--", "*")


@dataclass
class Table:
    """A grid's sample, taken apart."""

    grid: Grid
    #: Rows above the header, or above the body where there is none.
    titles: list[Row]
    #: Empty without a header.
    names: list[str]
    body: list[Row]
    #: The line of the comment that holds the names, if one does.
    comment_line: int = 0
    width: int = field(init=False)

    def __post_init__(self) -> None:
        lengths = [len(cells) for _, cells in self.body]
        split = [length for length in lengths if length > 1]
        usual = commonest(split if 2 * len(split) >= len(lengths) else lengths)[0]
        self.width = max(usual, len(self.names))
        if self.names and usual == len(self.names) + 1 and self._has_row_names():
            self.names = ["", *self.names]
        if self.names:
            self.names = [self.grid.name(name) for name in self.names] + [""] * (self.width - len(self.names))

    def _has_row_names(self) -> bool:
        """R leaves the corner above its row names out of the header."""
        first = column(self.body, 0)
        if len(set(first)) < len(self.body) or not column(self.body, self.width - 1):
            return False
        counting = first == [str(number) for number in range(1, len(first) + 1)]
        return (counting and len(first) > 2) or set(first) <= set(self.names)

    @property
    def first_line(self) -> int:
        """The line after the titles and header. The sample lacks bad rows, so it cannot tell."""
        after = self.comment_line
        for line, cells in self.grid.sample[: len(self.grid.sample) - len(self.body)][-1:]:
            after = max(after, line + sum(cell.count("\n") for cell in cells) * bool(self.grid.separator))
        for line, comment in self.grid.comments:  # passed over here, so that the rows take the fast path
            after += line == after + 1 and comment[1:2] in ("", " ")
        return after + 1

    def title(self, place: int) -> str:
        return self.names[place] if self.names and self.names[place] else f"column {place + 1}"


def split_table(grid: Grid, header: bool | None) -> Table:
    rows = grid.sample
    if grid.has_header:
        return Table(grid, [], rows[0][1], rows[1:])
    if header is not False:
        named = 1 if _is_banner(rows) else _named_header(rows)
        named = _node_header(rows) if named is None else named
        if named is not None:
            return Table(grid, rows[:named], rows[named][1], rows[named + 1 :])
    start = _count_titles(rows, grid.separator == " ", header)
    titles, rows = rows[:start], rows[start:]
    if header is not False and rows:
        if commented := _commented_header(grid):
            return commented
        if header or _stands_out(rows[0][1], rows[1:]):
            return Table(grid, titles, rows[0][1], rows[1:])
    return Table(grid, titles, [], rows)


def _cells_of(rows: list[Row]) -> set[str]:
    return {cell for _, cells in rows for cell in cells[:20] if cell}


def _is_banner(rows: list[Row]) -> bool:
    """Whether the first row heads groups of a node table's columns, as NodeXL's "Visual Properties" does."""
    if len(rows) < 2 or rows[0][1][0] or not id_names(rows[1][1][:1]):
        return False
    return not any(map(is_number, rows[1][1])) and sum(map(bool, rows[0][1])) < sum(map(bool, rows[1][1])) - 1


def _named_header(rows: list[Row]) -> int | None:
    """The first row that names a source and a target, unless what is above it is plainly data."""
    for place, (_, cells) in enumerate(rows[:_MOST_TITLE_ROWS]):
        ends = known_ends(cells)
        if ends is None:
            continue
        below = [row for row in rows[place + 1 :] if row[1] != cells]
        width = commonest(len(row[1]) for row in below)[0]
        if below and len(cells) > width and all(len(row[1]) <= max(ends) for row in below):
            continue  # a sentence: "Links from one page to another"
        nodes = {cell for end in ends for cell in column(below, end)}
        above = [row for row in rows[:place] if len(row[1]) > max(ends) and all(row[1][end] for end in ends)]
        counts = place == 1 and all(cell.isdigit() for cell in rows[0][1])
        if not counts and any(
            row[1][end] in nodes for row in above for end in ends if len(row[1]) == len(cells)
        ):
            return None
        pair = [cells[end] for end in ends]
        if surely_header(pair) or (names_ends(pair) and not _resembles(pair, nodes)):
            return place
    return None


def _node_header(rows: list[Row]) -> int | None:
    """A row that starts with an id column, below only headings, which fill other cells than it does."""
    for place, (line, cells) in enumerate(rows[:_MOST_TITLE_ROWS]):
        names = [cell for cell in cells if cell]
        if len(names) < 2 or not (keys := id_names(names[:2])) or any(map(is_number, names[:2])):
            continue
        below = [row for row in rows[place + 1 :] if row[1] != cells]
        ids = column(below, cells.index(keys[0]))
        fits = commonest(filled_width(row[1]) for row in below)[0] <= filled_width(cells) + 1
        if not fits or len(set(ids)) <= 0.9 * len(ids) or _cells_of(below).intersection(names[:2]):
            return None
        is_apart = place > 0 and rows[place - 1][0] < line - 1 and place < len(below)
        headings = (sum(map(bool, row[1])) != len(names) or row[1][0].endswith(":") for row in rows[:place])
        return place if is_apart or all(headings) else None
    return None


def _resembles(names: list[str], nodes: set[str]) -> bool:
    """Whether a row such as "node1, node2" is one of many."""
    stems = {words(name)[:-1] for name in names if len(words(name)) > 1}
    return bool(nodes.intersection(names)) or any(words(node)[:-1] in stems for node in nodes)


def _mostly_numbers(cells: list[str]) -> bool:
    present = [cell for cell in cells[:300] if cell.lower() not in MISSING]
    return bool(present) and sum(map(_is_quantity, present)) >= 0.8 * len(present)


def _is_quantity(cell: str) -> bool:
    return is_number(cell) or is_date(cell)


def _count_titles(rows: list[Row], spaced: bool, header: bool | None) -> int:
    width = commonest(filled_width(cells) for _, cells in rows)[0]
    if width < 2:
        return 0
    lower = rows[min(len(rows) // 2, _MOST_TITLE_ROWS) :]
    numeric = all(_mostly_numbers(column(lower, place)) for place in (0, 1))
    for place, (line, cells) in enumerate(rows[:_MOST_TITLE_ROWS]):
        following = rows[place + 1 :]
        if not following:
            return place
        filled = [cell for cell in cells if cell]
        recurs = bool(_cells_of(following).intersection(cells[:2]))
        gap = following[0][0] > line + 1
        if spaced and cells[0] in _RARE_COMMENT_MARKS and not any(row[1][0] == cells[0] for row in lower[1:]):
            is_title = header is not False
        elif len(filled) < 2:
            # "a," is a node without edges where other rows are like it, or name it.
            is_title = header is not False and not (len(cells) > 1 and recurs)
        elif header is False:
            is_title = False
        elif numeric:
            wordy = not any(map(is_number, cells[:2])) or (not is_number(cells[0]) and len(cells) != width)
            next_wordy = not any(map(is_number, following[0][1][:2]))
            fits = width - 1 <= filled_width(cells) <= width and (len(cells) >= width or len(cells) > 2)
            is_title = wordy and bool(cells[0]) and not recurs and (next_wordy or not fits)
        elif all(cell.isdigit() for cell in filled) and len(filled) <= 3:
            is_title = not recurs and str(len(following)) in filled  # counts above named nodes
        else:
            unlike = filled_width(cells) != width and (gap or (spaced and len(cells) > width))
            is_title = (unlike or cells[0].endswith(":")) and not recurs and not is_number(cells[0])
        if not is_title:
            return place
    return 0


def _commented_header(grid: Grid) -> Table | None:
    """Names in a comment above the rows, as SNAP, STRING and BioGRID write them."""
    if not isinstance(grid, TextGrid):
        return None
    for line, comment in reversed(grid.comments):
        titles = [row for row in grid.sample if row[0] < line]
        body = grid.sample[len(titles) :]
        names = [name.strip(BLANKS) for name in grid.dialect.split(comment.lstrip("#%/ ")) or ()]
        width = commonest(len(cells) for _, cells in body)[0]
        fits = len(names) == width or (grid.separator != " " and filled_width(names) == width)
        if not fits or width < 2 or any(map(is_number, names)):
            continue
        if any(sum(map(bool, cells)) > max(1, width // 2) for _, cells in titles):
            continue
        # After "# ", a sentence may have a comma by chance.
        is_terse = (width > 2 or bool(id_names(names))) and all(len(words(name)) < 4 for name in names)
        tight = grid.separator != " " and (is_terse or re.match(r"#\S", comment)) and line == body[0][0] - 1
        if (
            known_ends(names)
            or only_header_words(names)
            or (tight and (id_names(names) or _stands_out(names, body)))
        ):
            return Table(grid, titles, names, body, comment_line=line)
    return None


def _stands_out(first: list[str], rest: list[Row]) -> bool:
    """Whether a first row with unfamiliar names differs from the others as a header does."""
    if not rest:
        is_keyed = bool(id_names(first[:1])) and only_header_words(first[:2])
        return is_keyed or only_header_words(first) or (first[0] == "V1" and is_numbering(first))
    if not first[0] and all(first[1:]) and len(column(rest, 0)) == len(rest) and len(first) > 2:
        return True  # the blank corner above row names
    stem = first[0].rstrip("01")
    nodes = [cell for place in (0, 1) for cell in column(rest, place)]
    if is_numbering(first) and not any(cell.rstrip(digits) == stem or is_number(cell) for cell in nodes):
        return True  # the V1, V2 of R or the 0, 1 of pandas, over nodes of another kind
    if any(map(_is_quantity, first[:2])):
        return False
    lead = [name for name in first[:2] if name]
    if set(lead).intersection(nodes):
        return False
    over_numbers = any(
        name.lower() not in MISSING and not _is_quantity(name) and _mostly_numbers(column(rest, place))
        for place, name in enumerate(first[:50])
    )
    below = (column(rest, place) for place in range(min(len(first), 50)))
    over_categories = len(first) > 2 and any(
        name and name not in cells and 0 < 10 * len(set(cells)) <= len(cells) and not _is_quantity(name)
        for name, cells in zip(first, below, strict=False)
    )
    familiar = only_header_words(lead) or any(len(words(n)) == 1 and only_header_words([n]) for n in lead)
    if known_ends(lead) and max(map(len, lead)) == 1:  # "u, v", unless the nodes are letters too
        familiar = lead[0].lower() == "u" or min(map(len, column(rest, 0)), default=0) > 1
    return over_numbers or over_categories or (familiar and not _resembles(lead, _cells_of(rest)))
