"""Nodes and edges as columns of JSON, from which the browser makes cytoscape elements."""

from __future__ import annotations

from typing import Any

import numpy as np

from .layers import Array
from .paint import categories
from .stage import Plot

LONGEST_LABEL = 200


def describe_elements(plot: Plot, nodes: Array, edges: Array, attribute: str | None) -> dict[str, Any]:
    """``rival`` holds the other model's levels, and ``category`` each node's colour by attribute."""
    graph = plot.layer.graph
    found = categories(graph, attribute)
    x, y = places(plot, nodes)
    return {
        "nodes": {
            "index": nodes.tolist(),
            "label": labels_of(graph.labels[nodes]),
            "x": x,
            "y": y,
            "level": plot.layer.node_levels[nodes].tolist(),
            "rival": plot.rival.node_levels[nodes].tolist(),
            "category": None if found is None else found.codes[nodes].tolist(),
        },
        "edges": {
            "index": edges.tolist(),
            "source": graph.edges[edges, 0].tolist(),
            "target": graph.edges[edges, 1].tolist(),
            "level": plot.layer.edge_levels[edges].tolist(),
            "rival": plot.rival.edge_levels[edges].tolist(),
        },
    }


def places(plot: Plot, nodes: Array) -> list[list[float]]:
    """The x column and the y column."""
    return plot.extent.positions[nodes].T.astype(np.float64).round(3).tolist()


def labels_of(labels: Array) -> list[str]:
    return [str(label)[:LONGEST_LABEL] for label in labels.tolist()]
