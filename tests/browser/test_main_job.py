"""The main job from end to end, as a user does it."""

import tarfile
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import networkx as nx
import pytest

import hotruss
from tests.browser.driver import serving


def test_serve_a_file_peel_change_tau_upload_cancel_and_fail(visit, planted, tmp_path):
    hotruss.write_graph(planted, tmp_path / "groups.gml")
    with serving(tmp_path, tmp_path / "groups.gml") as address:
        dashboard = visit(address).open()
        page = dashboard.page
        assert [dashboard.pane(name)["edges"] for name in ("truss", "core")] == [494, 494]
        assert (len(dashboard.component_sizes("truss")), len(dashboard.component_sizes("core"))) == (4, 1)

        page.fill("#k", "13")
        page.press("#k", "Enter")
        assert dashboard.settle().component_sizes("truss") == [97, 31]
        assert len(dashboard.component_sizes("core")) == 1
        assert "2 components of 97 and 31 nodes" in dashboard.text("#sentence")

        dashboard.click("#tau >> text=3").set(k=33)
        assert dashboard.text("#truss-pane h2") == "(33,3)-truss"
        assert dashboard.text("#core-pane h2") == "(32,3)-core"
        assert dashboard.pane("truss")["kept_edges"] == (hotruss.truss_numbers(planted, 3) == 33).sum()
        assert dashboard.pane("core")["kept_nodes"] == (hotruss.core_numbers(planted, 3) == 32).sum()

        club = tmp_path / "club.csv"
        rows = [*nx.karate_club_graph().edges, (1, 0), (5, 5)]
        club.write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in rows))
        dashboard.upload(club)
        assert [dashboard.pane(name)["edges"] for name in ("truss", "core")] == [78, 78]
        assert "34 nodes and 78 edges" in dashboard.text("#opened")
        assert "1 self-loop" in dashboard.click("#opened summary").text("#opened")
        shown = dashboard.set(tau=2).state()

        # A million edges take long enough to cancel.
        page.evaluate("() => { hotruss.set({ graph: 'powerlaw-200k', tau: 4 }); }")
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
        assert len(dashboard.component_sizes("truss")) > len(dashboard.component_sizes("core")) == 1

        dashboard.click("role=tab[name='Case study']")
        assert dashboard.page.locator(".notice").count() == 0
        dashboard.click("#tour >> text=Highschool")
        assert name in dashboard.text("[role=alert]")

        with tarfile.open(folder / name, "w:bz2") as archive:
            rows = "".join(f"{u + 1} {v + 1}\n" for u, v in nx.karate_club_graph().edges)
            (folder / "out.school").write_text(f"% sym unweighted\n{rows}")
            archive.add(folder / "out.school", "moreno_highschool/out.moreno_highschool_highschool")
        dashboard.click("role=button[name='Retry']")
        assert dashboard.pane("truss")["edges"] == 78
        assert "34 nodes" in dashboard.text(".tour-story"), "only the real school gets its story"
