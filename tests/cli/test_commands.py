import doctest
import gzip
import json
import re
import shlex
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import hotruss
import hotruss_dashboard
from hotruss_cli.app import COMMANDS
from tests import naive
from tests.library.publisher import publishing
from tests.samples import shared_file

KITE = [["source", "target", "truss"], ["a", "b", "3"], ["b", "c", "3"], ["c", "a", "3"], ["c", "Zoë", "2"]]


def test_decompose_writes_results_alone_to_standard_output(run, kite):
    outcome = run("decompose", kite, "--tau", 1)
    assert outcome.rows == KITE
    assert "4 nodes and 4 edges. Dropped 1 self-loop and 1 repeated edge." in outcome.err
    assert run("decompose", kite, "--tau", 1, "-q").err == ""


@pytest.mark.parametrize("options", [("--top", 1), ("--k", 3), ("--top", 1, "--k", 2), ("--min-weight", 2)])
def test_decompose_keeps_the_inner_edges(run, kite, options):
    assert run("decompose", kite, "--tau", 1, *options).rows == KITE[:4]


def test_engine_options_reach_the_library(run, kite, monkeypatch):
    seen = {}
    monkeypatch.setattr(
        hotruss, "truss_numbers", lambda graph, tau, **options: seen.update(options) or graph.edges[:, 0]
    )
    run("decompose", kite, "--tau", 1, "--algorithm", "HOTD+", "--threads", 3, "--memory", "1.5G")
    assert seen == {"algorithm": "hotd+", "threads": 3, "memory": 3 * 2**29, "progress": None}


def test_numbers_are_those_of_the_definition(run):
    graph = hotruss.datasets.load("karate")
    truss = [int(row[2]) for row in run("decompose", "KARATE", "--tau", 2).rows[1:]]
    core = [int(row[1]) for row in run("cores", "karate", "-h", 2).rows[1:]]
    assert (truss, core) == (naive.truss_numbers(graph, 2), naive.core_numbers(graph, 2))


def test_nodes(run, kite):
    assert run("cores", kite, "--h", 1, "--k", 2).rows == [
        ["node", "core"],
        ["a", "2"],
        ["b", "2"],
        ["c", "2"],
    ]
    rows = run("decompose", kite, "--tau", 1, "--per-node", "--h", 2).rows
    assert (rows[0], rows[-1]) == (["node", "truss", "core"], ["Zoë", "2", "3"])


@pytest.fixture
def bow(tmp_path):
    """Two triangles that an edge joins."""
    nodes = "".join(f'{id} [label={name}, core=mine, pos="{id},0"] ' for id, name in enumerate("abcdef", 1))
    path = tmp_path / "bow.dot"
    path.write_text(f"graph {{ {nodes} 1 -- 2 -- 3 -- 1 [weight=2] 3 -- 4 [weight=9] 4 -- 5 -- 6 -- 4 }}")
    return path


def test_attributes_join_a_table_only_when_asked(run, bow):
    assert run("decompose", bow, "--tau", 1).rows[0] == ["source", "target", "truss"]
    for command in (("decompose", bow, "--k", 3), ("community", bow, "a", "--per-edge")):
        rows = run(*command, "--tau", 1, "--attributes").rows
        assert rows[:2] == [["source", "target", "truss", "weight"], ["a", "b", "3", "2.0"]]
        assert ["c", "d", "2", "9.0"] not in rows
    assert run("cores", bow, "--h", 1, "--attributes").rows[:2] == [
        ["node", "core", "core_2", "original_id", "x", "y"],
        ["a", "2", "mine", "1", "1.0", "0.0"],
    ]


def test_components_are_those_of_the_hierarchy(run, bow):
    tree = run("hierarchy", bow, "--tau", 1, "--output-format", "csv").rows
    first, second = (row[0] for row in tree if row[3] == "3")
    for options in ((), ("--per-node",)):
        rows = run("decompose", bow, "--tau", 1, "--k", 3, "--components", *options).rows
        assert [row[-1] for row in rows] == ["component", *[first] * 3, *[second] * 3]
    assert {row[-1] for row in run("cores", bow, "--h", 1, "--k", 2, "--components").rows} == {
        "component",
        "0",
    }
    run("decompose", bow, "--tau", 1, "--h", 2, "--top", 1, "--components", "-o", "bow.graphml")
    network = nx.read_graphml("bow.graphml")
    assert (network.graph["tau"], network.graph["h"]) == (1, 2)
    assert (
        network.nodes["a"]["component"]
        == network.edges["b", "c"]["component"]
        != network.nodes["d"]["component"]
    )


@pytest.mark.parametrize("step", ["hotruss._io.reading.assemble", "hotruss._graph.graph.simple_edges"])
def test_memory_that_runs_out_while_reading_is_the_machines_failure(run, kite, monkeypatch, step):
    monkeypatch.setattr(step, lambda *_: bytearray(2**62))
    outcome = run("decompose", kite, "--tau", 1)
    assert (outcome.status, outcome.out) == (1, "")
    assert "Memory ran out" in outcome.err and "--memory" not in outcome.err


