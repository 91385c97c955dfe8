"""What the page shows of the groups, held against `find_groups`."""

import io
import itertools
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.path import Path
from scipy.spatial import KDTree

import hotruss
import hotruss_dashboard
from hotruss_dashboard.drawing.gathering import gathered
from hotruss_dashboard.exports.data import member_names, write_data
from hotruss_dashboard.exports.group_tables import group_table
from hotruss_dashboard.exports.report import render_report
from hotruss_dashboard.page.table import Request
from hotruss_dashboard.scenes.data import visible
from hotruss_dashboard.scenes.geometry.camera import Camera
from hotruss_dashboard.scenes.geometry.labels import place_labels
from hotruss_dashboard.scenes.lettering import plain
from hotruss_dashboard.scenes.needs import needed_tasks
from hotruss_dashboard.scenes.panes.scene import describe_scene
from hotruss_dashboard.scenes.panes.window import describe_window
from hotruss_dashboard.scenes.staging.loading import load_group_stage, load_groups, load_stage
from hotruss_dashboard.scenes.state import State
from hotruss_dashboard.scenes.wording.selection import describe_selection
from hotruss_dashboard.scenes.wording.tour import tell_any_graph
from hotruss_dashboard.views.data.members import member_rows
from hotruss_dashboard.views.groups import listing
from hotruss_dashboard.views.groups.cards import chain_of, describe_card
from hotruss_dashboard.views.groups.listing import describe_list
from tests.figures import Svg, layers_of
from tests.results import Results

STATE = State(graph="g", tau=1, h=1, view="groups")


@pytest.fixture(scope="module")
def novel():
    return Results(hotruss.datasets.load("lesmis"))


@pytest.fixture(scope="module")
def groups(novel):
    return hotruss.find_groups(novel.graph(""))


@pytest.fixture(scope="module")
def nested():
    """Thirty pairs of cliques. Within a pair they are well tied, and the pairs form a ring."""
    edges = []
    for start in range(0, 420, 14):
        first, second = range(start, start + 8), range(start + 8, start + 14)
        edges += [*itertools.combinations(first, 2), *itertools.combinations(second, 2)]
        edges += [*itertools.product(first[:2], second[:3]), (start + 13, (start + 21) % 420)]
    return Results(hotruss.Graph(range(420), edges))


def shown(results, **change):
    state = replace(STATE, **change)
    return *load_group_stage(results, state), state


def scene_of(results, **change):
    stage, _, state = shown(results, **change)
    return describe_scene(stage, state)


def test_members_have_the_colour_of_their_row_and_label_and_all_else_is_grey(novel, groups):
    scene, rows = scene_of(novel), describe_list(*shown(novel))["rows"]
    content, (k,) = scene["panes"]["truss"]["content"], scene["levels"]
    color_indices = {row["group"]: row["colorIndex"] for row in rows}
    assert [row["size"] for row in rows] == groups.frame()["size"].tolist()
    assert [row["leaders"] for row in rows] == groups.frame()["leaders"].tolist()
    assert len({scene["palettes"]["light"][color_index] for color_index in color_indices.values()}) == len(
        groups
    )
    for node in content["nodes"]:
        group = groups.node_group[node["index"]]
        assert (node["level"] >= k) == (group > 0)
        assert group < 0 or node["colorIndex"] == color_indices[group]
        assert (node["size"] > 1) == groups.inner[node["index"]]
    for edge in content["edges"]:
        first, second = groups.node_group[[edge["source"], edge["target"]]]
        assert (edge["level"] >= k) == (first == second > 0)
    labels = place_labels(scene, content, k, None, Camera.fitting(scene["bounds"], 1000, 700))
    assert {component["focus"]: component["colorIndex"] for component, _ in labels.captions} == {
        f"group:{group}": color_index for group, color_index in color_indices.items()
    }
    assert len(labels.captions) == len(groups)
    assert labels.captions[0][0]["caption"]["text"] == "1 · Valjean, Myriel"
    assert plain(scene["sentences"][0]) == "4 groups hold 67 of the 77 nodes. They have 27, 18, 12 and 10."


@pytest.mark.parametrize("seed", range(8))
def test_a_disc_holds_its_members_and_no_other_node(seed):
    random = np.random.default_rng(seed)
    sizes = np.sort(random.integers(5, 200, random.integers(2, 40)))[::-1]
    node_group = np.concatenate([np.repeat(np.arange(len(sizes)) + 1, sizes), np.full(seed * 40, -1)])
    random.shuffle(node_group)
    places, discs = gathered(random.normal(500, 150, (len(node_group), 2)), node_group)
    assert len(discs) == len(sizes)
    for group, (x, y, radius) in enumerate(discs, 1):
        inside = np.hypot(*(places - (x, y)).T) < radius
        assert inside[node_group == group].all()
        assert not inside[(node_group != group) & (node_group > 0)].any()


