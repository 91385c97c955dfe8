"""A real Redis and real workers, all on loopback."""

import json
import re
import select
import signal
import socket
from contextlib import closing

import pytest

import hotruss
from benchmarks.slot_client import Tab
from hotruss_dashboard.jobs import Task
from tests.hosting.rig import DEGREES, EDGES, Redis, free_port, is_alive, kill, until, until_progress
from tests.systems import certificate, posix_only

redis = pytest.importorskip("redis", reason="needs the cluster extra")

from hotruss_dashboard.jobs.cluster import runner  # noqa: E402
from hotruss_dashboard.jobs.cluster.broker import Broker  # noqa: E402

pytestmark = pytest.mark.slow


@pytest.fixture
def workers(command, broker):
    def run(count, *arguments):
        started = [command("worker", "--broker", broker.url, "--jobs", 1, *arguments) for _ in range(count)]
        for worker in started:
            worker.wait_for("The worker is ready")
        return started

    return run


@pytest.fixture
def site(broker, start):
    dashboard = start(broker=broker.url)
    services = dashboard._server.backend.services
    return Tab(dashboard.url), services, services.start_graph


def worker_of(pid, workers):
    (worker,) = [worker for worker in workers if worker.process.poll() is None and pid in worker.children]
    return worker


def test_tasks_wait_as_json_then_spread_over_the_workers_with_progress_and_cancel(
    site, broker, workers, gate
):
    (tab, services, graph), gates = site, [gate(), gate()]
    request = tab.ask({"a": gates[0].task(graph), "b": gates[1].task(graph, "deaf")})
    until_progress(tab, request, lambda progress: "none is running" in progress["message"])
    with redis.Redis.from_url(broker.url) as client:
        messages = until(lambda: client.llen("hotruss") == 2 and client.lrange("hotruss", 0, -1))
    assert [json.loads(message)["content-type"] for message in messages] == ["application/json"] * 2

    tab.announce("hidden")  # The tab asks nothing while the workers start.
    both = workers(2)
    until(lambda: tab.poll(request) and gates[0].starts and gates[1].starts)
    assert worker_of(gates[0].starts[0], both) is not worker_of(gates[1].starts[0], both)
    until_progress(tab, request, lambda progress: progress["tasks"]["a"]["fraction"] == 0.5)
    gates[0].open()
    until_progress(tab, request, lambda progress: progress["tasks"]["a"]["state"] == "done")
    assert services.stored(gates[0].task(graph))["degrees"].tolist() == DEGREES
    tab.ask({})
    until(lambda: not is_alive(gates[1].starts[0]), seconds=10)

    # Files are read on the server's machine, and what is built on them runs on the workers.
    upload = services.stored(tab.import_graph("friends.txt", EDGES)).info["graph"]
    for graph_id, total in ((upload, 8), ("karate", 156)):
        task = Task("summed", graph_id, gates=[str(gates[0].path)])
        assert tab.finish(tab.ask({"a": task}))["state"] == "done"
        assert services.stored(task)["degrees"].sum() == total
    assert "cannot" in tab.finish(tab.ask({"a": gates[0].task(graph, "mistake")}))["message"]
    assert all("hidden" not in worker.log.read_text() for worker in both)


@posix_only
@pytest.mark.parametrize("death", ["SIGKILL", "SIGTERM"])
def test_a_task_whose_worker_dies_in_mid_write_runs_again(site, workers, gate, monkeypatch, death):
    monkeypatch.setattr(runner, "SILENCE_SECONDS", 2)
    (tab, services, graph), both, held = site, workers(2), gate()
    request = tab.ask({"a": held.task(graph, "mid-write")})
    (pid,) = until(lambda: tab.poll(request) and held.starts)
    worker = worker_of(pid, both)
    death = signal.Signals[death]
    worker.process.send_signal(death)
    until(lambda: tab.poll(request) and len(held.starts) > 1)
    assert worker.process.wait(30) == (0 if death == signal.SIGTERM else -death)
    assert not is_alive(pid)
    held.open()
    assert tab.finish(request)["state"] == "done"
    assert services.stored(held.task(graph, "mid-write"))["degrees"].tolist() == DEGREES


def test_a_task_that_kills_every_process_is_given_up(site, workers, gate):
    (tab, _, graph), held = site, gate()
    workers(1)
    request = tab.ask({"a": held.task(graph)})
    for count in range(1, runner.MOST_SENDS + 1):
        until(lambda count=count: tab.poll(request) and len(held.starts) == count)
        kill(held.starts[-1])
    assert "died each time" in tab.finish(request)["message"]


