"""The Groups view in the browser. What it says is tested in tests/groups/test_view.py."""

import io

import pandas as pd
import pytest

import hotruss
from tests.figures import Svg
from tests.samples import shared_file

ROW = '#groups-list [data-group="{}"]'
LIT = '() => hotruss.panes()[0].cy.nodes(".kept").map((node) => +node.id().slice(1))'


@pytest.mark.reuses_page
def test_a_row_and_its_group_light_each_other_and_lead_to_its_trusses(dashboard):
    groups = hotruss.find_groups(hotruss.datasets.load("lesmis"))
    page = dashboard.open(graph="lesmis", tau=1).click("#tabs >> text=Groups").page
    assert dashboard.text("#groups-sentence").startswith("4 groups hold 67 of the 77 nodes.")

    page.hover(ROW.format(2))
    assert sorted(dashboard.settle().page.evaluate(LIT)) == sorted(groups.members(2).tolist())
    page.mouse.move(*dashboard.point("groups", f"n{groups.members(3)[0]}"), steps=2)
    page.wait_for_selector(f"{ROW.format(3)}.pointed")
    assert len(dashboard.settle().page.evaluate(LIT)) == 67

    dashboard.click('#groups-pane .caption[data-focus="group:4"]')
    assert "group=4" in page.url
    assert (
        page.locator("#groups-card .menu-name").all_inner_texts()
        == groups.graph.labels[groups.members(4)].tolist()
    )
    dashboard.click("text=Split further")
    assert dashboard.text("#notices .message").startswith("Group 4 does not split")
    dashboard.click("text=Show its trusses")
    assert (dashboard.text("#panel h2"), dashboard.pane("truss")["nodes"]) == ("Group 4", 10)

    dashboard.set(view="data", focus=None).page.wait_for_selector('.ag-header-cell[col-id="group"]')


@pytest.mark.slow
def test_five_presses_give_a_table_and_a_figure_that_match(dashboard):
    page = dashboard.open(graph="karate").upload(shared_file("graphs/yeastHighQuality.sif")).page
    dashboard.click("#tabs >> text=Groups").click("#tau >> text=1")
    with page.expect_download() as download:
        page.click("#groups-table")
    name, figure = dashboard.export("pane-0.svg")

    table = pd.read_csv(io.BytesIO(download.value.path().read_bytes()))
    expected = hotruss.find_groups(hotruss.read_graph(shared_file("graphs/yeastHighQuality.sif")))
    assert table["group"].tolist() == expected.node_group.tolist()
    assert name == "yeasthighquality-tau1-groups.svg"
    named = [words.split(" · ") for words in Svg(figure).words("caption") if " · " in words]
    assert len(named) > 20
    for number, leaders in named:
        assert set(leaders.split(", ")) <= set(table["node"][table["group"] == int(number)])

    dashboard.click(ROW.format(1)).click("text=Split further")
    assert page.locator("#groups-list strong").first.inner_text() == "1.1"
    page.reload()
    assert dashboard.settle().text("#groups-crumbs [aria-current]") == "Group 1"
    page.keyboard.press("Escape")
    assert dashboard.settle().text("#groups-pane h2") == f"{len(expected)} groups at τ = 1"


@pytest.mark.slow
def test_a_link_to_a_group_that_does_not_exist_shows_the_groups_and_says_so(dashboard):
    for lost in ({"group": 99}, {"within": "99"}):
        dashboard.open(graph="lesmis", tau=1, view="groups", **lost)
        assert "There is no group 99" in dashboard.text("#notices .message")
        assert dashboard.page.locator("#groups-list .group-row").count() == 4
        assert "99" not in dashboard.page.url.partition("?")[2]
