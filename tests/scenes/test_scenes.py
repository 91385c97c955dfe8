"""What the panes are told, against networkx and the naive definitions."""

import json

import networkx as nx
import numpy as np
import pytest
from PIL import Image, ImageDraw

import hotruss
from hotruss_dashboard import drawing
from hotruss_dashboard.scenes import extent, sentence, window
from hotruss_dashboard.scenes.census import Tally
from hotruss_dashboard.scenes.layers import Layer
from hotruss_dashboard.scenes.scene import describe_stage
from hotruss_dashboard.scenes.search import find_nodes
from hotruss_dashboard.scenes.selection import describe_selection
from hotruss_dashboard.scenes.stage import Stage
from hotruss_dashboard.scenes.state import State
from tests.samples import random_graph, shared_file


def stage_of(graph, tau=2, h=None, **options):
    h = h or tau
    truss = Layer.of_truss(graph, tau, hotruss.truss_numbers(graph, tau))
    core = Layer.of_core(graph, h, hotruss.core_numbers(graph, h))
    return Stage.build([truss, core], drawing.force_layout(graph.n_nodes, graph.edges), **options)


def kept(stage, model, level):
    edges = stage.extent.edges
    edges = edges[stage.plots[model].layer.edge_levels[edges] >= level]
    return nx.Graph(stage.graph.edges[edges].tolist())


@pytest.mark.parametrize("seed", range(14))
def test_sizes_are_those_of_the_subgraphs(seed):
    stage = stage_of(random_graph(seed), tau=1 + seed % 3, h=1 + seed % 2)
    scene = describe_stage(stage)
    for model, plot in scene["plots"].items():
        for level, size in zip(scene["levels"], plot["sizes"], strict=True):
            network = kept(stage, model, level)
            pieces = sorted(map(len, nx.connected_components(network)), reverse=True)
            assert (size["nodes"], size["edges"]) == (len(network), network.number_of_edges())
            assert (size["pieces"], list(size["largest"])) == (len(pieces), pieces[:4])


@pytest.mark.parametrize("seed", range(7))
@pytest.mark.parametrize("model", ["truss", "core"])
def test_a_focus_counts_its_own_nodes_and_the_edges_among_them(seed, model):
    graph = random_graph(seed)
    tree = stage_of(graph).plots[model].layer.tree
    component = int(tree.k.argmax())
    stage = stage_of(graph, focus=f"{model}:{component}")
    scene = describe_stage(stage)
    assert scene["plots"]["truss"]["elements"]["nodes"]["index"] == tree.nodes(component).tolist()
    assert scene["crumbs"][-1]["focus"] == f"{model}:{component}"
    for name, plot in scene["plots"].items():
        edges = [kept(stage, name, level).number_of_edges() for level in scene["levels"]]
        assert [size["edges"] for size in plot["sizes"]] == edges


def test_outlines_hold_their_nodes_and_nest():
    stage = stage_of(hotruss.read_graph(shared_file("graphs/out.moreno_highschool_highschool")))
    plot = stage.plots["truss"]
    chosen = plot.enclosures.at(16)
    assert [(plot.enclosures.describe(c)["nodes"], depth) for c, depth in chosen] == [
        (58, 0),
        (28, 1),
        (20, 2),
    ]
    for component, _ in chosen:
        mask = Image.new("1", (1400, 1400))
        outline = np.array(plot.enclosures.describe(component)["outline"]) + 200
        ImageDraw.Draw(mask).polygon(outline.ravel().tolist(), fill=1)
        x, y = (stage.extent.positions[plot.layer.tree.nodes(component)] + 200).astype(int).T
        assert np.array(mask)[y, x].all()


def test_political_books_open_where_the_truss_is_split_and_the_core_is_not():
    scene = describe_stage(stage_of(hotruss.read_graph(shared_file("graphs/polbooks.gml"))))
    opening = scene["levels"].index(scene["opening"])
    assert [scene["plots"][model]["sizes"][opening]["pieces"] for model in ("truss", "core")] == [2, 1]
    assert "2 pieces of 43 and 41 nodes" in scene["sentences"][scene["levels"].index(23)]


def test_top_r_keeps_the_levels_above_the_largest_minus_r():
    graph = hotruss.read_graph(shared_file("graphs/out.moreno_highschool_highschool"))
    assert describe_stage(stage_of(graph, top=4))["levels"] == [17, 18, 19, 20]