def test_among_many_groups_neighbours_differ_in_colour(nested):
    _, grouping, _ = shown(nested)
    centers = grouping.discs[:, :2]
    nearest = KDTree(centers).query(centers, k=2)[1][:, 1]
    assert len(centers) > len(set(grouping.colors.tolist()))
    assert (grouping.colors != grouping.colors[nearest]).all()


def test_an_image_labels_more_groups_as_one_zooms(nested, monkeypatch):
    monkeypatch.setattr(visible, "ELEMENT_BUDGET", 50)
    stage, grouping, state = shown(nested)
    scene = describe_scene(stage, state)
    x, y, radius = grouping.discs[-1]
    smallest = f"group:{len(grouping.discs)}"

    def labelled(box):
        camera = Camera.fitting(box, 260, 260)
        content = describe_window(stage.plots["truss"], state, scene["opening"], camera)
        labels = place_labels(scene, content, scene["opening"], None, camera)
        return [component["focus"] for component, _ in labels.captions]

    assert not scene["live"]
    assert smallest not in labelled(scene["bounds"])
    assert smallest in labelled([x - 2 * radius, y - 2 * radius, x + 2 * radius, y + 2 * radius])


def test_a_chosen_group_or_a_member_lights_exactly_the_group(novel, groups):
    members = sorted(groups.members(2).tolist())
    for change in ({"group": 2}, {"nodes": (members[0],)}):
        stage, _, state = shown(novel, **change)
        lit = describe_selection(stage, state)["lit"]
        assert lit["nodes"] == members
        assert len(lit["edges"]) == groups.frame()["edges"][1]
    with pytest.raises(hotruss.HotrussError, match="There is no group 5"):
        describe_card(*shown(novel, group=5))


def test_a_node_shows_its_group_its_ties_and_its_components(novel, groups):
    graph = groups.graph
    javert = graph.index_of("Javert")
    card = describe_card(*shown(novel, nodes=(javert,)))
    network = nx.Graph(graph.edges.tolist())
    assert (card["title"], card["row"]["group"]) == ("Javert", groups.node_group[javert])
    ties = {tie["row"]["group"] if tie["row"] else -1: tie["edges"] for tie in card["ties"]}
    assert ties == Counter(groups.node_group[list(network[javert])].tolist())
    assert card["chain"][-1]["k"] == hotruss.node_truss_numbers(graph, groups.numbers)[javert]
    assert [step["k"] for step in card["chain"]] == sorted({step["k"] for step in card["chain"]})
    for step in card["chain"]:
        assert step["nodes"] == len(nx.node_connected_component(nx.k_truss(network, step["k"]), javert))


def test_the_card_gives_the_role_of_the_node_that_was_selected_last(novel, groups):
    roles = groups.roles().tolist()
    inner, fringe, outside = map(roles.index, ("inner", "fringe", "none"))
    for nodes, words in [
        ((outside, inner), f"Inner member of group {groups.node_group[inner]}."),
        ((inner, fringe), f"Fringe of group {groups.node_group[fringe]}."),
        ((fringe, outside), "In no group."),
    ]:
        card = describe_card(*shown(novel, nodes=nodes))
        assert (card["title"], card["words"]) == (groups.graph.labels[nodes[-1]], words)


def test_a_long_chain_keeps_its_ends_and_the_components_that_shrink_most():
    # Cliques that share node 0, so that each level sheds one size. Those of 4 to 7 nodes come five times.
    network = nx.Graph()
    for size in [*range(3, 12), *[4, 5, 6, 7] * 4]:
        network.add_edges_from(itertools.combinations([0, *range(len(network) + 1, len(network) + size)], 2))
    truss = layers_of(hotruss.Graph.from_networkx(network), 1)[0]
    sizes = {k: len(nx.k_truss(network, k)) for k in range(3, 12)}
    between = sorted(range(4, 11), key=lambda k: sizes[k] / sizes[k - 1])[:4]
    assert [step["k"] for step in chain_of(truss, 0)] == [3, *sorted(between), 11]


def test_a_label_lies_round_the_disc_of_its_own_group(novel, groups):
    stage, _, state = shown(novel)
    components = describe_scene(stage, state)["panes"]["truss"]["content"]["components"].values()
    rims = {
        component["focus"]: Path(component["outline"][0]) for component in components if component["outline"]
    }
    for group in range(1, len(groups) + 1):
        assert rims[f"group:{group}"].contains_points(stage.visible.positions[groups.members(group)]).all()


