"""Each format with a grammar of its own, in the forms that its specification allows."""

import io
import json

import networkx as nx
import numpy as np
import pytest
import scipy.io
from scipy import sparse

from .reading import attribute, edges, notes, pairs, read, refusal

NODES = '<node id="0" label="a"/><node id="1" label="b"/><node id="2" label="c"/><node id="3" label="d"/>'
LINKS = '<edge source="0" target="1" weight="5"/><edge source="1" target="2"/>'
VERTICES = '*Vertices 4\n1 "a" 0.1 0.2 0.5\n2 b ellipse\n3 "c"\n4 "d"\n'
GRAPHML = """<graphml{}><key id="k" for="node" attr.name="name"/><key id="w" for="edge" attr.name="weight"
  attr.type="double"><default>1</default></key><graph edgedefault="undirected">
  <edge source="n0" target="n1"><data key="w">5</data></edge><edge source="n1" target="n2" sourceport="p"/>
  <node id="n0"><data key="k">a</data></node>
  <node id="n1"><port name="p"/><data key="k"><![CDATA[b]]></data></node>
  <node id="n2"><data key="k">
    c
  </data></node><node id="n3"><data key="k">&#100;</data></node></graph></graphml>"""


def node_link(nodes, key, links, **more):
    return json.dumps({"nodes": nodes, key: links, **more})


def elements(wrap):
    nodes = [{"data": {"id": str(id), "name": name}} for id, name in enumerate("abcd")]
    links = [{"data": {"source": "0", "target": "1", "weight": 5}}, {"data": {"source": "1", "target": "2"}}]
    return json.dumps(wrap(nodes, links))


def links(a, b, c, source="source", target="target"):
    return [{source: a, target: b, "weight": 5}, {source: b, target: c}]


