"""The charts that follow a truss through the slices of a graph."""

import math
import re
from collections.abc import Sequence
from html import escape
from itertools import pairwise, takewhile
from typing import Any

import numpy as np
import plotly.graph_objects as go

import hotruss

from .charts import notice, sankey, styled
from .colors import THEMES, LevelScale
from .compilation import Array

#: Up to this many slices, each bar and point has its number beside it.
MOST_NUMBERED = 12
#: The letters that fit along the bottom or the top of a chart.
LETTERS_ACROSS = 54


def brief(labels: Sequence[str], most: int) -> list[str]:
    """Labels of at most so many letters. If one is longer, all lose their shared first and last words."""
    if max(map(len, labels)) > most and len(labels) > 1:
        start = _shared_words(labels)
        end = _shared_words([label[start:][::-1] for label in labels])
        labels = [label[start : len(label) - end] or label for label in labels]
    if len({label[: most - 1] for label in labels}) == len(set(labels)):
        return [label if len(label) <= most else f"{label[: most - 1]}…" for label in labels]
    return [label if len(label) <= most else f"…{label[1 - most :]}" for label in labels]


def _shared_words(labels: Sequence[str]) -> int:
    """The length of the whole words with which all labels start."""
    alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*labels, strict=False))
    return len(re.sub(r"[^\W_]+$", "", "".join(letters[0] for letters in alike)))