def test_the_key_speaks_of_grey_nodes_only_if_there_are_some(novel, nested):
    some, none = (scene_of(each)["panes"]["truss"]["headings"][0]["subtitle"] for each in (novel, nested))
    assert some == "Larger nodes are inner members. Grey nodes are in no group."
    assert none == "Larger nodes are inner members."


def test_a_node_in_no_group_has_no_groups_colour(novel, groups):
    state = replace(STATE, view="beside", color="Group")
    scene = describe_scene(load_stage(novel, state), state)
    names = {key["colorIndex"]: key["name"] for key in scene["legend"]["keys"]}
    for node in scene["panes"]["truss"]["content"]["nodes"]:
        group = groups.node_group[node["index"]]
        assert names[node["colorIndex"]] == (f"Group {group}" if group > 0 else "no group")


def test_the_list_goes_on_where_its_last_page_ended(nested, monkeypatch):
    monkeypatch.setattr(listing, "MOST_ROWS", 12)
    pages = [describe_list(*shown(nested), start)["rows"] for start in (0, 12, 24)]
    assert [row["group"] for rows in pages for row in rows] == list(range(1, 31))


def test_members_without_a_value_do_not_count_in_the_match(groups):
    side = [{1: None, 2: "barricade"}.get(group, "other") for group in groups.node_group.tolist()]
    results = Results(hotruss.Graph(groups.graph.labels, groups.graph.edges, node_attributes={"side": side}))
    match = describe_list(*shown(results))["match"]  # of 18, 12 and 10 members
    assert match == "100% have their group's commonest value, against 55% without groups."


def test_the_tables_name_the_leaders_as_the_page_does_and_keep_to_a_split_group(groups, nested):
    names = {"name": [label.upper() for label in groups.graph.labels]}
    results = Results(hotruss.Graph(groups.graph.labels, groups.graph.edges, node_attributes=names))
    _, grouping, state = shown(results, label="name")
    leaders = group_table(grouping, state, "groups", attributes=False)["leaders"]
    assert leaders.tolist() == groups.frame()["leaders"].str.upper().tolist()
    _, grouping, state = shown(nested, within="2")
    members = group_table(grouping, state, "group-members", attributes=False)["node"]
    assert members.tolist() == sorted(load_groups(nested, STATE).members(2).tolist())


def test_the_make_up_is_by_the_best_match_unless_another_is_chosen(groups):
    graph = groups.graph
    columns = {
        "coin": ["heads", "tails"] * 38 + ["heads"],
        "side": np.where(groups.node_group == 2, "barricade", "other").tolist(),
        "name": graph.labels.tolist(),
    }
    results = Results(hotruss.Graph(graph.labels, graph.edges, node_attributes=columns))
    listed = describe_list(*shown(results))
    assert (listed["attributes"], listed["attribute"]) == (["coin", "side"], "side")
    assert [(listed["keys"][key][0], n) for key, n in listed["rows"][1]["makeup"]] == [("barricade", 18)]
    assert listed["match"] == "100% have their group's commonest value, against 73% without groups."
    assert describe_list(*shown(results, makeup="coin"))["attribute"] == "coin"
    assert describe_list(*shown(results, makeup="-"))["rows"][0]["makeup"] == []


def test_a_split_group_has_its_parts_under_their_paths(nested):
    parts = hotruss.find_groups(nested.graph("")).split(2)
    stage, grouping, state = shown(nested, within="2")
    rows = describe_list(stage, grouping, state)["rows"]
    assert [(row["path"], row["size"]) for row in rows] == [("2.1", 8), ("2.2", 6)]
    table = group_table(grouping, state, "group-members", attributes=False)
    assert table.columns.tolist() == ["node", "within", "group", "role"]
    assert table["node"][table["group"] == 2].tolist() == sorted(parts.members(2).tolist())

    beside = replace(STATE, view="beside", focus="group:2.2")
    focused = load_stage(nested, beside)
    assert focused.visible.nodes.tolist() == sorted(parts.members(2).tolist())
    assert describe_scene(focused, beside)["panel"]["title"] == "Group 2.2"
    assert member_names(focused, beside).split("\n") == list(map(str, parts.members(2)))
    assert needed_tasks("g", beside)["focus"].params["within"] == "2"


def test_the_number_and_the_colour_are_the_same_everywhere_and_follow_the_filters(novel):
    state = replace(STATE, view="beside", color="Group", filters="hubs:1")
    stage, found = load_stage(novel, state), load_groups(novel, state)
    expected = hotruss.find_groups(stage.graph)
    numbers = dict(zip(stage.graph.labels.tolist(), expected.node_group.tolist(), strict=True))
    assert "Valjean" not in numbers

    write_data(stage, state, "nodes.csv", file := io.BytesIO(), groups=found)
    exported = pd.read_csv(io.BytesIO(file.getvalue()))
    assert dict(zip(exported["node"], exported["group"], strict=True)) == numbers
    assert exported.columns[-1] == "filters"
    rows = member_rows(stage, state, "nodes", "all", "", Request(), found)["rows"]
    assert {row["node"]: row["group"] or -1 for row in rows} == numbers

    def colors(scene):
        nodes, palette = scene["panes"]["truss"]["content"]["nodes"], scene["palettes"]["dark"]
        return {node["label"]: palette[node["colorIndex"]] for node in nodes if numbers[node["label"]] > 0}

    assert colors(describe_scene(stage, state)) == colors(scene_of(novel, filters="hubs:1"))


