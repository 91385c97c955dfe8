"""Filters as people write them, on columns as they come."""

import datetime
import json

import numpy as np
import pandas as pd
import pytest

import hotruss
from hotruss_dashboard.filters import apply_filters, escaped
from hotruss_dashboard.scenes.wording.criteria import describe_criteria, span_of


def path(**columns):
    """A path whose edge i has the values at place i."""
    count = len(next(iter(columns.values())))
    pairs = [(node, node + 1) for node in range(count)]
    return hotruss.Graph(
        range(count + 1), pairs, edge_attributes=columns, node_attributes={"both": range(count + 1)}
    )


def kept(graph, *filters):
    return hotruss.filter_graph(graph, *filters).edges[:, 0].tolist()


ODD = path(
    **{
        "first name": ["Ann Lee", "a,b", "a", None],
        "p<0.05": [True, False, True, False],
        "both": [0.1, 0.2, 1 / 3, np.nan],
        "Size": np.array([0.1, 0.2, 0.3, 0.4], np.float32),
        "tags": [[1], [2], None, [1]],
    }
)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("first name=Ann Lee", [0]),
        (' "first name" == "Ann Lee" ', [0]),
        ("first name=a,b", [1]),
        ('first name="a,b", a', [1, 2]),
        ("first name!=a", [0, 1, 3]),
        ("first name=", [3]),
        ("first name=__import__('os')", []),
        ("p<0.05", [0, 2]),
        ("p<0.05=no", [1, 3]),
        ("edge.both>0.1", [1, 2]),
        ("edge.both=0.333333333333333,0.1", [0, 2]),
        ("node.both<=2", [0, 1]),
        ("size≤0.3", [0, 1, 2]),
        ("size<1e300", [0, 1, 2, 3]),
        ("tags=[1]", [0, 3]),
    ],
)
def test_what_a_text_keeps(text, edges):
    assert kept(ODD, text) == edges


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("age>3", "no attribute 'age'.* 'first name', 'p<0.05'.*'multiplicity'.*nodes' 'both'"),
        ("both=1", "edge.both or node.both"),
        ("node.Size=1", "The nodes have no attribute"),
        ("Size", "no comparison"),
        ("Size>", "no value"),
        ("Size>1+1", "Give a number"),
        ("Size=big", "Give a number"),
        ("Size>nan", "Give a number"),
        ("first name>3", "no numbers in 'first name'"),
        ("=3", "names no attribute"),
        (3, "not a filter"),
    ],
)
def test_a_mistake_is_explained(text, message):
    with pytest.raises(hotruss.HotrussError, match=message):
        hotruss.filter_graph(ODD, text)


def test_a_value_that_nothing_has_is_remarked_on(run):
    outcome = run("info", "karate", "--where", "club!=Oficer")
    assert "No node has club 'Oficer'. Its values are 'Mr. Hi', 'Officer'." in outcome.out


def test_where_goes_with_the_options_that_leave_nodes_out(run):
    outcome = run("info", "karate", "--json", "--where", "club!=Officer", "--without", "33", "--without", "0")
    facts = json.loads(outcome.out)
    assert (facts["name"], facts["nodes"]) == ("Karate club (nodes without club Officer) without 0", 16)


MOMENTS = pd.to_datetime(["2023-12-31 23:59", "2024-01-13 00:00", "2024-01-13 18:30", "2024-02-01 06:00"])
FORMATS = ["%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%S.000Z", "%Y-%m-%dT%H:%M:%S+02:00", "%d.%m.%Y %H:%M"]
FORMATS += ["%m/%d/%Y %I:%M %p", "%d/%m/%Y %H:%M", "%a, %d %b %Y %H:%M:%S -0700", "%Y/%m/%d %H:%M"]
COLUMNS = [[*MOMENTS.strftime(format), "NA"] for format in FORMATS]
COLUMNS += [
    np.array([*MOMENTS, None], "M8[s]"),
    [*MOMENTS.to_pydatetime(), None],
    [*MOMENTS.tz_localize("Asia/Tokyo"), pd.NaT],
]


@pytest.mark.parametrize("column", COLUMNS, ids=lambda column: str(column[2]))
def test_dates_are_ranges_and_a_day_stands_for_all_its_times(column):
    graph = path(sent=column)
    own = str(column[2])
    right = {
        "sent=2024-01-13": [1, 2],
        "sent<=2024-01-13": [0, 1, 2],
        "sent>2024-01-13": [3],
        "sent<2024": [0],
        "sent!=2024-01": [0, 3, 4],
        f"sent>={own}": [2, 3],
        f"sent<{own}": [0, 1],
    }
    assert {text: kept(graph, text) for text in right} == right
    (criterion, _) = describe_criteria(graph)
    for place, stop in enumerate(criterion["dates"]):
        written = f"edge:sent:range:{escaped(stop)}:"
        assert apply_filters(graph, written).edges.tolist() == list(range(place, 4))
        assert kept(graph, f"sent<={stop}") == list(range(place + 1))
        assert span_of(graph, written) == [criterion["stops"][place], None]
    assert len(criterion["dates"]) == 4


