"""Finishing a figure: dragging, layouts, the export dialog, links, a phone, and accessibility."""

import io
import re
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from PIL import Image, ImageFont

import hotruss
from tests.figures import Svg

pytestmark = pytest.mark.slow

PLACES = "Object.fromEntries(hotruss.panes()[0].content.nodes.map(({ index, x, y }) => [index, [x, y]]))"
OUTLINE_HOLDS = """([x, y]) => {
  const { layers: [underlay], container } = hotruss.panes()[1];
  const box = container.getBoundingClientRect();
  return underlay.getContext("2d").getImageData(x - box.x, y - box.y, 1, 1).data[3] > 0;
}"""


def test_a_dragged_node_moves_in_both_panes_with_its_outline_and_a_link_restores_all(
    dashboard, visit, server
):
    page = dashboard.open(graph="lesmis", k=37, names="all").page
    box = page.locator("#core-graph").bounding_box()
    valjean = f"n{hotruss.datasets.load('lesmis').index_of('Valjean')}"
    goal = np.array([box["x"] + 0.2 * box["width"], box["y"] + 0.2 * box["height"]])
    assert not page.evaluate(OUTLINE_HOLDS, goal.tolist())
    apart = np.subtract(dashboard.point("core", valjean), dashboard.point("truss", valjean))
    page.mouse.move(*dashboard.point("core", valjean))
    page.mouse.down()
    page.mouse.move(*goal, steps=5)
    assert dashboard.point("truss", valjean) == pytest.approx(goal - apart, abs=2), "while it is held"
    page.mouse.up()
    assert dashboard.settle().point("core", valjean) == pytest.approx(goal, abs=2)
    assert page.evaluate(OUTLINE_HOLDS, goal.tolist())

    page.keyboard.press("+")
    guest = visit(server)
    guest.page.goto(dashboard.settle().page.url)
    assert guest.settle().state() == {**dashboard.state(), "tauChosen": True}
    assert guest.point("core", valjean) == pytest.approx(dashboard.point("core", valjean), abs=1)
    assert (guest.state()["names"], guest.state()["zoom"].split(",")[2]) == ("all", "1.5")


def test_the_files_own_positions_are_a_layout(dashboard):
    assert not dashboard.open(graph="karate").page.is_visible("#layout-file")
    places = dashboard.set(graph="geometric-100").click("#layout-file").page.evaluate(PLACES)
    given = np.column_stack([*hotruss.datasets.load("geometric-100").node_attributes.values()])
    drawn = np.array([places[str(node)] for node in range(100)])
    assert [np.corrcoef(given[:, axis], drawn[:, axis])[0, 1] for axis in (0, 1)] == pytest.approx([1, -1])


def test_a_component_of_forty_exports_with_every_name_legible(dashboard, tmp_path):
    network = nx.disjoint_union(nx.random_regular_graph(8, 40, seed=1), nx.path_graph(30))
    names = [f"{'Member' if node < 40 else 'Other'} Lastname {node}" for node in network]
    hotruss.write_graph(hotruss.Graph(names, list(network.edges)), tmp_path / "club.csv")
    page = dashboard.open(graph="karate").upload(tmp_path / "club.csv").set(k=2).page
    dashboard.click("#truss-pane .caption >> text=40 nodes")
    assert np.ptp(list(page.evaluate(PLACES).values()), axis=0).max() > 900, "a layout of its own"

    svg = Svg(dashboard.export("panes.svg", names="all", title="The club", size="slide", ground="dark")[1])
    assert svg.words("title") == ["The club"]
    font = ImageFont.load_default(11)
    for pane in svg.panes():
        assert sorted(pane.words("name")) == sorted(names[:40])
        texts = [group.find("{*}text") for group in pane.groups("name")]
        points = float(re.search(r"([\d.]+)px", texts[0].get("style"))[1])
        assert points > 8
        boxes = [
            [11 / points * float(t.get(axis)) for axis in "xy"] + [font.getlength(t.text)] for t in texts
        ]
        assert all(
            abs(a[0] - b[0]) > (a[2] + b[2]) / 2 or abs(a[1] - b[1]) > 11 for a, b in combinations(boxes, 2)
        )

    page.click("#export-button")
    page.click("#export-dialog [aria-label=Ground] > [value=dark]")
    dashboard.settle().page.wait_for_selector("#export-dialog img[src]:not([aria-busy])")
    assert float(svg.root.get("width").removesuffix("pt")) == pytest.approx(338 / 25.4 * 72)
    assert np.mean(Image.open(io.BytesIO(page.locator("#export-dialog img").screenshot())).convert("L")) < 128


def test_the_charts_export_too(dashboard):
    dashboard.open(graph="planted", view="compare").page.wait_for_selector("#compare-flow .sankey-link")
    name, sankey = dashboard.export("chart-0.svg")
    assert name == "planted-communities-how-edges-move-between-levels.svg" and b"sankey-link" in sankey
    assert Image.open(io.BytesIO(dashboard.export("chart-1.png")[1])).size == (2400, 1440)
    assert {"132", "97", "31", "truss number"} <= set(Svg(dashboard.export("icicles.svg")[1]).words())
    assert dashboard.export("sizes.pdf")[1].startswith(b"%PDF")


def test_while_another_graph_loads_the_header_speaks_of_the_last_and_the_bar_of_the_next(dashboard):
    page = dashboard.open(graph="karate").page
    page.evaluate("() => { hotruss.set({ graph: 'powerlaw-200k', tau: 4 }); }")
    page.wait_for_selector(".progress >> text=Power law")
    assert (dashboard.text(".picker-name"), dashboard.text("#tau [aria-pressed=true]")) == (
        "Karate club",
        "2",
    )
    dashboard.click(".progress >> text=Cancel")


VIEWS = ("beside", "hierarchy", "compare", "data", "algorithms", "case-study")


def test_a_link_is_readable_on_a_phone(visit, server):
    dashboard = visit(server, size=(390, 844)).open(graph="lesmis", k=17, nodes=3, filters="hubs:2")
    truss, core = (dashboard.page.locator(f"#{model}-pane").bounding_box() for model in ("truss", "core"))
    assert core["y"] > truss["y"] + truss["height"] and min(truss["width"], truss["height"]) > 340
    for view in VIEWS:
        assert dashboard.set(view=view).page.evaluate("document.documentElement.scrollWidth") == 390, view
