"""Results as pandas and networkx objects."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import HotrussError
from ._graph import Graph
from ._types import Array

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


def node_truss_numbers(graph: Graph, numbers: Any) -> Array:
    """Each node's truss number: the largest among its edges' ``numbers``, or 0 if it has no edge."""
    numbers = checked_numbers(numbers, graph.n_edges, "edge")
    largest = np.zeros(graph.n_nodes, np.int32)
    for ends in graph.edges.T:
        np.maximum.at(largest, ends, numbers)
    return largest


def edge_frame(graph: Graph, /, **columns: Any) -> pd.DataFrame:
    """One row an edge: the labels of its ``source`` and ``target``, then the given columns.

    >>> edge_frame(Graph.from_edges([("a", "b")]), truss=[2]).to_dict("records")
    [{'source': 'a', 'target': 'b', 'truss': 2}]
    """
    import pandas as pd

    ends = {"source": graph.labels[graph.edges[:, 0]], "target": graph.labels[graph.edges[:, 1]]}
    return pd.DataFrame(_beside(ends, _aligned(columns, graph.n_edges, "edge")))


def node_frame(graph: Graph, /, **columns: Any) -> pd.DataFrame:
    """One row a node: its label as ``node``, the given columns, then the graph's node attributes.

    An attribute whose name is taken gets a suffix, such as ``core_2``.
    """
    import pandas as pd

    results = _beside({"node": graph.labels}, _aligned(columns, graph.n_nodes, "node"))
    return pd.DataFrame(_beside(results, graph.node_attributes))


def to_networkx(graph: Graph, *, truss: Any = None, core: Any = None) -> nx.Graph:
    """The graph on its labels, with its node attributes and the given numbers as attributes.

    ``truss`` goes on the edges, and each node gets the largest of its edges'. ``core`` goes on the nodes.
    """
    import networkx as nx

    node_values, edge_values = {}, {}
    if truss is not None:
        edge_values["truss"] = checked_numbers(truss, graph.n_edges, "edge")
        node_values["truss"] = node_truss_numbers(graph, truss)
    if core is not None:
        node_values["core"] = checked_numbers(core, graph.n_nodes, "node")
    node_rows = _records(_beside(node_values, graph.node_attributes), graph.n_nodes)
    edge_rows = _records(edge_values, graph.n_edges)

    network = nx.Graph(name=graph.name)
    labels = graph.labels.tolist()
    network.add_nodes_from(zip(labels, node_rows, strict=True))
    network.add_edges_from(
        (labels[u], labels[v], row) for (u, v), row in zip(graph.edges.tolist(), edge_rows, strict=True)
    )
    return network


def checked_numbers(numbers: Any, length: int, item: str) -> Array:
    """Truss or core numbers from a caller, as int32, with one for each ``item``."""
    values = _aligned({"numbers": numbers}, length, item)["numbers"]
    if length and (values.dtype.kind not in "iu" or values.min() < 0 or values.max() >= 2**31):
        source = "truss_numbers" if item == "edge" else "core_numbers"
        raise HotrussError(f"The numbers must be whole and not negative. Pass the result of {source}.")
    return values.astype(np.int32, copy=False)


def _aligned(columns: Mapping[str, Any], length: int, item: str) -> dict[str, Array]:
    arrays = {name: np.asarray(values) for name, values in columns.items()}
    for name, values in arrays.items():
        if values.shape != (length,):
            raise HotrussError(
                f"{name} has shape {values.shape}, but the graph has {length:,} {item}s. "
                f"Give one value for each {item}, in the graph's order."
            )
    return arrays


def _beside(first: Mapping[str, Array], second: Mapping[str, Array]) -> dict[str, Array]:
    merged = dict(first)
    for name, values in second.items():
        free, copy = name, 1
        while free in merged or (free != name and free in second):
            copy += 1
            free = f"{name}_{copy}"
        merged[free] = values
    return merged


def _records(columns: Mapping[str, Array], length: int) -> list[dict[str, Any]]:
    """One dict a row, without missing values, which networkx's writers refuse."""
    rows: list[dict[str, Any]] = [{} for _ in range(length)]
    for name, values in columns.items():
        for row, value in zip(rows, values.tolist(), strict=True):
            if value is not None and not (isinstance(value, float) and np.isnan(value)):
                row[name] = value
    return rows
