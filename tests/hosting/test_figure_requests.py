"""Figures and reports are bounded, and are drawn in a worker that can be stopped."""

from urllib.parse import unquote

import pytest

import hotruss
import hotruss_dashboard
from hotruss_dashboard.app import backend_of
from hotruss_dashboard.exports.order import MOST_DOTS, Order
from hotruss_dashboard.views import export
from tests.figures import Svg

CAMERA = "camera=0,0,0.4,400,400"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    workspace = tmp_path_factory.mktemp("workspace")
    graph = hotruss.Graph(["Ada", "Bo", "\U0010fffd"], [(0, 1), (1, 2), (0, 2)])  # a letter of no font
    app = hotruss_dashboard.create_app(graph=graph, workspace=workspace, jobs=1)
    client, graph_id = app.server.test_client(), backend_of(app).services.start_graph
    yield lambda route, query: client.get(f"/_hotruss/{route}?graph={graph_id}&{query}"), workspace
    backend_of(app).close()


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("nodes=0&sharpness=1&camera=0,0,1000000,400,400", "zoom"),
        ("camera=0,0,1,5000,5000", "6,000,000 pixels"),
        ("camera=0,0,1,2400,2400&sharpness=3", "40,000,000 dots"),
        (f"{CAMERA}&sharpness=99", "sharpness"),
        (f"{CAMERA}&width=9000mm", "1200mm"),
        (f"{CAMERA}&panes=" + ",".join(["truss"] * 5), "at most 4"),
    ],
)
def test_an_oversized_figure_is_refused(site, query, words):
    answer = site[0]("export/figure.png", query)
    assert (answer.status_code, words in answer.json["error"]) == (400, True)


def test_the_image_of_a_pane_has_the_same_bounds(site):
    answer = site[0]("window-image", "model=truss&camera=0,0,1,5000,5000")
    assert (answer.status_code, "6,000,000 pixels" in answer.json["error"]) == (400, True)


def test_the_panes_of_a_very_large_screen_are_less_sharp_and_not_refused():
    sharpness = Order.parse("png", {"graph": "karate", "camera": "0,0,1,2400,2400"}).options.sharpness
    assert 2 * (2400 * sharpness) ** 2 == pytest.approx(MOST_DOTS)


@pytest.mark.slow
def test_a_worker_draws_the_figure_and_nothing_of_it_is_kept(site, monkeypatch):
    get, workspace = site
    monkeypatch.setattr("hotruss_dashboard.exports.pictures.draw_figure", None)  # only in this process
    svg = Svg(get("export/figure.svg", f"{CAMERA}&width=89mm&letters=true&caption=false").data)
    assert float(svg.root.get("width").removesuffix("pt")) == pytest.approx(89 / 25.4 * 72)
    assert (svg.words("letter"), svg.words("sentence")) == (["a", "b"], [])
    png = get("export/figure.png", f"{CAMERA}&sharpness=1")
    assert "No font here" in unquote(png.headers["Hotruss-Notes"])
    assert list(workspace.rglob("*.figure-*")) == []


def test_a_drawing_is_given_up_when_its_time_is_over(site, monkeypatch):
    monkeypatch.setattr(export, "DRAWING_SECONDS", 0)
    answer = site[0]("export/report.html", "")
    assert (answer.status_code, "not ready after" in answer.json["error"]) == (400, True)
