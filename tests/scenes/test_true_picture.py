"""Outlines, lighting and the colours of components, against networkx and against what is drawn."""

import networkx as nx
import numpy as np
import pytest
from matplotlib.path import Path

import hotruss
from hotruss_dashboard.drawing.outlines import outline
from hotruss_dashboard.scenes.data import visible
from hotruss_dashboard.scenes.geometry.camera import Camera
from hotruss_dashboard.scenes.panes import window
from hotruss_dashboard.scenes.panes.captions import densest_place
from hotruss_dashboard.scenes.panes.scene import describe_scene
from hotruss_dashboard.scenes.staging.lighting import as_shown
from hotruss_dashboard.scenes.staging.stage import Stage
from hotruss_dashboard.scenes.state import State
from hotruss_dashboard.scenes.wording.selection import describe_selection
from tests.figures import layers_of, stage_of
from tests.samples import random_graph, shared_file


def curve(ring):
    """As the panes draw it: quadratic arcs between the middles of the sides."""
    corners = np.array(ring)
    middles = (corners + np.roll(corners, -1, axis=0)) / 2
    t = np.linspace(0, 1, 8, endpoint=False)[:, None, None]
    arcs = (1 - t) ** 2 * np.roll(middles, 1, axis=0) + 2 * t * (1 - t) * corners + t**2 * middles
    return Path(arcs.transpose(1, 0, 2).reshape(-1, 2))


def held_by(rings, points):
    """The points inside, if the rings are one shape: a rim, and holes that lie in it and in no other."""
    rim, *holes = map(curve, rings)
    assert all(rim.contains_points(hole.vertices).all() for hole in holes)
    assert not any(a.contains_point(b.vertices[0]) for a in holes for b in holes if a is not b)
    inside = sum(path.contains_points(points) for path in (rim, *holes)) % 2
    return set(np.flatnonzero(inside).tolist())


def components_at(layer, level):
    return list(nx.connected_components(nx.Graph(layer.graph.edges[layer.edge_levels >= level].tolist())))


def marked_at(content, level):
    components = [content["components"][key] for key in content["outlined"][str(level)]]
    return [(int(component["focus"].partition(":")[2]), component) for component in components]


def check_outlines(stage):
    """Returns how many components had an outline, had none, and were outlined inside another."""
    scene, positions, seen = describe_scene(stage, State()), stage.visible.positions, np.zeros(3, int)
    for model, plot in stage.plots.items():
        content, layer = scene["panes"][model]["content"], plot.layer
        for level in scene["levels"]:
            components, outlined = components_at(layer, level), []
            kept = set().union(*components)
            for number, component in marked_at(content, level):
                members, caption = set(layer.tree.nodes(number).tolist()), component["caption"]
                assert caption["text"].startswith(f"#{number} · {len(members)} ")
                held = held_by(component["outline"], positions) if component["outline"] else set()
                if caption["inner"]:
                    assert members <= held and len(held) < 2 * len(members)
                    assert any(members < outer for outer in outlined)
                elif held:
                    assert members in components and members <= held
                    assert len(held & kept - members) <= 0.05 * len(held & kept)
                    outlined.append(members)
                else:
                    assert np.abs(positions[list(members)] - caption["pointsAt"]).sum(axis=1).min() < 0.1
                seen[2 if caption["inner"] else 0 if held else 1] += 1
            is_all_plain = len(outlined) == len(components) or len(components) == 1
            assert (str(level) in content["outlineNotes"]) != is_all_plain
    return seen


def test_every_outline_is_one_shape_that_holds_all_of_its_component():
    seen = np.zeros(3, int)
    for seed in range(14):
        graph, tau = random_graph(seed, 70), 1 + seed % 3 // 2
        seen += check_outlines(stage_of(graph, tau, layout="shells" if seed % 4 == 3 else "force"))
    assert seen[0] > 100 and seen[2] > 10


def test_nodes_at_any_places_get_true_outlines_or_none():
    seen = np.zeros(3, int)
    for seed in (3, 5, 10, 12):
        graph = random_graph(seed, 70)
        positions = np.random.default_rng(seed).uniform(0, 1000, (graph.n_nodes, 2))
        seen += check_outlines(Stage.build(layers_of(graph, 1), positions))
    assert seen[0] and seen[1]


def test_a_shape_makes_a_hole_for_strangers_and_a_neck_to_pass_them():
    turns = np.linspace(0, 2 * np.pi, 40, endpoint=False)
    circle, no_links = np.column_stack([np.cos(turns), np.sin(turns)]), np.empty((0, 2, 2))
    ring = outline(200 * circle, no_links, 20 * circle, padding=10)
    assert len(ring.rings) == 2 and not held_by(ring.rings, 20 * circle)
    pair = np.concatenate([80 * circle - (300, 0), 80 * circle + (300, 0)])
    joined = outline(pair, no_links, 40 * circle, padding=10)
    assert len(held_by(joined.rings, pair)) == 80 and not held_by(joined.rings, 40 * circle)


