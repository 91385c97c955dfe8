"""Small graphs in plain Python: the same answers, with nothing compiled, and only while that pays."""

import os
import subprocess
import sys

import numpy as np
import pytest

import hotruss
from hotruss import _engines
from hotruss._compilation.uncompiled import ALLOWANCE
from hotruss._hierarchy import forest
from tests.engines.test_against_the_definition import SEEDS, case
from tests.samples import random_graph


@pytest.fixture
def uncompiled(monkeypatch):
    monkeypatch.setattr(ALLOWANCE, "seconds", 1e6)
    monkeypatch.setattr(_engines, "all_levels", None)
    monkeypatch.setattr(_engines, "top_levels", None)


@pytest.mark.parametrize("hops", range(1, 6))
def test_numbers_are_those_of_the_definition(hops, uncompiled):
    for seed in SEEDS:
        graph, trusses, cores = case(seed, hops)
        assert hotruss.truss_numbers(graph, hops).tolist() == trusses, seed
        assert hotruss.core_numbers(graph, hops).tolist() == cores, seed
        for r in (1, 3, 10**12):
            wanted = [k if k > max(trusses) - r else 0 for k in trusses]
            assert hotruss.top_truss_numbers(graph, hops, r).tolist() == wanted, (seed, r)


def test_edgeless_and_disconnected_graphs(uncompiled):
    for n in (0, 3):
        assert hotruss.top_truss_numbers(hotruss.Graph(range(n), []), 2, 1).tolist() == []
        assert hotruss.core_numbers(hotruss.Graph(range(n), []), 2).tolist() == [0] * n
    reports, apart = [], hotruss.Graph(range(7), [(0, 1), (1, 2), (2, 3), (5, 6)])
    numbers = hotruss.top_truss_numbers(apart, 10**12, 9, progress=reports.append)
    assert (numbers.tolist(), numbers.dtype, reports) == ([4, 4, 4, 2], np.int32, [1.0])


def test_the_forest_is_that_of_the_kernels(monkeypatch):
    for seed in SEEDS:
        graph = random_graph(seed)
        arguments = graph.n_nodes, graph.edges, np.random.default_rng(seed).integers(-1, 6, graph.n_edges)
        compiled = forest.grow_forest(*arguments, graph.n_edges, None)
        with monkeypatch.context() as patch:
            patch.setattr(ALLOWANCE, "seconds", 1e6)
            assert all(map(np.array_equal, forest.grow_forest(*arguments, graph.n_edges, None), compiled))


def test_the_engines_take_what_is_large_or_named_and_all_once_the_allowance_is_gone(runs, monkeypatch):
    def takes_an_engine(graph, *options):
        runs.clear()
        hotruss.truss_numbers(graph, 2, *options)
        return bool(runs)

    small = hotruss.datasets.load("lesmis")
    monkeypatch.setattr(ALLOWANCE, "seconds", 1e6)
    assert not takes_an_engine(small)
    assert takes_an_engine(small, "dense") and takes_an_engine(hotruss.generators.power_law(1000))
    hotruss.warm_up()
    assert takes_an_engine(small)
    ALLOWANCE.seconds = 0.02
    assert not takes_an_engine(small) and any(takes_an_engine(small) for _ in range(1000))


def test_the_command_compiles_nothing_for_a_small_graph(tmp_path):
    command = [
        sys.executable,
        "-m",
        "hotruss_cli",
        "decompose",
        "lesmis",
        "--tau",
        "2",
        "--per-node",
        "--components",
    ]
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    assert len(done.stdout.splitlines()) == 78
    assert "Compiling" not in done.stderr and not list(tmp_path.rglob("*.nbc"))
