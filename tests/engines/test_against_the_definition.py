"""Every engine, and every way from one to another, against the naive definitions."""

from functools import cache

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss import _engines
from hotruss._engines.plan import Tuning
from tests import naive
from tests.samples import random_graph

SEEDS = range(42)

# Thresholds brought down to the size of these graphs.
WAYS = {
    "dense": {"engine": "dense"},
    "sparse": {"engine": "sparse"},
    "renumbering": {"engine": "dense", "tuning": Tuning(least_renumbered=0, renumber_at=0.9)},
    "handing over": {"tuning": Tuning(always_dense_nodes=0, dense_fill=1, edge_price=0.0, build_price=0.3)},
    "by component": {"tuning": Tuning(shared_subgraph_nodes=1, least_renumbered=0)},
}


@cache
def case(seed, hops, most_nodes=36):
    graph = random_graph(seed, most_nodes)
    return graph, naive.truss_numbers(graph, hops), naive.core_numbers(graph, hops)


@pytest.mark.parametrize("hops", range(1, 6))
@pytest.mark.parametrize("way", WAYS)
def test_small_graphs(way, hops):
    for seed in SEEDS:
        graph, trusses, cores = case(seed, hops)
        options = {"n": graph.n_nodes, "edges": graph.edges, "hops": hops, **WAYS[way]}
        assert _engines.all_levels(_engines.Request(**options)).tolist() == trusses, seed
        weaker_end = naive.weaker_ends(graph, cores)
        assert _engines.all_levels(_engines.Request(**options, cores=True)).tolist() == weaker_end, seed


@pytest.mark.parametrize("hops", range(1, 6))
def test_public_functions(hops):
    for seed in SEEDS:
        graph, trusses, cores = case(seed, hops)
        assert hotruss.truss_numbers(graph, hops).tolist() == trusses, seed
        assert hotruss.core_numbers(graph, hops).tolist() == cores, seed


@pytest.mark.parametrize("hops", [2, 3, 4])
@pytest.mark.parametrize("algorithm", ["dense", "sparse"])
def test_graphs_large_enough_that_rows_are_mended_rather_than_rebuilt(algorithm, hops):
    for seed in range(7):
        graph, trusses, cores = case(seed, hops, 110)
        assert hotruss.truss_numbers(graph, hops, algorithm).tolist() == trusses, seed
        assert hotruss.core_numbers(graph, hops, algorithm).tolist() == cores, seed


@pytest.mark.parametrize("hops", range(2, 7))
def test_engines_agree_on_rows_of_several_blocks(hops):
    for seed in range(14):
        graph = random_graph(seed, 900)
        for numbers in (hotruss.truss_numbers, hotruss.core_numbers):
            assert np.array_equal(numbers(graph, hops, "dense"), numbers(graph, hops, "sparse")), seed


@pytest.mark.parametrize("hops", range(1, 6))
@pytest.mark.parametrize("algorithm", _engines.ENGINES)
def test_top_levels(algorithm, hops):
    for seed in SEEDS:
        graph, trusses, _ = case(seed, hops)
        for r in (1, 2, 5, 100):
            wanted = [k if k > max(trusses) - r else 0 for k in trusses]
            assert hotruss.top_truss_numbers(graph, hops, r, algorithm).tolist() == wanted, (seed, r)


def test_one_hop_is_networkx():
    for seed in range(14):
        graph = random_graph(seed, 300)
        network, trusses = naive.as_networkx(graph), hotruss.truss_numbers(graph, 1)
        assert dict(enumerate(hotruss.core_numbers(graph, 1))) == nx.core_number(network)
        for k in range(2, trusses.max() + 2):
            ours = set(map(frozenset, graph.edges[trusses >= k].tolist()))
            assert ours == set(map(frozenset, nx.k_truss(network, k).edges))


def test_the_hand_over_really_happens(runs):
    graph = random_graph(2, 200)
    _engines.all_levels(_engines.Request(n=graph.n_nodes, edges=graph.edges, hops=2, **WAYS["handing over"]))
    assert [(run.engine, run.peeled) for run in runs] == [("sparse", True), ("dense", True)]


@pytest.mark.parametrize("algorithm", _engines.ENGINES)
@pytest.mark.parametrize("hops", [1, 2, 3, 10**12])
def test_empty_edgeless_and_disconnected_graphs(algorithm, hops):
    for n in (0, 3):
        graph = hotruss.Graph(range(n), [])
        assert hotruss.truss_numbers(graph, hops, algorithm).tolist() == []
        assert hotruss.top_truss_numbers(graph, hops, 2, algorithm).tolist() == []
        assert hotruss.core_numbers(graph, hops, algorithm).tolist() == [0] * n
    apart = hotruss.Graph(range(6), [(0, 1), (1, 2), (2, 0), (4, 5)])
    assert hotruss.truss_numbers(apart, hops, algorithm).tolist() == [3, 3, 3, 2]
    assert hotruss.core_numbers(apart, hops, algorithm).tolist() == [2, 2, 2, 0, 1, 1]
