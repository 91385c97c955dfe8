"""What the page says of hubs, filters and a graph's tour."""

import json

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss_dashboard import drawing
from hotruss_dashboard.exports.report import render_report
from hotruss_dashboard.filters import apply_filters
from hotruss_dashboard.scenes.data import metrics
from hotruss_dashboard.scenes.lettering import plain
from hotruss_dashboard.scenes.panes.scene import describe_scene
from hotruss_dashboard.scenes.staging.stage import Stage
from hotruss_dashboard.scenes.state import State
from hotruss_dashboard.scenes.wording.case_studies import study_of, tell_highschool, tell_political_books
from hotruss_dashboard.scenes.wording.criteria import describe_criteria
from hotruss_dashboard.scenes.wording.reading import weak_splitting
from hotruss_dashboard.scenes.wording.tour import tell_any_graph
from tests.figures import layers_of, stage_of
from tests.samples import random_graph, shared_file


def filtered_stage(graph, filters, tau=2, **options):
    part, before = apply_filters(graph, filters), hotruss.truss_numbers(graph, tau)
    layers, positions = layers_of(part.graph, tau), drawing.force_layout(graph.n_nodes, graph.edges)
    metric = metrics.change(layers[0], part, before)
    return Stage.build(layers, positions, filtered=part, unfiltered=before, metric=metric, **options)


@pytest.mark.parametrize(
    ("tau", "words"),
    [
        (2, "just a with 5 neighbours"),
        (3, "just the edge a – b with 7 neighbours"),
        (4, "just a with the 8 nodes within 2 hops"),
    ],
)
def test_the_sentence_the_panel_and_the_report_name_the_centre(tau, words):
    stage = stage_of(hotruss.Graph.from_edges(zip("aaaaabbb", "bcdefghi", strict=True)), tau)
    scene, component = describe_scene(stage, State()), int(stage.plots["truss"].layer.tree.k.argmax())
    assert plain(scene["sentences"][-1]).endswith(f"The truss is {words}.")
    assert scene["suggestions"][-1]["change"] == {"filters": "nodes:0"}
    panel = describe_scene(stage_of(stage.graph, tau, focus=f"truss:{component}"), State())["panel"]
    assert (panel["suggestion"]["remark"], panel["suggestion"]["action"]) == (
        f"It is {words}.",
        "Leave out a",
    )
    assert tau != 2 or f"This is {words}" in render_report(stage, State())


def test_the_hint_comes_only_where_tau_separates_nothing():
    planted = hotruss.datasets.load("planted")
    assert not any(describe_scene(stage_of(planted, 2), State())["suggestions"])
    assert describe_scene(stage_of(planted, 3), State())["suggestions"][0]["change"] == {"view": "groups"}


def test_beyond_hubs_colours_each_edge_by_what_no_ball_explains():
    novel = hotruss.datasets.load("lesmis")
    layers = layers_of(novel, 2)
    metric = metrics.beyond_hubs(layers[0], hotruss.lower_bounds(novel, 2))
    stage = Stage.build(layers, drawing.force_layout(novel.n_nodes, novel.edges), metric=metric)
    scene = describe_scene(stage, State(color=metrics.BEYOND_HUBS))
    edges = scene["panes"]["truss"]["content"]["edges"]
    is_zero = [edge["colorIndex"] == scene["legend"]["shades"][0] for edge in edges]
    assert is_zero == [edge["tip"].endswith("beyond hubs: 0") for edge in edges]
    assert round(np.mean(is_zero), 2) == 0.79


@pytest.mark.parametrize("layout", ["force", "file"])
def test_filters_move_nothing_even_when_they_leave_little(layout):
    graph = hotruss.generators.geometric(60)
    whole = stage_of(graph, layout=layout).visible
    for filters in ("node:x:range:0.5:", "hubs:59", "node:x:range:9:", "hubs:60;isolated:hidden"):
        stage, state = filtered_stage(graph, filters, layout=layout), State(color=metrics.CHANGE)
        assert np.array_equal(stage.visible.positions, whole.positions[stage.filtered.nodes])
        assert stage.visible.bounds() == whole.bounds() or not stage.graph.n_nodes
        json.dumps([describe_scene(stage, state), tell_any_graph(stage, state)], allow_nan=False)


def test_the_panel_offers_a_range_for_measurements_and_values_for_the_rest():
    graph, draw = hotruss.generators.geometric(300), np.random.default_rng(1)
    columns = {"kind": ["a:b", None] * (graph.n_edges // 2) + ["c"] * (graph.n_edges % 2)}
    columns |= {"weight": draw.pareto(1, graph.n_edges) + 1, "score": draw.normal(size=graph.n_edges) * 1e-9}
    weight, score, kind, group = describe_criteria(
        hotruss.Graph(graph.labels, graph.edges, edge_attributes=columns, node_attributes={"g": [0, 1] * 150})
    )
    for criterion, values in ((weight, columns["weight"]), (score, columns["score"])):
        stops = criterion["stops"]
        assert (stops[0], stops[-1]) == (values.min(), values.max()) and len(stops) > 30
    assert [value[:2] for value in kind["values"][:2]] == [("a%3Ab", "a:b"), ("", "no value")]
    assert group["values"] == [("0", "0", 150), ("1", "1", 150)]


def test_every_graph_has_a_tour_of_levels_that_exist():
    titles = set()
    for seed in range(21):
        stage = stage_of(random_graph(seed, 40), 1 + seed % 3, 1 + seed // 3 % 3)
        steps = tell_any_graph(stage, State())
        assert all(type(step.k) is int and step.k in stage.levels for step in steps)
        assert steps[-1].k == stage.plots["truss"].layer.numbers.max()
        titles |= {step.title for step in steps}
    assert {"Where the truss splits", "One hub holds it", "What holds it together"} <= titles


@pytest.mark.parametrize(
    ("sizes", "words"),
    [
        ((60, 6), "only small components"),
        ((60, 4), "only components of under 5"),
        ((60,), "no level separates"),
    ],
)
def test_the_hint_does_not_deny_a_split(sizes, words):
    network = nx.disjoint_union_all([*map(nx.complete_graph, sizes), nx.path_graph(100)])
    nx.add_path(network, [0, 60, len(network) - 1])
    layer = layers_of(hotruss.Graph.from_networkx(network), 1)[0]
    assert weak_splitting(layer).startswith(words)


def test_a_case_study_is_known_whatever_its_file_calls_the_nodes():
    books = hotruss.read_graph(shared_file("graphs/polbooks.gml"))
    school = hotruss.read_graph(shared_file("graphs/out.moreno_highschool_highschool"))
    renamed = hotruss.Graph.from_edges((f"b{v}", f"b{u}") for u, v in books.edges[::-1].tolist())
    rewired = hotruss.Graph(books.labels, [*books.edges[1:].tolist(), (0, 104)])
    assert [study_of(graph) for graph in (renamed, school, rewired)] == ["polbooks", "highschool", None]
    assert "39 of the 43 books are conservative" in tell_political_books(stage_of(books))[2].text
    assert "20: just one pupil with 19 friends" in tell_highschool(stage_of(school))[-1].text


def test_a_compared_tau_starts_at_its_best_k():
    planted = hotruss.datasets.load("planted")
    stage = Stage.build(layers_of(planted, 2)[:1], drawing.force_layout(planted.n_nodes, planted.edges))
    start = describe_scene(stage, State())["levelOfPercent"][State().keep]
    assert start == hotruss.compare_taus(planted, [2]).taus[0].best_k
