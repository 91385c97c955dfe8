"""Graphs past the budget of a pane."""

BUDGET = 5000

_INKED = """() => hotruss.panes().map(({ image }) => {
  const pen = new OffscreenCanvas(200, 200).getContext("2d");
  pen.drawImage(image.element, 0, 0, 200, 200);
  const { data } = pen.getImageData(0, 0, 200, 200);
  return data.filter((value, index) => index % 4 === 3 && value > 100).length;
})"""


def test_a_level_over_budget_is_an_image_that_zooms_into_real_edges(dashboard):
    page = dashboard.open(graph="FB", k=1046).page
    assert "1,046 nodes · 27,795 edges" in dashboard.text("#truss-pane .pane-head")
    assert "image of the 27,795 edges" in dashboard.text("#truss-pane .pane-note")
    assert (dashboard.pane("truss")["nodes"], dashboard.pane("truss")["edges"]) == (1046, 0)
    top = page.evaluate(_INKED)

    dashboard.set(k=2)
    assert "4,039 nodes and 88,234 edges" in dashboard.text("#core-pane .pane-note")
    assert all(0 < few < many for few, many in zip(top, page.evaluate(_INKED), strict=True))

    page.fill("#search input", "107")
    page.press("#search input", "Enter")
    assert "1,045" in dashboard.settle().text("#inspector")
    for _ in range(8):
        assert all(dashboard.pane(name)["edges"] <= BUDGET for name in ("truss", "core"))
        if dashboard.pane("truss")["edges"]:
            break
        dashboard.page.evaluate("hotruss.beside.zoomBy(2)")
        dashboard.settle()
    real = dashboard.pane("truss")
    assert real["edges"] > 0
    assert f"{real['nodes']:,} nodes and {real['edges']:,} edges in view" in dashboard.text(
        "#truss-pane .pane-note"
    )
    assert real["selected"] == ["n107"]


def test_a_small_component_of_a_large_graph_becomes_real_elements(dashboard):
    dashboard.open(graph="CG", tau=1, k=44)
    dashboard.page.evaluate(
        "hotruss.beside.focusOn(hotruss.panes()[0], hotruss.panes()[0].enclosures[0].component)"
    )
    real = dashboard.settle().pane("truss")
    assert (real["nodes"], real["edges"]) == (44, 44 * 43 // 2)
    assert not dashboard.page.is_visible("#truss-pane .pane-note")
    dashboard.page.keyboard.press("Escape")
    dashboard.settle()
    assert dashboard.page.is_visible("#truss-pane .pane-note")
