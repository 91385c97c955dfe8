"""How a text table is written: its separator, its quotes and its comments."""

from __future__ import annotations

import csv
import io
import re
from dataclasses import dataclass, replace
from functools import cached_property

from ..columns import names_ends
from ..context import Context
from ..options import SEPARATOR_NAMES, WHITESPACE
from ..values import is_number, is_plain_number
from . import literals
from .grid import BLANKS, GAP, GAPS, Row, commonest

_MARKS = ("#", "%", "//", "```")
_MARKED_LINE = re.compile(r"#|%|//|```")
_NAME_WITH_MARK = re.compile(r"[#%][^\s#%]")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\s*$', re.IGNORECASE)
#: The inside of a cell whose quotes are escaped with a backslash, as by MySQL, Spark and R's write.table.
_BACKSLASHED = r'(?:[^"\\]|\\.)*+'
_SPACED_CELL = re.compile(rf'"((?:[^"]|"")*+)"(?!\S)|"({_BACKSLASHED})"(?!\S)|(\{{[^{{]*\}}\s*$|\S+)')
_NETWORKX_DATA = re.compile(r"\S+ \S+ \{.*\}\s*$")
_GROUPED_NUMBER = re.compile(r"-?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?")
_R_MATRIX = re.compile(r"^\s*\[(,1|1,)\] ", re.MULTILINE)
_TRAILING_COMMENT = re.compile(r"^([\d\s,;|.+-]*\d)(?: +(?:#|//)|\s+(?:#|%|//) ).*", re.DOTALL)
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')
_WRAPPED_ROW = re.compile(r'"((?:[^"]|"")*+)"[,;\t]*(\r?\n?)')
#: A spreadsheet's "not available", in English and as other languages have it.
_NOT_AVAILABLE = "#N/A|#NV|#N/D|#N/B|#Н/Д"
_USUAL_GAPS = "NA|NaN|nan|NULL|null|None"
_SPREADSHEET_ERROR = re.compile("|".join([_NOT_AVAILABLE + r"\b", *map(re.escape, sorted(GAPS))]))
_MOST_LINES_IN_A_CELL = 100


