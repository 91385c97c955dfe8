"""The case study's picture: both models at the same positions, and a slider that peels them."""

from __future__ import annotations

from collections.abc import Iterator

import networkx as nx
import numpy as np
import plotly.graph_objects as go
from plotly.colors import sample_colorscale
from plotly.subplots import make_subplots

import hotruss

from .case_study import HOPS, CaseStudy
from .figures import GRID, styled
from .wording import chart_text

PEELED_OPACITY = 0.15
#: From outer to inner, with neither end so light or so dark that it is lost on one of the two grounds.
SCALE = ["#f2c14e", "#ee7b51", "#d2478f", "#7458dc"]


def case_figure(study: CaseStudy) -> go.Figure:
    levels, positions = study.levels, _positions(study.graph)
    colors = dict(zip(levels, sample_colorscale(SCALE, np.linspace(0, 1, len(levels)).tolist()), strict=True))
    titles = [f"(k,{HOPS})-truss", f"(k − 1,{HOPS})-core"]
    figure = make_subplots(cols=2, horizontal_spacing=0.02, subplot_titles=titles)
    for column, model in enumerate(("truss", "core"), start=1):
        figure.add_traces(list(_traces(study, model, positions, colors)), rows=1, cols=column)
    figure.add_trace(_color_key(colors))

    def opacities(k: int) -> list[float]:
        return [1 if trace.meta >= k else PEELED_OPACITY for trace in figure.data]

    for trace, opacity in zip(figure.data, opacities(study.telling_level), strict=True):
        trace.opacity = opacity
    slider = {
        "steps": [{"label": k, "method": "restyle", "args": [{"opacity": opacities(k)}]} for k in levels],
        "active": levels.index(study.telling_level),
        "currentvalue": {"prefix": "k = "},
        "bordercolor": GRID,
        "tickcolor": GRID,
        "bgcolor": "#c9cddb",
    }
    styled(figure, 500).update_layout(sliders=[slider], showlegend=False)
    return figure.update_xaxes(visible=False).update_yaxes(visible=False)


def _traces(
    study: CaseStudy, model: str, positions: np.ndarray, colors: dict[int, str]
) -> Iterator[go.Scatter]:
    """The edges and then the nodes of each level, which is in the trace's ``meta``."""
    graph = study.graph
    if model == "truss":
        numbers = node_levels = hotruss.node_truss_numbers(graph, study.truss)
        edge_levels = study.truss
    else:
        numbers, node_levels = study.core, study.core + 1
        edge_levels = node_levels[graph.edges].min(axis=1)
    for k, color in colors.items():
        x, y = np.insert(positions[graph.edges[edge_levels == k]], 2, np.nan, axis=1).reshape(-1, 2).T
        yield go.Scatter(
            x=x, y=y, meta=k, mode="lines", line={"color": color, "width": 0.7}, hoverinfo="skip"
        )
    for k, color in colors.items():
        nodes = np.flatnonzero(node_levels == k)
        names = [f"{chart_text(graph.labels[node])}<br>{model} number {numbers[node]}" for node in nodes]
        x, y = positions[nodes].T
        yield go.Scatter(
            x=x, y=y, meta=k, mode="markers", marker={"color": color, "size": 9}, text=names, hoverinfo="text"
        )


def _color_key(colors: dict[int, str]) -> go.Scatter:
    bar = {
        "tickvals": list(range(len(colors))),
        "ticktext": list(colors),
        "thickness": 10,
        "outlinewidth": 0,
        "title": "k",
    }
    marker = {
        "color": [0],
        "cmin": 0,
        "cmax": len(colors) - 1,
        "colorscale": list(colors.values()),
        "colorbar": bar,
    }
    return go.Scatter(x=[None], y=[None], meta=max(colors), mode="markers", marker=marker)


def _positions(graph: hotruss.Graph) -> np.ndarray:
    """A layout whose longer side lies flat."""
    network = nx.empty_graph(graph.n_nodes)
    network.add_edges_from(graph.edges.tolist())
    points = np.array(list(nx.kamada_kawai_layout(network).values()))
    points -= points.mean(axis=0)
    return points @ np.linalg.svd(points, full_matrices=False).Vh.T
