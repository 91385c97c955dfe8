import json
from itertools import combinations

import numpy as np
import pytest

import hotruss
from hotruss_dashboard.scenes.staging.stage import Stage
from hotruss_dashboard.scenes.state import State
from hotruss_dashboard.views.hierarchy.icicles import describe_icicles
from tests.figures import layers_of
from tests.samples import random_graph, shared_file


def icicles(layers, **state):
    positions = np.random.default_rng(0).random((layers[0].graph.n_nodes, 2), np.float32)
    stage = Stage.build(layers, positions, focus=state.get("focus"))
    return json.loads(json.dumps(describe_icicles(stage, State(graph="g", **state)), allow_nan=False))


def assert_sound(chart, layers):
    """Blocks tell the truth, lie right under their parents, and never overlap."""
    for model, layer in zip(chart["models"], layers, strict=True):
        blocks = {block["component"]: block for block in model["blocks"]}
        assert model["drawn"] == sum(block["merged"] for block in blocks.values()) <= model["components"]
        for component, block in blocks.items():
            assert block["nodes"] == len(layer.tree.nodes(component))
            assert chart["levels"][chart["cuts"][block["rows"][0]]] <= block["level"]
            assert 0 < block["foot"] <= 1 and block["left"] >= 0 and block["left"] + block["width"] < 1.001
            if parent := blocks.get(block["parent"]):
                assert parent["component"] in layer.tree.ancestors(component)
                assert parent["rows"][1] == block["rows"][0]
                assert -0.001 < block["left"] - parent["left"] < parent["width"] - block["width"] + 0.001
        boxes = [
            *blocks.values(),
            *({**stub, "rows": [stub["row"], stub["row"] + 1]} for stub in model["stubs"]),
        ]
        for a, b in combinations(boxes, 2):
            across = min(a["left"] + a["width"], b["left"] + b["width"]) - max(a["left"], b["left"])
            assert across < 0.001 or min(a["rows"][1], b["rows"][1]) <= max(a["rows"][0], b["rows"][0])


@pytest.mark.parametrize("seed", range(14))
def test_any_component_in_focus_has_a_block(seed):
    layers = layers_of(random_graph(seed, 90), seed % 3 + 1)
    assert_sound(icicles(layers), layers)
    for place, layer in enumerate(layers):
        for component in np.flatnonzero(layer.tree.n_edges)[::5].tolist():
            chart = icicles(layers, focus=f"{layer.model}:{component}")
            assert_sound(chart, layers)
            assert component in [block["component"] for block in chart["models"][place]["blocks"]]


@pytest.mark.parametrize(("name", "tau"), [("CH", 4), ("CH", 1), ("FB", 2), ("PT", 2), ("geometric", 2)])
def test_large_hierarchies_become_few_blocks_that_reach_the_innermost_level(name, tau):
    layers = layers_of(hotruss.datasets.load(name, data_dir=shared_file("graphs")), tau)
    chart = icicles(layers)
    assert_sound(chart, layers)
    assert len(chart["cuts"]) <= 25
    for model, layer in zip(chart["models"], layers, strict=True):
        assert 3 <= len(model["blocks"]) <= 60
        assert min(block["width"] for block in model["blocks"]) > 0.04
        assert max(block["level"] for block in model["blocks"]) == layer.edge_levels.max()
        outermost = [block["nodes"] for block in model["blocks"] if block["parent"] is None]
        outermost += [stub["nodes"] for stub in model["stubs"] if stub["row"] == 0]
        assert sum(outermost) == len(np.unique(layer.graph.edges))


def test_the_block_that_holds_the_selection_is_marked():
    graph = hotruss.datasets.load("planted")
    layers = layers_of(graph, 2)
    community = hotruss.find_community(graph, ["A1", "B1"], 2)
    nodes = (graph.index_of("A1"), graph.index_of("B1"))
    assert icicles(layers, nodes=nodes)["models"][0]["selected"] == community.component
    assert icicles(layers, nodes=(10**6,))["models"][0]["selected"] is None


def test_a_graph_without_edges_has_no_blocks():
    chart = icicles(layers_of(hotruss.Graph(["a", "b"], []), 2))
    assert [model["blocks"] for model in chart["models"]] == [[], []]
