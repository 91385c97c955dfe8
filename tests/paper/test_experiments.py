import html
import json
import re
from pathlib import Path

import pytest

import hotruss
from hotruss import paper
from hotruss_cli.experiments import case_study
from tests.browser.driver import CHROMIUM, chromium
from tests.samples import program, shared_file

REPORT, STATE = Path("experiments.html"), Path("experiments.runs.json")
QUICK = ("experiments", "karate", "--only", "time,updates", "--tau", "2")


def table(name):
    body = re.search(rf'<table id="{name}-table">(.*?)</table>', REPORT.read_text("utf-8"), re.S)[1]
    rows = re.findall(r"<tr>(.*?)</tr>", body, re.S)
    return [list(map(html.unescape, re.findall(r"<t[hd][^>]*>(.*?)</t[hd]>", row))) for row in rows]


def page_text():
    return REPORT.read_text("utf-8").partition("<script>")[0]


@pytest.fixture
def measured(monkeypatch):
    """The algorithms that were really run, in order."""
    calls, measure = [], paper.measure

    def spy(graph, tau, algorithm, **options):
        if calls[-1:] != [(algorithm, options.get("top"))]:
            calls.append((algorithm, options.get("top")))
        return measure(graph, tau, algorithm, **options)

    monkeypatch.setattr(paper, "measure", spy)
    return calls


@pytest.mark.slow
def test_all_five_experiments_reach_a_report_that_opens_offline(run, tmp_path):
    hostile = "<img src=x onerror=alert(1)>%{y}.csv"
    Path(hostile).write_text("source,target\na,b\nb,c\nc,d\n")
    options = ("--data-dir", shared_file("graphs"), "--tau", "2,3", "--sizes", "100", "--time-limit", 300)
    outcome = run("experiments", "PT", hostile, *options)
    assert (outcome.status, outcome.out) == (0, "")

    graph = hotruss.datasets.load("PT", data_dir=shared_file("graphs"))
    counts = [paper.run(graph, 2, algorithm, top=5).support_updates for algorithm in paper.ALGORITHMS]
    assert table("updates")[1] == ["PT", "2", *(f"{count:,}" for count in counts)]
    assert table("savings")[1][2].endswith(f"({counts[0] / counts[1]:.1f}×)")
    assert table("time")[0][-3:] == ["HOTTopR, top 5", "Fast engine", "Fast engine, top 5"]
    assert table("tightness")[1] == ["PT", "0.0145", "0.02", "0.1499", "0.16"]
    assert ["16", "102", "58"] in [row[:3] for row in table("highschool")]
    assert table("highschool")[-1] == ["20", "67", "20", "54"]
    assert [row[2] for row in table("polbooks") if row[0] == "23"] == ["43 + 41"]
    assert "the top core (k = 28) holds 80 and the top truss (k = 29) holds 36" in page_text()
    assert "agree on every truss number" in page_text()

    with chromium(program(*CHROMIUM)) as browser:
        page, problems = browser.new_page(), []
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error))
        page.on("request", lambda request: request.url.startswith("http") and problems.append(request.url))
        page.goto((tmp_path / REPORT).as_uri())
        page.wait_for_selector("#polbooks-pictures img:visible")
        assert page.locator("figure .main-svg:first-child").count() == 5
        assert page.locator("#time-figure .barlayer .point").count() == 2 * 2 * 7
        assert page.locator("#time-figure .xtick").all_text_contents() == ["PT", hostile]
        assert page.locator("img:not(.peeling > img)").count() == 0
        assert problems == []


def test_without_datasets_built_in_graphs_stand_in(run, monkeypatch):
    monkeypatch.setattr(case_study, "MOST_PICTURES", 1)
    outcome = run("experiments", "--only", "tightness,case-study", "--tau", 2)
    assert "Not at hand: PT, CG" in outcome.err
    assert [row[0] for row in table("tightness")[1:]] == ["lesmis", "planted", "geometric", "powerlaw"]
    assert "a built-in one stands in" in page_text()


