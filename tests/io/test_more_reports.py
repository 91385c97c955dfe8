"""The second set of invented files, with the right answers in cases.csv, and further files of their kinds."""

import csv
import io
import itertools
import json
import random
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import hotruss

from .reading import edges, notes, pairs, read, refusal

MORE = Path(__file__).parent / "reports" / "more"
CASES = list(csv.DictReader((MORE / "cases.csv").read_text().splitlines()))
TRIANGLE = pairs("a-b b-c c-a")
NODES = [{"id": name} for name in "abcd"]
LINKS = [{"source": u, "target": v} for u, v in ("ab", "bc", "ca")]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_case_by_name_and_from_content_alone(case):
    flag, _, value = case["options"].partition(" ")
    options = {"--nodes": {"nodes": MORE / value}, "--min-weight": {"min_weight": 1}, "": {}}[flag]
    for file in (MORE / case["file"], io.BytesIO((MORE / case["file"]).read_bytes())):
        graph = hotruss.read_graph(file, **options)
        assert (graph.n_nodes, graph.n_edges) == (int(case["nodes"]), int(case["edges"]))
        assert not case["a_label"] or case["a_label"] in map(str, graph.labels)


@pytest.mark.parametrize(
    "document",
    [
        {"nodes": NODES, "ties": LINKS},
        {"people": NODES, "links": LINKS},
        {"nodes": NODES, "links": [], "edges": LINKS},
        {"elements": NODES, "edges": LINKS},
        {"nodes": NODES, "edges": [*LINKS[:2], {"from": "c", "to": "a"}]},
        {"network": {"items": NODES, "edges": LINKS}},
        {
            "elements": [{"id": "x", "label": "a"}, *({"label": name} for name in "bcd")],
            "connections": [{"from": u, "to": v} for u, v in ("xb", "bc", "ca")],
        },
    ],
)
def test_json_records_are_found_under_any_key(document):
    graph = read(json.dumps(document))
    assert (graph.n_nodes, edges(graph)) == (4, TRIANGLE)
    assert "Ignored" not in notes(graph)


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (json.dumps({"nodes": NODES, "links": LINKS[:1], "edges": LINKS[1:]}), "2 records under 'edges'"),
        (json.dumps({"nodes": NODES, "edges": LINKS, "loops": [{"a": 1}]}), "1 record under 'loops'"),
        (json.dumps({"nodes": NODES, "graph": {"edges": LINKS}}), "3 records under 'edges'"),
        (json.dumps([{"CXVersion": "2.0"}, {"links": [{"s": 1, "t": 2}]}]), "1 record under 'links'"),
        (
            '<graphml><graph><edge source="a" target="c"/></graph><edge source="a" target="b"/></graphml>',
            "'edge'",
        ),
        ("graph [ edge [ source 1 target 3 ] link [ source 1 target 2 ] ]", "'link' where GML has 'edge'"),
        (json.dumps({"elements": {"nodes": [{"data": node} for node in NODES]}}), "no edges"),
        ("graph { a; b }", "no edges"),
        (",a,b,c\na,0,0,0\nb,0,0,0\nc,0,0,0\n", "no edges"),
        ('*Vertices 3\n1 "a"\n2 "b"\n*Edges\n1 2\n', "declares 3 vertices and lists 2"),
        ((MORE / "nx_names_with_spaces.edgelist").read_bytes(), "Names may hold spaces: line 1"),
        ("a b 1\nb c 2\nc New York 3\nc d 1\nd a 2\n", "Names may hold spaces: line 3"),
        ((MORE / "gene_dates.xlsx").read_bytes(), "Some names are dates"),
        ("Gene1,Gene2\nTP53,2-Sep\n1-Mar,TP53\n", "Some names are dates"),
        ("Gene1,Gene2\nTP53,44441\nMYC,TP53\nMDM2,TP53\n", "Some names are dates"),
    ],
    ids=range(15),
)
def test_what_is_passed_over_or_doubtful_is_said(content, note):
    assert note in notes(read(content))