@pytest.mark.parametrize(("name", "read"), [("k.graphml", nx.read_graphml), ("k.GEXF", nx.read_gexf)])
def test_graph_formats_carry_both_numbers(run, kite, name, read):
    assert run("decompose", kite, "--tau", 1, "-o", name).out == ""
    network = read(name)
    assert [network.edges[u, v]["truss"] for u, v, _ in KITE[1:]] == [3, 3, 3, 2]
    assert (network.nodes["Zoë"]["truss"], network.nodes["Zoë"]["core"]) == (2, 1)
    for command in (("decompose", "--tau", 1, "--k", 3), ("cores", "--h", 1, "--k", 2)):
        run(*command, kite, "-o", name)
        assert sorted(read(name)) == ["a", "b", "c"]
    run("community", kite, "b", "--tau", 1, "-o", name)
    assert read(name).number_of_edges() == 3


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("k.csv.gz", pd.read_csv),
        ("k.tsv", pd.read_table),
        ("k.xlsx", pd.read_excel),
        ("k.parquet", pd.read_parquet),
        ("no extension", pd.read_csv),
    ],
)
def test_table_formats(run, kite, name, read):
    run("decompose", kite, "--tau", 1, "-o", name)
    assert read(name).astype(str).values.tolist() == KITE[1:]


def test_hierarchy(run, kite):
    graph = hotruss.read_graph(kite)
    assert json.loads(run("hierarchy", kite, "--tau", 1).out) == hotruss.truss_hierarchy(graph, 1).to_dict()
    run("hierarchy", kite, "--h", 1, "--no-members", "--diameters", "-o", "h.json.gz")
    written = json.loads(gzip.decompress(Path("h.json.gz").read_bytes()))
    assert written == hotruss.core_hierarchy(graph, 1).to_dict(members=False, diameters=True)
    assert [c["k"] for c in json.loads(run("hierarchy", kite, "--tau", 1, "--top", 1).out)["components"]] == [
        3
    ]


def test_community_of_a_liberal_and_a_conservative_book(run):
    books = shared_file("graphs/polbooks.gml")
    outcome = run("community", books, "Bushwhacked", "A National Party No More", "--tau", 2)
    assert "(21,2)-truss of 91 nodes" in outcome.err
    assert len(outcome.rows) == 1 + 91


def test_community_edges(run, kite):
    assert run("community", kite, "a", "--tau", 1, "--per-edge").rows == KITE[:4]


def test_info(run, kite):
    facts = json.loads(run("info", kite, "--json").out)
    expected = {"nodes": 4, "edges": 4, "self_loops": 1, "duplicates": 1, "components": 1, "max_degree": 3}
    assert facts.items() >= (expected | {"columns": ["source", "target"]}).items()
    assert re.search(r"^self-loops dropped +1$", run("info", kite).out, re.MULTILINE)


def test_a_graph_without_edges(run):
    hotruss.write_graph(hotruss.Graph(["x", "y"], []), "bare.graphml")
    assert run("decompose", "bare.graphml", "--tau", 2).rows == KITE[:1]
    assert run("cores", "bare.graphml", "--h", 2).rows[1:] == [["x", "0"], ["y", "0"]]
    assert json.loads(run("hierarchy", "bare.graphml", "--tau", 2).out)["components"] == []
    assert json.loads(run("info", "bare.graphml", "--json").out)["isolated_nodes"] == 2


def test_read_options(run):
    Path("odd.txt").write_bytes("1:Zoë:b\n2:b:c\n".encode("cp1252"))
    options = "--separator : --no-header --source 2 --target 3 --encoding cp1252 --limit file-bytes=1k"
    rows = run("decompose", "odd.txt", "--tau", 1, *options.split()).rows
    assert rows[1:] == [["Zoë", "b", "2"], ["b", "c", "2"]]


def test_a_file_wins_over_a_dataset_and_a_folder_does_not(run):
    Path("karate").write_text("1 2\n")
    Path("lesmis").mkdir()
    assert [json.loads(run("info", name, "--json").out)["edges"] for name in ("karate", "lesmis")] == [1, 254]


