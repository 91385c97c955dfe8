"""The graph that every reader makes and every engine takes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ._errors import HotrussError
from ._types import Array


@dataclass(frozen=True, kw_only=True)
class ReadReport:
    """Where a graph came from, and all that was dropped or assumed on the way."""

    format: str = ""
    columns: tuple[str, ...] = ()
    self_loops: int = 0
    duplicates: int = 0
    notes: tuple[str, ...] = field(default=())


class Graph:
    """An undirected, unweighted graph without self-loops or repeated edges.

    ``labels`` holds the n distinct node names, ``edges`` is an (m, 2) int32 array of indices into them, and
    ``node_attributes`` maps a name to n values. Loops and repeats are dropped and counted in ``report``;
    the other edges keep their order and orientation.
    """

    def __init__(
        self,
        labels: Any,
        edges: Any,
        *,
        node_attributes: Mapping[str, Any] | None = None,
        name: str = "",
        report: ReadReport | None = None,
    ) -> None:
        self.labels: Array = _column(labels)
        pairs = np.asarray(edges, dtype=np.int32).reshape(-1, 2)
        proper = pairs[pairs[:, 0] != pairs[:, 1]]
        keys = proper.min(axis=1).astype(np.int64) * len(self.labels) + proper.max(axis=1)
        self.edges: Array = proper[np.sort(np.unique(keys, return_index=True)[1])]
        self.node_attributes = {key: _column(values) for key, values in (node_attributes or {}).items()}
        self.name = name
        report = report or ReadReport()
        self.report = replace(
            report,
            self_loops=report.self_loops + len(pairs) - len(proper),
            duplicates=report.duplicates + len(proper) - len(self.edges),
        )

    @property
    def n_nodes(self) -> int:
        return len(self.labels)

    @property
    def n_edges(self) -> int:
        return len(self.edges)

    @classmethod
    def from_edges(cls, pairs: Any) -> Graph:
        index: dict[Any, int] = {}
        edges = [(index.setdefault(u, len(index)), index.setdefault(v, len(index))) for u, v in pairs]
        return cls(list(index), edges)

    @classmethod
    def from_networkx(cls, graph: Any) -> Graph:
        index = {node: i for i, node in enumerate(graph)}
        return cls(list(index), [(index[u], index[v]) for u, v in graph.edges()])

    def index_of(self, label: Any) -> int:
        for index, candidate in enumerate(self.labels):
            if candidate == label or str(candidate) == label:
                return index
        raise HotrussError(f"The graph has no node named {label!r}. Check the spelling.")


def _column(values: Any) -> Array:
    return values if isinstance(values, np.ndarray) else np.fromiter(values, dtype=object)
