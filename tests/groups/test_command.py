"""hotruss groups, and the examples of its page in the manual."""

import doctest
from pathlib import Path

import networkx as nx
import pytest


def written(network):
    nx.write_edgelist(network, "graph.txt", data=False)
    return "graph.txt"


@pytest.fixture
def cliques():
    network = nx.union(nx.complete_graph("abcdef"), nx.complete_graph("vwxyz"))
    network.add_edges_from([("a", "v"), ("b", "leaf"), ("p", "q")])
    nx.set_node_attributes(network, "red", "team")
    nx.write_graphml(network, "cliques.graphml")
    return "cliques.graphml"


def test_a_row_for_every_node(run, cliques):
    outcome = run("groups", cliques, "-q")
    assert outcome.rows[:2] == [["node", "group", "role"], ["a", "1", "inner"]]
    assert outcome.rows[-3:] == [["leaf", "1", "fringe"], ["p", "-1", "none"], ["q", "-1", "none"]]
    assert len(outcome.rows) == 15
    assert "Try" not in outcome.err


def test_attributes_and_without(run, cliques):
    rows = run("groups", cliques, "--attributes", "--without", "a").rows
    assert rows[:2] == [["node", "group", "role", "team"], ["b", "1", "inner", "red"]]


def test_summary(run, cliques):
    assert run("groups", cliques, "--summary", "--min-size", 6).rows == [
        ["group", "size", "inner", "edges", "density", "inside", "truss", "leaders"],
        ["1", "7", "6", "16", "0.7619", "0.9697", "6", "b, a, c"],
    ]


def test_a_graph_format(run, cliques):
    assert run("groups", cliques, "-o", "out.graphml").status == 0
    network = nx.read_graphml("out.graphml")
    assert network.nodes["z"] == {"label": "z", "team": "red", "group": 2, "role": "inner"}
    assert network.edges["a", "b"]["truss"] == 6


@pytest.mark.parametrize(
    ("network", "options", "advice"),
    [
        (nx.cycle_graph(9), [], "no triangles. Try --tau 2"),
        (nx.cycle_graph(40), ["--tau", 2], "tighter than chance. Try --tau 1"),
        (nx.complete_graph(6), [], "Only one group at τ = 1, with 6 of the 6 nodes. Try --tau 2"),
    ],
)
def test_few_groups_get_advice(run, network, options, advice):
    outcome = run("groups", written(network), *options)
    assert len(outcome.rows) == len(network) + 1
    assert advice in outcome.err


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        (["--summary", "-o", "out.gml"], "Write csv"),
        (["--summary", "--attributes"], "Leave out"),
        (["--min-size", 0], "at least 1"),
    ],
)
def test_mistakes(run, cliques, options, remedy):
    outcome = run("groups", cliques, *options)
    assert (outcome.status, outcome.out) == (2, "")
    assert remedy in outcome.err


def test_examples_in_the_manual():
    manual = Path(__file__).parents[2] / "docs" / "groups.md"
    outcome = doctest.testfile(str(manual), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed
