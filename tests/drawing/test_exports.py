import csv
import io
import json
import re
from functools import partial
from html.parser import HTMLParser
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex

import hotruss
from hotruss_dashboard.drawing import THEMES
from hotruss_dashboard.exports.charts import size_figure
from hotruss_dashboard.exports.data import DATA_FILES, write_data
from hotruss_dashboard.exports.order import Options
from hotruss_dashboard.exports.pictures import beside_figure
from hotruss_dashboard.exports.report import render_report
from hotruss_dashboard.filters import apply_filters
from hotruss_dashboard.scenes.staging.stage import Stage
from hotruss_dashboard.scenes.state import State
from tests import figures

AWKWARD = ["<script>alert(1)</script>", '"q" & [b]', "=1+1", "</title></svg>", "{{ 7*7 }}", "Zoë 東京"]


stage_of = partial(figures.stage_of, tau=1)


def written(stage, name, k=None, scope=None, state=None, **options):
    file = io.BytesIO()
    write_data(stage, State(k=k, **state or {}), name, file, scope or ("truss" if k else "graph"), **options)
    file.seek(0)
    return file


def rows(file):
    return list(csv.DictReader(io.TextIOWrapper(file, encoding="utf-8-sig")))


@pytest.fixture
def cliques():
    """Cliques of 5 and of 4 nodes, joined by one edge, and a lone node."""
    network = nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(4))
    network.add_edge(4, 5)
    network.add_node(9)
    return hotruss.Graph.from_networkx(network)


@pytest.mark.parametrize(("name", "read"), [("graph.graphml", nx.read_graphml), ("graph.gexf", nx.read_gexf)])
def test_graph_files_carry_the_numbers(cliques, name, read):
    whole = read(written(stage_of(cliques), name))
    assert sorted(number for *_, number in whole.edges(data="truss")) == [2] + [4] * 6 + [5] * 10
    assert [(node["truss"], node["core"]) for node in whole.nodes.values()] == [(5, 4)] * 5 + [(4, 3)] * 4 + [
        (0, 0)
    ]
    part = read(written(stage_of(cliques), name, k=4))
    assert sorted(map(len, nx.connected_components(part))) == [4, 5]


def test_the_current_truss_follows_focus_and_top(cliques):
    smaller = hotruss.truss_hierarchy(cliques, 1).at(4)[1]
    focused = stage_of(cliques, focus=f"truss:{smaller}")
    assert [row["node"] for row in rows(written(focused, "nodes.csv", k=2))] == ["5", "6", "7", "8"]
    assert len(rows(written(focused, "edges.csv"))) == 17
    assert [row["truss"] for row in rows(written(stage_of(cliques, top=1), "edges.csv", k=2))] == ["5"] * 10


def test_an_empty_truss_is_refused(cliques):
    with pytest.raises(hotruss.HotrussError, match=r"\(6,1\)-truss is empty.*Lower k"):
        written(stage_of(cliques), "edges.csv", k=6)


@pytest.mark.parametrize(("model", "ks"), [("truss", [2, 5, 4]), ("core", [3, 4, 0])])
def test_hierarchies(cliques, model, ks):
    tree = json.load(written(stage_of(cliques), f"{model}-hierarchy.json"))
    assert (tree["model"], [component["k"] for component in tree["components"]]) == (model, ks)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.texts.append(data.strip())

    def all(self, name):
        return [attributes for tag, attributes in self.tags if tag == name]


def test_text_stays_text():
    edges = list(nx.complete_graph(len(AWKWARD)).edges)
    graph = hotruss.Graph(AWKWARD, edges, name=AWKWARD[0], node_attributes={AWKWARD[3]: AWKWARD})
    stage = stage_of(graph)
    page = Page(render_report(stage, State(graph="g", color=AWKWARD[3]), credit=AWKWARD[0]))
    assert len(page.all("script")) == 1
    assert set(AWKWARD) <= set(page.texts)
    assert list(nx.read_graphml(written(stage, "graph.graphml"))) == AWKWARD
    assert not any(row["node"].startswith("=") for row in rows(written(stage, "nodes.csv")))


def test_the_report_of_a_large_graph_says_what_it_leaves_out():
    graph = hotruss.Graph.from_networkx(nx.disjoint_union_all(map(nx.complete_graph, range(3, 31))))
    html = render_report(stage_of(graph), State(graph="g", tau=1, h=1, k=10))
    page = Page(html)
    assert ["hidden" in figure for figure in page.all("figure")] == [True] * 2 + [False] + [True] * 4
    assert re.search(r"have 7 of the 28 levels", html)
    assert all(attributes.get("src", "data:").startswith("data:") for _, attributes in page.tags)


