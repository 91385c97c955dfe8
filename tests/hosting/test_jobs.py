"""Jobs, as a tab meets them: through the background callback, over HTTP."""

import os

import pytest

from benchmarks.slot_client import Tab
from hotruss_dashboard.jobs import Task, manager
from hotruss_dashboard.tasks.base import Store
from hotruss_dashboard.workspace import Workspace
from tests.hosting.kinds.gated import TITLE
from tests.hosting.rig import DEGREES, is_alive, kill, until, until_progress


def running(progress):
    return progress["state"] == "running"


@pytest.fixture
def site(start):
    """A dashboard with two lanes: its address, its services and the id of its graph."""
    dashboard = start(jobs=2)
    services = dashboard._server.backend.services
    return dashboard.url, services, services.start_graph


def test_a_job_reports_progress_and_its_result_is_not_computed_twice(site, gate):
    url, services, graph = site
    tab, held = Tab(url), gate()
    task = held.task(graph, "noisy")
    request = tab.ask({"a": task})
    progress = until_progress(tab, request, lambda progress: progress["fraction"] == 0.5)
    assert (progress["state"], progress["message"]) == ("running", TITLE)
    assert services.stored(task) is None
    held.open()
    assert tab.finish(request)["state"] == "done"
    assert services.stored(task)["degrees"].tolist() == DEGREES
    assert tab.finish(tab.ask({"a": task}))["state"] == "done"
    assert len(held.starts) == 1


def test_a_job_leaves_a_core_to_each_other_one(site, gate, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1, 2, 3}, raising=False)
    (url, services, graph), held = site, gate()
    tab, other_tab, alone, beside = Tab(url), Tab(url), held.task(graph), gate().open().task(graph)
    request = tab.ask({"a": alone})
    until(lambda: held.starts)
    other_tab.finish(other_tab.ask({"b": beside}))
    held.open()
    tab.finish(request)
    assert [services.stored(task).info["threads"] for task in (alone, beside)] == [None, 3]


def test_old_results_make_room_after_a_job(start, gate):
    dashboard = start(cache_size=1)
    services, tab = dashboard._server.backend.services, Tab(dashboard.url)
    cache, task = services._workspace.cache, gate().open().task(services.start_graph)
    cache.path("old").write_bytes(b"result")
    os.utime(cache.path("old"), (0, 0))
    tab.finish(tab.ask({"a": task}))
    until(lambda: not cache.path("old").exists())
    assert services.stored(task) is not None


def test_a_job_that_the_memory_budget_slows_says_so_while_it_runs(site, gate):
    url, _, graph = site
    tab = Tab(url)
    request = tab.ask({"a": gate().task(graph), "b": gate().task(graph, "cramped")})
    progress = until_progress(tab, request, lambda progress: progress["fraction"] == 0.5)
    assert progress["message"].startswith(f"{TITLE}. The memory budget slows")
    assert "450 MiB would do" in progress["message"] and progress["tasks"]["a"]["message"] == TITLE


def test_reading_a_dataset_does_not_count_as_progress_on_it(site, gate):
    tab = Tab(site[0])
    request = tab.ask({"a": gate().task("karate")})
    until_progress(tab, request, lambda progress: (progress["fraction"], progress["message"]) == (0.5, TITLE))


def test_each_task_is_ready_by_itself_and_those_over_the_cap_wait_visibly(site, gate):
    url, _, graph = site
    first, second, gates = Tab(url), Tab(url), [gate(), gate(), gate()]
    pair = first.ask({"a": gates[0].task(graph), "b": gates[1].task(graph)})
    until(lambda: first.poll(pair) and gates[0].starts and gates[1].starts)
    third = second.ask({"c": gates[2].task(graph)})
    waiting = until_progress(second, third, bool)
    assert (waiting["state"], waiting["message"]) == ("waiting", "Waiting for 2 other jobs")
    assert not gates[2].starts
    gates[1].open()
    progress = until_progress(first, pair, lambda progress: progress["tasks"]["b"]["state"] == "done")
    assert progress["tasks"]["a"]["state"] == "running"
    until_progress(second, third, running)


def test_a_newcomer_goes_before_the_backlog_of_someone_whose_job_is_running(site, gate):
    url, _, graph = site
    busy, newcomer, gates = Tab(url), Tab(url), [gate() for _ in range(4)]
    backlog = busy.ask({str(i): gates[i].task(graph) for i in range(3)})
    until(lambda: busy.poll(backlog) and gates[0].starts and gates[1].starts)
    request = newcomer.ask({"a": gates[3].task(graph)})
    until_progress(newcomer, request, bool)
    gates[0].open()
    until(lambda: gates[3].starts)
    assert not gates[2].starts


