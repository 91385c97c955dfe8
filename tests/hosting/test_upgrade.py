"""Workspaces as releases wrote them, which are never to be written anew.

``workspace_of_0.1.0`` is of version 1, from commit b31181c, with one upload. ``workspace_of_014940e`` is of
version 2. It has CALLS with a node table, a result under the filter OF_2024, and CALLS' first three rows.
"""

import io
import shutil
from pathlib import Path

import numpy as np
import pytest

import hotruss
import hotruss_dashboard
from hotruss_dashboard.filters import apply_filters
from hotruss_dashboard.tasks.base import Store, Task
from hotruss_dashboard.workspace import Workspace
from tests.filters.logs import result_of

COOKIE, GRAPH_ID = "c" * 32, "g-ea25cfa3ea7020bbf45abd5ba01b2403"
CALLS_ID, ONCE_ID = "g-e7b8e11e6658b2ddd15c483b161c37b5", "g-b4aa4f4732feb47deb6669ded5da4d54"
CALLS = (
    b"source,target,weight,year\nAnn,Bo,1,2023\nBo,Cy,2,2023\nCy,Ann,3,2024\nBo,Ann,4,2024\nBo,Cy,5,2024\n"
)
PEOPLE = b"id,club,x,y\nAnn,red,0,1\nBo,blue,2,3\nCy,red,4,5\n"
OF_2024 = "edge:year:range:2024:"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(Path(__file__).with_name("workspace_of_0.1.0"), tmp_path / "workspace")


def test_an_old_upload_opens_whole(folder):
    graph = Workspace(folder, 1 << 30).graph(GRAPH_ID)
    assert (graph.name, graph.report.format, graph.report.duplicates) == ("friends", "gml", 1)
    assert graph.labels[graph.edges].tolist() == [["Ann", "Bo"], ["Bo", "Zoë"], ["Zoë", "Ann"]]
    np.testing.assert_equal(
        {name: list(values) for name, values in graph.node_attributes.items()},
        {"club": ["x", "y", None, "x"], "age": [31, np.nan, 40, 25]},
    )
    assert (dict(graph.edge_attributes), graph.ids, graph.positions) == ({}, None, None)


def test_an_old_upload_is_listed_for_its_owner_and_answers_to_its_link(folder, bare):
    server = hotruss_dashboard.create_app(workspace=folder).server
    owner, other = server.test_client(), server.test_client()
    owner.set_cookie("hotruss_visitor", COOKIE)
    assert [client.get("/_hotruss/uploads").json for client in (owner, other)] == [{GRAPH_ID: "friends"}, {}]
    assert other.get(f"/_hotruss/labels/{GRAPH_ID}").json == ["Ann", "Bo", "Zoë", "Di"]


def test_the_new_fields_are_stored_and_tell_graphs_apart(folder):
    fields = {
        "edge_attributes": {"weight": [1.5, None], "kind": ["mail", None]},
        "ids": ["p", 7, "r"],
        "positions": [(0, 1), (np.nan, np.nan), (2, 3)],
    }
    choices = [fields, {}, *({name: value} for name, value in fields.items())]
    graphs = [hotruss.Graph(list("abc"), [(0, 1), (1, 2)], **chosen) for chosen in choices]
    ids = [Workspace(folder, 1 << 30).add_upload("a" * 32, graph) for graph in graphs]
    assert len(set(ids)) == len(choices)
    back = Workspace(folder, 1 << 30).graph(ids[0])
    np.testing.assert_equal(dict(back.edge_attributes), dict(graphs[0].edge_attributes))
    np.testing.assert_equal((back.ids, back.positions), (graphs[0].ids, graphs[0].positions))


@pytest.fixture
def second(tmp_path):
    copy = shutil.copytree(Path(__file__).with_name("workspace_of_014940e"), tmp_path / "second")
    return Workspace(copy, 1 << 30)


def test_an_upload_of_version_2_opens_whole(second, bare):
    graph = second.graph(CALLS_ID)
    assert graph.labels[graph.edges].tolist() == [["Ann", "Bo"], ["Bo", "Cy"], ["Cy", "Ann"]]
    np.testing.assert_equal(dict(graph.edge_attributes), {"weight": [1, 2, 3], "year": [2023, 2023, 2024]})
    assert graph.node_attributes["club"].tolist() == ["red", "blue", "red"]
    assert (graph.positions.tolist(), graph.report.duplicates) == ([[0, 1], [2, 3], [4, 5]], 2)
    owner = hotruss_dashboard.create_app(workspace=second.folder.root).server.test_client()
    owner.set_cookie("hotruss_visitor", COOKIE)
    assert owner.get("/_hotruss/uploads").json == {CALLS_ID: "calls", ONCE_ID: "once"}


def test_only_a_filter_on_edges_that_lost_repeats_says_so(folder, second):
    (note,) = apply_filters(second.graph(CALLS_ID), OF_2024).notes
    assert "only each edge's first row" in note and "2 repeated rows" in note and "again mends" in note
    assert apply_filters(Workspace(folder, 1 << 30).graph(GRAPH_ID), "edge:multiplicity:range:2:").notes
    assert not apply_filters(second.graph(CALLS_ID), "node:club:only:red;hubs:1").notes
    assert not apply_filters(second.graph(ONCE_ID), OF_2024).notes


def test_a_copy_of_an_old_upload_still_says_so(second):
    copy = hotruss.join_nodes(second.graph(CALLS_ID), io.BytesIO(b"id,age\nAnn,3\nBo,4\n"))
    assert apply_filters(second.graph(second.add_upload("a" * 32, copy)), OF_2024).notes


def test_uploading_again_mends_it_and_no_old_result_is_served(second):
    store = Store(second, None)
    assert store.get(Task("truss", CALLS_ID, filters=OF_2024, tau=1).checked()) is None
    graph = hotruss.read_graph(io.BytesIO(CALLS), filename="calls.csv", nodes=io.BytesIO(PEOPLE))
    new_id = second.add_upload("a" * 32, graph)
    assert result_of(Task("truss", new_id, filters=OF_2024, tau=1), store)["numbers"].tolist() == [3, 3, 3]
    back = second.graph(new_id)
    assert not apply_filters(back, OF_2024).notes
    assert back.report == graph.report and np.array_equal(back.rows.pairs, graph.rows.pairs)
    np.testing.assert_equal(dict(back.rows.attributes), dict(graph.rows.attributes))