@pytest.mark.parametrize("n_nodes", [0, 1, 3])
def test_a_graph_without_edges_exports(n_nodes):
    stage = stage_of(hotruss.Graph(np.arange(n_nodes), np.empty((0, 2), int)))
    assert "there are no edges" in render_report(stage, State(graph="g"))
    assert len(rows(written(stage, "nodes.csv"))) == n_nodes
    assert all(written(stage, name).read() for name in DATA_FILES)


def test_the_report_of_a_focus_gives_no_size_of_the_focus_as_the_graphs(cliques):
    smaller = hotruss.truss_hierarchy(cliques, 1).at(4)[1]
    texts = Page(render_report(stage_of(cliques, focus=f"truss:{smaller}"), State(tau=1, h=1))).texts
    assert texts[texts.index("Whole graph") + 2] == "10 nodes"
    assert texts.count("one component of 4 nodes in the focus") == 2
    assert all(text.startswith("Among these nodes") for text in texts if "agree" in text)
    assert any("agree" in text for text in texts)


def test_each_scope_has_its_rows_and_can_name_their_components(cliques):
    def column(name, field, stage=None, **options):
        return [row[field] for row in rows(written(stage or stage_of(cliques), name, **options))]

    assert len(column("edges.csv", "truss", k=4, scope="core")) == 17
    assert column("nodes.csv", "component", k=4) == ["1"] * 5 + ["2"] * 4
    assert column("nodes.csv", "component", k=4, scope="core") == ["0"] * 9
    assert column("nodes.csv", "node", stage_of(cliques, focus="truss:2"), scope="focus") == list("5678")
    assert column("nodes.csv", "node", scope="selection", state={"nodes": (9, 4, 5)}) == list("459")
    assert column("edges.csv", "target", scope="selection", state={"nodes": (9, 4, 5)}) == ["5"]
    assert column("edges.csv", "target", scope="selection", state={"edge": 0}) == ["1"]
    with pytest.raises(hotruss.HotrussError, match="There is no selection"):
        written(stage_of(cliques), "nodes.csv", scope="selection")


def test_the_users_data_and_the_picture_on_screen_are_exported():
    graph = hotruss.Graph(
        list("abcd"), [(0, 1), (1, 2), (2, 0), (2, 3)], edge_attributes={"weight": [1, 2, 3, 4]}
    )
    stage = stage_of(graph)
    assert list(rows(written(stage, "edges.csv"))[0]) == ["source", "target", "truss", "component"]
    assert [row["weight"] for row in rows(written(stage, "edges.csv", attributes=True))] == list("1234")
    drawn = [node["viz"] for node in nx.read_gexf(written(stage, "graph.gexf", 3, "graph")).nodes.values()]
    places = [(viz["position"]["x"], -viz["position"]["y"]) for viz in drawn]
    assert np.allclose(places, stage.visible.positions, atol=0.01)
    colors = ["#{r:02x}{g:02x}{b:02x}".format(**viz["color"]) for viz in drawn]
    assert colors == [*stage.scale.colors([3] * 3), THEMES["light"].ghost]


def with_attributes(names="abcd", **attributes):
    return hotruss.Graph(
        list(names),
        [(0, 1), (1, 2), (2, 0), (2, 3)],
        node_attributes=attributes,
        edge_attributes={"weight": [0, 2, 3, 4]},
    )


def test_the_users_columns_come_only_when_asked_for_and_the_filters_come_last():
    graph = with_attributes(team=list("xxyy"), filters=list("1234"))
    assert list(rows(written(stage_of(graph), "nodes.csv"))[0]) == ["node", "truss", "core", "component"]
    filtered = apply_filters(graph, "nodes:3")
    stage = Stage.build(
        figures.layers_of(filtered.graph, 1), stage_of(graph).visible.positions, filtered=filtered
    )
    first = rows(written(stage, "nodes.csv", attributes=True))[0]
    assert list(first.items())[-3:] == [("team", "x"), ("filters_2", "1"), ("filters", filtered.statement)]
    assert list(rows(written(stage, "edges.csv", attributes=True))[0])[-2:] == ["weight", "filters"]


