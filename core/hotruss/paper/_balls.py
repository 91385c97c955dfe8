"""Breadth-first search to a given radius, which is where all the paper's algorithms spend their time."""

from typing import NamedTuple

import numpy as np

from .._compilation.kernels import inline, step
from .._errors import whole_number
from .._graph import Graph, checked_graph
from .._types import Array
from ._adjacency import Adjacency
from ._work import Tally

#: The distance of a node outside the ball.
FAR = np.iinfo(np.int32).max


class Ball(NamedTuple):
    """The outcome of a search: ``nodes[:size[0]]`` were reached, each at its ``distance``."""

    nodes: Array
    distance: Array
    size: Array


def new_ball(n_nodes: int) -> Ball:
    return Ball(np.empty(n_nodes + 1, np.uint32), np.full(n_nodes, FAR, np.int32), np.zeros(1, np.int64))


def checked_tau(graph: Graph, tau: int) -> int:
    """Past 2n even a ball of radius τ/2 fills its component, so larger values change nothing."""
    return min(whole_number("τ", tau), 2 * checked_graph(graph).n_nodes + 1)


@inline
def clear(ball: Ball) -> None:
    for index in range(ball.size[0]):
        ball.distance[ball.nodes[index]] = FAR
    ball.size[0] = 0


@inline
def add_center(ball: Ball, node: int) -> None:
    ball.nodes[ball.size[0]] = node
    ball.distance[node] = 0
    ball.size[0] += 1


@step
def grow(graph: Adjacency, ball: Ball, radius: int, tally: Tally) -> int:
    """Add every node within ``radius`` hops of the ball's centres, and return the ball's size."""
    nodes, distance = ball.nodes, ball.distance
    head, size, steps = 0, ball.size[0], 0
    while head < size and distance[nodes[head]] < radius:
        node = nodes[head]
        head += 1
        hops = distance[node] + 1
        for slot in range(graph.start[node], graph.stop[node]):
            # Whether a neighbour is new cannot be predicted, so it is always written and counted only if so.
            other = graph.neighbor[slot]
            nodes[size] = other
            size += distance[other] == FAR
            distance[other] = min(distance[other], hops)
        steps += graph.stop[node] - graph.start[node]
    ball.size[0] = size
    tally.searches += 1
    tally.steps += steps + size
    return size


@inline
def search(graph: Adjacency, ball: Ball, center: int, radius: int, tally: Tally) -> int:
    """Make ``ball`` the ball of ``center``, and return its size."""
    clear(ball)
    add_center(ball, center)
    return grow(graph, ball, radius, tally)


@inline
def overlap(one: Ball, other: Ball) -> int:
    """The number of nodes in both balls."""
    count = 0
    for index in range(one.size[0]):
        count += other.distance[one.nodes[index]] != FAR
    return count