#: The path a-b-c and the lone node d, where only a-b has a weight above 1.
NAMED = {
    "gml": 'Creator "x [y]"\n# note\ngraph [ node [ id 0 label "a" graphics [ id 9 ] ] '
    'node [ id 1 label "b" ]\n'
    'edge [ source 0 target 1 value 5 ] node [ id 2 name "c" label "&#99;" ] node [ id 3 label d ]\n'
    "edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]",
    "gml, tight and with text ids": 'graph[node[id "a"]node[id b]node[id "c"]node[id "d"]'
    'edge[source "a" target b weight 5.0]edge[source b target "c"]]',
    "graphml": GRAPHML.format(' xmlns="http://graphml.graphdrawing.org/xmlns"'),
    "graphml, no namespace": '\n <?xml version="1.0"?>\n<!DOCTYPE graphml SYSTEM "x.dtd">'
    + GRAPHML.format(""),
    "graphml, prefixed": GRAPHML.format(' xmlns:g="urn:x"')
    .replace("<", "<g:")
    .replace("g:/", "/g:")
    .replace("g:!", "!"),
    **{
        f"gexf {version}": f'<gexf xmlns="http://www.gexf.net/{version}"><graph><nodes>{NODES}</nodes>'
        f"<edges>{LINKS}</edges></graph></gexf>"
        for version in ("1.1draft", "1.2draft", "1.3")
    },
    "pajek edges": VERTICES + "*Edges\n1 2 5 c Blue\n2 3\n",
    "pajek, repeated sections": "% x\n*Network y\n"
    + VERTICES
    + '*arcs :1 "r"\n1 2 5\n*EDGES\n*Arcs :2\n2: 3 2 1\n',
    "pajek, vertices again": VERTICES + "*Edges\n1 2 5\n*Vertices 4\n*Edges\n2 3\n",
    "pajek lists": VERTICES + "*Arcs\n1 2 5\n*Arcslist\n2 1 3\n*Edgeslist\n3 -2\n4\n",
    "pajek matrix": VERTICES + "*Matrix\n0 5 0 0\n5 0 1 0\n0 1\n0 0\n0 0 0 0\n",
    "pajek, ends by label": VERTICES + '*Edges\n"a" b 5\nb c\n',
    "pajek from 0": '*Vertices 4\n0 "a"\n1 "b"\n2 "c"\n3 "d"\n*Edges\n0 1 5\n1 2\n',
    "json networkx": node_link([{"id": id} for id in "abcd"], "edges", links(*"abc")),
    "json d3 places": node_link([{"name": id} for id in "abcd"], "links", links(0, 1, 2)),
    "json d3 names": node_link([{"name": id} for id in "abcd"], "links", links(*"abc")),
    "json d3 objects": node_link(
        [{"id": id} for id in "abcd"], "links", links(*({"id": id} for id in "abc"))
    ),
    "json ids and places": node_link([{"id": id} for id in "abcd"], "links", links(0, 1, 2)),
    "json networkx 1": node_link(
        [{"id": 3 - place, "label": id} for place, id in enumerate("abcd")], "links", links(0, 1, 2), graph=[]
    ),
    "json vis": node_link(
        [{"id": ord(id), "label": id} for id in "abcd"], "edges", links(97, 98, 99, "from", "to")
    ),
    "json graphology": node_link(
        [{"key": id.upper(), "attributes": {"label": id}} for id in "abcd"],
        "edges",
        [
            {"key": "e", "source": "A", "target": "B", "attributes": {"weight": 5}},
            {"source": "B", "target": "C"},
        ],
    ),
    "json graph format": json.dumps({"graph": {"nodes": {id: {} for id in "abcd"}, "edges": links(*"abc")}}),
    "json adjacency": json.dumps({"a": {"b": {"weight": 5}}, "b": {"c": {}}, "c": {}, "d": {}}),
    "cyjs": elements(lambda nodes, links: {"elements": {"nodes": nodes, "edges": links}}),
    "cyjs, one list": elements(lambda nodes, links: {"elements": links + nodes}),
    "cyjs, bare list": elements(lambda nodes, links: nodes + links),
}
NUMBERED = {
    "mtx": "%%MatrixMarket matrix coordinate real symmetric\n% note\n\n4 4 3\n2 1 5.0\n3 2 1\n4 1 0\n",
    "mtx general": "%MatrixMarket matrix coordinate integer general\n4 4 4\n2 1 5\n1 2 5\n3 2 1\n2 3 1\n",
    "mtx complex": "%%MatrixMarket matrix coordinate complex hermitian\n4 4 2\n2 1 3 4\n3 2 0 1\n",
    "mtx array": "%%MatrixMarket matrix array real symmetric\n4 4\n0\n5\n0\n0\n0\n1\n0\n0\n0\n0\n",
    "mtx skew": "%%MatrixMarket matrix array real skew-symmetric\n4 4\n5\n0\n0\n1\n0\n0\n",
    "metis": "% note\n4 2 1\n2 5\n1 5 3 1\n% more\n2 1\n\n",
    "metis, node weights": "4 2 011 2\n7 7 2 5\n7 7 1 5 3 1\n7 7 2 1\n7 7\n",
    "dimacs": "c note\np edge 4 2\nn 1 9\ne 1 2 5\ne 2 3\n",
    "dimacs arcs": "p sp 4 3\na 1 2 5\na 2 1 5\na 2 3 1\n",
    "pajek, no labels": "*Vertices 4\n*Edges\n1 2 5\n2 3 1\n",
}


@pytest.mark.parametrize("form", [*NAMED, *NUMBERED])
@pytest.mark.parametrize("save", [str.encode, lambda text: text.replace("\n", "\r").encode("utf-16")])
def test_format_is_told_by_content(form, save):
    a, b, c, d = "abcd" if form in NAMED else range(1, 5)
    content = save((NAMED | NUMBERED)[form])
    graph = read(content, "misnamed.txt")
    assert graph.report.format == form.split()[0].rstrip(",")
    assert (graph.labels.tolist(), edges(graph)) == ([a, b, c, d], pairs(f"{a}-{b} {b}-{c}"))
    assert graph.report.bad_rows == 0
    assert edges(read(content, min_weight=2, format=graph.report.format)) == pairs(f"{a}-{b}")


def _as_json(convert):
    return lambda network, stream: stream.write(json.dumps(convert(network)).encode())


