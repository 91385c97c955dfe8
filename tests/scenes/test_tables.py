import json

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss_dashboard.page.table import Request
from hotruss_dashboard.scenes.staging.stage import Stage
from hotruss_dashboard.scenes.state import State
from hotruss_dashboard.views.data.members import member_rows
from hotruss_dashboard.views.hierarchy.components import component_rows
from tests.figures import layers_of


def staged(graph, tau, focus=None):
    positions = np.random.default_rng(0).random((graph.n_nodes, 2), np.float32)
    return Stage.build(layers_of(graph, tau), positions, focus=focus)


@pytest.fixture(scope="module")
def kite():
    attributes = {"town": ["Århus", "bern", None, "Bern", "Zug"], "age": np.array([3, np.nan, 1, 2.5, 9])}
    labels, edges = ["n10", "N9", "Zoë", "n1", "alone"], [(0, 1), (1, 2), (2, 0), (2, 3)]
    return staged(hotruss.Graph(labels, edges, node_attributes=attributes), 1)


def page(stage, table="nodes", scope="all", search="", state=None, **request):
    answer = member_rows(stage, State(graph="g", **state or {}), table, scope, search, Request.parse(request))
    return json.loads(json.dumps(answer, allow_nan=False))


def names(stage, **options):
    return [row.get("node") or f"{row['source']}-{row['target']}" for row in page(stage, **options)["rows"]]


def test_a_row_holds_the_numbers_and_attributes(kite):
    numbers = {"index": 2, "node": "Zoë", "truss": 3, "core": 2, "component": 0, "gap": 0, "degree": 3}
    assert page(kite)["rows"][0] == {**numbers, "attribute0": None, "attribute1": 1}


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"sort": "node"}, "alone n1 N9 n10 Zoë"),
        ({"sort": "-node", "start": "1", "count": "2"}, "n10 N9"),
        ({"sort": "attribute0"}, "n10 N9 n1 alone Zoë"),
        ({"sort": "-attribute1"}, "alone n10 n1 Zoë N9"),
        ({"sort": "-degree"}, "Zoë n10 N9 n1 alone"),
        ({"search": " ZOE "}, "Zoë"),
        ({"search": "n1"}, "n1 n10"),
        ({"search": '"n1"'}, "n1"),
        ({"search": "bern 9"}, "N9"),
        ({"search": ".*"}, ""),
        ({"ranges": '{"attribute1": ["inRange", 2, 3], "truss": ["lessThanOrEqual", 2, 2]}'}, "n1"),
        ({"scope": "core", "state": {"k": 3}}, "Zoë n10 N9"),
        ({"scope": "selection", "state": {"nodes": (3, 99)}}, "Zoë n1"),
        ({"table": "edges", "search": "zoe n9"}, "N9-Zoë"),
        ({"table": "edges", "scope": "truss", "state": {"k": 3}, "sort": "source"}, "N9-Zoë n10-N9 Zoë-n10"),
        ({"table": "edges", "scope": "selection", "state": {"nodes": (1,)}}, "n10-N9 N9-Zoë"),
    ],
)
def test_rows_are_sorted_searched_and_narrowed(kite, options, expected):
    assert names(kite, **options) == expected.split()


def test_a_row_is_found_in_the_current_order(kite):
    assert page(kite, sort="node", find="0", count="0")["found"] == 3
    assert page(kite, search="zoe", find="0")["found"] is None


@pytest.mark.parametrize(
    "query",
    [
        {"count": "501"},
        {"start": "-1"},
        {"sort": "height"},
        {"ranges": "[1]"},
        {"ranges": "[" * 4000},
        {"ranges": '{"truss": ["near", 1, 1]}'},
        {"ranges": '{"truss": ["equals", "NaN", 1]}'},
    ],
)
def test_a_bad_request_is_refused(kite, query):
    with pytest.raises(hotruss.HotrussError):
        page(kite, **query)


def test_components_are_those_of_networkx_and_the_focus_is_measured_exactly():
    graph = hotruss.datasets.load("planted")
    stage = staged(graph, 2, focus="core:3")
    layers = [plot.layer for plot in stage.plots.values()]

    def rows(effort, level, **options):
        bounds = [layer.tree.diameters(effort=effort) for layer in layers]
        return component_rows(stage, bounds, State(k=level), request=Request(sort="-nodes"), **options)[
            "rows"
        ]

    truss = nx.Graph(graph.edges[layers[0].numbers >= 20].tolist())
    components = [truss.subgraph(nodes) for nodes in nx.connected_components(truss)]
    listed = rows(1e9, model="truss", scope="level", level=20)
    assert sorted((row["nodes"], row["edges"], *row["diameter"]) for row in listed) == sorted(
        (len(component), len(component.edges), nx.diameter(component), nx.diameter(component))
        for component in components
    )
    assert len(rows(0, model="both", scope="innermost", level=2)) == 4 + 1

    focus, inner, *_ = rows(0, model="core", scope="focus", level=2)
    exact = nx.diameter(nx.Graph(graph.edges[layers[1].tree.edges(3)].tolist()))
    assert focus["diameter"] == [exact, exact] and inner["diameter"][0] < inner["diameter"][1]
