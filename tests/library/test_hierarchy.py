import json
import math
import random

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss._hierarchy import forest, json_text
from tests import naive
from tests.samples import random_graph, shared_file


def pieces(graph, model, numbers, k):
    """The components of the k-truss or k-core as networkx graphs on node indices."""
    if model == "truss":
        network = nx.Graph(graph.edges[numbers >= k].tolist())
    else:
        network = naive.as_networkx(graph).subgraph(np.flatnonzero(numbers >= k).tolist())
    return [network.subgraph(nodes) for nodes in nx.connected_components(network)]


def decomposed(seed, model):
    graph, hops = random_graph(seed), seed % 3 + 1
    numbers = np.array(getattr(naive, f"{model}_numbers")(graph, hops))
    return graph, numbers, getattr(hotruss, f"{model}_hierarchy")(graph, hops, numbers=numbers)


def as_graph(network):
    return hotruss.Graph(range(len(network)), list(nx.convert_node_labels_to_integers(network).edges))


def whole(graph):
    return hotruss.truss_hierarchy(graph, 1, numbers=np.full(graph.n_edges, 2))


@pytest.mark.parametrize("model", ["truss", "core"])
@pytest.mark.parametrize("seed", range(42))
def test_components_are_those_of_networkx_at_every_k(seed, model, monkeypatch):
    monkeypatch.setattr(forest, "LINKS_PER_SLICE", 1 + seed)
    graph, numbers, hierarchy = decomposed(seed, model)
    diameters, seen = hierarchy.diameters(), {}
    for k in range(2 if model == "truss" else 0, numbers.max() + 2):
        expected = {frozenset(piece): piece for piece in pieces(graph, model, numbers, k)}
        assert len(hierarchy.at(k)) == len(expected)
        for component in hierarchy.at(k):
            piece = expected[frozenset(hierarchy.nodes(component).tolist())]
            edges = graph.edges[hierarchy.edges(component)].tolist()
            assert set(map(frozenset, edges)) == set(map(frozenset, piece.edges))
            assert hierarchy.n_nodes[component] == len(piece)
            assert hierarchy.n_edges[component] == len(piece.edges)
            assert hierarchy.density[component] == pytest.approx(nx.density(piece))
            if component not in seen:
                exact = nx.diameter(piece)
                assert diameters[component].tolist() == [exact, exact]
                low, high = hierarchy.diameters(effort=0)[component]
                assert low <= exact <= high
            seen.setdefault(component, []).append(k)
    assert len(seen) == len(hierarchy)
    for component, ks in seen.items():
        assert (hierarchy.k_min[component], hierarchy.k[component]) == (ks[0], ks[-1])


@pytest.mark.parametrize("model", ["truss", "core"])
@pytest.mark.parametrize("seed", range(14))
def test_components_nest_in_depth_first_order(seed, model):
    _, _, hierarchy = decomposed(seed, model)
    members = [set(hierarchy.nodes(c).tolist()) for c in range(len(hierarchy))]
    for c in range(len(hierarchy)):
        inside = [
            d for d in range(len(hierarchy)) if members[d] <= members[c] and hierarchy.k[d] > hierarchy.k[c]
        ]
        assert inside == list(range(c + 1, hierarchy.end[c]))
        assert all(c in hierarchy.ancestors(d) for d in inside)
        assert hierarchy.ancestors(c)[-1:].tolist() == [p for p in [hierarchy.parent[c]] if p >= 0]
        sizes = hierarchy.n_edges[hierarchy.children(c)].tolist()
        assert sizes == sorted(sizes, reverse=True)


@pytest.mark.parametrize("seed", range(21))
def test_community_is_the_innermost_piece_that_holds_the_nodes(seed):
    graph, numbers, hierarchy = decomposed(seed, "truss")
    rng = random.Random(seed)
    for size in (1, 2, 2, 3):
        nodes = rng.sample(range(graph.n_nodes), size)
        holders = [
            (k, piece)
            for k in range(2, numbers.max() + 1)
            for piece in pieces(graph, "truss", numbers, k)
            if set(nodes) <= set(piece)
        ]
        if not holders:
            with pytest.raises(hotruss.HotrussError, match=r"in no truss|No path joins"):
                hotruss.find_community(graph, nodes, hierarchy.hops, numbers=numbers)
            continue
        community = hotruss.find_community(graph, nodes, hierarchy.hops, numbers=numbers)
        k, piece = holders[-1]
        assert (community.k, community.nodes.tolist()) == (k, sorted(piece))
        assert len(community.edges) == len(piece.edges)


@pytest.mark.parametrize("seed", range(14))
def test_common_neighbors_are_measured_inside_the_truss(seed):
    graph, numbers, hierarchy = decomposed(seed, "truss")
    for edge, (u, v) in list(enumerate(graph.edges.tolist()))[:8]:
        for k in (None, 2):
            ball = naive.balls(
                nx.Graph(graph.edges[numbers >= (k or numbers[edge])].tolist()), hierarchy.hops
            )
            for named in (edge, (v, u)):
                found = hotruss.common_neighbors(graph, named, hierarchy.hops, numbers=numbers, k=k)
                assert found.tolist() == sorted((ball[u] & ball[v]) - {u, v})
                assert len(found) >= numbers[edge] - 2


@pytest.mark.parametrize(
    "network",
    [
        nx.cycle_graph(301),
        nx.grid_2d_graph(12, 17),
        nx.random_regular_graph(3, 200, seed=1),
        nx.barabasi_albert_graph(300, 2, seed=2),
        nx.lollipop_graph(70, 90),
    ],
)
def test_diameter_is_exact_or_bounded_at_any_effort(network):
    hierarchy, exact = whole(as_graph(network)), nx.diameter(network)
    assert hierarchy.diameter(0, effort=math.inf) == (exact, exact)
    for effort in (0, 2_000, 20_000):
        low, high = hierarchy.diameter(0, effort=effort)
        assert low <= exact <= high <= 2 * low