def test_an_interrupted_run_leaves_a_report_and_resumes(run, measured, monkeypatch):
    spy = paper.measure

    def interrupt_at_hotd_d(graph, tau, algorithm, **options):
        if algorithm == "hotd+d":
            raise KeyboardInterrupt
        return spy(graph, tau, algorithm, **options)

    monkeypatch.setattr(paper, "measure", interrupt_at_hotd_d)
    outcome = run(*QUICK)
    assert outcome.status == 130
    assert "again to resume" in outcome.err
    partial = table("time")[1]
    assert partial[2:4] == ["not run", "not run"]

    monkeypatch.setattr(paper, "measure", spy)
    measured.clear()
    assert "5 runs came from" in run(*QUICK).err
    assert measured == [("hotd+d", None), ("hotd", None)]
    assert table("time")[1][4:] == partial[4:]
    assert "not run" not in page_text()

    measured.clear()
    run(*QUICK, "--restart")
    assert len(measured) == 7


def test_a_run_past_the_limit_is_shown_as_such_and_retried_only_under_a_higher_one(run, measured):
    run(*QUICK, "--time-limit", "0.000001")
    assert table("time")[1][2:7] == ["> 0.001 ms"] * 5
    assert table("updates")[1][2] == "stopped"
    assert "No case in which both finished" in page_text()
    measured.clear()
    run(*QUICK, "--time-limit", "0.000001")
    assert measured == []
    run(*QUICK, "--time-limit", 300)
    assert not any(cell.startswith(">") for cell in table("time")[1])


def test_an_algorithm_that_was_stopped_is_not_run_on_larger_graphs(run):
    run("experiments", "--only", "scalability", "--tau", 2, "--sizes", "0.2k,100", "--time-limit", "0.000001")
    assert [(row[1], row[3]) for row in table("scalability-1")[1:]] == [
        ("100", "> 0.001 ms"),
        ("200", "not run"),
    ]


def test_a_changed_file_is_run_again(run):
    for text, edges in (("1 2\n2 3\n", "2"), ("1 2\n2 3\n3 4\n", "3")):
        Path("graph.txt").write_text(text)
        assert "came from" not in run("experiments", "graph.txt", "--only", "updates", "--tau", 2).err
        assert table("graphs")[1][2] == edges


def test_a_graph_without_edges(run):
    Path("lonely.gml").write_text("graph [ node [ id 1 ] ]")
    assert run("experiments", "lonely.gml", "--only", "time,updates,tightness", "--tau", 2).status == 0
    assert table("updates")[1][2:] == ["0"] * 5


def test_version_1_of_the_state_resumes_and_a_disagreement_is_reported(run, measured):
    record = {"finished": True, "seconds": 12.5, "time_limit": 60, "machine": "an old machine"}
    runs = {
        "hotd tau=2": {**record, "support_updates": 1234, "searches": 2500, "checksum": "0", "error": None}
    }
    Path("path.txt").write_text("0 1\n1 2\n")
    entry = {"checksum": "f75a605a1fcbaea0", "nodes": 3, "edges": 2, "max_degree": 2, "runs": runs}
    STATE.write_text(
        json.dumps({"format": "hotruss-experiments", "version": 1, "graphs": {"file:path.txt": entry}})
    )
    run("experiments", "path.txt", "--only", "time", "--tau", 2)
    assert ("hotd", None) not in measured
    assert table("time")[1][2] == "12.5 s"
    assert "different numbers on path.txt at τ = 2" in page_text()
    assert "an old machine" in page_text()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": "hotruss-exp', "is damaged"),
        ("[1, 2]", "is damaged"),
        ('{"format": "hotruss-experiments", "version": 1, "graphs": {"karate": {}}}', "is damaged"),
        ('{"format": "hotruss-experiments", "version": 2}', "a later hotruss"),
    ],
)
def test_a_state_that_cannot_be_read_is_kept(run, text, message):
    STATE.write_text(text)
    outcome = run(*QUICK)
    assert outcome.status == 2
    assert message in outcome.err
    assert "--restart" in outcome.err
    assert STATE.read_text() == text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--tau", "2,x"], "whole number"),
        (["--only", "speed"], "tightness"),
        (["--time-limit", "nan"], "seconds above 0"),
        (["--sizes", "5"], "at least 100"),
        (["-o", "graph.csv"], "ends in .html"),
        (["-o", "nowhere/report.html"], "no folder"),
        (["karate", "nothing.txt"], "no file or dataset"),
        (["karate", "CP"], "cit-Patents"),
        (["--download"], "which datasets"),
    ],
)
def test_a_mistake_is_refused_before_any_run(run, measured, arguments, message):
    outcome = run("experiments", *arguments)
    assert (outcome.status, measured) == (2, [])
    assert message in outcome.err
    assert len(outcome.err.splitlines()) == 1
