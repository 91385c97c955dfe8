"""Starting, stopping and dying."""

import gzip
import os
import signal
import socket
import subprocess
import sys
import types
import webbrowser
from pathlib import Path

import networkx as nx
import pandas as pd
import psutil
import pytest
import requests

import hotruss
import hotruss_dashboard
from benchmarks.slot_client import Tab
from hotruss_dashboard.jobs import Task
from hotruss_dashboard.server import address
from tests.hosting.rig import EDGES, GRAPH, free_port, is_alive, until
from tests.library.publisher import publishing
from tests.systems import posix_only

SERVE = ("serve", "--no-browser", "--jobs", 1, "--port")


def uploads(tab):
    return tab.session.get(f"{tab.url}_hotruss/uploads").json()


@posix_only
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_stopping_the_server_leaves_no_process(command, gate, stop):
    server, held = command(*SERVE, 0, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)), gate()
    tab = Tab(server.url)
    request = tab.ask({"a": held.task("karate", "deaf")})
    until(lambda: tab.poll(request) and held.starts)
    children = server.children
    server.process.send_signal(stop)
    assert server.process.wait(30) == 0
    assert children and not any(map(is_alive, children))
    assert server.log.read_text() == f"hotruss is at {tab.url}\nPress Ctrl-C to stop it.\n"


def test_a_server_killed_in_mid_write_loses_no_upload_and_no_finished_result(command, gate, tmp_path):
    port, finished, held = free_port(), gate().open(), gate()
    server = command(*SERVE, port)
    tab = Tab(server.url)
    tab.import_graph("friends.txt", EDGES)
    (graph,) = uploads(tab)
    tab.finish(tab.ask({"a": finished.task(graph)}))
    request = tab.ask({"a": held.task(graph, "mid-write")})
    (pid,) = until(lambda: tab.poll(request) and held.starts)
    server.kill()
    until(lambda: not is_alive(pid), seconds=10)
    assert [path.stat().st_size > 0 for path in tmp_path.glob("workspace/*/partial/*")] == [True]

    assert command(*SERVE, port).url == tab.url
    assert tab.finish(request)["state"] == "lost"  # which makes the page ask again
    assert uploads(tab) == {graph: "friends"}
    assert tab.session.get(f"{tab.url}_hotruss/labels/{graph}").json() == ["ann", "bob", "cy", "di"]
    held.open()
    assert (
        tab.finish(tab.ask({"a": finished.task(graph), "b": held.task(graph, "mid-write")}))["state"]
        == "done"
    )
    assert (len(finished.starts), len(held.starts)) == (1, 2)


@posix_only
def test_when_nothing_large_can_be_written_each_write_says_so_and_the_server_goes_on(command, gate):
    import resource

    server = command(
        *SERVE, 0, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))
    )
    tab = Tab(server.url)
    tab.import_graph("friends.txt", EDGES)
    (graph,) = uploads(tab)
    for size in (100_000, 3_000_000):  # Waitress holds the first in memory, and the second in a file.
        assert "is full" in tab.upload("large.txt", b"1" * size).json()["error"]
    assert "is full" in tab.finish(tab.ask({"a": gate().open().task(graph, "mid-write")}))["message"]
    assert tab.finish(tab.ask({"a": gate().open().task(graph)}))["state"] == "done"
    assert list(uploads(tab)) == [graph]


def test_an_upload_over_the_limit_is_refused_with_or_without_a_length(start, tmp_path):
    tab = Tab(start(upload_limit=1 << 20, jobs=1).url)
    assert tab.upload("a.txt", b"1" * (1 << 20)).json()["size"] == 1 << 20
    for content in (b"1" * (1 << 20) + b"1", b"1" * (70 << 20), iter([b"1" * (1 << 20)] * 2)):
        refused = tab.upload("a.txt", content)
        assert refused.status_code == 413 and "limit of 1 MiB" in refused.json()["error"]
    assert len(list(tmp_path.glob("workspace/*/incoming/*.json"))) == 1


