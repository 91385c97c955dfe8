"""Where in the workspace a task's result lies."""

from __future__ import annotations

import hashlib
import json
from dataclasses import dataclass

import hotruss

from ... import filters
from ...workspace import Result, Workspace, is_content_id
from .task import KINDS, Task

GONE = "This graph is not on the server. It may have been deleted: upload it again, or choose another."
#: Stands in a key where the release once did, so that computed results outlast an upgrade. Never change it:
#: a kind's own ``VERSION`` says when its results are out of date.
FIRST_RELEASE = "0.1.0"


@dataclass(frozen=True)
class Store:
    """Takes checked tasks."""

    workspace: Workspace
    data_dir: str | None
    limits: hotruss.ReadLimits | None = None  # for uploaded files
    sees_files: bool = True  # false where the server's datasets are out of reach

    def content_id(self, graph_id: str) -> str | None:
        """The id that the graph's content gives it, or None for a dataset that is yet to be read."""
        if is_content_id(graph_id):
            return graph_id
        read = self.get(Task("graph", graph_id))
        return read.info["graph"] if read else None

    def graph(self, graph_id: str) -> hotruss.Graph | None:
        """The graph, or None for a dataset that is yet to be read."""
        content_id = self.content_id(graph_id)
        graph = self.workspace.graph(content_id) if content_id else None
        if graph is None and is_content_id(graph_id):
            raise hotruss.HotrussError(GONE)
        return graph

    def key(self, task: Task) -> str | None:
        """Starts with the graph's content id, so that its results can go when it does."""
        owner = (
            "source" if task.reads_files and not is_content_id(task.graph) else self.content_id(task.graph)
        )
        if owner is None:
            return None
        # Any release may read a file better than the one before, so what was read does not outlast it.
        release = hotruss.__version__ if task.reads_files else FIRST_RELEASE
        recipe = [release, KINDS[task.kind].VERSION, task.params]
        if "filters" in task.params:
            recipe.append(filters.VERSION)
        if task.reads_files:
            recipe += [task.graph, self.data_dir]
        digest = hashlib.sha256(json.dumps(recipe, sort_keys=True).encode()).hexdigest()
        return f"{owner}.{task.kind}-{digest[:32]}"

    def discard(self, task: Task) -> None:
        if key := self.key(task):
            self.workspace.cache.discard(key)

    def get(self, task: Task) -> Result | None:
        key = self.key(task)
        # What was read from a file is replaced when the file changes, so a copy in memory could be stale.
        if key is None or (result := self.workspace.cache.get(key, remember=not task.reads_files)) is None:
            return None
        if task.reads_files and not KINDS[task.kind].is_current(self, task, result):
            self.workspace.cache.discard(key)
            return None
        return result
