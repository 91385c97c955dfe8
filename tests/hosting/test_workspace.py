import errno
import io
import json
import os
import random
import stat
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss_dashboard.workspace import Result, Workspace, archive, cache
from tests.hosting.rig import GRAPH

ANN, BOB = "a" * 32, "b" * 32


@pytest.fixture
def reopen(tmp_path):
    """Opens the workspace anew, with nothing in memory."""
    return lambda cache_size=1 << 30: Workspace(tmp_path / "workspace", cache_size)


def files(tmp_path):
    return {path: path.read_bytes() for path in (tmp_path / "workspace").rglob("*") if path.is_file()}


def test_a_graph_comes_back_as_it_was(reopen):
    labels = ["<script>", "007", 7, "Zoë \U0001f600", ("grid", (1, 2)), "lone \udc80", 2.5]
    attributes = {
        "../odd name": np.array(["a", None, "c", 1, "", "f", "g"], dtype=object),
        "size": np.array([1.5, np.nan, 3, 4, 5, 6, 7]),
        "flag": np.arange(7) % 2 == 0,
    }
    report = hotruss.ReadReport(format="csv", columns=("a", "b"), duplicates=3, notes=("Note.",))
    graph = hotruss.Graph(
        labels, [(0, 1), (4, 2), (3, 3)], node_attributes=attributes, name="n", report=report
    )
    stored = reopen().graph(reopen().add_upload(ANN, graph))
    assert stored.labels.tolist() == labels
    assert (stored.edges.tolist(), stored.name, stored.report) == ([[0, 1], [4, 2]], "n", graph.report)
    for name, values in graph.node_attributes.items():
        assert stored.node_attributes[name].dtype == values.dtype
        np.testing.assert_array_equal(stored.node_attributes[name], values)
    assert reopen().cache_graph(stored) == reopen().cache_graph(graph)


def test_nodes_named_by_any_object_stay_apart(reopen):
    class Person:
        def __str__(self):
            return "someone"

    graph = hotruss.Graph.from_networkx(nx.path_graph([Person(), Person(), "someone"]))
    assert len(set(reopen().graph(reopen().cache_graph(graph)).labels)) == 3


def test_version_1_opens_and_a_later_version_is_left_alone(reopen, tmp_path):
    """Spelt out by hand, so that no change to the writer can change what this test reads."""
    graph_id, folder = "g-" + "1" * 32, tmp_path / "workspace" / "v1"
    edges = io.BytesIO()
    np.save(edges, np.array([[0, 1]], np.int32))
    (folder / "graphs").mkdir(parents=True)
    (folder / "owners" / ANN).mkdir(parents=True)
    claim = {"version": 1, "name": "pair", "nodes": 2, "edges": 1, "time": 0}
    (folder / "owners" / ANN / f"{graph_id}.json").write_text(json.dumps(claim))

    def store(version):
        info = {"name": "pair", "report": {"format": "csv", "notes": ["Note."]}}
        arrays = ["labels", "edges", "attribute:age"]
        header = {"version": version, "name": f"{graph_id}.zip", "arrays": arrays, "info": info}
        with zipfile.ZipFile(folder / "graphs" / f"{graph_id}.zip", "w") as file:
            file.writestr("header.json", json.dumps(header))
            file.writestr("0.json", '["x", "y"]')
            file.writestr("1.npy", edges.getvalue())
            file.writestr("2.json", '["old", null]')

    store(1)
    graph = reopen().graph(graph_id)
    assert (graph.labels.tolist(), graph.edges.tolist()) == (["x", "y"], [[0, 1]])
    assert (graph.node_attributes["age"].tolist(), graph.report.notes) == (["old", None], ("Note.",))
    store(archive.VERSION + 1)
    with pytest.raises(hotruss.HotrussError, match="later release"):
        reopen().graph(graph_id)
    assert [(upload.id, upload.name) for upload in reopen().uploads.of(ANN)] == [(graph_id, "pair")]


