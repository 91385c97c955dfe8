"""The file that keeps each run as soon as it ends, so that an interrupted command can resume."""

from __future__ import annotations

import hashlib
import json
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any

import numpy as np

import hotruss

from .plan import Method, Subject

FORMAT = "hotruss-experiments"
VERSION = 1

#: Stands in a method's place for the third experiment's runs.
TIGHTNESS = Method("tightness")


@dataclass(frozen=True, kw_only=True)
class Record:
    """One run. If it was stopped, its time and counts are those at that moment."""

    finished: bool
    seconds: float
    time_limit: float
    machine: str
    support_updates: int | None = None
    searches: int | None = None
    #: Of the truss numbers, to tell whether algorithms agree.
    checksum: str | None = None
    #: The lower bound's mean relative error.
    error: float | None = None

    def __post_init__(self) -> None:
        for name, kinds in _FIELD_TYPES.items():
            if not isinstance(getattr(self, name), kinds):
                raise TypeError(name)


_TYPES: dict[str, Any] = {"bool": bool, "int": int, "float": (int, float), "str": str, "None": type(None)}
_FIELD_TYPES = {
    each.name: tuple(_TYPES[name] for name in str(each.type).split(" | ")) for each in fields(Record)
}


@dataclass(kw_only=True)
class Entry:
    """The runs on one graph."""

    checksum: str
    nodes: int
    edges: int
    max_degree: int
    runs: dict[str, Record] = field(default_factory=dict)


class Journal:
    def __init__(self, path: Path, *, restart: bool) -> None:
        self.path = path
        self.graphs = {} if restart or not path.exists() else _read(path)

    def enter(self, subject: Subject, graph: hotruss.Graph) -> None:
        """Note the graph. Runs on another graph of the same name no longer count."""
        digest = checksum(graph.edges)
        if subject.key not in self.graphs or self.graphs[subject.key].checksum != digest:
            max_degree = int(np.bincount(graph.edges.ravel()).max(initial=0))
            self.graphs[subject.key] = Entry(
                checksum=digest, nodes=graph.n_nodes, edges=graph.n_edges, max_degree=max_degree
            )

    def get(self, subject: Subject, tau: int, method: Method) -> Record | None:
        entry = self.graphs.get(subject.key)
        return entry.runs.get(_run_key(tau, method)) if entry else None

    def put(self, subject: Subject, tau: int, method: Method, record: Record) -> None:
        self.graphs[subject.key].runs[_run_key(tau, method)] = record
        graphs = {key: asdict(entry) for key, entry in self.graphs.items()}
        replace_file(
            self.path, json.dumps({"format": FORMAT, "version": VERSION, "graphs": graphs}, indent=1)
        )


def checksum(integers: np.ndarray) -> str:
    return hashlib.sha256(np.ascontiguousarray(integers, "<i4").tobytes()).hexdigest()[:16]


def replace_file(path: Path, text: str) -> None:
    """Write all of ``text`` or leave the file as it was."""
    with hotruss.open_output(path) as stream:
        stream.write(text.encode(errors="backslashreplace"))


def _run_key(tau: int, method: Method) -> str:
    return f"{method.algorithm} tau={tau}" + (f" top={method.top}" if method.top else "")


def _read(path: Path) -> dict[str, Entry]:
    remedy = "Choose another -o, or give --restart to replace it."
    try:
        stored = json.loads(path.read_text(encoding="utf-8"))
        if stored["format"] != FORMAT:
            raise ValueError
        if stored["version"] <= VERSION:
            return {key: _entry(entry) for key, entry in stored["graphs"].items()}
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise hotruss.HotrussError(f"'{path}' is damaged, or is not a record of runs. {remedy}") from None
    raise hotruss.HotrussError(f"'{path}' was written by a later hotruss. Upgrade to resume it. {remedy}")


def _entry(stored: dict[str, Any]) -> Entry:
    return Entry(
        checksum=stored["checksum"],
        **{name: int(stored[name]) for name in ("nodes", "edges", "max_degree")},
        runs={key: Record(**record) for key, record in stored["runs"].items()},
    )
