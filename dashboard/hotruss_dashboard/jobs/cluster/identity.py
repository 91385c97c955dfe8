"""What must be the same on the server and on a worker. The server sends its own with every order."""

import hashlib

import hotruss

from ... import filters
from ...tasks.base import KINDS, Message, Task
from ...workspace import Workspace, archive, folder


def identity(workspace: Workspace) -> Message:
    """The release, the versions of all that is stored, and a mark of the workspace wherever it is mounted.

    The release alone would not do, since two checkouts can bear the same one and store different things.
    """
    versions = {
        "the stored graphs and results": archive.VERSION,
        "the stored records": folder.RECORD_VERSION,
        "the filters": filters.VERSION,
    }
    for name, kind in KINDS.items():
        if not Task(name).is_quick:  # Quick kinds never leave the server's machine.
            versions[f"the task {name!r}"] = kind.VERSION
    mark = hashlib.sha256(b"workspace " + workspace.folder.secret()).hexdigest()[:16]
    return {"release": hotruss.__version__, "versions": versions, "workspace": mark}


def mismatch(worker: Message, server: Message) -> str | None:
    """Why a worker cannot work for a server, as the end of a sentence about the worker. None if it can."""
    if worker["release"] != server["release"]:  # first, since release 0.1.0 sends no versions
        return f"runs hotruss {worker['release']}. Install {server['release']} there, as on the server."
    for part, wanted in server["versions"].items():
        own = worker["versions"].get(part)
        if own != wanted:
            has = "no version" if own is None else f"version {own}"
            return (
                f"has {has} of {part}, and the server has version {wanted}. "
                "Install the same hotruss there as on the server."
            )
    if worker["workspace"] != server["workspace"]:
        return "does not share the server's workspace. Start it with --workspace and that folder."
    return None