def test_a_pickle_is_never_loaded(tmp_path):
    pickled = io.BytesIO()
    np.save(pickled, np.array([{"a": 1}]), allow_pickle=True)
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as file:
        file.writestr("header.json", json.dumps({"version": 1, "name": "a.zip", "arrays": ["x"], "info": {}}))
        file.writestr("0.npy", pickled.getvalue())
    with pytest.raises(archive.Damaged):
        archive.read(tmp_path / "a.zip")


def test_a_damaged_result_is_absent_or_right_never_wrong(reopen):
    numbers, names = np.arange(3000, dtype=np.int32), np.array(["a", "b"], dtype=object)
    reopen().cache.put("key", Result({"numbers": numbers, "names": names}, {"max": np.int32(7)}))
    path, rng, noticed = reopen().cache.path("key"), random.Random(0), 0
    whole = path.read_bytes()
    # Every byte of the headers and of the directory at the end, and a sample of the rest.
    for place in [*range(400), *range(len(whole) - 300, len(whole)), *rng.sample(range(len(whole)), 50)]:
        flipped = whole[:place] + bytes([whole[place] ^ 1 << rng.randrange(8)]) + whole[place + 1 :]
        path.write_bytes(whole[:place] if place % 7 == 0 else flipped)
        if result := reopen().cache.get("key"):
            assert (result["numbers"].tolist(), result["names"].tolist()) == (numbers.tolist(), ["a", "b"])
            assert result.info == {"max": 7}
        else:
            noticed += 1
            assert not path.exists()
    assert noticed > 400


def test_a_result_under_another_name_is_not_trusted(reopen):
    results = reopen().cache
    results.put("one", Result(info={"n": 1}))
    results.path("one").rename(results.path("two"))
    assert results.get("two") is None


def test_a_damaged_upload_is_kept_reported_and_mended_by_uploading_again(reopen, tmp_path):
    graph_id = reopen().add_upload(ANN, GRAPH)
    for path in files(tmp_path):
        path.write_bytes(b"damaged")
    with pytest.raises(hotruss.HotrussError, match="Upload its file again"):
        reopen().graph(graph_id)
    assert [upload.id for upload in reopen().uploads.of(ANN)] == [graph_id]
    assert reopen().graph(reopen().add_upload(ANN, GRAPH)).n_edges == 4


def test_the_cache_drops_the_least_recently_used_and_no_upload(reopen, monkeypatch):
    monkeypatch.setattr(cache, "IN_USE_SECONDS", 5)
    workspace = reopen(cache_size=3 * 8800)
    upload = workspace.add_upload(ANN, GRAPH)
    for age, key in enumerate("cba", start=10):
        workspace.cache.put(key, Result({"x": np.zeros(1000)}))
        os.utime(workspace.cache.path(key), (1000 - age, 1000 - age))
    workspace.cache.get("a")
    workspace.cache.put("d", Result({"x": np.zeros(1000)}))
    workspace.sweep()
    assert [key for key in "abcd" if workspace.cache.get(key)] == ["a", "c", "d"]
    monkeypatch.setattr(cache, "IN_USE_SECONDS", -5)
    reopen(cache_size=1).sweep()
    assert not any(workspace.cache.get(key) for key in "abcd")
    assert reopen().graph(upload).n_edges == 4


def test_an_upload_goes_with_its_results_once_all_its_owners_have_deleted_it(reopen, tmp_path):
    workspace = reopen()
    graph_id = workspace.add_upload(ANN, GRAPH)
    with pytest.raises(hotruss.HotrussError, match="not among your uploads"):
        workspace.delete_upload(BOB, graph_id)
    assert workspace.add_upload(BOB, GRAPH) == graph_id
    workspace.incoming.note_import(workspace.incoming.receive(BOB, "a", io.BytesIO(b"a"), 9).id, graph_id)
    workspace.cache.put(f"{graph_id}.truss-1", Result())
    workspace.delete_upload(ANN, graph_id)
    assert (workspace.uploads.of(ANN), len(workspace.uploads.of(BOB))) == ([], 1)
    assert workspace.graph(graph_id).n_edges == 4
    workspace.delete_upload(BOB, graph_id)
    assert workspace.graph(graph_id) is None
    assert files(tmp_path) == {}


