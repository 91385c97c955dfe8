"""The rule: peaks of the hierarchy of relative levels, and the nodes that join them."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from .._decompose import truss_numbers
from .._graph import Graph
from .._hierarchy.forest import grow_forest
from .._types import Array, Progress


class Found(NamedTuple):
    numbers: Array  # (m,) truss numbers
    group: Array  # (n,) in no particular order, and −1 for none
    inner: Array  # (n,)


def apply_rule(
    graph: Graph, tau: int, min_size: int, numbers: Array | None, progress: Progress | None
) -> Found:
    if numbers is None:
        numbers = truss_numbers(graph, tau, progress=progress)
    n, edges = graph.n_nodes, graph.edges
    rows, columns = edges.ravel(), edges[:, ::-1].ravel()
    adjacency = sparse.csr_array((np.ones(edges.size), (rows, columns)), shape=(n, n))
    reach = np.ones(n)
    for _ in range(min(tau, n)):
        reach = np.minimum(reach + adjacency @ reach, n)
    levels = np.ceil(20 * (numbers - 2) / np.sqrt(reach[edges].prod(axis=1))).astype(np.int32)
    forest = grow_forest(n, edges, np.where(levels > 0, levels, -1), len(edges), None)
    large = np.flatnonzero(forest.n_nodes >= min_size)
    peak_of = np.full(len(forest.k) + 1, -1, np.int32)
    for peak in np.setdiff1d(large, forest.parent[large]):
        peak_of[peak : forest.end[peak]] = peak
    group = peak_of[forest.node_component]
    inner = group >= 0
    weights = sparse.csr_array((np.repeat((numbers - 1.0) ** 2, 2), (rows, columns)), shape=(n, n))
    while inner.any():
        held = np.flatnonzero(group >= 0)
        membership = sparse.csr_array((np.ones(len(held)), (held, group[held])), shape=(n, len(peak_of)))
        votes = (weights @ membership).tocoo()
        joining = (2 * votes.data > weights.sum(axis=1)[votes.row]) & (group[votes.row] < 0)
        if not joining.any():
            break
        group[votes.row[joining]] = votes.col[joining]
    if progress:
        progress(1.0)
    return Found(numbers, group, inner)
