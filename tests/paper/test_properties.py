"""What the paper proves about the model, checked on the numbers that its algorithm gives."""

import random

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss import Graph, paper
from tests import naive
from tests.samples import random_graph


@pytest.fixture(scope="module", params=range(1, 6))
def cases(request):
    graphs = [random_graph(seed, most_nodes=40) for seed in range(200, 228)]
    return [(graph, request.param, paper.run(graph, request.param).numbers) for graph in graphs]


def trusses(graph, numbers):
    for k in np.unique(numbers):
        yield k, nx.Graph(graph.edges[numbers >= k].tolist())


def truss_by_definition(graph, tau, k):
    network = naive.as_networkx(graph)
    while True:
        ball = naive.balls(network, tau)
        weak = [(u, v) for u, v in network.edges if len(ball[u] & ball[v]) < k]
        if not weak:
            return set(map(frozenset, network.edges))
        network.remove_edges_from(weak)


def test_trusses_nest_and_are_the_edges_numbered_k_or_more(cases):
    for graph, tau, numbers in cases[:14]:
        outer = set(map(frozenset, graph.edges.tolist()))
        for k in sorted({*numbers, *(numbers + 1)}):
            truss = truss_by_definition(graph, tau, k)
            assert truss <= outer
            assert truss == set(map(frozenset, graph.edges[numbers >= k].tolist()))
            outer = truss


def test_numbers_never_fall_as_tau_grows(cases):
    for graph, tau, numbers in cases:
        assert (paper.run(graph, tau + 1).numbers >= numbers).all()


def test_a_truss_lies_in_the_core_one_below(cases):
    for graph, tau, numbers in cases:
        cores = np.array(naive.core_numbers(graph, tau))
        assert (numbers <= cores[graph.edges].min(axis=1) + 1).all()


def test_every_node_of_a_truss_has_k_minus_one_others_in_reach(cases):
    for graph, tau, numbers in cases:
        for k, truss in trusses(graph, numbers):
            assert min(len(ball) - 1 for ball in naive.balls(truss, tau).values()) >= k - 1


def test_components_have_bounded_diameter(cases):
    for graph, tau, numbers in cases:
        for k, truss in trusses(graph, numbers):
            for nodes in nx.connected_components(truss):
                assert nx.diameter(truss.subgraph(nodes).copy()) * k <= 2 * tau * (len(nodes) - 1)


def test_the_bounds_enclose_the_numbers(cases):
    for graph, tau, numbers in cases:
        upper = hotruss.upper_bounds(graph, tau)
        assert (hotruss.lower_bounds(graph, tau) <= numbers).all()
        assert (numbers <= upper).all()
        assert (upper <= hotruss.edge_supports(graph, tau) + 2).all()


@pytest.mark.parametrize("algorithm", paper.ALGORITHMS)
def test_relabelling_and_reordering_change_nothing(cases, algorithm):
    rng = random.Random(0)
    for graph, tau, numbers in cases:
        place = np.array(rng.sample(range(graph.n_nodes), graph.n_nodes))
        order = rng.sample(range(graph.n_edges), graph.n_edges)
        shuffled = Graph(range(graph.n_nodes), place[graph.edges[order, ::-1]])
        assert np.array_equal(paper.run(shuffled, tau, algorithm).numbers, numbers[order])
