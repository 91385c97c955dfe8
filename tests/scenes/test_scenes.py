"""What the panes are told, against networkx and the naive definitions."""

import json
import re

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss_dashboard.scenes.data import visible
from hotruss_dashboard.scenes.data.component_sizes import Tally
from hotruss_dashboard.scenes.geometry.camera import Camera
from hotruss_dashboard.scenes.lettering import plain
from hotruss_dashboard.scenes.panes import window
from hotruss_dashboard.scenes.panes.scene import describe_scene
from hotruss_dashboard.scenes.staging.search import find_nodes
from hotruss_dashboard.scenes.state import State
from hotruss_dashboard.scenes.wording import sentence
from hotruss_dashboard.scenes.wording.selection import describe_selection
from tests.figures import stage_of
from tests.samples import random_graph, shared_file


def scene_of(stage, **state):
    return describe_scene(stage, State(**state))


def kept(stage, model, level):
    edges = stage.visible.edges
    edges = edges[stage.plots[model].layer.edge_levels[edges] >= level]
    return nx.Graph(stage.graph.edges[edges].tolist())


@pytest.mark.parametrize("seed", range(14))
def test_sizes_are_those_of_the_subgraphs(seed):
    stage = stage_of(random_graph(seed), tau=1 + seed % 3, h=1 + seed % 2)
    scene = scene_of(stage)
    for model, pane in scene["panes"].items():
        for level, heading in zip(scene["levels"], pane["headings"], strict=True):
            size = vars(stage.plots[model].component_sizes.tally(level))
            assert re.findall(r"\d+", heading["subtitle"]) == [
                str(size[n]) for n in ("nodes", "edges", "components")
            ]
            network = kept(stage, model, level)
            components = sorted(map(len, nx.connected_components(network)), reverse=True)
            assert (size["nodes"], size["edges"]) == (len(network), network.number_of_edges())
            assert (size["components"], list(size["largest"])) == (len(components), components[:4])


@pytest.mark.parametrize("seed", range(7))
@pytest.mark.parametrize("model", ["truss", "core"])
def test_a_focus_counts_its_own_nodes_and_the_edges_among_them(seed, model):
    graph = random_graph(seed)
    tree = stage_of(graph).plots[model].layer.tree
    component = int(tree.k.argmax())
    stage = stage_of(graph, focus=f"{model}:{component}")
    scene = scene_of(stage)
    assert (
        sorted(n["index"] for n in scene["panes"]["truss"]["content"]["nodes"])
        == tree.nodes(component).tolist()
    )
    assert scene["crumbs"][-1]["focus"] == f"{model}:{component}"
    for name, pane in scene["panes"].items():
        edges = [kept(stage, name, level).number_of_edges() for level in scene["levels"]]
        assert [int(heading["subtitle"].split()[3]) for heading in pane["headings"]] == edges


def test_political_books_open_where_the_truss_is_split_and_the_core_is_not():
    scene = scene_of(stage_of(hotruss.read_graph(shared_file("graphs/polbooks.gml"))))
    opening = scene["levels"].index(scene["opening"])
    assert [pane["headings"][opening]["subtitle"].split()[-2] for pane in scene["panes"].values()] == [
        "2",
        "1",
    ]
    assert "2 components of 43 and 41 nodes" in plain(scene["sentences"][scene["levels"].index(23)])


def test_top_r_keeps_the_levels_above_the_largest_minus_r():
    assert scene_of(stage_of(hotruss.datasets.load("planted"), top=4))["levels"] == [20, 21, 22, 23, 24]


@pytest.mark.parametrize("graph", [hotruss.Graph([], []), hotruss.Graph(["a", "b"], [])])
@pytest.mark.parametrize("layout", ["force", "shells"])
def test_a_graph_without_edges_has_a_scene_that_says_so(graph, layout):
    scene = json.loads(json.dumps(scene_of(stage_of(graph, layout=layout)), allow_nan=False))
    assert scene["levels"] == [2]
    assert "no edge" in plain(scene["sentences"][0])


def tally(*sizes, edges=10):
    return Tally(sum(sizes), edges, len(sizes), sizes[:4], sum(size**2 for size in sizes))