def test_datasets_are_listed_and_downloaded(run, monkeypatch):
    def available():
        return {record["name"] for record in json.loads(run("datasets", "--json").out) if record["available"]}

    assert re.search(r"^CG .* missing .*SNAP$", run("datasets").out, re.MULTILINE)
    before = available()
    with publishing(monkeypatch) as publisher:
        publisher.files = dict.fromkeys(["ca-GrQc.txt.gz", "ca-HepTh.txt.gz"], gzip.compress(b"1 2\n"))
        assert "limit of 5 bytes" in run("datasets", "--download", "cg", "--max-size", 5).err
        assert run("datasets", "--download", "cg").status == 0
        assert run("cores", "CH", "--h", 1, "--download").rows[1:] == [["1", "1"], ["2", "1"]]
    assert available() - before == {"CG", "CH"}


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("decompse kite.csv", "Did you mean 'decompose'?"),
        ("kite.csv info", "as in `hotruss info kite.csv`"),
        ("decompose kite.csv", "Missing option '--tau'"),
        ("decompose kite.csv --tau 0", "whole number of at least 1"),
        ("decompose kite.csv --tau 1.5", "whole number of at least 1"),
        ("decompose kite.csv --tau 1 --k 4", "--k of at most 3"),
        ("decompose kite.csv --tau 1 --h 2", "add --per-node"),
        ("decompose kite.csv --tau 1 --algorithm magic", "Choose one of auto, "),
        ("decompose kite.csv --tau 1 --memory lots", "such as 500M"),
        ("decompose kite.csv --tau 1 -o x.docx", "does not write .docx"),
        ("decompose kite.csv --tau 1 -o no/x.csv", "no folder 'no'"),
        ("decompose kite.csv --tau 1 -o .", "is a folder"),
        ("decompose kite.csv --tau 1 -o ./kite.csv", "is the input"),
        ("hierarchy kite.csv", "either --tau"),
        ("hierarchy kite.csv --h 1 --top 1", "applies to trusses"),
        ("community kite.csv nobody --tau 1", "no node named 'nobody'"),
        ("info absent.txt", "no file or dataset named 'absent.txt'"),
        ("info CG", "ca-GrQc.txt.gz"),
        ("info CG --data-dir absent", "no folder 'absent'"),
        ("info karate --sheet 2", "--sheet applies to a file"),
        ("info kite.csv --limit edges=2", "limit 'edges'"),
        ("info kite.csv --limit colours=2", "NAME=VALUE"),
        ("info kite.csv --source from", "from"),
        ("serve CG", "ca-GrQc.txt.gz"),
        ("serve --port 70000", "from 0 to 65535"),
        ("datasets --download karate", "built in"),
        ("worker", "needs a broker"),
    ],
)
def test_a_mistake_gets_one_message_and_status_2(run, kite, command, message):
    before = kite.read_bytes()
    outcome = run(*command.split())
    lines = [line for line in outcome.err.splitlines() if not line.startswith(("Read kite", "Compiling"))]
    assert (outcome.status, outcome.out, len(lines)) == (2, "", 1)
    assert lines[0].startswith("hotruss: ") and message in lines[0]
    assert kite.read_bytes() == before


def test_control_characters_from_a_file_do_not_reach_the_terminal(run):
    Path("red\x1b[31m.txt").write_text("1 2\n")
    outcome = run("cores", "red\x1b[31m.txt", "--h", 1)
    assert "red\\x1b[31m" in outcome.err and "\x1b" not in outcome.err


def test_serve_is_the_default_and_passes_its_options_on(run, kite, monkeypatch, tmp_path):
    calls = []
    monkeypatch.setattr(hotruss_dashboard, "serve", lambda graph, **options: calls.append((graph(), options)))
    run()
    run("--port", 0, "--no-browser", "--allow-host", "a", "--allow-host", "b", "--cache-size", "1k")
    run("KARATE", "--data-dir", tmp_path, "--limit", "edges=300M")
    run("serve", kite, "--min-weight", 2)
    graphs, options = zip(*calls, strict=True)
    assert graphs[:3] == (None, None, "karate") and graphs[3].n_edges == 3
    assert options[0].items() >= {"host": "127.0.0.1", "open_browser": True}.items()
    expected = {"port": 0, "open_browser": False, "allowed_hosts": ("a", "b"), "cache_size": 1024}
    assert options[1].items() >= expected.items()
    assert (options[2]["data_dir"], options[2]["limits"].edges) == (tmp_path, 300_000_000)


def test_version_and_help(run):
    assert run("--version").out == f"hotruss {hotruss.__version__}\n"
    overview = run("--help").out
    for command in COMMANDS:
        assert f"\n  {command} " in overview
        assert run(command, "--help").out.startswith(f"Usage: hotruss {command} ")


def test_examples_in_the_manual(run):
    manual = (Path(__file__).parents[2] / "docs" / "cli.md").read_text(encoding="utf-8")
    examples = re.findall(r"^\$ hotruss (.*)\n((?:[^$`].*\n)*)", manual, re.MULTILINE)
    assert len(examples) == manual.count("\n$ ") > 0
    for command, expected in examples:
        outcome = run(*shlex.split(command))
        assert outcome.status == 0, outcome.err
        assert doctest.OutputChecker().check_output(expected, outcome.out, doctest.ELLIPSIS), outcome.out
