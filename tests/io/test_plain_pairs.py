"""The compiled parser of large files gives what the other readers give, or leaves the block to them."""

import random

import pytest

import hotruss
from hotruss._io.tables import text
from hotruss._io.tables.grid import Wanted
from hotruss._io.tables.integers import parse_block
from hotruss._io.tables.plain_pairs import parse_pairs


@pytest.mark.parametrize("separator", [",", "\t", " "])
def test_it_agrees_with_the_array_parser_on_mangled_blocks(separator):
    rng, taken = random.Random(0), 0
    for _ in range(2000):
        ids = [rng.randrange(10 ** rng.randint(1, 10)) for _ in range(6)]
        line = "{}" + separator + "{}" + rng.choice(["\n", "\r\n"])
        characters = list((line * 3).format(*ids))
        for _ in range(rng.randint(0, 2)):
            characters.insert(rng.randrange(len(characters)), rng.choice("0\n\r\t ,-.#x"))
        block, wanted = "".join(characters).encode(), Wanted(2, 0, 1, None, rng.choice([None, 10**8]))
        if ours := parse_pairs(block, separator, wanted):
            taken += 1
            numbers, lines = parse_block(block, separator, wanted)
            assert (ours[0].pairs.tolist(), ours[1]) == (numbers.pairs.tolist(), lines), block
    assert taken > 200


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("# a comment\n1\t2\n2\t30\n0\t1\n", [[1, 2], [2, 30], [0, 1]]),
        ("target,source\r\n1,2\r\n2,3\r\n", [[2, 1], [3, 2]]),
        ("1 2\n2 007\n", [["1", "2"], ["2", "007"]]),
        ("1 2\n2 4294967297\n", [[1, 2], [2, 4294967297]]),
    ],
)
def test_files_read_through_it(tmp_path, monkeypatch, content, edges):
    monkeypatch.setattr(text, "_COMPILED_FROM", 0)
    (tmp_path / "edges.txt").write_bytes(content.encode())
    graph = hotruss.read_graph(tmp_path / "edges.txt")
    assert graph.labels[graph.edges].tolist() == edges
