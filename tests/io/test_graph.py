import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from hotruss import Graph, HotrussError
from hotruss._graph_parts.arrays import number_integers, repeated

from .reading import edges, pairs


@pytest.mark.parametrize("seed", range(20))
def test_loops_and_repeats_go_and_the_rest_keeps_order_and_orientation(seed):
    rng = np.random.default_rng(seed)
    given = rng.integers(0, 12, (rng.integers(0, 200), 2))
    kept = {}
    for u, v in given.tolist():
        if u != v:
            kept.setdefault(frozenset((u, v)), [u, v])
    graph = Graph(range(12), given)
    assert graph.edges.tolist() == list(kept.values())
    assert graph.edges.dtype == np.int32
    assert graph.report.self_loops == np.sum(given[:, 0] == given[:, 1])
    assert graph.report.duplicates == len(given) - len(kept) - graph.report.self_loops


@pytest.mark.parametrize("nodes", [2, 500, 2**31 - 1])
def test_repeats_are_found_across_slices(nodes):
    given = np.random.default_rng(1).integers(0, nodes, (100_000, 2), np.int32)
    given = np.concatenate([given, given[::-2, ::-1]])
    first = np.unique(np.sort(given, axis=1).view(np.int64), return_index=True)[1]
    np.testing.assert_array_equal(np.flatnonzero(~repeated(given)), np.sort(first))


