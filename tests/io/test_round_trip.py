"""A graph with ids, labels, positions and both kinds of attribute, through each graph format and back."""

import io
import json
import random

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss import Graph, HotrussError
from tests.samples import shared_file

from .reading import read
from .test_writers import AWKWARD, written

#: How networkx loads each format, and where it then keeps a node's position.
LOADERS = {
    "graphml": (nx.read_graphml, lambda values: values),
    "gexf": (nx.read_gexf, lambda values: values.get("viz", {}).get("position", {})),
    "gml": (nx.read_gml, lambda values: values.get("graphics", {})),
    "json": (lambda stream: nx.node_link_graph(json.load(stream), edges="edges"), lambda values: values),
    "cyjs": (lambda stream: nx.cytoscape_graph(json.load(stream)), None),
}


def random_graph(seed):
    rng = random.Random(seed)
    n = rng.randrange(4, 12)
    pairs = [rng.sample(range(n), 2) for _ in range(rng.randrange(3, 25))]

    def columns(count):
        draws = {
            "text": lambda: rng.choice(AWKWARD),
            "year": lambda: rng.randrange(-(2**40), 2**40),
            rng.choice(["weight", "Weight", "share"]): lambda: (
                rng.uniform(-1, 1) * 10 ** rng.randrange(-30, 30)
            ),
            "flag": lambda: rng.random() < 0.5,
            "truss": lambda: "mine",
        }
        gaps = rng.choice([0, 0.3])
        return {
            name: [None if row and rng.random() < gaps else draw() for row in range(count)]
            for name, draw in draws.items()
        }

    return Graph(
        rng.sample(AWKWARD, n),
        pairs,
        node_attributes=columns(n),
        edge_attributes=columns(len(pairs)),
        ids=rng.sample(
            rng.choice([range(1000), [f"p{id}" for id in range(50)], ["007", *"123456789abc"]]), n
        ),
        positions=[
            (rng.gauss(0, 99), rng.random()) if node != seed else (np.nan, np.nan) for node in range(n)
        ],
    )


def records(columns, count):
    lists = {name: np.asarray(values).tolist() for name, values in columns.items()}
    rows = ({name: values[row] for name, values in lists.items()} for row in range(count))
    return [
        {name: value for name, value in row.items() if value is not None and value == value} for row in rows
    ]


def with_truss(attributes, truss):
    return {"truss_2" if name == "truss" else name: values for name, values in attributes.items()} | {
        "truss": truss
    }


@pytest.mark.parametrize("format", LOADERS)
@pytest.mark.parametrize("seed", range(20))
def test_everything_comes_back_and_networkx_reads_the_same(format, seed):
    whole = random_graph(seed)
    mask = np.arange(whole.n_edges) % 3 < 2 if seed % 2 else None
    on_edges, on_nodes = np.arange(whole.n_edges), np.arange(whole.n_nodes)
    results = {"edge_values": {"truss": on_edges}, "node_values": {"truss": on_nodes}}
    content = written(whole, format, edge_mask=mask, tau=3, h=2, **results)
    graph = whole.subgraph(edges=mask)
    on_nodes = list(map(whole.index_of, graph.labels))
    nodes = records(with_truss(graph.node_attributes, on_nodes), graph.n_nodes)
    edges = records(
        with_truss(graph.edge_attributes, on_edges if mask is None else on_edges[mask]), graph.n_edges
    )

    back = read(content)
    assert list(map(str, back.labels)) == list(map(str, graph.labels))
    assert (back.edges.tolist(), list(map(str, back.ids))) == (
        graph.edges.tolist(),
        list(map(str, graph.ids)),
    )
    np.testing.assert_equal(back.positions, graph.positions)
    own = {
        name: values for name, values in back.node_attributes.items() if name not in ("original_id", "x", "y")
    }
    assert (records(own, back.n_nodes), records(back.edge_attributes, back.n_edges)) == (nodes, edges)
    assert read(written(back, format)).node_attributes.keys() == back.node_attributes.keys()

    load, position_of = LOADERS[format]
    network = load(io.BytesIO(content))
    assert len(network) == graph.n_nodes
    for label, id, position, values in zip(graph.labels, graph.ids, graph.positions, nodes, strict=True):
        found = network.nodes[label]
        assert (values | {"original_id": id}).items() <= found.items()
        if position_of:
            np.testing.assert_equal(
                [position_of(found).get(axis, np.nan) for axis in "xy"], position.tolist()
            )
    for (u, v), values in zip(graph.labels[graph.edges], edges, strict=True):
        assert values.items() <= network.edges[u, v].items()
    if format == "gexf":
        assert b"<keywords>tau=3, h=2</keywords>" in content
    else:
        assert (network.graph["tau"], network.graph["h"]) == (3, 2)


