import itertools

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss import Graph, HotrussError, generators, paper
from hotruss.paper._algorithms import decompose
from hotruss.paper._work import SLICE, new_tally
from tests import naive
from tests.samples import random_graph

TAUS = range(1, 6)
each_algorithm = pytest.mark.parametrize("algorithm", paper.ALGORITHMS)


def top_of(numbers, r):
    return [k if k > max(numbers) - r else 0 for k in numbers]


@pytest.mark.parametrize("tau", TAUS)
def test_all_five_agree_with_the_definition(tau):
    for seed in range(70):
        graph = random_graph(seed, most_nodes=45)
        expected = naive.truss_numbers(graph, tau)
        for algorithm in paper.ALGORITHMS:
            assert paper.run(graph, tau, algorithm).numbers.tolist() == expected, (seed, algorithm)


@pytest.mark.parametrize("tau", TAUS)
def test_top_r_for_every_r_and_where_the_upper_bound_overshoots(tau):
    overshoots, intruders = 0, 0
    for seed in range(100, 600):  # the graphs, and so how many it takes, depend on the version of networkx
        if seed >= 160 and overshoots >= 3 and intruders >= 2:
            break
        graph = random_graph(seed, most_nodes=60)
        expected, upper = naive.truss_numbers(graph, tau), paper.upper_bounds(graph, tau)
        k_max = max(expected, default=2)
        overshoots += upper.max(initial=2) > k_max
        intruders += any((upper > k_max - 2) & (np.array(expected) <= k_max - 2))
        for r in [*range(1, k_max - min(expected, default=2) + 3), k_max + 1]:
            assert paper.run(graph, tau, "hottopr", top=r).numbers.tolist() == top_of(expected, r), (seed, r)
    assert overshoots >= 3
    assert intruders >= 2


@pytest.mark.timeout(180)
def test_top_r_when_many_windows_are_empty():
    graph = Graph.from_networkx(nx.gnm_random_graph(150, 500, seed=1))
    expected = naive.truss_numbers(graph, 3)
    assert paper.upper_bounds(graph, 3).max() > max(expected) + 15
    for r in (1, 2, 5):
        assert paper.run(graph, 3, "hottopr", top=r).numbers.tolist() == top_of(expected, r)


@each_algorithm
def test_the_library_runs_them_by_name(algorithm):
    graph = random_graph(3)
    expected = naive.truss_numbers(graph, 2)
    assert hotruss.truss_numbers(graph, 2, algorithm).tolist() == expected
    assert hotruss.top_truss_numbers(graph, 2, 2, algorithm).tolist() == top_of(expected, 2)


@each_algorithm
def test_empty_edgeless_and_disconnected_graphs(algorithm):
    assert paper.run(Graph([], []), 2, algorithm).numbers.tolist() == []
    assert paper.run(Graph(range(3), []), 2, algorithm, top=1).numbers.tolist() == []
    components = Graph(range(8), [(0, 1), (2, 3), (3, 4), (4, 5)])
    assert paper.run(components, 2, algorithm).numbers.tolist() == [2, 3, 3, 3]
    assert paper.run(components, 10**30, algorithm, top=10**30).numbers.tolist() == [2, 4, 4, 4]


def test_each_strategy_saves_support_updates():
    graph = generators.power_law(400, mean_degree=4)
    runs = [paper.run(graph, 2, algorithm, top=5) for algorithm in paper.ALGORITHMS[:4]]
    for plainer, refined in itertools.pairwise(runs):
        assert refined.support_updates < 0.95 * plainer.support_updates


def test_counts_on_a_graph_small_enough_to_follow():
    """A square with one diagonal and a tail, at τ = 1. Removing the tail touches no other edge, and at
    k = 3 the first side to go lowers the diagonal's support, which is the only recount."""
    run = paper.run(Graph.from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (3, 4)]), 1, "hotd")
    assert run.numbers.tolist() == [3, 3, 3, 3, 3, 2]
    assert run.support_updates == 6 + 1
    assert run.searches == 2 * 7 + 2 * 6


@each_algorithm
def test_progress_rises_to_one_and_slicing_changes_nothing(algorithm):
    graph, fractions = generators.geometric(500), []
    run = paper.run(graph, 3, algorithm, progress=fractions.append)
    assert fractions == sorted(fractions)
    assert fractions[-1] == 1
    assert len({fraction for fraction in fractions if 0 < fraction < 1}) >= 3
    assert np.array_equal(run.numbers, hotruss.truss_numbers(graph, 3))


@each_algorithm
def test_the_work_between_chances_to_cancel_is_bounded(algorithm):
    """Here one removal calls for several slices' worth of searches."""
    graph, tally, steps = generators.power_law(1500, mixing=0.5), new_tally(), [0]

    def cancel_late(_fraction):
        steps.append(int(tally["steps"]))
        if steps[-1] > 150 * SLICE:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        decompose(graph, 4, algorithm, None, tally, cancel_late)
    assert np.diff(steps).max() < 1.1 * SLICE


@pytest.mark.parametrize("algorithm", ["auto", *paper.ALGORITHMS])
def test_measure_gives_the_numbers_of_a_finished_run(algorithm):
    graph = random_graph(5)
    result = paper.measure(graph, 2, algorithm, top=2, time_limit=600)
    assert result.numbers.tolist() == top_of(naive.truss_numbers(graph, 2), 2)
    assert (result.finished, result.fraction_done) == (True, 1)
    expected = None if algorithm == "auto" else paper.run(graph, 2, algorithm, top=2).support_updates
    assert result.support_updates == expected


@pytest.mark.timeout(180)
def test_measure_says_how_far_a_stopped_run_got():
    result = paper.measure(generators.power_law(5000), 4, "hotd", time_limit=0.3)
    assert (result.finished, result.numbers) == (False, None)
    assert result.seconds >= 0.3
    assert 0 <= result.fraction_done < 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"tau": 0}, "τ is 0"),
        ({"tau": 2.5}, "τ is 2.5"),
        ({"top": 0}, "top is 0"),
        ({"time_limit": 0}, "time_limit is 0"),
        ({"algorithm": "hotter"}, "hotd"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(HotrussError, match=message):
        paper.measure(random_graph(0), **{"tau": 2, "algorithm": "hotd", **options})
