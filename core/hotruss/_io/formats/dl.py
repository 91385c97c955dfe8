"""UCINET's DL language: a matrix or its half, a list of edges or lists of neighbours, in one mode or two."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, takewhile

from ..._errors import ReadError
from ..context import Context, quoted
from ..draft import Draft, is_edge, whole
from ..source import Source
from ..values import MISSING, is_plain_number, to_number
from .numbered import Numbered

_DATA = re.compile(r"\bdata\s*+:|^\s*+data\s*+$", re.IGNORECASE)
_LABELS = re.compile(
    r"\b(?:(row|col|matrix|level)(?:umn)?[ \t]++)?labels?\b(?:[\s=]*+(embedded)\b[ \t]*+:?|[ \t]*+:)",
    re.IGNORECASE,
)
_SETTING = r"\b(n[rcm]?|format|diagonal)\b\s*+{}\s*+(\w+)"
_CELL = re.compile(r'"([^"]*+)"|([^\s,]++)')
_SHORT_FORMATS = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "el1": "edgelist1"}
_SHORT_FORMATS |= {"el2": "edgelist2", "nl1": "nodelist1", "nl2": "nodelist2", "nl1b": "nodelist1b"}
#: UCINET writes a missing value as 1E38.
_MISSING_FROM = 1e37
_Lines = Iterator[tuple[int, str]]
#: Its line, its row and column from 1, and its value if that is not 1.
_Tie = tuple[int, int, int, float | None]


def _cells(text: str) -> list[str]:
    return [inner or bare for inner, bare in _CELL.findall(text)]


class _Side:
    """The rows or the columns."""

    def __init__(self, count: int, block: str, embedded: bool) -> None:
        lines = [line.strip() for line in block.splitlines() if line.strip()]
        cells = _cells(block)
        # Gephi writes one label a line, with spaces and without quotes.
        self.names = [line.strip('",') for line in lines] if len(lines) == count < len(cells) else cells
        if count and len(self.names) > count:
            self.names = _rejoined(block, count) or self.names
        if count and self.names and len(self.names) != count:
            raise ReadError(
                f"It declares {count:,} nodes but has {len(self.names):,} labels for them. "
                "Correct the count, or put quotes around labels with spaces."
            )
        self.count, self.embedded = count or len(self.names), embedded
        #: The count in the header, or 0.
        self.declared = count
        self._heed_case(self.names)

    def _heed_case(self, labels: Iterable[str]) -> None:
        """UCINET disregards case and Gephi does not, so case counts where the declared nodes need it."""
        spellings = set(labels)
        is_exact = len({label.casefold() for label in spellings}) < len(spellings) == self.declared
        self._key = str if is_exact else str.casefold
        self._numbers = {self._key(name): number for number, name in enumerate(self.names, 1)}

    def expect(self, labels: Iterable[str]) -> None:
        """Take note of the labels that the data will have."""
        if self.embedded and not self.names:
            self._heed_case(labels)

    def number(self, cell: str) -> int:
        """The node that a cell of a list names, from 1, or 0 for none."""
        if not self.embedded:
            number = whole(cell) or self._numbers.get(self._key(cell), 0)
            return number if number <= self.count else 0
        if self._key(cell) not in self._numbers:
            self.names.append(cell)
            self._numbers[self._key(cell)] = len(self.names)
            self.count = max(self.count, len(self.names))
        return self._numbers[self._key(cell)]

    def drop_unnamed(self, context: Context) -> None:
        """Where the data name the nodes, a count cannot add any."""
        if self.embedded and 0 < len(self.names) < self.count:
            context.note(
                f"The file declares {self.count:,} nodes and names {len(self.names):,}. Only those were kept."
            )
            self.count = len(self.names)


def _rejoined(block: str, count: int) -> list[str] | None:
    """Gephi parts labels by commas, and writes the label "Reed, T" as ``Reed,_T``."""
    labels = re.split(r",(?!_)|\s+", block.strip())
    return labels if len(labels) == count else None


def read(source: Source) -> Draft:
    context = source.context
    header, lines = _header_and_data(source.lines())
    settings, blocks, embedded = _commands(header)
    layout = settings.get("format", "fullmatrix")
    layout = _SHORT_FORMATS.get(layout, layout)
    is_list = re.fullmatch(r"(edge|node)list[12]?", layout)
    if not is_list and layout not in ("fullmatrix", "upperhalf", "lowerhalf"):
        raise ReadError(f"The DL format {quoted(layout)} is not read. Export it as edgelist1 or fullmatrix.")
    rows, columns = (
        _Side(
            whole(settings.get(size, settings.get("n", ""))) or 0,
            blocks.get(side, blocks.get("", "")),
            bool(embedded & {side, ""}),
        )
        for size, side in (("nr", "row"), ("nc", "col"))
    )
    if not (rows.count and columns.count) and not (is_list and embedded):
        raise ReadError("It does not give the number of nodes. Write 'N=' and that number after 'DL'.")
    context.check_nodes(max(rows.count, columns.count))
    is_first_only = (whole(settings.get("nm", "")) or 1) > 1
    if is_first_only:
        context.note(f"The file holds {settings['nm']} matrices, and only the first was read.")
    if is_list:
        if not layout.endswith("2"):
            rows = columns = rows if rows.names or not columns.names else columns
        ties = list(_listed(lines, rows, columns, layout.startswith("edge"), context))
        rows.drop_unnamed(context)
        columns.drop_unnamed(context)
    else:
        has_diagonal = not settings.get("diagonal", "").startswith("a")
        ties = list(_matrix(lines, rows, columns, layout, has_diagonal, is_first_only))
        places = {name.casefold(): place for place, name in enumerate(columns.names, 1)}
        order = [places.get(name.casefold(), 0) for name in rows.names]
        if order and sorted(order) == list(range(1, len(columns.names) + 1)):  # the same names, in any order
            ties, rows = [(line, order[u - 1], v, value) for line, u, v, value in ties], columns
        elif "n" in settings or (rows.count == columns.count and (not places or not order or all(order))):
            rows = columns = rows if rows.names else columns
    draft = _draft(ties, rows, columns, context)
    if rows is columns and layout == "fullmatrix":
        draft.fold_mirrored()
    elif rows is columns and is_list:
        draft.directed = None
    return draft


def _header_and_data(lines: _Lines) -> tuple[str, _Lines]:
    header: list[str] = []
    for line, text in lines:
        if data := _DATA.search(text):
            return "\n".join([*header, text[: data.start()]]), chain([(line, text[data.end() :])], lines)
        header.append(text)
    raise ReadError("It has no 'DATA:' line. Put the data in the same file under one, or set another format.")


def _commands(header: str) -> tuple[dict[str, str], dict[str, str], set[str]]:
    """The settings, the text of each list of labels, and the sides whose labels are among the data."""
    start, *rest = _LABELS.split(header)
    settings = dict(re.findall(_SETTING.format("[=:]?"), start.lower()))
    blocks, embedded = {}, set()
    for side, is_embedded, text in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        later = _SETTING.format("=?" if is_embedded else "=")
        settings |= dict(re.findall(later, text.lower()))
        if is_embedded:
            embedded.add((side or "").lower())
        else:
            blocks[(side or "").lower()] = re.sub(later, "", text, flags=re.IGNORECASE)
    return settings, blocks, embedded


def _data_rows(lines: list[tuple[int, str]], may_hold_commas: bool) -> list[tuple[int, list[str]]]:
    """Commas part cells, unless spaces alone give "label label value" on every line, as from Gephi."""
    lines = [(line, text) for line, text in lines if text.strip(" \t,")]
    if may_hold_commas and not any('"' in text for _, text in lines):
        spaced = [(line, text.split()) for line, text in lines]
        fits = (len(cells) == 1 or (len(cells) == 3 and is_plain_number(cells[2])) for _, cells in spaced)
        has_edges = any(len(cells) == 3 for _, cells in spaced)
        if has_edges and all(fits) and not all(cells[0].endswith(",") for _, cells in spaced if cells[1:]):
            return spaced
    return [(line, cells) for line, text in lines if (cells := _cells(text))]


def _listed(lines: _Lines, rows: _Side, columns: _Side, has_values: bool, context: Context) -> Iterator[_Tie]:
    data = takewhile(lambda numbered: numbered[1].strip() != "!", lines)
    split = _data_rows([(line, text.rstrip("\x1a")) for line, text in data], rows.embedded and has_values)
    last = 2 if has_values else None
    if rows is columns:
        rows.expect(cell for _, cells in split for cell in cells[:last])
    else:
        rows.expect(cells[0] for _, cells in split)
        columns.expect(cell for _, cells in split for cell in cells[1:last])
    for line, cells in split:
        value = to_number(cells[2]) if has_values and len(cells) > 2 else 1
        if has_values and len(cells) > 2 and not is_plain_number(cells[2]):
            context.skip(line, "whose value is not a number, perhaps from a label that needs quotes")
            continue
        row, *ends = rows.number(cells[0]), *map(columns.number, cells[1:last])
        if not row or not all(ends):
            context.skip(line, "with a node that the header does not declare")
        if row and is_edge(value) and value < _MISSING_FROM:
            yield from ((line, row, end, None if value == 1 else value) for end in ends if end)


def _matrix(
    lines: _Lines, rows: _Side, columns: _Side, layout: str, has_diagonal: bool, more_follow: bool
) -> Iterator[_Tie]:
    cells = ((line, cell) for line, text in lines for cell in _cells(text.rstrip("\x1a")))
    misfit = ReadError(
        f"Its data do not fill a {layout} of {rows.count:,} × {columns.count:,} exactly. "
        "Correct the header, or download the file again if it is cut short."
    )
    if columns.embedded:
        columns.names = [cell for _, cell in islice(cells, columns.count)]
    names = []
    for row in range(1, rows.count + 1):
        if rows.embedded:
            names.append(next(cells, (0, ""))[1])
        first, last = row if layout == "upperhalf" else 1, row if layout == "lowerhalf" else columns.count
        if first > last or (layout != "fullmatrix" and row > columns.count):
            raise misfit
        for column in range(first, last + 1):
            if column == row and not has_diagonal:
                continue
            line, cell = next(cells, (0, ""))
            if not line:
                raise misfit
            if cell != "0" and not is_plain_number(cell) and cell.lower() not in {".", *MISSING}:
                raise ReadError(f"Line {line} of the matrix holds {quoted(cell)}. Put a number there.")
            if cell != "0" and is_edge(value := to_number(cell)) and value < _MISSING_FROM:
                yield line, row, column, None if value == 1 else value
    if not more_follow and next(cells, (0, "!"))[1] != "!":
        raise misfit
    rows.names = names or rows.names


def _draft(ties: list[_Tie], rows: _Side, columns: _Side, context: Context) -> Draft:
    """In two modes, the columns are numbered after the rows."""
    offset = 0 if rows is columns else rows.count
    edges = Numbered(offset + columns.count, context)
    for line, row, column, value in ties:
        edges.add(line, row, offset + column, value)
    names = dict(enumerate(rows.names, 1)) | dict(enumerate(columns.names, offset + 1))
    draft = edges.draft("dl", directed=False, named=names if names or offset else None)
    if offset:
        ids = draft.ids.tolist()
        numbered = (f"row {id}" if id <= offset else f"column {id - offset}" for id in ids)
        names = dict(zip(ids, numbered, strict=True)) | names
        draft.attributes["side"] = ["row" if id <= offset else "column" for id in ids]
        context.note("The graph has two sides: its rows and its columns are different nodes.")
    if names:
        draft.attributes["label"] = list(map(names.get, draft.ids.tolist()))
    return draft
