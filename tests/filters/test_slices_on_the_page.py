"""What the routes of the Compare view say of slices, and the figure of them."""

import re

import numpy as np
import pytest

import hotruss
import hotruss_dashboard
from hotruss_dashboard.drawing.slice_charts import brief
from hotruss_dashboard.exports.order import Options
from hotruss_dashboard.exports.pictures import slices_figure
from hotruss_dashboard.filters import apply_filters
from hotruss_dashboard.scenes.panes.slices import Sliced, slice_tasks
from hotruss_dashboard.scenes.state import State
from hotruss_dashboard.tasks import KINDS
from hotruss_dashboard.tasks.base import Job, Store, Task, execute
from hotruss_dashboard.workspace import Workspace
from tests.filters.logs import Drawn, expected, random_filters, random_log, result_of, write_log
from tests.samples import shared_file

OWNER = "a" * 32


class Page:
    """The routes, with their tasks run in this process."""

    def __init__(self, folder):
        self.store = Store(Workspace(folder, 1 << 30), None)
        self.client = hotruss_dashboard.create_app(workspace=folder).server.test_client()

    def open(self, graph, **state):
        graph_id = self.store.workspace.add_upload(OWNER, graph)
        self.state = {"graph": graph_id, "view": "compare", "tau": 1, **state}
        for task in slice_tasks(graph_id, State.parse(self.state)).values():
            result_of(task, self.store)
        return self.ask("slices")

    def ask(self, route, **more):
        return self.client.get(f"/_hotruss/{route}", query_string=self.state | more).json

    def drawn(self, place):
        """The truss number of each pair in a slice's pane."""
        content = self.ask("slice-scene", slice=place)["panes"]["truss"]["content"]
        names = {node["index"]: node["label"] for node in content["nodes"]}
        return {frozenset((names[e["source"]], names[e["target"]])): e["level"] for e in content["edges"]}

    def figure(self, **more):
        query = {name: str(value) for name, value in (self.state | more).items()}
        task = Task("figure", self.state["graph"], format="svg", query={"camera": "0,0,0.3,300,300", **query})
        return bytes(result_of(task, self.store)["file"]).decode()


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    return Page(tmp_path_factory.mktemp("slices") / "workspace")


def log_of(**slices):
    """Each slice is some cliques, as in "abc cd"."""
    rows = [
        (u, v, {"when": label})
        for label, cliques in slices.items()
        for clique in cliques.split()
        for place, u in enumerate(clique)
        for v in clique[place + 1 :]
    ]
    return hotruss.Graph.from_edges(rows, name="Log")


def test_each_pane_has_what_pandas_and_the_naive_decomposition_give(page, tmp_path):
    sizes = set()
    for seed in range(300, 308):
        filters, tau = [each for each in random_filters(seed) if each.name != "kind"], 1 + seed % 2
        (log, people), address = write_log(seed, tmp_path), ";".join(each.address for each in filters)
        found = page.open(hotruss.read_graph(log, nodes=people), by="kind", filters=address, tau=tau)
        for place, label in enumerate(found["labels"]):
            right = expected(*random_log(seed), [*filters, Drawn("edge", "kind", "=", label)], tau)
            assert page.drawn(place) == {pair: numbers[0] for pair, numbers in right.items()}, (seed, label)
            sizes.add(len(right))
    assert len(sizes) > 6


def test_slices_share_their_positions_levels_and_colours(page):
    found = page.open(log_of(may="abcde ef", june="bcd fg"), by="when")
    scenes = [page.ask("slice-scene", slice=place) for place in range(2)]
    assert [scene["levels"] for scene in scenes] == [found["levels"]] * 2 == [[2, 3, 5]] * 2
    assert [scene["palettes"]["light"][:3] for scene in scenes] == [found["colors"]] * 2
    may, june = (
        {
            node["label"]: (node["index"], node["x"], node["y"])
            for node in scene["panes"]["truss"]["content"]["nodes"]
        }
        for scene in scenes
    )
    assert (sorted(may), sorted(june)) == (list("abcdef"), list("bcdfg"))
    assert all(may[name] == june[name] for name in "bcdf")
    assert "No (5,1)-truss exists" in scenes[1]["panes"]["truss"]["headings"][-1]["notice"]
    assert "only 2 slices" in page.ask("slice-scene", slice=2)["error"]


