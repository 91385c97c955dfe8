"""A worker refuses a server that stores or computes otherwise, and says what differs."""

import json

import pytest

import hotruss
from hotruss_dashboard import filters
from hotruss_dashboard.jobs.cluster.identity import identity, mismatch
from hotruss_dashboard.tasks import KINDS
from hotruss_dashboard.workspace import Workspace, archive, folder


@pytest.fixture
def workspace(tmp_path):
    return Workspace(tmp_path / "workspace", 1 << 30)


@pytest.fixture
def server(workspace):
    return json.loads(json.dumps(identity(workspace)))


def test_the_same_code_on_the_same_workspace_agrees(workspace, server):
    assert mismatch(identity(workspace), server) is None


@pytest.mark.parametrize(
    ("module", "constant", "part"),
    [
        (archive, "VERSION", "the stored graphs and results"),
        (folder, "RECORD_VERSION", "the stored records"),
        (filters, "VERSION", "the filters"),
        (KINDS["layout"], "VERSION", "the task 'layout'"),
    ],
)
def test_another_version_within_one_release_is_named(workspace, server, monkeypatch, module, constant, part):
    wanted = getattr(module, constant)
    monkeypatch.setattr(module, constant, wanted - 1)
    reason = mismatch(identity(workspace), server)
    assert f"has version {wanted - 1} of {part}, and the server has version {wanted}." in reason


def test_a_worker_needs_the_servers_kinds_but_not_the_quick_ones(workspace, server, monkeypatch):
    monkeypatch.delitem(KINDS, "preview")
    assert mismatch(identity(workspace), server) is None
    monkeypatch.delitem(KINDS, "groups")
    assert "no version of the task 'groups'" in mismatch(identity(workspace), server)


def test_the_first_release_is_told_apart_on_either_side(server):
    """It sends, and compares, only ``release`` and ``workspace``."""
    old = {"release": "0.1.0", "workspace": server["workspace"]}
    assert f"runs hotruss {hotruss.__version__}. Install 0.1.0" in mismatch(server, old)
    assert server["release"] != old["release"]


def test_another_workspace_is_named(server, tmp_path):
    elsewhere = Workspace(tmp_path / "elsewhere", 1 << 30)
    assert "does not share the server's workspace" in mismatch(identity(elsewhere), server)
