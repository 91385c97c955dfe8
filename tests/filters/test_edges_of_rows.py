"""Which edge each row belongs to, by both ways of finding that out."""

import subprocess
import sys

import numpy as np
import pytest

import hotruss
from hotruss._graph_parts import rows

FILTER_A_HUB = """
import sys, hotruss
from hotruss_dashboard.filters import filter_anew
graph = hotruss.Graph(range(4), [(0, 1), (1, 0), (1, 2), (2, 3), (3, 2)])
print(filter_anew(graph, "hubs:1").graph.n_edges, "pandas" in sys.modules)
"""


@pytest.mark.parametrize("many_rows", [0, 10**6])
def test_each_row_has_the_edge_with_its_ends(many_rows, monkeypatch):
    monkeypatch.setattr(rows, "MANY_ROWS", many_rows)
    graph = hotruss.Graph(range(30), np.random.default_rng(0).integers(0, 30, (2000, 2)))
    assert len(graph.rows) > graph.n_edges
    assert np.array_equal(np.sort(graph.edges[graph.rows.edge]), np.sort(graph.rows.pairs))


def test_leaving_out_a_hub_does_not_wait_for_pandas_to_load():
    assert subprocess.check_output([sys.executable, "-c", FILTER_A_HUB], text=True).split() == ["1", "False"]
