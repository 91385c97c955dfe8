"""The live pair of panes."""

import numpy as np
import pytest

import hotruss
from tests.samples import shared_file

PANES = ("truss", "core")


@pytest.fixture(scope="module")
def books():
    return hotruss.read_graph(shared_file("graphs/polbooks.gml"))


def test_k_peels_both_panes_without_the_server(dashboard, books):
    truss, core = hotruss.truss_numbers(books, 2), hotruss.core_numbers(books, 2)
    dashboard.open(graph="polbooks", k=2)
    dashboard.page.wait_for_selector("#size-chart .trace")
    dashboard.requests.clear()
    for k in dashboard.page.evaluate("hotruss.scene.levels"):
        assert dashboard.state()["k"] == k
        assert dashboard.pane("truss")["kept_edges"] == (truss >= k).sum()
        assert dashboard.pane("core")["kept_nodes"] == (core >= k - 1).sum()
        dashboard.page.keyboard.press("ArrowRight")
    assert dashboard.settle().requests == []

    curves = dashboard.page.evaluate("document.querySelector('#size-chart .js-plotly-plot').data")
    assert {curve["name"]: (curve["y"][0], curve["y"][-1]) for curve in curves} == {
        "core": (105, 80),
        "truss": (105, 36),
    }

    dashboard.set(k=27).click("#play").page.wait_for_function("hotruss.state.k === 29")
    assert dashboard.page.get_attribute("#play", "aria-label") == "Play"


def test_pan_zoom_hover_and_selection_are_shared(dashboard, books):
    mouse = dashboard.open(graph="polbooks", k=23).page.mouse
    fitted = dashboard.pane("core")["viewport"]
    mouse.move(*dashboard.point("truss", "n8"))
    assert dashboard.text("#tooltip strong") == books.labels[8]
    assert dashboard.page.evaluate("hotruss.beside.hovered.node.index") == 8

    mouse.click(*dashboard.point("truss", "n8"))
    assert [dashboard.settle().pane(name)["selected"] for name in PANES] == [["n8"], ["n8"]]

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


def test_marks_colors_layout_top_and_untied_h(dashboard, books):
    truss, core = hotruss.truss_numbers(books, 2), hotruss.core_numbers(books, 2)
    page = dashboard.open(graph="polbooks", k=23).page
    dashboard.click("#difference")
    in_core = core[books.edges].min(axis=1) >= 22
    assert dashboard.pane("core")["marked_edges"] == (in_core & (truss < 23)).sum()

    page.select_option("#color select", "leaning")
    captions = dashboard.settle().page.locator("#truss-pane .caption:not(.inner)").all_inner_texts()
    assert [text.split() for text in captions] == [
        ["43", "nodes", "39", "conservative"],
        ["41", "nodes", "37", "liberal"],
    ]
    assert "neutral" in dashboard.text("#paint-key")

    dashboard.click("text=Shells")
    nodes = page.evaluate("[...hotruss.panes()[0].elements.nodes.values()].map(n => [n.level, n.x, n.y])")
    innermost, places = np.array(nodes)[:, 0] == 29, np.array(nodes)[:, 1:]
    radii = np.linalg.norm(places - places[innermost].mean(axis=0), axis=1)
    assert radii[innermost].max() < radii[~innermost].min()

    page.fill("#top input", "3")
    page.press("#top input", "Enter")
    assert dashboard.settle().page.evaluate("hotruss.scene.levels") == [27, 28, 29]

    dashboard.click("#tie").click("#h >> text=1")
    assert (dashboard.state()["tau"], dashboard.state()["h"]) == (2, 1)
    assert "The innermost is at k = 6" in dashboard.text("#core-pane .pane-empty")
    assert dashboard.click("#tie").state()["h"] == 2


def test_search_community_and_why(dashboard, books):
    page = dashboard.open(graph="polbooks").page
    names = ["A National Party No More", "Bushwhacked"]
    for name, key in zip(names, ("Enter", "Shift+Enter"), strict=True):
        page.fill("#search input", name.lower())
        page.press("#search input", key)
        chosen = names[: names.index(name) + 1]
        community = hotruss.find_community(books, chosen, 2)
        expected = (
            f"{len(community.nodes)} nodes and {len(community.edges)} edges of the ({community.k},2)-truss"
        )
        assert expected in dashboard.settle().text("#inspector")
        assert dashboard.state()["nodes"] == [books.index_of(name) for name in chosen]

    numbers = hotruss.truss_numbers(books, 2)
    edge = int(numbers.argmin())
    dashboard.set(nodes=[], k=2).page.evaluate(f"void hotruss.panes()[1].cy.$('#e{edge}').emit('tap')")
    holders = hotruss.common_neighbors(books, edge, 2, numbers=numbers)
    facts = dashboard.settle().page.locator("#inspector .fact strong").all_inner_texts()
    assert facts[:2] == [str(numbers[edge]), str(len(holders))]
    assert page.evaluate("hotruss.panes()[0].selection.plots.truss.points[0].length") == len(holders)


def test_an_outline_focuses_the_panes_and_the_breadcrumb_leads_back(dashboard):
    dashboard.open(graph="polbooks", k=23).click("#truss-pane .caption >> text=41 nodes")
    assert [dashboard.pane(name)["nodes"] for name in PANES] == [41, 41]
    assert dashboard.text("#crumbs [aria-current]") == "(23,2)-truss"
    dashboard.click("#crumbs >> text=Whole graph")
    assert dashboard.pieces("truss") == [43, 41]
