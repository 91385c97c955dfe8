"""What writing leaves on disk, what it says of a format's limits, and which way up it puts a layout."""

import io
import json
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx
import numpy as np
import openpyxl
import pytest

import hotruss
from hotruss import Graph, open_output, upright_positions
from hotruss_cli import main

from .reading import read
from .test_writers import written

MORE = Path(__file__).parent / "reports" / "more"
TERMINATED = """
import os, sys
from pathlib import Path
from hotruss._files.replacing import replacing
with replacing(Path(sys.argv[1])) as stream:
    stream.write(b"half")
    os.kill(os.getpid(), int(sys.argv[2]))
    stream.write(b"rest")
"""


def notes_on(graph, format, **options):
    return " ".join(hotruss.write_graph(graph, io.BytesIO(), format=format, **options))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows ends a process without a signal")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_the_earlier_file_and_no_other(tmp_path, name):
    (path := tmp_path / "out.csv").write_text("earlier")
    number = getattr(signal, name)
    ended = subprocess.run(
        [sys.executable, "-c", TERMINATED, path, str(int(number))],
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    )
    assert (ended.returncode, list(tmp_path.iterdir()), path.read_text()) == (-number, [path], "earlier")


def test_a_full_disk_leaves_the_earlier_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    (path := tmp_path / "figure.png").write_text("earlier")
    before = signal.getsignal(signal.SIGTERM)
    with pytest.raises(hotruss.HotrussError, match="No space left"), open_output(path) as stream:
        stream.write(b"new")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "earlier")
    assert signal.getsignal(signal.SIGTERM) == before


def test_an_unfinished_workbook_leaves_no_temporary_file(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(openpyxl.Workbook, "save", interrupt)
    with pytest.raises(KeyboardInterrupt):
        hotruss.write_table({"a": [1]}, tmp_path / "t.xlsx")
    assert list(tmp_path.iterdir()) == []


def test_csv_for_excel_differs_by_its_mark_alone():
    graph = Graph(["Zoë", "李明"], [(0, 1)])
    assert written(graph, "excel-csv") == b"\xef\xbb\xbf" + written(graph, "csv")
    assert read(written(graph, "excel-csv")).labels.tolist() == ["Zoë", "李明"]


def test_a_workbook_shows_text_as_written_and_rounds_no_id():
    names = ["@ann", "=1+1", "-x", "007", "SEPT2", "李明"]
    ids = [2**62 + place for place in range(6)]
    hotruss.write_table({"name": names, "id": ids}, stream := io.BytesIO(), format="xlsx")
    columns = list(openpyxl.load_workbook(stream).active.iter_cols(min_row=2))
    assert [[cell.value for cell in cells] for cells in columns] == [names, list(map(str, ids))]
    assert {cell.data_type for cells in columns for cell in cells} == {"s"}


def test_edges_of_weight_0_reach_gephi_or_it_is_said():
    graph = Graph(list("abc"), [(0, 1), (1, 2)], edge_attributes={"weight": [0.0, 2.0]})
    content = written(graph, "gexf")
    assert b" weight=" not in content
    assert read(content).edge_attributes["weight"].tolist() == [0, 2]
    assert nx.read_gexf(io.BytesIO(content)).edges["b", "c"]["weight"] == 2
    assert "ordinary attribute" in notes_on(graph, "gexf")
    for format in ("graphml", "gml", "csv", "xlsx"):
        assert "Gephi will drop the 1 edge " in notes_on(graph, format, attributes=True)
    assert notes_on(graph, "json") == notes_on(graph, "graphml", edge_mask=[False, True]) == ""


def test_attributes_keep_clear_of_what_cytoscape_js_acts_on():
    values = {name: ["b", None] for name in ("parent", "source", "target", "id")}
    graph = Graph(["a", "b"], [(0, 1)], node_attributes=values)
    data = json.loads(written(graph, "cyjs"))["elements"]["nodes"][0]["data"]
    assert data == dict.fromkeys(["id", "label", "name", "value"], "a") | {f"{n}_value": "b" for n in values}
    assert "'parent' as 'parent_value'" in notes_on(graph, "cyjs")
    assert "parent" not in notes_on(graph, "graphml")


@pytest.mark.parametrize(
    ("format", "value", "note"), [("json", np.inf, "no infinity"), ("gexf", "a\x01", "control characters")]
)
def test_values_that_a_format_cannot_hold(format, value, note):
    assert note in notes_on(Graph(["a", "b"], [(0, 1)], edge_attributes={"p": [value]}), format)


def test_the_command_says_what_gml_cannot_hold(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["decompose", str(MORE / "gml_keys.csv"), "--tau=1", "-o", str(tmp_path / "x.gml")])
    said = capsys.readouterr().err
    assert "'Größe' as 'Gr__e'" in said
    assert "'Jörn'" in said


@pytest.mark.parametrize("format", ["graphml", "gexf", "gml", "json", "cyjs", "xlsx"])
@pytest.mark.parametrize(("name", "top"), [("top_node.xgmml", "Top"), ("streets_north_up.graphml", 103)])
def test_the_top_node_stays_at_the_top(name, top, format):
    graph = hotruss.read_graph(MORE / name)
    back = read(written(graph, format, attributes=True))
    assert graph.labels[upright_positions(graph)[:, 1].argmax()] == top
    np.testing.assert_equal(upright_positions(back), upright_positions(graph))


def test_a_sheet_is_filled_to_its_limits_and_no_further():
    def write(columns=1, letters=1):
        table = {f"column {n}": ["x" * letters] for n in range(columns)}
        hotruss.write_table(table, io.BytesIO(), format="xlsx")

    write(letters=32_767)
    write(columns=16_384)
    with pytest.raises(hotruss.HotrussError, match="cell holds 32,767 characters"):
        write(letters=32_768)
    with pytest.raises(hotruss.HotrussError, match="16,384 columns, not 16,385"):
        write(columns=16_385)
