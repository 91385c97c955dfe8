import csv
import io
import json
import random

import networkx as nx
import numpy as np
import openpyxl
import pytest

import hotruss
from hotruss import Graph, HotrussError

from .reading import edges, pairs, read

FORMULAS = ["=1+1", "+x", "-x", "@SUM(A1)", "\t=1", "\r=1", " =1", "'=1", '=HYPERLINK("a","b")']
AWKWARD = [
    *FORMULAS,
    "-5",
    "+1.5",
    "007",
    "7",
    "NA",
    "1e5",
    "#tag",
    "% x",
    "#N/A",
    "'",
    "'a'",
    "a",
    "a ",
    "a,b",
]
AWKWARD += [
    'say "hi"',
    "two\nlines",
    "<b>&amp;]]>",
    "Zoë 北京 👩‍🔬",
    "C:\\",
    "_x000D_",
    "source",
    "Total",
    "a;b",
]
WITH_ATTRIBUTES = ["xlsx", "graphml", "gexf", "gml", "json", "cyjs"]


def written(graph, format, **options):
    if format == "parquet":
        pytest.importorskip("pyarrow")
    stream = io.BytesIO()
    hotruss.write_graph(graph, stream, format=format, **options)
    return stream.getvalue()


@pytest.mark.parametrize("format", hotruss.WRITE_FORMATS)
@pytest.mark.parametrize("seed", range(12))
def test_every_format_reads_back(format, seed):
    rng = random.Random(seed)
    labels = [AWKWARD, rng.sample(AWKWARD, 4), range(-3, 9), [10**17 + node for node in range(5)]][seed % 4]
    count = rng.choice([0, 2, 3, 30]) if seed > 3 else 80
    graph = Graph(labels, [rng.sample(range(len(labels)), 2) for _ in range(count)])
    back = read(written(graph, format, edge_values={"truss": np.arange(graph.n_edges)}))
    assert sorted(map(str, back.labels)) == sorted(map(str, graph.labels))
    assert (edges(back), back.report.bad_rows) == (edges(graph), 0)


@pytest.mark.parametrize("format", hotruss.WRITE_FORMATS)
def test_the_empty_graph_reads_back(format):
    assert read(written(Graph([], []), format)).n_nodes == 0


@pytest.mark.parametrize("format", WITH_ATTRIBUTES)
def test_attributes_read_back(format):
    values = {"size": [1, 2**40], "share": [1e-20, np.nan], "club": [None, "=x & <y>"], "name": ["p", "q"]}
    back = read(
        written(Graph(["a", "b"], [(0, 1)], node_attributes=values), format, node_values={"id": [3, 4]})
    )
    assert back.labels.tolist() == ["a", "b"]
    np.testing.assert_equal(
        {key: list(column) for key, column in back.node_attributes.items()}, values | {"id_value": [3, 4]}
    )


@pytest.mark.parametrize(
    ("format", "load"),
    [
        ("graphml", nx.read_graphml),
        ("gexf", nx.read_gexf),
        ("gml", nx.read_gml),
        ("json", lambda stream: nx.node_link_graph(json.load(stream), edges="edges")),
        ("cyjs", lambda stream: nx.cytoscape_graph(json.load(stream))),
    ],
)
def test_networkx_loads_the_numbers(format, load):
    graph = Graph(AWKWARD, [(node, node + 1) for node in range(len(AWKWARD) - 2)])
    truss, core = np.arange(graph.n_edges, dtype=np.int32), np.arange(graph.n_nodes)
    network = load(
        io.BytesIO(written(graph, format, edge_values={"truss": truss}, node_values={"core": core}))
    )
    assert not network.is_directed()
    assert dict(network.nodes(data="core")) == dict(zip(AWKWARD, core, strict=True))
    assert [network.edges[u, v]["truss"] for u, v in graph.labels[graph.edges]] == truss.tolist()


def test_formulas_stay_text_and_numbers_stay_numbers(tmp_path):
    table = {"=name": [*FORMULAS, "-5", "+1.5"], "value": np.arange(-11, 0)}
    hotruss.write_table(table, tmp_path / "t.csv")
    with (tmp_path / "t.csv").open(newline="") as stream:
        rows = list(csv.reader(stream))
    assert all(row[0].startswith("'") for row in rows[:-2])
    assert rows[-2:] == [["-5", "-2"], ["+1.5", "-1"]]
    hotruss.write_table(table, tmp_path / "t.xlsx")
    names, values = openpyxl.load_workbook(tmp_path / "t.xlsx").active.iter_cols()
    assert {cell.data_type for cell in names} == {"s"}
    assert [cell.value for cell in values[1:]] == list(range(-11, 0))


def test_masks():
    graph = Graph(list("abcde"), [(0, 1), (1, 2), (2, 3)])
    for masks, labels, expected in [
        ({"edge_mask": [False, True, True]}, "bcd", "b-c c-d"),
        ({"node_mask": [True, False, True, True, True]}, "acde", "c-d"),
        ({"edge_mask": [True, False, True], "node_mask": [False, True, True, True, False]}, "bcd", "c-d"),
    ]:
        back = read(written(graph, "gexf", node_values={"letter": list("abcde")}, **masks))
        assert (back.labels.tolist(), edges(back)) == (list(labels), pairs(expected))
        assert back.node_attributes["letter"].tolist() == list(labels)


def test_labels_that_print_alike_or_that_xml_forbids_stay_apart():
    graph = Graph([1, "1", "a\x01", "a\x02"], [(0, 1), (2, 3)])
    for format in ("csv", "graphml", "xlsx"):
        assert read(written(graph, format)).n_nodes == 4


def test_the_extension_chooses_format_and_compression(tmp_path):
    hotruss.write_graph(Graph.from_edges([(1, 2)]), path := tmp_path / "my.graph.GEXF.gz")
    assert path.read_bytes()[:2] == b"\x1f\x8b"
    assert hotruss.read_graph(path).report.format == "gexf"


def test_a_failed_write_leaves_the_earlier_file(tmp_path):
    (path := tmp_path / "t.xlsx").write_text("earlier")
    with pytest.raises(HotrussError, match="Write CSV instead"):
        hotruss.write_table({"a": np.zeros(2**20)}, path)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "earlier")


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("g.docx", {}, "Choose one of csv"),
        ("none/g.csv", {}, "folder that exists"),
        ("g.csv", {"edge_values": {"truss": [1, 2]}}, "one for each edge"),
        ("g.csv", {"node_mask": [0, 1]}, "True or False for each node"),
    ],
)
def test_mistakes(tmp_path, name, options, message):
    with pytest.raises(HotrussError, match=message):
        hotruss.write_graph(Graph.from_edges([(1, 2)]), tmp_path / name, **options)
