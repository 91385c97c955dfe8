"""The charts that the page draws by itself, as figures: size against k, and the icicles."""

from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator

from ..drawing import THEMES
from ..scenes.census import count_at_least
from ..scenes.lettering import shortened
from ..scenes.stage import Stage
from .sheet import Figure, house_style


def size_figure(stage: Stage, title: str, theme: str) -> Figure:
    with house_style():
        figure, panels = _pair(title, theme, 3.4)
        for axes, noun in zip(panels, ("Nodes", "Edges"), strict=True):
            for (model, plot), line in zip(stage.plots.items(), ("-", "--"), strict=True):
                layer, extent = plot.layer, stage.extent
                own = layer.node_levels[extent.nodes] if noun == "Nodes" else layer.edge_levels[extent.edges]
                name = f"(k{' − 1' * layer.shift},{layer.hops})-{model}"
                sizes = count_at_least(own, stage.levels)
                axes.step(stage.levels, sizes, line, color=THEMES[theme].named()[model], label=name)
            axes.set(xlabel="k", ylabel=noun + " in the focus" * bool(stage.focus), ylim=(0, None))
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
            axes.grid(axis="y", color=THEMES[theme].line)
        panels[0].legend(frameon=False, labelcolor=THEMES[theme].ink, loc="lower left")
    return figure


def icicle_figure(chart: dict[str, Any], title: str, theme: str) -> Figure:
    """``chart`` is what the Hierarchy view draws."""
    levels = np.array([chart["levels"][cut] for cut in chart["cuts"][:-1]], int)
    with house_style():
        figure, panels = _pair(title, theme, 1.2 + 0.24 * len(levels))
        for axes, model in zip(panels, chart["models"], strict=True):
            for block in model["blocks"]:
                _draw_block(axes, block, theme)
            for stub in model["stubs"]:
                words = (
                    f"+{stub['components']:,} small" if stub["width"] > 0.12 else f"+{stub['components']:,}"
                )
                middle = stub["left"] + stub["width"] / 2, stub["row"] + 0.5
                axes.text(*middle, words, ha="center", va="center", size=8, color=THEMES[theme].muted)
            axes.set(xlim=(0, 1), ylim=(max(len(levels), 1), 0), xticks=[], ylabel=f"{model['model']} number")
            axes.set_yticks(np.arange(len(levels)) + 0.5, [f"{k:,}" for k in levels - model["shift"]])
            where = " in the focus" * chart["opened"]
            heading = f"Nodes in the pieces of the (k,{model['hops']})-{model['model']}{where}"
            axes.set_title(heading, loc="left", size=11, color=THEMES[theme].named()[model["model"]])
        kinds = {
            part[1]: part[0] for m in chart["models"] for b in m["blocks"] for part in b.get("makeup", [])
        }
        if keys := [
            Polygon([(0, 0)], color=color, alpha=0.6, label=shortened(n, 30)) for color, n in kinds.items()
        ]:
            figure.legend(
                handles=keys, loc="outside lower left", ncols=7, frameon=False, labelcolor=THEMES[theme].ink
            )
    return figure


def _draw_block(axes: Axes, block: dict[str, Any], theme: str) -> None:
    (top, bottom), left, width, (first, last) = block["rows"], block["left"], block["width"], block["shown"]
    inset = width * (1 - block["foot"]) / 2
    corners = [(left, top), (left + width, top), (left + width - inset, bottom), (left + inset, bottom)]
    fill = "none" if "makeup" in block else block["colors"][len(block["colors"]) // 2]
    shape = axes.add_patch(Polygon(corners, fc=fill, ec=THEMES[theme].surface, zorder=2))
    for _, color, count in (parts := block.get("makeup", [])):
        share = width * count / sum(part[2] for part in parts)
        axes.bar(left, bottom - top, share, top, align="edge", color=color, alpha=0.6)[0].set_clip_path(shape)
        left += share
    words = f"{first:,} → {last:,}" if last < first and width * block["foot"] > 0.18 else f"{first:,}"
    ink = THEMES[theme].ink if parts else THEMES["dark" if block["dark"] else "light"].ink
    axes.text(
        block["left"] + width / 2, (top + bottom) / 2, words, ha="center", va="center", size=8, color=ink
    )


def _pair(title: str, theme: str, height: float) -> tuple[Figure, Any]:
    colors = THEMES[theme]
    figure = Figure((13, height), facecolor=colors.surface, layout="constrained")
    figure.suptitle(
        fill(shortened(title, 1000), 110), x=0.01, ha="left", size=15, weight="bold", color=colors.ink
    )
    for axes in (panels := figure.subplots(ncols=2, subplot_kw={"frame_on": False})):
        axes.tick_params(length=0, colors=colors.muted)
        for label in (axes.xaxis.label, axes.yaxis.label):
            label.set_color(colors.muted)
    return figure, panels
