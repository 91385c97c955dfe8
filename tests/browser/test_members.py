"""Who is in a group: names, the side panel, regions, the legend, sizes and copying."""

import csv
import io

import networkx as nx
import numpy as np
import pytest

import hotruss

pytestmark = pytest.mark.reuses_page

NAMES = "hotruss.panes().map(pane => pane.labels.names.map(({ name }) => name.name))"
# Captions and kept nodes as boxes on the screen.
COVERED = """() => hotruss.panes().flatMap(({ root, cy, container }) => {
  const { x, y } = container.getBoundingClientRect();
  const dots = cy.nodes(".kept").map((node) => node.renderedPosition());
  return [...root.querySelectorAll(".caption")].map((caption) => caption.getBoundingClientRect()).map((box) =>
    dots.filter((dot) => dot.x + x > box.left && dot.x + x < box.right)
      .filter((dot) => dot.y + y > box.top && dot.y + y < box.bottom).length);
})"""


def clipboard(dashboard, button):
    dashboard.context.grant_permissions(["clipboard-read", "clipboard-write"])
    dashboard.click(button).page.wait_for_selector("text=Copied")
    return dashboard.page.evaluate("navigator.clipboard.readText()").split("\n")


def test_names_show_from_the_first_frame_and_follow_their_controls(dashboard):
    page = dashboard.open(graph="lesmis").page
    automatic = page.evaluate(NAMES)
    assert all(names[0] == "Valjean" and 13 <= len(names) < 40 for names in automatic)
    dashboard.click("#looks-button").click("#looks >> text=All")
    assert [len(names) for names in page.evaluate(NAMES)] == [77, 77]
    assert dashboard.click("#looks >> text=None").page.evaluate(NAMES) == [[], []]
    dashboard.click("#looks >> text=Auto").page.fill("#font input", "18")
    page.press("#font input", "Enter")
    assert 0 < len(dashboard.settle().page.evaluate(NAMES)[0]) < len(automatic[0])

    assert dashboard.set(graph="karate").page.evaluate(NAMES) == [[], []], "bare numbers"
    page.select_option("#label select", "club")
    assert set(dashboard.settle().page.evaluate(NAMES)[0]) == {"Mr. Hi", "Officer"}

    page.select_option("#size select", "degree")
    drawn = dashboard.settle().page.evaluate(
        "hotruss.panes()[0].cy.nodes('.kept').map(n => [n.degree(), n.width()])"
    )
    assert np.corrcoef(np.array(drawn).T ** [[1], [2]])[0, 1] > 0.99
    assert "Size: degree, from 1 to 17" in dashboard.text("#paint-key")


def test_a_component_lists_its_members_to_select_copy_and_download(dashboard, planted):
    tree = hotruss.truss_hierarchy(planted, 2)
    component = next(c for c in tree.at(17) if tree.n_nodes[c] == 29)
    links = nx.Graph(planted.labels[planted.edges[tree.edges(component)]].tolist())
    page = dashboard.open(graph="planted", k=17, color="community").page
    assert set(page.evaluate(COVERED)) == {0}
    before = dashboard.pane("truss")["viewport"]
    dashboard.click("#truss-pane .caption >> text=29 nodes")
    assert dashboard.text("#panel h2") == f"Component {component} of the (17,2)-truss"
    facts = page.locator("#panel .fact strong").all_inner_texts()
    assert facts == ["29", str(len(links.edges)), f"{nx.density(links):.2g}"]
    assert dashboard.text("#panel > p") == "29 Group A"
    listed = [row.split("\n") for row in page.locator("#panel .panel-members > *").all_inner_texts()]
    assert {name: int(count) for name, count in listed} == dict(links.degree)
    assert [int(count) for _, count in listed] == sorted(dict(links.degree).values(), reverse=True)
    assert dashboard.pane("truss")["viewport"] != before

    assert clipboard(dashboard, "#panel >> text=Copy names") == [name for name, _ in listed]
    with page.expect_download() as download:
        page.click("#panel >> text=Download")
    rows = list(csv.DictReader(io.StringIO(download.value.path().read_text("utf-8-sig"))))
    assert {row["node"] for row in rows} == set(links) and rows[0]["community"].startswith("Group")
    assert dashboard.click("#panel .panel-members > :first-child").text("#inspector h2") == listed[0][0]

    dashboard.set(view="data").click("#data-bar >> text=In the truss")
    heading, *copied = (row.split("\t") for row in clipboard(dashboard, "text=Copy rows"))
    assert (heading[:2], {row[0] for row in copied}) == (["Node", "Truss"], set(links))


def test_a_region_and_a_legend_entry_select_their_nodes(dashboard, planted):
    page = dashboard.open(graph="planted", k=17, color="community").page
    kept = np.flatnonzero(hotruss.node_truss_numbers(planted, hotruss.truss_numbers(planted, 2)) >= 17)
    places = np.array([dashboard.point("truss", f"n{node}") for node in kept])
    start, end = places.min(axis=0) - 12, np.round(np.median(places, axis=0)) + 25
    page.keyboard.down("Shift")
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()
    page.keyboard.up("Shift")
    chosen = set(dashboard.settle().state()["nodes"])
    assert set(kept[(places < end - 2).all(axis=1)]) <= chosen <= set(kept[(places < end + 2).all(axis=1)])
    assert len(chosen) > 5

    dashboard.click("#paint-key >> text=Go-between")
    assert dashboard.text("#inspector h2") == "community: Go-between"
    assert all(len(names) > 1 and all(n.startswith("Go-") for n in names) for names in page.evaluate(NAMES))
    page.keyboard.press("Escape")
    assert dashboard.settle().state()["lit"] is None


def test_colours_mean_one_thing(dashboard, tmp_path):
    graph = hotruss.datasets.load("lesmis")
    degrees = np.bincount(graph.edges.ravel()).astype(float)
    degrees[0] = np.nan
    painted = hotruss.Graph(graph.labels, graph.edges, node_attributes={"meetings": degrees})
    hotruss.write_graph(painted, tmp_path / "cast.graphml")
    page = dashboard.open(graph="karate", tau=2).upload(tmp_path / "cast.graphml").page
    assert any(text.endswith("-core") for text in page.locator("#core-pane .caption.inner").all_inner_texts())
    assert "k =" not in dashboard.text("#core-pane")

    by_level = set(page.evaluate("hotruss.panes()[0].cy.nodes().map(node => node.data('color'))"))
    page.select_option("#color select", "meetings")
    key = dashboard.settle().text("#paint-key").split("\n")
    assert (key[0], key[1], key[-2:]) == ("meetings", "1", ["36", "no value"])
    colors = page.evaluate(
        "hotruss.panes()[0].cy.nodes('.kept').not('.blank').map(node => node.data('color'))"
    )
    assert len(set(colors)) > 14 and not by_level & set(colors)
    assert page.evaluate("hotruss.panes()[0].cy.$('.blank').map(node => node.id())") == ["n0"]


def test_after_a_search_or_a_press_the_keys_are_the_pages(dashboard):
    page = dashboard.open(graph="lesmis", k=2).page
    page.fill("#search input", "MME  thénardier")
    page.press("#search input", "Enter")
    assert dashboard.settle().text("#inspector h2") == "MmeThenardier"
    assert page.evaluate("hotruss.panes()[0].selection === hotruss.panes()[1].selection")
    k = dashboard.state()["k"]
    page.keyboard.press("ArrowRight")
    assert dashboard.settle().state()["k"] > k
    dashboard.click("#tau >> text=1").page.keyboard.press("Space")
    assert page.get_attribute("#play", "aria-label") == "Pause"
