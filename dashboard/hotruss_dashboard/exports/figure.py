"""The one static renderer: snapshots of panes as a matplotlib figure, with a caption and a legend."""

from __future__ import annotations

from collections.abc import Sequence
from string import ascii_lowercase

from ..scenes.lettering import width_of
from ..scenes.panes.snapshot import Snapshot
from .layout import Layout
from .legend import draw_legend, draw_scale
from .pane import draw_pane
from .sheet import BOLD, LEADING, Figure, Sheet, house_style, wrapped
from .slice_chart import CHART_HEIGHT, WIDEST_STACK, SliceChart


def draw_figure(
    snapshots: Sequence[Snapshot],
    title: str,
    sentences: Sequence[str],
    theme: str,
    layout: Layout,
    *,
    letters: bool = False,
    chart: SliceChart | None = None,
) -> Figure:
    """The snapshots have cameras of one size. Panes whose levels differ get a scale each.

    Slices share their scale. Their ``chart`` fills the last row, or gets one of its own.
    """
    scene, camera = snapshots[0].scene, snapshots[0].camera
    columns, step = layout.columns(len(snapshots), camera.width), camera.width + layout.gap
    own_scales = snapshots[-1].scene is not scene and not scene["legend"]["attribute"] and not chart
    with house_style():
        sheet = Sheet(layout, layout.width or columns * step - layout.gap + 2 * layout.margin, theme)
        y = layout.margin + _write_caption(sheet, title, sentences)
        for first in range(0, len(snapshots), columns):
            row = {
                layout.margin + n * step: snapshot
                for n, snapshot in enumerate(snapshots[first : first + columns])
            }
            y += _write_headings(sheet, y, row, ascii_lowercase[first:] if letters else "")
            for x, snapshot in row.items():
                draw_pane(sheet.axes(x, y, camera.width, camera.height), snapshot, theme, layout)
            y += camera.height + layout.gap
            if own_scales:
                y += max(
                    draw_scale(sheet, x, y - layout.gap / 2, camera.width, snapshot.scene)
                    for x, snapshot in row.items()
                )
        if chart:
            left, right = max(row) + step, sheet.width - layout.margin
            if len(row) < columns:
                chart.draw(sheet, left, y - layout.gap - camera.height, right - left, camera.height)
            else:
                high = CHART_HEIGHT * (1 if right - layout.margin > WIDEST_STACK else 1.6)
                chart.draw(sheet, layout.margin, y, right - layout.margin, high)
                y += high + layout.gap
        height = draw_legend(sheet, y - layout.gap / 4, snapshots, with_scale=not own_scales)
        return sheet.finish(y + height + (layout.margin / 2 if layout.width is None else -layout.gap / 2))


def _write_caption(sheet: Sheet, title: str, sentences: Sequence[str]) -> float:
    """Returns the height that it takes."""
    layout = sheet.layout
    left, width = layout.margin, sheet.width - 2 * layout.margin
    titles = wrapped(title, width, BOLD * layout.title_size)
    lines = [line for sentence in sentences for line in wrapped(sentence, width, layout.sentence_size)]
    height = sheet.write_lines(left, layout.margin, titles, layout.title_size, weight="bold", gid="title")
    height += sheet.write_lines(left, layout.margin + height, lines, layout.sentence_size, gid="sentence")
    return height + (layout.gap - 2) * bool(height)


def _write_headings(sheet: Sheet, top: float, row: dict[float, Snapshot], letters: str) -> float:
    """Above a row of panes, each at its left side. Returns the height that they take."""
    layout, size, small = sheet.layout, sheet.layout.heading_size, sheet.layout.small_size
    indent, width = (1.2 * size if letters else 0), next(iter(row.values())).camera.width
    title_width = (
        indent + max(width_of(snapshot.heading["title"], BOLD * size) for snapshot in row.values()) + size
    )
    is_one_line = layout.width is not None and all(
        title_width + width_of(snapshot.subtitle, small) <= width for snapshot in row.values()
    )
    line, height = round(LEADING * size), 0.0
    for place, (x, snapshot) in enumerate(row.items()):
        sheet.write(x, top - 0.85, letters[place : place + 1], size + 1, weight="bold", gid="letter")
        color = sheet.colors.named()[snapshot.model]
        sheet.write(x + indent, top, snapshot.heading["title"], size, color, weight="bold", gid="heading")
        if is_one_line:
            sheet.write(
                x + title_width, top + 0.85 * (size - small), snapshot.subtitle, small, sheet.colors.muted
            )
        else:
            lines = wrapped(snapshot.subtitle, width, small)
            height = max(height, sheet.write_lines(x, top + line, lines, small, color=sheet.colors.muted))
    return line + height + (7 if layout.width is None else 0)
