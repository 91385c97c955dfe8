"""The parts of a workspace, and graphs by content id wherever they lie."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

import hotruss

from . import graphs
from .cache import Cache
from .folder import Folder
from .incoming import Incoming
from .uploads import Uploads


class Workspace:
    """Several processes, on several machines, may use one at the same time: none takes a lock."""

    def __init__(self, root: Path, cache_size: int) -> None:
        self.folder = Folder(root)
        self.cache = Cache(self.folder, cache_size)
        self.uploads = Uploads(self.folder)
        self.incoming = Incoming(self.folder)

    def has_graph(self, graph_id: str) -> bool:
        return self.uploads.has(graph_id) or self.cache.touch(f"{graph_id}.graph")

    def graph_bytes(self, graph_id: str) -> int:
        for path in (self.uploads.path(graph_id), self.cache.path(f"{graph_id}.graph")):
            with suppress(OSError):
                return path.stat().st_size
        return 0

    def graph(self, graph_id: str) -> hotruss.Graph | None:
        def read() -> hotruss.Graph | None:
            stored = self.cache.get(f"{graph_id}.graph", remember=False) or self.uploads.read(graph_id)
            return graphs.unpack(stored) if stored else None

        return self.cache.recall(graph_id, read) if self.has_graph(graph_id) else None

    def cache_graph(self, graph: hotruss.Graph) -> str:
        """Store a graph that can be had again from elsewhere, and return its id."""
        graph_id, stored = graphs.pack(graph)
        self.cache.put(f"{graph_id}.graph", stored)
        return graph_id

    def add_upload(self, owner: str, graph: hotruss.Graph, options: str = "") -> str:
        graph_id, stored = graphs.pack(graph)
        self.uploads.add(owner, graph_id, stored, options)
        return graph_id

    def delete_upload(self, owner: str, graph_id: str) -> None:
        """The upload itself goes last, so that it stays listed if anything of it cannot be removed."""
        if self.uploads.is_only_owner(owner, graph_id):
            self.cache.erase(graph_id)
        self.incoming.discard_sources(owner, graph_id)
        if self.uploads.delete(owner, graph_id):
            self.cache.discard(graph_id)  # what is in memory, and what a job has stored meanwhile

    def sweep(self) -> None:
        """Remove what crashes left, old incoming files, and results beyond the cache's size."""
        self.folder.sweep()
        self.incoming.sweep()
        self.cache.trim()
