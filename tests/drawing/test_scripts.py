"""Names in any script, and the numbers of a legend."""

import io
from pathlib import Path

import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib.font_manager import fontManager

import hotruss
import hotruss_cli
import hotruss_dashboard
from hotruss_dashboard.drawing.numerals import numerals
from hotruss_dashboard.exports import fonts
from hotruss_dashboard.scenes.lettering import shortened
from hotruss_dashboard.scenes.panes.scene import describe_scene
from hotruss_dashboard.scenes.state import State
from tests.figures import Svg, stage_of

FILES = Path(__file__).parents[1] / "io" / "reports" / "more"


@pytest.fixture
def install_font(tmp_path, monkeypatch):
    """The machine has only the usual fonts, and those that the test installs after matplotlib listed them."""
    usual, files = [font for font in fontManager.ttflist if font.name in fonts.usual_families()], []
    monkeypatch.setattr(fontManager, "ttflist", usual)
    monkeypatch.setattr(fonts, "findSystemFonts", lambda: files)

    def install(family, letters):
        pen = TTGlyphPen(None)
        pen.moveTo((100, 0))
        pen.lineTo((500, 700))
        pen.lineTo((900, 0))
        pen.closePath()
        builder, glyph = FontBuilder(1000), pen.glyph()
        builder.setupGlyphOrder([".notdef", "letter"])
        builder.setupCharacterMap(dict.fromkeys(map(ord, letters), "letter"))
        builder.setupGlyf({".notdef": glyph, "letter": glyph})
        builder.setupHorizontalMetrics({".notdef": (1000, 100), "letter": (1000, 100)})
        builder.setupHorizontalHeader(ascent=800, descent=-200)
        builder.setupNameTable({"familyName": family, "styleName": "Regular", "psName": family})
        builder.setupOS2()
        builder.setupPost()
        files.append(str(tmp_path / f"font{len(files)}.ttf"))
        builder.save(files[-1])

    yield install
    fontManager._findfont_cached.cache_clear()


def test_any_font_that_has_the_letters_is_used(install_font):
    install_font("Twin", "李明")
    install_font("Twin", "王芳张伟")  # Droid Sans Fallback comes as two such files
    figure = hotruss_dashboard.plot(FILES / "chinese_names.csv", 1, width="89mm", panes="truss", title="李明")
    pdf = figure.as_bytes("pdf")
    assert figure.notes("pdf") == []
    assert b"Twin" in pdf and b"LastResort" not in pdf


def test_the_advice_names_the_scripts_that_no_font_has(install_font, tmp_path, capsys):
    with pytest.raises(SystemExit):
        arguments = [FILES / "thai_hindi_names.csv", "--tau", 1, "--width", "5cm", "--names", "all"]
        hotruss_cli.main(["plot", *map(str, arguments), "-o", str(tmp_path / "x.png")])
    advice = capsys.readouterr().err
    assert "Noto Sans Devanagari and Noto Sans Thai" in " ".join(advice.split()) and "CJK" not in advice

    figure = hotruss_dashboard.plot(FILES / "chinese_names.csv", 1, width="5cm", panes="truss")
    with pytest.warns(UserWarning, match="Han letters.*Noto Sans CJK") as warned:
        figure.savefig(io.BytesIO(), format="pdf")
    assert (len(warned), figure.notes("svg")) == (1, [])


def test_joiners_survive_on_the_page_and_in_figures():
    graph = hotruss.read_graph(FILES / "joiners.csv")
    names = set(graph.labels)
    assert any("\u200c" in name for name in names)
    on_page = describe_scene(stage_of(graph), State())["panes"]["truss"]["content"]["nodes"]
    assert {node["name"] for node in on_page} == names
    assert set(Svg(hotruss_dashboard.plot(graph, 1, panes="core").as_bytes("svg")).words("name")) == names
    assert shortened("👩\u200d🔬\n\u202eAda\x00", 20) == "👩\u200d🔬 Ada\ufffd"


@pytest.mark.parametrize(
    ("values", "whole", "words"),
    [
        ([1996, 2001.25, 2007], True, "1996 2001 2007"),
        ([1234567, 1e7, 2.5e7], True, "1,234,567 10,000,000 25,000,000"),
        ([-0.001, 0.25, 0.5], False, "0.00 0.25 0.50"),
        ([0, 1e-12, 0.1], False, "0 1.0e-12 1.0e-01"),
        ([1.001e15, 1.002e15], True, "1.001e+15 1.002e+15"),
    ],
)
def test_a_legends_numbers_have_one_style(values, whole, words):
    assert numerals(np.array(values), whole=whole) == words.split()
