"""What nodes are called and how large they are, which the user may take from their attributes."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

import hotruss

from ...drawing.categories import as_text
from ...memo import remembered
from ..data.layers import Array, degrees_of
from ..description import Name, Naming
from ..lettering import shortened, width_of
from ..state import State

if TYPE_CHECKING:
    from .stage import Plot

LONGEST_LABEL = 200
LONGEST_NAME = {"auto": 26, "all": 60, "none": 26}
DEGREE = "degree"


def values_of(values: Array) -> list[str]:
    """As text, with nothing for a gap."""
    return ["" if v is None or v != v else as_text(v)[:LONGEST_LABEL] for v in values.tolist()]


def labels_of(graph: hotruss.Graph, nodes: Array | list[int], attribute: str | None = None) -> list[str]:
    labels = [str(label)[:LONGEST_LABEL] for label in graph.labels[nodes].tolist()]
    if attribute is None or attribute not in graph.node_attributes:
        return labels
    return [
        v or label
        for v, label in zip(values_of(graph.node_attributes[attribute][nodes]), labels, strict=True)
    ]


def places(plot: Plot, nodes: Array) -> list[list[float]]:
    return plot.visible.positions[nodes].astype(np.float64).round(3).tolist()


def names_of(plot: Plot, state: State, nodes: Array, *, asked: bool = False) -> list[Name]:
    """Bare running numbers are not worth showing unless they are asked for."""
    asked |= state.names == "all" or (state.names == "auto" and state.label is not None)
    sizes = sizes_of(plot, state.size)[nodes].round(2).tolist()

    def name(index: int, label: str, place: list[float], size: float) -> Name:
        is_shown = asked or (state.names == "auto" and not label.isdigit())
        words = shortened(label, LONGEST_NAME[state.names]) if is_shown else ""
        return Name(
            index=index, x=place[0], y=place[1], size=size, name=words, width=width_of(words, state.font)
        )

    return list(
        map(name, nodes.tolist(), labels_of(plot.layer.graph, nodes, state.label), places(plot, nodes), sizes)
    )


def naming_of(state: State, *, from_magnification: float = 0) -> Naming:
    every = state.names == "all"
    return Naming(
        fontSize=state.font,
        room=1 if every else 300,
        gap=0 if every else 5,
        rings=16 if every else 1,
        fromMagnification=0 if every else from_magnification,
        leftOut="No room for # of the names. Zoom in, or focus on a component." if every else "",
    )


def measures(graph: hotruss.Graph) -> dict[str, Array]:
    """The degree and the numeric attributes, by which nodes can be sized."""
    numeric = {name: values for name, values in graph.node_attributes.items() if values.dtype.kind in "iuf"}
    return {DEGREE: degrees_of(graph), **numeric}


@remembered
def sizes_of(plot: Plot, measure: str | None) -> Array:
    """Shares of the pane's node diameter. With a measure, the area grows with it.

    Otherwise inner levels are larger, and so are the hubs of a large graph, which would be lost in the crowd.
    """
    graph = plot.layer.graph
    if plot.shown_groups:
        return np.where(plot.shown_groups.groups.inner, 1.25, 0.85)
    if (values := measures(graph).get(measure or "")) is not None:
        low, high = span_of(values)
        return np.sqrt(0.2 + 3.4 * np.nan_to_num((values - low) / ((high - low) or 1)).clip(0, 1))
    sizes, degrees = 0.72 + 0.28 * plot.scale.position(plot.layer.node_levels), degrees_of(graph)
    return (
        sizes
        if plot.visible.is_live
        else sizes * np.clip((degrees / max(degrees.mean(), 1)) ** 0.25, 0.75, 2.2)
    )


def span_of(values: Array) -> tuple[float, float]:
    finite = values[np.isfinite(values)]
    return (float(finite.min()), float(finite.max())) if len(finite) else (0, 0)
