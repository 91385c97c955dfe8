"""What is begun before the page asks, and what is not loaded until it does."""

import subprocess
import sys
import threading

import pytest

import hotruss
from benchmarks.slot_client import Tab
from hotruss_dashboard.app import app_for, backend_of
from hotruss_dashboard.jobs import Task
from hotruss_dashboard.launch.first_picture import FirstPicture
from hotruss_dashboard.scenes.data.layers import Layer
from hotruss_dashboard.scenes.geometry import enclosures
from hotruss_dashboard.settings import Capacity
from hotruss_dashboard.site import Site
from tests.hosting.kinds import gated
from tests.hosting.rig import until


@pytest.fixture
def karate():
    """A site with the real page, and its app."""
    site = Site(jobs=1)
    site.open_on(hotruss.datasets.load("karate"))
    app = app_for(site)
    yield site, app
    backend_of(app).close()


def test_the_first_request_takes_over_the_expected_tasks_that_it_wants(start, gate):
    dashboard = start(jobs=2)
    backend, wanted, unwanted = dashboard._server.backend, gate(), gate()
    tasks = [each.task(backend.services.start_graph).checked() for each in (wanted, unwanted)]
    kept, dropped = backend.scheduler.expect(tasks)
    until(lambda: wanted.starts and unwanted.starts)
    tab = Tab(dashboard.url)
    request = tab.ask({"a": tasks[0]})
    until(lambda: dropped.error)
    wanted.open()
    assert tab.finish(request)["state"] == "done"
    assert kept.done and len(wanted.starts) == 1


def test_the_opening_scene_is_traced_before_the_page_asks(karate, monkeypatch):
    site, app = karate
    first_picture = FirstPicture()
    first_picture.start_tasks(site)
    first_picture.start_scene(site, backend_of(app).services)
    until(lambda: "hotruss-scene" not in [thread.name for thread in threading.enumerate()])
    monkeypatch.delattr(enclosures, "outline")
    scene = app.server.test_client().get(f"/_hotruss/scene?graph={site.start_id}&tau=2&h=2").json
    assert scene["panes"]["truss"]["content"]["components"]


def test_a_layer_is_prepared_once_its_numbers_are_stored(karate, monkeypatch):
    site, app = karate
    services, built, build = backend_of(app).services, [], Layer.of
    monkeypatch.setattr(Layer, "of", lambda *given: built.append(given[1]) or build(*given))
    services.result(Task("core", site.start_id, h=2))
    client, query = app.server.test_client(), f"graph={site.start_id}&tau=2&h=2"
    assert client.get(f"/_hotruss/prepare?{query}").json == {"ready": ["core"]}
    assert services.stored(Task("truss", site.start_id, tau=2)) is None
    assert client.get(f"/_hotruss/scene?{query}&computed=1").json["nodes"] == 34
    assert built == ["core", "truss"]


def test_a_job_gets_the_memory_that_the_one_beside_it_spares(start, gate, monkeypatch):
    backend, held = start(jobs=2, memory=2000 << 20)._server.backend, gate()
    monkeypatch.setattr(gated, "SPARES_MEMORY", True, raising=False)
    graph = backend.services.start_graph
    with backend.scheduler.follow([held.task(graph).checked()]) as runs:
        until(lambda: held.starts)
        monkeypatch.setattr(gated, "SPARES_MEMORY", False)
        assert backend.services.result(gate().open().task(graph)).info["memory"] == 1400 << 20
        held.open()
        until(lambda: runs[0].done)
    assert backend.services.stored(held.task(graph)).info["memory"] == 600 << 20
    assert backend.services.result(gate().open().task(graph)).info["memory"] == 1000 << 20


@pytest.mark.parametrize(
    ("others", "budget"), [([100], 100), ([140], 60), ([60, 140], 100), ([60, 60], 140), ([140, 140], 60)]
)
def test_a_budget_stays_near_its_share(others, budget):
    assert Capacity(4, 400).memory_beside(others, spares=False) == budget


def test_a_server_starts_its_tasks_without_dash_and_its_page_without_pandas():
    script = (
        "import sys, hotruss_dashboard.launch.serving\n"
        "print([name for name in ('dash', 'numba', 'scipy') if name in sys.modules])\n"
        "hotruss_dashboard.create_app()\n"
        "print([name for name in ('pandas', 'matplotlib', 'networkx') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["[]", "[]"]