@dataclass(frozen=True)
class Dialect:
    separator: str
    #: Whether #tag is a node, as in networks of hashtags. "# text" is a comment even then.
    marks_in_names: bool = False
    #: Whether all text is in quotes, as R writes it, so that a bare NA is no name.
    quotes_text: bool = False
    #: Whether whole rows are in quotes, from a spreadsheet that held each in one cell.
    wrapped: bool = False
    #: Whether nodes are tuples as Python prints them, whose commas and spaces part no cells.
    has_tuples: bool = False

    def is_comment(self, line: str) -> bool:
        line = line.lstrip(BLANKS)
        if not line.startswith(_MARKS) or _SPREADSHEET_ERROR.match(line):
            return line[:5].lower().lstrip('"').startswith("sep=") and bool(_SEPARATOR_LINE.match(line))
        return not (self.marks_in_names and _NAME_WITH_MARK.match(line) and len(self.split(line) or ()) > 1)

    def _could_be_edge(self, line: str) -> bool:
        width = len(self.split(line) or ())
        return width in (2, 3) or (width > 3 and self.separator != WHITESPACE)

    @cached_property
    def _cell(self) -> re.Pattern[str]:
        mark = re.escape(self.separator)
        pad = " " if self.separator == "\t" else " \t"
        end = rf'"[{pad}]*+(?={mark}|\Z)'
        doubled = '(?:[^"]|"")*+'
        quoted = rf'[{pad}]*+"(?:({doubled}){end}|({_BACKSLASHED}){end}|({doubled})\Z)'
        return re.compile(rf"{quoted}|([^{mark}\r\n]*+)")

    def split(self, record: str) -> list[str] | None:
        """The cells of a record, or None if its quotes do not close at the end of a cell."""
        record = record.rstrip("\r\n")
        record, data = literals.without_dictionary(record, self.separator)
        if self.has_tuples:
            cells = self._split(literals.masked(record))
            cells = cells and list(map(literals.unmasked, cells))
        else:
            cells = self._split(record)
        return [*cells, data] if cells and data else cells

    def _split(self, record: str) -> list[str] | None:
        if "#" in record or "%" in record or "//" in record:
            record = _TRAILING_COMMENT.sub(r"\1", record) if not self.marks_in_names else record
        if self.separator == WHITESPACE:
            if '"' not in record and "{" not in record:
                cells = record.split()
            else:
                cells = [
                    bare or _unescaped(escaped) or inner.replace('""', '"')
                    for inner, escaped, bare in _SPACED_CELL.findall(record)
                ]
            return cells[: cells.index("#", 2)] if "#" in cells[2:] else cells
        if '"' not in record:
            return record.split(self.separator)
        return self._split_quoted(record)[0]

    def _split_quoted(self, record: str) -> tuple[list[str] | None, bool]:
        """The cells, if the record is well formed, and whether it ends inside quotes."""
        cells, place = [], 0
        while place <= len(record):
            match = self._cell.match(record, place)
            assert match  # a bare cell may be empty
            place = match.end() + 1
            doubled, escaped, unclosed, bare = match.groups()
            if unclosed is not None or record[place - 1 : place] in ("\r", "\n"):
                return None, unclosed is not None
            cells.append(bare or _unescaped(escaped or "") or (doubled or "").replace('""', '"'))
        return cells, False

    def _split_lines(self, lines: list[str]) -> tuple[list[str] | None, int]:
        """The cells of a record that starts inside quotes, and its lines; 0 if they end before it does."""
        for count in range(2, len(lines) + 1):
            if '"' in lines[count - 1]:
                cells, still_open = self._split_quoted("".join(lines[:count]).rstrip("\r\n"))
                if not still_open:
                    return cells, count
        return None, 0

    def rows(
        self, lines: list[str], first: int, context: Context | None = None, *, last: bool = True
    ) -> tuple[list[Row], list[str]]:
        """Split lines, which have their line ends, into rows. Also return those of an unfinished last row."""
        written, lines = lines, self._gaps_marked(list(map(_unwrapped, lines)) if self.wrapped else lines)
        if (plain := self._plain_rows(lines)) is not None:
            return list(enumerate(plain, first)), []
        rows: list[Row] = []
        place = 0
        while place < len(lines):
            line, taken = lines[place], 1
            if self.is_comment(line):
                if context and _NAME_WITH_MARK.match(line) and self._could_be_edge(line):
                    context.tally("Took as comments {rows} that could be edges", first + place)
                place += 1
                continue
            cells = self.split(line)
            if cells is None:
                cells, taken = self._split_lines(lines[place : place + _MOST_LINES_IN_A_CELL])
                if not taken and not last and len(lines) - place < _MOST_LINES_IN_A_CELL:
                    return rows, written[place:]
            if cells is not None:
                rows.append((first + place, cells))
            elif context:
                context.skip(first + place, "with a quotation mark that is never closed")
            place += 1 if cells is None else taken
        return rows, []

    def _gaps_marked(self, lines: list[str]) -> list[str]:
        """Spell a bare mark of a missing value as ``GAP``, while it can still be told from a quoted name."""
        marks = f"{_NOT_AVAILABLE}|{_USUAL_GAPS}" if self.quotes_text else _NOT_AVAILABLE
        text = "".join(lines)
        if not any(mark in text for mark in marks.split("|")):
            return lines
        inside = rf"[^{re.escape(self.separator)}\r\n]" if self.separator != WHITESPACE else r"\S"
        cell = rf'(?<!{inside}) *+(?:"(?:[^"]|"")*+"|({marks}) *(?!{inside}))'
        marked = re.sub(cell, lambda found: found[0].replace(found[1], GAP) if found[1] else found[0], text)
        return io.StringIO(marked, newline="").readlines()

    def _plain_rows(self, lines: list[str]) -> list[list[str]] | None:
        """The quick way, for lines without comments that hold one row each."""
        text = "".join(lines)
        if _MARKED_LINE.search(text) and re.search(r"(?<!\S)(#|%|//|```)", text):
            return None
        if "sep=" in text[:6].lower() or self.has_tuples or literals.has_dictionary(text, self.separator):
            return None
        if self.separator == WHITESPACE:
            return None if '"' in text or "{" in text else list(map(str.split, lines))
        try:
            rows = list(csv.reader(lines, delimiter=self.separator, skipinitialspace=True, strict=True))
        except csv.Error:
            return None
        return rows if len(rows) == len(lines) else None


