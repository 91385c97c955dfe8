"""Data files and the report, saved through the dialog."""

import csv
import io
import json

import networkx as nx
import pytest
from PIL import Image

import hotruss
from tests.figures import Svg

pytestmark = pytest.mark.reuses_page


def test_data_files_hold_the_numbers(dashboard, planted):
    truss_sum, core_sum = hotruss.truss_numbers(planted, 2).sum(), hotruss.core_numbers(planted, 2).sum()
    dashboard.open(graph="planted", k=17)

    def column(what, name):
        rows = csv.DictReader(io.StringIO(dashboard.export(what)[1].decode("utf-8-sig")))
        return [int(row[name]) for row in rows]

    assert sum(column("edges.csv", "truss")) == truss_sum
    assert sum(column("nodes.csv", "core")) == core_sum
    for model, k_max in (("truss", 23), ("core", 23)):
        tree = json.loads(dashboard.export(f"{model}-hierarchy.json")[1])
        assert max(component["k"] for component in tree["components"]) == k_max

    for what, read in (("graph.graphml", nx.read_graphml), ("graph.gexf", nx.read_gexf)):
        whole = read(io.BytesIO(dashboard.export(what, scope="graph")[1]))
        assert whole.size(weight="truss") == truss_sum
        assert sum(core for _, core in whole.nodes(data="core")) == core_sum
        name, data = dashboard.export(what, scope="truss")
        assert name == f"planted-communities-tau2-k17-truss-{what}"
        assert sorted(map(len, nx.connected_components(read(io.BytesIO(data))))) == [28, 28, 29, 30]


@pytest.fixture
def open_offline(browser, tmp_path):
    """Opens a report, and gives its page and a list that collects its troubles."""

    def open_report(report):
        (tmp_path / "report.html").write_bytes(report)
        page, troubles = context.new_page(), []
        for event in ("console", "pageerror", "requestfailed", "dialog"):
            page.on(event, lambda trouble: troubles.append(trouble))
        page.goto((tmp_path / "report.html").as_uri())
        return page, troubles

    with browser.new_context(offline=True, viewport={"width": 1440, "height": 900}) as context:
        yield open_report


def test_the_report_opens_offline_and_peels(dashboard, open_offline):
    dashboard.open(graph="planted", k=23, top=2)
    page, troubles = open_offline(dashboard.export("report.html")[1])
    assert dashboard.text("#sentence") in page.inner_text(".sentence:visible")
    before = page.locator("#picture").screenshot()
    page.press(".slider input", "End")
    assert "No truss reaches this level" in page.inner_text(".sentence:visible")
    assert "(23,2)-core" in page.get_attribute("#picture img:visible", "alt")
    assert Image.open(io.BytesIO(before)).getcolors(1000) is None, "a picture has many colours"
    assert troubles == []


def test_text_stays_text(dashboard, open_offline, tmp_path):
    labels = ["<script>alert(1)</script>", '"q" & [b]', "]]></title>", "bell\x07", "$x^$", "Zoë 東京"]
    path = tmp_path / "<b>Zoë's graph*.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("source", "target"), *nx.complete_graph(labels).edges])
    dashboard.open(graph="karate").upload(path)

    name, data = dashboard.export("pane-0.svg")
    svg = Svg(data)
    assert name == "b-zoë-s-graph-6-2-truss.svg"
    assert set(svg.words("name")) == {label.replace("\x07", "\ufffd") for label in labels}
    assert not svg.root.findall(".//{*}script")
    assert dashboard.export("pane-0.png")[1].startswith(b"\x89PNG")

    page, troubles = open_offline(dashboard.export("report.html")[1])
    assert set(page.locator("#peaks bdi").all_text_contents()) == set(labels)
    assert troubles == []
