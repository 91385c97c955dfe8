"""An exported figure shows what the panes show."""

import io

import numpy as np
import pytest
from PIL import Image

import hotruss
from tests.figures import Svg

pytestmark = pytest.mark.slow

# What cytoscape and the document really hold, rather than what they were told.
_ON_SCREEN = """() => hotruss.panes().map((pane) => {
  const hex = (rgb) => "#" + rgb.slice(0, 3).map((part) => part.toString(16).padStart(2, "0")).join("");
  const color = (element, name) => hex(element.numericStyle(name));
  const place = (node) => Object.values(node.renderedPosition());
  const texts = (selector) => [...pane.root.querySelectorAll(selector)].map((found) => found.textContent);
  return {
    nodes: pane.cy.nodes().map((node) => [
      ...place(node), node.renderedWidth(), color(node, "background-color"),
      node.numericStyle("border-width") ? color(node, "border-color") : null,
    ]),
    edges: pane.cy.edges().map((edge) => [color(edge, "line-color"), edge.numericStyle("line-opacity")]),
    outlines: pane.content.outlined[pane.look.k]
        .map(key => pane.look.palette[pane.content.components[key].colorIndex]),
    captions: texts(".caption strong"),
    majorities: texts(".majority"),
    bars: texts(".makeup i").length,
    names: pane.labels.names.map(({ name }) => name.name),
    heading: texts(".pane-head h2, .pane-head .muted"),
  };
})"""
_OPACITY = """([place, layer, points]) => {
  const pen = hotruss.panes()[place].root.querySelector(layer).getContext("2d");
  const near = (x, y) => pen.getImageData(x - 1, y - 1, 3, 3).data.filter((_, at) => at % 4 === 3);
  return points.map(([x, y]) => Math.max(...near(x, y)));
}"""


def middle(points):
    return (points.min(axis=0) + points.max(axis=0)) / 2


def assert_same(dashboard, place, screen, figure):
    def opacities(layer, points):
        size = dashboard.page.evaluate(f"hotruss.panes()[{place}].size")
        inside = [point.tolist() for point in points if (point > 1).all() and (point + 1 < size).all()]
        return np.array(dashboard.page.evaluate(_OPACITY, [place, layer, inside]))

    discs = figure.shapes("nodes")
    assert len(discs) == len(screen["nodes"]) > 0
    middles = np.array([middle(points) for _, points in discs])
    for x, y, width, fill, rim in screen["nodes"]:
        style, points = discs[np.hypot(*(middles - (x, y)).T).argmin()]
        assert middle(points) == pytest.approx([x, y], abs=0.1)
        assert np.ptp(points[:, 0]) == pytest.approx(width, rel=0.17)  # cytoscape is restyled lazily
        assert (style["fill"], style.get("stroke")) == (fill, rim)
    lines = [[style["stroke"], float(style["stroke-opacity"])] for style, _ in figure.shapes("edges")]
    assert sorted(lines) == sorted(screen["edges"])

    outlines = figure.shapes("outline")
    assert [style["stroke"] for style, _ in outlines] == screen["outlines"] != []
    least = 25 if figure.shapes("community") else 70  # outlines fade behind a selection
    assert all((opacities(".pane-underlay", points[::2]) > least).all() for _, points in outlines)
    assert figure.words("caption") == screen["captions"] != []
    assert (figure.words("majority"), len(figure.groups("makeup"))) == (screen["majorities"], screen["bars"])
    assert figure.words("name") == screen["names"]
    for _, points in figure.shapes("lit-discs"):
        assert (opacities(".pane-overlay", [middle(points)]) == 255).all()


@pytest.fixture(scope="module")
def group(planted):
    return f"truss:{hotruss.truss_hierarchy(planted, 2).at(17)[0]}"


STATES = {
    "plain": {},
    "focused": {"focus": ..., "names": "all", "size": "degree", "font": 13},
    "selected": {"nodes": 8},
    "an edge": {"edge": 40},
    "a lit value": {"color": "community", "lit": "Go-between"},
    "by attribute, marked and dark": {"color": "community", "difference": "true"},
    "compared": {"view": "compare", "taus": "1,2", "keep": 60},
}


@pytest.mark.parametrize("name", STATES)
def test_a_figure_shows_what_the_panes_show(visit, server, planted, group, name):
    state = {field: group if value is ... else value for field, value in STATES[name].items()}
    dashboard = visit(server, dark="dark" in name).open(graph="planted", k=17, **state)
    if name == "selected":
        dashboard.page.keyboard.press("-")
    screens = dashboard.settle().page.evaluate(_ON_SCREEN)
    svg = Svg(dashboard.export("panes.svg")[1])
    assert len(screens) == 2
    for place, (screen, figure) in enumerate(zip(screens, svg.panes(), strict=True)):
        if name == "an edge":  # its answer takes the place of the captions
            assert len(figure.shapes("lit-discs")) == 2 + int(dashboard.text(".fact:nth-child(2) strong"))
            assert figure.words("name") == screen["names"] == planted.labels[planted.edges[40]].tolist()
        elif name == "a lit value":
            assert len(screen["names"]) == 4 and figure.words("name") == screen["names"]
            assert sum("stroke" in style for style, _ in figure.shapes("nodes")) == 4, (
                "only lit nodes have a rim"
            )
        else:
            assert_same(dashboard, place, screen, figure)
        assert all(any(words.startswith(part) for words in svg.words()) for part in screen["heading"])
        assert len(figure.shapes("community")) == (name == "selected")

    sentence = " ".join(svg.words("sentence"))
    if name == "compared":
        assert "at least 60%" in sentence
        for share in dashboard.page.locator(".compare-scale > :first-child").all_inner_texts():
            assert any(words.endswith(share) for words in svg.words())
    else:
        assert sentence.startswith(dashboard.page.text_content("#sentence"))
        assert sentence.startswith("Among these nodes") == (name == "focused")
    if name == "selected":
        assert dashboard.text("#inspector .community p").partition(" Leave out")[0] in sentence
        assert len(svg.panes()[0].shapes("lit-lines")) == (planted.edges == 8).sum()
    if "marked" in name:
        assert {"community", "Group A", "Kept by the core only"} <= set(svg.words())


def test_a_graph_that_is_an_image_on_the_page_is_sharp_in_any_format(dashboard):
    dashboard.open(graph="powerlaw-3000", k=30)
    name, data = dashboard.export("pane-0.png")
    assert name.endswith("-2-truss.png")
    width = dashboard.page.evaluate("hotruss.panes()[0].size[0]")
    assert Image.open(io.BytesIO(data)).width == 3 * (width + 48)
    assert Svg(dashboard.export("pane-0.svg")[1]).root.findall(".//{*}image") == []
    assert dashboard.export("panes.pdf")[1].startswith(b"%PDF")


def test_the_private_parts_of_cytoscape_still_work(dashboard):
    """Dash must not hear of taps, or it would copy every element into its store."""
    page = dashboard.open(graph="karate").page
    page.mouse.click(*dashboard.point("truss", "n8"))
    assert dashboard.settle().state()["nodes"] == [8]
    props = page.evaluate("dash_component_api.getLayout('truss-graph').props")
    assert (props["elements"], props.get("tapNodeData")) == ([], None)
    renderer = "hotruss.panes()[0].cy.renderer()"
    assert page.evaluate(f"typeof {renderer}.invalidateContainerClientCoordsCache") == "function"
    assert page.evaluate(f"`${{{renderer}.render}}`.includes('textureOnViewport')")