@pytest.mark.parametrize(
    "content",
    ["a b friend\nb c foe\nc a friend\n", "person,day\nann,2020-01-02\nbo,2020-01-03\nann,2020-01-03\n"],
)
def test_plain_files_raise_no_doubt_about_names(content):
    assert not any(doubt in notes(read(content)) for doubt in ("spaces", "dates"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (
            json.dumps({"nodes": [{"id": "a", "knows": ["b"]}, {"id": "b"}]}),
            "inside its nodes, under 'knows'",
        ),
        (json.dumps(NODES), "no source and target"),
        ('<graphml><graph><link source="a" target="b"/></graph></graphml>', "element 'link'"),
        ("*Vertices 3\n*Edges\n1,2\n", "without two node numbers"),
        ("id,label\n1,Ann\n2,Bo\n\nsource,target\n1,2\n", "second table starts on line 5"),
        ("(1, 2) 0.5\n(2, 3) 0.4\n", "list of pairs"),
        ("{'a': ['b', 'c']}\n", "as Python prints it"),
        ('var graph = {"nodes": []};\n', "JavaScript"),
        ("nodes:\n  - a\n  - b\n", "YAML"),
        ("((A:0.1,B:0.2):0.3,C:0.4);\n", "Newick"),
    ],
)
def test_a_refusal_names_its_cause(content, cause):
    assert cause in refusal(content)


def dyads(header, row, waves=1):
    """Every pair of five nodes, of which 1, 2 and 3 make a triangle."""
    every = list(itertools.combinations(range(1, 6), 2)) * waves
    return "\n".join([header, *(",".join(map(str, row(u, v, int(v < 4)))) for u, v in every)])


@pytest.mark.parametrize(
    "content",
    [
        dyads("i,j,tie,distance,same_sex", lambda u, v, tie: (u, v, tie, u * 1.5, (u + v) % 2)),
        dyads("ego,alter,gap,advice", lambda u, v, tie: (u, v, v - u, tie)),
        dyads("from,to,linked", lambda u, v, tie: (u, v, "yes" if tie else "no")),
        dyads("source,target,weight,edge", lambda u, v, tie: (u, v, u + v / 10, tie)),
        dyads("source,target,tie", lambda u, v, tie: (u, v, tie or "")),
        dyads("source,target,alliance", lambda u, v, tie: (u, v, tie), waves=3),
    ],
    ids=lambda content: content.split()[0],
)
def test_every_pair_with_0_or_1(content):
    graph = read(content)
    assert (graph.n_nodes, edges(graph)) == (5, pairs("1-2 2-3 3-1"))


