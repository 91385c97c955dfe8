import csv
import io

import pytest

import hotruss
from tests.samples import SHARED, shared_file

from .reading import attribute, edges

LISTED = list(csv.DictReader((SHARED / "files.csv").read_text().splitlines())) if SHARED.exists() else [None]


@pytest.mark.parametrize("row", LISTED, ids=lambda row: row and row["file"])
def test_counts_with_no_options_and_from_content_alone(row):
    path = shared_file(row["file"] if row else "files.csv")
    graph = hotruss.read_graph(path)
    assert (graph.n_nodes, graph.n_edges) == (int(row["nodes"]), int(row["edges"]))
    assert graph.report.bad_rows == 0
    if path.stat().st_size < 400_000:
        nameless = hotruss.read_graph(io.BytesIO(path.read_bytes()))
        assert (nameless.report.format, nameless.n_nodes) == (graph.report.format, graph.n_nodes)
        assert edges(nameless) == edges(graph)


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("biogrid.tab2.txt", "YRO2"),
        ("d3-miserables.json", "Valjean"),
        ("gephi-lesmiserables.gexf", "Valjean"),
        ("gephi-marsden-edges.csv", "Spire, André"),
        ("gephi-polbooks.graphml", "Charlie Wilson's War"),
        ("pajek-erdos971-edgeslist.net", "Alon, Noga"),
        ("yed-nested.graphml", "Turin"),
    ],
)
def test_names_that_a_person_would_recognise(name, label):
    assert label in hotruss.read_graph(shared_file(f"formats/{name}")).labels


def test_departments_as_a_node_table():
    table = shared_file("graphs/email-Eu-core-department-labels.txt")
    graph = hotruss.read_graph(shared_file("graphs/email-Eu-core.txt"), nodes=table)
    departments = attribute(graph, "column 2")
    assert (graph.n_nodes, len(set(departments.values())), departments[2]) == (1005, 42, 21)
    assert hotruss.read_graph(table).report.format == "nodes"
