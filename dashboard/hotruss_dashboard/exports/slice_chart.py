"""The chart in a figure of slices: k_max and the selected nodes' courses, above the size of the truss."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes

import hotruss

from ..drawing.slice_charts import MOST_NUMBERED, tick_labels
from ..scenes.data.layers import Array
from ..scenes.lettering import width_of
from .sheet import Sheet, cut_to

#: In pixels. A wider chart has its two parts side by side.
WIDEST_STACK = 560
#: In a row of its own.
CHART_HEIGHT = 130
INDENT = 8


@dataclass(frozen=True)
class SliceChart:
    comparison: hotruss.SliceComparison
    labels: Sequence[str]
    #: The places of the slices that have a pane.
    shown: Sequence[int]
    courses: Sequence[tuple[str, Array]]

    def draw(self, sheet: Sheet, left: float, top: float, width: float, height: float) -> None:
        gap, line = sheet.layout.gap, sheet.layout.row_height
        if width > WIDEST_STACK:
            half = (width - gap) / 2
            boxes = [(left, top, half, height - line), (left + half + gap, top, half, height - line)]
        else:
            half = (height - line) / 2
            boxes = [(left, top, width, half), (left, top + half, width, half)]
        self._draw_levels(sheet, *boxes[0])
        self._draw_sizes(sheet, *boxes[1])
        size = sheet.layout.small_size
        for x, y, wide, high in boxes[width <= WIDEST_STACK :]:
            step = (wide - 2 * INDENT) / len(self.labels)
            for place, words in tick_labels(self.labels, int(wide / (0.56 * size))).items():
                reach = width_of(words, size) / 2
                middle = min(max(x + INDENT + (place + 0.5) * step, x + reach), x + wide - reach)
                sheet.write(middle, y + high + 3, words, size, sheet.colors.muted, ha="center")

    def _draw_levels(self, sheet: Sheet, x: float, y: float, width: float, height: float) -> None:
        colors, points = sheet.colors, sheet.layout.points_in_a_pixel
        highest = np.array([row.k_max for row in self.comparison.slices])
        axes = self._axes(sheet, (x, y, width, height), highest)
        lines = [
            (("Largest k", highest), colors.foreground),
            *zip(self.courses, colors.categories[1:], strict=False),
        ]
        size, right = sheet.layout.small_size, x + width - INDENT
        for (name, numbers), color in lines:
            marker = (5 if len(numbers) <= MOST_NUMBERED else 2) * points
            values = np.where(numbers > 0, numbers, np.nan)
            axes.plot(
                values, "o-", color=color, lw=1.5 * points, ms=marker, mew=0, clip_on=False, gid="course"
            )
            words = cut_to(name, (width - 6 * size) / len(lines) - INDENT, size)
            sheet.write(x + INDENT, y + 1, words, size, color, weight="bold")
            x += 1.06 * width_of(words, size) + INDENT
        axes.axhline(self.comparison.k, color=colors.truss, lw=points, ls=":")
        sheet.write(right, y + 1, f"··· k = {self.comparison.k:,}", size, colors.truss, ha="right")

    def _draw_sizes(self, sheet: Sheet, x: float, y: float, width: float, height: float) -> None:
        comparison, color = self.comparison, sheet.colors.truss
        sizes = np.array([row.truss_nodes for row in comparison.slices])
        axes = self._axes(sheet, (x, y, width, height), sizes)
        fills = [(color, 0.9 if place in self.shown else 0.35) for place in range(len(sizes))]
        axes.bar(
            range(len(sizes)), sizes, 0.55 if len(sizes) <= MOST_NUMBERED else 0.9, color=fills, gid="size"
        )
        title = f"Nodes in the ({comparison.k},{comparison.tau})-truss"
        sheet.write(x + INDENT, y + 1, title, sheet.layout.small_size, color, weight="bold")

    def _axes(self, sheet: Sheet, box: tuple[float, float, float, float], values: Array) -> Axes:
        """Below a line for its title. Each value is written out, or of many the largest."""
        (x, y, width, height), line = box, sheet.layout.row_height
        axes = sheet.axes(x + INDENT, y + line, width - 2 * INDENT, height - line - 2)
        axes.spines[["left", "right", "top"]].set_visible(False)
        room = max(height - 2 * line - 2, 1) / (height - line - 2)
        axes.set(xlim=(-0.5, len(values) - 0.5), ylim=(0, max(values.max(), 1) / room))
        style: Any = {"size": sheet.layout.points(sheet.layout.small_size), "color": sheet.colors.muted}
        for place in range(len(values)) if len(values) <= MOST_NUMBERED else [int(values.argmax())]:
            words, spot = f"{values[place]:,}", (place, values[place])
            axes.annotate(words, spot, (0, 3), textcoords="offset points", ha="center", **style)
        return axes
