import re

import networkx as nx
import pytest

import hotruss
from hotruss_dashboard.views.hierarchy.components import QUICK_EFFORT
from tests.browser.grids import grid_rows

pytestmark = pytest.mark.slow


def blocks(dashboard, model):
    return dashboard.page.locator(f"[data-model={model}] .block")


def sizes(dashboard, model):
    return [
        int(text.replace(",", "")) for text in blocks(dashboard, model).locator("strong").all_text_contents()
    ]


def test_blocks_focus_the_panes_and_the_breadcrumb_leads_back(dashboard):
    dashboard.open(graph="planted", view="hierarchy", color="community")
    lefts = blocks(dashboard, "core").evaluate_all("all => all.map((b) => b.offsetLeft + b.offsetWidth / 2)")
    assert max(lefts) - min(lefts) <= 2, "no core ever splits"
    assert (sizes(dashboard, "core")[-1], min(sizes(dashboard, "truss"))) == (106, 25)

    group = '.block[aria-label*="(17,2)-truss: 30 nodes"]'
    assert re.search(r"Group . \(30\)", dashboard.page.get_attribute(group, "data-tip"))
    dashboard.click(group)
    assert (dashboard.state()["k"], dashboard.component_sizes("truss")) == (17, [30])
    assert dashboard.page.get_attribute(group, "aria-current") == "true"
    assert [row["nodes"] for row in grid_rows(dashboard, "hierarchy", ".chosen")] == ["30"]

    dashboard.click("#crumbs >> text=Whole graph")
    assert dashboard.component_sizes("truss") == [30, 29, 28, 28]

    blocks(dashboard, "truss").first.focus()
    for key in ("ArrowDown", "Enter"):
        dashboard.page.keyboard.press(key)
    assert dashboard.settle().state()["focus"] == "truss:1"


def test_the_table_narrows_sorts_and_focuses(dashboard):
    dashboard.open(graph="planted", view="hierarchy", k=13).click("#hierarchy-bar >> text=At this k")
    dashboard.click("#hierarchy-grid .ag-header-cell[col-id=nodes]")
    rows = grid_rows(dashboard, "hierarchy")
    assert [(row["model"], row["nodes"]) for row in rows] == [
        ("core", str(dashboard.pane("core")["kept_nodes"])),
        ("truss", "97"),
        ("truss", "31"),
    ]
    assert dashboard.text("#hierarchy-bar .table-status") == "3 of 40 components"

    dashboard.click("#hierarchy-grid .ag-row[row-index='2']")
    assert dashboard.component_sizes("truss") == [31]
    assert rows[2]["edges"] == str(dashboard.pane("truss")["kept_edges"])


def test_many_small_components_are_counted_and_a_merged_block_opens(dashboard, tmp_path):
    network = nx.disjoint_union_all([nx.barabasi_albert_graph(500, 3, seed=1), *[nx.path_graph(2)] * 40])
    nx.write_edgelist(network, tmp_path / "dusty.txt", data=False)
    dashboard.open(graph="karate", view="hierarchy").upload(tmp_path / "dusty.txt").page.keyboard.press(
        "Escape"
    )
    header = dashboard.text("[data-model=truss] header")
    assert re.search(r"\d+ components as \d+ blocks · 40 not drawn", header)
    assert "40 small components with 80 nodes" in dashboard.page.get_attribute(
        "[data-model=truss] .stub", "data-tip"
    )

    merged = dashboard.page.locator('[data-model=truss] .block[aria-label*="merges"]').last
    first = int(merged.locator("strong").text_content())
    merged.click()
    dashboard.settle()
    assert "in the focus" in dashboard.text("[data-model=truss] header")
    assert sizes(dashboard, "truss")[0] == first == dashboard.pane("truss")["kept_nodes"]


def test_a_job_measures_the_diameters_that_a_request_cannot_wait_for(dashboard):
    tree = hotruss.truss_hierarchy(hotruss.datasets.load("powerlaw-3000"), 2)
    low, high = tree.diameters(effort=QUICK_EFFORT)[0]
    assert low < high
    dashboard.open(graph="powerlaw-3000", view="hierarchy").click(
        "#hierarchy-grid .ag-header-cell[col-id=nodes]"
    )
    largest = grid_rows(dashboard, "hierarchy")[0]
    assert (largest["nodes"], largest["diameter"]) == ("3,000", str(tree.diameter(0)[0]))
