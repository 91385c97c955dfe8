"""A graph as a stored result, and the id that its content gives it."""

from __future__ import annotations

import dataclasses
import hashlib
import re
from typing import Any

import numpy as np

import hotruss

from .archive import Result, json_chunks, to_json

ATTRIBUTE, EDGE_ATTRIBUTE = "attribute:", "edge attribute:"


def is_content_id(value: object) -> bool:
    return isinstance(value, str) and re.fullmatch(r"g-[0-9a-f]{32}", value) is not None


def pack(graph: hotruss.Graph) -> tuple[str, Result]:
    """The graph's id and its stored form. The edges' attributes have a value for each row."""
    arrays = {"labels": _storable_labels(graph.labels), "edges": graph.edges}
    arrays |= {f"{ATTRIBUTE}{name}": values for name, values in graph.node_attributes.items()}
    arrays |= {f"{EDGE_ATTRIBUTE}{name}": values for name, values in graph.rows.attributes.items()}
    if len(graph.rows) > graph.n_edges:
        arrays["is first"] = graph.rows.is_first
        arrays["repeats"] = _repeats(graph.rows)
    if graph.ids is not None:
        arrays["ids"] = _storable_labels(graph.ids)
    if graph.positions is not None:
        arrays["positions"] = graph.positions
    info = {"name": graph.name, "report": dataclasses.asdict(graph.report)}
    encoded = {name: json_chunks(array) for name, array in arrays.items() if array.dtype.hasobject}
    digest = hashlib.sha256(to_json(info))
    for name, array in arrays.items():
        digest.update(to_json([name, array.dtype.str, array.shape]))
        if name in encoded:
            for chunk in encoded[name]:
                digest.update(chunk)
        else:
            digest.update(array.ravel().view(np.uint8).data)
    return f"g-{digest.hexdigest()[:32]}", Result(arrays, info, encoded)


def _repeats(rows: hotruss.EdgeRows) -> np.ndarray:
    """The pairs of all but the first rows. Each is taken as one int64, which is several times quicker."""
    return rows.pairs.view(np.int64).ravel()[~rows.is_first].view(np.int32).reshape(-1, 2)


def unpack(stored: Result) -> hotruss.Graph:
    known = {field.name for field in dataclasses.fields(hotruss.ReadReport)}
    report: dict[str, Any] = {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in stored.info["report"].items()
        if name in known
    }
    report.setdefault(
        "lost_rows", report.setdefault("duplicates", 0)
    )  # versions 1 and 2 kept only first rows
    pairs = _rows(stored)
    report["duplicates"] -= len(pairs) - len(stored["edges"])  # the graph counts them again
    return hotruss.Graph(
        stored["labels"],
        pairs,
        node_attributes=_named(stored, ATTRIBUTE),
        edge_attributes=_named(stored, EDGE_ATTRIBUTE),
        ids=stored.arrays.get("ids"),
        positions=stored.arrays.get("positions"),
        name=stored.info["name"],
        report=hotruss.ReadReport(**report),
    )


def _rows(stored: Result) -> np.ndarray:
    """The first rows and the repeats, back in their order."""
    if "repeats" not in stored.arrays:
        return stored["edges"]
    is_first = stored["is first"]
    pairs = np.empty((len(is_first), 2), np.int32)
    for end in (0, 1):
        pairs[:, end][is_first] = stored["edges"][:, end]
        pairs[:, end][~is_first] = stored["repeats"][:, end]
    return pairs


def _named(stored: Result, prefix: str) -> dict[str, np.ndarray]:
    return {
        name.removeprefix(prefix): values for name, values in stored.arrays.items() if name.startswith(prefix)
    }


def _storable_labels(labels: np.ndarray) -> np.ndarray:
    """Any object can name a networkx node. Those that JSON cannot hold become text, and stay distinct."""
    if not labels.dtype.hasobject or all(map(_is_plain, labels)):
        return labels
    taken = set(filter(_is_plain, labels))
    storable = labels.copy()
    for index, label in enumerate(labels):
        if not _is_plain(label):
            text = str(label)
            while text in taken:
                text = f"{text} ({index})"
            taken.add(text)
            storable[index] = text
    return storable


def _is_plain(label: object) -> bool:
    if isinstance(label, tuple):
        return all(map(_is_plain, label))
    return isinstance(label, str | int | float | np.integer | np.floating)
