"""Files that are dropped together become one graph."""

import io

import pytest

import hotruss
from hotruss_dashboard.tasks.base import Job, Store, Task, execute
from hotruss_dashboard.workspace import Workspace

OWNER = "a" * 32
FILES = {
    "may.csv": "source,target\na,b\nb,c\nc,a\n",
    "june.txt": "b c\nc d\n",
    "people.csv": "id,team\na,red\nb,red\nc,blue\nd,blue\n",
    "broken.gml": "graph [ node [",
}


@pytest.fixture
def imported(tmp_path):
    def run(first, *others, nodes=None, limits=None):
        """The graph, or the message."""
        store = Store(Workspace(tmp_path / "workspace", 1 << 30), None, limits)

        def sent(name):
            return (
                name
                and store.workspace.incoming.receive(OWNER, name, io.BytesIO(FILES[name].encode()), 999).id
            )

        task = Task(
            "import_file", file=sent(first), others=list(map(sent, others)), nodes=sent(nodes)
        ).checked()
        assert len(task.uploads) == 1 + len(others) + bool(nodes)  # only their sender may read them
        end = execute(task, Job(task, store, lambda _: None, None))
        return end.get("message") or store.graph(store.get(task).info["graph"])

    return run


def test_rows_say_their_file_and_a_node_table_is_joined_to_all(imported):
    graph = imported("may.csv", "june.txt", nodes="people.csv")
    assert graph.rows.attributes["file"].tolist() == ["may"] * 3 + ["june"] * 2
    assert graph.node_attributes["team"].tolist() == ["red", "red", "blue", "blue"]
    assert graph.report.notes[0] == "The 2 files share 2 of their 4 nodes, matched by name."


def test_the_file_at_fault_is_named(imported):
    assert imported("may.csv", "broken.gml").count("broken.gml") == 1


def test_the_limits_hold_for_the_files_together(imported):
    assert imported("may.csv", "june.txt", limits=hotruss.ReadLimits(edges=5)).n_edges == 4
    assert "limit of 4 edges" in imported("may.csv", "june.txt", limits=hotruss.ReadLimits(edges=4))
