"""Pictures and previews: one visitor's heavy requests must not hurt the others."""

import http.client
import threading
from contextlib import ExitStack, closing
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from flask import request

import hotruss
from benchmarks.slot_client import Tab
from hotruss_dashboard.jobs import Task
from hotruss_dashboard.server import heavy
from hotruss_dashboard.tasks import KINDS
from tests.hosting.kinds import glance
from tests.hosting.rig import EDGES, direct, is_alive, until


@pytest.fixture
def site(start):
    """A dashboard whose route ``picture`` is heavy, and holds each picture until ``finish`` is set."""
    dashboard = start(jobs=1, memory=100 << 20)
    backend, url = dashboard._server.backend, dashboard.url.partition("?")[0]
    site = SimpleNamespace(url=url, services=backend.services, started=[], finish=threading.Event())
    site.waiting = lambda count: until(lambda: len(backend.heavy._waiting) == count, seconds=10)

    @backend.services.route("picture", methods=["GET", "POST"], heavy=True)
    def picture():
        site.started.append(name := request.args["name"] + request.get_data(as_text=True))
        site.finish.wait(60)
        if name == "wrong":
            raise hotruss.HotrussError("That cannot be drawn.")
        return name, {"Content-Type": "image/png"}

    @backend.services.route("export/<name>")
    @backend.services.route("table")
    def light(name="table"):
        site.started.append(name)
        if "held" in request.args:
            site.finish.wait(60)
        return name

    @backend.services.route("glance")
    def look():
        backend.services.result(Task("glance", backend.services.start_graph, **request.args))
        return ""

    def ask(path, visitor=0, body=None):
        """Returns without waiting for the answer."""
        connection = connections.enter_context(closing(http.client.HTTPConnection(urlsplit(url).netloc)))
        cookie = {"Cookie": f"hotruss_visitor={visitor:032x}"}
        connection.request("POST" if body else "GET", f"/_hotruss/{path}", body, cookie)
        return connection

    with ExitStack() as connections:
        site.ask = ask
        yield site
        site.finish.set()


def answer(connection):
    response = connection.getresponse()
    return response.status, response.read().decode()


def test_pictures_take_turns_and_leave_threads_for_small_requests(site):
    asked = [site.ask(f"picture?name={number}", number) for number in range(heavy.MOST_REQUESTS)]
    site.waiting(len(asked))
    assert direct().get(f"{site.url}_hotruss/uploads", timeout=10).json() == {}
    assert answer(site.ask("picture?name=more"))[0] == 503
    assert len(site.started) == heavy.LANES["small"]
    site.finish.set()
    assert list(map(answer, asked)) == [(200, str(number)) for number in range(len(asked))]


def test_every_route_on_a_large_graph_takes_turns_and_a_small_graph_does_not_wait_for_them(site):
    small, large = site.services.start_graph, site.services.offer(hotruss.generators.geometric(8000))
    exports = [site.ask(f"export/file?graph={large}&held") for _ in range(2)]
    site.waiting(2)
    assert answer(site.ask(f"table?graph={large}")) == (200, "table")
    site.started.remove("table")
    tables = [site.ask(f"table?graph={large}&held") for _ in range(3)]
    site.waiting(5)
    picture = site.ask(f"picture?graph={small}&name=small")
    until(lambda: len(site.started) == 4, seconds=10)
    assert sorted(site.started) == ["file", "small", "table", "table"]
    assert (
        answer(site.ask(f"table?graph={small}")) == answer(site.ask("table?graph=nothing")) == (200, "table")
    )
    site.finish.set()
    assert [answer(each)[1] for each in (*exports, *tables, picture)] == ["file"] * 2 + ["table"] * 3 + [
        "small"
    ]


def test_one_visitor_cannot_take_all_the_places(site):
    for number in range(heavy.MOST_REQUESTS_OF_ONE_VISITOR):
        site.ask(f"picture?name={number}")
    site.waiting(heavy.MOST_REQUESTS_OF_ONE_VISITOR)
    assert "busy" in answer(site.ask("picture?name=more"))[1]
    other = site.ask("picture?name=other", visitor=1)
    site.finish.set()
    assert answer(other) == (200, "other")


def test_equal_requests_share_an_answer_and_one_that_was_given_up_is_not_started(site):
    def ask(name, body=None):
        asked.append(site.ask(f"picture?name={name}", len(asked), body))
        site.waiting(len(asked))
        return asked[-1]

    asked = []
    mistakes, posts = [ask("wrong"), ask("wrong")], [ask("post", b"1"), ask("post", b"2")]
    first, second, superseded = ask("shared"), ask("shared"), ask("superseded")
    first.close()
    superseded.close()
    site.waiting(len(asked) - 2)
    site.finish.set()
    assert answer(second) == (200, "shared")
    assert [answer(each)[0] for each in mistakes] == [400, 400]
    assert [answer(each)[1] for each in posts] == ["post1", "post2"]
    assert answer(site.ask("picture?name=shared")) == (200, "shared")
    assert sorted(site.started) == ["post1", "post2", "shared", "shared", "wrong"]


def test_a_preview_is_made_in_another_process_past_a_full_queue_and_leaves_no_rows(
    site, gate, monkeypatch, tmp_path
):
    monkeypatch.setattr(hotruss, "preview_file", lambda *_, **__: pytest.fail("the server read the file"))
    tab, held = Tab(site.url), gate()
    job = tab.ask({"a": held.task(site.services.start_graph)})
    until(lambda: tab.poll(job) and held.starts)
    tab.announce("hidden")
    KINDS["glance"], drawings = glance, [gate(), gate()]
    for drawing in drawings:
        site.ask(f"glance?gate={drawing.path}")
    until(lambda: all(drawing.starts for drawing in drawings))
    found = site.services.preview(tab.upload("a.txt", EDGES + b"di di\n").json()["file"])
    assert (found.n_edges, list(found.rows[0])) == (4, ["ann", "bob"])
    assert "loop" in " ".join(found.report.sentences())
    assert tab.poll(job).answer is None
    assert not list(tmp_path.glob("workspace/*/results/*preview*"))


def test_a_quick_task_ends_when_its_client_leaves_or_it_outgrows_its_memory(site, gate):
    KINDS["glance"] = glance
    held = gate()
    connection = site.ask(f"glance?gate={held.path}&manner=deaf")
    (pid,) = until(lambda: held.starts)
    connection.close()
    until(lambda: not is_alive(pid), seconds=10)
    status, message = answer(site.ask(f"glance?gate={held.path}&manner=bloated"))
    assert status == 400 and "more than 50 MiB" in message
