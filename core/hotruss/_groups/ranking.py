"""The order of groups and of their members. Labels break ties, so the order of a file's rows does not."""

import numpy as np

from .._graph import Graph
from .._types import Array


def numbered_by_size(graph: Graph, found: Array) -> Array:
    """Number the groups from 1 by falling size, then by their least label. A negative number is no group."""
    members = np.flatnonzero(found >= 0)
    sizes = np.bincount(found[members])
    least_label = np.full(len(sizes), np.iinfo(np.int64).max)
    np.minimum.at(least_label, found[members], _sort_keys(graph.labels[members]))
    number = np.empty(len(sizes), np.int32)
    number[np.lexsort((least_label, -sizes))] = np.arange(1, len(sizes) + 1)
    node_group = np.full(graph.n_nodes, -1, np.int32)
    node_group[members] = number[found[members]]
    return node_group


def ranked_members(graph: Graph, node_group: Array, edges_inside: Array) -> Array:
    """The nodes in groups, group by group. Those lead who have most edges inside, and then most in all."""
    members = np.flatnonzero(node_group > 0)
    degree = np.bincount(graph.edges.ravel(), minlength=graph.n_nodes)
    degree_inside = np.bincount(graph.edges[edges_inside].ravel(), minlength=graph.n_nodes)
    labels = _sort_keys(graph.labels[members])
    return members[np.lexsort((labels, -degree[members], -degree_inside[members], node_group[members]))]


def _sort_keys(labels: Array) -> Array:
    """Integers in the order of the labels. Labels of mixed types go by how they print."""
    if labels.dtype != object:
        return labels
    printed = [label if type(label) is str else f"{label}\0{type(label).__name__}" for label in labels]
    keys = np.empty(len(labels), np.int64)
    keys[sorted(range(len(printed)), key=printed.__getitem__)] = np.arange(len(labels))
    return keys
