"""Figures at a printed width."""

import io
import re
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text
from PIL import Image

import hotruss
import hotruss_dashboard
from hotruss_dashboard.exports import pictures
from hotruss_dashboard.exports.layout import Layout
from hotruss_dashboard.exports.order import Options
from hotruss_dashboard.exports.pictures import beside_figure
from hotruss_dashboard.filters import apply_filters
from hotruss_dashboard.scenes.panes import snapshot
from hotruss_dashboard.scenes.staging.stage import Stage
from hotruss_dashboard.scenes.state import State
from tests.figures import Svg, layers_of, stage_of


@pytest.fixture(scope="module")
def lesmis():
    return hotruss.datasets.load("lesmis")


@pytest.fixture(scope="module")
def crowd():
    """Past what a pane holds as real edges."""
    network = nx.powerlaw_cluster_graph(700, 4, 0.6, seed=1)
    return hotruss.Graph([f"Person {node}" for node in network], list(network.edges))


def of_kind(artists, kind):
    return [artist for artist in artists if (artist.get_gid() or "").startswith(f"{kind}-")]


def words(figure):
    return [text.get_text() for text in figure.findobj(Text) if text.get_text()]


def test_each_format_has_exactly_the_width(lesmis):
    figure = hotruss_dashboard.plot(lesmis, 2, width="89mm", panes="truss")
    points = pytest.approx(89 / 25.4 * 72, abs=0.001)
    assert float(Svg(figure.as_bytes("svg")).root.get("width").removesuffix("pt")) == points
    assert float(re.search(rb"MediaBox \[ 0 0 (\S+)", figure.as_bytes("pdf"))[1]) == points
    png = Image.open(io.BytesIO(figure.as_bytes("png")))
    assert (png.width, round(png.info["dpi"][0])) == (2102, 600)


@pytest.mark.parametrize(
    ("width", "inches", "look"),
    [
        ("5cm", 5 / 2.54, {"difference": True, "title": "Unbroken" * 8 + " and a title that runs on and on"}),
        ("3.5 in", 3.5, {"color": "Beyond hubs"}),
        ("two-column", 183 / 25.4, {}),
    ],
)
def test_text_has_six_points_and_lies_within_the_figure_clear_of_other_text(lesmis, width, inches, look):
    figure = hotruss_dashboard.plot(lesmis, 2, width=width, **look)
    assert figure.get_figwidth() == pytest.approx(inches)
    texts = [text for text in figure.findobj(Text) if text.get_text()]
    assert min(text.get_size() for text in texts) >= 6
    figure.set_dpi(600)
    renderer = FigureCanvasAgg(figure).get_renderer()
    boxes = {text: text.get_window_extent(renderer).padded(-3) for text in texts}
    assert [text for text, box in boxes.items() if figure.bbox.count_contains(box.corners()) < 4] == []
    assert [(a, b) for a, b in combinations(texts, 2) if boxes[a].overlaps(boxes[b])] == []


@pytest.mark.parametrize(("inches", "columns"), [(3.5, [1, 1, 1, 2, 2, 2]), (7.2, [1, 2, 3, 2, 3, 3])])
def test_up_to_six_panes_fit_on_a_page(inches, columns):
    layout = Layout.printed(inches)
    for n_panes, expected in enumerate(columns, 1):
        width, height = layout.pane_size(n_panes, 1)
        assert layout.columns(n_panes, width) == expected
        assert -(-n_panes // expected) * height / layout.pixels_in_an_inch < 8


def test_without_a_width_the_size_is_that_of_the_page(lesmis):
    figure = hotruss_dashboard.plot(lesmis, 2, k=2)
    panes = figure.axes[0].bbox
    assert (figure.dpi, figure.bbox.width) == (96, 1464)
    assert figure.bbox.height - panes.height == pytest.approx(212)
    assert not of_kind(figure.texts, "letter")


def test_panes_caption_letters_and_grey(lesmis):
    both = hotruss_dashboard.plot(lesmis, 2, k=20, width="183mm", caption=False)
    assert [text.get_text() for text in of_kind(both.texts, "letter")] == ["a", "b"]
    assert of_kind(both.texts, "title") + of_kind(both.texts, "sentence") == []
    assert "Grey: not in the truss or core at this k" in words(both)
    core = hotruss_dashboard.plot(lesmis, 2, k=2, width="89mm", panes="core")
    assert [axes.get_gid().partition("-")[0] for axes in core.axes] == ["core"]
    assert lesmis.name in words(core) and not any("Grey" in text for text in words(core))


def test_a_figure_without_a_caption_still_states_its_filters(lesmis):
    filtered = apply_filters(lesmis, "hubs:1")
    stage = Stage.build(layers_of(filtered.graph, 1), stage_of(lesmis).visible.positions, filtered=filtered)
    figure = beside_figure(stage, State(), ["truss"], Options(inches=3.5, caption=False))
    assert filtered.statement in " ".join(words(figure))


@pytest.mark.parametrize("width", [89, "89", "89px", "1mm", "9000in", "-89mm", "nanmm"])
def test_a_wrong_width_is_refused(width):
    with pytest.raises(hotruss.HotrussError, match=r"^width: .* Give .*mm"):
        hotruss_dashboard.plot("karate", 2, width=width)


@pytest.mark.parametrize(
    ("name", "state"),
    [("lesmis", {}), ("lesmis", {"names": "all"}), ("lesmis", {"nodes": (10, 55)}), ("crowd", {"k": 4})],
)
def test_a_name_covers_no_node(request, name, state):
    figure = beside_figure(
        stage_of(request.getfixturevalue(name), 1), State(**state), ["truss"], Options(inches=3.5)
    )
    figure.set_dpi(600)
    figure.draw_without_rendering()
    [axes] = figure.axes
    [nodes] = of_kind(axes.collections, "nodes")
    middles = axes.transData.transform(nodes.get_offsets())
    radii = np.sqrt(nodes.get_sizes()) / 2 * figure.dpi / 72
    names = of_kind(axes.texts, "name")
    assert len(names) >= len(state.get("nodes", range(5)))
    for text in names:
        box = text.get_bbox_patch().get_window_extent()
        assert (np.hypot(*(middles - middles.clip(box.min, box.max)).T) > radii).all(), text


def test_a_large_graph_stays_vector_with_every_edge(crowd, monkeypatch):
    figure = hotruss_dashboard.plot(crowd, 1, width="89mm", panes="truss")
    svg = Svg(figure.as_bytes("svg"))
    assert svg.root.findall(".//{*}image") == [] and b"/Subtype /Image" not in figure.as_bytes("pdf")
    assert sum(len(points) for _, points in svg.panes()[0].shapes("edges")) == 2 * crowd.n_edges > 5000
    monkeypatch.setattr(snapshot, "MOST_VECTOR_EDGES", crowd.n_edges - 1)
    assert len(hotruss_dashboard.plot(crowd, 1, width="89mm", panes="truss").axes[0].images) == 1


def test_the_preview_of_a_large_graph_is_an_image(crowd, monkeypatch):
    monkeypatch.setattr(pictures, "MOST_PREVIEWED_EDGES", crowd.n_edges - 1)
    options = Options(inches=3.5, sharpness=1, is_preview=True)
    assert len(beside_figure(stage_of(crowd, 1), State(), ["truss"], options).axes[0].images) == 1
