import io

import numpy as np
import pytest
from PIL import Image

from hotruss_dashboard import drawing
from hotruss_dashboard.drawing import raster
from hotruss_dashboard.drawing.colors import to_rgb
from hotruss_dashboard.drawing.strokes import draw_lines

# A level-9 edge from left to right, crossed by a level-3 edge from top to bottom.
POSITIONS = np.array([[100, 505], [900, 505], [505, 100], [505, 900]], dtype=np.float32)
LIGHT = drawing.THEMES["light"]
SCALE = drawing.LevelScale([3, 9])
OUTER, INNER = SCALE.rgb([3, 9]).tolist()


def picture_of(positions=POSITIONS, edges=((0, 1), (2, 3)), edge_levels=(9, 3), node_levels=(9, 9, 3, 3)):
    edge_levels, node_levels = np.array(edge_levels, int), np.array(node_levels, int)
    picture = drawing.Picture(positions, edges, edge_levels, node_levels, np.ones(len(positions)))
    colors = SCALE.rgb(node_levels), SCALE.rgb(edge_levels)
    return picture, drawing.Coloring(*colors, node_levels < 0, edge_levels < 0, node_levels < 0, 9)


def render(k=0, graph=(), viewport=(0, 0, 1000, 1000), size=(100, 100), pixel_ratio=1, **coloring):
    picture, by_level = picture_of(*graph)
    return picture.render(
        k, by_level._replace(**coloring), viewport=viewport, size=size, pixel_ratio=pixel_ratio
    )


def test_nodes_and_edges_have_the_colour_of_their_level():
    image = render()
    assert image[50, 10].tolist() == [*INNER, 255]
    assert (image[50, 30, :3].tolist(), image[30, 50, :3].tolist()) == (INNER, OUTER)
    assert image[20, 20, 3] == 0


def test_inner_levels_lie_on_top_of_any_number_of_outer_ones():
    edges, levels = [[0, 1], *[[2, 3]] * 500], np.array([9, *[3] * 500])
    crossing = render(graph=(POSITIONS, edges, levels))[50, 50, :3].astype(int)
    assert abs(crossing - OUTER).sum() > 20


def test_peeled_levels_are_ghosts():
    assert "#" + bytes(render(9)[30, 50, :3]).hex() == LIGHT.ghost
    assert render(9)[50, 10].tolist() == [*INNER, 255]


def test_marks():
    nodes, edges = np.array([True, False, True, False]), np.array([True, False])
    image, mark = render(9, size=(400, 400), marked_nodes=nodes, marked_edges=edges), to_rgb([LIGHT.mark])[0]
    assert image[202, 40, :3].tolist() == mark.tolist()
    assert image[202, 120, 1] > render(9, size=(400, 400))[202, 120, 1] + 50, "teal, over the dark blue"
    assert image[40, 202, :3].tolist() == [255, 255, 255], "a marked node that is peeled is hollow"
    assert abs(image[40, 194:211, :3].astype(int) - mark).sum(axis=1).min() < 150


@pytest.mark.parametrize("half", [100, 1, 1e-4])
def test_an_edge_shows_in_a_window_that_holds_neither_end(half):
    image = render(viewport=(300 - half, 505 - half, 300 + half, 505 + half), size=(40, 40), pixel_ratio=2)
    assert image.shape == (80, 80, 4)
    assert (image[40, :, 3] > 25).all()
    assert not image[:35, :, 3].any()


@pytest.mark.parametrize("angle", np.linspace(0, 2 * np.pi, 13))
def test_a_line_has_the_same_ink_in_every_direction(angle):
    canvas = np.zeros((64, 64, 4), np.float32)
    points = np.array([[32.3, 31.8], [32.3 + 25 * np.cos(angle), 31.8 + 25 * np.sin(angle)]])
    draw_lines(canvas, points, np.array([[0, 1]], np.int32), np.zeros((1, 3), np.uint8), 1.5, 1e9)
    assert canvas[..., 3].sum() == pytest.approx(25 * 1.5, rel=0.01)


def test_an_empty_graph_is_a_clear_png():
    image = Image.open(
        io.BytesIO(drawing.png_bytes(render(graph=(np.empty((0, 2)), (), (), ()), size=(30, 20))))
    )
    assert (image.size, image.getbbox()) == ((30, 20), None)


def test_passing_edges_are_thinned_but_not_those_that_end_in_view():
    passing = np.column_stack([np.tile([-900, 1900], 5000), np.linspace(0, 300, 10000)])
    positions = np.concatenate([passing, [[-900, 805], [505, 805]]])
    edges, levels = np.arange(len(positions)).reshape(-1, 2), np.full(len(positions), 9)
    graph = (positions, edges, levels[::2], levels)
    image, (picture, _) = render(graph=graph), picture_of(*graph)
    assert image[:29, :, 3].all()
    assert image[80, :50, 3].all()
    assert picture.thinned(9, (0, 0, 1000, 1000)) == "passing"
    assert not picture.thinned(9, (-1000, 0, 2000, 1000))


def test_of_too_many_edges_the_innermost_are_all_drawn_and_the_outer_ones_sampled(monkeypatch):
    monkeypatch.setattr(raster, "MOST_DRAWN", 8)
    positions = np.column_stack([np.tile([100, 900], 20), np.repeat(np.arange(25, 1000, 50), 2)])
    levels = np.arange(2, 22)
    graph = (positions, np.arange(40).reshape(-1, 2), levels, np.repeat(levels, 2))
    drawn = levels[render(k=2, graph=graph)[2::5, 50, 3] > 0]
    assert drawn.tolist() == [2, 6, 10, 14, 18, 19, 20, 21]
    assert [picture_of(*graph)[0].thinned(k, (0, 0, 1000, 1000)) for k in (13, 14)] == ["outer", None]


@pytest.mark.parametrize("span", [0, 200, 60_000, 2**30])
def test_the_rising_order_is_a_stable_sort_at_any_span(span):
    numbers = np.random.default_rng(span).integers(-span, span // 9 + 1, 2000).astype(np.int32)
    assert np.array_equal(raster.rising_order(numbers), np.argsort(numbers, kind="stable"))
