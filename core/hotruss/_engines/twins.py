"""Folds nodes that have the same neighbours, such as a hub's leaves, into one node with a weight.

Twins fall together, and until then they are two hops apart. So from two hops up a ball holds all or none of
them, and the folded graph, counted by weight, has the same numbers.
"""

from typing import NamedTuple

import numpy as np

from .._compilation.kernels import bare_kernel
from .._types import Array
from .live_graph import LiveGraph, live_slots
from .subgraphs import Subgraph

_ALONE = 0


class Folded(NamedTuple):
    subgraph: Subgraph
    weight: Array  # (n,) of the folded subgraph, where the nodes that stand for several come last
    stand_in: Array  # for each edge before folding, the edge that stands for it


class Twins(NamedTuple):
    leader: Array  # (n,) the twin that stands for each node, or the node itself
    edges: int  # that folding would save
    steps: float  # likewise, at the least: a search from each twin passes all the others


def find_twins(graph: LiveGraph, least: int) -> Twins | None:
    """The sets of at least ``least`` twins, if there is one."""
    n = len(graph.degree)
    kind = np.ones(n, np.uint32)
    _sort_into_kinds(graph, least, kind, *np.zeros((2, len(graph.ends) + 2), np.uint32))
    nodes = np.flatnonzero(kind != _ALONE)
    _, first, kinds, sizes = np.unique(
        kind[nodes], return_index=True, return_inverse=True, return_counts=True
    )
    if sizes.max(initial=0) < least:
        return None
    leader = np.arange(n)
    leader[nodes] = np.where(sizes[kinds] >= least, nodes[first[kinds]], nodes)
    saved = (sizes - 1) * (sizes >= least) * graph.degree[nodes[first]]
    return Twins(leader, int(saved.sum()), float(saved @ sizes.astype(float)))


def fold(subgraph: Subgraph, leader: Array) -> Folded:
    weight = np.bincount(leader, minlength=subgraph.n).astype(np.int32)
    staying = np.concatenate([np.flatnonzero(weight == 1), np.flatnonzero(weight > 1)])
    new_id = np.empty(subgraph.n, np.uint32)
    new_id[staying] = np.arange(len(staying))
    edges = new_id[leader].take(subgraph.edges)
    stays = (weight > 0).take(subgraph.edges)
    stays = stays[:, 0] & stays[:, 1]
    kept = np.flatnonzero(stays)
    heavy = edges.take(kept, axis=0) >= np.count_nonzero(weight == 1)
    candidates = kept[heavy[:, 0] | heavy[:, 1]]  # the only edges that can stand for another
    kept = np.concatenate([kept[~heavy[:, 0]], kept[heavy[:, 0]]])  # sorted by owner again
    stand_in = np.empty(len(edges), np.uint32)
    stand_in[kept] = np.arange(len(kept))
    stand_in[~stays] = stand_in[candidates[_look_up(edges.compress(~stays, axis=0), edges[candidates])]]
    folded = Subgraph(len(staying), edges.take(kept, axis=0), subgraph.ids[kept], subgraph.lower_bound[kept])
    return Folded(folded, weight[staying], stand_in)


def _look_up(edges: Array, among: Array) -> Array:
    keys = _keys(among)
    order = np.argsort(keys)
    return order[np.searchsorted(keys[order], _keys(edges))]


def _keys(edges: Array) -> Array:
    return np.minimum(*edges.T).astype(np.int64) << 32 | np.maximum(*edges.T)


@bare_kernel
def _sort_into_kinds(graph: LiveGraph, least: int, kind: Array, split_by: Array, split_off: Array) -> None:
    """Each node in turn splits every kind into its neighbours and the rest."""
    kinds = 1
    for y in range(len(kind)):
        for slot in live_slots(graph, y):
            x = graph.neighbor[slot]
            if graph.degree[y] < least:
                kind[x] = _ALONE
            elif kind[x] != _ALONE:
                if split_by[kind[x]] != y + 1:
                    kinds += 1
                    split_by[kind[x]], split_off[kind[x]] = y + 1, kinds
                kind[x] = split_off[kind[x]]
