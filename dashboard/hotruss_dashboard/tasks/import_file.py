"""Read an uploaded file as a graph, and add it to the uploads of the person who sent the file.

Where the task names a graph, a node table that matches it is joined to a copy of that graph instead.
"""

from contextlib import ExitStack, suppress
from typing import Any

import hotruss

from .. import checks
from ..workspace import check_file_id
from ..workspace.incoming import IncomingFile
from .base import Job, Result, Store, Task


def _name_or_position(value: Any) -> str | int:
    return checks.text()(value) if isinstance(value, str) else checks.whole(0, 1 << 20)(value)


# None of these can name a file: the one reading option that does, the node table, is an upload of its own.
READ_OPTIONS: dict[str, checks.Check[Any]] = {
    "format": checks.text(40),
    "separator": checks.text(20),
    "encoding": checks.text(40),
    "header": checks.flag,
    "source": _name_or_position,
    "target": _name_or_position,
    "weight": _name_or_position,
    "sheet": _name_or_position,
    "member": checks.text(),
    "min_weight": checks.number(),
    "absolute": checks.flag,
    "two_mode": checks.flag,
}


def check_options(options: Any) -> dict[str, Any]:
    if not isinstance(options, dict) or not set(options) <= set(READ_OPTIONS):
        raise checks.refusal(options, "any of " + ", ".join(READ_OPTIONS))
    return {
        name: checks.named(name, READ_OPTIONS[name], value)
        for name, value in options.items()
        if value is not None
    }


VERSION = 2
PARAMS = {
    "file": check_file_id,
    "options": checks.optional(check_options, {}),
    "nodes": checks.optional(check_file_id),
}
TITLE = "Reading the file"
READS_FILES = True
UPLOADS = ("file", "nodes")


def run(job: Job, *, file: str, options: dict[str, Any], nodes: str | None) -> Result:
    workspace = job.store.workspace
    source = workspace.incoming.get(file)
    joined = _joined(job, source) if job.graph_id and not nodes and not options else None
    with ExitStack() as files:
        node_table = files.enter_context(workspace.incoming.get(nodes).open()) if nodes else None
        graph = joined or hotruss.read_graph(
            source.path,
            filename=source.name,
            nodes=node_table,
            limits=job.store.limits,
            progress=job.progress,
            **options,
        )
    job.progress(1.0)  # the last chance to cancel before the graph is listed
    table = source if joined else nodes and workspace.incoming.get(nodes)
    graph_id = workspace.add_upload(source.owner, graph, _in_words(options | {"nodes": table and table.name}))
    for file_id in filter(None, (file, nodes)):
        workspace.incoming.note_import(file_id, graph_id)
    about = {"name": graph.name, "nodes": graph.n_nodes, "edges": graph.n_edges, "joined": joined is not None}
    return Result(info={"graph": graph_id, "owner": source.owner, **about})


def _in_words(options: dict[str, Any]) -> str:
    """What tells two imports of one file apart. The likeliest difference comes first."""

    def words(name: str, value: Any) -> str:
        if isinstance(value, bool):
            return name if value else f"no {name}"
        return f"{name} {value:g}" if isinstance(value, float) else f"{name} {value}"

    given = sorted(options.items(), key=lambda option: option[0] not in ("min_weight", "sheet", "member"))
    return ", ".join(words(name.replace("_", " "), value) for name, value in given if value is not None)


def _joined(job: Job, source: IncomingFile) -> hotruss.Graph | None:
    limits = job.store.limits
    if hotruss.preview_file(source.path, filename=source.name, limits=limits, seconds=0.5).could_be_nodes:
        with source.open() as table, suppress(hotruss.ReadError):
            return hotruss.join_nodes(job.graph, table, limits=limits, progress=job.progress)
    return None


def is_current(store: Store, task: Task, result: Result) -> bool:
    uploads = store.workspace.uploads
    return uploads.has(result.info["graph"]) and uploads.is_owner(result.info["owner"], result.info["graph"])
