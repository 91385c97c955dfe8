import itertools

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss import Graph, HotrussError, paper
from hotruss._graph_parts.adjacency import unsigned_ends
from hotruss.paper import _bounds, _split_balls, _work
from tests import naive
from tests.samples import random_graph, shared_file

each_tau = pytest.mark.parametrize("tau", range(1, 6))
GRAPHS = [random_graph(seed) for seed in range(21)]


def naive_supports(graph, tau):
    ball = naive.balls(naive.as_networkx(graph), tau)
    return [len(ball[u] & ball[v]) - 2 for u, v in graph.edges.tolist()]


def naive_lower_bounds(graph, tau):
    ball, edges = naive.balls(naive.as_networkx(graph), tau // 2), graph.edges.tolist()
    balls = [ball[u] | ball[v] for u, v in edges] if tau % 2 else ball.values()
    return [max(len(nodes) for nodes in balls if {u, v} <= nodes) for u, v in edges]


def naive_upper_bounds(graph, tau):
    edges, supports = graph.edges.tolist(), naive_supports(graph, tau)
    bounds = [2] * len(edges)
    for k in range(3, max(supports, default=0) + 3):
        strong = nx.empty_graph(graph.n_nodes)
        strong.add_edges_from(edge for edge, support in zip(edges, supports, strict=True) if support >= k - 2)
        ball = naive.balls(strong, tau)
        for index, (u, v) in enumerate(edges):
            if strong.has_edge(u, v) and len(ball[u] & ball[v]) >= k:
                bounds[index] = k
    return bounds


@each_tau
def test_degrees_supports_and_bounds_match_their_definitions(tau):
    for graph in GRAPHS:
        ball = naive.balls(naive.as_networkx(graph), tau)
        assert hotruss.hop_degrees(graph, tau).tolist() == [len(ball[v]) - 1 for v in range(graph.n_nodes)]
        assert hotruss.edge_supports(graph, tau).tolist() == naive_supports(graph, tau)
        assert hotruss.lower_bounds(graph, tau).tolist() == naive_lower_bounds(graph, tau)
        assert hotruss.upper_bounds(graph, tau).tolist() == naive_upper_bounds(graph, tau)


@pytest.mark.parametrize("least_degree", [1, 3, 4, 6])
def test_balls_through_hubs_match_their_definitions(least_degree, monkeypatch):
    monkeypatch.setattr(_split_balls, "least_hub_degree", lambda *sizes: least_degree)
    for graph, tau in itertools.product([*GRAPHS, *hub_graphs(7).values()], range(1, 8)):
        ball = naive.balls(naive.as_networkx(graph), tau)
        assert hotruss.hop_degrees(graph, tau).tolist() == [len(ball[v]) - 1 for v in range(graph.n_nodes)]
        assert hotruss.lower_bounds(graph, tau).tolist() == naive_lower_bounds(graph, tau)


def hub_graphs(n):
    """Graphs whose hubs have about n neighbours each. Negative numbers are the hubs."""
    star = [(-1, leaf) for leaf in range(n)]
    shapes = {
        "star": star,
        "wheel": star + [(leaf, (leaf + 1) % n) for leaf in range(n)],
        "long legs": star + [(node, node + n) for node in range(2 * n)],
        "joined hubs": [(-1, -2), (-2, -3), (-3, -1)] + [(-1 - leaf % 3, leaf) for leaf in range(3 * n)],
        "shared leaves": [(hub, leaf) for hub in (-1, -2, -3) for leaf in range(n)],
        "some shared leaves": [(-1, leaf) for leaf in range(2 * n)]
        + [(-2, -3 - leaf) for leaf in range(n)]
        + [(-2, leaf) for leaf in range(n // 2)],
    }
    return {name: Graph.from_edges(edges) for name, edges in shapes.items()}


@pytest.mark.parametrize("tau", range(2, 8))
def test_the_work_on_hubs_grows_with_their_degree_and_not_its_square(tau):
    def steps(graph):
        tally = _work.new_tally()
        _bounds.all_lower_bounds(graph.n_nodes, unsigned_ends(graph.edges), tau, tally, _work.ignore_progress)
        return tally["steps"]

    small, large = hub_graphs(200), hub_graphs(800)
    for name in small:
        assert steps(large[name]) < 5 * steps(small[name]), name


@pytest.mark.parametrize(
    "function", [hotruss.hop_degrees, hotruss.edge_supports, hotruss.lower_bounds, hotruss.upper_bounds]
)
def test_empty_graphs_bad_tau_and_progress(function):
    assert function(Graph([], []), 2).tolist() == []
    with pytest.raises(HotrussError, match="τ is 0"):
        function(GRAPHS[0], 0)
    with pytest.raises(HotrussError, match="from_networkx"):
        function(nx.path_graph(3), 2)
    graph, fractions = hotruss.generators.power_law(1500, mixing=0.5), []
    values = function(graph, 3, progress=fractions.append)
    assert fractions == sorted(fractions)
    assert fractions[-1] == 1
    assert any(0 < fraction < 1 for fraction in fractions)
    assert values.dtype == np.int32


def test_a_huge_tau_reaches_the_whole_component():
    path = Graph(range(6), [(0, 1), (1, 2), (2, 3), (3, 4)])
    assert hotruss.hop_degrees(path, 10**30).tolist() == [4, 4, 4, 4, 4, 0]
    assert hotruss.lower_bounds(path, 10**30).tolist() == [5] * 4


def test_tightness_needs_every_number():
    assert paper.tightness([], []) == 0
    with pytest.raises(HotrussError, match="every edge"):
        paper.tightness([3, 3], [4, 0])


@pytest.mark.parametrize(
    ("file", "errors"),
    [
        ("out.moreno_propro_propro", [0.0145, 0.1499, 0.1902]),
        ("CA-GrQc.txt", [0.0276, 0.3539, 0.3081]),
        ("email-Eu-core.txt", [0.3345, 0.4855, 0.0284]),
        ("CA-HepTh.txt", [0.0639, 0.5336, 0.4714]),
        ("facebook_combined.txt", [0.0017, 0.0587, 0.1034]),
    ],
)
def test_tightness_of_the_lower_bound_on_the_papers_graphs(file, errors):
    graph = hotruss.read_graph(shared_file(f"graphs/{file}"))
    found = [
        paper.tightness(hotruss.lower_bounds(graph, tau), hotruss.truss_numbers(graph, tau))
        for tau in (2, 3, 4)
    ]
    assert found == pytest.approx(errors, abs=0.00005)
