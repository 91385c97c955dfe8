import networkx as nx
import numpy as np
import pytest

from hotruss import HotrussError
from hotruss.generators import geometric, power_law
from tests import naive

both = pytest.mark.parametrize("generate", [geometric, power_law])


def degrees(graph):
    return np.bincount(graph.edges.ravel(), minlength=graph.n_nodes)


@both
def test_the_seed_decides_the_graph(generate):
    assert np.array_equal(generate(500, seed=1).edges, generate(500, seed=1).edges)
    assert not np.array_equal(generate(500, seed=1).edges, generate(500, seed=2).edges)


@both
@pytest.mark.parametrize(("n", "mean"), [(1000, 10), (20_000, 10), (5000, 3), (5000, 24.5)])
def test_size_and_mean_degree_are_as_asked(generate, n, mean):
    graph = generate(n, mean_degree=mean)
    assert graph.n_nodes == n
    assert degrees(graph).mean() == pytest.approx(mean, rel=0.04)
    assert (graph.report.self_loops, graph.report.duplicates) == (0, 0)


@both
def test_tiny_and_full_graphs(generate):
    for n in range(2, 14):
        for mean in (1, n / 2, n - 1):
            assert generate(n, mean_degree=mean, seed=n).n_nodes == n


def test_geometric_joins_exactly_the_closest_pairs():
    graph = geometric(400)
    points = graph.node_attributes["x"] + 1j * graph.node_attributes["y"]
    distance = abs(points[:, None] - points)
    radius = distance[tuple(graph.edges.T)].max()
    assert graph.edges.tolist() == np.argwhere(np.triu(distance <= radius, 1)).tolist()


@pytest.mark.parametrize("exponent", [1, 2, 3])
def test_degrees_follow_the_power_law(exponent):
    counts = np.bincount(degrees(power_law(30_000, exponent=exponent, max_degree=60)))
    assert len(counts) <= 61
    middle = np.arange(10, 40)
    assert np.polyfit(np.log(middle), np.log(counts[middle]), 1)[0] == pytest.approx(-exponent, abs=0.15)


@pytest.mark.parametrize("mixing", [0.1, 0.4])
def test_mixing_is_the_share_of_edges_between_communities(mixing):
    graph = power_law(5000, mixing=mixing)
    left, right = graph.node_attributes["community"][graph.edges.T]
    assert (left != right).mean() == pytest.approx(mixing, abs=0.03)
    assert nx.is_connected(naive.as_networkx(graph))


@pytest.mark.parametrize(
    "options",
    [
        {"n": 1},
        {"n": 50.5},
        {"mean_degree": 100},
        {"mean_degree": float("nan")},
        {"mean_degree": "10"},
        {"seed": -1},
        {"mixing": 2},
        {"exponent": 0},
        {"max_degree": 5},
    ],
)
def test_a_bad_option_is_refused_by_name(options):
    with pytest.raises(HotrussError, match=f"^{next(iter(options))} is .* Give"):
        power_law(**{"n": 100, **options})
