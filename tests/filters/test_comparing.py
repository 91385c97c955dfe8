"""`hotruss compare` over slices and several files."""

import json

import pytest

from tests.samples import shared_file

TRIANGLE, SQUARE = "a,b\nb,c\nc,a\n", "b,c\nc,d\nd,b\nd,e\n"


@pytest.fixture
def files(tmp_path):
    for name, rows in (("may", TRIANGLE), ("june", SQUARE)):
        (tmp_path / name).mkdir()
        for path in (tmp_path / f"{name}.csv", tmp_path / name / "edges.csv"):
            path.write_text("source,target\n" + rows)


def test_several_files_are_slices(run, files):
    outcome = run("compare", "may.csv", "june.csv")
    assert "The 2 files share 2 of their 5 nodes" in outcome.err
    assert outcome.out.splitlines()[:6] == [
        "slice  nodes  edges  k max  3-truss nodes  3-truss edges  entered  left",
        "may    3      3      3      3              3              -        -",
        "june   4      4      3      3              3              1 (d)    1 (a)",
        "",
        "changed most  truss number by file",
        "a             3 -",
    ]
    found = json.loads(run("compare", "may/edges.csv", "june/edges.csv", "--json", "--tau", 2, "--k", 4).out)
    assert [(row["label"], row["truss_nodes"]) for row in found["slices"]] == [
        ("may/edges.csv", 0),
        ("june/edges.csv", 4),
    ]


def test_filters_hold_in_each_slice_and_the_same_nodes_are_left_out_of_all(run, files):
    def compared(*options):
        found = json.loads(run("compare", "may.csv", "june.csv", "--json", *options).out)
        return found["graph"], [row["edges"] for row in found["slices"]]

    assert compared("--where", "multiplicity>=2") == (
        "may and june (edges with multiplicity at least 2)",
        [0, 0],
    )
    assert compared("--without-hubs", 1) == ("may and june without its largest hub", [1, 2])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--by", "year"], "no attribute 'year'"),
        (["--by", "weight", "--tau", "1,2"], "one τ"),
        (["--width", "2"], "Add --by"),
        (["nowhere.csv"], "no file or dataset"),
    ],
)
def test_a_mistake_is_explained(run, options, message):
    outcome = run("compare", "karate", *options)
    assert outcome.status == 2 and message in outcome.err


def test_the_five_books(run):
    found = json.loads(
        run("compare", shared_file("graphs/asoiaf.csv"), "--by", "book", "--tau", 1, "--json").out
    )
    assert [row["label"] for row in found["slices"]] == [f"book {book}" for book in range(1, 6)]
    assert (found["slices"][2]["edges"], found["slices"][2]["k_max"]) == (1008, 11)
