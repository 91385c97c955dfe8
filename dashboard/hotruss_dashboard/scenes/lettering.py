"""Numbers and names as words, and the room that words take."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from PIL import ImageFont

from .description import Text

_BREAKS = re.compile(r"[ \t-\r\x85\u2028\u2029]+")
#: These would turn round the words that follow a name, too.
_TURNS = re.compile(r"[\u202a-\u202e\u2066-\u2069]")
#: No font has these, or no SVG file may hold them.
_UNWRITABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def plain(text: Text) -> str:
    return "".join(words for words, _ in text)


def shortened(words: str, most: int) -> str:
    """On one line, and otherwise as written: joiners and wide spaces are part of a name's spelling."""
    line = _UNWRITABLE.sub("\ufffd", _BREAKS.sub(" ", _TURNS.sub("", words)).strip())
    return line if len(line) <= most else f"{line[: most - 1].rstrip()}…"


def width_of(words: str, font_size: float) -> float:
    """The most that the usual sans-serif fonts need, so that the browser and a figure agree on what fits."""
    return round(font_size * sum(map(_width_of_letter, words)), 1)


@cache
def _width_of_letter(letter: str) -> float:
    base = unicodedata.normalize("NFD", letter)[0]
    if unicodedata.category(base) == "Cf":
        return 0
    if base.isascii():
        return 1.04 * ImageFont.load_default(100).getlength(base) / 100
    return 1.0 if unicodedata.east_asian_width(base) in "WF" or base == "…" else 0.68
