"""Every way to a graph keeps the rows of its repeated edges."""

import io
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import hotruss
from hotruss import Graph
from hotruss._graph_parts.texts import BytesColumn, CodedColumn

ROWS = [("a", "b", 1), ("b", "c", 2), ("c", "c", 9), ("b", "a", 3), ("a", "b", 4)]
TABLE = dict(zip(("source", "target", "weight"), map(list, zip(*ROWS, strict=True)), strict=True))
TEXT = "source,target,weight\n" + "".join(f"{u},{v},{weight}\n" for u, v, weight in ROWS)


def read(text, **options):
    return hotruss.read_graph(io.BytesIO(text.encode()), **options)


def multigraph(kind=nx.MultiDiGraph):
    return kind((u, v, {"weight": weight}) for u, v, weight in ROWS)


def rows_of(graph):
    weights = graph.rows.attributes["weight"].tolist()
    return sorted(
        (*pair, weight) for pair, weight in zip(graph.labels[graph.rows.pairs], weights, strict=True)
    )


WAYS = {
    "pairs": lambda: Graph.from_edges(ROWS),
    "pandas": lambda: Graph.from_edges(pd.DataFrame(TABLE)),
    "polars": lambda: Graph.from_edges(pl.DataFrame(TABLE)),
    "networkx": lambda: Graph.from_networkx(multigraph()),
    "csv": lambda: read(TEXT),
    "graphml": lambda: read("\n".join(nx.generate_graphml(multigraph()))),
    "gml": lambda: read("\n".join(nx.generate_gml(multigraph()))),
    "gexf": lambda: read("\n".join(nx.generate_gexf(multigraph()))),
    "pajek": lambda: read("\n".join(nx.generate_pajek(multigraph()))),
    "pickle": lambda: pickle.loads(pickle.dumps(read(TEXT))),
    "join_nodes": lambda: hotruss.join_nodes(read(TEXT), io.BytesIO(b"id,club\na,x\nb,y\nc,x\n")),
    "subgraph": lambda: read(TEXT + "c,d,5\nd,c,6\n").subgraph(edges=[0, 1]),
    "without": lambda: read("source,target,weight\nd,c,5\nc,d,6\n" + TEXT.partition("\n")[2]).without("d"),
}


@pytest.mark.parametrize("way", WAYS)
def test_rows_keep_their_attributes_and_direction(way):
    graph = WAYS[way]()
    assert rows_of(graph) == sorted(row for row in ROWS if row[0] != row[1])
    assert graph.edge_attributes["weight"].tolist() == [1, 2]
    np.testing.assert_equal(
        dict(graph.edge_totals), {"multiplicity": [3, 1], "weight_sum": [8, 2], "mutual": [True, False]}
    )
    assert graph.report.duplicates == 2 + (way in ("subgraph", "without"))
    assert not graph.rows.attributes["weight"].flags.writeable


def test_an_undirected_source_has_no_pairs_that_go_both_ways():
    for graph in (
        Graph.from_networkx(multigraph(nx.MultiGraph)),
        read("\n".join(nx.generate_gml(multigraph(nx.MultiGraph)))),
    ):
        assert list(graph.edge_totals) == ["multiplicity", "weight_sum"]


def test_a_symmetric_matrix_states_each_edge_once_and_any_other_each_cell():
    symmetric, other = (
        np.array([[0, 2, 0], [2, 0, 3], [0, 3, 0]]),
        np.array([[0, 2, 0], [5, 0, 3], [0, 0, 0]]),
    )
    np.testing.assert_equal(
        dict(Graph.from_scipy(symmetric).edge_totals), {"multiplicity": [1, 1], "weight_sum": [2, 3]}
    )
    assert Graph.from_scipy(other).edge_totals["weight_sum"].tolist() == [7, 3]
    assert hotruss.filter_graph(Graph.from_scipy(other), "mutual").edges.tolist() == [[0, 1]]


def test_a_graph_without_repeats_shares_its_arrays_with_its_rows():
    graph = Graph.from_edges(ROWS[:3])
    assert graph.rows.pairs is graph.edges
    assert graph.rows.attributes["weight"] is graph.edge_attributes["weight"]


