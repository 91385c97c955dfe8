"""A matplotlib figure on which things are placed in pixels from the top left."""

from __future__ import annotations

import io
import threading
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

import matplotlib
import matplotlib.figure
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox

from ..drawing import THEMES
from ..scenes.lettering import shortened, width_of
from .fonts import fit_fonts, font_advice, usual_families
from .layout import Layout

#: From one line of text to the next, as a multiple of its size.
LEADING = 1.4
#: Bold text is this much wider than `width_of` says.
BOLD = 1.06

_lock = threading.RLock()


class Figure(matplotlib.figure.Figure):
    """Keeps its size, and text as text, when it is saved. It shows in a notebook without pyplot."""

    saved_dpi = Layout().dpi

    def savefig(self, fname: Any, **options: Any) -> None:
        """Warns once, and not for each letter, where no font has some."""
        suffix = Path(fname).suffix[1:] if isinstance(fname, str | PathLike) else ""
        for note in self.notes(options.get("format") or suffix.lower()):
            warnings.warn(note, stacklevel=2)
        self._save(fname, **options)

    def as_bytes(self, format: str, **options: Any) -> bytes:
        """Without a warning: see `notes`."""
        self._save(file := io.BytesIO(), format=format, **options)
        return file.getvalue()

    def notes(self, format: str) -> list[str]:
        """What a file in this format cannot show. An SVG file leaves the fonts to its viewer."""
        with house_style():
            missing = fit_fonts(self.findobj(Text))
        return [font_advice(missing)] if missing and format not in ("svg", "svgz") else []

    def _save(self, file: Any, **options: Any) -> None:
        with house_style(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing from font")
            fit_fonts(self.findobj(Text))
            super().savefig(file, **{"dpi": self.saved_dpi, **options})

    def _repr_png_(self) -> bytes:
        return self.as_bytes("png", dpi=1.5 * self.dpi)


@contextmanager
def house_style() -> Iterator[None]:
    """matplotlib's settings are global, and its fonts cannot be shared between threads."""
    settings: Any = {
        "svg.fonttype": "none",
        "pdf.fonttype": 42,
        "text.parse_math": False,
        "text.usetex": False,
        "figure.constrained_layout.use": False,
        "figure.autolayout": False,
        "savefig.bbox": "standard",
    }
    with _lock, matplotlib.rc_context({**settings, "font.family": usual_families()}):
        yield


class Sheet:
    """It is filled from the top, and is given its height last. Use it within `house_style`."""

    def __init__(self, layout: Layout, width: float, theme: str) -> None:
        self.layout, self.width, self.theme = layout, width, theme
        self.colors = THEMES[theme]
        self._figure = Figure(dpi=layout.pixels_in_an_inch, facecolor=self.colors.surface)
        self._figure.saved_dpi = layout.dpi
        self._to_shares = Affine2D()
        self._boxes: dict[Axes, Bbox] = {}
        self.pixels = self._to_shares + self._figure.transFigure

    def write(self, x: float, y: float, words: str, size: float, color: str = "", **style: Any) -> None:
        """One line, whose top is at ``y``."""
        if words:
            style |= {"size": self.layout.points(size), "color": color or self.colors.foreground}
            self._figure.text(x, y + 0.85 * size, words, transform=self.pixels, **style)

    def write_lines(self, x: float, y: float, lines: list[str], size: float, **style: Any) -> float:
        """Returns the height that they take."""
        step = round(LEADING * size)
        for number, line in enumerate(lines):
            self.write(x, y + number * step, line, size, **style)
        return step * len(lines)

    def add(self, artist: Artist) -> None:
        artist.set_transform(self.pixels)
        self._figure.add_artist(artist)

    def axes(self, x: float, y: float, width: float, height: float) -> Axes:
        axes = self._figure.add_axes((0, 0, 1, 1), facecolor=self.colors.surface, xticks=[], yticks=[])
        axes.spines[:].set(color=self.colors.line, linewidth=self.layout.points_in_a_pixel)
        self._boxes[axes] = Bbox.from_bounds(x, y + height, width, -height)
        return axes

    def finish(self, height: float) -> Figure:
        self._figure.set_size_inches(self.width / self._figure.dpi, height / self._figure.dpi)
        self._to_shares.scale(1 / self.width, -1 / height).translate(0, 1)
        for axes, box in self._boxes.items():
            axes.set_position(box.transformed(self._to_shares))
        for number, artist in enumerate(self._figure.findobj(lambda artist: bool(artist.get_gid()))):
            artist.set_gid(f"{artist.get_gid()}-{number}")  # ids in an SVG file must differ
        fit_fonts(self._figure.findobj(Text))
        return self._figure


def wrapped(text: str, width: float, size: float) -> list[str]:
    """Lines that fit the width. A longer word, or text in a script without spaces, breaks anywhere."""
    lines: list[str] = []
    for word in filter(None, shortened(text, 1000).split(" ")):
        if lines and width_of(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for letter in word:
            is_mark = unicodedata.category(letter).startswith("M")  # it belongs to the letter before
            if lines[-1] and not is_mark and width_of(lines[-1] + letter, size) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def cut_to(words: str, width: float, size: float) -> str:
    """One line that fits the width."""
    most = min(len(words), int(width))
    while most > 1 and width_of(shortened(words, most), size) > width:
        most -= 1
    return shortened(words, most)
