"""Positions for a whole graph. They depend on no choice of the user's, so they stay put as k and τ change."""

from typing import Any

import numpy as np

import hotruss

from .base import Job, Result, Task

VERSION = 6
PARAMS: dict[str, Any] = {}
TITLE = "Laying out the graph"
COMPILES_FIRST = True
SPARES_MEMORY = True

_TOO_LONG_FOR_PLAIN_PYTHON = 5000


def run(job: Job) -> Result:
    from ..drawing.layout import GUIDING_TAU, MOST_GUIDED_EDGES, force_layout

    graph = job.graph
    levels = None
    if graph.n_edges <= MOST_GUIDED_EDGES:
        levels = job.need(Task("truss", job.graph_id, tau=GUIDING_TAU))[0]["numbers"]
    positions = force_layout(graph.n_nodes, graph.edges, edge_levels=levels, progress=job.progress)
    return Result({"positions": positions}, {})


def warm_up() -> None:
    from .. import drawing

    nodes = np.arange(_TOO_LONG_FOR_PLAIN_PYTHON)
    path = hotruss.Graph(nodes, np.column_stack([nodes[:-1], nodes[1:]]))
    hotruss.truss_hierarchy(path, 1, numbers=np.full(path.n_edges, 2))  # a layout follows the hierarchy
    drawing.warm_up()