@pytest.mark.parametrize(
    "write",
    [
        *(nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek, nx.write_adjlist, nx.write_edgelist),
        nx.write_weighted_edgelist,
        *map(_as_json, (nx.node_link_data, nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_lists)),
    ],
)
@pytest.mark.parametrize(
    "network", [nx.les_miserables_graph(), nx.karate_club_graph()], ids=["lesmis", "karate"]
)
def test_what_networkx_writes(network, write):
    stream = io.BytesIO()
    write(network, stream)
    graph = read(stream.getvalue())
    assert (graph.n_nodes, edges(graph)) == (
        len(network),
        {frozenset(map(str, edge)) for edge in network.edges},
    )


@pytest.mark.parametrize("dense", [False, True])
def test_what_scipy_writes(dense):
    matrix = sparse.random_array((30, 30), density=0.1, rng=1)
    stream = io.BytesIO()
    scipy.io.mmwrite(stream, matrix.toarray() if dense else matrix)
    cells = np.argwhere(matrix.toarray()) + 1
    assert edges(read(stream.getvalue())) == {
        frozenset(map(str, cell)) for cell in cells if cell[0] != cell[1]
    }


def test_gml_strings_and_attributes():
    graph = read(
        'graph [ directed 1\nnode [ id 1 label "A &amp; B &c; ]" size 2 ]\n'
        'node [ id 2 size 2.5\nlabel "The "Big" One"\n]\n'
        'node [ id 3 label "two\nlines" ] node [ id 4 label "C:\\" ]\n'
        'node [ id 5 LabelGraphics [ text "say \\"hi\\" now" ]\n] edge [ source 1 target 6 ] ]'
    )
    assert graph.labels.tolist() == [
        "A & B &c; ]",
        'The "Big" One',
        "two\nlines",
        "C:\\",
        'say "hi" now',
        "6",
    ]
    assert graph.node_attributes["size"][:2].tolist() == [2, 2.5]
    assert "only edges mention: '6'" in notes(graph)
    assert "Direction was ignored" in notes(graph)


def test_nodes_that_share_a_label_stay_apart():
    graph = read('graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] node [ id 3 label "x (1)" ] ]')
    assert graph.labels.tolist() == ["x (1) (1)", "x (2)", "x (1)"]


def test_a_label_that_is_a_class_does_not_name_nodes():
    graph = read(node_link([{"id": f"n{id}", "label": id % 2} for id in range(10)], "links", []))
    assert attribute(graph, "label") == {f"n{id}": id % 2 for id in range(10)}


def test_yed_labels_and_groups():
    def node(id, label, inner=""):
        shape = f"<y:ShapeNode><y:NodeLabel>{label}<y:LabelModel/> </y:NodeLabel></y:ShapeNode>"
        return f'<node id="{id}"><data key="g">{shape}</data>{inner}</node>'

    inner = f'<graph>{node("g::0", "Ann")}<edge source="g::0" target="b"/></graph>'
    graph = read(
        f'<graphml><key id="g" for="node" yfiles.type="nodegraphics"/><graph>{node("g", "Team", inner)}'
        f'{node("b", "Bo")}<hyperedge/></graph><graph><node id="other"/></graph></graphml>'
    )
    assert attribute(graph, "group") == {"Ann": "Team", "Team": None, "Bo": None}
    assert edges(graph) == pairs("Ann-Bo")
    assert "hyperedge" in notes(graph)
    assert "only the first was read" in notes(graph)


def test_gexf_attributes_defaults_and_declared_encoding():
    content = """<?xml version="1.0" encoding="ISO-8859-2"?><gexf><graph defaultedgetype="directed">
      <attributes class="node"><attribute id="0" title="age" type="integer"><default>9</default></attribute>
      <attribute id="1" title="ok" type="boolean"/></attributes><nodes>
      <node id="a" label="Łódź">
      <attvalues><attvalue for="0" value="3"/><attvalue id="1" value="true"/></attvalues></node>
      <node id="b"/></nodes><edges><edge source="a" target="b"/><edge source="a"/></edges></graph></gexf>"""
    graph = read(content.encode("iso8859_2"))
    assert (attribute(graph, "age"), attribute(graph, "ok")) == (
        {"Łódź": 3, "b": 9},
        {"Łódź": True, "b": None},
    )
    assert "lacks its source or target: line 6" in notes(graph)


