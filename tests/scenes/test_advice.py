"""The figures in the page's advice, on graphs that are small enough to count in the head."""

import json
from dataclasses import replace
from itertools import combinations
from types import SimpleNamespace

import pytest

import hotruss
from hotruss_dashboard.scenes.data.component_sizes import Tally
from hotruss_dashboard.scenes.lettering import plain
from hotruss_dashboard.scenes.panes.scene import describe_scene
from hotruss_dashboard.scenes.staging.loading import load_stage
from hotruss_dashboard.scenes.state import State
from hotruss_dashboard.scenes.wording.selection import describe_selection
from hotruss_dashboard.scenes.wording.sentence import most_telling
from hotruss_dashboard.scenes.wording.tour import tell_any_graph
from hotruss_dashboard.tasks.base import Task
from hotruss_dashboard.views.compare import taus
from tests.results import Results


def graph_of(cliques, **attributes):
    """Some cliques, as in "abc cd". An attribute has a letter for each node, in the order of the alphabet."""
    labels = sorted(set(cliques) - {" "})
    edges = [pair for clique in cliques.split() for pair in combinations(map(labels.index, clique), 2)]
    columns = {name: [None if c == "-" else c for c in letters] for name, letters in attributes.items()}
    return hotruss.Graph(labels, edges, node_attributes=columns)


@pytest.fixture(scope="module")
def teams():
    """Of the 11 clique members with a team, 9 have their clique's commonest, and 7 the commonest of all."""
    return Results(graph_of("abcdefg vwxyz gv cl", coin="HTHTHTHTHTHTH", team="RRRRRRB-BBBR-"))


def shown(results, **change):
    state = State(**{"graph": "g", "tau": 1, "h": 1} | change)
    return load_stage(results, state), state


def sentences(results, **change):
    scene = describe_scene(*shown(results, **change))
    return dict(zip(scene["levels"], map(plain, scene["sentences"]), strict=True))


def tour(results, **change):
    return {step.title: step for step in tell_any_graph(*shown(results, **change))}


def compared(results, **change):
    """The rows of the table in Compare τ, and its advice, once τ = 1 and τ = 2 are done."""
    data, callbacks = {"graph": "karate", "taus": [1, 2], **change}, []
    tasks = {
        f"{kind} {tau}": Task(kind, data["graph"], filters=data.get("filters"), tau=tau).checked()
        for kind in ("truss", "summary")
        for tau in data["taus"]
    }
    done = {name: results.result(task) for name, task in tasks.items()}
    app = SimpleNamespace(callback=lambda *_, **__: callbacks.append)
    slot = SimpleNamespace(outcome="outcome", tasks=lambda _: tasks, results=lambda _: done)
    taus.register(app, results, slot)
    (draw,) = callbacks
    *_, (_, body), advice = draw({"ready": list(done)}, data)
    lines = ([cell.children for cell in line.children] for line in body.children)
    return {title: cells for title, *cells in lines}, advice


def test_the_sentence_holds_the_components_against_the_colouring(teams):
    said = sentences(teams, color="team")
    assert said[5].endswith("82% have their component's commonest team, against 64% if it were unsplit.")
    assert "commonest" not in said[2] + said[7] + sentences(teams)[5]


def test_a_crumb_that_splits_off_is_not_held_against_the_colouring():
    said = sentences(Results(graph_of("abcdefg wxyz gw", team="RRRRRRRBBBB")), color="team")
    assert "2 components" in said[4] and "commonest" not in said[4]


def test_the_tour_shows_the_first_difference_and_the_attribute_that_matches_best(teams):
    steps = tour(teams)
    first = steps["Where the models first differ"]
    assert first.k == 5
    assert "truss keeps 12 nodes and 31 edges. The (4,1)-core keeps 12 nodes and 32 edges." in first.text
    match = steps["The components and team"]
    assert (match.k, match.color) == (5, "team")
    assert "Yet 82% of the nodes" in match.text and "against 64% if" in match.text


