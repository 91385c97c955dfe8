"""The charts that compare truss numbers across values of τ."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from .colors import FONT, THEMES, LevelScale
from .compilation import Array

NumbersByTau = Mapping[int, Array]

MOST_BANDS = 5


class Bands(NamedTuple):
    """Runs of neighbouring levels, innermost first."""

    of_edge: Array
    lowest: Array
    highest: Array
    sizes: Array

    def names(self) -> list[str]:
        spans = zip(self.lowest.tolist(), self.highest.tolist(), strict=True)
        return [f"k {low:,}" if low == high else f"k {low:,}–{high:,}" for low, high in spans]


def level_for_share(numbers: Array, share: float) -> int:
    """The largest k whose truss holds at least ``share`` of the edges."""
    if not len(numbers):
        return 2
    outside = len(numbers) - int(np.clip(np.ceil(share * len(numbers) - 1e-9), 1, len(numbers)))
    return int(np.partition(numbers, outside)[outside])


def split_into_bands(numbers: Array, most: int = MOST_BANDS) -> Bands:
    """The top truss on its own, then bands of about equally many edges. A level is never split."""
    levels, counts = np.unique(numbers, return_counts=True)
    levels, counts = levels[::-1], counts[::-1]
    firsts = [0, 1][: len(levels)]
    while 1 < len(firsts) < most and firsts[-1] < len(levels) - 1:
        rest, bands_left = counts[firsts[-1] :], most - len(firsts) + 1
        choices = np.cumsum(rest)[: max(len(rest) - bands_left + 1, 1)]
        firsts.append(firsts[-1] + 1 + int(np.abs(choices - rest.sum() / bands_left).argmin()))
    bounds = np.array([*firsts, len(levels)])
    lowest = levels[bounds[1:] - 1]
    of_edge = np.searchsorted(-lowest, -np.asarray(numbers))
    return Bands(of_edge, lowest, levels[bounds[:-1]], np.bincount(of_edge))


def flow_figure(numbers_by_tau: NumbersByTau, theme: str = "light") -> go.Figure:
    """A Sankey diagram of the edges, with a column of bands for each τ and the innermost band on top."""
    taus = sorted(numbers_by_tau)
    if len(taus) < 2 or not len(numbers_by_tau[taus[0]]):
        return notice("Needs two values of τ, and a graph with edges", theme)
    columns = [split_into_bands(numbers_by_tau[tau]) for tau in taus]
    node: dict[str, list[Any]] = {"label": [], "color": [], "customdata": []}
    for tau, bands in zip(taus, columns, strict=True):
        numbers = numbers_by_tau[tau]
        means = np.bincount(bands.of_edge, numbers) / bands.sizes
        node["label"] += bands.names()
        node["color"] += LevelScale(numbers, edge_levels=numbers).colors(means, theme)
        node["customdata"] += [f"{name} at τ = {tau}" for name in bands.names()]

    link: dict[str, list[Any]] = {"source": [], "target": [], "value": []}
    first = 0
    for before, after in pairwise(columns):
        width = len(after.sizes)
        pairs, counts = np.unique(before.of_edge * width + after.of_edge, return_counts=True)
        link["source"] += (first + pairs // width).tolist()
        first += len(before.sizes)
        link["target"] += (first + pairs % width).tolist()
        link["value"] += counts.tolist()

    return sankey(node, link, [f"τ = {tau}" for tau in taus], "edges", theme)


def sankey(
    node: dict[str, list[Any]], link: dict[str, list[Any]], headings: list[str], noun: str, theme: str
) -> go.Figure:
    """Bands in a column under each heading. A band's ``customdata`` says what its members have."""
    # Before 7.2, plotly orders a Sankey's bands itself.
    in_order = {"sort": "input"} if "sort" in go.sankey.Node() else {}
    diagram = go.Sankey(
        arrangement="fixed",
        valueformat=",d",
        textfont={"size": 11, "color": THEMES[theme].foreground, "shadow": "none"},
        node={
            **node,
            "thickness": 10,
            "pad": 13,  # a line of text
            **in_order,
            "line": {"width": 0},
            "hovertemplate": f"%{{value}} {noun} have %{{customdata}}<extra></extra>",
        },
        link={
            **link,
            **in_order,
            "color": [_translucent(node["color"][source], 0.3) for source in link["source"]],
            "hovertemplate": f"%{{value}} {noun} go from %{{source.customdata}}<br>"
            "to %{target.customdata}<extra></extra>",
        },
    )
    figure = styled(go.Figure(diagram), theme, margin={"l": 8, "r": 8, "t": 24, "b": 10})
    for heading, x in zip(headings, np.linspace(0.005, 0.995, len(headings)), strict=True):
        figure.add_annotation(
            text=f"<b>{heading}</b>",
            x=x,
            y=1,
            xref="paper",
            yref="paper",
            xanchor="left" if x < 0.01 else "right" if x > 0.99 else "center",
            yanchor="bottom",
            yshift=6,
            showarrow=False,
        )
    return figure


