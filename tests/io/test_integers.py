"""The array parser gives what the general reader gives, or leaves the block to it."""

import io
import random
import subprocess
import sys
import threading

import numpy as np
import pytest

import hotruss
from hotruss import _threads
from hotruss._graph_parts import arrays
from hotruss._graph_parts.texts import decoded
from hotruss._io import completeness, source
from hotruss._io.names import INTEGER
from hotruss._io.tables import attributes, cells, ends
from hotruss._io.tables.grid import Wanted
from hotruss._io.tables.integers import parse_block


@pytest.mark.parametrize("separator", [",", "\t", " "])
def test_it_agrees_with_plain_python_on_mangled_blocks(separator):
    rng, taken = random.Random(0), 0
    for _ in range(1000):
        longest = rng.choice([3, 8, 9, 10, 16, 19])
        ids = [rng.randrange(10 ** rng.randint(1, longest)) for _ in range(6)]
        line = "{}" + separator + "{}" + rng.choice(["\n", "\r\n"])
        characters = list((line * 3).format(*ids))
        for _ in range(rng.randint(0, 2)):
            characters.insert(rng.randrange(len(characters)), rng.choice("0\n\r\t ,-.#x:/"))
        text = "".join(characters)
        if parsed := parse_block(text.encode(), separator, Wanted(2, 0, 1, None)):
            taken += 1
            rows = [line.split(separator.strip(" ") or None) for line in text.splitlines() if line.strip()]
            assert all(INTEGER.fullmatch(cell.strip()) for row in rows for cell in row), text
            assert parsed[0].pairs.tolist() == [list(map(int, row)) for row in rows], text
            assert parsed[1] == len(text.splitlines())
    assert taken > 300


ODD_CELLS = [
    "",
    " a",
    "b\xa0",
    "NA",
    "007",
    "-3",
    "2.5",
    "1e3",
    "true",
    "\\N",
    "'=x",
    "e\u0301",
    "é",
    "Total",
]
ODD_CELLS += ["source", "// x", "```", "a\x0bb", "x" * 70, "1234567890123456", "#N/A", '"q"', "(m)"]


@pytest.mark.parametrize("separator", [",", "\t", " "])
def test_a_log_is_the_same_graph_with_the_array_parser_and_without(separator, monkeypatch):
    monkeypatch.setattr(source, "BLOCK_BYTES", 256)
    monkeypatch.setattr("hotruss._io.tables.text.SAMPLE_ROWS", 10)
    monkeypatch.setattr(ends, "CELLS_AT_ONCE", 50)
    taken = []

    def read(content, parser):
        monkeypatch.setattr("hotruss._io.tables.text.parse_block", parser)
        graph = hotruss.read_graph(io.BytesIO(content), separator=separator, format="edgelist")
        columns = {name: (values.dtype, values.tolist()) for name, values in graph.rows.attributes.items()}
        return graph.labels.tolist(), graph.rows.pairs.tolist(), columns, graph.report

    def noting(block, separator, wanted):
        parsed = parse_block(block, separator, wanted)
        taken.append(bool(parsed) and wanted.has_names)
        return parsed

    for seed in range(",\t ".index(separator), 2 * len(ODD_CELLS), 3):
        rng = random.Random(seed)
        names = [f"{'Zoë_the_' * (seed % 4)}{node}" for node in range(20)]
        rows = [
            [*rng.sample(names, 2), str(rng.randrange(99)), rng.choice(["mail", "2024-01-02T10:00"])]
            for _ in range(160)
        ]
        for column in range(4 if seed % 2 else 1):
            rows[rng.randrange(100, 160)][column] = ODD_CELLS[seed // 2]
        rows = [["source", "target", "count", "kind"], *rows, *[["Total", "1", "2", "3"]] * (seed % 5 == 1)]
        content = "".join(separator.join(row) + "\n" for row in rows).encode()
        np.testing.assert_equal(read(content, noting), read(content, lambda *_: None), err_msg=str(seed))
    assert sum(taken) > 40


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_text_that_hardly_repeats_is_read_as_it_is_cell_by_cell(line_end, monkeypatch):
    monkeypatch.setattr(source, "BLOCK_BYTES", 512)
    monkeypatch.setattr("hotruss._io.tables.text.SAMPLE_ROWS", 10)
    monkeypatch.setattr(attributes, "_PROBED", 20)
    monkeypatch.setattr(cells, "_SLICE", 7)
    odd_cells = [
        *ODD_CELLS,
        '"a\nb"',
        '"2024-01-02,10:00:00"',
        " 2024-01-02 10:00 ",
        "x" * 64,
        "a,b",
        "é" * 9 + "x",
    ]

    def read(content):
        graph = hotruss.read_graph(io.BytesIO(content))
        columns = {name: (values.dtype, values.tolist()) for name, values in graph.rows.attributes.items()}
        return graph.labels.tolist(), graph.rows.pairs.tolist(), columns, graph.report

    for seed, odd in enumerate(odd_cells):
        rng = random.Random(seed)
        ends = [f"{'Zoë' * (seed % 3)}{node}" for node in range(30)]
        rows = [
            [*rng.sample(ends, 2), f"2024-01-02 10:{row // 60:02}:{row % 60:02}", f"{rng.random():.9f}"]
            for row in range(150)
        ]
        for column in (2, 3):
            rng.choice(rows)[column] = odd
        rng.choice(rows[20:]).pop()
        content = "".join(
            ",".join(row) + line_end for row in [["source", "target", "sent", "x"], *rows]
        ).encode()
        with monkeypatch.context() as general:
            general.setattr("hotruss._io.tables.text.parse_block", lambda *_: None)
            general.setattr(attributes, "_packed", lambda texts: np.array(texts, object))
            right = read(content)
        np.testing.assert_equal(read(content), right, err_msg=odd)


def test_cells_are_decoded_and_judged_as_one_by_one():
    rng = random.Random(0)
    for _ in range(500):
        letters, size = rng.choice(["ab1", "a -\n\0", "aé\t"]), rng.randint(1, 4)
        texts = ["".join(rng.choices(letters, k=size)).encode().rstrip(b"\0") for _ in range(3)]
        assert decoded(np.array(texts)) == [text.decode() for text in texts]
        plain = [text.isascii() and text[:1].isalnum() and text[-1:] > b" " for text in texts]
        assert cells.are_plain(np.array(texts)).tolist() == plain


def test_a_log_is_taken_for_sparse_only_if_it_is():
    rng, sparse = np.random.default_rng(0), 0
    for _ in range(200):
        size, components = rng.choice([5, 30, 70, 100, 300]), rng.integers(1, 4)
        rows = size * components * rng.integers(32, 100)
        pairs = (rng.integers(0, size, (rows, 2)) + size * rng.integers(0, components, (rows, 1))).astype(
            np.int32
        )
        if completeness._is_surely_sparse(pairs, size * components):
            sparse += 1
            assert completeness.share_of_pairs(pairs, size * components) < 0.8
    assert 20 < sparse < 100


def test_cells_are_coded_in_order_of_appearance():
    texts = [b"%x" % (number * 7919 % 5000) * (number % 7) for number in range(20_000)]
    codes, distinct = cells.coded_cells(np.array(texts))
    assert distinct.tolist() == list(dict.fromkeys(texts)) and distinct[codes].tolist() == texts


def test_reading_waits_for_no_compiler(tmp_path):
    (tmp_path / "edges.txt").write_bytes(b"1000000 2000000\n" * 600_000)
    program = "import hotruss, sys; print(hotruss.read_graph(sys.argv[1]).n_edges, 'numba' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program, tmp_path / "edges.txt"]).split() == [
        b"1",
        b"False",
    ]