def test_of_two_columns_of_0_and_1_the_user_chooses():
    content = dyads("source,target,advice,trust", lambda u, v, tie: (u, v, tie, u % 2))
    assert "was read as an edge. If one of 'advice', 'trust' says which" in notes(read(content))
    assert edges(read(content, weight="advice", min_weight=1)) == pairs("1-2 2-3 3-1")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("header", "time", "people", "count"),
    [
        ("", lambda row: 31220 + 20 * (row // 2), range(1400, 1410), 30),
        ("", lambda row: 20 * row, range(1, 200), 2500),
        ("", lambda row: 1_500_000_000 - 37 * row, range(1, 6), 14),
        ("", lambda row: 2000 + row // 5, ["ann", "bo", "cy", "di"], 12),
        ("", lambda row: f"09:{row:02}:00", range(1, 8), 10),
        ("t,p1,p2\n", lambda row: 100 + row, range(1, 8), 20),
        ("time,badge,seen\n", lambda row: row, range(1, 8), 5),
    ],
)
def test_the_times_of_a_log_are_no_nodes(header, time, people, count, seed):
    rng = random.Random(seed)
    contacts = [rng.sample(people, 2) for _ in range(count)]
    graph = read(header + "".join(f"{time(row)},{u},{v}\n" for row, (u, v) in enumerate(contacts)))
    assert edges(graph) == {frozenset(map(str, pair)) for pair in contacts}


@pytest.mark.parametrize("seed", range(20))
def test_sorted_edges_with_whole_weights_are_no_log(seed):
    rng = random.Random(seed)
    network = nx.gnm_random_graph(size := rng.randint(4, 30), 2 * size, seed)
    content = "".join(f"{u} {v} {rng.randint(1, size)}\n" for u, v in network.edges)
    assert read(content, header=False).report.columns == ("column 1", "column 2")


@pytest.mark.parametrize(
    ("content", "labels"),
    [
        ("n=6 format=el1 labels embedded data:\na b\nb c\n", ["a", "b", "c"]),
        ("n=3 format=el1 labels embedded data:\nAnn bo\nBo cy\n", ["Ann", "bo", "cy"]),
        ("n=3 format=el1\nlabels:\nA,a,p\nlabels embedded:\ndata:\nA a\na p\n", ["A", "a", "p"]),
        ("n=3 format=el1 labels embedded data:\na,1 b 1.0\nb c,2 1.0\n", ["a,1", "b", "c,2"]),
        ("n=3 format=el1 labels embedded data:\na, b, 1\nb, c, 2\n", ["a", "b", "c"]),
        ("n=3\nlabels:\nre,_t,fox,pa,_l\ndata:\n0 1 0\n1 0 1\n0 1 0\n", ["re,_t", "fox", "pa,_l"]),
    ],
)
def test_dl_is_held_against_its_count(content, labels):
    graph = read(f"dl {content}")
    assert (graph.labels.tolist(), graph.edges.tolist()) == (labels, [[0, 1], [1, 2]])


@pytest.mark.parametrize("separator", ", ;\t")
def test_quotes_escaped_with_a_backslash(separator):
    rows = [[r'"a \"x\", y"', '"b"'], ['"b"', r'"5\""'], ['"b"', '"C:\\"']]
    graph = read("".join(f"{separator.join(cells)}\n" for cells in rows))
    assert graph.labels.tolist() == ['a "x", y', "b", '5"', "C:\\"]


@pytest.mark.parametrize("separator", ", ;\t")
@pytest.mark.parametrize("name", [str, lambda node: (node, -0.5), lambda node: ("a b", (node, 1))])
def test_what_networkx_prints_into_a_row(separator, name):
    network = nx.Graph([(0, 1, {"weight": 2, "kind": "x; y"}), (1, 2, {"weight": 3, "more": {"a": 1}})])
    network = nx.relabel_nodes(network, name)
    graph = read("\n".join(nx.generate_edgelist(network, separator)))
    assert list(map(str, graph.labels)) == list(map(str, network))
    assert graph.edge_attributes["weight"].tolist() == [2, 3]


def test_dictionaries_between_commas():
    assert hotruss.read_graph(MORE / "nx_dict_comma.csv").edge_attributes["weight"].tolist() == [2, 3, 0.5, 3]


def test_names_that_look_the_same_are_one_node():
    graph = read("source,target\nA\u202fB,c\nA B,\u200ed\nd,c\nx\xa0y,m\u200cn\nmn,c\n")
    assert graph.labels.tolist() == ["A B", "c", "d", "x\xa0y", "m\u200cn", "mn"]
    assert read("source,target\nA\xa0B,c\n", nodes=io.BytesIO(b"id,age\nA B,3\nc,4\n")).n_nodes == 2


@pytest.mark.parametrize(
    "content",
    [
        ",,IN,,MOTOR\n,,A,B,C\nIN,A,0,1,1\n,B,1,0,0\nMOTOR,C,1,0,0\n",
        "group,,x,x,y\nname,,A,B,C\ngroup,name,,,\nx,A,0,1,1\nx,B,1,0,0\ny,C,1,0,0\n",
        "Group,Name,A,B,C\nx,A,0,1,1\nx,B,1,0,0\ny,C,1,0,0\n",
        ",,1,2,3\n,,A,B,C\n1,A,0,1,1\n2,B,1,0,0\n3,C,1,0,0\n",
        ",,A,B,C\n,,x,x,y\nA,x,0,1,1\nB,x,1,0,0\nC,y,1,0,0\n",
        ",A,B,C\nGroup one,,,\nA,0,1,1\nB,1,0,0\nGroup two,,,\nC,1,0,0\n",
    ],
)
def test_a_matrix_with_group_headings(content):
    graph = read(content)
    assert (graph.n_nodes, edges(graph)) == (3, pairs("A-B A-C"))


def test_rows_of_edges_are_no_matrix_with_headings():
    assert edges(read("who;knows;score\nc;a;0.3\na;b;0.4\nb;c;0.1\nc;a;0.2\nc;b;1\n")) == TRIANGLE
    assert edges(read("user,item,count\nb,a,7\nc,b,11\nd,a,10\n")) == pairs("a-b b-c a-d")


def test_an_archive_brings_the_node_table_of_the_chosen_edges():
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for part in "ab":
            archive.writestr(f"{part} [Edges].csv", "source,target\n1,2\n")
            archive.writestr(f"{part} [Nodes].csv", f"id,label\n1,{part}1\n2,{part}2\n")
    assert read(stream.getvalue(), member="b [Edges].csv").labels.tolist() == ["b1", "b2"]


def test_infinity_is_a_number_among_numbers():
    values = hotruss.read_graph(MORE / "inf_column.csv").edge_attributes["-logp"]
    np.testing.assert_equal(values, [9, 12, np.inf, np.nan])
    columns = read("source,target,odds,kind\n1,2,-Inf,inf\n2,3,0.5,sup\n").edge_attributes
    assert (columns["odds"].tolist(), columns["kind"].tolist()) == ([-np.inf, 0.5], ["inf", "sup"])


@pytest.mark.parametrize(
    "header", ["", "#ID(s) interactor A\tID(s) interactor B\tTaxid\tConfidence value(s)\n"]
)
def test_the_scores_of_mitab_are_numbers(header):
    scores = ["intact-miscore:0.56", "author score:high|intact-miscore:0.35", "author score:12(z)", "-"]
    content = header + "".join(f"db:P{n}\tdb:P{n + 1}\ttaxid:9606\t{cell}\n" for n, cell in enumerate(scores))
    graph = read(content)
    np.testing.assert_equal(graph.edge_attributes["intact-miscore"], [0.56, 0.35, np.nan, np.nan])
    assert (graph.report.weight, "taxid" in graph.edge_attributes) == ("intact-miscore", False)
    assert edges(read(content, min_weight=0.5)) == pairs("db:P0-db:P1")
    assert edges(read(content, min_weight=0.5, weight="author score")) == pairs("db:P2-db:P3")


def test_parquet_keeps_gaps_and_long_integers():
    pa = pytest.importorskip("pyarrow")
    pq = pytest.importorskip("pyarrow.parquet")
    long = 2**59 + 1
    kinds = pa.array([None, "x", "y"]).dictionary_encode()
    table = {"source": [long, long + 1, 7], "target": [7, 7, None], "kind": kinds, "ref": [long, None, 1]}
    pq.write_table(pa.table(table), stream := io.BytesIO())
    graph = read(stream.getvalue())
    assert (graph.labels.tolist(), graph.n_edges) == ([7, long, long + 1], 2)
    assert [graph.edge_attributes[name].tolist() for name in ("kind", "ref")] == [[None, "x"], [long, None]]
    pq.write_table(pa.table({"source": ["a", "b", "c"], "target": kinds}), stream := io.BytesIO())
    assert edges(read(stream.getvalue())) == pairs("b-x c-y")