def test_the_tour_names_the_best_connected_and_explains_the_weakest_edge():
    results = Results(graph_of("abef cdef cgef"))
    steps = tour(results)
    assert steps["Who is innermost"].text.endswith("Best connected in it are e, f, c and a.")
    weakest, graph = steps["What holds it together"], results.graph("")
    assert graph.labels[graph.edges[weakest.edge]].tolist() == ["a", "b"]
    assert weakest.text.endswith(
        "has 2 common neighbours within 1 hop, lit up. Every edge of this truss has at least 2."
    )


def test_the_table_of_taus_has_each_figure_in_its_row(teams):
    table, _ = compared(teams)
    del table["Best k"], table["Groups"]
    assert table == {
        "k max": ["7", "8"],
        "Levels": ["3", "2"],
        "Top nodes": ["7 (54%)", "9 (69%)"],
        "Top edges": ["21", "23"],
        "Top density": ["1", "0.64"],
        "Top is": ["1 component", "1 component"],
        "Hubs explain": ["6%", "100%"],
        "Separation": ["38%", "0%"],
    }


def test_the_advice_opens_the_suggested_tau_at_its_best_k(teams):
    _, (*_, opener) = compared(teams)
    button = opener.children.to_plotly_json()["props"]
    assert button["children"] == ["Open τ = 1 at k = 5"]
    assert json.loads(button["data-set"]) == {"view": "beside", "tau": 1, "k": 5, "top": None, "focus": None}


@pytest.mark.parametrize(("filters", "matched", "unsplit"), [(None, "82%", "64%"), ("nodes:0", "80%", "60%")])
def test_the_advice_matches_the_colouring_within_what_the_filters_leave(teams, filters, matched, unsplit):
    table, (sentence, *_) = compared(teams, color="team", filters=filters)
    assert table["Match"] == [matched, "–"]
    assert f"{matched} of the nodes have their component's commonest team, against {unsplit} if" in sentence


def test_the_models_differ_noticeably_from_a_tenth_of_the_nodes():
    whole = Tally(nodes=300, edges=5000, components=1, largest=(300,), pairs=300 * 300)

    def opening_level(separated_pairs):
        split = replace(whole, components=2, pairs=whole.pairs - separated_pairs)
        return most_telling([whole, split], [whole, whole])

    # A separated companion counts three times, so 3,000 pairs are 30 companions for each node.
    assert (opening_level(2998), opening_level(3000)) == (0, 1)


@pytest.mark.parametrize(
    "nodes, answer",
    [
        ((0, 1), "Community: 4 nodes and 6 edges, component 0 of the (4,1)-truss."),
        ((0, 4), "No connected truss holds them all: no path joins them."),
        ((6,), "It has no edge, so it is in no truss."),
    ],
)
def test_the_community_of_nodes_that_are_together_apart_or_alone(nodes, answer):
    stage, state = shown(Results(graph_of("abcd ef g")), nodes=nodes)
    assert plain(describe_selection(stage, state)["answer"]) == answer


def test_groups_are_suggested_only_for_a_whole_graph_with_room_for_two():
    def suggests_groups(cliques, **change):
        suggestions = describe_scene(*shown(Results(graph_of(cliques)), **change))["suggestions"]
        return any(suggestion and suggestion["action"] == "Find its groups" for suggestion in suggestions)

    assert suggests_groups("abcdef fg gh hi ij")
    assert not suggests_groups("abcdef fg gh hi")
    assert not suggests_groups("abcdef fg gh hi ij", focus="truss:0")


@pytest.mark.parametrize(
    "filters, words", [("nodes:3", "without node 3"), ("nodes:3:4", "without nodes 3, 4")]
)
def test_nodes_that_are_left_out_by_number_are_called_nodes(filters, words):
    stage, _ = shown(Results(hotruss.datasets.load("karate")), filters=filters)
    assert stage.filtered.statement.lower() == words
