"""Colourings that are computed: each compares the truss number with another number."""

from __future__ import annotations

from dataclasses import dataclass

import hotruss

from ...filters import Filtered
from .layers import Array, Layer

#: Values of the state's ``color``.
BEYOND_HUBS = "Beyond hubs"
CHANGE = "What the filters changed"


@dataclass(frozen=True, eq=False)
class Metric:
    """Whole numbers from 0. ``unit`` stands before one in a tip, and ``meaning`` in the legend."""

    name: str
    unit: str
    meaning: str
    of_edges: Array
    of_nodes: Array


def beyond_hubs(truss: Layer, balls: Array) -> Metric:
    """``balls`` has the size of the largest ball that holds each edge."""
    meaning = "Truss number minus the largest ball that holds the edge. At 0, one hub explains it."
    of_nodes = truss.node_levels - hotruss.node_truss_numbers(truss.graph, balls)
    return Metric(BEYOND_HUBS, "beyond hubs:", meaning, truss.numbers - balls, of_nodes)


def change(truss: Layer, filtered: Filtered, before: Array) -> Metric:
    """``before`` has the truss numbers of the whole graph. No filter can raise one."""
    of_nodes = hotruss.node_truss_numbers(filtered.whole, before)[filtered.nodes] - truss.node_levels
    of_edges = before[filtered.edges] - truss.numbers
    return Metric(CHANGE, "fell by", "How far the truss number fell.", of_edges, of_nodes)