def tick_labels(labels: Sequence[str], letters: int = LETTERS_ACROSS) -> dict[int, str]:
    """By their places: all labels if they are few, or else evenly spaced ones that have room."""
    longest = min(max(map(len, labels)), 16)
    stride = 1 if len(labels) <= 6 else math.ceil(len(labels) * (longest + 2) / letters)
    places = range(0, len(labels), stride)
    most = max(letters // len(places) - 1, 5) if stride == 1 else longest
    return dict(zip(places, brief([labels[place] for place in places], most), strict=True))


def course_figure(
    comparison: hotruss.SliceComparison,
    labels: Sequence[str],
    shown: range,
    courses: Sequence[tuple[str, Array]],
    theme: str,
) -> go.Figure:
    """k_max and the truss numbers of some nodes, above the size of the k-truss, for every slice."""
    colors, rows, places = THEMES[theme], comparison.slices, list(range(len(labels)))
    is_few, names = len(rows) <= MOST_NUMBERED, [escape(label, quote=False) for label in labels]
    figure = styled(go.Figure(), theme, margin={"l": 8, "r": 8, "t": 18, "b": 8}, hovermode="closest")
    highest, sizes = [row.k_max for row in rows], [row.truss_nodes for row in rows]
    lines = [("Largest k", np.array(highest), colors.foreground)]
    lines += [
        (name, numbers, color) for (name, numbers), color in zip(courses, colors.categories[1:], strict=False)
    ]
    for name, numbers, color in lines:
        is_numbered = is_few and numbers is lines[0][1]
        figure.add_scatter(
            x=places,
            y=[number or None for number in numbers.tolist()],
            name=escape(name, quote=False),
            mode="lines+markers" + "+text" * is_numbered,
            texttemplate="%{y:,}",
            textposition="top center",
            cliponaxis=False,
            line={"width": 1.5, "color": color},
            marker={"size": 6 if is_few else 3},
            customdata=names,
            hovertemplate="%{fullData.name}: %{y:,} in %{customdata}<extra></extra>",
        )
    figure.add_bar(
        x=places,
        y=sizes,
        yaxis="y2",
        name="Nodes in the truss",
        marker={"color": colors.truss, "opacity": [0.9 if place in shown else 0.35 for place in places]},
        texttemplate="%{y:,}" * is_few,
        textposition="outside",
        cliponaxis=False,
        customdata=[[name, row.truss_edges] for name, row in zip(names, rows, strict=True)],
        hovertemplate="%{y:,} nodes and %{customdata[1]:,} edges in %{customdata[0]}<extra></extra>",
    )
    figure.add_scatter(
        x=[-0.5, len(rows) - 0.5],
        y=[comparison.k] * 2,
        name=f"k = {comparison.k:,}",
        mode="lines",
        line={"width": 1, "dash": "dot", "color": colors.truss},
        hoverinfo="skip",
    )
    # Plotly's legend would take half of so small a chart.
    title = {"xref": "paper", "yref": "paper", "x": 0, "yanchor": "bottom", "showarrow": False}
    most = LETTERS_ACROSS // len(lines)
    keys = [_key(name if len(name) <= most else f"{name[: most - 1]}…", color) for name, _, color in lines]
    figure.add_annotation(title, y=1, text="\u2003".join(keys))
    figure.add_annotation(
        title, y=0.41, text=_key(f"Nodes in the ({comparison.k},{comparison.tau})-truss", colors.truss)
    )
    ticks, headroom = tick_labels(labels), 1.4 if is_few else 1.1
    axis = {"fixedrange": True, "showticklabels": not is_few, "showgrid": not is_few, "nticks": 4}
    return figure.update_layout(
        xaxis={
            "anchor": "y2",
            "range": [-0.5, len(rows) - 0.5],
            "tickvals": list(ticks),
            "ticktext": [escape(tick, quote=False) for tick in ticks.values()],
            "tickangle": 0,
            "showgrid": False,
            "fixedrange": True,
        },
        yaxis={**axis, "domain": [0.55, 1], "range": [0, headroom * max(*highest, 2)]},
        yaxis2={
            **axis,
            "domain": [0, 0.41],
            "range": [0, headroom * max(*sizes, 1)],
            "gridcolor": colors.line,
            "zeroline": False,
            "automargin": True,
        },
        bargap=0.45 if is_few else 0.1,
        showlegend=False,
    )


def node_flow_figure(
    numbers: Array, labels: Sequence[str], k: int, scale: LevelScale, theme: str
) -> go.Figure:
    """A Sankey diagram of the nodes that are in the k-truss of some slice. ``numbers`` has a row for each."""
    numbers = numbers[:, numbers.max(axis=0, initial=0) >= k]
    if len(labels) < 2 or not numbers.size:
        return notice("Needs two slices, and a truss in one of them", theme)
    spans = _halves(numbers[numbers >= k])
    bands = np.searchsorted([*(-low for low, _ in spans), -1], -numbers)
    names = [f"k {low:,}" + f"–{high:,}" * (high > low) for low, high in spans] + [f"k < {k:,}", "no edge"]
    band_colors = [*scale.colors(np.mean(spans, axis=1), theme), THEMES[theme].muted, THEMES[theme].ghost]

    # A band is numbered by its column and its place in that. Only those with nodes are drawn.
    used, of_node = np.unique(bands + len(names) * np.arange(len(labels))[:, None], return_inverse=True)
    of_node = of_node.reshape(bands.shape)
    node: dict[str, list[Any]] = {"label": [], "color": [], "customdata": []}
    named = set()
    for column, band in (divmod(each, len(names)) for each in used.tolist()):
        name = escape(names[band])
        node["label"].append("" if band in named else name)
        node["color"].append(band_colors[band])
        node["customdata"].append(f"{name} in {escape(labels[column], quote=False)}")
        named.add(band)
    moves = np.concatenate([before * len(used) + after for before, after in pairwise(of_node)])
    pairs, counts = np.unique(moves, return_counts=True)
    link = {
        "source": (pairs // len(used)).tolist(),
        "target": (pairs % len(used)).tolist(),
        "value": counts.tolist(),
    }
    headings = [escape(tick, quote=False) for tick in tick_labels(labels).values()]
    return sankey(node, link, headings, "nodes", theme)


def _key(words: str, color: str) -> str:
    return f'<span style="color:{color}"><b>{escape(words, quote=False)}</b></span>'


def _halves(numbers: Array) -> list[tuple[int, int]]:
    """The lowest and highest level of the upper and the lower half. A level is never split."""
    middle = np.median(numbers)
    is_upper = numbers > middle if middle == numbers.min() else numbers >= middle
    return [
        (int(half.min()), int(half.max())) for half in (numbers[is_upper], numbers[~is_upper]) if len(half)
    ]
