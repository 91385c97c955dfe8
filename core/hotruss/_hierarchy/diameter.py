"""The diameter of a connected graph: exact where a budget of work allows, and bounded otherwise.

This is the fringe method of Crescenzi, Grossi, Habib, Lanzi and Marino (2013), with 64 searches to a machine
word. Two nodes within d hops of a centre are at most 2d apart, so only the outer nodes need a search.
"""

import numpy as np
from numba import int64

from .._compilation.kernels import kernel
from .._graph_parts.adjacency import adjacency_lists
from .._types import Array

SEARCHES_AT_ONCE = 64


def narrow_diameter(n: int, edges: Array, low: int, high: int, budget: float) -> tuple[int, int, int]:
    """Narrow ``low`` ≤ diameter ≤ ``high`` until they meet or about ``budget`` edges have been visited.

    Returns the new bounds and the number of visits.
    """
    offsets, neighbors, _ = adjacency_lists(n, edges)
    bits, queues = np.empty((3, n), np.uint64), np.empty((2, n), np.int32)
    spent = len(neighbors)

    def farthest_from(sources: Array) -> Array:
        nonlocal low, spent
        distance = np.empty(n, np.int32)
        spent += _spread(offsets, neighbors, sources, bits, queues, distance)
        low = max(low, int(distance.max()))
        return distance

    # Start at the hub. Then try the node nearest to the ends of a long path, which suits stretched graphs.
    from_center = farthest_from(np.diff(offsets).argmax(0, keepdims=True))
    high = min(high, 2 * int(from_center.max()))
    from_ends = np.zeros(n, np.int32)
    latest = from_center
    for _ in range(2):
        if low < high and spent < budget:
            latest = farthest_from(latest.argmax(0, keepdims=True))
            np.maximum(from_ends, latest, out=from_ends)
    if low < high and spent < budget:
        from_middle = farthest_from(from_ends.argmin(0, keepdims=True))
        if np.count_nonzero(2 * from_middle > low) < np.count_nonzero(2 * from_center > low):
            from_center = from_middle

    fringe = np.argsort(-from_center)
    for start in range(0, n, SEARCHES_AT_ONCE):
        high = min(high, max(low, 2 * int(from_center[fringe[start]])))
        if low >= high or spent >= budget:
            return low, high, spent
        farthest_from(fringe[start : start + SEARCHES_AT_ONCE])
    return low, low, spent


@kernel
def _spread(
    offsets: Array, neighbors: Array, sources: Array, bits: Array, queues: Array, distance: Array
) -> int:
    """Search from all sources at once, one bit each. ``distance`` gets each node's farthest source."""
    seen, fresh, arriving = bits[0], bits[1], bits[2]
    frontier, reached = queues[0], queues[1]
    for node in range(len(seen)):
        seen[node] = arriving[node] = 0
    for index in range(len(sources)):
        arriving[sources[index]] = np.uint64(1) << np.uint64(index)
        reached[index] = sources[index]

    size, depth, visits = len(sources), 0, 0
    while size:
        frontier, reached = reached, frontier
        for index in range(size):
            node = frontier[index]
            fresh[node] = arriving[node]
            seen[node] |= arriving[node]
            arriving[node] = 0
            distance[node] = depth
        n_reached = 0
        for index in range(size):
            node = frontier[index]
            visits += int64(offsets[node + 1] - offsets[node])
            for slot in range(offsets[node], offsets[node + 1]):
                other = neighbors[slot]
                news = fresh[node] & ~seen[other]
                if news:
                    if not arriving[other]:
                        reached[n_reached] = other
                        n_reached += 1
                    arriving[other] |= news
        size = n_reached
        depth += 1
    return visits
