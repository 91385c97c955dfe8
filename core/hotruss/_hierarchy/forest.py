"""The forest of connected components over all levels, grown from the innermost level outwards."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from .._compilation.kernels import kernel
from .._compilation.uncompiled import ALLOWANCE
from .._types import Array, Progress

LINKS_PER_SLICE = 1 << 20
MOST_UNCOMPILED_LINKS = 2500

#: Gives a kernel as it is, or the Python function that it is compiled from.
Form = Callable[[Any], Any]


class Forest(NamedTuple):
    """Components in depth-first order, so that those inside component c are c + 1 … end[c] − 1."""

    k: Array
    parent: Array
    end: Array
    n_nodes: Array
    n_edges: Array
    node_component: Array
    edge_component: Array


def grow_forest(n: int, links: Array, levels: Array, n_edges: int, progress: Progress | None) -> Forest:
    """Nest the components of ``links`` (pairs of nodes) by ``levels``, leaving out negative levels.

    The first ``n_edges`` links are edges. The others are loops, which stand for nodes without an edge.
    """
    if ALLOWANCE and len(links) <= MOST_UNCOMPILED_LINKS:
        with ALLOWANCE.spending():
            return _grow(n, links, levels, n_edges, progress, lambda each: getattr(each, "py_func", each))
    return _grow(n, links, levels, n_edges, progress, lambda each: each)


def _grow(n: int, links: Array, levels: Array, n_edges: int, progress: Progress | None, form: Form) -> Forest:
    order, starts = _group_by_level(levels)
    ends = links.take(order, axis=0)
    leader = np.arange(n, dtype=np.int32)
    rank = np.zeros(n, np.int32)
    component_of_leader = np.full(n, -1, np.int32)
    node_component = np.full(n, -1, np.int32)
    found = np.empty(len(order), np.int32)
    parent = np.full(len(order), -1, np.int32)
    absorbed = np.empty((n, 2), np.int32)

    count, first = 0, 0
    while first < len(starts) - 1:
        last = min(int(np.searchsorted(starts, starts[first] + LINKS_PER_SLICE)), len(starts) - 1)
        count = form(_add_levels)(
            ends, starts[first : last + 1], leader, rank, component_of_leader, absorbed,
            found, node_component, parent, count,
        )  # fmt: skip
        first = last
        if progress:
            progress(float(starts[last] / len(order)))

    link_component = np.full(len(links), -1, np.int32)
    link_component[order] = found
    k = np.empty(count, np.int32)
    k[found] = levels[order]
    return _in_depth_first_order(k, parent[:count], node_component, link_component[:n_edges], form)


def _group_by_level(levels: Array) -> tuple[Array, Array]:
    """The links from the highest level down to level 0, and where each level starts among them."""
    top = int(levels.max(initial=0))
    depth = top - np.maximum(levels, -1)
    # numpy sorts 16-bit keys by radix, in linear time.
    order = np.argsort(depth.astype(np.uint16) if top < 0xFFFF else depth, kind="stable")
    order = order[: np.count_nonzero(levels >= 0)]
    return order, np.flatnonzero(np.diff(depth[order], prepend=-1, append=-1))


@register_jitable
def _find(leader: Array, node: int) -> int:
    while leader[node] != node:
        leader[node] = leader[leader[node]]
        node = leader[node]
    return node


@kernel
def _add_levels(
    ends: Array,
    starts: Array,
    leader: Array,
    rank: Array,
    component_of_leader: Array,
    absorbed: Array,
    link_component: Array,
    node_component: Array,
    parent: Array,
    count: int,
) -> int:
    """Unite the ends of each level's links. Every set that a level touches becomes a new component."""
    for level in range(len(starts) - 1):
        n_absorbed = 0
        for link in range(starts[level], starts[level + 1]):
            a, b = _find(leader, ends[link, 0]), _find(leader, ends[link, 1])
            for root in (a, b):
                if component_of_leader[root] >= 0:
                    absorbed[n_absorbed, 0] = component_of_leader[root]
                    absorbed[n_absorbed, 1] = root
                    n_absorbed += 1
                    component_of_leader[root] = -1
            if rank[a] < rank[b]:
                a, b = b, a
            elif rank[a] == rank[b] and a != b:
                rank[a] += 1
            leader[b] = a

        for link in range(starts[level], starts[level + 1]):
            root = _find(leader, ends[link, 0])
            if component_of_leader[root] < 0:
                component_of_leader[root] = count
                count += 1
            link_component[link] = component_of_leader[root]
            for node in (ends[link, 0], ends[link, 1]):
                if node_component[node] < 0:
                    node_component[node] = link_component[link]

        for child in range(n_absorbed):
            parent[absorbed[child, 0]] = component_of_leader[_find(leader, absorbed[child, 1])]
    return count


def _in_depth_first_order(
    k: Array, parent: Array, node_component: Array, edge_component: Array, form: Form
) -> Forest:
    """Renumber components, whose children come first, so that parents do, and larger siblings lead."""
    count = len(k)
    totals = np.ones((count, 3), np.int64)
    totals[:, 1] = np.bincount(node_component + 1, minlength=count + 1)[1:]
    totals[:, 2] = np.bincount(edge_component + 1, minlength=count + 1)[1:]
    form(_add_to_ancestors)(parent, totals)
    span, n_nodes, n_edges = totals.T

    # A parent has more edges than any child, so this order also puts it before them.
    by_size = np.lexsort((-n_nodes, -n_edges))
    place = np.full(count + 1, -1, np.int32)  # the last entry maps "none" to itself
    form(_place)(by_size, parent, span.copy(), np.zeros(count + 1, np.int64), place)
    old = np.argsort(place[:count])
    return Forest(
        k=k[old],
        parent=place[parent[old]],
        end=np.arange(count) + span[old],
        n_nodes=n_nodes[old],
        n_edges=n_edges[old],
        node_component=place[node_component],
        edge_component=place[edge_component],
    )


@kernel
def _add_to_ancestors(parent: Array, totals: Array) -> None:
    for child in range(len(parent)):
        if parent[child] >= 0:
            for column in range(totals.shape[1]):
                totals[parent[child], column] += totals[child, column]


@kernel
def _place(order: Array, parent: Array, span: Array, next_free: Array, place: Array) -> None:
    for component in order:
        place[component] = next_free[parent[component]]
        next_free[parent[component]] += span[component]
        next_free[component] = place[component] + 1
