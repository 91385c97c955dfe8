"""Results as pandas and networkx objects."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import HotrussError
from ._graph import Graph, checked_graph
from ._graph_columns import beside, node_data, recorded_hops
from ._types import Array

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


def node_truss_numbers(graph: Graph, numbers: Any) -> Array:
    """Each node's truss number: the largest among its edges' ``numbers``, or 0 if it has no edge."""
    graph = checked_graph(graph)
    numbers = checked_numbers(numbers, graph.n_edges, "edge")
    largest = np.zeros(graph.n_nodes, np.int32)
    for ends in graph.edges.T:
        np.maximum.at(largest, ends, numbers)
    return largest


def edge_frame(graph: Graph, /, *, attributes: Any = False, **columns: Any) -> pd.DataFrame:
    """One row an edge: the labels of its ``source`` and ``target``, then the given columns.

    ``attributes=True`` adds the graph's edge attributes. One whose name is taken gets a suffix: ``truss_2``.

    >>> edge_frame(Graph.from_edges([("a", "b")]), truss=[2]).to_dict("records")
    [{'source': 'a', 'target': 'b', 'truss': 2}]
    """
    graph = checked_graph(graph)
    ends = {"source": graph.labels[graph.edges[:, 0]], "target": graph.labels[graph.edges[:, 1]]}
    own = graph.edge_attributes if attributes is True else {}
    return _frame(ends, _aligned(_given(columns, attributes), graph.n_edges, "edge"), own)


def node_frame(graph: Graph, /, *, attributes: Any = None, **columns: Any) -> pd.DataFrame:
    """One row a node: its label as ``node``, the given columns, then the graph's node attributes.

    ``attributes=True`` adds the file's ids and the positions too, and False leaves all of them out. An
    attribute whose name is taken gets a suffix: ``core_2``.
    """
    graph = checked_graph(graph)
    own = node_data(graph) if attributes is True else {} if attributes is False else graph.node_attributes
    return _frame({"node": graph.labels}, _aligned(_given(columns, attributes), graph.n_nodes, "node"), own)


def _given(columns: dict[str, Any], attributes: Any) -> dict[str, Any]:
    """An array passed as ``attributes`` is a column of that name, like any other."""
    return (
        columns
        if attributes is None or isinstance(attributes, bool)
        else columns | {"attributes": attributes}
    )


def _frame(*tables: Mapping[str, Array]) -> pd.DataFrame:
    import pandas as pd

    return pd.DataFrame(reduce(beside, tables))


def to_networkx(
    graph: Graph, *, truss: Any = None, core: Any = None, tau: int | None = None, h: int | None = None
) -> nx.Graph:
    """The graph on its labels, with its attributes, ids and positions, and the given numbers as attributes.

    ``truss`` goes on the edges, and each node gets the largest of its edges'. ``core`` goes on the nodes.
    ``tau`` and ``h`` are recorded as attributes of the graph.
    """
    graph = checked_graph(graph)
    import networkx as nx

    node_values, edge_values = {}, {}
    if truss is not None:
        edge_values["truss"] = checked_numbers(truss, graph.n_edges, "edge")
        node_values["truss"] = node_truss_numbers(graph, truss)
    if core is not None:
        node_values["core"] = checked_numbers(core, graph.n_nodes, "node")
    node_rows = _records(beside(node_values, node_data(graph)), graph.n_nodes)
    edge_rows = _records(beside(edge_values, graph.edge_attributes), graph.n_edges)

    network = nx.Graph(name=graph.name)
    network.graph |= recorded_hops(tau, h)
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


def _records(columns: Mapping[str, Array], length: int) -> list[dict[str, Any]]:
    """One dict a row, without missing values, which networkx's writers refuse."""
    rows: list[dict[str, Any]] = [{} for _ in range(length)]
    for name, values in columns.items():
        for row, value in zip(rows, values.tolist(), strict=True):
            if value is not None and not (isinstance(value, float) and np.isnan(value)):
                row[name] = value
    return rows
