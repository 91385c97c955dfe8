"""Skips the low levels: guesses how high the top one is, and drops edges that cannot reach a given one."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from .._types import Array
from .bounds import ball_upper_bounds
from .live_graph import live_graph
from .plan import Plan
from .simd import BLOCK_BITS
from .subgraphs import Subgraph, split
from .sweeps import Sweeper

Check = Callable[[], None]  # raises if the work is cancelled

_BOUNDS_GAIN, _COUNTS_GAIN = 0.15, 0.02  # a pass that drops a smaller share of the edges is the last
_PEELED = 0.25  # the share of edges that go in each round of a guess
_WEAKEST = 0.05  # the quantile that stands in for the least count, which sampling makes too low


def prune(subgraph: Subgraph, keep: Array, plan: Plan, level: int, check: Check) -> list[Subgraph]:
    """The kept edges, less most of those whose number is under ``level``."""
    kept = _drop_by_upper_bounds(subgraph, np.flatnonzero(keep), plan.hops, level, check)
    while len(kept) and plan.hops > 1 and not plan.cores:  # common neighbours say nothing about a core
        edges = subgraph.edges.take(kept, axis=0)
        nodes = np.flatnonzero(np.bincount(edges.ravel()))
        if level < plan.tuning.dense_fill * len(nodes):  # sweeps would carry mostly zeros
            break
        kept = kept[_counts(subgraph.n, edges, nodes, plan, check) >= level]
        if len(kept) > (1 - _COUNTS_GAIN) * len(edges):
            break
    keep = np.zeros(len(subgraph.edges), np.bool_)
    keep[kept] = True
    return split(subgraph, keep, plan.tuning.shared_subgraph_nodes)


def _drop_by_upper_bounds(subgraph: Subgraph, kept: Array, hops: int, level: int, check: Check) -> Array:
    while len(kept):
        check()
        edges = subgraph.edges.take(kept, axis=0)
        high = (ball_upper_bounds(subgraph.n, edges, hops) >= level).take(edges)
        kept = kept[high[:, 0] & high[:, 1]]
        if len(kept) > (1 - _BOUNDS_GAIN) * len(edges):
            break
    return kept


def _counts(n: int, edges: Array, nodes: Array, plan: Plan, check: Check) -> Array:
    graph = live_graph(n, edges)
    starts = range(0, len(nodes), BLOCK_BITS)
    threads = min(plan.threads, len(starts))

    def sweep_share(thread: int) -> Array:
        sweeper = Sweeper(graph, plan.hops)
        for start in starts[thread::threads]:
            check()
            sweeper.sweep(nodes[start : start + BLOCK_BITS])
        return sweeper.hits

    with ThreadPoolExecutor(threads, "hotruss") as pool:
        others = pool.map(sweep_share, range(1, threads))
        return sum(others, sweep_share(0))


def guess_highest_level(subgraph: Subgraph, hops: int, at_least: int, check: Check) -> float:
    """Peel in big steps on counts from one sweep of sampled nodes. A wrong guess costs time, nothing else."""
    random, best = np.random.default_rng(0), 0.0
    kept = _drop_by_upper_bounds(subgraph, np.arange(len(subgraph.edges)), hops, at_least, check)
    edges = subgraph.edges.take(kept, axis=0)
    while len(edges):
        check()
        graph = live_graph(subgraph.n, edges)
        nodes = np.flatnonzero(graph.degree)
        sample = random.choice(nodes, min(BLOCK_BITS, len(nodes)), replace=False)
        sweeper = Sweeper(graph, hops)
        sweeper.sweep(sample)
        weakest, cut = np.searchsorted(np.cumsum(np.bincount(sweeper.hits)) / len(edges), [_WEAKEST, _PEELED])
        scale = len(nodes) / len(sample)
        if weakest * scale < best:  # the collapse has begun
            break
        best = weakest * scale
        edges = edges.compress(sweeper.hits > cut, axis=0)
    return best
