"""The address, the graph picker, messages, keys, and users' text."""

import json
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import pytest

HOSTILE = [
    "<script>window.hacked=1</script>",
    "<img src=x onerror=window.hacked=1>",
    "a\"b'c]#.[d",
    "%{x} &amp; <b>",
]


def address(dashboard):
    return dict(parse_qsl(urlsplit(dashboard.page.evaluate("location.href")).query))


@pytest.mark.reuses_page
def test_the_address_restores_the_view_and_back_works(dashboard):
    dashboard.open()
    first = address(dashboard)
    assert first.keys() == {"graph", "tau", "k", "view"}
    assert first["graph"] == "planted"

    for key in ("1", "ArrowLeft", "ArrowLeft"):
        dashboard.page.keyboard.press(key)
        dashboard.settle()
    dashboard.set(graph="karate", h=3, color="club", nodes=[2, 3], difference=True)
    last = dashboard.state()

    graphs_and_taus = []
    for _ in range(3):
        dashboard.page.go_back()
        state = dashboard.settle().state()
        graphs_and_taus.append((state["graph"], state["tau"], state["h"]))
    assert graphs_and_taus == [("planted", 1, 1), ("planted", 1, 1), ("planted", 2, 2)]
    assert address(dashboard) == first

    for _ in range(3):
        dashboard.page.go_forward()
        dashboard.settle()
    dashboard.page.reload()
    assert dashboard.settle().state() == last


def test_a_bad_link_gets_a_message_above_the_opening_picture(dashboard):
    dashboard.open(graph="karate", tau=99, view="nothing")
    assert "from 1 to 6" in dashboard.text("[role=alert]")
    assert dashboard.pane("truss")["edges"] == 494

    dashboard.set(graph="no-such-graph")
    assert "no-such-graph" in dashboard.text("[role=alert]")
    dashboard.set(graph="karate", k=10**6, nodes=[999])
    assert "selection" in dashboard.text("[role=alert]")
    assert dashboard.pane("core")["kept_nodes"] > 0


@pytest.mark.reuses_page
def test_a_lost_server_gives_an_error_whose_retry_works(dashboard):
    dashboard.open(graph="karate")
    dashboard.page.evaluate(
        "() => { window.working = fetch; window.fetch = () => Promise.reject(new TypeError()); }"
    )
    dashboard.click("#tau >> text=3")
    assert "does not answer" in dashboard.text("[role=alert]")
    assert dashboard.text("#tau [aria-pressed=true]") == "2"
    dashboard.page.evaluate("() => { window.fetch = window.working; }")
    assert dashboard.click("role=button[name='Retry']").state()["tau"] == 3


@pytest.mark.slow
def test_the_picker_gives_credit_and_says_where_a_missing_dataset_goes(dashboard):
    dashboard.open(graph="karate").click("#picker > button")
    assert "Zachary" in dashboard.text(".picker-about")
    dashboard.click(".menu-item >> text=Les Misérables")
    assert dashboard.pane("truss")["edges"] == 254

    dashboard.set(graph="CP")
    message = dashboard.text(".notice")
    assert "cit-Patents.txt.gz" in message
    assert "cache" in message
    assert dashboard.page.is_visible(".notice >> role=button[name='Download']")
    assert dashboard.state()["graph"] == "lesmis"


@pytest.mark.reuses_page
def test_an_upload_is_listed_to_its_owner_shared_by_link_and_deleted(dashboard, visit, server):
    dashboard.open(graph="karate")
    drop = """text => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "my friends.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }"""
    dashboard.page.evaluate(drop, "source,target\nann,bo\nbo,cy\ncy,ann\ncy,di\n")
    dashboard.settle().click("#picker > button").click("[aria-label='Copy a link that shares it']")
    link = dashboard.text(".notice code")

    guest = visit(server)
    guest.page.goto(link)
    assert guest.settle().pane("truss")["edges"] == 4
    assert "my friends" not in guest.click("#picker > button").text(".picker-list")

    dashboard.click("#picker > button").click("[aria-label=Delete]").click(
        ".notice >> role=button[name='Delete']"
    )
    assert dashboard.state()["graph"] == "planted"
    assert "my friends" not in dashboard.click("#picker > button").text(".picker-list")
    assert "delete" in guest.set(tau=1).text("[role=alert]")


@pytest.mark.reuses_page
def test_hostile_labels_stay_text(dashboard, tmp_path):
    network = nx.complete_graph(HOSTILE)
    nx.set_node_attributes(network, HOSTILE[1], HOSTILE[0])
    path = tmp_path / "<img src=x onerror=window.hacked=1>.json"
    path.write_text(json.dumps(nx.node_link_data(network, edges="links")))
    page = dashboard.open(graph="karate").upload(path).page
    assert dashboard.text(".picker-name") == path.stem
    assert page.evaluate("hotruss.panes()[0].content.nodes.map(node => node.label)") == HOSTILE

    page.select_option("#color select", HOSTILE[0])
    assert dashboard.settle().text("#paint-key").split("\n") == HOSTILE[:2]
    assert dashboard.text("#truss-pane .majority") == f"{HOSTILE[1][:23]}…"
    for index, label in enumerate(HOSTILE):
        page.fill("#search input", label)
        assert dashboard.settle().text("#search .menu-name") == label
        page.press("#search input", "Enter")
        assert dashboard.settle().text("#inspector h2") == label
        page.mouse.move(*dashboard.point("core", f"n{index}"))
        assert dashboard.text("#tooltip strong") == label
    assert page.evaluate("window.hacked") is None
    assert page.locator("#page img, #page script").count() == 0


def test_keys_theme_and_a_small_screen(visit, server):
    dashboard = visit(server, size=(1280, 720), dark=True).open(graph="planted")
    page = dashboard.page
    assert dashboard.state()["theme"] == "dark"
    assert page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == [
        1280,
        720,
    ]
    panes = page.locator("#pane-pair").bounding_box()
    assert panes["width"] * panes["height"] > 0.6 * 1280 * 720

    inner = "hotruss.panes()[0].cy.nodes()[0].data('color')"
    on_dark = page.evaluate(inner)
    for key in ("t", "d", "5"):
        page.keyboard.press(key)
        dashboard.settle()
        if key == "t":
            assert page.evaluate(inner) != on_dark
    assert [dashboard.state()[field] for field in ("theme", "difference", "tau")] == ["light", True, 5]
    assert page.is_visible("#fades")
    page.keyboard.press("?")
    assert "common neighbours" in dashboard.text("#help")
    page.reload()
    assert dashboard.settle().state()["theme"] == "light"