@pytest.mark.parametrize("gap", [None, "NA"])
def test_a_long_column_of_distinct_times(gap):
    times = pd.date_range("2024-01-01", periods=1500, freq="h").strftime("%Y-%m-%dT%H:%M:%S+01:00")
    graph = path(sent=[gap, *times])
    assert kept(graph, "sent=2024-01-02") == list(range(25, 49))
    assert kept(graph, "sent<2024-01-01T01:00Z") == [1, 2] and kept(graph, "sent=") == [0]


def test_times_of_day_months_and_several_zones():
    assert kept(path(at=["9:05", "10:00:30", "23:59"]), "at<=10:00") == [0, 1]
    assert kept(path(at=[datetime.time(9), datetime.time(17)]), "at>12:00") == [1]
    assert kept(path(month=["Dec 2023", "Feb 2024"]), "month>Jan 2024") == [1]
    zones = path(at=["2024-01-01T23:00-05:00", "2024-01-02T01:00+09:00"])
    assert kept(zones, "at=2024-01-02") == [0]
    assert hotruss.filter_graph(zones, "at=2024").report.notes == ("'at' is counted in UTC.",)


def test_a_doubt_about_day_and_month_is_told():
    doubtful = hotruss.filter_graph(path(day=["3/4/2024", "4/3/2024"]), "day<2024-04")
    assert doubtful.edges.tolist() == [[0, 1]] and "month first" in doubtful.report.notes[0]
    plain = hotruss.filter_graph(path(day=["3/4/2024", "24/3/2024"]), "day<2024-04")
    assert plain.edges.tolist() == [[1, 2]] and not plain.report.notes


def test_a_bound_that_is_no_date_gets_an_example():
    with pytest.raises(hotruss.HotrussError, match=r"such as 31\.12\.2023"):
        kept(path(day=["31.12.2023"]), "day>soon")


LARGEST = np.finfo(float).max


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "values",
    [
        [LARGEST, 0.5, -1e308],
        [LARGEST, -LARGEST, np.inf, *range(50)],
        [LARGEST, *np.arange(1, 50) * 5e-324],
        [2**63 - 1, -(2**63), *range(50)],
        2**60 + np.arange(50),
        ["0001-01-01", "9999-12-31", *pd.date_range("2024", periods=50).astype(str)],
    ],
)
def test_extreme_values_give_a_range_to_choose(values):
    graph = path(size=values)
    criterion = json.loads(json.dumps(describe_criteria(graph)[0], allow_nan=False))
    assert criterion["stops"] and criterion["stops"] == sorted(criterion["stops"])
    assert sum(hotruss.slice_graph(graph, "size").rows.values()) >= len(values) - 1


def test_extreme_values_of_nodes_give_a_range_too():
    graph = hotruss.Graph(range(3), [(0, 1)], node_attributes={"size": [LARGEST, 0.5, -1e308]})
    assert describe_criteria(graph)[0]["stops"] == [-1e308, 0.5, LARGEST]


def test_histograms_count_rows_and_totals_are_offered_where_they_differ():
    log = hotruss.Graph.from_edges([("a", "b", 1), *[("b", "a", 2)] * 3, ("b", "c", 2)])
    weight, multiplicity, _, mutual = describe_criteria(log)
    assert (weight["stops"], weight["heights"], multiplicity["stops"]) == ([1, 2], [0.5, 1], [1, 4])
    assert mutual["values"] == [("True", "Both ways", 1), ("False", "One way", 1)]
    assert describe_criteria(hotruss.Graph.from_edges(zip("abbc", "bacb", strict=True))) == []


@pytest.mark.parametrize(
    ("written", "ways", "kept"),
    [
        ("mutual=True", "both ways", "ab"),
        ("mutual!=True", "one way", "bc"),
        ("mutual!=False", "both ways", "ab"),
    ],
)
def test_a_filter_on_direction_says_which_edges_it_keeps(written, ways, kept):
    log = hotruss.Graph.from_edges([("a", "b"), ("b", "a"), ("b", "c")], name="Log")
    part = hotruss.filter_graph(log, written)
    assert part.name == f"Log (edges that go {ways})"
    assert part.labels[part.edges].tolist() == [list(kept)]
