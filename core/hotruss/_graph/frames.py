"""Results as pandas and networkx objects."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np

from .._errors import HotrussError
from .._types import Array
from .columns import beside, node_data, recorded_hops
from .graph import Graph, checked_graph

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


def node_truss_numbers(graph: Graph, numbers: Any) -> Array:
    """Each node's truss number, which is the largest among its edges.

    Parameters
    ----------
    graph : Graph
        The graph.
    numbers : array of int
        What `truss_numbers` gave for it.

    Returns
    -------
    array of int
        Aligned with ``graph.labels``, with 0 for a node that has no edge.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, or there is not one whole number, 0 or more, for each edge.

    Examples
    --------
    >>> import hotruss
    >>> kite = hotruss.Graph.from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5)])
    >>> hotruss.node_truss_numbers(kite, hotruss.truss_numbers(kite, 1)).tolist()
    [3, 3, 3, 2, 2]
    """
    graph = checked_graph(graph)
    numbers = checked_numbers(numbers, graph.n_edges, "edge")
    largest = np.zeros(graph.n_nodes, np.int32)
    for ends in graph.edges.T:
        np.maximum.at(largest, ends, numbers)
    return largest


def edge_frame(graph: Graph, /, *, attributes: Any = False, **columns: Any) -> pd.DataFrame:
    """A pandas DataFrame with one row for each edge.

    Parameters
    ----------
    graph : Graph
        The graph.
    attributes : bool, default False
        Add the graph's edge attributes. One whose name is taken gets a suffix: ``truss_2``.
    **columns : array
        Further columns, each aligned with ``graph.edges``.

    Returns
    -------
    pandas.DataFrame
        The labels of the ends as ``source`` and ``target``, then the given columns, then the attributes.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, or a column does not have one value for each edge.

    Examples
    --------
    >>> import hotruss
    >>> hotruss.edge_frame(hotruss.Graph.from_edges([("a", "b")]), truss=[2]).to_dict("records")
    [{'source': 'a', 'target': 'b', 'truss': 2}]
    """
    graph = checked_graph(graph)
    ends = {"source": graph.labels[graph.edges[:, 0]], "target": graph.labels[graph.edges[:, 1]]}
    own = graph.edge_attributes if attributes is True else {}
    return _frame(ends, _aligned(_given(columns, attributes), graph.n_edges, "edge"), own)


def node_frame(graph: Graph, /, *, attributes: Any = None, **columns: Any) -> pd.DataFrame:
    """A pandas DataFrame with one row for each node.

    Parameters
    ----------
    graph : Graph
        The graph.
    attributes : bool, optional
        By default the graph's node attributes are added. True adds the file's ids and the positions too, and
        False leaves all of them out. One whose name is taken gets a suffix: ``core_2``.
    **columns : array
        Further columns, each aligned with ``graph.labels``.

    Returns
    -------
    pandas.DataFrame
        The label as ``node``, then the given columns, then the attributes.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, or a column does not have one value for each node.

    Examples
    --------
    >>> import hotruss
    >>> hotruss.node_frame(hotruss.Graph.from_edges([("a", "b")]), core=[1, 1]).to_dict("records")
    [{'node': 'a', 'core': 1}, {'node': 'b', 'core': 1}]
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
    """The graph as a networkx graph, with truss and core numbers as attributes.

    Parameters
    ----------
    graph : Graph
        The graph.
    truss : array of int, optional
        From `truss_numbers`. It goes on the edges as ``truss``, and each node gets the largest of its edges'.
    core : array of int, optional
        From `core_numbers`. It goes on the nodes as ``core``.
    tau, h : int, optional
        Recorded as attributes of the graph. Nothing is computed from them.

    Returns
    -------
    networkx.Graph
        Its nodes are the labels. It carries the graph's attributes, ids and positions, without their gaps.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, or the numbers do not fit it.

    Examples
    --------
    >>> import hotruss
    >>> kite = hotruss.Graph.from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5)])
    >>> network = hotruss.to_networkx(kite, truss=hotruss.truss_numbers(kite, 2), tau=2)
    >>> network.edges[4, 5], network.graph["tau"]
    ({'truss': 3}, 2)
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
