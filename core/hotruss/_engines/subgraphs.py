"""Cuts what is left of a graph into subgraphs that can be peeled on their own, and numbers each afresh."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numba import int64, uint32, uint64

from .._compilation.kernels import bare_kernel, inline
from .._graph_parts.adjacency import adjacency_lists
from .._types import Array


class Subgraph(NamedTuple):
    """Whole components, without isolated nodes."""

    n: int
    edges: Array  # (m, 2) uint32 rows of (owner, far end), sorted by owner
    ids: Array  # (m,) each edge's index in the whole graph
    lower_bound: Array  # (m,) proven lower bounds on the numbers


def whole_graph(n: int, edges: Array) -> Subgraph:
    """The graph as it was given. ``split`` makes proper subgraphs of it."""
    m = len(edges)
    return Subgraph(
        n, np.array(edges, np.uint32, order="C"), np.arange(m, dtype=np.uint32), np.zeros(m, np.int32)
    )


def split(subgraph: Subgraph, keep: Array, least_nodes: int, votes: int = 0) -> list[Subgraph]:
    """The subgraphs that the edges marked in ``keep`` form. Components share one up to ``least_nodes``.

    With ``votes``, that many rounds of voting find communities, and each gets consecutive numbers.
    """
    m = int(np.count_nonzero(keep))
    if m == 0:
        return []
    start, neighbor, _ = adjacency_lists(
        subgraph.n, subgraph.edges if m == len(keep) else subgraph.edges.compress(keep, axis=0)
    )
    order, new_id, cuts = np.zeros((3, subgraph.n + 1), np.uint32)
    count = _order_nodes(start, neighbor, order, new_id, cuts, least_nodes)
    if votes:
        _number_by_community(start, neighbor, order[: cuts[count]], new_id, votes)
    rest = Subgraph(
        int(cuts[count]), np.empty((m, 2), np.uint32), np.empty(m, np.uint32), np.empty(m, np.int32)
    )
    first_owned = np.zeros(rest.n + 2, np.uint32)
    _sort_by_owner(subgraph, keep, start, new_id, first_owned, rest)
    if count == 1:
        return [rest]
    subgraphs = []
    for low, high in pairwise(cuts[: count + 1]):
        own = slice(first_owned[low], first_owned[high])
        subgraphs.append(
            Subgraph(int(high - low), rest.edges[own] - low, rest.ids[own], rest.lower_bound[own])
        )
    return subgraphs


@bare_kernel
def _order_nodes(start: Array, neighbor: Array, order: Array, new_id: Array, cuts: Array, least: int) -> int:
    """Number the nodes breadth first from 1, so that neighbours lie close. Return the count of subgraphs."""
    done = size = count = 0
    for root in range(len(start) - 1):
        if new_id[root] or start[root] == start[root + 1]:
            continue
        first = size
        order[size] = root
        size += 1
        new_id[root] = size
        while done < size:
            x = order[done]
            done += 1
            for w in neighbor[start[x] : start[x + 1]]:
                if new_id[w] == 0:
                    order[size] = w
                    size += 1
                    new_id[w] = size
        if first - cuts[count] >= least:
            count += 1
            cuts[count] = first
    cuts[count + 1] = size
    return count + 1


def _number_by_community(start: Array, neighbor: Array, order: Array, new_id: Array, votes: int) -> None:
    """A community is named after one of its nodes, so sorting by name leaves each component in place."""
    name, tally = new_id.copy(), np.zeros(len(new_id), np.uint32)
    for _ in range(votes):
        _vote(start, neighbor, name, tally)
    new_id[order[np.argsort(name[order], kind="stable")]] = np.arange(1, len(order) + 1)


@bare_kernel
def _vote(start: Array, neighbor: Array, name: Array, tally: Array) -> None:
    """Label propagation: each node takes the name that most of its neighbours bear. A hash breaks ties."""
    for x in range(len(start) - 1):
        slots, best = range(uint64(start[x]), uint64(start[x + 1])), int64(name[x])
        for slot in slots:
            vote = name[neighbor[slot]]
            tally[vote] += 1
            luck = ((int64(vote) + x) * 2654435761 >> 24) & 255
            best = max(best, min(int64(tally[vote]), 2**22) << 40 | luck << 32 | vote)
        for slot in slots:
            tally[name[neighbor[slot]]] = 0
        name[x] = uint32(best)


@bare_kernel
def _sort_by_owner(
    subgraph: Subgraph, keep: Array, start: Array, new_id: Array, first_owned: Array, rest: Subgraph
) -> None:
    for edge in range(len(keep)):
        if keep[edge]:
            first_owned[_orient(subgraph.edges, edge, start, new_id)[0] + 2] += 1
    _accumulate(first_owned)
    for edge in range(len(keep)):
        if keep[edge]:
            owner, far_end = _orient(subgraph.edges, edge, start, new_id)
            slot = _take_slot(first_owned, owner)
            rest.edges[slot, 0], rest.edges[slot, 1] = owner, far_end
            rest.ids[slot], rest.lower_bound[slot] = subgraph.ids[edge], subgraph.lower_bound[edge]


@inline
def _orient(edges: Array, edge: int, start: Array, new_id: Array) -> tuple[int, int]:
    u, v = edges[edge, 0], edges[edge, 1]
    rank_u = (int64(start[u + 1] - start[u]) << 32) + new_id[u]
    rank_v = (int64(start[v + 1] - start[v]) << 32) + new_id[v]
    return uint32(min(rank_u, rank_v) - 1), uint32(max(rank_u, rank_v) - 1)


# A counting sort in one array: counts go in two places up, and taking slots leaves the ranges' starts.
@inline
def _accumulate(counts: Array) -> None:
    for x in range(1, len(counts)):
        counts[x] += counts[x - 1]


@inline
def _take_slot(start: Array, x: int) -> int:
    slot = start[x + 1]
    start[x + 1] += 1
    return slot
