"""Files as the browser sent them, kept for a day so that they can be previewed and imported again."""

import io
import re
import secrets
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, BinaryIO

from hotruss import HotrussError

from .folder import Folder, erase, files_in, read_record, remove_older

LIFE_SECONDS = 24 * 3600
CHUNK = 1 << 20
GONE = "The server no longer has this file, or another browser sent it. Upload it again."


@dataclass(frozen=True)
class IncomingFile:
    id: str
    name: str
    size: int
    owner: str
    path: Path

    def open(self) -> BinaryIO:
        """The content, under the user's name for it: readers take hints and the graph's name from that."""
        raw = io.FileIO(self.path)
        raw.name = self.name
        return io.BufferedReader(raw)


def check_file_id(value: Any) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"f-[0-9a-f]{32}", value):
        raise HotrussError("That is not an uploaded file. Upload the file again.")
    return value


class Incoming:
    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._path = folder.part("incoming")

    def receive(
        self, owner: str, name: str, stream: IO[bytes], most_bytes: int, *, is_private: bool = True
    ) -> IncomingFile:
        """A file that is not private can be read by whoever has its id."""
        file_id, size = f"f-{secrets.token_hex(16)}", 0
        with self._folder.writing(self._path / file_id) as file:
            while chunk := stream.read(CHUNK):
                size += len(chunk)
                if size > most_bytes:
                    raise too_large(most_bytes)
                file.write(chunk)
            self._note(
                file_id, name=_display_name(name), size=size, owner=owner, private=is_private, graphs=[]
            )
        return self.get(file_id)

    def get(self, file_id: str) -> IncomingFile:
        record = self._record(check_file_id(file_id))
        if not record or not (self._path / file_id).exists():
            raise HotrussError(GONE)
        return IncomingFile(file_id, record["name"], record["size"], record["owner"], self._path / file_id)

    def check_reader(self, visitor: str, file_id: str) -> None:
        """Someone else's file is refused in the same words as one that is not there."""
        record = self._record(file_id)
        if not record or (record.get("private", True) and record["owner"] != visitor):
            raise HotrussError(GONE)

    def note_import(self, file_id: str, graph_id: str) -> None:
        if record := self._record(file_id):
            self._note(file_id, **{**record, "graphs": [*record["graphs"], graph_id]})

    def discard_sources(self, owner: str, graph_id: str) -> None:
        """Remove this owner's files from which the graph was imported."""
        for path, _ in files_in(self._path):
            record = read_record(path) if path.suffix == ".json" else None
            if record and record["owner"] == owner and graph_id in record["graphs"]:
                erase(path.with_suffix(""))
                erase(path)

    def sweep(self) -> None:
        remove_older(self._path, LIFE_SECONDS)

    def _record(self, file_id: str) -> dict[str, Any] | None:
        return read_record(self._path / f"{file_id}.json")

    def _note(self, file_id: str, **record: Any) -> None:
        self._folder.write_record(self._path / f"{file_id}.json", record)


def too_large(most_bytes: int) -> HotrussError:
    return HotrussError(
        f"The file is larger than this server's limit of {round(most_bytes / (1 << 20), 3):,g} MiB. "
        "Compress it with gzip or zip, or start hotruss with a higher --upload-limit."
    )


def _display_name(name: str) -> str:
    last = re.split(r"[/\\]", name)[-1]
    return "".join(filter(str.isprintable, last)).strip()[-200:] or "upload"