def test_a_caption_points_at_the_bulk_and_not_at_a_knot_on_the_rim():
    rng = np.random.default_rng(0)
    bulk, knot = rng.normal(500, 120, (800, 2)), rng.normal((0, 500), 5, (200, 2))
    assert densest_place(np.concatenate([bulk, knot])) == pytest.approx([500, 500], abs=100)


def test_where_an_inner_component_has_no_outline_those_inside_it_get_theirs():
    plot = stage_of(hotruss.datasets.load("planted")).plots["truss"]
    inner = [plot.enclosures.members(each.component) for each in plot.enclosures.at(10) if each.depth == 1]
    planted = plot.layer.graph.node_attributes["community"]
    assert {planted[nodes[0]] for nodes in inner} == {f"Group {letter}" for letter in "ABCD"}


def test_the_highschool_nests_as_in_the_paper():
    stage = stage_of(hotruss.read_graph(shared_file("graphs/out.moreno_highschool_highschool")))
    marked = stage.plots["truss"].enclosures.at(16)
    sizes = stage.plots["truss"].layer.tree.n_nodes
    assert [(sizes[each.component], each.depth) for each in marked] == [(58, 0), (28, 1), (20, 2)]


def community_of(layer, nodes):
    for level in np.unique(layer.edge_levels)[::-1]:
        for component in components_at(layer, level):
            if set(nodes) <= component:
                inside = np.isin(layer.graph.edges[:, 0], list(component)) & (layer.edge_levels >= level)
                return component, set(np.flatnonzero(inside).tolist())
    return set(nodes), set()


@pytest.mark.parametrize("seed", range(14))
def test_the_lit_nodes_are_exactly_the_members(seed):
    graph = random_graph(seed, 50)
    stage = stage_of(graph, 1 + seed % 2)
    state = State(nodes=tuple(range(1 + seed % 3)))
    nodes, edges = community_of(stage.plots["truss"].layer, state.nodes)
    lit = describe_selection(stage, state)["lit"]
    assert (set(lit["nodes"]), set(lit["edges"])) == (nodes, edges)
    for pane in describe_scene(stage, state)["panes"].values():
        for k in stage.levels[[0, -1]].tolist():
            shown = as_shown(pane["content"], k)["nodes"]
            assert {node["index"] for node in shown if node["level"] >= k and "dimmed" not in node} == nodes


def test_an_image_lights_the_members_wherever_they_lie(monkeypatch):
    for module in (visible, window):
        monkeypatch.setattr(module, "ELEMENT_BUDGET", 20)
    graph = hotruss.datasets.load("planted")
    places = np.random.default_rng(0).permutation(np.indices((12, 11)).reshape(2, -1).T * 80.0 + 50)
    stage, state = Stage.build(layers_of(graph, 2), places), State(nodes=(0,))
    members, _ = community_of(stage.plots["truss"].layer, state.nodes)
    for plot in stage.plots.values():
        image = window.draw_window(plot, state, 2, Camera(0, 0, 0.5, 500, 500), 1)
        columns, rows = (places / 2).astype(int).T
        assert set(np.flatnonzero(image[rows, columns, 3] > 250).tolist()) == members


@pytest.mark.parametrize("seed", [3, 5, 12, 17, 19])
def test_components_differ_in_colour_and_the_largest_part_keeps_it(seed):
    stage = stage_of(random_graph(seed, 70), 1)
    scene, splits = describe_scene(stage, State(color="Component")), 0
    for model, plot in stage.plots.items():
        before = {}
        for level in scene["levels"]:
            shown = as_shown(scene["panes"][model]["content"], level)
            color_indices = {node["index"]: node["colorIndex"] for node in shown["nodes"]}
            components = components_at(plot.layer, level)
            colors = [{color_indices[node] for node in component} for component in components]
            assert all(len(own) == 1 for own in colors) and len(set().union(*colors)) == len(colors)
            assert all(
                edge["colorIndex"] == color_indices[edge["source"]]
                for edge in shown["edges"]
                if edge["level"] >= level
            )
            now = {node: color_indices[node] for component in components for node in component}
            for color_index in {before[node] for node in now if before}:
                assert color_index in {now[node] for node in now if before[node] == color_index}
            before, splits = now, splits + (len(components) > 1)
    assert splits


def test_an_attribute_named_component_keeps_its_meaning():
    graph = hotruss.Graph(["a", "b", "c"], [(0, 1), (1, 2)], node_attributes={"Component": ["x", "y", "x"]})
    assert describe_scene(stage_of(graph), State(color="Component"))["legend"]["keys"]
    assert describe_scene(stage_of(graph), State(color="Component (computed)"))["legend"]["followsLevel"]
