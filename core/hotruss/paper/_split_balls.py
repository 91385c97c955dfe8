"""The balls round many centres, without searching a hub's neighbours anew for each of them.

A ball is split in two. Its *near* part is what the centre reaches without passing through a hub. Its *shared*
part is what it reaches through the hubs that it meets. That part depends only on those hubs and their
distances, so centres that meet the same hubs are taken one after another, and it is searched once for all.
"""

import math
from typing import NamedTuple

import numpy as np

from .._compilation.kernels import bare_kernel, inline, step
from .._types import Array, Progress
from ._adjacency import Adjacency
from ._balls import FAR, Ball, add_center, clear, grow, new_ball
from ._work import SLICE, Tally, new_tally, stage, sweep


class SplitBall(NamedTuple):
    """``shared`` was grown from ``hubs``, and has been replaced ``version[0]`` times."""

    is_hub: Array
    #: The graph, except that no edge leads out of a hub.
    up_to_hubs: Adjacency
    near: Ball
    hubs: Ball
    shared: Ball
    version: Array


def least_hub_degree(n_nodes: int, n_edges: int) -> int:
    """With more hubs, fewer centres would meet the same ones. With fewer, the near parts would be larger."""
    mean_degree = 2 * n_edges // max(n_nodes, 1)
    return max(32, math.isqrt(n_edges) // 2, 8 * mean_degree)


def new_split_ball(graph: Adjacency) -> SplitBall:
    n_nodes, degrees = len(graph.start), graph.stop - graph.start
    is_hub = degrees >= least_hub_degree(n_nodes, int(degrees.sum()) // 2)
    up_to_hubs = graph._replace(stop=np.where(is_hub, graph.start, graph.stop))
    near, hubs, shared = (new_ball(n_nodes) for _ in range(3))
    return SplitBall(is_hub, up_to_hubs, near, hubs, shared, np.zeros(1, np.int64))


def single_nodes(n_nodes: int) -> Array:
    """Every node as a centre. A row of centres holds one node, or the two ends of one edge."""
    return np.arange(n_nodes, dtype=np.uint32).reshape(-1, 1)


def ball_sizes(
    graph: Adjacency, centers: Array, radius: int, tally: Tally, progress: Progress
) -> tuple[Array, Array]:
    """The size of each centre's ball, and an order that groups the centres that meet the same hubs."""
    ball = new_split_ball(graph)
    keys = np.zeros(len(centers), np.int64)
    if ball.is_hub.any():
        sweep(_hash_hubs, len(centers), stage(progress, 0, 0.1), centers, radius, ball, new_tally(), keys)
    order = np.argsort(keys, kind="stable")
    sizes = np.empty(len(centers), np.int32)
    sweep(
        _fill_sizes, len(centers), stage(progress, 0.1, 1), order, centers, graph, radius, ball, tally, sizes
    )
    return sizes, order


@step
def search_around(center: Array, graph: Adjacency, radius: int, ball: SplitBall, tally: Tally) -> None:
    """Make ``ball`` the ball round the nodes in ``center``."""
    _search_near(center, radius, ball, tally)
    if not _meets_the_same_hubs(ball, radius):
        _note_hubs(ball, radius)
        _search_from_hubs(graph, ball.hubs, ball.shared, radius, tally)
        ball.version[0] += 1


@inline
def holds(ball: SplitBall, node: int) -> bool:
    return min(ball.near.distance[node], ball.shared.distance[node]) != FAR


@inline
def _search_near(center: Array, radius: int, ball: SplitBall, tally: Tally) -> None:
    clear(ball.near)
    for node in center:
        add_center(ball.near, node)
    grow(ball.up_to_hubs, ball.near, radius, tally)


@inline
def _meets_the_same_hubs(ball: SplitBall, radius: int) -> bool:
    """A hub on the ball's rim does not count, since the search ends there."""
    near, met = ball.near, 0
    for position in range(near.size[0]):
        node = near.nodes[position]
        if near.distance[node] == radius:
            break
        if ball.is_hub[node]:
            if ball.hubs.distance[node] != near.distance[node]:
                return False
            met += 1
    return met == ball.hubs.size[0]


@inline
def _note_hubs(ball: SplitBall, radius: int) -> None:
    near = ball.near
    clear(ball.hubs)
    for position in range(near.size[0]):
        node = near.nodes[position]
        if ball.is_hub[node] and near.distance[node] < radius:
            add_center(ball.hubs, node)
            ball.hubs.distance[node] = near.distance[node]


@step
def _search_from_hubs(graph: Adjacency, hubs: Ball, shared: Ball, radius: int, tally: Tally) -> None:
    """A breadth-first search that each hub joins at its own distance. ``hubs`` lists the nearest first."""
    clear(shared)
    nodes, distance = shared.nodes, shared.distance
    head, size, joined = 0, 0, 0
    for hops in range(radius):
        while joined < hubs.size[0] and hubs.distance[hubs.nodes[joined]] == hops:
            hub = hubs.nodes[joined]
            joined += 1
            if distance[hub] == FAR:
                nodes[size] = hub
                distance[hub] = hops
                size += 1
        frontier_end = size
        if head == frontier_end and joined == hubs.size[0]:
            break
        for position in range(head, frontier_end):
            node = nodes[position]
            for slot in range(graph.start[node], graph.stop[node]):
                other = graph.neighbor[slot]
                nodes[size] = other  # As in grow, it is always written, and counted only if it is new.
                size += distance[other] == FAR
                distance[other] = min(distance[other], hops + 1)
            tally.steps += graph.stop[node] - graph.start[node]
        head = frontier_end
    shared.size[0] = size


@bare_kernel
def _hash_hubs(index: int, centers: Array, radius: int, ball: SplitBall, tally: Tally, keys: Array) -> int:
    """Centres that meet the same hubs at the same distances get the same key. A collision only costs time."""
    pause = tally.steps + SLICE
    while index < len(centers) and tally.steps < pause:
        _search_near(centers[index], radius - 1, ball, tally)
        for position in range(ball.near.size[0]):
            node = ball.near.nodes[position]
            if ball.is_hub[node]:
                mixed = (np.int64(node) + 1 << 16 | ball.near.distance[node]) * 0x2545F4914F6CDD1D
                keys[index] += mixed ^ mixed >> 29
        index += 1
    return index


@bare_kernel
def _fill_sizes(
    rank: int,
    order: Array,
    centers: Array,
    graph: Adjacency,
    radius: int,
    ball: SplitBall,
    tally: Tally,
    sizes: Array,
) -> int:
    pause = tally.steps + SLICE
    while rank < len(order) and tally.steps < pause:
        search_around(centers[order[rank]], graph, radius, ball, tally)
        size = ball.near.size[0] + ball.shared.size[0]
        if ball.shared.size[0]:
            for position in range(ball.near.size[0]):
                size -= ball.shared.distance[ball.near.nodes[position]] != FAR
        sizes[order[rank]] = size
        rank += 1
    return rank