def test_a_file_is_previewed_and_imported_with_options_and_a_node_table(start):
    dashboard = start(jobs=1)
    tab, services = Tab(dashboard.url), dashboard._server.backend.services
    file = tab.upload("<b>ties.csv", b"from;to;weight\n1;2;0.9\n2;3;0.1\n3;4;0.8\n").json()["file"]
    nodes = tab.upload("people.csv", b"id,age\n1,30\n2,40\n3,50\n4,60\n").json()["file"]
    assert list(services.preview(file).columns) == ["from", "to", "weight"]
    task = Task("import_file", file=file, nodes=nodes, options={"min_weight": 0.5, "separator": None})
    graph = services.graph(services.result(task).info["graph"])
    assert (graph.name, graph.n_edges, graph.node_attributes["age"].tolist()) == (
        "<b>ties",
        2,
        [30, 40, 50, 60],
    )

    bad = Task("import_file", file=tab.upload("broken.graphml", b"<graphml><graph").json()["file"])
    answer = tab.finish(tab.ask({"graph": bad}))
    assert answer["state"] == "failed" and "broken.graphml" in answer["message"]
    assert list(uploads(tab).values()) == ["<b>ties"]


def test_the_reading_limits_hold_for_previews_and_imports(start):
    dashboard = start(jobs=1, limits=hotruss.ReadLimits(nodes=3))
    services, file = (
        dashboard._server.backend.services,
        Tab(dashboard.url).upload("a.txt", EDGES).json()["file"],
    )
    assert "limit" in services.preview(file).error
    with pytest.raises(hotruss.HotrussError, match="limit"):
        services.result(Task("import_file", file=file))


def test_a_dataset_is_downloaded_only_when_asked_for(start, gate, monkeypatch):
    with publishing(monkeypatch) as publisher:
        publisher.files[hotruss.datasets.find("CG").file_name] = gzip.compress(b"1 2\n2 3\n")
        services, task = start(jobs=1)._server.backend.services, gate().open().task("CG")
        with pytest.raises(hotruss.HotrussError, match="GrQc"):
            services.result(task)
        assert publisher.requested == []
        services.result(Task("download", "CG"))
        assert services.result(task)["degrees"].tolist() == [1, 2, 1]


def test_a_busy_port_is_explained_or_passed_over(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        with pytest.raises(hotruss.HotrussError, match=f"Port {port} is already in use"):
            hotruss_dashboard.serve(port=port)
        monkeypatch.setattr(address, "FIRST_PORT", port)
        with address.bind("127.0.0.1", None) as free:
            assert free.getsockname()[1] != port


@pytest.mark.parametrize(
    "graph", [nx.path_graph("abc"), pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"]})], ids=type
)
def test_show_takes_what_people_have_and_stops_cleanly(start, graph):
    before = set(psutil.Process().children())
    dashboard = start(graph, tau=3)
    assert dashboard.url.endswith("&tau=3")
    tab = Tab(dashboard.url)
    given = dashboard._server.backend.services.start_graph
    assert tab.session.get(f"{tab.url}_hotruss/labels/{given}").json() == ["a", "b", "c"]
    dashboard._server.backend.pool.start()
    until(lambda: set(psutil.Process().children()) - before)
    dashboard.stop()
    assert set(psutil.Process().children()) <= before
    with pytest.raises(requests.ConnectionError):
        tab.session.get(tab.url)


def test_show_opens_a_browser_from_python_and_a_frame_in_a_notebook(bare, no_workers, monkeypatch):
    opened = []
    monkeypatch.setattr(webbrowser, "open", opened.append)
    monkeypatch.setenv("DISPLAY", ":0")
    notebook = types.SimpleNamespace(get_ipython=lambda: types.SimpleNamespace(kernel=object()))
    with monkeypatch.context() as patched:
        patched.setitem(sys.modules, "IPython", notebook)
        with hotruss_dashboard.show(GRAPH, port=0) as dashboard:
            assert (
                f'<iframe src="{dashboard.url.replace("127.0.0.1", "localhost")}&' in dashboard._repr_html_()
            )
    with hotruss_dashboard.show(GRAPH, port=0, block=False) as dashboard:
        assert until(lambda: opened) == [dashboard.url]


def test_showing_again_uses_the_same_server(start):
    first, second = start(nx.path_graph(2)), start(nx.path_graph(3))
    tab = Tab(first.url)
    for dashboard, labels in ((first, [0, 1]), (second, [0, 1, 2])):
        graph_id = dashboard.url.removeprefix(f"{tab.url}?graph=")
        assert tab.session.get(f"{tab.url}_hotruss/labels/{graph_id}").json() == labels


def test_a_script_needs_no_main_guard_where_processes_are_spawned(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]), prepend=os.pathsep)
    (tmp_path / "script.py").write_text(
        "import multiprocessing, hotruss_dashboard, tests.hosting.bare\n"
        "multiprocessing.set_start_method('spawn')\n"
        "tests.hosting.bare.use_bare_page()\n"
        "shown = hotruss_dashboard.show('karate', port=0, open_browser=False, block=False)\n"
        "print(shown._server.backend.services.graph('karate').n_edges)\n"
    )
    assert subprocess.check_output([sys.executable, tmp_path / "script.py"], timeout=100).strip() == b"78"


