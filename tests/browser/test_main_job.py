"""The main job from end to end, as a user does it."""

import tarfile
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import networkx as nx
import pytest

from tests.browser.driver import serving
from tests.samples import shared_file


def test_serve_a_file_peel_change_tau_upload_cancel_and_fail(visit, tmp_path):
    with serving(tmp_path, shared_file("graphs/polbooks.gml")) as address:
        dashboard = visit(address).open()
        page = dashboard.page
        assert [dashboard.pane(name)["edges"] for name in ("truss", "core")] == [441, 441]
        assert (len(dashboard.pieces("truss")), len(dashboard.pieces("core"))) == (2, 1)

        page.fill("#k", "23")
        page.press("#k", "Enter")
        assert dashboard.settle().pieces("truss") == [43, 41]
        assert len(dashboard.pieces("core")) == 1
        assert "2 pieces of 43 and 41 nodes" in dashboard.text("#sentence")

        dashboard.click("#tau >> text=3").set(k=53)
        assert dashboard.text("#truss-pane h2") == "(53,3)-truss"
        assert dashboard.text("#core-pane h2") == "(52,3)-core"
        assert dashboard.pane("truss")["kept_edges"] == 210
        assert dashboard.pane("core")["kept_nodes"] == 53

        club = tmp_path / "club.csv"
        rows = [*nx.karate_club_graph().edges, (1, 0), (5, 5)]
        club.write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in rows))
        dashboard.upload(club)
        assert [dashboard.pane(name)["edges"] for name in ("truss", "core")] == [78, 78]
        assert "34 nodes and 78 edges" in dashboard.text(".notice")
        assert "1 self-loop" in dashboard.text(".notice")
        shown = dashboard.set(tau=2).state()

        # A million edges take long enough to cancel.
        page.set_input_files("#file-input", shared_file("graphs/web-NotreDame.txt.gz"))
        page.wait_for_function(
            "graph => hotruss.wanted().graph !== graph", arg=shown["graph"], timeout=120_000
        )
        page.wait_for_selector(".progress progress[value]", timeout=120_000)
        dashboard.click(".progress >> text=Cancel")
        assert "Cancelled" in dashboard.text(".notice")
        assert page.locator(".progress").count() == 0
        assert dashboard.state() == shown

        bad = tmp_path / "holiday.png"
        bad.write_bytes(b"\x89PNG\r\n\x1a\n" + bytes(range(256)) * 4)
        dashboard.upload(bad)
        assert "holiday.png" in dashboard.text("[role=alert]")
        assert dashboard.state() == shown
        assert dashboard.pane("truss")["edges"] == 78

        dashboard.click("#tau >> text=1")
        assert dashboard.text("#truss-pane h2").endswith(",1)-truss")


@pytest.fixture
def mirror(tmp_path):
    """An empty folder that is served on loopback, and its address."""
    folder = tmp_path / "mirror"
    folder.mkdir()
    with HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield folder, f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_without_datasets_it_opens_offline_and_downloads_only_when_asked(visit, mirror, tmp_path):
    folder, mirror_address = mirror
    name = "download.tsv.moreno_highschool.tar.bz2"
    with serving(tmp_path, HOTRUSS_MIRROR=mirror_address) as address:
        dashboard = visit(address).open()
        assert len(dashboard.pieces("truss")) > len(dashboard.pieces("core")) == 1

        dashboard.click("role=tab[name='Case study']")
        assert "polbooks.zip" in dashboard.text(".notice")
        dashboard.click("#tour >> text=Highschool").click("role=button[name='Download']")
        assert name in dashboard.text("[role=alert]")

        with tarfile.open(folder / name, "w:bz2") as archive:
            source = shared_file("graphs/out.moreno_highschool_highschool")
            archive.add(source.resolve(), f"moreno_highschool/{source.name}")
        dashboard.click("role=button[name='Retry']")
        assert dashboard.pane("truss")["edges"] == 274
        assert "70 pupils" in dashboard.text(".tour-story")