def test_excel_reads_the_tables():
    stage = stage_of(with_attributes(["Zoë", "東京", "=1+1", "007"]))
    assert written(stage, "edges.csv").read().startswith(b"\xef\xbb\xbfsource,")
    assert written(stage_of(with_attributes()), "edges.csv").read().startswith(b"source,")
    sheet = pd.read_excel(written(stage, "nodes.xlsx"), dtype=object)
    assert sheet["node"].tolist() == ["Zoë", "東京", "=1+1", "007"]
    assert pd.read_excel(written(stage, "edges.xlsx"))["truss"].tolist() == [3, 3, 3, 2]


def test_tau_and_h_are_written_as_what_they_are(cliques):
    stage = figures.stage_of(cliques, tau=1, h=2)
    network = nx.read_graphml(written(stage, "graph.graphml"))
    assert (network.graph["tau"], network.graph["h"]) == (1, 2)
    table = rows(written(stage, "nodes.csv"))
    assert [int(row["core"]) for row in table] == hotruss.core_numbers(cliques, 2).tolist()
    assert [int(row["truss"]) for row in table] == [5] * 5 + [4] * 4 + [0]


def test_an_export_tells_what_its_format_cannot_hold():
    stage = stage_of(with_attributes(parent=list("xxyy")))
    assert "parent" in " ".join(write_data(stage, State(), "graph.cyjs", io.BytesIO()))
    assert write_data(stage, State(), "nodes.csv", io.BytesIO()) == ()


def test_the_edges_of_a_part_have_their_own_colours(cliques):
    stage = stage_of(cliques)
    for scope, count in (("graph", 17), ("truss", 16)):
        edges = ElementTree.parse(written(stage, "graph.gexf", 4, scope)).findall(".//{*}edge")
        assert len(edges) == count
        for edge in edges:
            ends = sorted(int(edge.get(end)) for end in ("source", "target"))
            color = "#" + bytes(int(edge.find("{*}color").get(part)) for part in "rgb").hex()
            of_clique = stage.scale.colors([5 if ends[0] < 5 else 4])[0]
            assert color == (THEMES["light"].ghost if ends == [4, 5] else of_clique)


def test_the_totals_of_repeated_edges_come_with_the_users_columns():
    stage = stage_of(hotruss.Graph.from_edges([("a", "b", 2), ("b", "c", 1), ("a", "b", 3)]))
    table = pd.read_csv(written(stage, "edges.csv", attributes=True))
    assert table[["multiplicity", "weight_sum"]].to_numpy().tolist() == [[2, 5], [1, 1]]
    assert nx.read_graphml(written(stage, "graph.graphml")).edges["a", "b"]["weight_sum"] == 5


def test_the_report_lists_the_innermost_components_from_the_highest_k(cliques):
    html = render_report(stage_of(cliques), State(tau=1, h=1))
    texts = [text for text in Page(html[html.index('id="peaks"') : html.index('id="levels"')]).texts if text]
    first, second = texts.index("#1 of the (5,1)-truss"), texts.index("#2 of the (4,1)-truss")
    assert texts[first + 1 : second] == ["5", "10", "1", *"01234"]
    assert texts[second + 1 :] == ["4", "6", "1", *"5678"]


def test_the_size_chart_has_the_nodes_and_the_edges_of_each_level(cliques):
    stage = stage_of(cliques)
    lines = {
        (axes.get_ylabel(), line.get_label()): dict(line.get_xydata().tolist())
        for axes in size_figure(stage, "", "light", Options()).axes
        for line in axes.lines
    }
    assert lines == {
        ("Nodes", "(k,1)-truss"): {2: 9, 4: 9, 5: 5},
        ("Nodes", "(k − 1,1)-core"): {2: 9, 4: 9, 5: 5},
        ("Edges", "(k,1)-truss"): {2: 17, 4: 16, 5: 10},
        ("Edges", "(k − 1,1)-core"): {2: 17, 4: 17, 5: 10},
    }


def test_each_number_of_the_legend_stands_under_its_colour(cliques):
    stage = stage_of(cliques)
    figure = beside_figure(stage, State(), ["truss"], Options())
    (scale,) = figure.findobj(lambda artist: (artist.get_gid() or "").startswith("scale-"))
    bands = [path.get_extents() for path in scale.get_paths()]
    ticks = figure.findobj(lambda artist: (artist.get_gid() or "").startswith("tick-"))
    middles = {int(tick.get_text()): tick.get_position()[0] for tick in ticks}
    assert sorted(middles) == [2, 4, 5]
    assert list(map(to_hex, scale.get_facecolors())) == stage.scale.colors([2, 4, 5])
    assert [middles[k] for k in (2, 4, 5)] == pytest.approx([band.intervalx.mean() for band in bands], abs=1)