def test_the_table_and_the_charts_follow_k_and_the_selection(page):
    log = log_of(may="abcde ef", june="bcd efg")
    found = page.open(log, by="when")
    assert found["k"] == 3
    assert found["sentence"] == hotruss.compare_slices(hotruss.slice_graph(log, "when"), 1).sentence
    (step,) = found["table"]["steps"]
    assert [[node["name"] for node in step[move]["named"]] for move in ("entered", "left")] == [
        ["g", "f"],
        ["a"],
    ]
    assert found["table"]["courses"][0] == {"index": 0, "name": "a", "numbers": [5, 0]}
    flow = found["charts"]["flow"]["data"][0]
    bands = flow["node"]["customdata"]
    links = zip(flow["link"]["source"], flow["link"]["target"], flow["link"]["value"], strict=True)
    assert {(bands[source], bands[target]): count for source, target, count in links} == {
        ("k 5 in may", "k 3 in june"): 4,
        ("k 5 in may", "no edge in june"): 1,
        ("k &lt; 3 in may", "k 3 in june"): 1,
        ("no edge in may", "k 3 in june"): 1,
    }

    found = page.ask("slices", level=4, nodes=6)
    lines = {trace["name"]: trace["y"] for trace in found["charts"]["course"]["data"]}
    assert lines == {"Largest k": [5, 3], "g": [None, 3], "Nodes in the truss": [5, 0], "k = 5": [5, 5]}
    assert found["table"]["courses"] == [{"index": 6, "name": "g", "numbers": [0, 3]}]
    answers = [page.ask("slice-selection", nodes=6, slice=place) for place in range(2)]
    assert [(len(answer["nodes"]), answer["lit"]) for answer in answers] == [(0, None), (1, None)]


def test_of_many_slices_four_or_one_are_on_show(page):
    page.open(log_of(**{f"day {day}": "abc" for day in range(9)}), by="when")

    def shown(**state):
        found = page.ask("slices", **state)
        return [place for place, _ in found["shown"]], [short for short, _ in found["table"]["columns"]]

    assert shown() == ([0, 1, 2, 3], [f"day {day}" for day in range(6)])
    assert shown(slice=70)[0] == [5, 6, 7, 8]
    assert shown(slice=8, single=1) == ([8], [f"day {day}" for day in range(3, 9)])


def test_the_same_hubs_and_lone_nodes_are_left_out_of_every_slice(page):
    log = log_of(may="ha hb hc hd hz ab", june="abc cd")
    found = page.open(log, by="when", filters="hubs:1;isolated:hidden")
    assert [len(page.drawn(place)) for place in range(2)] == [1, 4]
    for _, filters in found["shown"]:  # which a caption opens in the main view
        assert apply_filters(log, filters).graph.labels.tolist() == list("abcd")


def test_a_node_without_an_edge_in_one_slice_keeps_its_place_when_lone_nodes_are_hidden(page):
    page.open(log_of(may="ab", june="bcd"), by="when", filters="isolated:hidden")
    assert page.drawn(1) == dict.fromkeys(map(frozenset, ["bc", "bd", "cd"]), 3)


def test_the_frame_holds_every_slices_truss_and_the_table_counts_all_who_moved(page):
    found = page.open(log_of(may="abc", june="bcdefghijklm"), by="when")
    left, top, right, bottom = found["bounds"]
    for place in range(2):
        nodes = page.ask("slice-scene", slice=place)["panes"]["truss"]["content"]["nodes"]
        assert all(left <= node["x"] <= right and top <= node["y"] <= bottom for node in nodes)
    entered = found["table"]["steps"][0]["entered"]
    assert (entered["count"], len(entered["nodes"]), len(entered["named"])) == (10, 10, 8)


def test_a_filter_on_a_total_counts_within_each_slice_and_says_so(page):
    found = page.open(log_of(may="ab ab bc", june="bc"), by="when", filters="edge:multiplicity:range:2:")
    assert [len(page.drawn(place)) for place in range(2)] == [1, 0]
    assert found["notes"] == ["'multiplicity' is taken over each slice's own rows."]


