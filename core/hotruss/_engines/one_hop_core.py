"""The cores at one hop, peeled by their degrees. Edges are numbered as in ``peel``."""

import numpy as np

from .._compilation.kernels import bare_kernel
from .._types import Array
from .control import EDGES, LEVEL, is_stopped
from .live_graph import LiveGraph, live_slots


def peel_degrees(graph: LiveGraph, numbers: Array, control: Array) -> None:
    remaining, to_remove = np.empty((2, len(graph.degree)), np.uint32)
    _peel_degrees(graph, numbers, remaining, to_remove, control)


@bare_kernel
def _peel_degrees(
    graph: LiveGraph, numbers: Array, remaining: Array, to_remove: Array, control: Array
) -> None:
    """Linear: a node is looked at once a level, and it is gone before the level passes its degree."""
    degree, left = graph.former_degree, len(remaining)
    for x in range(left):
        remaining[x] = x
    while control[EDGES] and not is_stopped(control):
        k, count, kept = control[LEVEL], 0, 0
        for x in remaining[:left]:
            if degree[x] >= k:
                remaining[kept] = x
                kept += 1
            elif degree[x]:
                to_remove[count] = x
                count += 1
        left = kept
        while count:
            count -= 1
            for slot in live_slots(graph, to_remove[count]):
                edge, w = graph.half_edge[slot] >> 1, graph.neighbor[slot]
                if numbers[edge] == 0:
                    numbers[edge] = k
                    control[EDGES] -= 1
                    degree[graph.ends[graph.half_edge[slot]]] -= 1
                    degree[w] -= 1
                    if degree[w] == k - 1:
                        to_remove[count] = w
                        count += 1
        control[LEVEL] = k + 1