@pytest.mark.parametrize("largest", [31, 32, 1000, 300_000, 10**15])
def test_integer_ids_are_numbered_in_order(largest):
    given = np.random.default_rng(2).integers(0, largest + 1, (min(largest // 2, 50_000), 2))
    labels, indices = number_integers(given)
    np.testing.assert_array_equal(labels, np.unique(given))
    np.testing.assert_array_equal(labels[indices], given)


def test_a_graph_cannot_change_even_through_what_it_was_made_of():
    given, sizes = np.array([[0, 1]], np.int32), np.array([1, 2])
    made = Graph(["a", "b"], given, node_attributes={"size": sizes})
    given[0, 0], sizes[0] = 1, 9
    for graph in (made, pickle.loads(pickle.dumps(made))):
        assert graph.edges.tolist() == [[0, 1]]
        assert graph.node_attributes["size"].tolist() == [1, 2]
        for array in (graph.labels, graph.edges, graph.node_attributes["size"]):
            with pytest.raises(ValueError, match="read-only"):
                array[0] = array[0]
        with pytest.raises(AttributeError):
            graph.name = "other"
        with pytest.raises(TypeError):
            graph.node_attributes["more"] = sizes


@pytest.mark.parametrize(
    ("given", "labels"),
    [
        ([(30, 10), (10, 20)], [10, 20, 30]),
        (np.array([[-5, 10**12], [10**12, 0]]), [-5, 0, 10**12]),
        (np.array([[3.0, 1.0], [1.0, 2.0]]), [1, 2, 3]),
        (np.array([[3, 1], [1, 2]], np.uint8), [1, 2, 3]),
        (np.array([["c", "a"], ["a", "b"]]), ["c", "a", "b"]),
        ([((0, 0), (0, 1)), ((0, 1), (1, 1))], [(0, 0), (0, 1), (1, 1)]),
        ([(1, "1"), ("1", 2**70)], [1, "1", 2**70]),
    ],
)
def test_from_edges(given, labels):
    graph = Graph.from_edges(given)
    assert graph.labels.tolist() == labels
    assert [[labels[u], labels[v]] for u, v in graph.edges] == [list(pair) for pair in given]


def test_from_edges_takes_iterators_nothing_and_further_nodes():
    assert edges(Graph.from_edges(zip("ab", "bc", strict=True))) == pairs("a-b b-c")
    assert Graph.from_edges([]).edges.shape == (0, 2)
    graph = Graph.from_edges([(1, 2)], nodes=[9, 2])
    assert (graph.labels.tolist(), edges(graph)) == ([9, 2, 1], pairs("1-2"))


def test_from_a_data_frame():
    frame = pd.DataFrame({"weight": [0.5, 2], "Target": ["b", "c"], "Source": ["a", "b"], "via": [7, 8]})
    assert Graph.from_edges(frame).report.columns == ("Source", "Target")
    assert edges(Graph.from_edges(frame)) == pairs("a-b b-c")
    assert edges(Graph.from_edges(frame, target="via")) == pairs("a-7 b-8")
    assert edges(Graph.from_edges(pd.DataFrame([(1, 2, 0.1)]))) == pairs("1-2")
    assert edges(Graph.from_edges(pd.DataFrame({"u": [1, 2], "v": [2.0, 3.0]}))) == pairs("1-2 2-3")


def test_from_networkx_keeps_isolated_nodes_attributes_and_name():
    network = nx.MultiDiGraph([("a", "b"), ("b", "a"), ("a", "a")], name="tiny")
    network.add_node("alone", age=3, club="x")
    graph = Graph.from_networkx(network)
    assert (graph.name, graph.labels.tolist(), graph.n_edges) == ("tiny", ["a", "b", "alone"], 1)
    np.testing.assert_equal(graph.node_attributes["age"], [np.nan, np.nan, 3])
    assert graph.node_attributes["club"].tolist() == [None, None, "x"]
    assert graph.report.sentences() == ("Dropped 1 self-loop and 1 repeated edge.", "Direction was ignored.")


def test_from_scipy():
    matrix = sparse.coo_array(([1, 1, 0, 5], ([0, 1, 2, 2], [1, 0, 0, 2])), shape=(4, 4))
    for given in (matrix, matrix.tocsr(), matrix.toarray()):
        graph = Graph.from_scipy(given, labels=list("abcd"))
        assert (graph.n_nodes, edges(graph), graph.report.duplicates) == (4, pairs("a-b"), 0)
    assert edges(Graph.from_scipy([[0, 0], [1, 0]])) == pairs("0-1")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Graph(["a", "a"], []), "2 nodes have the label 'a'"),
        (lambda: Graph([1, 1], []), "2 nodes have the label 1"),
        (lambda: Graph(["a", None], []), "missing"),
        (lambda: Graph([[1], [2]], []), "unhashable"),
        (lambda: Graph(5, []), "flat list"),
        (lambda: Graph(["a", "b"], [(0, 2)]), "ends at 2"),
        (lambda: Graph(["a", "b"], [(0, -1)]), "ends at -1"),
        (lambda: Graph(["a", "b"], [("a", "b")]), "from_edges"),
        (lambda: Graph(["a", "b"], [(0, 1), (0,)]), "not all pairs"),
        (lambda: Graph(["a"], [], node_attributes={"x": [1, 2]}), "one value for each node"),
        (lambda: Graph.from_edges([(1, 2, 0.5, 7)]), "Edge 0 .*not a pair"),
        (lambda: Graph.from_edges(["ab"]), "not a pair"),
        (lambda: Graph.from_edges("edges.csv"), "read_graph"),
        (lambda: Graph.from_edges(nx.path_graph(3)), "from_networkx"),
        (lambda: Graph.from_edges(np.zeros((3, 3))), "shape"),
        (lambda: Graph.from_edges([(1, 2), (2, None)]), "Edge 1 has a missing end"),
        (lambda: Graph.from_edges(np.array([[1, np.nan]])), "missing end"),
        (lambda: Graph.from_edges(pd.DataFrame({"a": ["x", None], "b": ["y", "z"]})), "missing end"),
        (lambda: Graph.from_edges(pd.DataFrame({"a": pd.array([1, None]), "b": [2, 3]})), "missing end"),
        (lambda: Graph.from_edges(pd.DataFrame({"a": [1]})), "only the columns"),
        (lambda: Graph.from_edges(pd.DataFrame({"a": [1], "b": [2]}), source="c"), "no column 'c'"),
        (lambda: Graph.from_networkx([(1, 2)]), "not a networkx graph"),
        (lambda: Graph.from_scipy(np.ones((2, 3))), "square"),
        (lambda: Graph.from_scipy([[0, np.nan], [1, 0]]), "NaN"),
        (lambda: Graph.from_scipy(np.eye(2), labels=["a"]), "one label for each row"),
    ],
)
def test_mistakes_name_their_cause(make, message):
    with pytest.raises(HotrussError, match=message):
        make()