def test_an_attribute_keeps_its_name_beside_a_total():
    graph = Graph(["a", "b"], [(0, 1), (0, 1)], edge_attributes={"multiplicity": [7, 8]})
    assert graph.edge_totals["multiplicity_2"].tolist() == [2]
    assert hotruss.filter_graph(graph, "multiplicity=8").edge_attributes["multiplicity"].tolist() == [8]


def test_the_weight_is_the_one_that_was_chosen():
    graph = read("from,to,cost,minutes\na,b,1,10\na,b,2,20\n", weight="minutes")
    assert graph.edge_totals["weight_sum"].tolist() == [30]


def test_a_minimum_weight_looks_at_every_row():
    graph = read(TEXT, min_weight=3)
    assert (rows_of(graph), graph.report.below_threshold) == ([("a", "b", 4), ("b", "a", 3)], 2)


def test_the_limit_on_edges_counts_rows():
    with pytest.raises(hotruss.ReadError, match="more edges than"):
        read(TEXT, limits=hotruss.ReadLimits(edges=4))


def test_a_graph_pickled_without_its_rows_says_that_they_are_lost():
    state = {name: value for name, value in vars(read(TEXT)).items() if name != "_rows"}
    old = Graph.__new__(Graph)
    old.__setstate__(state)
    assert "only each edge's first row" in hotruss.filter_graph(old, "weight>1").report.notes[-1]


def test_a_null_among_categories_is_a_gap():
    names = pa.array(["a", None, "b"]).dictionary_encode()
    graph = Graph.from_edges(pa.table({"source": list("abc"), "target": list("bcd"), "kind": names}))
    assert graph.edge_attributes["kind"].tolist() == ["a", None, "b"]
    for frame in (table := pa.table({"source": names, "target": list("xyz")}), pl.from_arrow(table)):
        with pytest.raises(hotruss.HotrussError, match="Edge 1 has a missing end"):
            Graph.from_edges(frame)


@pytest.mark.parametrize("make", [pl.DataFrame, pa.table, lambda data: pd.DataFrame(data, dtype="Int64")])
def test_large_integers_with_gaps_stay_exact(make):
    large = [2**60 + 1, None, 2**60 + 2]
    graph = Graph.from_edges(make({"source": [1, 2, 3], "target": [2, 3, 4], "tweet": large}))
    assert graph.edge_attributes["tweet"].tolist() == large
    assert hotruss.filter_graph(graph, f"tweet>{large[0]}").edges.tolist() == [[2, 3]]


@pytest.mark.parametrize("gaps", [False, True])
def test_text_that_is_held_packed_behaves_as_objects_do(gaps, monkeypatch):
    monkeypatch.setattr("hotruss._io.tables.attributes._PROBED", 20)
    rng = np.random.default_rng(0)
    log = pd.DataFrame(rng.integers(0, 9, (3000, 2)), columns=["source", "target"])
    log["sent"] = pd.date_range("2024-06-01", periods=len(log), freq="37min").astype(str).astype(object)
    log["kind"] = rng.choice(["mail", "call", " call", "visit"], len(log)).astype(object)
    if gaps:
        log.loc[5::7, ["sent", "kind"]] = None
    packed = read(log.to_csv(index=False))
    assert [type(column) for column in packed.rows._columns.values()] == [BytesColumn, CodedColumn]
    plain = Graph.from_edges(log.assign(kind=log["kind"].str.strip()))

    def seen(graph):
        sent, kind, *_ = hotruss.filter_attributes(graph)
        found = sent.kind, sent.numbers.tolist(), list(kind.counts().items())
        columns = (*graph.rows.attributes.values(), *graph.edge_attributes.values())
        assert all(type(column) is np.ndarray and not column.flags.writeable for column in columns)
        return found, [column.tolist() for column in columns]

    for filters in (["sent>=2024-07", "kind!=mail"], ["kind="] * gaps, []):
        assert seen(hotruss.filter_graph(packed, *filters)) == seen(hotruss.filter_graph(plain, *filters))
    assert b"Column" not in pickle.dumps(packed)
