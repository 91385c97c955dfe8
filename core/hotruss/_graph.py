"""The graph that every reader makes and every engine takes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from . import _graph_sources as sources
from ._errors import HotrussError
from ._graph_arrays import is_missing, label_column, simple_edges, value_column
from ._types import Array

DIRECTION_NOTE = "Direction was ignored."


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


@dataclass(frozen=True, kw_only=True)
class ReadReport:
    """Where a graph came from, and all that was dropped or assumed on the way.

    ``columns`` names the source and target columns of a table. ``bad_rows`` counts the rows that could not be
    read, and ``below_threshold`` the edges under ``min_weight``. ``notes`` are sentences for the user.
    """

    format: str = ""
    columns: tuple[str, ...] = ()
    self_loops: int = 0
    duplicates: int = 0
    bad_rows: int = 0
    below_threshold: int = 0
    notes: tuple[str, ...] = ()

    def sentences(self) -> tuple[str, ...]:
        """All that was dropped, ignored or assumed: loops and repeats, then the notes."""
        counts = [(self.self_loops, "self-loop"), (self.duplicates, "repeated edge")]
        dropped = " and ".join(counted(count, noun) for count, noun in counts if count)
        return (f"Dropped {dropped}.", *self.notes) if dropped else tuple(self.notes)


class Graph:
    """An undirected, unweighted graph without self-loops or repeated edges. It never changes.

    ``labels`` holds the n distinct node names, ``edges`` is an (m, 2) int32 array of indices into them, and
    ``node_attributes`` maps a name to n values. Loops and repeats are dropped and counted in ``report``;
    the other edges keep their order and orientation.

    >>> graph = Graph(["a", "b", "c"], [(0, 1), (1, 0), (1, 2)])
    >>> graph.edges.tolist(), graph.report.duplicates
    ([[0, 1], [1, 2]], 1)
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
        self._labels = _checked_labels(labels)
        self._edges, loops, repeats = simple_edges(_checked_pairs(edges, self.n_nodes))
        self._attributes = {str(key): value_column(values) for key, values in (node_attributes or {}).items()}
        for key, values in self._attributes.items():
            if values.shape != self._labels.shape:
                raise HotrussError(
                    f"The attribute {key!r} has shape {values.shape}, and the graph has "
                    f"{counted(self.n_nodes, 'node')}. Give one value for each node."
                )
        self._name = str(name)
        report = report or ReadReport()
        self._report = replace(
            report, self_loops=report.self_loops + loops, duplicates=report.duplicates + repeats
        )
        self._freeze()

    @property
    def labels(self) -> Array:
        """The names of the nodes: int64 if all are integers, else objects."""
        return self._labels

    @property
    def edges(self) -> Array:
        """An (m, 2) int32 array of indices into ``labels``."""
        return self._edges

    @property
    def node_attributes(self) -> Mapping[str, Array]:
        """Arrays aligned with ``labels``. A gap is NaN among numbers and None among anything else."""
        return MappingProxyType(self._attributes)

    @property
    def name(self) -> str:
        return self._name

    @property
    def report(self) -> ReadReport:
        return self._report

    @property
    def n_nodes(self) -> int:
        return len(self._labels)

    @property
    def n_edges(self) -> int:
        return len(self._edges)

    @classmethod
    def from_edges(
        cls,
        pairs: Any,
        *,
        source: Hashable | None = None,
        target: Hashable | None = None,
        nodes: Any = None,
        name: str = "",
    ) -> Graph:
        """Make a graph from pairs of node names: an (m, 2) array, any iterable of pairs, or a data frame.

        A data frame's columns are ``source`` and ``target``; by default those with the usual names, else the
        first two. ``nodes`` lists nodes that come first and are kept even without an edge. The others
        ascend if they are integers, and otherwise stand in order of appearance.

        >>> Graph.from_edges([("b", "a"), ("a", "c")]).labels.tolist()
        ['b', 'a', 'c']
        """
        columns: tuple[str, ...] = ()
        if hasattr(pairs, "columns"):
            pairs, columns = sources.frame_ends(pairs, source, target)
        elif source is not None or target is not None:
            raise HotrussError(
                "source and target name the columns of a data frame. Leave them out for pairs."
            )
        return cls(*sources.number_pairs(pairs, nodes), name=name, report=ReadReport(columns=columns))

    @classmethod
    def from_networkx(cls, graph: Any) -> Graph:
        """Make a graph from any networkx graph, with its order of nodes, their attributes and its name."""
        labels, pairs, attributes = sources.networkx_parts(graph)
        report = ReadReport(notes=(DIRECTION_NOTE,) if graph.is_directed() else ())
        return cls(labels, pairs, node_attributes=attributes, name=graph.name, report=report)

    @classmethod
    def from_scipy(cls, matrix: Any, *, labels: Any = None, name: str = "") -> Graph:
        """Make a graph from a square adjacency matrix, sparse or dense. Every non-zero cell is an edge."""
        size, pairs, symmetric = sources.matrix_pairs(matrix)
        labels = label_column(range(size) if labels is None else labels)
        if len(labels) != size:
            raise HotrussError(
                f"There are {len(labels)} labels for {size} rows. Give one label for each row."
            )
        return cls(labels, pairs, name=name, report=ReadReport(notes=() if symmetric else (DIRECTION_NOTE,)))

    def index_of(self, label: Any) -> int:
        """The place of a node in ``labels``. A name that is not text may be given as it prints."""
        if self._labels.dtype == object:
            with suppress(KeyError, TypeError):
                return self._places[label]
        else:
            with suppress(ValueError, TypeError, OverflowError, IndexError):
                if str(int(label)) == label or int(label) == label:
                    return int(np.flatnonzero(self._labels == int(label))[0])
        raise HotrussError(f"The graph has no node named {label!r}. {self._suggestion(str(label))}")

    @cached_property
    def _places(self) -> dict[Any, int]:
        printed = {str(label): place for place, label in enumerate(self._labels) if type(label) is not str}
        return printed | {label: place for place, label in enumerate(self._labels)}

    def _suggestion(self, text: str) -> str:
        from difflib import get_close_matches

        if self._labels.dtype == object:
            names = {str(label).casefold(): label for label in self._labels[:20_000]}
            for match in get_close_matches(text.casefold(), names, 1, 0.75):
                return f"Check the spelling; the nearest is {names[match]!r}."
        return "Check the spelling."

    def _add_note(self, note: str) -> None:
        """For a reader that has more to say once repeats are counted, before it hands the graph over."""
        self._report = replace(self._report, notes=(*self._report.notes, note))

    def _freeze(self) -> None:
        for array in (self._labels, self._edges, *self._attributes.values()):
            array.flags.writeable = False

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._freeze()

    def __repr__(self) -> str:
        name = f" {self._name!r}" if self._name else ""
        return f"<Graph{name}: {counted(self.n_nodes, 'node')}, {counted(self.n_edges, 'edge')}>"


