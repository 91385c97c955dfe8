"""The numbers as files for other tools."""

import json
from typing import BinaryIO

import numpy as np

import hotruss

from ..scenes.layers import Array
from ..scenes.stage import Stage

DATA_FILES = (
    "edges.csv",
    "nodes.csv",
    "graph.graphml",
    "graph.gexf",
    "truss-hierarchy.json",
    "core-hierarchy.json",
)


def write_data(stage: Stage, name: str, file: BinaryIO, *, k: int | None = None) -> None:
    """Write one of DATA_FILES: the whole graph, or with ``k`` only the k-truss within the stage's focus.

    A hierarchy is always whole.
    """
    graph, truss, core = stage.graph, stage.plots["truss"].layer, stage.plots["core"].layer
    if name.endswith("-hierarchy.json"):
        tree = stage.plots[name.partition("-")[0]].layer.tree
        file.write(json.dumps(tree.to_dict(), ensure_ascii=False).encode(errors="replace") + b"\n")
        return

    edges, nodes = _chosen(stage, k)
    on_nodes = {"truss": truss.node_levels, "core": core.numbers}
    if name == "edges.csv":
        hotruss.write_table(hotruss.edge_frame(graph, truss=truss.numbers)[edges], file, format="csv")
    elif name == "nodes.csv":
        hotruss.write_table(hotruss.node_frame(graph, **on_nodes)[nodes], file, format="csv")
    else:
        hotruss.write_graph(
            graph,
            file,
            format=name.partition(".")[2],
            edge_values={"truss": truss.numbers},
            node_values=on_nodes,
            edge_mask=edges,
            node_mask=nodes,
        )


def _chosen(stage: Stage, k: int | None) -> tuple[Array, Array]:
    """Masks over the edges and the nodes."""
    graph, truss = stage.graph, stage.plots["truss"].layer
    edges, nodes = np.full(graph.n_edges, k is None), np.full(graph.n_nodes, k is None)
    if k is not None:
        k = max(k, int(stage.levels[0]))
        edges[stage.extent.edges] = truss.numbers[stage.extent.edges] >= k
        nodes[graph.edges[edges]] = True
        if not edges.any():
            raise hotruss.HotrussError(
                f"The {truss.name(k)} is empty here. Lower k, or export the whole graph."
            )
    return edges, nodes