def test_losing_redis_is_a_clear_error_and_all_works_again_when_it_is_back(
    site, broker, workers, gate, monkeypatch
):
    monkeypatch.setattr(runner, "OUTAGE_SECONDS", 0.5)
    (tab, services, _), held = site, gate()
    (worker,) = workers(1)
    upload = services.stored(tab.import_graph("friends.txt", EDGES)).info["graph"]
    request = tab.ask({"a": held.task(upload)})
    until(lambda: tab.poll(request) and held.starts)
    broker.stop()
    for answer in (tab.finish(request), tab.finish(tab.ask({"a": held.task(upload)}))):
        assert answer["state"] == "failed"
        assert f"Redis at redis://127.0.0.1:{broker.port}/0 is not answering" in answer["message"]
    assert list(tab.session.get(f"{tab.url}_hotruss/uploads").json()) == [upload]
    broker.start()
    request = tab.ask({"a": held.task(upload)})
    until(lambda: tab.poll(request) and len(held.starts) == 2)
    held.open()
    assert tab.finish(request)["state"] == "done"
    assert services.stored(held.task(upload))["degrees"].tolist() == DEGREES
    assert not re.search("Traceback|Deprecation|hidden", worker.log.read_text())


def test_a_missing_worker_and_one_with_another_workspace_are_named(
    site, workers, gate, tmp_path, monkeypatch
):
    tab, _, graph = site
    with monkeypatch.context() as patched:
        patched.setattr(runner, "NO_WORKER_SECONDS", 0.2)
        assert "hotruss worker --broker" in tab.finish(tab.ask({"a": gate().task(graph)}))["message"]
    workers(1, "--workspace", tmp_path / "elsewhere")
    assert (
        "does not share the server's workspace" in tab.finish(tab.ask({"a": gate().task(graph)}))["message"]
    )


def test_a_wrong_broker_is_refused_at_the_start(start):
    with pytest.raises(hotruss.HotrussError, match="must be Redis"):
        start(broker="amqp://127.0.0.1")
    with pytest.raises(hotruss.HotrussError, match="cannot be used") as refusal:
        start(broker=f"redis://:hidden@127.0.0.1:{free_port()}")
    assert "hidden" not in str(refusal.value)


def test_the_variables_of_another_celery_program_are_ignored(broker, start, workers, gate, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as decoy:
        for name in ("BROKER_URL", "BROKER_READ_URL", "BROKER_WRITE_URL", "RESULT_BACKEND"):
            monkeypatch.setenv(f"CELERY_{name}", f"redis://127.0.0.1:{decoy.getsockname()[1]}/0")
        for name in ("CONFIG_MODULE", "LOADER"):
            monkeypatch.setenv(f"CELERY_{name}", "settings_of_another_program")
        services = start(broker=broker.url)._server.backend.services
        workers(1)
        assert services.result(gate().open().task(services.start_graph))["degrees"].tolist() == DEGREES
        assert select.select([decoy], [], [], 0)[0] == [], "someone connected"


def test_over_tls_the_certificate_is_checked_and_jobs_run(start, command, gate, tmp_path):
    (trusted, key), server = certificate(tmp_path), Redis(tmp_path)
    tls = ["--tls-port", server.port, "--tls-cert-file", trusted, "--tls-key-file", key]
    server.start("--port", 0, *tls, "--tls-auth-clients", "no")
    try:
        url = server.url.replace("redis:", "rediss:")
        for untrusting in (url, f"{url}?ssl_cert_reqs=CERT_REQUIRED"):
            with pytest.raises(hotruss.HotrussError, match="certificate verify failed"):
                start(broker=untrusting)
        url += f"?ssl_ca_certs={trusted}"
        with pytest.raises(hotruss.HotrussError, match="not valid for 'localhost'"):
            start(broker=url.replace("127.0.0.1", "localhost"))
        with closing(Broker(url)) as broker, broker.celery.connection_for_write() as connection:
            # An older redis-py checks the name only when it is told to, on each kind of connection.
            for client in (broker._redis, broker.celery.backend.client, connection.default_channel.client):
                assert client.connection_pool.connection_kwargs["ssl_check_hostname"]
        command("worker", "--broker", url, "--jobs", 1)
        services = start(broker=url)._server.backend.services
        assert services.result(gate().open().task(services.start_graph))["degrees"].tolist() == DEGREES
    finally:
        server.stop()
