"""One decomposition of one graph, put on the scale that trusses and cores share."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

import hotruss

from ..jobs import Task

if TYPE_CHECKING:
    from ..services import Services

Array = NDArray[Any]


@dataclass(frozen=True, eq=False)
class Layer:
    """Levels are truss numbers, or core numbers plus one: the k-truss lies within the (k − 1)-core."""

    graph: hotruss.Graph
    model: str
    hops: int
    numbers: Array
    node_levels: Array
    edge_levels: Array
    tree: hotruss.Hierarchy

    @classmethod
    def of_truss(cls, graph: hotruss.Graph, tau: int, numbers: Array) -> Layer:
        tree = hotruss.truss_hierarchy(graph, tau, numbers=numbers)
        return cls(graph, "truss", tau, numbers, hotruss.node_truss_numbers(graph, numbers), numbers, tree)

    @classmethod
    def of_core(cls, graph: hotruss.Graph, h: int, numbers: Array) -> Layer:
        tree = hotruss.core_hierarchy(graph, h, numbers=numbers)
        levels = numbers + 1
        edge_levels = np.minimum(levels[graph.edges[:, 0]], levels[graph.edges[:, 1]])
        return cls(graph, "core", h, numbers, levels, edge_levels, tree)

    @property
    def shift(self) -> int:
        """A level minus the model's own number."""
        return int(self.model == "core")

    def name(self, level: int) -> str:
        return f"({level - self.shift},{self.hops})-{self.model}"

    def component_name(self, component: int) -> str:
        return self.name(int(self.tree.k[component]) + self.shift)


def layer_task(graph_id: str, model: str, hops: int) -> Task:
    return Task("truss", graph_id, tau=hops) if model == "truss" else Task("core", graph_id, h=hops)


@lru_cache(maxsize=12)
def load_layer(services: Services, graph_id: str, model: str, hops: int) -> Layer:
    numbers = services.result(layer_task(graph_id, model, hops))["numbers"]
    build = Layer.of_truss if model == "truss" else Layer.of_core
    return build(services.graph(graph_id), hops, numbers)
