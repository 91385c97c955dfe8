"""Colouring by a node attribute, and what each component is made of."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np

import hotruss

from .. import drawing
from .stage import Plot

THEMES = ("light", "dark")


@lru_cache(maxsize=8)
def categories(
    graph: hotruss.Graph, attribute: str | None, theme: str = "light"
) -> drawing.Categories | None:
    """None where the graph has no such attribute, which leaves the colours to the levels."""
    if attribute is None or attribute not in graph.node_attributes:
        return None
    return drawing.categorize(graph.node_attributes[attribute], theme)


def describe_paint(graph: hotruss.Graph, attribute: str | None) -> dict[str, Any] | None:
    themed = {theme: found for theme in THEMES if (found := categories(graph, attribute, theme))}
    if not themed:
        return None
    return {
        "attribute": attribute,
        "names": [str(name) for name in themed["light"].names],
        "colors": {theme: list(found.colors) for theme, found in themed.items()},
    }


def describe_component(plot: Plot, component: int, attribute: str | None) -> dict[str, Any]:
    """A component's size and outline, with its number of nodes in each category as ``makeup``."""
    described = plot.enclosures.describe(component)
    found = categories(plot.layer.graph, attribute)
    if found is None:
        return described
    nodes = plot.layer.tree.nodes(component)
    codes = found.codes[nodes[plot.extent.holds[nodes]]]
    return {**described, "makeup": np.bincount(codes, minlength=len(found.names)).tolist()}
