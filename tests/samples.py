"""Graphs for tests: seeded random ones, and the real ones that lie beside the checkout."""

import random
import shutil
from pathlib import Path

import networkx as nx
import pytest

import hotruss

SHARED = Path(__file__).resolve().parents[2] / "shared"


def shared_file(name):
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"needs {name} in a folder named shared beside the checkout")
    return path


def program(*names):
    """The path of the first of these programs that is installed."""
    for name in names:
        if path := shutil.which(name):
            return path
    pytest.skip(f"needs {names[0]} on PATH")


def random_graph(seed, most_nodes=30):
    """A small graph whose family, size and order of nodes and edges all follow from the seed."""
    rng = random.Random(seed)
    n = rng.randint(6, most_nodes)
    families = [
        lambda: nx.gnm_random_graph(n, rng.randint(n // 2, 2 * n), seed=seed),
        lambda: nx.gnm_random_graph(n, rng.randint(n, 4 * n), seed=seed),
        lambda: nx.powerlaw_cluster_graph(n, rng.randint(1, 3), 0.5, seed=seed),
        lambda: nx.random_geometric_graph(n, (rng.uniform(1, 3) / n) ** 0.5, seed=seed),
        lambda: nx.watts_strogatz_graph(n, 4, 0.15, seed=seed),
        lambda: nx.planted_partition_graph(3, n // 3, min(1, 14 / n), 0.7 / n, seed=seed),
        lambda: nx.compose(nx.random_labeled_tree(n, seed=seed), nx.gnm_random_graph(n, n // 4, seed=seed)),
    ]
    network = families[seed % len(families)]()
    place = rng.sample(range(len(network)), len(network))
    edges = [rng.sample([place[u], place[v]], 2) for u, v in network.edges]
    rng.shuffle(edges)
    return hotruss.Graph(range(len(network)), edges)
