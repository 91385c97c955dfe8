"""Graphs that people imported. Each is stored once, and stays until all who imported it have deleted it."""

import time
from dataclasses import dataclass
from pathlib import Path

from hotruss import HotrussError

from . import archive
from .archive import Result
from .folder import Folder, erase, files_in, read_record, remove


@dataclass(frozen=True)
class Upload:
    id: str
    name: str
    nodes: int
    edges: int
    time: float
    #: The options of the import in words, if it had any.
    options: str


class Uploads:
    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._graphs = folder.part("graphs")
        self._owners = folder.part("owners")

    def add(self, owner: str, graph_id: str, stored: Result, options: str = "") -> None:
        # The claim comes first: no crash leaves a graph that nobody can delete, and no other owner's
        # deletion takes the new file away.
        claim = self._claim(owner, graph_id)
        is_new = not claim.exists()
        about = {"name": stored.info["name"], "nodes": len(stored["labels"]), "edges": len(stored["edges"])}
        if read_record(claim) is None:
            self._folder.write_record(claim, {**about, "time": time.time(), "options": options}, durable=True)
        try:
            with self._folder.writing(self.path(graph_id), durable=True) as file:
                archive.write(file, self.path(graph_id).name, stored)
        except BaseException:
            if is_new:
                remove(claim)
            raise

    def has(self, graph_id: str) -> bool:
        return self.path(graph_id).exists()

    def is_owner(self, owner: str, graph_id: str) -> bool:
        return self._claim(owner, graph_id).exists()

    def read(self, graph_id: str) -> Result | None:
        try:
            return archive.read(self.path(graph_id))
        except FileNotFoundError:
            return None
        except archive.TooNew:
            raise HotrussError("A later release of hotruss stored this graph. Upgrade to open it.") from None
        except (OSError, archive.Damaged):
            raise HotrussError(
                "The stored copy of this graph is damaged or unreadable. Upload its file again to mend it."
            ) from None

    def of(self, owner: str) -> list[Upload]:
        """This owner's uploads, newest first."""
        found = []
        for path, status in files_in(self._owners / owner):
            if self.has(path.stem):
                about = {
                    "name": "Uploaded graph",
                    "nodes": 0,
                    "edges": 0,
                    "time": status.st_mtime,
                    "options": "",
                }
                record = read_record(path) or {}
                found.append(Upload(path.stem, **{name: record.get(name, about[name]) for name in about}))
        return sorted(found, key=lambda upload: -upload.time)

    def is_only_owner(self, owner: str, graph_id: str) -> bool:
        """Refuses someone who is no owner at all."""
        if not self.is_owner(owner, graph_id):
            raise HotrussError(
                "This graph is not among your uploads. Only the person who uploaded it can delete it."
            )
        return all(claim.parent.name == owner for claim in self._owners.glob(f"*/{graph_id}.json"))

    def delete(self, owner: str, graph_id: str) -> bool:
        """Drop this owner's claim, and tell whether the graph went with it."""
        claim = self._claim(owner, graph_id)
        record = read_record(claim)
        erase(claim)
        if any(self._owners.glob(f"*/{graph_id}.json")):
            return False
        try:
            erase(self.path(graph_id))
        except HotrussError:
            self._folder.write_record(claim, record or {}, durable=True)  # so that they can try again
            raise
        return True

    def path(self, graph_id: str) -> Path:
        return self._graphs / f"{graph_id}.zip"

    def _claim(self, owner: str, graph_id: str) -> Path:
        return self._owners / owner / f"{graph_id}.json"
