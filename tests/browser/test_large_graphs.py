"""Graphs past the budget of a pane."""

import pytest

import hotruss
from hotruss_dashboard.scenes.data.visible import ELEMENT_BUDGET

pytestmark = pytest.mark.reuses_page

LARGE = "powerlaw-3000"

_INKED = """() => hotruss.panes().map(({ image }) => {
  const pen = new OffscreenCanvas(200, 200).getContext("2d");
  pen.drawImage(image.bitmap, 0, 0, 200, 200);
  const { data } = pen.getImageData(0, 0, 200, 200);
  return data.filter((value, index) => index % 4 === 3 && value > 100).length;
})"""


def test_a_level_over_budget_is_an_image_that_zooms_into_real_edges(dashboard):
    graph = hotruss.datasets.load(LARGE)
    numbers = hotruss.truss_numbers(graph, 2)
    k = int(sorted(numbers)[-ELEMENT_BUDGET - 100])
    nodes, edges = len(set(graph.edges[numbers >= k].flat)), (numbers >= k).sum()
    page = dashboard.open(graph=LARGE, k=k).page
    assert f"{nodes:,} nodes · {edges:,} edges" in dashboard.text("#truss-pane .pane-head")
    assert f"image of the {edges:,} edges" in dashboard.text("#truss-pane .pane-note")
    assert (dashboard.pane("truss")["nodes"], dashboard.pane("truss")["edges"]) == (nodes, 0)
    top = page.evaluate(_INKED)

    dashboard.set(k=2)
    assert f"3,000 nodes and {graph.n_edges:,} edges" in dashboard.text("#core-pane .pane-note")
    assert all(0 < few < many for few, many in zip(top, page.evaluate(_INKED), strict=True))

    page.fill("#search input", "107")
    page.press("#search input", "Enter")
    assert dashboard.settle().text("#inspector h2") == "107"
    for _ in range(8):
        held = [dashboard.pane(name)[kind] for name in ("truss", "core") for kind in ("nodes", "edges")]
        assert max(held) <= ELEMENT_BUDGET == 2500
        if dashboard.pane("truss")["edges"]:
            break
        dashboard.page.evaluate("hotruss.visibleGroup().zoomBy(1.5)")
        dashboard.settle()
    real, note = dashboard.pane("truss"), dashboard.text("#truss-pane .pane-note")
    assert real["edges"] > 0
    assert f"{real['nodes']:,} nodes and {real['edges']:,} edges in view" in note
    assert real["selected"] == [107]


def test_any_node_of_an_image_is_named_and_selected_without_zooming(dashboard, tmp_path):
    graph = hotruss.datasets.load(LARGE)
    hotruss.write_graph(
        hotruss.Graph([f"user {n}" for n in graph.labels], graph.edges), tmp_path / "users.csv"
    )
    page = dashboard.open(graph="karate").upload(tmp_path / "users.csv").set(k=2).page
    page.keyboard.press("Escape")
    dashboard.settle()  # without the import line the panes grow, and a pane that moves drops its tip
    assert page.evaluate("hotruss.panes()[0].labels.names.length") > 12
    assert dashboard.pane("truss")["nodes"] == 0
    for index in (5, 2999):
        [node] = page.evaluate("nodes => hotruss.ask('selection', { ...hotruss.state, nodes })", [index])[
            "nodes"
        ]
        x, y = page.evaluate("({ x, y }) => hotruss.panes()[0].camera.toScreen([x, y])", node)
        box = page.locator("#truss-graph").bounding_box()
        page.mouse.move(box["x"] + x, box["y"] + y, steps=20)  # a jump would only end the last hover
        pointed = dashboard.settle().page.evaluate("hotruss.panes()[0].hovered")
        assert dashboard.text("#tooltip strong") == pointed["label"]
        assert abs(pointed["x"] - node["x"]) + abs(pointed["y"] - node["y"]) < 5, (
            "it, or one in the same pixel"
        )
        page.mouse.click(box["x"] + x, box["y"] + y)
        assert dashboard.settle().state()["nodes"] == [pointed["index"]]


_DRAG_K = """async (ks) => {
  const colored = () => {
    const { width, height } = hotruss.panes()[0].camera;
    const pen = new OffscreenCanvas(width, height).getContext("2d");
    pen.drawImage(hotruss.panes()[0].image.bitmap, 0, 0, width, height);
    const { data } = pen.getImageData(0, 0, width, height);
    return data.filter((alpha, at) => at % 4 === 3 && alpha > 60 && data[at - 2] < 190).length;
  };
  const seen = [];
  for (const k of ks) {
    hotruss.set({ k });
    seen.push([colored(), document.querySelector("#truss-pane h2").textContent]);
  }
  return seen;
}"""


def test_an_image_peels_without_the_server_and_is_exact_once_k_rests(dashboard):
    levels = dashboard.open(graph=LARGE, k=2).page.evaluate("hotruss.scene.levels")
    ks = levels[10:70:20]
    seen = dashboard.page.evaluate(_DRAG_K, ks)  # in one turn of the page, so no answer can have come
    assert [title for _, title in seen] == [f"({k},2)-truss" for k in ks]
    assert seen[0][0] > seen[1][0] > seen[2][0] > 0
    [(exact, _)] = dashboard.settle().page.evaluate(_DRAG_K, ks[-1:])
    assert "in view" in dashboard.text("#truss-pane .pane-note")
    assert 0.5 < seen[2][0] / exact < 1.5


def test_a_small_component_of_a_large_graph_becomes_real_elements(dashboard):
    tree = hotruss.truss_hierarchy(hotruss.datasets.load(LARGE), 2)
    top = int(tree.k.argmax())
    real = dashboard.open(graph=LARGE).set(focus=f"truss:{top}", k=int(tree.k[top])).pane("truss")
    assert (real["nodes"], real["kept_edges"]) == (tree.n_nodes[top], tree.n_edges[top])
    assert not dashboard.page.is_visible("#truss-pane .pane-note")
    dashboard.click("#crumbs >> text=Whole graph")
    assert dashboard.page.is_visible("#truss-pane .pane-note")
