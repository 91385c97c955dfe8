"""How good and how quick the groups are, beside Leiden and Infomap: python -m benchmarks.groups

Name some of the tables real, generated, speed and growth to make only those. It needs hotruss[benchmarks].
"""

import csv
import importlib.util
import multiprocessing
import random
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path
from types import ModuleType

import igraph
import networkx as nx
import numpy as np

import hotruss
from benchmarks.speed.isolated import peak_bytes
from benchmarks.timing import duration, markdown_table, timed
from tests.samples import SHARED

LABELLED = SHARED / "labelled"
LARGE = {"Enron": "email-Enron.txt.gz", "WN": "web-NotreDame.txt.gz"}
GROWTH_NODES = (50_000, 500_000)

#: Each node's group, and −1 for none.
Labels = np.ndarray


def as_igraph(graph: hotruss.Graph) -> igraph.Graph:
    """Also seeds igraph, which draws from `random`."""
    random.seed(0)
    return igraph.Graph(graph.n_nodes, graph.edges)


METHODS: dict[str, Callable[[hotruss.Graph], Labels]] = {
    "Groups, τ = 1": lambda graph: hotruss.find_groups(graph, 1).node_group,
    "Groups, τ = 2": lambda graph: hotruss.find_groups(graph, 2).node_group,
    "Leiden": lambda graph: np.array(as_igraph(graph).community_leiden("modularity").membership),
    "Infomap": lambda graph: np.array(as_igraph(graph).community_infomap().membership),
}


@cache
def scorer() -> ModuleType:
    """The scorer that comes with the labelled graphs."""
    spec = importlib.util.spec_from_file_location("score", LABELLED / "score.py")
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def scores(graph: hotruss.Graph, truth: list[np.ndarray], measure: str) -> list[float]:
    """Each method's AMI, F1, or share of nodes in invented groups."""
    score = {
        "AMI": partial(scorer().ami, graph.edges, truth),
        "F1": partial(scorer().f1, truth),
        "Invented": scorer().beyond_largest,
    }[measure]
    return [score(method(graph)) for method in METHODS.values()]


def cells(values: list[float], measure: str, digits: int = 2) -> list[str]:
    return [f"{value:.1%}" if measure == "Invented" else f"{value:z.{digits}f}" for value in values]


def rewired(graph: hotruss.Graph) -> hotruss.Graph:
    network = as_igraph(graph)
    network.rewire(10 * graph.n_edges)
    return hotruss.Graph(graph.labels, network.get_edgelist())


def real() -> str:
    rows: list[list[str]] = []
    by_measure: dict[str, list[list[float]]] = {"AMI": [], "F1": [], "Invented": []}
    for entry in csv.DictReader((LABELLED / "index.csv").read_text(encoding="utf-8").splitlines()):
        edges, truth = scorer().load(entry["name"])
        graph, measure = hotruss.Graph(np.arange(int(entry["nodes"])), edges), entry["score"].upper()
        by_measure[measure].append(scores(graph, truth, measure))
        by_measure["Invented"].append(scores(rewired(graph), [], "Invented"))
        rows.append([entry["name"], measure, *cells(by_measure[measure][-1], measure)])
    for measure, values in by_measure.items():
        rows.append([f"**Mean of {len(values)}**", measure, *cells(np.mean(values, axis=0), measure, 3)])
    return markdown_table(["Graph", "Score", *METHODS], rows)


def sets_of(labels: Labels) -> list[np.ndarray]:
    return [np.flatnonzero(labels == name) for name in np.unique(labels)]


def blocks(sizes: list[int], chances: np.ndarray) -> hotruss.Graph:
    network = nx.stochastic_block_model(sizes, chances.tolist(), seed=0)
    return hotruss.Graph(np.arange(sum(sizes)), list(network.edges))


