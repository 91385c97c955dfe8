"""Everything that is known about the graph on show, for views that draw charts and tables."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

import hotruss

from ..jobs import Task
from .layers import Array, load_layer
from .state import State

if TYPE_CHECKING:
    from ..services import Services


@dataclass(frozen=True, eq=False, kw_only=True)
class Analysis:
    graph: hotruss.Graph
    truss: Array
    core: Array
    node_truss: Array
    truss_tree: hotruss.Hierarchy
    core_tree: hotruss.Hierarchy
    positions: Array
    #: The truss numbers and the core numbers plus one that occur, rising.
    levels: Array


def analyze(services: Services, state: State) -> Analysis:
    return _analyze(services, services.check_graph(state.graph), state.tau, state.h)


@lru_cache(maxsize=4)
def _analyze(services: Services, graph_id: str, tau: int, h: int) -> Analysis:
    truss = load_layer(services, graph_id, "truss", tau)
    core = load_layer(services, graph_id, "core", h)
    return Analysis(
        graph=truss.graph,
        truss=truss.numbers,
        core=core.numbers,
        node_truss=truss.node_levels,
        truss_tree=truss.tree,
        core_tree=core.tree,
        positions=services.result(Task("layout", graph_id))["positions"],
        levels=np.union1d(truss.edge_levels, core.node_levels),
    )
