"""The live pair of panes."""

import re

import numpy as np
import pytest

import hotruss

pytestmark = pytest.mark.reuses_page

PANES = ("truss", "core")


def test_k_peels_both_panes_without_the_server(dashboard, planted):
    truss, core = hotruss.truss_numbers(planted, 2), hotruss.core_numbers(planted, 2)
    dashboard.open(graph="planted", k=2)
    dashboard.page.wait_for_selector("#size-chart .trace")
    dashboard.requests.clear()
    for k in dashboard.page.evaluate("hotruss.scene.levels")[:-1]:
        assert dashboard.state()["k"] == k
        assert dashboard.pane("truss")["kept_edges"] == (truss >= k).sum()
        assert dashboard.pane("core")["kept_nodes"] == (core >= k - 1).sum()
        dashboard.page.keyboard.press("ArrowRight")
    assert dashboard.settle().requests == []

    for model, ends in (("core", (132, 106)), ("truss", (132, 0))):
        sizes = re.findall(r"V-?(\d+)h1", dashboard.page.get_attribute(f"#size-chart .{model} path", "d"))
        assert (int(sizes[0]), int(sizes[-1])) == ends
    dashboard.page.hover("#size-chart", position={"x": 1, "y": 9})
    assert "(9,2)-truss: 132 nodes" in dashboard.text("#tooltip")
    assert dashboard.click("#size-chart").state()["k"] < 22

    dashboard.set(k=21).click("#play").page.wait_for_selector("#play[aria-label=Play]")
    dashboard.page.press("#k-slider input", "End")
    assert dashboard.settle().state()["k"] == 23, "the innermost truss"
    assert dashboard.click("#beyond").state()["k"] == 24


def test_pan_zoom_hover_and_selection_are_shared(dashboard, planted):
    mouse = dashboard.open(graph="planted", k=17).page.mouse
    fitted = dashboard.pane("core")["viewport"]
    mouse.move(*dashboard.point("truss", "n8"))
    assert dashboard.text("#tooltip strong") == planted.labels[8]
    assert dashboard.page.evaluate("hotruss.panes()[1].hovered.index") == 8

    mouse.click(*dashboard.point("truss", "n8"))
    assert [dashboard.settle().pane(name)["selected"] for name in PANES] == [[8], [8]]

    x, y = dashboard.point("core", "n8")
    mouse.move(x, y)
    mouse.wheel(0, -200)
    dashboard.settle()
    mouse.down()
    mouse.move(x + 60, y - 40, steps=3)
    mouse.up()
    moved = dashboard.settle().pane("core")["viewport"]
    assert moved[0] > fitted[0]
    assert dashboard.point("core", "n8") == pytest.approx([x + 60, y - 40], abs=25)
    assert dashboard.pane("truss")["viewport"] == pytest.approx(moved)

    dashboard.page.keyboard.press("0")
    assert dashboard.settle().pane("truss")["viewport"] == pytest.approx(dashboard.pane("core")["viewport"])
    assert dashboard.pane("truss")["viewport"][0] <= fitted[0]


def test_marks_colors_layout_top_and_untied_h(dashboard, planted):
    truss, core = hotruss.truss_numbers(planted, 2), hotruss.core_numbers(planted, 2)
    page = dashboard.open(graph="planted", k=17).page
    dashboard.click("#difference")
    in_core = core[planted.edges].min(axis=1) >= 16
    assert dashboard.pane("core")["marked_edges"] == (in_core & (truss < 17)).sum()

    page.select_option("#color select", "community")
    captions = dashboard.settle().page.locator("#truss-pane .caption:not(.inner)").all_inner_texts()
    assert sorted(text.split()[2] for text in captions) == ["28", "28", "29", "30"]
    assert all(text.split()[4:6] == [text.split()[2], "Group"] for text in captions)
    assert "Go-between" in dashboard.text("#paint-key")

    dashboard.set(graph="lesmis", tau=2).click("text=Shells")
    nodes = page.evaluate("hotruss.panes()[0].content.nodes.map(n => [n.level, n.x, n.y])")
    innermost, places = np.array(nodes)[:, 0] == 37, np.array(nodes)[:, 1:]
    radii = np.linalg.norm(places - places[innermost].mean(axis=0), axis=1)
    assert radii[innermost].max() < radii[~innermost].min()

    dashboard.set(graph="planted").page.fill("#top input", "3")
    page.press("#top input", "Enter")
    assert dashboard.settle().page.evaluate("hotruss.scene.levels") == [21, 22, 23, 24]

    dashboard.click("#tie").click("#h >> text=1")
    assert (dashboard.state()["tau"], dashboard.state()["h"]) == (2, 1)
    assert "The innermost is the (7,1)-core" in dashboard.text("#core-pane .pane-empty")
    assert dashboard.click("#tie").state()["h"] == 2


def test_search_community_and_why(dashboard, planted):
    page = dashboard.open(graph="planted").page
    names = ["A17", "C21"]
    for name, key in zip(names, ("Enter", "Shift+Enter"), strict=True):
        page.fill("#search input", name.lower())
        page.press("#search input", key)
        chosen = names[: names.index(name) + 1]
        community = hotruss.find_community(planted, chosen, 2)
        size = f"{len(community.nodes)} nodes and {len(community.edges)} edges"
        expected = rf"{size}, component \d+ of the \({community.k},2\)-truss"
        assert re.search(expected, dashboard.settle().text("#inspector"))
        assert dashboard.state()["nodes"] == [planted.index_of(name) for name in chosen]

    numbers = hotruss.truss_numbers(planted, 2)
    edge = int(numbers.argmin())
    dashboard.set(nodes=[], k=2).page.evaluate(f"void hotruss.panes()[1].cy.$('#e{edge}').emit('tap')")
    holders = hotruss.common_neighbors(planted, edge, 2, numbers=numbers)
    facts = dashboard.settle().page.locator("#inspector .fact strong").all_inner_texts()
    assert facts[:2] == [str(numbers[edge]), str(len(holders))]
    assert page.evaluate("hotruss.panes()[0].selection.marks[1].points.length") == len(holders)


def test_an_outline_focuses_the_panes_and_the_breadcrumb_leads_back(dashboard):
    dashboard.open(graph="planted", k=17).click("#truss-pane .caption >> text=29 nodes")
    assert [dashboard.pane(name)["nodes"] for name in PANES] == [29, 29]
    assert re.fullmatch(r"#\d+ \(17,2\)-truss", dashboard.text("#crumbs [aria-current]"))
    dashboard.click("#crumbs >> text=Whole graph")
    assert dashboard.component_sizes("truss") == [30, 29, 28, 28]
