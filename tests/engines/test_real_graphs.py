import csv

import numpy as np
import pytest

import hotruss
from tests.samples import shared_file

FILES = [
    "out.moreno_highschool_highschool",
    "polbooks.gml",
    "out.moreno_propro_propro",
    "CA-GrQc.txt",
    "email-Eu-core.txt",
    "CA-HepTh.txt",
    "facebook_combined.txt",
    "musae_facebook_edges.csv",
    "email-Enron.txt.gz",
    "socfb-Northwestern25.edges.gz",
    "tech-RL-caida.edges.gz",
    "web-NotreDame.txt.gz",
]


@pytest.mark.parametrize("name", FILES)
def test_known_answers(name):
    graph = hotruss.read_graph(shared_file(f"graphs/{name}"))
    rows = [
        row
        for row in csv.DictReader(shared_file("expected.csv").read_text().splitlines())
        if row["file"] == name
    ]
    assert rows
    for row in rows:
        if row["model"] == "truss":
            numbers = hotruss.truss_numbers(graph, int(row["hops"])).astype(np.int64)
        else:
            numbers = hotruss.core_numbers(graph, int(row["hops"])).astype(np.int64)[np.unique(graph.edges)]
        found = {
            "max": numbers.max(),
            "at_max": (numbers == numbers.max()).sum(),
            "levels": len(np.unique(numbers)),
            "sum": numbers.sum(),
            "sum_of_squares": (numbers**2).sum(),
        }
        assert found == {key: int(row[key]) for key in found}, row
