"""Threads, memory, progress and cancellation."""

import _thread
import threading
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss import _engines
from hotruss._engines import levels, peel, search, sparse, supervision
from hotruss._engines.meter import fraction_done, share_of_the_balls
from hotruss._engines.planning import prepare
from hotruss._engines.tasks import Run, Task
from tests import naive
from tests.samples import random_graph

pytestmark = pytest.mark.timeout(180)  # a hang fails, and a first compilation does not


@pytest.mark.parametrize("algorithm", _engines.ENGINES)
@pytest.mark.parametrize("numbers", [hotruss.truss_numbers, hotruss.core_numbers])
def test_any_number_of_threads_gives_the_same_result(communities, numbers, algorithm):
    alone = numbers(communities, 2, algorithm, threads=1)
    for threads in (2, 5):
        assert np.array_equal(numbers(communities, 2, algorithm, threads=threads), alone)


@pytest.mark.parametrize("threads", [2, 5])
def test_helpers_inside_rounds_give_the_same_result(communities, helpers, threads):
    alone = hotruss.truss_numbers(communities, 2, "dense", threads=1)
    assert np.array_equal(hotruss.truss_numbers(communities, 2, "sparse", threads=threads), alone)
    assert helpers


@pytest.mark.parametrize("guess", [0, 7, 15, 1000])
def test_top_levels_survive_any_guess(monkeypatch, guess):
    monkeypatch.setattr(levels, "guess_highest_level", lambda *_: guess)
    for seed in range(28):
        graph = random_graph(seed)
        trusses = naive.truss_numbers(graph, 3)
        for r in (1, 3):
            wanted = [k if k > max(trusses) - r else 0 for k in trusses]
            assert hotruss.top_truss_numbers(graph, 3, r).tolist() == wanted, seed


def test_searches_survive_their_stamps_running_out(monkeypatch):
    def nearly_spent(n):
        fresh = search.new_search(n)
        fresh.counters[0] = 2**32 - 20
        return fresh

    monkeypatch.setattr(sparse, "new_search", nearly_spent)
    for seed in range(14):
        graph = random_graph(seed)
        assert hotruss.truss_numbers(graph, 3, "sparse").tolist() == naive.truss_numbers(graph, 3)


@pytest.mark.usefixtures("eager_reports")
@pytest.mark.parametrize("algorithm", ["dense", "sparse"])
def test_progress_rises_to_one(communities, algorithm):
    seen = []
    hotruss.truss_numbers(communities, 2, algorithm, progress=seen.append)
    assert seen == sorted(seen)
    assert seen[-1] == 1
    assert any(0 < fraction < 1 for fraction in seen)


@pytest.mark.usefixtures("eager_reports")
def test_progress_moves_while_twins_are_folded(communities):
    leaves = [(0, leaf) for leaf in range(6000, 6100)]
    graph, seen = hotruss.Graph(range(6100), np.concatenate([communities.edges, leaves])), []
    hotruss.truss_numbers(graph, 2, "sparse", progress=seen.append)
    assert any(0 < fraction < 0.9 for fraction in seen)


def test_progress_expects_the_innermost_truss_to_fall_at_once():
    graph = hotruss.Graph.from_networkx(nx.lollipop_graph(60, 40))
    (subgraph,), plan = prepare(_engines.Request(n=graph.n_nodes, edges=graph.edges, hops=2))
    numbers = np.zeros(graph.n_edges, np.int32)
    paused = Run(Task(subgraph, until=30), plan)
    assert fraction_done(numbers, [], [paused], 0.25) < 0.1
    paused.execute()
    assert np.count_nonzero(paused.numbers) < 0.05 * graph.n_edges  # only the tail, which is all the work
    assert fraction_done(numbers, [], [paused], 0.25) > 0.9


def test_progress_counts_the_rows_before_an_edge_has_fallen(communities):
    (subgraph,), plan = prepare(_engines.Request(n=6000, edges=communities.edges, hops=3, engine="dense"))
    numbers = np.zeros(communities.n_edges, np.int32)
    paused = Run(Task(subgraph, until=2), plan)
    assert fraction_done(numbers, [paused.task], [], 0.25) == 0
    paused.execute()
    assert not paused.numbers.any()
    assert fraction_done(numbers, [], [paused], 0.25) == pytest.approx(0.25, abs=0.01)