def test_equal_requests_share_a_job_that_outlives_the_one_that_started_it(site, gate):
    url, _, graph = site
    first, second, held = Tab(url), Tab(url), gate()
    started = first.ask({"a": held.task(graph)})
    until_progress(first, started, running)
    joined = second.ask({"other name": held.task(graph, "polite")})
    until_progress(second, joined, running)
    first.ask({})
    assert first.finish(started)["state"] == "lost"
    held.open()
    assert second.finish(joined)["state"] == "done"
    assert len(held.starts) == 1


def test_a_superseding_request_keeps_the_tasks_it_shares_and_ends_the_rest(site, gate):
    url, services, graph = site
    tab, kept, dropped, added = Tab(url), gate(), gate(), gate().open()
    old = tab.ask({"kept": kept.task(graph), "dropped": dropped.task(graph)})
    until(lambda: tab.poll(old) and kept.starts and dropped.starts)
    new = tab.ask({"kept": kept.task(graph), "added": added.task(graph)})
    until_progress(tab, new, lambda progress: progress["tasks"]["added"]["state"] == "done")
    assert added.starts == dropped.starts  # A job that stops when asked leaves its worker warm.
    kept.open()
    dropped.open()
    assert tab.finish(new)["state"] == "done"
    assert len(kept.starts) == 1
    assert services.stored(dropped.task(graph)) is None


@pytest.mark.parametrize("leaving", ["cancels", "closes", "falls silent"])
def test_a_job_that_nobody_waits_for_ends_even_if_it_does_not_listen(site, gate, monkeypatch, leaving):
    url, _, graph = site
    tab, held = Tab(url), gate()
    request = tab.ask({"a": held.task(graph, "deaf")})
    (pid,) = until(lambda: tab.poll(request) and held.starts)
    if leaving == "cancels":
        tab.ask({})
    elif leaving == "closes":
        tab.announce("closed")
    else:
        monkeypatch.setattr(manager, "PATIENCE_SECONDS", 0.2)
    until(lambda: not is_alive(pid), seconds=10)


def test_a_hidden_tab_keeps_its_job_and_a_stranger_cannot_end_it(site, gate, monkeypatch):
    url, _, graph = site
    tab, stranger, held = Tab(url), Tab(url), gate()
    request = tab.ask({"a": held.task(graph)})
    until_progress(tab, request, running)
    tab.announce("hidden")
    stranger.announce("closed")
    with pytest.raises(LookupError):
        stranger.poll(request)
    monkeypatch.setattr(manager, "PATIENCE_SECONDS", 0)
    beat = until_progress(tab, request, running)["beat"]
    until_progress(tab, request, lambda progress: progress["beat"] > beat + 1)
    held.open()
    assert tab.finish(request)["state"] == "done"


def test_every_way_of_failing_gives_plain_words_and_spares_the_other_tasks(site, gate):
    url, _, graph = site
    tab, opened = Tab(url), gate().open()
    manners = ["crash", "greedy", "mistake", "bug", "polite"]
    answer = tab.finish(tab.ask({manner: opened.task(graph, manner) for manner in manners}))
    messages = {name: task["message"] for name, task in answer["tasks"].items()}
    assert answer["state"] == "failed"
    assert "crashed" in messages["crash"]
    assert "out of memory" in messages["greedy"]
    assert messages["mistake"] == "That <b>cannot</b> be done. Do something else."
    assert "KeyError" in messages["bug"] and "secret" not in messages["bug"]
    assert answer["tasks"]["polite"]["state"] == "done"


def test_a_job_killed_in_mid_write_stores_nothing_and_succeeds_when_retried(site, gate):
    url, services, graph = site
    tab, held = Tab(url), gate()
    task = held.task(graph, "mid-write")
    request = tab.ask({"a": task})
    (pid,) = until(lambda: tab.poll(request) and held.starts)
    kill(pid)
    answer = tab.finish(request)
    assert (
        answer["state"] == "failed" and ("killed" if os.name == "posix" else "crashed") in answer["message"]
    )
    assert services.stored(task) is None
    held.open()
    assert tab.finish(tab.ask({"a": task}))["state"] == "done"
    assert services.stored(task)["degrees"].tolist() == DEGREES


