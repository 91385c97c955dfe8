"""Where bytes come from: paths, streams, compression, archives, workbooks and Parquet."""

import bz2
import datetime
import gzip
import io
import lzma
import subprocess
import sys
import tarfile
import zipfile

import openpyxl
import pandas as pd
import pytest

import hotruss
from hotruss import ReadLimits

from .reading import attribute, edges, notes, pairs, read, refusal

EDGES = b"1 2\n2 3\n"
PATH = pairs("1-2 2-3")


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return stream.getvalue()


def tarred(members):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w") as archive:
        for name, data in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return stream.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


PACKINGS = {
    "gz": gzip.compress,
    "bz2": bz2.compress,
    "xz": lzma.compress,
    "zip": lambda data: zipped({"README.txt": b"a b", "__MACOSX/._g": b"\0", "d/g": data}),
    "tar": lambda data: tarred({"g": data}),
    "tar.bz2": lambda data: bz2.compress(tarred({"k/meta.k": b"a b", "k/ent.k.name": b"x", "k/out.k": data})),
    "gz in zip": lambda data: zipped({"g.gz": gzip.compress(data)}),
}


@pytest.mark.parametrize("packing", PACKINGS)
def test_packing_is_told_by_content(packing):
    for data in (EDGES, b"*Vertices 3\n*Edgeslist\n2 1 3\n", workbook(a=[[1, 2], [2, 3]])):
        assert edges(read(PACKINGS[packing](data))) == PATH
    packed = PACKINGS[packing](b"".join(b"%d %d\n" % (end, end * end) for end in range(2000)))
    assert "cut short" in refusal(packed[: len(packed) // 2])


def test_the_name_and_extension_come_from_inside_the_packing():
    graph = read(gzip.compress(b"a likes b\n"), "folder/friends.SIF.gz")
    assert (graph.name, graph.report.format) == ("friends", "sif")


def test_choosing_a_member():
    archive = zipped({"x/one.csv": EDGES, "x/two.csv": b"7 8\n"})
    assert "Choose the member among 'x/one.csv', 'x/two.csv'" in refusal(archive)
    assert edges(read(archive, member="two.csv")) == pairs("7-8")
    assert "no single file 'three'" in refusal(archive, member="three")
    graph = read(zipped({"nodes.csv": b"Id,Label\nx,a\n", "edges.csv": EDGES, "z.csv": b"1"}))
    assert edges(graph) == PATH
    assert "left 'z.csv'" in notes(graph)
    assert "'nodes.csv' of the archive was ignored" in notes(graph)


def test_no_member_is_written_by_its_own_path(tmp_path, monkeypatch):
    (inner := tmp_path / "inner").mkdir()
    monkeypatch.chdir(inner)
    for pack in (zipped, tarred):
        for name in ("../escape.txt", str(tmp_path / "absolute.txt")):
            assert edges(read(pack({name: EDGES}))) == PATH
    assert list(tmp_path.rglob("*")) == [inner]


def test_links_in_a_tar_are_not_followed(tmp_path):
    (tmp_path / "private").write_bytes(EDGES)
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w") as archive:
        link = tarfile.TarInfo("edges.txt")
        link.type, link.linkname = tarfile.SYMTYPE, str(tmp_path / "private")
        archive.addfile(link)
    assert "holds no file" in refusal(stream.getvalue())


def test_paths_and_open_files(tmp_path):
    (path := tmp_path / "ünï code.txt").write_bytes(EDGES)
    with path.open("rb") as binary, path.open() as text:
        for file in (path, str(path), binary, text, io.StringIO(EDGES.decode())):
            assert edges(hotruss.read_graph(file)) == PATH
        assert not binary.closed
    for file, message in ((tmp_path, "folder"), (tmp_path / "none", "no such file"), (5, "not a file")):
        with pytest.raises(hotruss.ReadError, match=message):
            hotruss.read_graph(file)


def test_standard_input_and_no_heavy_imports():
    script = """
import sys, hotruss
hotruss.write_graph(hotruss.read_graph("-"), "-")
assert not {"pandas", "scipy", "networkx", "openpyxl", "numba"} & sys.modules.keys()
"""
    gml = gzip.compress(b"graph [ edge [ source 1 target 2 ] ]")
    done = subprocess.run([sys.executable, "-c", script], input=gml, capture_output=True, check=True)
    assert done.stdout == b"source,target\n1,2\n"


def test_workbooks():
    book = workbook(
        About=[["Made by hand"], ["Year", 2020]],
        Ties=[
            [],
            [None, "Friends"],
            [],
            [None, "To", "Weight", "From"],
            [None, 2.0, 0.5, "007"],
            [],
            [None, "b", 3, 2],
        ],
        Old=[["x", "y"]],
        Nodes=[["Id", "Club"], ["007", "spy"], ["z", None]],
    )
    graph = read(book)
    assert (edges(graph), graph.report.columns) == (pairs("007-2 2-b"), ("From", "To"))
    assert attribute(graph, "Club") == {"007": "spy", "2": None, "b": None, "z": None}
    assert "Read the sheet 'Ties'" in notes(graph)
    assert edges(read(book, min_weight=1)) == pairs("2-b")
    assert edges(read(book, sheet="old")) == edges(read(book, sheet=3)) == pairs("x-y")
    assert "no sheet 'New'. Choose one of 'About'" in refusal(book, sheet="New")
    assert edges(read(workbook(m=[[None, "a", "b", "c"], ["a", None, 1], ["b", 1], ["c", 1]]))) == pairs(
        "a-b a-c"
    )


def test_names_that_excel_made_dates_of_are_pointed_out():
    rows = [["gene1", "gene2"], ["TP53", datetime.date(2020, 9, 2)], ["TP53", "MDM2"]]
    assert "SEPT2: '2020-09-02'" in notes(read(workbook(a=rows)))


def test_parquet(monkeypatch):
    pytest.importorskip("pyarrow")
    numbered = pd.DataFrame({"w": [0.5, 2.0], "dst": [2, 3], "src": [1, 2]}).to_parquet()
    assert edges(read(numbered)) == PATH
    assert edges(read(numbered, min_weight=1)) == pairs("2-3")
    graph = read(pd.DataFrame({"a": ["007", None], "b": ["'=x", "y"]}).to_parquet())
    assert (graph.labels.tolist(), graph.report.bad_rows) == (["007", "'=x"], 1)
    monkeypatch.setitem(sys.modules, "pyarrow.parquet", None)
    assert "hotruss[parquet]" in refusal(numbered)


@pytest.mark.parametrize(
    ("content", "limit", "value"),
    [
        (EDGES, "file_bytes", 7),
        (gzip.compress(EDGES * 1000), "unpacked_bytes", 1000),
        (zipped({"a": EDGES * 1000}), "unpacked_bytes", 1000),
        (workbook(a=[[1, 2]]), "unpacked_bytes", 1000),
        (gzip.compress(gzip.compress(EDGES)), "archive_depth", 1),
        (b"[[1, 2]]", "json_bytes", 5),
        (b'[[1, "[[["]]', "depth", 1),
        (EDGES, "nodes", 2),
        (b"a b\nb c\n", "nodes", 2),
        (EDGES, "edges", 1),
        (b"graph [ edge [ source 1 target 2 ] edge [ source 1 target 3 ] ]", "edges", 1),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else value,
)
def test_limits_refuse_and_can_be_raised(content, limit, value):
    assert f"raise the read limit '{limit}'" in refusal(content, limits=ReadLimits(**{limit: value}))
    assert read(content, limits=ReadLimits(**{limit: value * 100})).n_edges


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        ("*Vertices 99999999999\n*Edges\n1 2\n", "nodes"),
        ("p edge 99999999999 1\ne 1 2\n", "nodes"),
        ("%%MatrixMarket matrix coordinate pattern general\n99999999999 99999999999 1\n1 2\n", "nodes"),
        ("% sym unweighted\n% 1 99999999999 99999999999\n1 2\n", "nodes"),
        ("graph [ " + "a [ " * 100_000, "depth"),
        ("<graphml>" + "<a>" * 100_000, "depth"),
        ('{"a":' * 100_000, "depth"),
    ],
    ids=range(7),
)
def test_small_files_that_ask_for_much(content, limit):
    assert f"'{limit}'" in refusal(content)


def test_a_file_that_unpacks_without_end_is_refused_early():
    assert "'expansion'" in refusal(gzip.compress(b"1 2\n" * 2**20) * 2000)


@pytest.mark.parametrize("definition", ['"ha"', 'SYSTEM "private.txt"'])
def test_xml_entities_are_not_expanded(definition):
    content = (
        f'<!DOCTYPE graphml [<!ENTITY a {definition}>]><graphml><graph><node id="&a;"/></graph></graphml>'
    )
    assert "never expanded" in refusal(content)


def test_xml_entities_in_a_workbook_are_not_expanded():
    with zipfile.ZipFile(io.BytesIO(workbook(a=[["x", "y"]]))) as book:
        members = {name: book.read(name) for name in book.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    members[sheet] = b'<!DOCTYPE worksheet [<!ENTITY a "ha">]>' + members[sheet].replace(b">x<", b">&a;<")
    assert "workbook" in refusal(zipped(members))


def test_progress_rises_to_one_and_can_cancel():
    packed = gzip.compress(b"".join(b"%d %d\n" % (end, end + 7) for end in range(100_000)), 1)
    seen = []
    read(packed, progress=seen.append)
    assert seen == sorted(seen)
    assert (len(set(seen)) > 5, seen[-1]) == (True, 1)

    def cancel(_fraction):
        if not next(calls):
            raise OSError("cancelled")

    for count in range(0, len(seen), 3):
        calls = iter(range(count, -1, -1))
        with pytest.raises(OSError, match="cancelled"):
            read(packed, progress=cancel)


def test_preview():
    preview = hotruss.preview_file(io.BytesIO(b"Title\nw;to;from\n1;a;b\n2;b;c\n3;c;c\n"), rows=2)
    assert (preview.format, preview.separator, preview.header) == ("csv", ";", True)
    assert (preview.columns, preview.rows) == (("w", "to", "from"), (("1", "a", "b"), ("2", "b", "c")))
    assert (preview.source, preview.target, preview.weight) == (3, 2, 1)
    assert (preview.n_nodes, preview.n_edges, preview.report.self_loops, preview.error) == (3, 2, 1, None)


def test_preview_shows_what_it_found_before_an_error():
    preview = hotruss.preview_file(io.BytesIO(workbook(a=[["x", "y"]], b=[])), source="z")
    assert (preview.sheets, preview.rows, preview.report) == (("a", "b"), (("x", "y"),), None)
    assert "no column 'z'" in preview.error
    assert hotruss.preview_file(io.BytesIO(b"graph [\nnode [")).lines == ("graph [", "node [")


def test_preview_of_a_large_file_stops_early():
    preview = hotruss.preview_file(io.BytesIO(EDGES * 200_000), seconds=0)
    assert (preview.rows[0], preview.source, preview.n_edges, preview.error) == (("1", "2"), 1, None, None)
