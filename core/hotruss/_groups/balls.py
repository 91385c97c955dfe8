"""The sizes of the nodes' balls, which tell a hub's edges from those of a tight group."""

import numpy as np

from .._compilation.kernels import kernel
from .._types import Array
from .voting import Form, Ties


def ball_sizes(ties: Ties, tau: int, form: Form) -> Array:
    """The nodes within τ hops of each node, but within two at most: further balls cost a decomposition."""
    degree = np.diff(ties.start).astype(np.int64)
    if tau == 1:
        return degree + 1
    hub = form(_largest_neighbors)(ties.start, ties.neighbor, degree)
    return form(_within_two_hops)(ties.start, ties.neighbor, hub)


@kernel
def _largest_neighbors(start: Array, neighbor: Array, degree: Array) -> Array:
    hub = np.full(len(degree), -1, np.int32)
    for node in range(len(degree)):
        for other in neighbor[start[node] : start[node + 1]]:
            if hub[node] < 0 or degree[other] > degree[hub[node]]:
                hub[node] = other
    return hub


@kernel
def _within_two_hops(start: Array, neighbor: Array, hub: Array) -> Array:
    """A hub's neighbours are marked once, for all the nodes whose largest neighbour it is."""
    n = len(hub)
    sizes = np.ones(n, np.int64)
    beside = np.full(n, -1, np.int32)
    seen_from = np.full(n, -1, np.int32)
    for center in range(n):
        around = neighbor[start[center] : start[center + 1]]
        beside[center] = center
        for node in around:
            beside[node] = center
        for node in around:
            if hub[node] != center:
                continue
            size = len(around) + 1
            for first in neighbor[start[node] : start[node + 1]]:
                if first == center:
                    continue
                if beside[first] != center and seen_from[first] != node:
                    seen_from[first] = node
                    size += 1
                for second in neighbor[start[first] : start[first + 1]]:
                    if beside[second] != center and seen_from[second] != node:
                        seen_from[second] = node
                        size += 1
            sizes[node] = size
    return sizes
