"""Read an uploaded file as a graph, and add it to the uploads of the person who sent the file.

Where the task names a graph, a node table that matches it is joined to a copy of that graph instead.
With ``others``, several files become one graph, whose edges have the attribute ``file``.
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


MOST_FILES = 100

VERSION = 2
PARAMS = {
    "file": check_file_id,
    "options": checks.optional(check_options, {}),
    "nodes": checks.optional(check_file_id),
    "others": checks.optional(checks.list_of(check_file_id, MOST_FILES - 1), []),
}
TITLE = "Reading the file"
READS_FILES = True
UPLOADS = ("file", "nodes", "others")


def run(job: Job, *, file: str, options: dict[str, Any], nodes: str | None, others: list[str]) -> Result:
    workspace = job.store.workspace
    source = workspace.incoming.get(file)
    joined = _joined(job, source) if job.graph_id and not (nodes or options or others) else None
    with ExitStack() as files:
        node_table = files.enter_context(workspace.incoming.get(nodes).open()) if nodes else None
        if others:
            graph = _read_together(job, [source, *map(workspace.incoming.get, others)], options)
            if node_table:
                graph = hotruss.join_nodes(graph, node_table, limits=job.store.limits)
        else:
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
    for file_id in filter(None, (file, nodes, *others)):
        workspace.incoming.note_import(file_id, graph_id)
    about = {"name": graph.name, "nodes": graph.n_nodes, "edges": graph.n_edges, "joined": joined is not None}
    return Result(info={"graph": graph_id, "owner": source.owner, **about})


def _read_together(job: Job, sources: list[IncomingFile], options: dict[str, Any]) -> hotruss.Graph:
    """The limits on nodes and rows hold for all the files together."""
    limits, graphs = job.store.limits or hotruss.ReadLimits(), []
    nodes, rows = limits.nodes, limits.edges
    for place, source in enumerate(sources):

        def progress(fraction: float, done: int = place) -> None:
            job.progress((done + fraction) / len(sources))

        try:
            graph = hotruss.read_graph(
                source.path, filename=source.name, limits=limits, progress=progress, **options
            )
        except hotruss.ReadError as error:
            raise hotruss.HotrussError(
                str(error) if source.name in str(error) else f"{source.name}: {error}"
            ) from None
        nodes, rows = nodes - graph.n_nodes, rows - len(graph.rows)
        if min(nodes, rows) < 0:
            limit = f"{limits.nodes:,} nodes" if nodes < 0 else f"{limits.edges:,} edges"
            raise hotruss.HotrussError(f"Together the files pass this server's limit of {limit}. Drop fewer.")
        graphs.append(graph)
    return hotruss.join_graphs(graphs)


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
