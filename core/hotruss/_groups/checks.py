"""The checks of what a caller passes to `find_groups` and `Groups`."""

from numbers import Integral
from typing import Any

import numpy as np

from .._errors import HotrussError
from .._graph import Graph
from .._graph.frames import checked_numbers
from .._types import Array


def checked_truss_numbers(graph: Graph, numbers: Any) -> Array:
    """Every edge's number. The zeros that `top_truss_numbers` leaves would hide most groups."""
    values = checked_numbers(numbers, graph.n_edges, "edge")
    if graph.n_edges and not 2 <= values.min() <= values.max() <= graph.n_nodes:
        raise HotrussError(
            f"The numbers run from {values.min()} to {values.max()}, but a truss number lies between 2 and "
            "the number of nodes. Pass the result of truss_numbers for this graph."
        )
    return values


def check_tau_of(graph: Graph, numbers: Array, tau: int) -> None:
    """Refuse numbers that the degrees show to be from another τ, or in another order."""
    degree = np.bincount(graph.edges.ravel(), minlength=graph.n_nodes)
    first, second = degree[graph.edges[:, 0]], degree[graph.edges[:, 1]]
    # At one hop common neighbours are among either end's. At more, a node's neighbours make a truss.
    wrong = numbers > np.minimum(first, second) + 1 if tau == 1 else numbers <= np.maximum(first, second)
    if wrong.any():
        raise HotrussError(
            f"These are not the graph's truss numbers at τ = {tau}. "
            "Pass the result of truss_numbers for the same graph and the same τ."
        )


def checked_membership(graph: Graph, node_group: Any, inner: Any) -> tuple[Array, Array]:
    """Copies of the two arrays, as int32 and bool."""
    node_group, inner = np.asarray(node_group), np.asarray(inner)
    if node_group.shape != (graph.n_nodes,) or inner.shape != (graph.n_nodes,):
        raise HotrussError(
            f"node_group has shape {node_group.shape} and inner {inner.shape}, but the graph has "
            f"{graph.n_nodes:,} nodes. Give one value for each node, in the graph's order."
        )
    used = np.unique(node_group[node_group != -1]) if node_group.dtype.kind in "iu" else None
    if graph.n_nodes and (used is None or not np.array_equal(used, np.arange(1, len(used) + 1))):
        raise HotrussError(
            "node_group must count the groups from 1 without a gap, with -1 for a node in none. "
            "Pass the node_group of a result of find_groups."
        )
    if not np.isin(inner, (0, 1)).all() or inner[node_group == -1].any():
        raise HotrussError(
            "inner must be true or false, and false for a node in no group. "
            "Pass the inner of a result of find_groups."
        )
    return node_group.astype(np.int32), inner.astype(bool)


def is_between(value: object, least: int, most: int) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool) and least <= int(value) <= most
