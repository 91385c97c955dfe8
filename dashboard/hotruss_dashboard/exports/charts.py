"""The charts that the page draws by itself, as figures: size against k, and the icicles."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator

from ..drawing import THEMES
from ..scenes.data.component_sizes import count_at_least
from ..scenes.lettering import shortened
from ..scenes.staging.stage import Stage
from .layout import PAGE_INCHES, Layout
from .order import Options
from .sheet import BOLD, Figure, house_style, wrapped

USUAL_INCHES = 13
#: In print, text has this share of its usual size, which leaves the smallest over 6 points.
PRINTED_SCALE = 0.75
#: The two charts of a narrower figure are stacked.
LEAST_INCHES_FOR_TWO = 6


def size_figure(stage: Stage, title: str, theme: str, options: Options) -> Figure:
    with _chart_style(options) as scale:
        figure, panels = _pair(title, theme, 3.4, options, scale)
        for axes, noun in zip(panels, ("Nodes", "Edges"), strict=True):
            for (model, plot), line in zip(stage.plots.items(), ("-", "--"), strict=True):
                layer, visible = plot.layer, stage.visible
                own = (
                    layer.node_levels[visible.nodes] if noun == "Nodes" else layer.edge_levels[visible.edges]
                )
                name = f"(k{' − 1' * layer.shift},{layer.hops})-{model}"
                sizes = count_at_least(own, stage.levels)
                axes.step(stage.levels, sizes, line, color=THEMES[theme].named()[model], label=name)
            axes.set(xlabel="k", ylabel=noun + " in the focus" * stage.is_focused, ylim=(0, None))
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
            axes.grid(axis="y", color=THEMES[theme].line)
        panels[0].legend(frameon=False, labelcolor=THEMES[theme].foreground, loc="lower left")
    return figure


def icicle_figure(chart: dict[str, Any], title: str, theme: str, options: Options) -> Figure:
    """``chart`` is what the Hierarchy view draws."""
    is_wide = options.inches is None or options.inches > PAGE_INCHES
    levels = np.array([chart["levels"][cut] for cut in chart["cuts"][:-1]], int)
    with _chart_style(options) as scale:
        figure, panels = _pair(title, theme, 1.2 + 0.24 * len(levels), options, scale)
        for axes, model in zip(panels, chart["models"], strict=True):
            for block in model["blocks"]:
                _draw_block(axes, block, theme, options)
            for stub in model["stubs"]:
                words = (
                    f"+{stub['components']:,} small"
                    if stub["width"] > 0.12 and is_wide
                    else f"+{stub['components']:,}"
                )
                middle = stub["left"] + stub["width"] / 2, stub["row"] + 0.5
                axes.text(*middle, words, ha="center", va="center", size="small", color=THEMES[theme].muted)
            axes.set(xlim=(0, 1), ylim=(max(len(levels), 1), 0), xticks=[], ylabel=f"{model['model']} number")
            axes.set_yticks(np.arange(len(levels)) + 0.5, [f"{k:,}" for k in levels - model["shift"]])
            where = " in the focus" * chart["opened"]
            heading = f"Nodes in the components of the (k,{model['hops']})-{model['model']}{where}"
            axes.set_title(heading, loc="left", size=11 * scale, color=THEMES[theme].named()[model["model"]])
        kinds = {
            part[1]: part[0] for m in chart["models"] for b in m["blocks"] for part in b.get("makeup", [])
        }
        if keys := [
            Polygon([(0, 0)], color=color, alpha=0.6, label=shortened(n, 30)) for color, n in kinds.items()
        ]:
            figure.legend(
                handles=keys,
                loc="outside lower left",
                ncols=7 if is_wide else 2,
                frameon=False,
                labelcolor=THEMES[theme].foreground,
            )
    return figure


def _draw_block(axes: Axes, block: dict[str, Any], theme: str, options: Options) -> None:
    (top, bottom), left, width, (first, last) = block["rows"], block["left"], block["width"], block["shown"]
    inset = width * (1 - block["foot"]) / 2
    corners = [(left, top), (left + width, top), (left + width - inset, bottom), (left + inset, bottom)]
    fill = "none" if "makeup" in block else block["colors"][len(block["colors"]) // 2]
    shape = axes.add_patch(Polygon(corners, fc=fill, ec=THEMES[theme].surface, zorder=2))
    for _, color, count in (parts := block.get("makeup", [])):
        share = width * count / sum(part[2] for part in parts)
        axes.bar(left, bottom - top, share, top, align="edge", color=color, alpha=0.6)[0].set_clip_path(shape)
        left += share
    needed = 0.18 if options.inches is None else 0.3
    words = f"{first:,} → {last:,}" if last < first and width * block["foot"] > needed else f"{first:,}"
    text_color = (
        THEMES[theme].foreground if parts else THEMES["dark" if block["dark"] else "light"].foreground
    )
    axes.text(
        block["left"] + width / 2,
        (top + bottom) / 2,
        words,
        ha="center",
        va="center",
        size="small",
        color=text_color,
    )


@contextmanager
def _chart_style(options: Options) -> Iterator[float]:
    """Gives the share of its usual size that text has."""
    scale = 1 if options.inches is None else PRINTED_SCALE * max(options.inches / PAGE_INCHES, 1) ** 0.5
    with house_style(), matplotlib.rc_context({"font.size": 10 * scale, "lines.linewidth": 1.5 * scale}):
        yield scale


def _pair(title: str, theme: str, height: float, options: Options, scale: float) -> tuple[Figure, Any]:
    colors, inches = THEMES[theme], options.inches or USUAL_INCHES
    rows = 1 if inches >= LEAST_INCHES_FOR_TWO else 2
    size = (inches, height * rows * (1 if options.inches is None else 0.8 * scale))
    figure = Figure(size, facecolor=colors.surface, layout="constrained")
    figure.saved_dpi = Layout.of(options).dpi
    title_size = 15 if options.inches is None else 12 * scale
    lines = wrapped(title, 0.97 * 72 * inches, BOLD * title_size)
    figure.suptitle(
        "\n".join(lines), x=0.01, ha="left", size=title_size, weight="bold", color=colors.foreground
    )
    for axes in (panels := figure.subplots(rows, 2 // rows, subplot_kw={"frame_on": False})):
        axes.tick_params(length=0, colors=colors.muted)
        for label in (axes.xaxis.label, axes.yaxis.label):
            label.set_color(colors.muted)
    return figure, panels
