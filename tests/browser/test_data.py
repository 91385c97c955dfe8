import pytest

import hotruss
from tests.browser.grids import grid_rows

pytestmark = pytest.mark.slow

HOSTILE = '<img src=x onerror="console.error(1)">'


def status(dashboard):
    return dashboard.text("#data-bar .table-status")


def search(dashboard, text):
    dashboard.page.fill(".table-search", text)
    return grid_rows(dashboard.settle(), "data")


def test_search_sort_filter_and_scope(dashboard):
    dashboard.open(graph="planted", view="data", k=17)
    assert status(dashboard) == "132 nodes"
    (row,) = search(dashboard, "abd GO-BETWEEN")
    assert (row["node"], row["attribute0"], row["degree"]) == ("Go-between ABD", "Go-between", "3")
    assert search(dashboard, "no such book") == []
    assert dashboard.text(".table-nothing") == "Nothing here matches the search."

    search(dashboard, "")
    dashboard.click("#data-grid .ag-header-cell[col-id=node]")
    assert grid_rows(dashboard, "data")[0]["node"] == "A1"
    assert status(dashboard.click("#data-bar >> text=In the truss")) == "115 of 132 nodes"
    assert status(dashboard.set(k=23)) == "51 of 132 nodes"

    dashboard.click("#data-bar >> text=Edges")
    assert status(dashboard) == f"{dashboard.pane('truss')['kept_edges']} of 494 edges"

    dashboard.click("#data-bar >> text=All").click("#data-bar >> text=Nodes")
    dashboard.click("#data-grid [col-id=core] .ag-header-cell-filter-button")
    dashboard.page.locator(".ag-filter-body input").first.fill("23")
    dashboard.page.wait_for_selector("#data-bar >> text=106 of 132 nodes")


def test_rows_and_panes_share_the_selection(dashboard):
    dashboard.open(graph="lesmis", view="data")
    search(dashboard, "valjean")
    dashboard.click("#data-grid .ag-row[row-index='0']")
    graph = hotruss.datasets.load("lesmis")
    assert dashboard.state()["nodes"] == [graph.index_of("Valjean")]
    assert len(dashboard.pane("truss")["selected"]) == 1

    search(dashboard, "")
    assert status(dashboard.click("#data-bar >> text=Selection")) == "37 of 77 nodes"

    dashboard.click("#data-bar >> text=All").set(nodes=[], edge=0)  # among the last of 254 rows
    dashboard.page.wait_for_selector("#data-grid .chosen >> text=Napoleon")
    (row,) = grid_rows(dashboard, "data", ".chosen")
    expected = {"source": "Napoleon", "target": "Myriel", "truss": "11", "core": "10", "gap": "0"}
    assert row == {**expected, "component": "0"}


def test_names_stay_text_in_both_views(dashboard, tmp_path):
    attributes = {HOSTILE: [HOSTILE, "{{x}}", None], "a.b": [1.5, float("nan"), float("inf")]}
    graph = hotruss.Graph([HOSTILE, "b']", "007"], [(0, 1), (1, 2), (2, 0)], node_attributes=attributes)
    hotruss.write_graph(graph, tmp_path / "hostile.graphml")
    dashboard.open(graph="karate", view="data").upload(tmp_path / "hostile.graphml")
    dashboard.page.wait_for_selector("#data-bar >> text=3 nodes")
    rows = [
        (row["node"], row["attribute0"], row["attribute1"]) for row in grid_rows(dashboard.settle(), "data")
    ]
    assert rows == [(HOSTILE, HOSTILE, "1.5"), ("b']", "{{x}}", ""), ("007", "", "inf")]
    assert dashboard.text(".ag-header-cell[col-id=attribute0]") == HOSTILE

    dashboard.set(view="hierarchy", color=HOSTILE)
    row = grid_rows(dashboard, "hierarchy")[0]
    assert HOSTILE in row["names"] and f"{HOSTILE} (1)" in row["makeup"]
    assert (row["nodes"], row["edges"], row["density"], row["diameter"]) == ("3", "3", "1.000", "1")
    assert dashboard.page.locator("img[src=x]").count() == 0