def planted(count: int, size: int, inside: float, outside: float) -> tuple[hotruss.Graph, list[np.ndarray]]:
    """A node has about ``inside`` edges in its group, and ``outside`` to the others."""
    chances = np.where(np.eye(count), inside / (size - 1), outside / (size * (count - 1)))
    return blocks([size] * count, chances), sets_of(np.arange(count * size) // size)


def two_mode(count: int, size: int, inside: float, outside: float) -> tuple[hotruss.Graph, list[np.ndarray]]:
    """As `planted`, with ``size`` nodes of each kind in a group."""
    across = np.where(np.eye(count), inside / size, outside / (size * (count - 1)))
    graph = blocks([size] * 2 * count, np.kron([[0, 1], [1, 0]], across))
    return graph, sets_of(np.arange(graph.n_nodes) // size % count)


def cliques_in_noise(count: int, size: int, n: int, m: int) -> tuple[hotruss.Graph, list[np.ndarray]]:
    truth = sets_of(np.arange(count * size) // size)
    network = nx.gnm_random_graph(n, m, seed=0)
    for members in truth:
        network.add_edges_from(nx.complete_graph(members.tolist()).edges)
    return hotruss.Graph.from_networkx(network), truth


def generated_graphs() -> Iterator[tuple[str, str, hotruss.Graph, list[np.ndarray]]]:
    for mixing in (0.1, 0.3, 0.5, 0.6):
        graph = hotruss.generators.power_law(3000, mean_degree=15, mixing=mixing)
        yield f"LFR, mixing {mixing}", "AMI", graph, sets_of(graph.node_attributes["community"])
    yield "40 groups of 25, 8 edges in and 4 out", "AMI", *planted(40, 25, 8, 4)
    yield "5 groups of 60, 25 edges in and 25 out", "AMI", *planted(5, 60, 25, 25)
    yield "4 groups of 500, 6 edges in and 1 out", "AMI", *planted(4, 500, 6, 1)
    yield "4 groups of 500, 6 edges in and 3 out", "AMI", *planted(4, 500, 6, 3)
    yield "Two-mode, 10 groups of 40", "AMI", *two_mode(10, 20, 6, 1.5)
    ring = hotruss.Graph.from_networkx(nx.ring_of_cliques(100, 5))
    yield "A ring of 100 cliques of 5", "F1", ring, sets_of(ring.labels // 5)
    yield "5 cliques of 12 in a random graph", "F1", *cliques_in_noise(5, 12, 2000, 8000)
    without_groups = {
        "Random, 2,000 nodes of degree 4": nx.gnm_random_graph(2000, 4000, seed=0),
        "Random, 500 nodes of degree 20": nx.gnm_random_graph(500, 5000, seed=0),
        "Preferential attachment": nx.barabasi_albert_graph(2000, 3, seed=0),
        "A random tree": nx.random_labeled_tree(2000, seed=0),
    }
    for name, network in without_groups.items():
        yield name, "Invented", hotruss.Graph.from_networkx(network), []


def generated() -> str:
    rows = [
        [name, measure, *cells(scores(graph, truth, measure), measure)]
        for name, measure, graph, truth in generated_graphs()
    ]
    return markdown_table(["Graph", "Score", *METHODS], rows)


def speed() -> str:
    rows = []
    for name, file in LARGE.items():
        graph = hotruss.read_graph(SHARED / "graphs" / file)
        decomposing, _ = timed(partial(hotruss.truss_numbers, graph, 1))
        ours, groups = timed(partial(hotruss.find_groups, graph), patience=10)
        leiden, _ = timed(partial(as_igraph(graph).community_leiden, "modularity"), patience=10)
        rows.append(
            [name, f"{graph.n_edges:,}", f"{len(groups):,}", *map(duration, (ours, decomposing, leiden))]
        )
    return markdown_table(["Graph", "Edges", "Groups", "Whole call", "Of it, truss numbers", "Leiden"], rows)


def beyond_decomposition(n: int, edges: np.ndarray, tau: int, numbers: np.ndarray) -> tuple[float, int]:
    """Seconds, and the bytes added to the peak of this process, which must be a new one."""
    graph = hotruss.Graph(np.arange(n), edges)
    hotruss.warm_up()
    Path("/proc/self/clear_refs").write_text("5")  # forget the peak so far (Linux)
    before = peak_bytes()
    seconds, _ = timed(lambda: len(hotruss.find_groups(graph, tau, numbers=numbers)))
    return seconds, peak_bytes() - before


def growth() -> str:
    rows = []
    for tau in (1, 2):
        for n in GROWTH_NODES:
            graph = hotruss.generators.power_law(n)
            numbers = hotruss.truss_numbers(graph, tau)
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                seconds, added = pool.submit(beyond_decomposition, n, graph.edges, tau, numbers).result()
            m = graph.n_edges
            an_edge = f"{1e9 * seconds / m:.0f} ns, {added / m:.0f} bytes"
            rows.append([tau, f"{m:,}", duration(seconds), f"{added / 1e6:,.0f} MB", an_edge])
    return markdown_table(["τ", "Edges", "Time beyond the decomposition", "Added memory", "An edge"], rows)


TABLES = {"real": real, "generated": generated, "speed": speed, "growth": growth}


def main() -> None:
    names = sys.argv[1:] or list(TABLES)
    if not set(names) <= set(TABLES):
        sys.exit(__doc__)
    hotruss.warm_up()
    for name in names:
        print(TABLES[name](), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
