import base64
import csv
import io
import json
from collections import Counter
from xml.etree import ElementTree

import networkx as nx
import numpy as np
from PIL import Image

from hotruss_dashboard import drawing
from hotruss_dashboard.drawing.colors import to_rgb


def export(dashboard, what, *, scope=None):
    """Saves a file through the menu, as a user would. Gives its name and its bytes."""
    page = dashboard.page
    page.click("#export-button")
    if scope:
        page.click(f"[data-scope={scope}]")
    with page.expect_download() as download:
        page.click(f'[data-export="{what}"]')
    page.keyboard.press("Escape")
    return download.value.suggested_filename, download.value.path().read_bytes()


def shapes(svg, group):
    return [shape for parent in svg.findall(f".//*[@class='{group}']") for shape in parent]


def texts(svg):
    return [text.text for text in svg.findall(".//{*}text")]


def pixels_of(image, color):
    return (np.array(image.convert("RGB")) == to_rgb([color])).all(axis=2).sum()


def test_figures_show_what_the_panes_show(dashboard):
    dashboard.open(graph="polbooks", k=23)
    name, data = export(dashboard, "panes.svg")
    both = ElementTree.fromstring(data)
    assert name == "political-books-23-2-truss-22-2-core.svg"
    assert len(shapes(both, "edges")) == 2 * 441
    assert {"Political books", "(23,2)-truss", "(22,2)-core", "43 nodes", "41 nodes", "8", "29"} <= set(
        texts(both)
    )
    assert any("2 pieces of 43 and 41 nodes" in text for text in texts(both))

    image = Image.open(io.BytesIO(export(dashboard, "panes.png")[1]))
    assert image.size == (3 * int(both.get("width")), 3 * int(both.get("height")))
    halves = [image.crop((left, 0, left + image.width // 2, image.height)) for left in (0, image.width // 2)]
    top_truss, top_core = (pixels_of(half, drawing.ramp()[-1]) for half in halves)
    assert 1.7 < top_core / top_truss < 2.6  # 80 books against 36

    dashboard.set(color="leaning")
    truss = ElementTree.fromstring(export(dashboard, "pane-0.svg")[1])
    kept = Counter(node.get("fill") for node in shapes(truss, "nodes") if node.get("class") == "kept")
    keys = shapes(truss, "keys")
    legend = {name.text: dot.get("fill") for dot, name in zip(keys[::2], keys[1::2], strict=True)}
    assert kept.total() == 84
    assert kept[legend["conservative"]] >= 39
    assert kept[legend["liberal"]] >= 37
    assert len(shapes(truss, "enclosures")) >= 2
    assert "(22,2)-core" not in texts(truss)

    dashboard.click("#truss-pane .caption:has-text('41 nodes')")
    focused = ElementTree.fromstring(export(dashboard, "pane-0.svg")[1])
    assert len(shapes(focused, "nodes")) == 41
    assert len(export(dashboard, "nodes.csv", scope="truss")[1].splitlines()) == 1 + 41


def test_figures_of_a_large_graph_and_of_compared_values(dashboard):
    dashboard.open(graph="CG", k=2).set(theme="dark")
    svg = ElementTree.fromstring(export(dashboard, "pane-0.svg")[1])
    [embedded] = svg.findall(".//{*}image")
    address = embedded.get("{http://www.w3.org/1999/xlink}href")
    image = Image.open(io.BytesIO(base64.b64decode(address.removeprefix("data:image/png;base64,"))))
    assert image.width > 2.9 * float(embedded.get("width"))
    innermost = drawing.ramp("dark")[-1]
    assert pixels_of(Image.open(io.BytesIO(export(dashboard, "pane-0.png")[1])), innermost) > 1000

    dashboard.open(graph="polbooks", view="compare", taus="1,2,3", keep=1)
    svg = ElementTree.fromstring(export(dashboard, "panes.svg")[1])
    assert {"(6,1)-truss", "(29,2)-truss", "(53,3)-truss"} <= set(texts(svg))
    assert len(svg.findall(".//{*}linearGradient")) == 3


def test_data_files_hold_the_numbers(dashboard):
    dashboard.open(graph="polbooks", k=23)

    def column(what, name):
        rows = csv.DictReader(io.StringIO(export(dashboard, what)[1].decode("utf-8-sig")))
        return [int(row[name]) for row in rows]

    assert sum(column("edges.csv", "truss")) == 11147
    assert sum(column("nodes.csv", "core")) == 2762
    for model, k_max in (("truss", 29), ("core", 28)):
        tree = json.loads(export(dashboard, f"{model}-hierarchy.json")[1])
        assert max(component["k"] for component in tree["components"]) == k_max

    for what, read in (("graph.graphml", nx.read_graphml), ("graph.gexf", nx.read_gexf)):
        whole = read(io.BytesIO(export(dashboard, what, scope="graph")[1]))
        assert whole.size(weight="truss") == 11147
        assert sum(core for _, core in whole.nodes(data="core")) == 2762
        name, data = export(dashboard, what, scope="truss")
        assert name == f"political-books-tau2-k23-{what}"
        assert sorted(map(len, nx.connected_components(read(io.BytesIO(data))))) == [41, 43]


def open_offline(dashboard, report, folder):
    (folder / "report.html").write_bytes(report)
    dashboard.context.set_offline(True)
    page, troubles = dashboard.context.new_page(), []
    for event in ("console", "pageerror", "requestfailed", "dialog"):
        page.on(event, lambda trouble: troubles.append(trouble))
    page.goto((folder / "report.html").as_uri())
    return page, troubles


def test_the_report_opens_offline_and_peels(dashboard, tmp_path):
    dashboard.open(graph="polbooks", k=23)
    page, troubles = open_offline(dashboard, export(dashboard, "report.html")[1], tmp_path)
    assert "2 pieces of 43 and 41 nodes" in page.inner_text(".sentence:visible")
    assert page.locator("#truss circle:not(.peeled)").count() == 84
    page.press(".slider input", "End")
    assert [page.locator(f"#{model} circle:not(.peeled)").count() for model in ("truss", "core")] == [36, 80]
    assert "(28,2)-core" in page.inner_text("#core figcaption:visible")
    assert troubles == []


def test_text_stays_text(dashboard, tmp_path):
    labels = ["<script>alert(1)</script>", '"q" & [b]', "]]></title>", "bell\x07", "Zoë 東京"]
    path = tmp_path / "<b>Zoë's graph*.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("source", "target"), *nx.complete_graph(labels).edges])
    dashboard.open(graph="karate").upload(path)

    name, data = export(dashboard, "pane-0.svg")
    svg = ElementTree.fromstring(data)
    assert name == "b-zoë-s-graph-5-2-truss.svg"
    assert {node[0].text for node in shapes(svg, "nodes")} == {
        label.replace("\x07", "\ufffd") for label in labels
    }
    assert not svg.findall(".//{*}script")
    assert export(dashboard, "pane-0.png")[1].startswith(b"\x89PNG")

    page, troubles = open_offline(dashboard, export(dashboard, "report.html")[1], tmp_path)
    assert set(page.locator("#peaks bdi").all_text_contents()) == set(labels)
    assert troubles == []