def test_progress_allows_more_for_the_rows_with_each_hop_if_they_fit(communities):
    def share(hops, memory):
        subgraphs, plan = prepare(_engines.Request(n=6000, edges=communities.edges, hops=hops, memory=memory))
        return share_of_the_balls(plan, map(Task, subgraphs))

    assert share(4, 0) <= share(2, None) < share(3, None) < share(4, None) == share(9, None) < 0.6


def test_progress_does_not_leap_when_the_upper_levels_end_first():
    numbers = np.array([0] * 100 + [40] * 100 + [90] * 800, np.int32)
    assert 0.5 < fraction_done(numbers, [], [], 0.25) < 0.7


def wait_for_the_threads():
    for thread in threading.enumerate():
        if thread.name.partition("_")[0] == "hotruss":  # not those of a dashboard in this process
            thread.join(20)
            assert not thread.is_alive()


@pytest.mark.usefixtures("eager_reports")
@pytest.mark.parametrize(
    ("numbers", "hops", "algorithm"),
    [
        (hotruss.core_numbers, 1, "auto"),  # test_one_hop.py has the trusses
        *product([hotruss.truss_numbers, hotruss.core_numbers], [2, 3], ["sparse", "dense"]),
    ],
)
def test_no_edge_is_peeled_after_ctrl_c(monkeypatch, communities, numbers, hops, algorithm):
    runs, interrupted, execute = [], threading.Event(), Run.execute

    def held_back(run):
        runs.append(run)
        interrupted.wait(20)
        execute(run)

    monkeypatch.setattr(Run, "execute", held_back)
    monkeypatch.setattr(supervision, "_STOP_SECONDS", 0)
    with pytest.raises(KeyboardInterrupt):
        numbers(communities, hops, algorithm, progress=lambda _: runs and _thread.interrupt_main())
    interrupted.set()
    wait_for_the_threads()
    assert runs
    assert not any(run.numbers.any() for run in runs)


@pytest.mark.parametrize(
    "work",
    [hotruss.truss_numbers, partial(hotruss.top_truss_numbers, r=5000)],
)
def test_ctrl_c_ends_many_minutes_of_work(work):
    graph, seen = hotruss.generators.power_law(60_000, mixing=0.5), []

    def interrupt(fraction):
        seen.append(fraction)
        if len(seen) == 3:
            _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt):
        work(graph, 5, algorithm="sparse", progress=interrupt)
    wait_for_the_threads()


def test_a_failure_in_a_thread_reaches_the_caller(communities, monkeypatch):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(peel, "run", fail)
    with pytest.raises(MemoryError):
        hotruss.truss_numbers(communities, 2, threads=3)


@pytest.mark.usefixtures("helpers")
def test_a_failure_in_a_helper_reaches_the_caller(communities, monkeypatch):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(Run, "help", fail)
    with pytest.raises(MemoryError):
        hotruss.truss_numbers(communities, 3, "sparse", threads=3)
    wait_for_the_threads()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda graph: hotruss.truss_numbers(graph, 0), "τ is 0. Give a whole number of at least 1"),
        (lambda graph: hotruss.truss_numbers(graph, 2.5), "τ is 2.5"),
        (lambda graph: hotruss.core_numbers(graph, True), "h is True"),
        (lambda graph: hotruss.top_truss_numbers(graph, 2, 0), "r is 0"),
        (lambda graph: hotruss.truss_numbers(graph, 2, threads=0), "threads is 0"),
        (lambda graph: hotruss.truss_numbers(graph, 2, "fast"), "Choose from auto, dense"),
        (lambda graph: hotruss.core_numbers(graph, 2, "hotd"), "no algorithm 'hotd' for cores"),
        (lambda graph: hotruss.truss_numbers(naive.as_networkx(graph), 2), "Graph.from_networkx"),
    ],
)
def test_bad_arguments_name_the_remedy(call, message):
    with pytest.raises(hotruss.HotrussError, match=message):
        call(random_graph(0))
