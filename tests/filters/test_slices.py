"""Slices, their comparison, and several graphs as one."""

import itertools
import json

import numpy as np
import pandas as pd
import pytest

import hotruss
from hotruss import Graph
from hotruss_dashboard.filters import apply_filters, spelled
from tests.filters.logs import Drawn, expected, random_log
from tests.samples import shared_file


def log_of(values):
    return Graph(
        range(len(values) + 1), [(0, row + 1) for row in range(len(values))], edge_attributes={"at": values}
    )


def days(start, count, step="D"):
    return pd.date_range(start, periods=count, freq=step)


@pytest.mark.parametrize(
    ("values", "width", "rows"),
    [
        (["b", "a", None, "b"], None, {"b": 2, "a": 1}),
        ([3, 1, np.nan, 3], None, {"at 1": 1, "at 3": 2}),
        (range(-50, 50), 50, {"at -50 to -1": 50, "at 0 to 49": 50}),
        (range(81), None, {f"at {low} to {low + 19}": 20 if low < 80 else 1 for low in range(0, 81, 20)}),
        ([0.1, 0.3, 0.35, 0.7], 0.1, {"at 0.1 to 0.2": 1, "at 0.3 to 0.4": 2, "at 0.7 to 0.8": 1}),
        (["31.12.2023", "1.6.2024"], None, {"31.12.2023": 1, "01.06.2024": 1}),
        (
            days("2024-01-31", 100).astype(str),
            None,
            {"2024-01": 1, "2024-02": 29, "2024-03": 31, "2024-04": 30, "2024-05": 9},
        ),
        (days("2024-01-07", 3).values, "week", {"week of 2024-01-01": 1, "week of 2024-01-08": 2}),
        (
            days("2024-01-01 23:00", 2, "h").values,
            "6h",
            {"from 2024-01-01 18:00": 1, "from 2024-01-02 00:00": 1},
        ),
        (["1999-12-31", "2000-01-01"], "10 years", {"1990 to 1999": 1, "2000 to 2009": 1}),
        (["00:10", "23:30"], "1h", {"from 00:00": 1, "from 23:00": 1}),
        (1_704_067_200 + 3600 * np.arange(72), None, {"2024-01-01": 24, "2024-01-02": 24, "2024-01-03": 24}),
        ([5, 3599, 7200], "hour", {"hour 1": 2, "hour 3": 1}),
    ],
)
def test_each_row_is_in_the_slice_that_its_label_says(values, width, rows):
    graph = log_of(values)
    slices = hotruss.slice_graph(graph, "at", width=width)
    assert list(slices.rows.items()) == list(rows.items())
    assert {label: part.n_edges for label, part in slices.items()} == rows
    on_the_page = {
        label: apply_filters(graph, spelled(slices.filters[label])).graph.n_edges for label in slices
    }
    assert on_the_page == rows
    assert any("without a value" in note for note in slices.notes) == (sum(rows.values()) < len(values))


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        ([1, 2], {"by": "day"}, "no attribute 'day'.*'at'"),
        ([1, 2], {"width": 0}, "not understood"),
        ([1, 2], {"width": 1e-300}, "Give a larger one"),
        (range(600), {"width": 1}, "over 500 windows"),
        ([1, 2], {"where": ["at>2"]}, "No row that passes"),
        (["a", "b"], {"width": 2}, "Leave the width out"),
        (["2024-01-01"], {"width": 2}, "'2 days'"),
        (["2024-01-01"], {"width": "999999 years"}, "shorter"),
        ([f"v{value}" for value in range(501)], {}, "501 values"),
    ],
)
def test_what_cannot_be_sliced_is_explained(values, options, message):
    with pytest.raises(hotruss.HotrussError, match=message):
        hotruss.slice_graph(log_of(values), **{"by": "at"} | options)


