"""``show`` in a frame, in Chromium, under pages on loopback that stand in for notebooks."""

import html
import re
import sys
import types
from urllib.parse import urlsplit

import pytest

from tests.hosting.rig import GRAPH, direct
from tests.library.publisher import publishing

pytestmark = pytest.mark.slow

UPLOAD = """async () => {
  const sent = await fetch("/_hotruss/upload?name=a.txt", {method: "POST", body: "a b"});
  return (await sent.json()).file;
}"""


@pytest.fixture
def notebook(browser, monkeypatch):
    """Shows some HTML in a page with that host name, and gives the frame in it."""
    with publishing(monkeypatch) as site, browser.new_context() as context:
        page = context.new_page()

        def show(content, host):
            site.files["notebook"] = f"<!doctype html><div>{content}</div>".encode()
            page.goto(f"http://{host}:{site.server_port}/notebook")
            return page.frames[1]

        yield show


def shows_the_page(frame):
    frame.wait_for_selector("#status", state="attached")
    return urlsplit(frame.url).hostname


@pytest.mark.parametrize(
    ("host", "frames_host"),
    [("localhost", "localhost"), ("127.0.0.1", "127.0.0.1"), ("editor.localhost", "localhost")],
)
def test_a_frame_signs_in_and_keeps_its_uploads_from_any_site(start, notebook, host, frames_host):
    dashboard = start(token="sesame")
    workspace = dashboard._server.backend.scheduler.store.workspace
    frame = notebook(dashboard._repr_html_(), host)
    assert shows_the_page(frame) == frames_host
    graph_id = workspace.add_upload(workspace.incoming.get(frame.evaluate(UPLOAD)).owner, GRAPH)
    with frame.expect_navigation():
        frame.evaluate("location.search = '?k=3'")
    shows_the_page(frame)
    assert list(frame.evaluate("async () => (await fetch('/_hotruss/uploads')).json()")) == [graph_id]


def test_a_site_without_the_key_cannot_frame_the_page(start, notebook):
    dashboard = start()
    shows_the_page(notebook(dashboard._repr_html_(), "editor.localhost"))
    url = dashboard.url.replace("127.0.0.1", "localhost")
    frame = notebook(f'<iframe src="{url}&frame=0"></iframe>', "other.localhost")
    frame.wait_for_url(lambda address: address.startswith("chrome-error:"), wait_until="commit")


def test_on_colab_the_frame_goes_to_the_address_that_colab_lends(start, notebook, monkeypatch):
    monkeypatch.setitem(sys.modules, "google.colab", types.ModuleType("google.colab"))
    lend = "async (port) => `http://lent.localhost:${port}/`"
    colab = f"<script>window.google = {{colab: {{kernel: {{proxyPort: {lend}}}}}}};</script>"
    frame = notebook(colab + start()._repr_html_(), "editor.localhost")
    assert shows_the_page(frame) == "lent.localhost"
    assert frame.evaluate(UPLOAD)


def test_on_jupyterhub_the_frame_goes_through_the_hubs_proxy(start, monkeypatch):
    shell = types.SimpleNamespace(kernel=object())
    monkeypatch.setitem(sys.modules, "IPython", types.SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setenv("JUPYTERHUB_SERVICE_PREFIX", "/user/ann@lab/")
    dashboard = start()
    server, path = (
        urlsplit(dashboard.url),
        html.unescape(re.search('src="(.*?)"', dashboard._repr_html_())[1]),
    )
    assert path.startswith(f"/user/ann@lab/proxy/absolute/{server.port}/?graph=")

    def as_proxy(path):
        return direct().get(f"http://{server.netloc}{path}", headers={"Host": "hub.example"})

    assert f'src="{server.path}_dash-component-suites/' in as_proxy(path).text
    assert as_proxy(server.path).status_code == 403
