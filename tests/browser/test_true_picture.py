"""What is lit, coloured and numbered in the real page, and that an old picture cannot act on the next."""

import csv
import io
from contextlib import contextmanager

import networkx as nx
import numpy as np
import pytest

import hotruss
import hotruss_cli
from tests.browser.grids import grid_rows
from tests.figures import Svg

CAPTIONS = "#truss-pane .caption:not(.inner)"
KEPT = "hotruss.panes().map(({ cy }) => cy.nodes('.kept').map((n) => [+n.id().slice(1), n.data('color')]))"
OPACITIES = """(nodes) => hotruss.panes().map(({ image: { bitmap, camera } }) => {
  const pen = new OffscreenCanvas(camera.width, camera.height).getContext("2d");
  pen.drawImage(bitmap, 0, 0, camera.width, camera.height);
  return nodes.map(({ x, y }) => pen.getImageData(...camera.toScreen([x, y]), 1, 1).data[3]);
})"""


def kept_colors(dashboard):
    return [dict(pane) for pane in dashboard.page.evaluate(KEPT)]


@pytest.mark.reuses_page
def test_a_selection_lights_its_members_and_component_colours_follow_k(dashboard, planted):
    community = hotruss.find_community(planted, ["A17"], 2)
    dashboard.open(graph="planted", k=23, nodes=planted.index_of("A17"))
    assert [set(pane) for pane in kept_colors(dashboard)] == [set(community.nodes.tolist())] * 2
    assert f"{len(community.nodes)} nodes" in dashboard.text("#inspector")

    dashboard.set(nodes=[], k=10).page.select_option("#color select", "Component")
    [whole] = set(kept_colors(dashboard.settle())[0].values())
    tree, seen = hotruss.truss_hierarchy(planted, 2), []
    for k in (17, 21):
        truss, core = kept_colors(dashboard.set(k=k))
        colors = [{truss[node] for node in tree.nodes(component).tolist()} for component in tree.at(k)]
        assert [len(own) for own in colors] == [1] * 4 and len(set(truss.values())) == 4
        assert whole in truss.values() and len(set(core.values())) == 1
        seen.append(truss)
    assert seen[1].items() <= seen[0].items()


@pytest.mark.slow
def test_an_image_lights_the_members_too(dashboard):
    graph = hotruss.datasets.load("geometric-5000")
    members = hotruss.find_community(graph, [graph.labels[7]], 1).nodes
    page = dashboard.open(graph="geometric-5000", tau=1, k=2).page
    assert dashboard.pane("truss")["nodes"] == 0, "it is an image"
    others = np.setdiff1d(np.arange(graph.n_nodes), members)
    sample = [*members[:100].tolist(), *others[:100].tolist()]
    nodes = page.evaluate("nodes => hotruss.ask('selection', { ...hotruss.state, nodes })", sample)["nodes"]
    is_member = np.isin([node["index"] for node in nodes], members)
    dashboard.set(nodes=[7]).page.keyboard.press("0")
    for opacities in np.array(dashboard.settle().page.evaluate(OPACITIES, nodes)):
        assert opacities[is_member].min() > 150 > np.quantile(opacities[~is_member], 0.9)


@pytest.mark.slow
def test_a_component_has_one_number_everywhere(dashboard, tmp_path):
    with pytest.raises(SystemExit):
        options = ["--tau", "2", "--k", "17", "--components", "-o", str(tmp_path / "edges.csv")]
        hotruss_cli.main(["decompose", "planted", *options])
    members = {}
    for row in csv.DictReader(io.StringIO((tmp_path / "edges.csv").read_text("utf-8-sig"))):
        members.setdefault(row["component"], set()).update((row["source"], row["target"]))
    members.pop("-1", None)
    captions = {f"#{number} · {len(nodes)} nodes" for number, nodes in members.items()}
    assert len(captions) == 4

    page = dashboard.open(graph="planted", k=17).page
    assert set(page.locator(CAPTIONS).all_inner_texts()) == captions
    name, figure = dashboard.export("pane-0.svg")
    assert name == "planted-communities-17-2-truss.svg" and captions <= set(Svg(figure).words("caption"))
    name, table = dashboard.export("nodes.csv")
    assert name == "planted-communities-tau2-k17-nodes.csv"
    number_of = {node: number for number, nodes in members.items() for node in nodes}
    rows = csv.DictReader(io.StringIO(table.decode("utf-8-sig")))
    assert {row["node"]: row["component"] for row in rows if row["component"] != "-1"} == number_of

    rows = grid_rows(dashboard.set(view="data"), "data")
    assert rows and all(row["component"] == number_of[row["node"]] for row in rows)
    rows = grid_rows(dashboard.set(view="hierarchy").click("#hierarchy-bar >> text=At this k"), "hierarchy")
    assert {f"#{row['number']} · {row['nodes']} nodes" for row in rows if row["model"] == "truss"} == captions

    number = number_of["A1"]
    dashboard.set(view="beside").page.locator(CAPTIONS, has_text=f"#{number} ").press("Enter")
    assert dashboard.settle().text("#panel h2") == f"Component {number} of the (17,2)-truss"
    assert page.locator("#truss-pane .caption:focus").count() == 1, "the keyboard stays in the pane"


@contextmanager
def delayed_scene(dashboard, begin):
    """While this lasts, the scene that ``begin`` asks for is on its way, and the old picture shows."""
    held, page = [], dashboard.page
    page.route("**/_hotruss/scene?*", lambda route: held.append(route))
    with page.expect_request("**/_hotruss/scene?*"):
        begin()
    yield
    page.unroute_all(behavior="default")  # it lets the held requests go
    dashboard.settle()


@pytest.mark.reuses_page
def test_an_old_picture_does_not_act_on_the_next(dashboard, tmp_path):
    page = dashboard.open(graph="lesmis", tau=2, k=37).page
    nx.write_edgelist(nx.karate_club_graph(), tmp_path / "club.txt", data=False)
    with delayed_scene(dashboard, lambda: page.set_input_files("#file-input", tmp_path / "club.txt")):
        page.click("text=Leave out Valjean")
    assert (dashboard.state()["filters"], dashboard.pane("truss")["nodes"]) == (None, 34)

    dashboard.set(graph="planted", k=17)
    with delayed_scene(dashboard, lambda: page.click("#tau >> text=1")):
        page.click(f"{CAPTIONS} >> text=29 nodes")
    assert (dashboard.state()["tau"], dashboard.state()["focus"]) == (1, None)
