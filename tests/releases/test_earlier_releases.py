"""What users stored with an earlier release is still of use.

Each folder here was written by the commit that it is named after, and is never to be written anew. It holds a
workspace with BOW and its truss numbers at τ = 1, BOW's hierarchy, and the runs of EXPERIMENT. Both commits
call themselves 0.1.0. tests/hosting/test_upgrade.py has their uploads in more detail.
"""

import json
import shutil
from pathlib import Path

import pytest

import hotruss
from hotruss_dashboard.tasks import KINDS
from hotruss_dashboard.tasks.base import Store, Task
from hotruss_dashboard.workspace import Workspace

BOW = hotruss.Graph.from_edges(zip("abccdef", "bcadefd", strict=True), name="bow")
BOW_ID = "g-20f45ba0ea5591207ca9c36e5be82849"
EXPERIMENT = ("experiments", "karate", "--only", "updates", "--tau", "2", "--time-limit", "300")


@pytest.fixture(params=["b31181c", "014940e"])
def stored(request, tmp_path):
    return shutil.copytree(Path(__file__).with_name(request.param), tmp_path / "stored")


def test_a_result_is_served_until_its_kind_changes(stored, monkeypatch):
    store = Store(Workspace(stored / "workspace", 1 << 30), None)
    task = Task("truss", BOW_ID, tau=1).checked()
    assert store.graph(BOW_ID).edges.tolist() == BOW.edges.tolist()
    assert store.get(task)["numbers"].tolist() == [3, 3, 3, 2, 3, 3, 3]
    monkeypatch.setattr(KINDS["truss"], "VERSION", KINDS["truss"].VERSION + 1)
    assert store.get(task) is None


def test_a_new_release_reads_files_again(tmp_path, monkeypatch):
    store, task = Store(Workspace(tmp_path, 1 << 30), None), Task("graph", "karate").checked()
    before = store.key(task)
    monkeypatch.setattr(hotruss, "__version__", "99.0.0")
    assert store.key(task) != before


def test_a_hierarchy_is_written_as_it_was(stored):
    hotruss.truss_hierarchy(BOW, 1).write_json(stored / "today.json")
    then, today = (json.loads((stored / name).read_bytes()) for name in ("hierarchy.json", "today.json"))
    assert today == then


def test_kept_runs_are_not_run_again_and_name_their_release(stored, run, monkeypatch):
    monkeypatch.setattr(hotruss.paper, "measure", lambda *_, **__: pytest.fail("A kept run was run again."))
    outcome = run(*EXPERIMENT, "-o", stored / "experiments.html")
    assert outcome.status == 0 and "7 runs came from" in outcome.err
    assert "Measured with hotruss 0.1.0" in (stored / "experiments.html").read_text("utf-8")