def test_json_lists_each_member_once_however_deep_the_nesting():
    levels = 70_000
    path = hotruss.Graph(np.arange(levels + 1), np.column_stack([np.arange(levels), np.arange(levels) + 1]))
    hierarchy = hotruss.truss_hierarchy(path, 1, numbers=np.arange(levels) + 2)
    components = json.loads(json.dumps(hierarchy.to_dict()))["components"]
    assert [c["parent"] for c in components] == [None, *range(levels - 1)]
    assert sum(len(c["own_nodes"]) for c in components) == levels + 1
    assert components[7]["own_edges"] == [[7, 8]]
    assert components[7]["edges"] == levels - 7


def test_json_version_1():
    graph = hotruss.Graph(
        ["a", ("b", 1), np.int64(3), "d", "alone"], [(0, 1), (1, 2), (2, 0), (2, 3)], name="g"
    )
    assert json.loads(json.dumps(hotruss.truss_hierarchy(graph, 1).to_dict(diameters=True))) == {
        "format": "hotruss-hierarchy",
        "version": 1,
        "model": "truss",
        "tau": 1,
        "graph": {"name": "g", "nodes": 5, "edges": 4},
        "components": [
            {"id": 0, "parent": None, "k_min": 2, "k": 2, "nodes": 4, "edges": 4, "density": 2 / 3}
            | {"diameter_min": 2, "diameter_max": 2, "own_nodes": ["d"], "own_edges": [[3, "d"]]},
            {"id": 1, "parent": 0, "k_min": 3, "k": 3, "nodes": 3, "edges": 3, "density": 1.0}
            | {"diameter_min": 1, "diameter_max": 1, "own_nodes": ["a", "('b', 1)", 3]}
            | {"own_edges": [["a", "('b', 1)"], ["('b', 1)", 3], [3, "a"]]},
        ],
    }


@pytest.mark.parametrize("n", [0, 3])
def test_graphs_without_edges(n):
    graph = hotruss.Graph(range(n), [])
    trusses, cores = hotruss.truss_hierarchy(graph, 2), hotruss.core_hierarchy(graph, 2)
    assert trusses.to_dict(diameters=True)["components"] == []
    assert trusses.node_component.tolist() == [-1] * n
    assert cores.to_frame(diameters=True)[["k", "nodes", "diameter_max"]].values.tolist() == [[0, 1, 0]] * n


def test_top_numbers_give_the_inner_levels_alone():
    graph = as_graph(nx.barbell_graph(5, 2))
    hierarchy = hotruss.truss_hierarchy(graph, 1, numbers=hotruss.top_truss_numbers(graph, 1, 2))
    assert hierarchy.to_frame()[["parent", "k_min", "k", "nodes"]].values.tolist() == [[-1, 5, 5, 5]] * 2


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda g: hotruss.truss_hierarchy(g, 0), "tau is 0"),
        (lambda g: hotruss.truss_hierarchy(g, 1, numbers=[2]), "one value for each edge"),
        (lambda g: hotruss.core_hierarchy(g, 1, numbers=[0.5] * 4), "core_numbers"),
        (lambda g: whole(g).nodes(-1), "at least 0"),
        (lambda g: whole(g).edges(1), "no component 1"),
        (lambda g: whole(g).enclosing([4]), "below 4"),
        (lambda g: hotruss.find_community(g, [], 1), "No node was given"),
        (lambda g: hotruss.find_community(g, "nobody", 1), "nobody"),
        (lambda g: hotruss.common_neighbors(g, (0, 3), 1), "No edge joins"),
        (lambda g: hotruss.common_neighbors(g, 3, 1), "no edge 3"),
        (lambda g: hotruss.common_neighbors(g, 0, 1, k=3), "at most 2"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises(hotruss.HotrussError, match=message):
        mistake(as_graph(nx.path_graph(4)))


def test_highschool_case_study():
    graph = hotruss.read_graph(shared_file("graphs/out.moreno_highschool_highschool"))
    trusses, cores = hotruss.truss_hierarchy(graph, 2), hotruss.core_hierarchy(graph, 2)
    assert cores.k.max() == 19
    assert cores.n_nodes[cores.at(19)].tolist() == [54]
    assert [trusses.n_nodes[trusses.at(k)].sum() for k in (16, 18, 20)] == [58, 28, 20]


def test_political_books_case_study():
    graph = hotruss.read_graph(shared_file("graphs/polbooks.gml"))
    trusses, cores = hotruss.truss_hierarchy(graph, 2), hotruss.core_hierarchy(graph, 2)
    assert (cores.k.max(), cores.n_nodes[cores.at(28)].tolist()) == (28, [80])
    assert all(len(cores.at(k)) == 1 for k in range(29))
    leanings = [graph.node_attributes["value"][trusses.nodes(piece)].tolist() for piece in trusses.at(23)]
    assert {(len(side), max(map(side.count, "cl"))) for side in leanings} == {(43, 39), (41, 37)}
    assert (trusses.k.max(), trusses.n_nodes[trusses.at(29)].tolist()) == (29, [36])


@pytest.mark.parametrize("members", [True, False])
def test_json_that_is_written_in_parts_is_the_dictionary(members, monkeypatch, tmp_path):
    monkeypatch.setattr(json_text, "_MEMBERS_AT_ONCE", 3)
    tree = hotruss.truss_hierarchy(hotruss.datasets.load("lesmis"), 1)
    tree.write_json(tmp_path / "tree.json", members=members)
    assert json.loads((tmp_path / "tree.json").read_bytes()) == tree.to_dict(members=members)