def test_pajek_projects_and_two_modes():
    graph = read(
        "*Network one\n*Vertices 5 2\n*Matrix\n1 0 1\n0 1 0\n*Partition side.clu\n*Vertices "
        "5\n1\n1\n2\n2\n3\n"
        "*Network two\n*Vertices 2\n*Edges\n1 2\n"
    )
    assert edges(graph) == pairs("1-3 1-5 2-4")
    assert graph.node_attributes["side"].tolist() == [1, 1, 2, 2, 3]
    assert graph.node_attributes["mode"].tolist() == [1, 1, 2, 2, 2]
    assert "only the first" in notes(graph)
    assert "outside the declared 2: line 4" in notes(read("*Vertices 2\n*Edges\n1 2\n1 3\n"))


def test_a_rectangular_matrix_has_two_sides():
    graph = read("%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n")
    assert (graph.n_nodes, edges(graph)) == (5, pairs("row_1-column_1 row_2-column_3"))


@pytest.mark.parametrize(
    ("content", "name", "format", "expected"),
    [
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", "", "metis", "1-2 2-3 3-4 4-1"),
        ("3 1\n\n3\n2\n", "", "metis", "2-3"),
        ("1 2\n2 3\n", "x.graph", "edgelist", "1-2 2-3"),
        ("1 2\n2 3\n", "x.net", "edgelist", "1-2 2-3"),
        ("1 2\n2 3\n", "x.gml", "edgelist", "1-2 2-3"),
        ("3 3 2\n1 2\n2 3\n", "x.mtx", "mtx", "1-2 2-3"),
        ("1 2 1\n2 3 1\n", "x.mtx", "edgelist", "1-2 2-3"),
        ("p tw 3 2\n1 2\n2 3\n", "", "dimacs", "1-2 2-3"),
        ("e 1 2\ne 2 3\ne 3 1\n", "", "dimacs", "1-2 2-3 3-1"),
        ("a pp b c\nb pd c\nd\n", "", "sif", "a-b a-c b-c"),
        ("a 1\tbinds to\tb 2\nd\n", "x.sif", "sif", "a_1-b_2"),
        ("[[1, 2], [2, 3]]", "", "json", "1-2 2-3"),
        ('{"source": "a", "target": "b"}\n{"source": "b", "target": "c"}\n', "", "json", "a-b b-c"),
    ],
)
def test_forms_that_resemble_others(content, name, format, expected):
    graph = read(content, name)
    assert (graph.report.format, edges(graph)) == (format, pairs(expected))


def test_sif_keeps_lone_nodes():
    assert read("a pp b\nd\n", "x.sif").labels.tolist() == ["a", "b", "d"]


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("graph [ node [ id 1 ] node [", "", "cut short"),
        ('graph [\nnode [ id 1 label "a ]\n]', "", "Line 2"),
        ("graph [ ] ]", "", "never opened"),
        ("<graphml><graph>\n<node id='a'></graph></graphml>", "", "line 2"),
        ("<gexf/>", "", "no graph element"),
        ("*Vertices many\n", "", "number of vertices"),
        ("*Vertices 2\n*Matrix\n0 1 1\n", "", "3 cells, not 2 × 2"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 5\n1 2\n", "", "cut short"),
        ("5 6\n2 3 4\n1\n1 4\n", "x.graph", "cut short"),
        ("p cnf 3 1\n1 -2 0\n", "", "formula"),
        ('{"nodes": [{"id": 1}], "links": [', "", "line 1, column 34"),
        ('{"name": "x", "tags": ["y"]}', "", "holds no graph"),
        ('{"nodes": [], "links": [{"p": 1, "q": 2}]}', "", "Its keys are 'p', 'q'"),
    ],
)
def test_faults_are_named(content, name, message):
    assert message in refusal(content, name)


def test_choosing_the_weight_attribute():
    content = "graph [ edge [ source 1 target 2 weight 1 p 9 ] edge [ source 2 target 3 weight 9 p 1 ] ]"
    assert edges(read(content, weight="P", min_weight=5)) == pairs("1-2")
    assert "among 'weight', 'p'" in refusal(content, weight="q")