def test_a_report_names_the_group_in_focus(novel):
    state = replace(STATE, view="beside", focus="group:4", color="Group", top=2)
    assert "Les Misérables: group 4 at τ = 1" in render_report(load_stage(novel, state), state)


def test_an_attribute_named_group_keeps_its_name(groups):
    graph = hotruss.Graph(groups.graph.labels, groups.graph.edges, node_attributes={"Group": ["a"] * 77})
    for color, first in (("Group", "a"), ("Group (computed)", "Group 1")):
        state = replace(STATE, view="beside", color=color)
        assert describe_scene(load_stage(Results(graph), state), state)["legend"]["keys"][0]["name"] == first


@pytest.mark.parametrize(
    ("network", "words"),
    [
        (nx.grid_2d_graph(6, 6), "There is no group at τ = 1: the graph has no triangles."),
        (
            nx.gnm_random_graph(200, 700, seed=1),
            "There is no group at τ = 1: nothing is tighter than chance.",
        ),
        (nx.complete_graph(9), "There is only one dense centre at τ = 1. It has 9 of the 9 nodes."),
    ],
)
def test_without_groups_it_says_so_and_offers_what_may_help(network, words):
    results = Results(
        hotruss.Graph.from_edges([(str(u), str(v), 1 + n % 3) for n, (u, v) in enumerate(network.edges)])
    )
    assert plain(scene_of(results)["sentences"][0]) == words
    suggestions = describe_list(*shown(results, filters="isolated:hidden"))["suggestions"]
    assert [suggestion["change"] for suggestion in suggestions] == [
        {"tau": 2},
        {"filters": "isolated:hidden;edge:weight:range:3:"},
        {"filters": "isolated:hidden;hubs:5"},
    ]
    assert scene_of(results, **suggestions[1]["change"])["edges"] == network.number_of_edges() // 3


def test_the_suggestion_to_leave_out_hubs_adds_to_those_that_are_gone():
    clique = Results(hotruss.Graph.from_networkx(nx.complete_graph(12)))
    suggestion = describe_list(*shown(clique, filters="hubs:2"))["suggestions"][-1]
    assert (suggestion["action"], suggestion["change"]) == ("Leave out 5 more hubs", {"filters": "hubs:7"})


def test_a_graph_without_edges_has_no_groups_and_no_advice():
    results = Results(hotruss.Graph(range(3), []))
    assert plain(scene_of(results)["sentences"][0]) == "There is no group, since there is no edge."
    assert describe_list(*shown(results))["suggestions"] == []


def test_the_tour_has_a_step_for_them(novel, groups):
    state = replace(STATE, view="case-study")
    (step,) = [step for step in tell_any_graph(load_stage(novel, state), state, groups) if step.color]
    assert (step.title, step.color, step.suggestion["change"]) == ("Its groups", "Group", {"view": "groups"})
    assert "4 groups hold 67 of the 77 nodes" in step.text


def test_plot_draws_the_groups_with_their_numbers(run):
    result = run("plot", "lesmis", "--tau", "1", "--panes", "groups", "--width", "183mm", "-o", "-")
    figure = Svg(result.out.encode())
    assert figure.words("heading") == ["4 groups at τ = 1"]
    assert [words.split(" · ")[0] for words in figure.words("caption")] == ["1", "2", "3", "4"]
    colored = Svg(hotruss_dashboard.plot("lesmis", 1, color="Group").as_bytes("svg"))
    assert colored.words("key")[:5] == ["Group 1", "Group 2", "Group 3", "Group 4", "no group"]
    with pytest.raises(hotruss.HotrussError, match="groups takes no k"):
        hotruss_dashboard.plot("lesmis", 1, k=5, panes="groups")


def test_the_picture_is_titled_after_its_graph(novel):
    assert scene_of(novel)["title"].startswith("Les Misérables")


def test_only_an_attribute_with_shared_values_makes_up_a_group():
    columns = {"team": list("aabb"), "nickname": list("wxyz"), "blank": [None] * 4}
    graph = hotruss.Graph(list("ABCD"), [(0, 1), (2, 3)], node_attributes=columns)
    assert listing.makeup_attributes(graph) == ["team"]
