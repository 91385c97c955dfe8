"""The trusses at one hop: every way of finding a triangle, on one thread and on two."""

import threading
from functools import cache

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss import _engines
from hotruss._engines import one_hop_truss, supervision, triangle_peel
from hotruss._engines.plan import Tuning
from tests import naive
from tests.engines.test_against_the_definition import SEEDS, case
from tests.engines.test_running import wait_for_the_threads

pytestmark = pytest.mark.timeout(180)


def numbers(graph, threads, **options):
    tuning = Tuning(least_shared_edges=0, brief_dense_work=0, brief_sparse_work=0)
    request = _engines.Request(
        n=graph.n_nodes, edges=graph.edges, hops=1, threads=threads, tuning=tuning, **options
    )
    return _engines.all_levels(request).tolist()


@cache
def with_hubs(seed):
    """Hubs so large that a lone edge's triangles are looked up, over a band that falls edge by edge."""
    rng, n = np.random.default_rng(seed), 400
    band = [(x, x + step) for x in range(n) for step in (1, 2, 3) if x + step < n and rng.random() < 0.9]
    spokes = [(x, hub) for hub in range(n, n + 1 + seed % 3) for x in range(hub) if rng.random() < 0.95]
    graph = hotruss.Graph(range(n + 3), band + spokes)
    return graph, naive.truss_numbers(graph, 1)


@pytest.mark.parametrize("threads", [1, 2])
def test_numbers_are_those_of_the_definition(threads):
    for seed in SEEDS:
        graph, trusses, _ = case(seed, 1)
        assert numbers(graph, threads) == trusses, seed
    for seed in range(6):
        graph, trusses = with_hubs(seed)
        assert numbers(graph, threads) == trusses, seed


@pytest.mark.parametrize("middle", [3, 4, 5, 7, 1000])
def test_the_levels_may_be_divided_anywhere(monkeypatch, middle):
    monkeypatch.setattr(one_hop_truss, "_middle_level", lambda _: middle)
    for seed in SEEDS:
        graph, trusses, _ = case(seed, 1)
        assert numbers(graph, 2) == trusses, seed


def test_marks_survive_running_out(monkeypatch):
    monkeypatch.setattr(triangle_peel, "_FIRST_MARK", 2**32 - 60)
    for seed in SEEDS:
        graph, trusses, _ = case(seed, 1)
        assert numbers(graph, 1) == trusses, seed


@pytest.mark.parametrize("threads", [1, 2])
def test_a_cascade_along_a_hub(threads):
    """Marking the hub's neighbours for each edge in turn would take many minutes."""
    n = 300_000
    path = np.column_stack([np.arange(n - 1), np.arange(1, n)])
    spokes = np.column_stack([np.arange(n), np.full(n, n)])
    assert set(numbers(hotruss.Graph(range(n + 1), np.concatenate([path, spokes])), threads)) == {3}


@pytest.mark.usefixtures("eager_reports")
@pytest.mark.parametrize("threads", [1, 2])
def test_progress_moves_and_cancels(monkeypatch, threads):
    graph = hotruss.Graph.from_networkx(nx.powerlaw_cluster_graph(500, 6, 0.7, seed=1))
    cancelled, results, peel_levels = threading.Event(), [], one_hop_truss.peel_levels

    def pausing(graph, support, levels, found, control):
        results.append(found)
        if levels.start == 2:
            peel_levels(graph, support.copy(), range(2, 3), found, control)
        cancelled.wait(20)
        peel_levels(graph, support, levels, found, control)

    def cancel_once_under_way(fraction):
        if fraction > 0:
            raise KeyboardInterrupt

    monkeypatch.setattr(one_hop_truss, "peel_levels", pausing)
    monkeypatch.setattr(supervision, "_STOP_SECONDS", 0)
    with pytest.raises(KeyboardInterrupt):
        numbers(graph, threads, progress=cancel_once_under_way)
    cancelled.set()
    wait_for_the_threads()
    assert results[0].max() == 2
