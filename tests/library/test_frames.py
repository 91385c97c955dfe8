import networkx as nx
import numpy as np
import pytest

import hotruss

TRUSS, CORE = [3, 3, 3, 2], [2, 2, 2, 1, 0]


@pytest.fixture
def graph():
    attributes = {"core": ["x", "y", None, "z", "w"], "age": np.array([1, 2, 3, np.nan, 5])}
    return hotruss.Graph(list("abcde"), [(0, 1), (1, 2), (2, 0), (3, 2)], node_attributes=attributes)


def test_a_node_takes_the_largest_number_of_its_edges(graph):
    assert hotruss.node_truss_numbers(graph, TRUSS).tolist() == [3, 3, 3, 2, 0]


def test_edge_frame(graph):
    frame = hotruss.edge_frame(graph, truss=TRUSS)
    assert frame.to_dict("list") == {"source": list("abcd"), "target": list("bcac"), "truss": TRUSS}


def test_node_frame_keeps_an_attribute_whose_name_is_taken(graph):
    frame = hotruss.node_frame(graph, core=CORE)
    assert list(frame) == ["node", "core", "core_2", "age"]
    assert frame.iloc[0].tolist() == ["a", 2, "x", 1]


def test_networkx_gets_plain_values_and_no_missing_ones(graph):
    network = hotruss.to_networkx(graph, truss=TRUSS, core=CORE)
    assert network.nodes["c"] == {"truss": 3, "core": 2, "age": 3}
    assert network.nodes["d"] == {"truss": 2, "core": 1, "core_2": "z"}
    assert network.degree["e"] == 0
    assert network.edges["c", "d"] == {"truss": 2}
    assert type(network.edges["c", "d"]["truss"]) is int


def test_a_column_of_the_wrong_length_is_refused(graph):
    with pytest.raises(hotruss.HotrussError, match="one value for each edge"):
        hotruss.edge_frame(graph, core=CORE)


def test_frames_and_networkx_carry_all_that_the_graph_came_with():
    graph = hotruss.Graph(
        ["a", "b"],
        [(0, 1)],
        node_attributes={"age": [3, 4]},
        edge_attributes={"truss": ["mine"], "weight": [0.5]},
        ids=[7, 9],
        positions=[(1, 2), (3, 4)],
    )
    edge = {"truss": 2, "truss_2": "mine", "weight": 0.5}
    node = {"age": 3, "original_id": 7, "x": 1, "y": 2}
    assert list(hotruss.edge_frame(graph, truss=[2])) == ["source", "target", "truss"]
    assert hotruss.edge_frame(graph, truss=[2], attributes=True).iloc[0, 2:].to_dict() == edge
    assert [list(hotruss.node_frame(graph, **ask)) for ask in ({}, {"attributes": False})] == [
        ["node", "age"],
        ["node"],
    ]
    assert hotruss.node_frame(graph, attributes=True).iloc[0, 1:].to_dict() == node
    assert hotruss.edge_frame(graph, attributes=[5])["attributes"].tolist() == [5]
    network = hotruss.to_networkx(graph, truss=[2], tau=3)
    assert (network.edges["a", "b"], network.nodes["a"]) == (edge, node | {"truss": 2})
    assert network.graph == {"name": "", "tau": 3}


@pytest.mark.parametrize("seed", range(5))
def test_membership_gives_the_connected_components(seed):
    graph = hotruss.Graph.from_networkx(nx.random_geometric_graph(60, 0.16, seed=seed))
    truss, core = hotruss.truss_numbers(graph, 1), hotruss.core_numbers(graph, 1)
    trusses, cores = hotruss.truss_hierarchy(graph, 1), hotruss.core_hierarchy(graph, 1)
    for k in range(truss.max() + 2):
        for tree, part in ((trusses, graph.subgraph(edges=truss >= k)), (cores, graph.subgraph(core >= k))):
            of_nodes, of_edges = tree.membership(k)
            components = [
                np.flatnonzero(of_nodes == component).tolist() for component in set(of_nodes) - {-1}
            ]
            assert sorted(components) == sorted(
                map(sorted, nx.connected_components(hotruss.to_networkx(part)))
            )
            inside = graph.edges[of_edges >= 0]
            assert inside.tolist() == part.labels[part.edges].tolist()
            assert of_edges[of_edges >= 0].tolist() == of_nodes[inside[:, 0]].tolist()
