"""Which of this machine's fonts a figure's text is set in. Any font serves that has the letters."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from fontTools.unicodedata import script, script_name
from matplotlib.font_manager import FontEntry, FontProperties, findSystemFonts, fontManager
from matplotlib.ft2font import FaceFlags, FT2Font
from matplotlib.text import Text

from ..scenes.lettering import listed

LATIN_FONTS = ("Arial", "Liberation Sans", "Helvetica", "Arimo")
#: It comes with matplotlib.
BUNDLED_FONT = "DejaVu Sans"
#: These claim letters for which they have a box, or a sign of mathematics.
MISLEADING_FONTS = ("Last Resort", "LastResort", "Adobe Blank", "STIXNonUnicode", "cm")
REGULAR, BOLD = 400, 700
CJK_SCRIPTS = ("Han", "Hiragana", "Katakana", "Hangul", "Bopomofo")
SCRIPTLESS = ("Common", "Inherited", "Unknown")


@cache
def usual_families() -> list[str]:
    installed = set(fontManager.get_font_names())
    return [*[name for name in LATIN_FONTS if name in installed][:1], BUNDLED_FONT, "sans-serif"]


def narrowing() -> float:
    """matplotlib's own font is wider than text is given room for, so it is set smaller."""
    return 1 if usual_families()[0] in LATIN_FONTS else 0.88


def fit_fonts(texts: Iterable[Text]) -> set[str]:
    """Give the texts further fonts for letters that the usual ones lack. Returns those that no font has."""
    foreign = [text for text in texts if not text.get_text().isascii()]
    lacking = {text: _lacking(text) for text in foreign}
    missing = set().union(*lacking.values())
    while missing:
        # The font with most of the letters, so that one script is not set in several.
        found = [(font, _letters_in(font.fname, font.index, missing)) for font in _installed_fonts()]
        font, letters = max(found, key=lambda pair: len(pair[1]))
        if not letters:
            break
        family = _family_of(font)
        for text, wanted in lacking.items():
            if wanted & letters and family not in text.get_fontfamily():
                text.set_fontfamily([*text.get_fontfamily(), family])
        missing -= letters
    for text in foreign:
        _prefer_one_font(text)
    return missing


def font_advice(missing: set[str]) -> str:
    scripts = sorted({script_name(script(letter)) for letter in missing})
    kinds = ["symbols" if name in SCRIPTLESS else f"{name} letters" for name in scripts]
    fonts = [
        "Noto Emoji" if name in SCRIPTLESS else f"Noto Sans {'CJK' if name in CJK_SCRIPTS else name}"
        for name in scripts
    ]
    return (
        f"No font here has the figure's {listed(list(dict.fromkeys(kinds)))}, which show as boxes. "
        f"Install a font such as {listed(list(dict.fromkeys(fonts)))}, or write SVG."
    )


def _lacking(text: Text) -> set[str]:
    letters = {letter for letter in text.get_text() if not letter.isascii() and _is_drawn(letter)}
    for family in text.get_fontfamily():
        letters -= _letters_of(family, letters)
    return letters


def _prefer_one_font(text: Text) -> None:
    """In a PDF, matplotlib misplaces what follows a joiner or a wide space from another font."""
    words, families = text.get_text(), text.get_fontfamily()
    if any(letter.isascii() and letter.isalpha() for letter in words):
        return
    letters = {letter for letter in words if not letter.isascii() and _is_drawn(letter)}
    if best := next((family for family in families if _letters_of(family, letters) == letters), None):
        text.set_fontfamily([best, *(family for family in families if family != best)])


def _letters_of(family: str, letters: set[str]) -> set[str]:
    if not letters:
        return set()
    path = fontManager.findfont(FontProperties(family=[family]))
    return _letters_in(path.path, path.face_index, letters)


def _is_drawn(letter: str) -> bool:
    """Spaces, joiners and the like need no shape of their own."""
    is_selector = "VARIATION SELECTOR" in unicodedata.name(letter, "")
    return unicodedata.category(letter) not in ("Cf", "Zs") and not is_selector


def _letters_in(file: str, index: int, letters: set[str]) -> set[str]:
    """None in a font that is gone or damaged, or that has only bitmaps, as those of coloured emoji do."""
    with suppress(OSError, RuntimeError):
        font = FT2Font(file, face_index=index)
        if FaceFlags.SCALABLE in font.face_flags and FaceFlags.COLOR not in font.face_flags:
            return {letter for letter in letters if font.get_char_index(ord(letter))}
    return set()


def _installed_fonts() -> list[FontEntry]:
    """The plainest first. matplotlib lists fonts once and for all, and so misses those installed since."""
    for file in set(findSystemFonts()) - {font.fname for font in fontManager.ttflist}:
        with suppress(OSError, RuntimeError, ValueError):
            fontManager.addfont(file)
    upright = [font for font in fontManager.ttflist if font.style == "normal"]
    usable = [font for font in upright if not font.name.startswith(MISLEADING_FONTS)]
    return sorted(
        usable, key=lambda font: (font.weight != REGULAR, "Sans" not in font.name, font.name, font.fname)
    )


def _family_of(font: FontEntry) -> str:
    """A name that leads to this font, in both weights. Files with different letters may share their own."""
    namesakes = [
        other for other in fontManager.ttflist if other.name == font.name and other.style == "normal"
    ]
    is_shared = any(other.weight == font.weight and other.fname != font.fname for other in namesakes)
    name = f"{font.name} {Path(font.fname).stem}" if is_shared else font.name
    known = {other.weight for other in fontManager.ttflist if other.name == name and other.style == "normal"}
    fontManager.ttflist += [replace(font, name=name, weight=weight) for weight in {REGULAR, BOLD} - known]
    return name
