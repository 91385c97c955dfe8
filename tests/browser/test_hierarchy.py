import re

from tests.browser.grids import grid_rows


def blocks(dashboard, model):
    return dashboard.page.locator(f"[data-model={model}] .block")


def sizes(dashboard, model):
    return [
        int(text.replace(",", "")) for text in blocks(dashboard, model).locator("strong").all_text_contents()
    ]


def test_blocks_focus_the_panes_and_the_breadcrumb_leads_back(dashboard):
    dashboard.open(graph="polbooks", view="hierarchy", color="leaning")
    lefts = blocks(dashboard, "core").evaluate_all("all => all.map((b) => b.offsetLeft + b.offsetWidth / 2)")
    assert max(lefts) - min(lefts) <= 2, "no core ever splits"
    assert (sizes(dashboard, "core")[-1], min(sizes(dashboard, "truss"))) == (80, 36)

    conservative = '.block[aria-label^="(23,2)-truss: 43 nodes"]'
    assert "conservative (39)" in dashboard.page.get_attribute(conservative, "data-tip")
    dashboard.click(conservative)
    assert (dashboard.state()["k"], dashboard.pieces("truss")) == (23, [43])
    assert dashboard.page.get_attribute(conservative, "aria-current") == "true"
    assert [row["nodes"] for row in grid_rows(dashboard, "hierarchy", ".chosen")] == ["43"]

    dashboard.click("#crumbs >> text=Whole graph")
    assert dashboard.pieces("truss") == [43, 41]

    blocks(dashboard, "truss").first.focus()
    for key in ("ArrowDown", "Enter"):
        dashboard.page.keyboard.press(key)
    assert dashboard.settle().state()["focus"] == "truss:1"


def test_the_table_narrows_sorts_and_focuses(dashboard):
    dashboard.open(graph="polbooks", view="hierarchy", k=23).click("#hierarchy-bar >> text=At this k")
    dashboard.click("#hierarchy-grid .ag-header-cell[col-id=nodes]")
    rows = grid_rows(dashboard, "hierarchy")
    assert [(row["model"], row["nodes"]) for row in rows] == [
        ("core", str(dashboard.pane("core")["kept_nodes"])),
        ("truss", "43"),
        ("truss", "41"),
    ]
    assert dashboard.text("#hierarchy-bar .table-status") == "3 of 32 components"

    dashboard.click("#hierarchy-grid .ag-row[row-index='2']")
    assert dashboard.pieces("truss") == [41]
    assert rows[2]["edges"] == str(dashboard.pane("truss")["kept_edges"])


def test_many_small_components_are_counted_and_a_merged_block_opens(dashboard):
    dashboard.open(graph="PT", view="hierarchy")
    assert re.search(
        r"189 components as \d+ blocks · \d+ not drawn", dashboard.text("[data-model=truss] header")
    )
    assert "148 small pieces with 388 nodes" in dashboard.page.get_attribute(
        "[data-model=truss] .stub", "data-tip"
    )

    merged = dashboard.page.locator('[data-model=truss] .block[aria-label*="merges"]').last
    first = int(merged.locator("strong").text_content())
    merged.click()
    dashboard.settle()
    assert "in the focus" in dashboard.text("[data-model=truss] header")
    assert sizes(dashboard, "truss")[0] == first == dashboard.pane("truss")["kept_nodes"]


def test_a_job_measures_the_diameters_that_a_request_cannot_wait_for(dashboard):
    dashboard.open(graph="EM", view="hierarchy").click("#hierarchy-grid .ag-header-cell[col-id=nodes]")
    largest = grid_rows(dashboard, "hierarchy")[0]
    assert (largest["nodes"], largest["diameter"]) == ("986", "7")
