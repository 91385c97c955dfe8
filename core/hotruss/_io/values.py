"""Numbers and attribute values, as people and spreadsheets write them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from html.entities import html5
from typing import Any

from .names import INTEGER

MISSING = frozenset({"", "-", "?", "na", "n/a", "nan", "null", "none", "#n/a", "<na>", "\\n"})
_PLAIN = re.compile(r"[+-]?(\d++\.?\d*+|\.\d++)([eE][+-]?\d++)?", re.ASCII)
_WRITTEN = re.compile(r"[+\-−(]?(\d[\d.．,'\xa0\u202f]*+|[.,]\d++)([eE][+-]?\d++)?[)\-]? ?%?")
_GROUPED = {
    ".": re.compile(r"[+-]?\d{1,3}([,' ]\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?\d{1,3}([.' ]\d{3})+(,\d*)?"),
}
TOTAL = re.compile(r"(grand )?totals?:?|sum|summe|gesamt", re.IGNORECASE)
#: A cell in a row of units, or in a rule, below a header.
UNIT = re.compile(r"\(.*\)|\[.*\]|:?-+:?|={3,}")
_DATE = re.compile(r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)([ T]\d\d?:.*)?")
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w+));")
_INFINITE = re.compile(r"[+\-−]?(inf|infinity|∞)", re.IGNORECASE)
_PADDED_CODE = re.compile(r"-?0\d|\d{19,}$")


def is_plain_number(text: str) -> bool:
    return _PLAIN.fullmatch(text) is not None


def is_number(text: str) -> bool:
    return text.isdecimal() or _WRITTEN.fullmatch(text) is not None


def is_date(text: str) -> bool:
    return _DATE.fullmatch(text) is not None


def is_fraction(text: str) -> bool:
    return is_number(text) and to_number(text, "," if "," in text else ".") % 1 > 0


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark of a column, or None where its commas could as well group thousands."""
    doubtful = False
    for cell in cells:
        marks = re.findall(r"[.,]", cell) if is_number(cell.replace(" ", "")) else []
        if len(set(marks)) == 2:
            return marks[-1]
        if len(marks) > 1:
            return "." if marks[0] == "," else ","
        if marks and not re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", cell):
            return marks[0]
        doubtful |= marks == [","]
    return None if doubtful else "."


def to_number(value: Any, mark: str = ".") -> float:
    """The number that a cell or attribute holds, or NaN."""
    if mark == "." or not isinstance(value, str):
        try:
            return float(value)
        except (TypeError, ValueError, OverflowError):
            if not isinstance(value, str):
                return math.nan
    text = unicodedata.normalize("NFKC", value).strip().replace("−", "-")
    scale = 0.01 if text.endswith("%") else 1
    text = text.removesuffix("%").rstrip()
    if text.endswith("-") or (text.startswith("(") and text.endswith(")")):
        text = "-" + text[:-1].removeprefix("(")
    if _GROUPED[mark].fullmatch(text):
        text = re.sub(rf"[^\d{mark}-]", "", text)
    try:
        return float(text.replace(",", ".")) * scale
    except ValueError:
        return math.nan


def typed_values(values: Sequence[Any]) -> list[Any]:
    """Make a column of text integers, numbers or booleans where all of it is. Codes such as 007 stay text."""
    texts = {value for value in values if value is not None}
    present = {text for text in texts if text.lower() not in MISSING}
    meaning: dict[str, Any]
    if present and all(map(INTEGER.fullmatch, present)):
        meaning = {text: int(text) for text in present}
    elif present and all(text.lower() in ("true", "false") for text in present):
        meaning = {text: text.lower() == "true" for text in present}
    else:
        meaning = _numbers(present) or {text: text for text in texts if text}
    return [meaning.get(value) for value in values]


def _numbers(texts: set[str]) -> dict[str, float] | None:
    infinite = {}
    for text in texts:
        if not is_number(text) or _PADDED_CODE.match(text):
            if not _INFINITE.fullmatch(text):
                return None
            infinite[text] = -math.inf if text[0] in "-−" else math.inf
    finite = texts - infinite.keys()
    mark = decimal_mark(sorted(finite))
    if mark is None:
        return None
    numbers = {text: to_number(text, mark) for text in finite}
    return None if any(map(math.isnan, numbers.values())) else numbers | infinite


def declared_value(text: str, kind: str) -> Any:
    """A value of the type that a file declares for it, or its text where it is not of that type."""
    try:
        if kind in ("int", "integer", "long", "short", "byte", "biginteger"):
            return int(text)
        if kind in ("float", "double", "real", "bigdecimal"):
            return float(text)
        if kind in ("boolean", "bool"):
            return {"true": True, "1": True, "false": False, "0": False}[text.strip().lower()]
    except (ValueError, KeyError):
        return text.strip() or None
    return text or None


def without_entities(text: str) -> str:
    """Spell out ``&#233;`` and ``&eacute;``. Unlike ``html.unescape``, this leaves ``R&copy`` alone."""
    return _ENTITY.sub(_character, text) if "&" in text else text


def _character(match: re.Match[str]) -> str:
    if match[3]:
        return html5.get(f"{match[3]};", match[0])
    code = int(match[1]) if match[1] else int(match[2], 16)
    return chr(code) if code < 0x110000 and not 0xD800 <= code < 0xE000 else match[0]