@pytest.mark.parametrize("graph", [hotruss.Graph([], []), hotruss.Graph(["a", "b"], [])])
@pytest.mark.parametrize("shells", [False, True])
def test_a_graph_without_edges_has_a_scene_that_says_so(graph, shells):
    scene = json.loads(json.dumps(describe_stage(stage_of(graph, shells=shells)), allow_nan=False))
    assert scene["levels"] == [2]
    assert "no edge" in scene["sentences"][0]


def tally(*sizes, edges=10):
    return Tally(sum(sizes), edges, len(sizes), sizes[:4], sum(size**2 for size in sizes))


@pytest.mark.parametrize(
    ("truss", "core", "dropped", "words"),
    [
        (tally(5), tally(5), (0, 0), "agree here: both are one piece of 5 nodes."),
        (tally(5, edges=9), tally(5), (0, 1), "The core keeps 1 edge that the truss drops."),
        (
            tally(4),
            tally(9),
            (5, 3),
            "narrows to one piece of 4 nodes, while the core still holds one piece of 9",
        ),
        (tally(5, 4, 3), tally(12), (0, 2), "splits into 3 pieces of 5, 4 and 3 nodes"),
        (tally(2000, 3, 3, 3, 3), tally(3000), (988, 2), "5 pieces of up to 2,000 nodes"),
        (tally(), tally(6), (6, 10), "No truss reaches this level"),
        (tally(6), tally(), (0, 0), "No core reaches this level"),
    ],
)
def test_sentences(truss, core, dropped, words):
    assert words in sentence.compare(truss, core, *dropped)


@pytest.mark.parametrize("seed", range(14))
def test_an_edge_is_explained_by_its_common_neighbors_and_paths_to_them(seed):
    graph, tau = random_graph(seed), 1 + seed % 3
    stage = stage_of(graph, tau)
    edge = seed % graph.n_edges
    answer = describe_selection(stage, State(graph="g", edge=edge))
    truss = kept(stage, "truss", answer["edge"]["number"])
    u, v = graph.edges[edge].tolist()
    holders = (set(nx.ego_graph(truss, u, tau)) & set(nx.ego_graph(truss, v, tau))) - {u, v}
    assert answer["edge"]["support"] == len(holders) >= answer["edge"]["number"] - 2

    def nodes_at(columns):
        return [
            int(np.abs(stage.extent.positions - place).sum(axis=1).argmin())
            for place in zip(*columns, strict=True)
        ]

    light = answer["plots"]["truss"]
    assert set(nodes_at(light["points"])) == holders
    paths = nx.Graph(np.reshape(nodes_at(light["lines"]), (-1, 2)).tolist())
    assert all(truss.has_edge(*pair) for pair in paths.edges)
    assert all(nx.shortest_path_length(paths, end, holder) <= tau for end in (u, v) for holder in holders)


def test_a_window_never_passes_the_budget_and_says_what_is_in_view(monkeypatch):
    for module in (extent, window):
        monkeypatch.setattr(module, "ELEMENT_BUDGET", 80)
    stage = stage_of(hotruss.read_graph(shared_file("graphs/polbooks.gml")))
    assert "elements" not in describe_stage(stage)["plots"]["truss"]

    def look(k, bounds):
        answer = window.describe_window(
            stage.plots["truss"], State(graph="g", k=k), window.Window(bounds, (600, 600))
        )
        counts = [len(answer["elements"][kind]["index"]) for kind in ("nodes", "edges")]
        assert max(counts) <= 80
        return answer["real"], list(answer["inView"].values()), counts

    everything = (-50, -50, 1050, 1050)
    assert look(2, everything)[:2] == ("none", [105, 441])
    assert look(29, everything) == ("nodes", [36, 153], [36, 0])
    x, y = stage.extent.positions[stage.plots["truss"].layer.node_levels.argmax()]
    real, in_view, counts = look(2, (x - 80, y - 80, x + 80, y + 80))
    assert real == "all"
    assert in_view == counts != [0, 0]


def test_search_ignores_case_and_accents_and_puts_beginnings_first():
    graph = hotruss.Graph(["Marie-Zoé", "Zoë Smith", "ZOE", "Bob", 7], [])
    assert find_nodes(graph, " zoe", 8) == ([2, 1, 0], 3)
    assert find_nodes(graph, "o", 2)[1] == 4
    assert find_nodes(graph, "7", 8) == ([4], 1)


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
        {"top": 0},
    ],
)
def test_state_refuses_what_is_out_of_range(bad):
    with pytest.raises(hotruss.HotrussError):
        State.parse({"graph": "karate", **bad})
