"""Filters, against the same subgraph built from scratch."""

import random

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss_dashboard.filters import also_without, apply_filters, escaped
from hotruss_dashboard.tasks.base import Job, Store, Task, execute
from hotruss_dashboard.workspace import Workspace
from tests import naive
from tests.filters.logs import result_of
from tests.samples import random_graph

KINDS = ["a:b", "c;d", "50%", "%3A", None]


def decorated(seed):
    plain, draw = random_graph(seed), random.Random(seed)

    def columns(count):
        return {
            "si:ze": [draw.choice([1, 2, 3, 4, 5.5, None]) for _ in range(count)],
            "kind": [draw.choice(KINDS) for _ in range(count)],
        }

    labels = [f"n{node}" for node in range(plain.n_nodes)]
    return hotruss.Graph(
        labels, plain.edges, node_attributes=columns(plain.n_nodes), edge_attributes=columns(plain.n_edges)
    )


def drawn_filters(graph, draw):
    """Each filter as it is written, and what it does to a networkx graph, in the order in which they act."""
    nodes, edges = draw.sample(range(graph.n_nodes), 2), draw.sample(range(graph.n_edges), 2)
    kinds, hubs = draw.sample(KINDS, 2), draw.randint(0, 3)
    spelled = ":".join(escaped(kind or "") for kind in kinds)
    yield "nodes:{}:{}".format(*nodes), lambda g: g.remove_nodes_from(graph.labels[nodes])
    yield (
        "edges:{}:{}".format(*edges),
        lambda g: g.remove_edges_from(graph.labels[graph.edges[edges]].tolist()),
    )
    for test, passes in {
        "si%3Aze:range:2:": lambda data: data.get("si:ze", np.nan) >= 2,
        "si%3Aze:range:1.5:4": lambda data: 1.5 <= data.get("si:ze", np.nan) <= 4,
        "si%3Aze:not:3:": lambda data: data.get("si:ze", 3) != 3,
        f"kind:only:{spelled}": lambda data: data.get("kind") in kinds,
        f"kind:not:{spelled}": lambda data: data.get("kind") not in kinds,
    }.items():
        yield f"node:{test}", lambda g, p=passes: g.remove_nodes_from([v for v in g if not p(g.nodes[v])])
        yield (
            f"edge:{test}",
            lambda g, p=passes: g.remove_edges_from([e for e in g.edges if not p(g.edges[e])]),
        )
    yield (
        f"hubs:{hubs}",
        lambda g: g.remove_nodes_from([v for v in sorted(g, key=lambda v: -len(g[v])) if g[v]][:hubs]),
    )
    yield "isolated:hidden", lambda g: g.remove_nodes_from(list(nx.isolates(g)))


@pytest.fixture
def store(tmp_path):
    return Store(Workspace(tmp_path / "workspace", 1 << 30), None)


def test_every_filter_gives_the_numbers_of_the_same_subgraph_built_from_scratch(store):
    for seed in range(56):
        graph, draw, tau = decorated(seed), random.Random(seed), 1 + seed % 3
        every = list(drawn_filters(graph, draw))
        chosen = [every[i] for i in sorted({seed % len(every), *draw.sample(range(len(every)), seed // 14)})]
        network = hotruss.to_networkx(graph)
        for _, act in chosen:
            act(network)
        scratch = hotruss.Graph.from_networkx(network)
        filters = ";".join(draw.sample([written for written, _ in chosen], len(chosen)))
        part, graph_id = apply_filters(graph, filters), store.workspace.cache_graph(graph)

        def by_edge(graph, numbers):
            return dict(zip(map(frozenset, graph.labels[graph.edges].tolist()), numbers, strict=True))

        assert part.graph.labels.tolist() == graph.labels[part.nodes].tolist() == list(network)
        assert np.array_equal(part.nodes[part.graph.edges], graph.edges[part.edges])
        truss = result_of(Task("truss", graph_id, filters=filters, tau=tau), store)["numbers"]
        assert by_edge(part.graph, truss) == by_edge(scratch, naive.truss_numbers(scratch, tau))
        core = result_of(Task("core", graph_id, filters=filters, h=tau), store)["numbers"]
        assert core.tolist() == naive.core_numbers(scratch, tau)


def test_les_miserables_without_valjean(store):
    novel = hotruss.datasets.load("lesmis")
    graph_id = store.workspace.cache_graph(novel)
    for filters in (f"nodes:{novel.index_of('Valjean')}", "hubs:1"):
        part = apply_filters(novel, filters)
        assert part.graph.n_edges == 218 and "Valjean" in part.graph.name
        assert result_of(Task("summary", graph_id, filters=filters, tau=2), store).info["k_max"] == 22
    assert result_of(Task("summary", graph_id, tau=2), store).info["top_center"] == ["Valjean"]


def test_what_filters_made_of_an_upload_goes_with_the_upload(store, tmp_path):
    owner = "a" * 32
    graph_id = store.workspace.add_upload(owner, decorated(1))
    task = Task("truss", graph_id, filters="hubs:1", tau=2).checked()
    result_of(task, store)
    store.workspace.delete_upload(owner, graph_id)
    assert list(tmp_path.rglob("*.zip")) == []
    assert "not on the server" in execute(task, Job(task, store, lambda _: None, None))["message"]


@pytest.mark.parametrize(
    ("filters", "message"),
    [
        ("nodes:999", "nodes that this graph lacks"),
        ("edges:9999", "edges that this graph lacks"),
        ("edge:weight:range:1:", "no attribute 'weight'"),
        ("node:kind:range:1:", "no numbers in 'kind'"),
        ("node:si%3Aze:range:x:", "Give a number"),
        ("nodes:-1", "such as"),
        ("hubs:1;", "such as"),
    ],
)
def test_a_filter_that_does_not_fit_is_explained(filters, message):
    with pytest.raises(hotruss.HotrussError, match=message):
        apply_filters(decorated(1), filters)


def test_leaving_out_a_node_brings_no_hub_back():
    # Without c, d has more edges than a, which was the largest hub.
    graph = hotruss.Graph.from_edges(zip("aaaddd", "bcefgh", strict=True))
    filters = also_without("hubs:1", "nodes", [graph.index_of("c")])
    filters = also_without(filters, "edges", [3])
    left = apply_filters(graph, filters).graph
    assert (sorted(left.labels), left.n_edges) == (list("bdefgh"), 2)
    assert "d" not in apply_filters(graph, f"hubs:1;nodes:{graph.index_of('c')}").graph.labels  # as released


def test_any_number_of_nodes_can_be_left_out_one_by_one():
    graph, filters = hotruss.Graph(range(200), [(0, 1)]), None
    for node in range(150):
        filters = also_without(filters, "nodes", [node])
    part = apply_filters(graph, filters)
    assert part.graph.labels.tolist() == list(range(150, 200)) and len(part.words) <= 5
