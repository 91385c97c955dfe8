"""One decomposition of one graph, put on the scale that trusses and cores share."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

import hotruss

from ...memo import remembered

Array = NDArray[Any]


@dataclass(frozen=True, eq=False)
class Layer:
    """A level is a truss number, or a core number plus one: the k-truss lies within the (k − 1)-core."""

    graph: hotruss.Graph
    model: str
    hops: int
    numbers: Array
    node_levels: Array
    edge_levels: Array
    tree: hotruss.Hierarchy

    @classmethod
    def of(cls, graph: hotruss.Graph, model: str, hops: int, numbers: Array) -> Layer:
        if model == "truss":
            tree = hotruss.truss_hierarchy(graph, hops, numbers=numbers)
            return cls(graph, model, hops, numbers, hotruss.node_truss_numbers(graph, numbers), numbers, tree)
        tree = hotruss.core_hierarchy(graph, hops, numbers=numbers)
        levels = numbers + 1
        edge_levels = np.minimum(levels[graph.edges[:, 0]], levels[graph.edges[:, 1]])
        return cls(graph, model, hops, numbers, levels, edge_levels, tree)

    @property
    def shift(self) -> int:
        """A level minus the model's own number."""
        return int(self.model == "core")

    def name(self, level: int) -> str:
        return f"({level - self.shift},{self.hops})-{self.model}"

    def level_of(self, component: int) -> int:
        return int(self.tree.k[component]) + self.shift

    def component_name(self, component: int) -> str:
        return self.name(self.level_of(component))


@remembered
def degrees_of(graph: hotruss.Graph) -> Array:
    return np.bincount(graph.edges.ravel(), minlength=graph.n_nodes)
