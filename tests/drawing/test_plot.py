"""Figures without a browser: `hotruss_dashboard.plot` and `hotruss plot`."""

import contextlib
import io
import subprocess
import sys
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

import hotruss
import hotruss_cli
import hotruss_dashboard
from tests.figures import Svg
from tests.samples import shared_file


def command(*arguments):
    with pytest.raises(SystemExit) as ended:
        hotruss_cli.main(["plot", *map(str, arguments)])
    return ended.value.code


def test_political_books_show_their_two_components_beside_the_core(tmp_path):
    assert command(shared_file("graphs/polbooks.gml"), "--tau", 2, "--k", 23, "-o", tmp_path / "b.svg") == 0
    truss, core = Svg((tmp_path / "b.svg").read_bytes()).panes()
    assert truss.words("caption")[:2] == ["#15 · 43 nodes", "#11 · 41 nodes"]
    assert core.words("caption")[0] == "#7 · 95 nodes"


def test_facebook_is_a_small_pdf(tmp_path):
    assert command(shared_file("graphs/facebook_combined.txt"), "--tau", 2, "-o", tmp_path / "fb.pdf") == 0
    assert 1e5 < (tmp_path / "fb.pdf").stat().st_size < 5e6


def test_a_figure_can_be_adjusted_and_keeps_text_as_text():
    figure = hotruss_dashboard.plot(nx.les_miserables_graph(), 2, h=1, k=5, title="Cast")
    figure.axes[1].set_xlabel("A word of my own")
    figure.savefig(svg := io.BytesIO(), format="svg")
    assert {"Cast", "(5,2)-truss", "(4,1)-core", "Valjean", "A word of my own"} <= set(
        Svg(svg.getvalue()).words()
    )
    figure.savefig(pdf := io.BytesIO(), format="pdf")
    assert b"/ToUnicode" in pdf.getvalue() and b"/Type3" not in pdf.getvalue()
    assert figure._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(("names", "fewest", "most"), [("none", 0, 0), ("auto", 13, 40), ("all", 77, 77)])
def test_names_never_overlap(names, fewest, most):
    figure = hotruss_dashboard.plot("lesmis", 2, k=2, names=names)
    renderer = FigureCanvasAgg(figure).get_renderer()
    for pane in figure.axes[:2]:
        boxes = [text.get_window_extent(renderer) for text in pane.texts if text.get_gid().startswith("name")]
        assert fewest <= len(boxes) <= most
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("-o k.jpg", ".png, .svg or .pdf"),
        ("-o missing/k.png", "no folder"),
        ("-o k.png --k 99", "at most 18"),
        ("-o k.png --color team", "Choose one of club"),
    ],
)
def test_a_mistake_names_its_remedy(arguments, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert command("karate", "--tau", 2, *arguments.split()) == 2
    assert words in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_graph_without_edges_says_so():
    figure = hotruss_dashboard.plot(hotruss.Graph(["a"], []), 2)
    assert "There is no edge here." in [text.get_text() for text in figure.axes[0].texts]


def test_plotting_needs_neither_dash_nor_pyplot():
    check = (
        "import sys, hotruss_dashboard as d; d.plot; print({'dash', 'matplotlib.pyplot'} & {*sys.modules})"
    )
    assert subprocess.run([sys.executable, "-c", check], capture_output=True, text=True).stdout == "set()\n"


def test_a_figure_grows_until_all_names_fit():
    graph = hotruss.datasets.load("geometric-300")
    named = hotruss.Graph([f"Person number {node}" for node in graph.labels], graph.edges)
    texts = hotruss_dashboard.plot(named, 1, k=2, names="all").axes[1].texts
    assert sum(text.get_gid().startswith("name") for text in texts if text.get_gid()) == len(
        np.unique(graph.edges)
    )


def test_the_command_makes_a_figure_for_print_that_states_its_filters(tmp_path):
    flags = "--width 8.9cm --panes truss --no-caption --letters --without Valjean"
    assert command("lesmis", "--tau", 1, *flags.split(), "-o", tmp_path / "cast.svg") == 0
    svg = Svg((tmp_path / "cast.svg").read_bytes())
    assert (svg.root.get("width"), len(svg.panes()), svg.words("letter")) == ("252.283465pt", 1, ["a"])
    assert "without Valjean" in " ".join(svg.words())
    assert not any("Misérables" in words for words in svg.words())


def test_a_full_disk_leaves_the_old_figure_whole(tmp_path):
    resource = pytest.importorskip("resource")
    (old := tmp_path / "old.svg").write_text("the old figure")
    arguments = ("karate", "--tau", 1, "--panes", "core")
    assert command(*arguments, "-o", "-") == 0  # whatever is cached on a first run is written now
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        with contextlib.redirect_stderr(io.StringIO()):
            code = command(*arguments, "-o", old)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (code, old.read_text(), list(tmp_path.iterdir())) == (2, "the old figure", [old])
