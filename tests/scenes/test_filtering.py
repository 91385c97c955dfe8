"""What the page says that filters changed, and what its buttons leave out next."""

from itertools import combinations

import pytest

import hotruss
from hotruss_dashboard.scenes.data.metrics import CHANGE
from hotruss_dashboard.scenes.panes.scene import describe_scene
from hotruss_dashboard.scenes.staging.loading import load_stage
from hotruss_dashboard.scenes.state import State
from hotruss_dashboard.scenes.wording.selection import describe_selection
from tests.results import Results


@pytest.fixture(scope="module")
def cliques():
    """The cliques a to e and x to z, linked by e – x."""
    edges = [*combinations("abcde", 2), ("e", "x"), *combinations("xyz", 2)]
    return Results(hotruss.Graph.from_edges(edges))


def shown(results, filters, tau=1, **change):
    state = State(graph="g", tau=tau, h=tau, filters=filters, **change)
    return load_stage(results, state), state


def test_each_edge_and_node_tells_how_far_it_fell(cliques):
    stage, state = shown(cliques, "nodes:0:1", color=CHANGE)
    content = describe_scene(stage, state)["panes"]["truss"]["content"]
    names = {node["index"]: node["label"] for node in content["nodes"]}
    of_nodes = {node["label"]: node["tip"].partition("fell by ")[2] for node in content["nodes"]}
    of_edges = {
        names[edge["source"]] + names[edge["target"]]: edge["tip"].partition("fell by ")[2]
        for edge in content["edges"]
    }
    assert of_nodes == dict.fromkeys("cde", "2") | dict.fromkeys("xyz", "0")
    assert of_edges == dict.fromkeys(["cd", "ce", "de"], "2") | dict.fromkeys(["ex", "xy", "xz", "yz"], "0")


@pytest.mark.parametrize(
    ("filters", "left", "top", "fallen"),
    [
        ("nodes:0", "7 of 8 nodes and 10", "falls from 5 to 4", "6 edges"),
        ("nodes:0:1:2:3", "4 of 8 nodes and 4", "falls from 5 to 3", "no edge"),
        ("nodes:7", "7 of 8 nodes and 12", "stays 5", "1 edge"),
    ],
)
def test_the_sentence_says_what_is_left_and_what_fell(cliques, filters, left, top, fallen):
    filtering = describe_scene(*shown(cliques, filters))["filtering"]
    assert filtering["sentence"] == (
        f"Left: {left} of 14 edges. At τ = 1 the largest k {top}, and the truss number falls on {fallen}."
    )
    assert (filtering["suggestion"] is None) == (fallen == "no edge")


def test_closing_a_chip_keeps_the_other_filters(cliques):
    chips = describe_scene(*shown(cliques, "nodes:0;nodes:7;hubs:1"))["filtering"]["chips"]
    assert {chip["words"]: chip["others"] for chip in chips} == {
        "Without a": "nodes:7;hubs:1",
        "Without z": "nodes:0;hubs:1",
        "Without the largest hub: e": "nodes:0;nodes:7",
    }


def test_after_a_filter_leave_out_takes_what_it_names(cliques):
    def left_by(suggestion):
        return shown(cliques, suggestion["change"]["filters"])[0].graph

    hub = describe_scene(*shown(cliques, "nodes:0", tau=2))["suggestions"][-1]
    assert (hub["action"], left_by(hub).labels.tolist()) == ("Leave out e", list("bcdxyz"))
    node = describe_selection(*shown(cliques, "nodes:0", nodes=(4,)))["suggestion"]
    assert (node["action"], left_by(node).labels.tolist()) == ("Leave out x", list("bcdeyz"))
    edge = describe_selection(*shown(cliques, "nodes:0", edge=6))
    assert edge["title"] == "e – x"
    assert left_by(edge["suggestion"]).name.endswith("(without the edge e – x; without a)")
