"""What find_groups finds: against its naive twin, in any order, and on graphs whose answer is plain."""

import gzip
import random

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import hotruss
from hotruss._groups import merging
from tests.groups import twin
from tests.samples import random_graph, shared_file


def as_sets(groups):
    every = (groups.members(number + 1) for number in range(len(groups)))
    return {(frozenset(nodes.tolist()), frozenset(nodes[groups.inner[nodes]].tolist())) for nodes in every}


def sizes(network, tau=1, **options):
    return hotruss.find_groups(hotruss.Graph.from_networkx(network), tau, **options).frame()["size"].tolist()


def sample(seed):
    """Graphs large enough for merging and for the test against chance to matter."""
    if seed % 3 == 0:
        return random_graph(seed // 3, most_nodes=70)
    if seed % 3 == 1:
        return hotruss.generators.geometric(80, mean_degree=7, seed=seed)
    network = nx.gnm_random_graph(70, 130, seed=seed)
    for first in (0, 12):
        network.add_edges_from(nx.complete_graph(range(first, first + 6 + seed % 5)).edges)
    return hotruss.Graph.from_networkx(network)


@pytest.mark.parametrize("seed", range(30))
def test_against_the_twin(seed, either_form):
    graph, tau, min_size = sample(seed), (1, 2, 1, 3, 1)[seed % 5], (5, 3, 5, 8)[seed % 4]
    groups = hotruss.find_groups(graph, tau, min_size=min_size)
    assert as_sets(groups) == twin.find_groups(graph, tau, min_size, groups.numbers)


def shuffled(graph, seed, labels):
    """The graph with its nodes, its edges and their ends in another order, and each old node's new index."""
    rng = np.random.default_rng(seed)
    place = rng.permutation(graph.n_nodes)
    edges = rng.permuted(place[graph.edges][rng.permutation(graph.n_edges)], axis=1)
    return hotruss.Graph(labels[np.argsort(place)], edges), place


@pytest.mark.parametrize("tau", [1, 2])
@pytest.mark.parametrize(
    "network",
    [nx.ring_of_cliques(8, 5), nx.les_miserables_graph(), nx.random_geometric_graph(400, 0.08, seed=1)],
    ids=["equal cliques", "named", "geometric"],
)
def test_neither_order_nor_names_matter(network, tau):
    graph = hotruss.Graph.from_networkx(network)
    groups = hotruss.find_groups(graph, tau)
    assert len(groups) > 1
    for seed in range(3):
        other, place = shuffled(graph, seed, graph.labels)
        again = hotruss.find_groups(other, tau)
        assert again.node_group[place].tolist() == groups.node_group.tolist()
        assert again.frame().equals(groups.frame())

        renamed = hotruss.find_groups(hotruss.Graph(range(other.n_nodes), other.edges), tau)
        assert as_sets(renamed) == as_sets(again)


@pytest.mark.parametrize("tau", [1, 2])
@pytest.mark.parametrize(
    ("network", "expected"),
    [
        (nx.empty_graph(0), []),
        (nx.empty_graph(7), []),
        (nx.path_graph(2), []),
        (nx.complete_graph(4), []),
        (nx.complete_graph(9), [9]),
        (nx.disjoint_union(nx.complete_graph(9), nx.empty_graph(30)), [9]),
        (nx.disjoint_union_all(map(nx.complete_graph, [5, 8, 3, 6])), [8, 6, 5]),
        (nx.barbell_graph(6, 0), [6, 6]),
        (nx.ring_of_cliques(40, 5), [5] * 40),  # modularity would pair them
        (nx.star_graph(30), []),
        (nx.cycle_graph(40), []),
        (nx.random_labeled_tree(300, seed=1), []),
        (nx.gnm_random_graph(300, 3000, seed=1), []),
        (nx.barabasi_albert_graph(500, 3, seed=1), []),
    ],
    ids=str,
)
def test_plain_answers(network, expected, tau):
    assert sizes(network, tau) == expected


@pytest.mark.parametrize(("count", "size"), [(1, 15), (10, 8)])
def test_cliques_in_a_random_graph_stay_cliques_and_the_rest_is_no_group(count, size):
    cliques = {frozenset(range(first, first + size)) for first in range(0, count * size, size)}
    network = nx.gnm_random_graph(600, 1800, seed=2)
    for clique in cliques:
        network.add_edges_from(nx.complete_graph(clique).edges)
    found = as_sets(hotruss.find_groups(hotruss.Graph.from_networkx(network)))
    assert {inner for _, inner in found} == cliques
    assert max(len(members) for members, _ in found) <= size + 5


def test_a_hub_does_not_glue_groups():
    network = nx.disjoint_union_all([nx.complete_graph(8)] * 6)
    network.add_edges_from(("hub", node) for node in range(48))
    assert sizes(network) == [8] * 6


def test_two_mode_groups_need_two_hops():
    rng = random.Random(1)
    pairs = [(person, 100 + event) for person in range(80) for event in range(40)]
    network = nx.Graph(p for p in pairs if rng.random() < (0.6 if p[0] % 4 == p[1] % 4 else 0.02))
    assert sizes(network, 1) == []
    assert sizes(network, 2) == [30] * 4


def test_min_size_leaves_out_the_smaller_groups():
    network = nx.disjoint_union_all(map(nx.complete_graph, [3, 4, 6, 9]))
    assert [sizes(network, min_size=least) for least in (1, 4, 7, 10)] == [[9, 6, 4, 3], [9, 6, 4], [9], []]


def best_match_f1(groups, truth):
    found = [set(groups.members(number + 1).tolist()) for number in range(len(groups))]
    scores = np.array([[2 * len(a & b) / (len(a) + len(b)) for b in truth] for a in found])
    best = scores.max(axis=1)
    return (best[best > 0].mean() + scores.max(axis=0).mean()) / 2


@pytest.mark.parametrize(("tau", "floor"), [(1, 0.63), (2, 0.60)])
def test_known_groups_of_real_graphs(tau, floor):
    scores = []
    for name in ("fb0", "fb1684", "fb348", "fb414", "collins", "amazon"):
        edges = np.loadtxt(shared_file(f"labelled/{name}.edges.gz"), dtype=int)
        with gzip.open(shared_file(f"labelled/{name}.groups.gz"), "rt") as lines:
            truth = [set(map(int, line.split())) for line in lines]
        scores.append(
            best_match_f1(hotruss.find_groups(hotruss.Graph(range(edges.max() + 1), edges), tau), truth)
        )
    assert np.mean(scores) >= floor


@pytest.mark.parametrize("tau", [1, 2])
def test_planted_groups_are_found_and_rewiring_leaves_none(tau):
    graph = hotruss.generators.power_law(1500, mean_degree=14, max_degree=50, mixing=0.2)
    planted = graph.node_attributes["community"]
    truth = [set(np.flatnonzero(planted == name).tolist()) for name in np.unique(planted)]
    assert best_match_f1(hotruss.find_groups(graph, tau), truth) > 0.9

    stubs = np.random.default_rng(0).permutation(graph.edges.ravel())
    assert len(hotruss.find_groups(hotruss.Graph(graph.labels, stubs.reshape(-1, 2)), tau)) == 0


@pytest.mark.parametrize("weight, merges", [(39, False), (40, True)])
def test_a_group_waits_while_its_share_is_under_four_fifths_of_the_others_closest_tie(weight, merges):
    # Group 0 is tied to group 1, which shares half of its own weight with group 2.
    between = sparse.coo_array(([weight, 100], ([0, 1], [1, 2])), shape=(3, 3))
    sources, _ = merging._merging_pairs(between, np.array([100.0, 200.0, 400.0]), 10_000)
    assert (0 in sources, 1 in sources) == (merges, True)