@pytest.mark.parametrize(
    ("truss", "core", "dropped", "words"),
    [
        (tally(5), tally(5), (0, 0), "agree here: both are one component of 5 nodes."),
        (tally(5, edges=9), tally(5), (0, 1), "The core keeps 1 edge that the truss drops."),
        (
            tally(4),
            tally(9),
            (5, 3),
            "narrows to one component of 4 nodes, while the core still holds one component of 9",
        ),
        (tally(5, 4, 3), tally(12), (0, 2), "splits into 3 components of 5, 4 and 3 nodes"),
        (tally(2000, 3, 3, 3, 3), tally(3000), (988, 2), "5 components of up to 2,000 nodes"),
        (tally(), tally(6), (6, 10), "No truss reaches this level"),
        (tally(6), tally(), (0, 0), "No core reaches this level"),
    ],
)
def test_sentences(truss, core, dropped, words):
    assert words in plain(sentence.compare(truss, core, *dropped))


@pytest.mark.parametrize("seed", range(14))
def test_an_edge_is_explained_by_its_common_neighbors_and_paths_to_them(seed):
    graph, tau = random_graph(seed), 1 + seed % 3
    stage = stage_of(graph, tau)
    edge = seed % graph.n_edges
    answer = describe_selection(stage, State(graph="g", edge=edge))
    number, support, _ = (int(fact["value"]) for fact in answer["facts"])
    truss = kept(stage, "truss", number)
    u, v = graph.edges[edge].tolist()
    holders = (set(nx.ego_graph(truss, u, tau)) & set(nx.ego_graph(truss, v, tau))) - {u, v}
    assert support == len(holders) >= number - 2

    def nodes_at(mark):
        return [int(np.abs(stage.visible.positions - place).sum(axis=1).argmin()) for place in mark["points"]]

    lines, points, *_ = answer["marks"]
    assert set(nodes_at(points)) == holders
    paths = nx.Graph(np.reshape(nodes_at(lines), (-1, 2)).tolist())
    assert all(truss.has_edge(*pair) for pair in paths.edges)
    assert all(nx.shortest_path_length(paths, end, holder) <= tau for end in (u, v) for holder in holders)


def test_a_window_never_passes_the_budget_and_says_what_is_in_view(monkeypatch):
    for module in (visible, window):
        monkeypatch.setattr(module, "ELEMENT_BUDGET", 80)
    stage = stage_of(hotruss.datasets.load("lesmis"))
    assert scene_of(stage)["panes"]["truss"]["content"] is None

    def look(k, left=-50, top=-50, side=1100):
        content = window.describe_window(
            stage.plots["truss"], State(), k, Camera(left, top, 600 / side, 600, 600)
        )
        counts = [len(content[kind]) for kind in ("nodes", "edges")]
        assert max(counts) <= 80
        return content["note"], counts

    assert look(3)[0].startswith("Image of the 77 nodes and 254 edges")
    assert look(37) == ("Real nodes over an image of the 112 edges in view. Zoom in for real edges.", [37, 0])
    x, y = stage.visible.positions[stage.graph.index_of("Valjean")]
    note, (nodes, edges) = look(3, x - 120, y - 120, 240)
    assert edges > 0
    assert note.startswith(f"Real nodes and edges: {nodes} nodes and {edges} edges in view")


def test_search_ignores_case_and_accents_and_puts_beginnings_first():
    graph = hotruss.Graph(["Marie-Zoé", "Zoë Smith", "ZOE", "Bob", 7], [])
    assert find_nodes(graph, " zoe", 8) == ([2, 1, 0], 3)
    assert find_nodes(graph, "o", 2)[1] == 4
    assert find_nodes(graph, "7", 8) == ([4], 1)
    assert find_nodes(graph, "marie zoe", 8) == ([0], 1)
    assert find_nodes(graph, "zoe_smith", 8) == ([1], 1)


def test_top_r_never_draws_the_top_truss_as_an_outer_level():
    stage = stage_of(hotruss.datasets.load("powerlaw-3000"), top=1)
    assert len(stage.levels) > 2 and stage.scale.position(stage.levels[0]) > 0.5


def test_state_reads_an_address_and_ties_h_to_tau():
    state = State.parse({"graph": "karate", "tau": "3", "nodes": "4,5", "difference": "true", "top": ""})
    assert state == State(graph="karate", tau=3, h=3, nodes=(4, 5), difference=True)


@pytest.mark.parametrize(
    "bad",
    [
        {"graph": None},
        {"tau": 7},
        {"k": "x"},
        {"focus": "../3"},
        {"nodes": [-1]},
        {"layout": "ring"},
        {"moved": "1:2"},
        {"moved": "1:2:3,"},
        {"top": 0},
    ],
)
def test_state_refuses_what_is_out_of_range(bad):
    with pytest.raises(hotruss.HotrussError):
        State.parse({"graph": "karate", **bad})
