"""Counts without stored balls: a search from 512 nodes at once, a bit for each, which fits the cache."""

import numpy as np

from .._compilation.kernels import bare_kernel
from .._types import Array
from .live_graph import LiveGraph, live_slots
from .simd import BLOCK_WORDS, clear_row, load, new_words, set_bit, store, word_popcounts, word_sum


class Sweeper:
    """``hits`` sums, for each edge, the sources so far that lie within ``hops`` of both ends."""

    def __init__(self, graph: LiveGraph, hops: int) -> None:
        self._graph, self._hops = graph, hops
        self._reached = new_words(2 * BLOCK_WORDS * len(graph.degree)).reshape(2, -1)
        self.hits = np.zeros(len(graph.ends) // 2, np.int32)

    def sweep(self, sources: Array) -> None:
        _sweep(self._graph, sources, self._hops, self._reached, self.hits)


@bare_kernel
def _sweep(graph: LiveGraph, sources: Array, hops: int, reached: Array, hits: Array) -> None:
    clear_row(reached[1])
    for bit in range(len(sources)):
        set_bit(reached[1, BLOCK_WORDS * sources[bit] :], bit)
        for slot in live_slots(graph, sources[bit]):
            set_bit(reached[1, BLOCK_WORDS * graph.neighbor[slot] :], bit)
    for radius in range(2, hops + 1):
        inner, outer = reached[1 - (radius & 1)], reached[radius & 1]
        for x in range(len(graph.degree)):
            block = load(inner, BLOCK_WORDS * x)
            for slot in live_slots(graph, x):
                block = block | load(inner, BLOCK_WORDS * graph.neighbor[slot])
            store(outer, BLOCK_WORDS * x, block)
    last = reached[hops & 1]
    for edge in range(len(hits)):
        u, v = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        hits[edge] += word_sum(word_popcounts(load(last, BLOCK_WORDS * u) & load(last, BLOCK_WORDS * v)))
