"""The questions that Groups answers, and the mistakes that it and find_groups refuse."""

import pickle
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss._compilation.uncompiled import ALLOWANCE
from hotruss._groups import rule


@pytest.fixture
def graph():
    """Cliques of six and five, linked by a–v, with a leaf on b and a pair apart."""
    edges = [*nx.complete_graph("vwxyz").edges, *nx.complete_graph("abcdef").edges]
    return hotruss.Graph.from_edges([*edges, ("a", "v"), ("b", "leaf"), ("p", "q")])


def test_the_frames(graph):
    groups = hotruss.find_groups(graph)
    assert groups.frame().to_dict("list") == {
        "group": [1, 2],
        "size": [7, 5],
        "inner": [6, 5],
        "edges": [16, 10],
        "density": [16 / 21, 1],
        "inside": [32 / 33, 20 / 21],
        "truss": [6, 5],
        "leaders": ["b, a, c", "v, w, x"],
    }
    rows = groups.node_frame().set_index("node").loc[["a", "leaf", "z", "p"]]
    assert rows.to_numpy().tolist() == [[1, "inner"], [1, "fringe"], [2, "inner"], [-1, "none"]]


def test_members_and_ties(graph):
    groups = hotruss.find_groups(graph)
    assert graph.labels[groups.members(1)].tolist() == [*"bacdef", "leaf"]
    assert list(groups.ties(graph.index_of("v")).items()) == [(2, 4), (1, 1)]
    assert groups.ties(graph.index_of("p")) == {-1: 1}


def test_of_equal_ties_that_to_no_group_comes_last():
    path = hotruss.Graph.from_edges([("a", "b"), ("b", "c")])
    groups = hotruss.Groups(path, 1, [2, 2], [-1, 1, 1], [False] * 3)
    assert list(groups.ties(1).items()) == [(1, 1), (-1, 1)]


def test_labels_of_mixed_types_break_ties():
    edges = [*nx.complete_graph([("t", 1), "m", 7, 2.5, "n"]).edges, *nx.complete_graph("abcde").edges]
    for order in (edges, edges[::-1]):
        groups = hotruss.find_groups(hotruss.Graph.from_networkx(nx.Graph(order)))
        assert groups.frame()["leaders"].tolist() == ["('t', 1), 2.5, 7", "a, b, c"]


def test_a_frame_without_groups_keeps_its_columns(graph):
    empty = hotruss.find_groups(graph, min_size=50).frame()
    assert empty.empty
    assert empty.dtypes.equals(hotruss.find_groups(graph).frame().dtypes)


def test_split_finds_the_parts_of_a_group_and_no_more():
    halves = nx.planted_partition_graph(2, 16, 1, 0.4, seed=1)
    graph = hotruss.Graph.from_networkx(nx.disjoint_union_all([nx.complete_graph(15)] * 8 + [halves]))
    groups = hotruss.find_groups(graph)
    assert sorted(groups.members(1)) == list(range(120, 152))

    parts = groups.split(1)
    assert parts.graph is graph
    assert parts.node_group.tolist() == [-1] * 120 + [1] * 16 + [2] * 16
    assert len(parts.split(1)) == len(groups.split(2)) == 0


def test_split_keeps_to_the_tau_of_its_groups():
    halves = nx.disjoint_union_all([nx.complete_bipartite_graph(5, 5)] * 2)  # without a triangle
    graph = hotruss.Graph(range(20), [*halves.edges, (0, 10)])
    whole = hotruss.Groups(graph, 2, hotruss.truss_numbers(graph, 2), [1] * 20, [True] * 20)
    assert whole.split(1).node_group.tolist() == [1] * 10 + [2] * 10


def test_groups_and_their_parts_remember_the_least_size(graph):
    groups = hotruss.find_groups(graph, min_size=3)
    assert (groups.min_size, groups.split(1).min_size) == (3, 3)


def test_stored_groups_answer_without_numba(graph, tmp_path):
    groups = hotruss.find_groups(graph)
    stored = tmp_path / "stored"
    stored.write_bytes(pickle.dumps((graph, 1, groups.numbers, groups.node_group, groups.inner)))
    program = (
        "import hotruss, pickle, sys\n"
        "groups = hotruss.Groups(*pickle.load(open(sys.argv[1], 'rb')))\n"
        "print(groups.members(2).tolist(), groups.ties(0), 'numba' in sys.modules)"
    )
    printed = subprocess.check_output([sys.executable, "-c", program, stored], text=True)
    assert printed.strip() == f"{groups.members(2).tolist()} {groups.ties(0)} False"


def test_progress_rises_to_one_and_can_cancel(graph):
    seen = []
    hotruss.find_groups(graph, progress=seen.append)
    assert len(seen) > 2
    assert seen == sorted(seen)
    assert seen[-1] == 1

    def cancel(fraction):
        if fraction > 0.8:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        hotruss.find_groups(graph, progress=cancel)


@pytest.mark.parametrize("tau", [1, 2])
def test_warm_up_reaches_every_kernel(graph, tau, monkeypatch):
    numbers = hotruss.truss_numbers(graph, tau)
    monkeypatch.setattr(ALLOWANCE, "seconds", 0)
    rule.warm_up()
    modules = [module for name, module in sys.modules.items() if name.startswith("hotruss._groups.")]
    kernels = [each for module in modules for each in vars(module).values() if hasattr(each, "py_func")]
    hotruss.find_groups(graph, tau, numbers=numbers)
    assert {len(kernel.signatures) for kernel in kernels} == {1}


@pytest.mark.parametrize(
    ("mistake", "remedy"),
    [
        (lambda graph: hotruss.find_groups(nx.path_graph(3)), "from_networkx"),
        (lambda graph: hotruss.find_groups(graph, 0), "at least 1"),
        (lambda graph: hotruss.find_groups(graph, min_size=0), "at least 1"),
        (lambda graph: hotruss.find_groups(graph, numbers=[3, 3]), "one value for each edge"),
        (lambda graph: hotruss.find_groups(graph, numbers=np.full(28, 2.5)), "truss_numbers"),
        (lambda graph: hotruss.find_groups(graph, numbers=np.full(28, 99)), "truss_numbers"),
        (lambda graph: hotruss.find_groups(graph, numbers=hotruss.top_truss_numbers(graph, 1, 1)), "truss_"),
        (lambda graph: hotruss.find_groups(graph, numbers=hotruss.truss_numbers(graph, 2)), "same τ"),
        (lambda graph: hotruss.find_groups(graph, 2, numbers=hotruss.truss_numbers(graph, 1)), "same τ"),
        (lambda graph: hotruss.find_groups(graph).members(0), "from 1 to 2"),
        (lambda graph: hotruss.find_groups(graph).split(3), "from 1 to 2"),
        (lambda graph: hotruss.find_groups(graph).ties("a"), "index_of"),
        (lambda graph: hotruss.find_groups(graph).ties(-1), "index_of"),
        (lambda graph: hotruss.Groups(graph, 1, [2] * 28, [1], [True]), "one value for each node"),
        (lambda graph: hotruss.Groups(graph, 1, [2] * 28, [0] * 14, [True] * 14), "from 1 without a gap"),
        (lambda graph: hotruss.Groups(graph, 1, [2] * 28, [-1] * 14, [True] * 14), "in no group"),
    ],
)
def test_mistakes_get_a_remedy(graph, mistake, remedy):
    with pytest.raises(hotruss.HotrussError, match=remedy):
        mistake(graph)