def size_figure(numbers_by_tau: NumbersByTau, theme: str = "light", share: float | None = None) -> go.Figure:
    """The k-truss's share of the edges against k, for each τ, with a dot where ``share`` cuts the curve."""
    if not any(len(numbers) for numbers in numbers_by_tau.values()):
        return notice("No edges to count", theme)
    figure = styled(go.Figure(), theme, margin={"l": 8, "r": 16, "t": 24, "b": 8})
    largest = max(int(numbers.max()) for numbers in numbers_by_tau.values())
    for tau, numbers in sorted(numbers_by_tau.items()):
        levels, counts = np.unique(numbers, return_counts=True)
        sizes = np.cumsum(counts[::-1])[::-1]
        color = THEMES[theme].categories[tau - 1]  # the same, whichever others it is compared with
        figure.add_scatter(
            # Every edge is in the 2-truss, and the curve drops to nothing after k_max.
            x=[2, *levels.tolist(), int(levels[-1])],
            y=[1, *(sizes / len(numbers)).tolist(), 0],
            customdata=[len(numbers), *sizes.tolist(), int(sizes[-1])],
            name=f"τ = {tau}",
            mode="lines",
            line={"shape": "vh", "width": 2, "color": color},
            hovertemplate=f"The (%{{x}},{tau})-truss has %{{customdata:,}} edges<extra></extra>",
        )
        if share is not None:
            k = level_for_share(numbers, share)
            figure.add_scatter(
                x=[k],
                y=[float(np.mean(numbers >= k))],
                mode="markers",
                marker={"size": 9, "color": color, "line": {"width": 1.5, "color": THEMES[theme].surface}},
                showlegend=False,
                hovertemplate=f"Shown at τ = {tau}: k = %{{x}}, %{{y:.0%}} of the edges<extra></extra>",
            )
    axis = {"ticklabelstandoff": 3, "fixedrange": True}
    figure.update_xaxes(axis, type="log", tickvals=_round_levels(largest), tickformat=",d")
    figure.update_xaxes(title={"text": "k (log scale)", "standoff": 4})
    figure.update_yaxes(axis, range=[0, 1.05], tickformat=".0%", title={"text": "Edges kept", "standoff": 4})
    return figure.update_layout(
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"}, showlegend=True
    )


def _round_levels(largest: int) -> list[int]:
    steps = (1, 2, 5) if largest < 600 else (1, 3)
    return [
        step * 10**power for power in range(8) for step in steps if 2 <= step * 10**power <= 1.2 * largest
    ]


def _translucent(color: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(color[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def styled(figure: go.Figure, theme: str, size: int = 11, **layout: Any) -> go.Figure:
    """The look that all charts share."""
    colors, clear = THEMES[theme], "rgba(0,0,0,0)"
    font = {"family": FONT, "size": size, "color": colors.muted}
    hover = {
        "bgcolor": colors.surface,
        "bordercolor": colors.line,
        "font": font | {"color": colors.foreground},
    }
    figure.update_layout(
        template="none", paper_bgcolor=clear, plot_bgcolor=clear, font=font, hoverlabel=hover
    )
    axes = {"gridcolor": colors.line, "linecolor": colors.line, "zeroline": False, "automargin": True}
    return figure.update_xaxes(axes).update_yaxes(axes).update_layout(layout)


def notice(text: str, theme: str) -> go.Figure:
    figure = styled(go.Figure(), theme, xaxis={"visible": False}, yaxis={"visible": False})
    return figure.add_annotation(text=text, xref="paper", yref="paper", showarrow=False)