def sniff(lines: list[str], separator: str | None, preferred: str | None, context: Context) -> Dialect:
    """Work out the dialect from the first lines."""
    lines = [line for line in lines[:500] if line.strip(BLANKS)]
    if wrapped := _is_wrapped(lines):
        lines = list(map(_unwrapped, lines))
    if has_tuples := literals.has_tuples(lines):
        lines = list(map(literals.masked, lines))
    if separator is None and lines and (declared := _SEPARATOR_LINE.match(lines[0])):
        separator = declared[1] if declared[1] not in '"\0' else None
    if separator is None:
        bare = [line for line in lines if not Dialect(WHITESPACE).is_comment(line)]
        marked = [line for line in lines if _NAME_WITH_MARK.match(line)]
        separator = _separator(bare or marked, preferred, context)
    dialect = Dialect(
        separator, _marks_in_names(lines, Dialect(separator)), wrapped=wrapped, has_tuples=has_tuples
    )
    return replace(dialect, quotes_text=_quotes_text(lines, dialect))


def _unescaped(text: str) -> str:
    return re.sub(r'\\(["\\])', r"\1", text) if text else text


def _unwrapped(line: str) -> str:
    row = _WRAPPED_ROW.fullmatch(line)
    return row[1].replace('""', '"') + row[2] if row else line


def _is_wrapped(lines: list[str]) -> bool:
    """All rows may be wrapped, or only those with quotes of their own. A list of "Lee, Ann" is neither."""
    inner = [_unwrapped(line) for line in lines if _WRAPPED_ROW.fullmatch(line)]
    if 2 * len(inner) <= len(lines):
        return any(re.search(r'"[,;\t]|[,;\t]"', line) for line in inner[-1:])
    split = sum(bool(re.search(r"[,;|]\S|\t|^\d+ \d", line)) for line in inner)
    return 2 * split > len(inner) or names_ends(re.split(r"[,;]", inner[0]))


def _quotes_text(lines: list[str], dialect: Dialect) -> bool:
    """Whether some cells are in quotes that they do not need, and none below the header is bare text."""
    lines = [line for line in lines if not dialect.is_comment(line)]
    needless = rf'[^{re.escape(dialect.separator)},;"\r\n#%]+'
    if not any(re.fullmatch(needless, text) for line in lines for text in _QUOTED.findall(line)):
        return False
    bare = re.split(rf"[{re.escape(dialect.separator)}\t\r\n]", _QUOTED.sub("", "".join(lines[1:])))
    no_text = rf"[-+.]?\d.*|{_USUAL_GAPS}|{_NOT_AVAILABLE}|\\N|-?Inf|TRUE|FALSE|True|False|true|false|"
    return all(re.fullmatch(no_text, cell.strip()) for cell in set(bare))


