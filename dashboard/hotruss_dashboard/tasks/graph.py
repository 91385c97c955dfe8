"""Read a dataset into the workspace, where every other task finds it by its content."""

from typing import Any

import hotruss

from ..workspace import is_content_id
from .base import Job, Result, Store, Task

VERSION = 3
PARAMS: dict[str, Any] = {}
TITLE = "Reading the graph"
READS_FILES = True


def run(job: Job) -> Result:
    source = _source(job.store, job.graph_id)
    if is_content_id(job.graph_id):
        graph, graph_id = job.graph, job.graph_id
    else:
        graph = hotruss.datasets.load(job.graph_id, data_dir=job.store.data_dir, progress=job.progress)
        graph_id = job.store.workspace.cache_graph(graph)
    about = {"name": graph.name, "nodes": graph.n_nodes, "edges": graph.n_edges}
    return Result(info={"graph": graph_id, "source": source, **about})


def is_current(store: Store, task: Task, result: Result) -> bool:
    if store.sees_files and result.info["source"] != _source(store, task.graph):
        return False
    return store.workspace.has_graph(result.info["graph"])


def _source(store: Store, graph_id: str) -> list[Any] | None:
    """Enough about the dataset's file to notice that it has changed."""
    path = None if is_content_id(graph_id) else hotruss.datasets.locate(graph_id, data_dir=store.data_dir)
    return None if path is None else [str(path), path.stat().st_size, path.stat().st_mtime_ns]
