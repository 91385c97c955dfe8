"""Small graphs in plain Python, which has the answer before numba has loaded a kernel, let alone compiled it.

A process that goes through many small graphs is better off with the kernels. It gets them once it has spent
as long here as loading them would take, or as soon as it asks for them with ``warm_up``.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from .._types import Array

#: Every round visits every edge once for each hop, and at worst removes only one. This bounds those visits.
MOST_VISITS = 6_000_000


class Allowance:
    """The processor time that may still go to plain Python."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds

    def __bool__(self) -> bool:
        return self.seconds > 0

    @contextmanager
    def spending(self) -> Iterator[None]:
        start = time.thread_time()
        yield
        self.seconds -= time.thread_time() - start


ALLOWANCE = Allowance(1.0)


def is_small(n: int, n_edges: int, hops: int) -> bool:
    return max(n, n_edges) ** 2 * min(hops, n) <= MOST_VISITS


def all_levels(n: int, edges: Array, hops: int, cores: bool) -> Array:
    """What the engines' function of this name gives: a round removes every edge whose count is at most k."""
    numbers, k = np.zeros(len(edges), np.int32), 2
    ends, left = edges.tolist(), list(range(len(edges)))
    while left:
        pairs = [ends[edge] for edge in left]
        balls = _balls(n, pairs, hops)
        if cores:
            sizes = [ball.bit_count() for ball in balls]
            counts = [min(sizes[u], sizes[v]) for u, v in pairs]
        else:
            counts = [(balls[u] & balls[v]).bit_count() for u, v in pairs]
        k = max(k, min(counts))
        numbers[left] = k
        left = [edge for edge, count in zip(left, counts, strict=True) if count > k]
    return numbers


def _balls(n: int, pairs: list[list[int]], hops: int) -> list[int]:
    """For each node, an integer with a bit for every node within ``hops`` of it."""
    balls = [1 << node for node in range(n)]
    for _ in range(min(hops, n)):
        inner = balls.copy()
        for u, v in pairs:
            balls[u] |= inner[v]
            balls[v] |= inner[u]
        if balls == inner:
            break
    return balls
