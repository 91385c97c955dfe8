"""What holds a component, how well levels separate groups, and the choice of τ."""

import json
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import hotruss
from tests import naive
from tests.samples import random_graph, shared_file


def test_one_ball_is_claimed_exactly_when_it_is_true():
    seen = Counter()
    for seed in range(70):
        graph = random_graph(seed)
        for hops in range(1, 7):
            near = naive.balls(naive.as_networkx(graph), hops // 2)
            centers = graph.edges.tolist() if hops % 2 else [[node] for node in np.unique(graph.edges)]
            balls = {frozenset(c): set().union(*(near[node] for node in c)) for c in centers}
            for tree in (hotruss.truss_hierarchy(graph, hops), hotruss.core_hierarchy(graph, hops)):
                for component in range(len(tree)):
                    nodes, center = set(tree.nodes(component)), frozenset(tree.center(component))
                    assert balls[center] == nodes if center else nodes not in balls.values()
                    if tree.k[component] == len(nodes):
                        seen[hops, bool(center)] += 1
    # Both answers were given for components whose size alone does not tell.
    assert all(seen[hops, answer] for hops in range(2, 6) for answer in (True, False))


def test_separation_and_purity_are_as_defined():
    separated = 0
    for seed in range(42):
        parts = [naive.as_networkx(random_graph(seed + more, 60)) for more in (0, 100)]
        network = nx.disjoint_union_all(parts[: 1 + seed % 2])
        graph, tau = hotruss.Graph.from_networkx(network), 1 + seed % 3 // 2
        numbers = hotruss.truss_numbers(graph, tau)
        tree = hotruss.truss_hierarchy(graph, tau, numbers=numbers)
        values = [[None, "a", "b", "c"][node * 7 % 11 % 4] for node in network]
        apart = {}
        for k in np.unique(numbers).tolist():
            components = list(nx.connected_components(nx.Graph(graph.edges[numbers >= k].tolist())))
            sizes = [
                [len(p) for p in components if p <= c and len(p) >= 5]
                for c in nx.connected_components(network)
            ]
            apart[k] = sum(sum(sorted(each)[:-1]) for each in sizes) / graph.n_nodes, sum(map(len, sizes))
            counts = [Counter(values[node] for node in component if values[node]) for component in components]
            together = sum(counts, Counter())
            expected = sum(max(c.values(), default=0) for c in counts), max(together.values())
            assert tree.purity(k, values) == pytest.approx(np.divide(expected, together.total()))
        best = max(apart, key=lambda k: apart[k][0])
        share, groups = apart[best]
        assert tree.separation() == ((share, best, groups) if share >= 0.05 else (share, None, 0))
        separated += share >= 0.05
    assert 10 < separated < 42


def test_a_graph_that_comes_in_parts_does_not_score_for_that():
    cliques = nx.disjoint_union_all([nx.complete_graph(size) for size in (6, 7, 8)])
    apart = hotruss.compare_taus(hotruss.Graph.from_networkx(cliques))
    assert apart.suggested is None and apart.sentence.startswith("The graph comes in 3 parts")
    cliques.add_edges_from([(0, 6), (7, 13)])
    joined = hotruss.compare_taus(hotruss.Graph.from_networkx(cliques))
    assert (joined.suggested, joined.taus[0].separation, joined.taus[0].groups) == (1, 13 / 21, 3)


def test_the_sentence_is_true_of_the_levels():
    said = Counter()
    for seed in range(35):
        network = naive.as_networkx(random_graph(seed, 60))
        if seed % 2:  # a long tail makes whatever splits off a small share
            nx.add_path(network, range(len(network) - 1, 900))
        graph = hotruss.Graph.from_networkx(network)
        numbers, found = hotruss.truss_numbers(graph, 1), hotruss.compare_taus(graph, [1])
        sizes = {
            k: [len(c) for c in nx.connected_components(nx.Graph(graph.edges[numbers >= k].tolist()))]
            for k in np.unique(numbers).tolist()
        }
        has_two = any(sum(size >= 5 for size in level) > 1 for level in sizes.values())
        assert found.sentence.startswith("No level separates") != has_two
        if found.suggested:
            assert f"has {len(sizes[found.taus[0].best_k])} components" in found.sentence
        said[found.sentence.split()[0]] += 1
    assert said["No"] and said["Only"] and said["τ"]


def test_advice_does_not_undercut_the_tau_that_it_suggests():
    stars = nx.disjoint_union(nx.star_graph(12), nx.star_graph(10))
    nx.add_path(stars, [1, 30, 31, 14])
    found = hotruss.compare_taus(hotruss.Graph.from_networkx(stars), [1, 2, 4])
    assert found.suggested == 2 and found.taus[1].one_ball > 0.5
    assert found.sentence.count("τ = 2") == 1 and "At τ = 4, hubs alone" in found.sentence


def linked_cliques(first, second, **attributes):
    network = nx.disjoint_union(nx.complete_graph(first), nx.complete_graph(second))
    return hotruss.Graph(list(network), [*network.edges, (0, first)], node_attributes=attributes)


def test_of_taus_that_separate_equally_the_smallest_is_suggested():
    (row,) = hotruss.compare_taus(linked_cliques(7, 5), [1]).taus
    tied = hotruss.Comparison((replace(row, separation=0.3), replace(row, tau=2), replace(row, tau=3)))
    assert tied.suggested == 2 and tied.sentence.startswith("τ = 2 separates best")


def test_the_summary_and_the_sentence_have_each_figure_in_its_place():
    found = hotruss.compare_taus(linked_cliques(7, 5, team=list("RRRRRRBBBBBR")), [1], attribute="team")
    (row,) = found.taus
    assert (row.top_nodes, row.top_edges, row.top_share, row.top_density) == (7, 21, 7 / 12, 1)
    assert (row.purity, row.purity_unsplit) == (10 / 12, 7 / 12)
    assert found.sentence == (
        "τ = 1 separates best: the (5,1)-truss has 2 components. Those that split off hold 42% of all nodes. "
        "In that truss, 83% of the nodes have their component's commonest team, against 58% if it were "
        "unsplit."
    )


def test_the_most_that_small_components_hold_is_rounded_up():
    network = nx.barbell_graph(5, 110)  # 5 of its 120 nodes are 4.2%
    assert hotruss.compare_taus(hotruss.Graph.from_networkx(network), [1]).sentence == (
        "Only small components split off, at τ = 1. They hold 5% of the nodes at most."
    )


@pytest.mark.parametrize(
    ("name", "separations", "one_ball", "suggested"),
    [
        ("planted", [0.62, 0.67, 0], 0.03, 2),
        ("lesmis", [0.10, 0, 0], 0.79, 1),
        ("graphs/polbooks.gml", [0.41, 0.42, 0], 0.01, 2),
        ("formats/football.zip", [0.83, 0, 0], 0, 1),
        ("graphs/facebook_combined.txt", [0.28, 0], 0.98, 1),
    ],
)
def test_known_graphs(name, separations, one_ball, suggested):
    graph = hotruss.read_graph(shared_file(name)) if "/" in name else hotruss.datasets.load(name)
    found = hotruss.compare_taus(graph, range(1, len(separations) + 1))
    assert [round(row.separation, 2) for row in found.taus] == separations
    assert (round(found.taus[1].one_ball, 2), found.suggested) == (one_ball, suggested)


def test_graphs_with_little_in_them_and_mistakes():
    for graph in (hotruss.Graph([], []), hotruss.Graph([1, 2], [])):
        [row] = json.loads(json.dumps(hotruss.compare_taus(graph, [2]).to_dict()))["taus"]
        assert (row["k_max"], row["top_nodes"], row["top_center"]) == (0, 0, [])
    karate = hotruss.datasets.load("karate")
    for arguments, message in [
        ({"taus": []}, "No τ"),
        ({"taus": [0]}, "τ is 0"),
        ({"attribute": "x"}, "club"),
    ]:
        with pytest.raises(hotruss.HotrussError, match=message):
            hotruss.compare_taus(karate, **arguments)


def test_without_is_the_same_graph_built_from_scratch():
    for seed in range(28):
        graph, hubs = random_graph(seed), seed % 4
        network, named = naive.as_networkx(graph), list(range(seed % 3))
        network.remove_nodes_from(named)
        network.remove_nodes_from(sorted(network, key=lambda node: -network.degree[node])[:hubs])
        left = graph.without(*named, hubs=hubs)
        assert nx.utils.graphs_equal(
            nx.relabel_nodes(naive.as_networkx(left), dict(enumerate(left.labels))), network
        )