def test_slices_of_a_graph_that_lost_its_repeats_say_so(page):
    old = hotruss.Graph(
        list("abc"),
        [(0, 1), (1, 2)],
        edge_attributes={"year": [1, 2]},
        report=hotruss.ReadReport(lost_rows=2),
    )
    found = page.open(old, by="year")
    assert found["warns"] and "only each edge's first row" in found["notes"][0]


def test_a_slice_past_a_panes_budget_is_an_image_of_that_slice(page):
    pairs = np.random.default_rng(0).integers(0, 900, (6000, 2))
    log = hotruss.Graph(range(900), pairs, edge_attributes={"half": np.arange(6000) // 3000})
    page.open(log, by="half")
    assert not page.ask("slice-scene", slice=1)["live"]
    note = page.ask("window", alone=1, slice=1, model="truss", k=2, camera="-500,-500,0.2,500,500")["note"]
    assert f"{hotruss.filter_graph(log, 'half=1').n_edges:,} edges" in note


@pytest.mark.parametrize(
    ("cut", "message"),
    [({"by": "year"}, "no attribute 'year'"), ({"by": "when", "window": "2"}, "neither numbers nor dates")],
)
def test_a_cut_that_cannot_be_made_is_explained(page, cut, message):
    graph_id = page.store.workspace.add_upload(OWNER, log_of(may="ab", june="bc"))
    task = Task("slices", graph_id, tau=1, **cut).checked()
    assert message in execute(task, Job(task, page.store, lambda _: None, None))["message"]


def test_the_figure_has_the_panes_the_chart_and_the_other_filters(page):
    assert "figure" in KINDS
    found = page.open(log_of(**{"<may>": "abcde ef", "june": "bcd efg"}), by="when", filters="nodes:0")
    words = re.findall(r">([^<>]+)</text>", page.figure(panes="0,1", nodes=5, width="338mm"))
    assert {"Log (without a)", "&lt;may&gt;", "june", "Nodes in the (3,1)-truss", "Selected: g."} <= set(
        words
    )
    assert words.count("Truss number") == 1
    assert any(word.startswith(found["sentence"][:25]) for word in words)


def test_the_figures_chart_has_the_largest_k_and_the_size_of_each_truss(page):
    page.open(log := log_of(may="abc cd", june="abcde def fg"), by="when")
    state = State.parse(page.state)
    tasks = slice_tasks(state.graph, state)
    slices, layout = (result_of(tasks[name], page.store) for name in ("slices", "layout"))
    figure = slices_figure(Sliced(log, state, slices, layout["positions"]), [0], state, Options())
    (course,) = figure.findobj(lambda artist: (artist.get_gid() or "").startswith("course"))
    assert course.get_ydata().tolist() == [3, 5]
    assert [bar.get_height() for axes in figure.axes for bars in axes.containers for bar in bars] == [3, 6]


def test_labels_lose_what_they_share_before_they_are_cut():
    assert brief(["hour 9", "hour 10"], 7) == ["hour 9", "hour 10"]
    assert brief(["hour 10", "hour 11"], 6) == ["10", "11"]
    assert brief(["2024-04-30", "2024-05-01"], 6) == ["04-30", "05-01"]
    assert brief(["got-s1-edges", "got-s2-edges"], 6) == ["s1", "s2"]
    assert brief(["experiment1", "experiment2"], 6) == ["…ment1", "…ment2"]


def test_the_five_books_stand_side_by_side_and_fit_a_slide(page):
    found = page.open(hotruss.read_graph(shared_file("graphs/asoiaf.csv")), by="book")
    assert [found["labels"][place] for place, _ in found["shown"]] == [f"book {n}" for n in range(1, 6)]
    third = page.drawn(2)
    assert (len(third), max(third.values())) == (1008, 11)
    size = re.search(r'width="([\d.]+)pt" height="([\d.]+)pt"', page.figure(panes="0,1,2,3,4", width="338mm"))
    assert 0.5 < float(size[2]) / float(size[1]) <= 9 / 16