def test_comparisons_agree_with_pandas_and_the_naive_decomposition():
    for seed in range(6):
        rows, nodes = random_log(seed)
        where = [Drawn("edge", "multiplicity", "<=", 2)] * (seed % 2)
        slices = hotruss.slice_graph(Graph.from_edges(rows), "weight", where=[each.text for each in where])
        found, inside = hotruss.compare_slices(slices, 1, k=3), None
        for place, (weight, own) in enumerate(rows.groupby("weight")):
            truss = {pair: values[0] for pair, values in expected(own, nodes, where, 1).items()}
            of_nodes = {
                node: max((k for pair, k in truss.items() if node in pair), default=0)
                for node in found.labels
            }
            now, summary = {node for node, k in of_nodes.items() if k >= 3}, found.slices[place]
            inside = now if inside is None else inside
            assert (summary.label, summary.edges, summary.k_max) == (
                f"weight {weight:g}",
                len(truss),
                max(truss.values()),
            )
            assert (summary.truss_nodes, summary.truss_edges) == (
                len(now),
                sum(k >= 3 for k in truss.values()),
            )
            assert (set(summary.entered), set(summary.left)) == (now - inside, inside - now)
            assert {node: found.course(node)[place] for node in of_nodes} == of_nodes
            inside = now


BEFORE = Graph.from_edges(zip("aaabbc", "bcdcdd", strict=True), name="before")
AFTER = Graph.from_edges(zip("bcea", "cebb", range(4), strict=True), name="after")


def test_who_entered_who_left_and_who_changed_most():
    found = hotruss.compare_slices({"before": BEFORE, "after": AFTER}, 1)
    changes = [(each.node, each.before, each.after, each.move) for each in found.changes()]
    assert changes == [
        ("d", 4, 0, "left"),
        ("e", 0, 3, "entered"),
        ("a", 4, 2, "left"),
        ("b", 4, 3, ""),
        ("c", 4, 3, ""),
    ]
    assert found.sentence == (
        "The (3,1)-truss is largest in before (4 nodes) and smallest in after (3); 2 nodes are in it "
        "throughout, and the truss number of d changes most (4 in before, no edge in after)."
    )
    data = json.loads(json.dumps(found.to_dict()))
    assert (data["slices"][1]["left"], data["changed_most"][0]) == (
        ["d", "a"],
        {"node": "d", "course": [4, 0]},
    )


@pytest.mark.parametrize(("count", "k"), [(10, 3), (11, 4)])
def test_the_usual_k_passes_over_a_low_slice_only_among_more_than_ten(count, k):
    slices = {"low": AFTER} | {f"day {day}": BEFORE for day in range(1, count)}
    assert hotruss.compare_slices(slices, 1).k == k


def test_given_numbers_are_used():
    found = hotruss.compare_slices({"before": BEFORE, "after": AFTER}, 1, numbers={"before": [9] * 6})
    assert [row.k_max for row in found.slices] == [9, 3]


def test_joined_graphs_slice_back_into_themselves():
    joined = hotruss.join_graphs([BEFORE, AFTER, AFTER])
    assert (
        joined.report.notes[0]
        == "The 3 files share 3 of their 5 nodes, matched by name, and 4 are in more than one."
    )
    slices = hotruss.slice_graph(joined, "file")
    assert list(slices) == ["before", "after", "after (2)"]
    for part, own in zip(slices.values(), (BEFORE, AFTER), strict=False):
        assert part.labels[part.edges].tolist() == own.labels[own.edges].tolist()
    np.testing.assert_equal(joined.rows.attributes["weight"][5:8], [np.nan, 0, 1])


def test_a_number_and_its_text_are_one_node_and_attributes_fill_each_other():
    numbered = Graph([1, 2], [(0, 1)], node_attributes={"age": [None, 5]}, edge_attributes={"file": ["x"]})
    named = Graph(["2", "1", "z"], [(0, 1)], node_attributes={"age": [6, 7, 8]})
    joined = hotruss.join_graphs({"one": numbered, "two": named})
    assert (joined.labels.tolist(), joined.node_attributes["age"].tolist()) == ([1, 2, "z"], [7, 5, 8])
    np.testing.assert_equal(
        {k: list(v) for k, v in joined.rows.attributes.items()},
        {"file": ["one", "two"], "file_2": ["x", None]},
    )


def test_the_days_of_a_school_are_cut_at_night():
    graph = hotruss.read_graph(shared_file("graphs/thiers_2011_contacts.csv.gz"))
    slices = hotruss.slice_graph(graph, "Time")
    times = [part.rows.attributes["Time"] for part in slices.values()]
    assert list(slices) == ["day 1", "day 2", "day 3", "day 4"]
    assert all(later.min() - earlier.max() > 8 * 3600 for earlier, later in itertools.pairwise(times))