@pytest.mark.parametrize("format", LOADERS)
def test_attributes_with_the_names_that_ids_and_positions_take_are_kept(format):
    values = {"x": ["left", "right"], "y": [5, 6], "original_id": ["mine", "too"]}
    graph = Graph(["a", "b"], [(0, 1)], node_attributes=values, ids=[8, 9], positions=[(1, 2), (3, 4)])
    back = read(written(graph, format))
    assert (back.ids.tolist(), back.positions.tolist()) == ([8, 9], [[1, 2], [3, 4]])
    assert [back.node_attributes[name].tolist() for name in ("x", "y", "original_id_2")] == list(
        values.values()
    )


def test_the_picture_on_screen_goes_to_gephi_and_cytoscape():
    graph = Graph(
        list("abc"), [(0, 1), (1, 2)], node_attributes={"color": list("xyz")}, positions=np.eye(3, 2)
    )
    picture = {
        "positions": [(0, 0), (10, 20), (np.nan, np.nan)],
        "node_colors": [None, "#ff8000", "#000000"],
        "edge_colors": ["#111111", "#0000FF"],
        "edge_mask": [False, True],
    }
    network = nx.read_gexf(io.BytesIO(written(graph, "gexf", **picture)))
    node = network.nodes["b"]
    assert [node["viz"]["position"][axis] for axis in "xy"] == [10, -20]
    assert [node["viz"]["color"][part] for part in "rgb"] == [255, 128, 0]
    assert (node["color"], node["original_x"], node["original_y"]) == ("y", 0, 1)
    assert b'<viz:color r="0" g="0" b="255"/></edge>' in written(graph, "gexf", **picture)

    elements = json.loads(written(graph, "cyjs", **picture))["elements"]
    b, c = elements["nodes"]
    assert (b["position"], b["data"]["color"], b["data"]["color_2"]) == ({"x": 10, "y": 20}, "#ff8000", "y")
    assert ("position" in c, elements["edges"][0]["data"]["color"]) == (False, "#0000FF")
    with pytest.raises(HotrussError, match="#rrggbb"):
        written(graph, "gexf", node_colors=['"/>', None, None])


def test_tables_keep_their_columns_unless_asked():
    graph = Graph(["a", "b"], [(0, 1)], edge_attributes={"weight": [2.5], "truss": ["mine"]})
    results = {"edge_values": {"truss": [2]}}
    assert written(graph, "csv", **results) == b"source,target,truss\na,b,2\n"
    everything = b"source,target,truss,weight,truss_2\na,b,2,2.5,mine\n"
    assert written(graph, "csv", attributes=True, **results) == everything


@pytest.mark.parametrize("format", LOADERS)
def test_a_file_from_gephi_loses_nothing(format):
    graph = hotruss.read_graph(shared_file("reports/laid_out.gexf"))
    back = read(written(graph, format, node_values={"core": hotruss.core_numbers(graph, 1)}))
    dun = back.index_of("Dun")
    assert (back.ids[dun], hotruss.upright_positions(back)[dun].tolist()) == ("p3", [30, -15])
    assert (back.node_attributes["core"][dun], back.node_attributes["core_2"][dun]) == (2, "mine")
    assert records(back.edge_attributes, 7)[0] == {"weight": 1.5, "kind": "mail", "year": 2000}