def _checked_labels(values: Any) -> Array:
    if isinstance(values, str) or not hasattr(values, "__iter__") or getattr(values, "ndim", 1) != 1:
        raise HotrussError("The labels are not a flat list. Give one name for each node.")
    labels = label_column(values)
    if labels.dtype != object:
        ordered = labels if np.all(labels[1:] > labels[:-1]) else np.sort(labels)
        distinct = bool(np.all(ordered[1:] != ordered[:-1]))
    elif set(map(type, labels)) != {str} and any(map(is_missing, labels)):
        raise HotrussError("A label is missing (None or NaN). Give every node a name.")
    else:
        try:
            distinct = len(set(labels)) == len(labels)
        except TypeError as error:
            raise HotrussError(f"A label is of {error}. Name nodes by text, numbers or tuples.") from None
    if not distinct:
        label, count = Counter(labels.tolist()).most_common(1)[0]
        raise HotrussError(f"{count} nodes have the label {label!r}. Give each node its own name.")
    return labels


def _checked_pairs(edges: Any, n_nodes: int) -> Array:
    remedy = "Give an (m, 2) array of indices into the labels, or use Graph.from_edges for pairs of names."
    try:
        pairs = np.asarray(edges if hasattr(edges, "__array__") else list(edges))
    except (TypeError, ValueError):
        raise HotrussError(f"The edges are not all pairs. {remedy}") from None
    if pairs.size == 0:
        return np.empty((0, 2), np.int32)
    if pairs.ndim != 2 or pairs.shape[1] != 2 or pairs.dtype.kind not in "iu":
        raise HotrussError(f"The edges have shape {pairs.shape} and type {pairs.dtype}. {remedy}")
    for end in (int(pairs.min()), int(pairs.max())):
        if not 0 <= end < n_nodes:
            raise HotrussError(f"An edge ends at {end}, and there are {counted(n_nodes, 'label')}. {remedy}")
    return pairs.astype(np.int32, copy=False)
