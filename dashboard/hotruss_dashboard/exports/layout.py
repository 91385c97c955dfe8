"""The measures of a figure: how large a pixel and each kind of text is, and how the panes are arranged."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from .fonts import narrowing
from .order import SHARPNESS, Options

#: In print the smallest text, of 10.5 pixels, then has just over 6 points.
POINTS_IN_A_PRINTED_PIXEL = 0.58
SMALLEST_PRINTED_NAME = 11
PRINT_DPI = 600
#: A wider figure is for a slide or a poster. Its text grows, and its dots do not become more.
PAGE_INCHES = 7.5
#: In pixels. Panes are stacked rather than made narrower, as long as the figure then fits on a page.
NARROWEST_PANE, TALLEST_STACK = 270, 1000


@dataclass(frozen=True)
class Layout:
    """Sizes are in pixels. By default they are those of the page, and the panes decide the width."""

    width: float | None = None
    points_in_a_pixel: float = 0.75
    #: The dots of a PNG for each pixel.
    sharpness: float = SHARPNESS
    margin: float = 24
    gap: float = 16
    title_size: float = 20
    sentence_size: float = 14
    heading_size: float = 16
    small_size: float = 12
    #: From one row of the legend to the next.
    row_height: float = 20

    @classmethod
    def of(cls, options: Options) -> Layout:
        layout = cls() if options.inches is None else cls.printed(options.inches)
        return replace(layout, sharpness=min(options.sharpness or layout.sharpness, layout.sharpness))

    @classmethod
    def printed(cls, inches: float) -> Layout:
        growth = max(inches / PAGE_INCHES, 1)
        points = POINTS_IN_A_PRINTED_PIXEL * math.sqrt(growth) / narrowing()
        return cls(
            width=72 * inches / points,
            points_in_a_pixel=points,
            sharpness=PRINT_DPI / growth * points / 72,
            margin=2,
            gap=10,
            title_size=15,
            sentence_size=12,
            heading_size=13,
            small_size=11,
            row_height=16,
        )

    @property
    def pixels_in_an_inch(self) -> float:
        return 72 / self.points_in_a_pixel

    @property
    def dpi(self) -> float:
        return round(self.sharpness * self.pixels_in_an_inch, 6)

    def points(self, font_size: float) -> float:
        return font_size * self.points_in_a_pixel * narrowing()

    def pane_size(self, n_panes: int, shape: float) -> tuple[int, int]:
        """For a figure of a given width. ``shape`` is the height that the picture wants, for a width of 1."""
        assert self.width is not None
        shape = min(max(shape, 0.5), 1)
        for columns in range(columns_for(n_panes), 0, -1):
            width = self.pane_width(columns)
            fewer = max(columns - 1, 1)
            stacked = math.ceil(n_panes / fewer) * self.pane_width(fewer) * min(shape, 0.7)
            if width >= NARROWEST_PANE or stacked > TALLEST_STACK:
                break
        tallest = max(0.8 * TALLEST_STACK / math.ceil(n_panes / columns), 0.7 * width)
        return width, round(min(width * shape + 20, tallest))

    def columns(self, n_panes: int, pane_width: int) -> int:
        if self.width is None:
            return columns_for(n_panes)
        return int((self.width - 2 * self.margin + self.gap) // (pane_width + self.gap))

    def pane_width(self, columns: int) -> int:
        assert self.width is not None
        return int((self.width - 2 * self.margin + self.gap) / columns - self.gap)


def columns_for(n_panes: int) -> int:
    """Up to three panes stand in a row, and four in a square."""
    return 2 if n_panes == 4 else min(n_panes, 3)