def test_index_of():
    assert [Graph([5, 7], []).index_of(label) for label in (7, "7", np.int64(5))] == [1, 1, 0]
    assert [Graph([1, "1", (2, 3)], []).index_of(label) for label in (1, "1", "(2, 3)")] == [0, 1, 2]
    for label in ("007", 6, None, 10**30):
        with pytest.raises(HotrussError, match="no node named"):
            Graph([5, 7], []).index_of(label)
    with pytest.raises(HotrussError, match="nearest is 'Valjean'"):
        Graph(["Valjean", "Javert"], []).index_of("valjan")


@pytest.fixture
def described():
    return Graph(
        list("abcd"),
        [(0, 1), (1, 1), (1, 0), (2, 1), (2, 3)],
        node_attributes={"age": [1, 2, 3, 4]},
        edge_attributes={"weight": [5, 6, 7, 8, 9]},
        ids=list("wxyz"),
        positions=np.arange(8).reshape(4, 2),
    )


def test_the_first_of_repeated_edges_gives_the_attributes(described):
    assert described.edge_attributes["weight"].tolist() == [5, 8, 9]
    assert "the first gives the attributes" in described.report.notes[0]
    for array in (described.edge_attributes["weight"], described.ids, described.positions):
        assert not array.flags.writeable


@pytest.mark.parametrize(
    ("choice", "nodes", "weights"),
    [
        ({}, [0, 1, 2, 3], [5, 8, 9]),
        ({"edges": [False, True, False]}, [1, 2], [8]),
        ({"edges": np.array([2, 0, 2])}, [0, 1, 2, 3], [5, 9]),
        ({"nodes": {3, 0, 1}}, [0, 1, 3], [5]),
        ({"nodes": np.arange(4) > 0, "edges": range(2)}, [1, 2, 3], [8]),
        ({"edges": []}, [], []),
    ],
)
def test_a_subgraph_keeps_everything(described, choice, nodes, weights):
    part = described.subgraph(**choice)
    for field in ("labels", "ids", "positions"):
        assert getattr(part, field).tolist() == getattr(described, field)[nodes].tolist()
    assert part.node_attributes["age"].tolist() == [node + 1 for node in nodes]
    assert part.edge_attributes["weight"].tolist() == weights
    ends = {5: ["a", "b"], 8: ["c", "b"], 9: ["c", "d"]}
    assert part.labels[part.edges].tolist() == [ends[weight] for weight in weights]


@pytest.mark.parametrize("nodes", [["a"], [4], [-1], [True, False], [[0, 1]], 1, [0.5]])
def test_a_subgraph_is_chosen_by_mask_or_index(described, nodes):
    with pytest.raises(HotrussError, match="neither a mask of 4 booleans nor indices"):
        described.subgraph(nodes)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"edge_attributes": {"weight": [1, 2]}}, "one value for each edge"),
        ({"ids": [1, 1]}, "2 nodes have the id 1"),
        ({"ids": [1]}, "1 ids for 2 nodes"),
        ({"positions": [1, 2]}, "x and y for each node"),
        ({"positions": [("a", "b"), ("c", "d")]}, "not all numbers"),
    ],
)
def test_fields_that_do_not_fit_are_refused(fields, message):
    with pytest.raises(HotrussError, match=message):
        Graph(["a", "b"], [(0, 1)], **fields)