def test_a_worker_that_dies_while_idle_costs_no_job(start, gate):
    services, opened = start(jobs=1)._server.backend.services, gate().open()
    services.result(opened.task(services.start_graph))
    kill(opened.starts[0])
    assert services.result(opened.task(services.start_graph, "noisy"))["degrees"].tolist() == DEGREES


def test_needed_tasks_run_side_by_side_and_pass_on_their_failure(site, gate):
    url, services, graph = site
    tab, gates = Tab(url), [gate(), gate()]
    paths = [str(each.path) for each in gates]
    request = tab.ask({"sum": Task("summed", graph, gates=paths), "part": gates[0].task(graph)})
    until(lambda: tab.poll(request) and gates[0].starts and gates[1].starts)
    for each in gates:
        each.open()
    assert tab.finish(request)["state"] == "done"
    assert services.stored(Task("summed", graph, gates=paths))["degrees"].tolist() == [2 * d for d in DEGREES]
    assert [len(each.starts) for each in gates] == [1, 1]
    failed = tab.finish(tab.ask({"sum": Task("summed", graph, gates=paths, manner="mistake")}))
    assert "cannot" in failed["message"]


def test_cancelling_a_task_ends_those_it_needs(site, gate):
    url, _, graph = site
    tab, held = Tab(url), gate()
    request = tab.ask({"sum": Task("summed", graph, gates=[str(held.path)], manner="deaf")})
    (pid,) = until(lambda: tab.poll(request) and held.starts)
    tab.ask({})
    until(lambda: not is_alive(pid), seconds=10)


def test_a_damaged_result_is_rebuilt(site, gate, tmp_path):
    url, services, graph = site
    tab, opened = Tab(url), gate().open()
    tab.finish(tab.ask({"a": opened.task(graph)}))
    (stored,) = tmp_path.glob("workspace/*/results/*.gated-*")
    stored.write_bytes(stored.read_bytes()[:-40])
    assert services.result(opened.task(graph))["degrees"].tolist() == DEGREES
    assert len(opened.starts) == 2


def test_a_dataset_is_read_again_when_its_file_changes(start, gate, tmp_path):
    file, opened = tmp_path / "CA-GrQc.txt", gate().open()
    services = start(data_dir=tmp_path, jobs=1)._server.backend.services
    file.write_text("1 2\n2 3\n")
    assert services.result(opened.task("cg"))["degrees"].tolist() == [1, 2, 1]
    assert services.stored(opened.task("CG")) is not None
    on_a_worker = Store(Workspace(tmp_path / "workspace", 1 << 30), str(tmp_path), sees_files=False)
    assert on_a_worker.graph("CG").n_edges == 2
    file.write_text("1 2\n2 3\n3 1\n")
    assert services.result(opened.task("CG"))["degrees"].tolist() == [2, 2, 2]
    assert on_a_worker.graph("CG").n_edges == 3
    for stored in tmp_path.glob("workspace/*/results/*.graph.zip"):
        stored.write_bytes(b"damaged")
    assert services.graph(services.content_id("CG")).n_edges == 3


def test_values_from_the_browser_are_checked(site, tmp_path):
    url, _, graph = site
    tab, secret = Tab(url), tmp_path / "secret.txt"
    secret.write_text("a b\n")
    file = tab.upload("a.txt", b"a b\n").json()["file"]
    refused = [
        7,
        {"kind": "os"},
        {"kind": ["graph"]},
        {"kind": "..jobs.worker", "graph": graph},
        {"kind": "graph", "graph": str(secret)},
        {"kind": "graph", "graph": "g-" + "0" * 32},
        {"kind": "graph", "graph": {"a": 1}},
        {"kind": "graph", "graph": ""},
        {"kind": "graph", "graph": graph, "params": [1]},
        {"kind": "gated", "graph": graph, "params": {"gate": 3}},
        {"kind": "download", "graph": "http://127.0.0.1:1/a.txt"},
        {"kind": "download", "graph": graph},
        {"kind": "download", "graph": "CG", "params": {"url": "http://127.0.0.1:1/"}},
        {"kind": "import_file", "params": {"file": str(secret)}},
        {"kind": "import_file", "params": {"file": "f-" + "0" * 32}},
        {"kind": "import_file", "params": {"file": file, "nodes": str(secret)}},
        {"kind": "import_file", "params": {"file": file, "options": {"nodes": str(secret)}}},
        {"kind": "import_file", "params": {"file": file, "options": {"min_weight": "nan"}}},
    ]
    for task in refused:
        answer = tab.finish(tab.ask({"a": task}))
        assert answer["state"] == "failed" and "unexpectedly" not in answer["message"], task