def test_the_given_graph_outlives_a_cleared_cache(start, tmp_path):
    services = start(jobs=1)._server.backend.services
    for path in tmp_path.glob("workspace/*/results/*"):
        path.unlink()
    assert services.result(Task("graph", services.start_graph)).info["edges"] == 4


@pytest.mark.slow
def test_the_first_start_says_that_it_compiles_and_the_second_does_not(command, tmp_path, monkeypatch):
    """The kernel's own folder cannot hold its cache, as in a read-only installation."""
    (tmp_path / "kinds").mkdir()
    (tmp_path / "kinds" / "__pycache__").touch()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (tmp_path / "kinds" / "jitted.py").write_text(
        "import os\nfrom hotruss._compilation.kernels import kernel\n\n"
        "@kernel\ndef one():\n    return 1\n\n"
        f"def warm_up():\n    one()\n    os.makedirs({str(tmp_path)!r} + f'/warm/{{os.getpid()}}')\n"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "kinds"), prepend=os.pathsep)
    monkeypatch.setenv("RIG_KIND", "jitted")
    said = []
    for _ in range(2):
        server = command(*SERVE, 0)
        Tab(server.url).import_graph("friends.txt", EDGES)
        until(lambda: len(list(tmp_path.glob("warm/*"))) > 1)  # the compiler, and then a worker too
        said.append(server.log.read_text().count("Compiling"))
        server.kill()
    assert said == [1, 0]


def test_a_worker_starts_without_dash_celery_or_numba():
    script = (
        "import sys; from hotruss_dashboard.jobs import worker;"
        "print([name for name in ('dash', 'celery', 'redis', 'numba') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"


def test_without_celery_only_a_broker_is_refused(start, monkeypatch):
    monkeypatch.setitem(sys.modules, "celery", None)
    for name in [name for name in sys.modules if name.startswith("hotruss_dashboard.jobs.cluster")]:
        monkeypatch.delitem(sys.modules, name)
    assert Tab(start(jobs=1).url).import_graph("friends.txt", EDGES)
    assert all(callable(hotruss_dashboard.__getattr__(name)) for name in hotruss_dashboard.__all__)
    with pytest.raises(hotruss.HotrussError, match=r"hotruss\[cluster\]"):
        hotruss_dashboard.run_worker("redis://127.0.0.1:1")
    with pytest.raises(hotruss.HotrussError, match=r"hotruss\[cluster\]"):
        start(broker="redis://127.0.0.1:1")