def _separator(lines: list[str], preferred: str | None, context: Context) -> str:
    if not lines or all(map(_NETWORKX_DATA.match, lines)) or _R_MATRIX.search("".join(lines[:2])):
        return WHITESPACE
    spaced = [cells for _, cells in Dialect(WHITESPACE).rows(lines, 1)[0]]
    spaced_width, spaced_share = commonest(map(len, spaced))
    fits = {mark: _fit(lines, mark) for mark in "\t;,|"}
    best = max(fits, key=lambda mark: fits[mark][0] + 0.005 * (mark == preferred))
    if best == "," and not any(re.search(r",\S", line) for line in lines):  # as in "Lee, Ann"
        wider = [mark for mark in "\t;" if fits[mark][0] == fits[","][0] and fits[mark][1] > fits[","][1]]
        best = wider[0] if wider else best
    score, width = fits[best]
    if score == 0:
        return WHITESPACE
    if best == "\t":
        numeric = all(is_number(cell) for cells in spaced[len(spaced) // 2 :] for cell in cells)
        tabbed = sum("\t" in line for line in lines[1:]) / max(1, len(lines) - 1)
        mixed = spaced_width > 1 and spaced_share > 0.9 and tabbed < 0.9 * spaced_share and len(lines) > 1
        if (numeric and spaced_width > width) or (mixed and (spaced_share == 1 or numeric) and score < 3):
            return WHITESPACE
    elif spaced_width > 2 and all(_only_after_ends(cells, best) for cells in spaced):
        return WHITESPACE
    if best == "," and _commas_group_thousands(spaced[1:] or spaced):
        return WHITESPACE
    if best == ";" and fits[","][0] == score:
        if fits[","][1] > width and not any(re.search(r", |;\d+,\d", line) for line in lines):
            best = ","
        if not all(re.search(r";-?\d+,\d", line) for line in lines):
            name = next(name for name, mark in SEPARATOR_NAMES.items() if mark == best)
            context.note(
                f"Both commas and semicolons fit, and the {name} was taken. If wrong, set the separator."
            )
    return best


def _only_after_ends(cells: list[str], mark: str) -> bool:
    """``1 2 0,5``: the mark is inside a weight."""
    return all(mark not in cell or (place > 1 and is_number(cell)) for place, cell in enumerate(cells))


def _commas_group_thousands(spaced: list[list[str]]) -> bool:
    """``1,400 1,401``: spaces part the numbers, and the commas are inside them."""
    return all(len(cells) > 1 and all(map(_GROUPED_NUMBER.fullmatch, cells)) for cells in spaced)


def _fit(lines: list[str], mark: str) -> tuple[float, int]:
    """How well a separator splits the lines below any title, and into how many cells."""
    rows = [cells for _, cells in Dialect(mark, True).rows(lines, 1)[0]]
    start = next((place for place, cells in enumerate(rows) if len(cells) > 1), len(rows))
    headed = next((place for place in range(start, min(len(rows), 60)) if names_ends(rows[place])), None)
    widths = [len(cells) for cells in rows[start if headed is None else headed :]]
    split = [width for width in widths if width > 1]
    if not split or 2 * len(split) < len(widths) or (headed is None and 2 * len(widths) < len(rows)):
        return 0, 0
    width, share = commonest(split)
    return len(split) / len(widths) + share + 2 * (headed is not None) - 0.01 * min(start, 5), width


def _marks_in_names(lines: list[str], dialect: Dialect) -> bool:
    bare = [
        (place, dialect.split(line) or []) for place, line in enumerate(lines) if not dialect.is_comment(line)
    ]
    marked = [
        (place, dialect.split(line) or []) for place, line in enumerate(lines) if _NAME_WITH_MARK.match(line)
    ]
    if bare and all(is_plain_number(cells[0].strip()) for _, cells in bare[len(bare) // 2 :] if cells):
        return False
    if any(len(cells) > 1 and _NAME_WITH_MARK.match(cells[1].strip()) for _, cells in bare + marked):
        return True
    width, _ = commonest(len(cells) for _, cells in bare or marked)
    alike = [place for place, cells in marked if len(cells) == width]
    if dialect.separator == WHITESPACE:
        return len(alike) > max(1, len(bare))
    # A marked first line may be a header. Further down, a line with all its cells is a row.
    return len(alike) > 1 or not alike or (bool(bare) and alike[0] > bare[0][0])
