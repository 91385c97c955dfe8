"""How nodes choose a group by their ties. In a round all choose at once, and a draw changes nothing."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable
from scipy import sparse

from .._compilation.kernels import kernel
from .._types import Array

#: Nearly all moves come in the first few rounds, but two neighbours may swap places for ever.
SETTLING_ROUNDS = 5

#: Gives a kernel as it is, or the Python function that it is compiled from.
Form = Callable[[Any], Any]


class Ties(NamedTuple):
    """Adjacency lists in which an edge weighs φ − 1. Node x has the slots ``start[x]:start[x + 1]``."""

    start: Array  # (n + 1,)
    neighbor: Array  # (2m,) by slot
    weight: Array  # (2m,) by slot
    strength: Array  # (n,) the weight of each node's edges


def weighted_ties(n: int, edges: Array, numbers: Array) -> Ties:
    one_way = sparse.csr_array((numbers - 1, (edges[:, 0], edges[:, 1])), shape=(n, n))
    matrix = one_way + one_way.T
    running = np.concatenate([[0], np.cumsum(matrix.data, dtype=np.int64)])
    return Ties(
        start=matrix.indptr.astype(np.uint32),
        neighbor=matrix.indices.astype(np.uint32),
        weight=matrix.data.astype(np.int32, copy=False),
        strength=np.diff(running[matrix.indptr]),
    )


def grown(ties: Ties, group: Array, form: Form, *, by_majority: bool) -> Array:
    """Free nodes join the group to which they have most weight, until none can.

    With ``by_majority`` that has to be more than half of their weight.
    """
    group = group.astype(np.int32)
    form(_grow)(ties, group, by_majority)
    return group


def settled(ties: Ties, group: Array, form: Form) -> Array:
    """Every node moves to the group where its weight most exceeds what chance would give it."""
    group = group.astype(np.int32)
    margin = np.zeros(len(group), np.int64)
    for _ in range(SETTLING_ROUNDS):
        chosen = form(_choose_again)(ties, group, margin)
        if np.array_equal(chosen, group):
            break
        group = chosen
    return group


@register_jitable(forceinline=True)
def _tally(ties: Ties, group: Array, node: int, votes: Array, named: Array) -> int:
    """Add the node's weight to each group to ``votes``, list those groups in ``named``, and count them."""
    count = 0
    for slot in range(ties.start[node], ties.start[node + 1]):
        other = group[ties.neighbor[slot]]
        if other >= 0:
            # Without a branch, which would often be mispredicted, and without numba's negative indices.
            named[np.uint32(count)] = other
            count += votes[np.uint32(other)] == 0
            votes[np.uint32(other)] += ties.weight[slot]
    return count


@kernel
def _grow(ties: Ties, group: Array, by_majority: bool) -> None:
    """After the first round, only the free neighbours of those who have just joined choose again."""
    n = len(group)
    votes = np.zeros(n, np.int64)
    named = np.empty(n, np.int32)
    choice = np.empty(n, np.int32)
    joined = np.empty(n, np.int32)
    due = np.empty(n, np.int32)
    is_due = group < 0
    n_due = 0
    for node in range(n):
        if is_due[node]:
            due[n_due] = node
            n_due += 1

    while n_due:
        n_joined = 0
        for node in due[:n_due]:
            is_due[node] = False
            best = -1
            most = ties.strength[node] // 2 if by_majority else 0
            for place in range(_tally(ties, group, node, votes, named)):
                other = named[place]
                if votes[other] > most:
                    best, most = other, votes[other]
                elif votes[other] == most:
                    best = -1
                votes[other] = 0
            if best >= 0:
                choice[node] = best
                joined[n_joined] = node
                n_joined += 1

        for node in joined[:n_joined]:
            group[node] = choice[node]
        n_due = 0
        for node in joined[:n_joined]:
            for slot in range(ties.start[node], ties.start[node + 1]):
                neighbor = ties.neighbor[slot]
                if group[neighbor] < 0 and not is_due[neighbor]:
                    is_due[neighbor] = True
                    due[n_due] = neighbor
                    n_due += 1


@kernel
def _choose_again(ties: Ties, group: Array, margin: Array) -> Array:
    """By chance, a node's weight would go to each group in proportion to the strength of its members.

    ``margin`` is at most a node's weight to its own group less all its other weight. Most nodes have so wide
    a margin that they need not count their votes again.
    """
    n = len(group)
    volume = np.zeros(n, np.int64)
    total = 0.0
    for node in range(n):
        total += ties.strength[node]
        if group[node] >= 0:
            volume[group[node]] += ties.strength[node]

    votes = np.zeros(n, np.int64)
    named = np.empty(n, np.int32)
    chosen = group.copy()
    for node in range(n):
        own = ties.strength[node]
        if margin[node] > 0 and margin[node] * total > float(own) * volume[group[node]]:
            continue
        best, most = -1, 0.0
        for place in range(_tally(ties, group, node, votes, named)):
            other = named[place]
            others = volume[other] - own if other == group[node] else volume[other]
            if other == group[node]:
                margin[node] = 2 * votes[other] - own
            excess = votes[other] * total - float(own) * others
            if excess > most:
                best, most = other, excess
            elif excess == most:
                best = -1
            votes[other] = 0
        if best >= 0:
            chosen[node] = best

    for node in range(len(group)):
        if chosen[node] == group[node]:
            continue
        margin[node] = 0
        for slot in range(ties.start[node], ties.start[node + 1]):
            margin[ties.neighbor[slot]] -= 2 * np.int64(ties.weight[slot])
    return chosen