@pytest.mark.parametrize("read_only", ["v1", "graphs", "owners", "results", "incoming"])
def test_an_upload_that_cannot_be_deleted_says_so_and_stays_listed(reopen, tmp_path, monkeypatch, read_only):
    workspace = reopen()
    graph_id = workspace.add_upload(ANN, GRAPH)
    workspace.incoming.note_import(workspace.incoming.receive(ANN, "a", io.BytesIO(b"a"), 9).id, graph_id)
    workspace.cache.put(f"{graph_id}.truss-1", Result())
    unlink = Path.unlink

    def refuse(path, **options):
        """Permissions would not stop root, who runs the tests in a container."""
        if read_only in path.parts:
            raise OSError(errno.EROFS, "Read-only file system")
        unlink(path, **options)

    with monkeypatch.context() as patched:
        patched.setattr(Path, "unlink", refuse)
        with pytest.raises(hotruss.HotrussError, match=r"not deleted.*Read-only"):
            workspace.delete_upload(ANN, graph_id)
    assert [(upload.id, upload.edges) for upload in reopen().uploads.of(ANN)] == [(graph_id, 4)]
    workspace.delete_upload(ANN, graph_id)
    assert files(tmp_path) == {}


def test_a_full_disk_is_a_clear_error_and_changes_nothing(reopen, tmp_path, monkeypatch):
    workspace = reopen()
    workspace.add_upload(ANN, GRAPH)
    workspace.cache.put("key", Result({"x": np.ones(3)}))
    before = files(tmp_path)

    def fill(file, *_):
        file.write(b"half")
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(archive, "write", fill)
    for write in (
        lambda: workspace.cache.put("key", Result()),
        lambda: workspace.add_upload(BOB, GRAPH),
        lambda: workspace.add_upload(ANN, GRAPH),
    ):
        with pytest.raises(hotruss.HotrussError, match="disk that holds the workspace is full"):
            write()
    assert files(tmp_path) == before


def test_only_its_owner_can_enter_the_workspace(reopen, tmp_path, monkeypatch):
    reopen().add_upload(ANN, GRAPH)
    (tmp_path / "workspace" / "v1").chmod(0o777)
    reopen().folder.secret()
    for path in (tmp_path / "workspace", *(tmp_path / "workspace").rglob("*")):
        assert stat.S_IMODE(path.stat().st_mode) == (0o700 if path.is_dir() else 0o600), path
    monkeypatch.setattr(os, "geteuid", lambda: 54321)
    with pytest.raises(hotruss.HotrussError, match="belongs to another user"):
        reopen()


def test_a_workspace_that_cannot_be_made_is_a_clear_error(reopen, tmp_path):
    (tmp_path / "workspace").touch()
    with pytest.raises(hotruss.HotrussError, match="Choose another with --workspace"):
        reopen()


def test_sweeping_removes_old_litter_and_spares_a_write_in_progress(reopen, tmp_path):
    workspace = reopen()
    upload = workspace.add_upload(ANN, GRAPH)
    kept = set(files(tmp_path))
    workspace.incoming.receive(ANN, "a.txt", io.BytesIO(b"a b"), 9)
    (workspace.folder.part("partial") / "left by a crash").touch()
    for path in files(tmp_path):
        os.utime(path, (0, 0))
    with workspace.folder.writing(workspace.cache.path("new")):
        reopen().sweep()
    assert set(files(tmp_path)) == kept | {workspace.cache.path("new")}
    assert workspace.has_graph(upload)