def test_a_codebook_gives_the_codes_of_a_dictionary(monkeypatch):
    monkeypatch.setattr(cells, "_SLOTS_PER_CELL", 1)  # so that many share a slot
    rng, known, right, asked = random.Random(0), {}, {}, []

    def encode(distinct):
        asked.extend(distinct)
        return np.array([known.setdefault(cell, len(known)) for cell in distinct.tolist()], np.int32)

    codebook = cells.Codebook(encode)
    for longest in [1, 1, 2, 9, 1, 9, 20, 2] * 5:
        texts = [b"%x" % rng.randrange(60) * rng.randint(0, longest) for _ in range(500)]
        codes = codebook.codes(np.array(texts))
        assert codes.tolist() == [right.setdefault(text, len(right)) for text in texts]
    assert len(asked) < 4000


@pytest.mark.parametrize("nodes", [3, 40, 2000])
def test_the_repeats_of_a_log_are_those_that_a_set_finds(nodes, monkeypatch):
    monkeypatch.setattr(arrays, "_SLICE", 256)
    monkeypatch.setattr(arrays, "_RECENT_BITS", 6)
    pairs = np.random.default_rng(0).integers(0, nodes, (5000, 2)).astype(np.int32)
    pairs[:200] = pairs[0]
    pairs[-1] = 0  # whose hash is 0
    firsts = {}
    right = [firsts.setdefault(frozenset(pair), row) != row for row, pair in enumerate(pairs.tolist())]
    assert arrays.repeated(pairs).tolist() == right


@pytest.mark.parametrize("allowed", [0, 1, 9])
def test_work_keeps_its_order_however_few_threads_the_system_allows(allowed, monkeypatch):
    started, start = [], threading.Thread.start

    def limited(thread):
        if len(started) == allowed:
            raise RuntimeError("can't start new thread")
        started.append(thread)
        start(thread)

    monkeypatch.setattr(_threads, "usable_cores", lambda: 3)
    monkeypatch.setattr(threading.Thread, "start", limited)
    assert list(_threads.mapped(str, range(50), threaded=True)) == list(map(str, range(50)))
    assert not any(thread.is_alive() for thread in started)


def test_a_reading_that_is_cancelled_leaves_no_thread(monkeypatch):
    monkeypatch.setattr(source, "BLOCK_BYTES", 256)
    before = threading.active_count()
    content = b"".join(b"%d %d\n" % (node, node + 1) for node in range(20_000))
    with pytest.raises(hotruss.ReadError, match="more edges") as caught:
        hotruss.read_graph(io.BytesIO(content), limits=hotruss.ReadLimits(edges=5000))
    assert caught.value and threading.active_count() == before
