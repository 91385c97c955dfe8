"""The three ways in which HOTDecom+ avoids computing a support (sections 5.1 to 5.3 of the paper)."""

from typing import NamedTuple

from .._compilation.kernels import inline
from .._types import Array
from ._adjacency import Adjacency
from ._balls import Ball, search
from ._work import Tally


class Strategies(NamedTuple):
    delayed_update: bool = False
    unchanged_support: bool = False
    early_pruning: bool = False


@inline
def update_can_wait(lower_bounds: Array, edge: int, k: int) -> bool:
    """Delayed update: until k reaches an edge's lower bound the edge cannot fall, so it needs no support."""
    return lower_bounds[edge] > k


@inline
def ball_is_unchanged(before: tuple[Ball, Ball], after: tuple[Ball, Ball], node: int) -> bool:
    """Unchanged support: a node that is as near as before to both ends of the removed edge has lost nobody.

    An edge between two such nodes keeps its support.
    """
    return (
        before[0].distance[node] == after[0].distance[node]
        and before[1].distance[node] == after[1].distance[node]
    )


@inline
def can_be_pruned(graph: Adjacency, node: int, tau: int, k: int, ball: Ball, tally: Tally) -> bool:
    """Early pruning: with fewer than k others within τ hops, none of a node's edges is in the next truss.

    Leaves the node's ball in ``ball``.
    """
    return search(graph, ball, node, tau, tally) - 1 < k
