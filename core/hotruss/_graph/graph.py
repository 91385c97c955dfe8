"""The graph that every reader makes and every engine takes."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from types import MappingProxyType, ModuleType
from typing import Any

import numpy as np

from .._common.words import counted
from .._errors import HotrussError, whole_number
from .._graph_parts import Parts, ReadReport
from .._graph_parts.arrays import FreshColumns, chosen_pairs
from .._graph_parts.checks import (
    checked_columns,
    checked_ids,
    checked_names,
    checked_pairs,
    checked_positions,
    chosen_part,
    chosen_rows,
)
from .._graph_parts.rows import EdgeRows, edge_total, simple_edges, total_names, weight_among
from .._types import Array

_REPEATS_NOTE = "Of repeated edges, the first gives the attributes. Filters see every row."


def _sources() -> ModuleType:
    """They bring in the table reader, which a program that only loads stored graphs can do without."""
    from . import sources

    return sources


class Graph:
    """An undirected graph without self-loops or repeated edges. It never changes.

    Loops and repeats are dropped, and counted in `report`. Of repeated edges the first gives the place, the
    orientation and the `edge_attributes`, and `rows` keeps them all. Attributes, ids and positions are
    carried to filters and exports, and no decomposition looks at them. To start from pairs of names, use
    `from_edges`.

    Parameters
    ----------
    labels : sequence
        The n distinct names of the nodes.
    edges : array of int
        (m, 2) indices into ``labels``.
    node_attributes, edge_attributes : mapping of str to array, optional
        By name, a value for each node, and for each of ``edges`` as given.
    ids : sequence, optional
        What a file called the nodes, if not by their labels.
    positions : array of float, optional
        (n, 2), the x and y of each node.
    name : str, optional
        What figures and files call the graph.
    report : ReadReport, optional
        What was dropped or assumed before. The loops and repeats among ``edges`` are added to it.

    Raises
    ------
    HotrussError
        If a label or an id is missing or repeated, an edge ends at no label, or an array has the wrong shape.

    Examples
    --------
    >>> from hotruss import Graph
    >>> graph = Graph(["a", "b", "c"], [(0, 1), (1, 0), (1, 2)], edge_attributes={"weight": [5, 6, 7]})
    >>> graph.edges.tolist(), graph.edge_attributes["weight"].tolist(), graph.report.duplicates
    ([[0, 1], [1, 2]], [5, 7], 1)
    """

    def __init__(
        self,
        labels: Any,
        edges: Any,
        *,
        node_attributes: Mapping[str, Any] | None = None,
        edge_attributes: Mapping[str, Any] | None = None,
        ids: Any = None,
        positions: Any = None,
        name: str = "",
        report: ReadReport | None = None,
    ) -> None:
        self._labels = checked_names(labels, "label")
        pairs = checked_pairs(edges, self.n_nodes)
        self._attributes = checked_columns(node_attributes, self.n_nodes, "node")
        of_rows = checked_columns(edge_attributes, len(pairs), "edge")
        self._edges, self._edge_attributes, self._rows = simple_edges(pairs, of_rows)
        self._ids = None if ids is None else checked_ids(ids, self.n_nodes)
        self._positions = None if positions is None else checked_positions(positions, self.n_nodes)
        self._name = str(name)
        report = report or ReadReport()
        loops, repeats = len(pairs) - len(self._rows), len(self._rows) - self.n_edges
        self._report = replace(
            report, self_loops=report.self_loops + loops, duplicates=report.duplicates + repeats
        )
        if repeats and self._edge_attributes:
            self._add_note(_REPEATS_NOTE)
        self._freeze()

    @classmethod
    def _of(cls, parts: Parts) -> Graph:
        arguments = dict(vars(parts))
        note = arguments.pop("note_on_repeats")
        graph = cls(**arguments)
        if note and graph.report.duplicates:
            graph._add_note(note)
        return graph

    def _parts(self) -> Parts:
        """What ``_of`` makes this graph from again, with all its rows."""
        repeats = len(self._rows) - self.n_edges
        return Parts(
            labels=self._labels,
            edges=self._rows.pairs,
            node_attributes=self.node_attributes,
            edge_attributes=self._rows.attributes,
            ids=self._ids,
            positions=self._positions,
            name=self._name,
            report=replace(self._report, duplicates=self._report.duplicates - repeats),
        )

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
    def edge_attributes(self) -> Mapping[str, Array]:
        """Arrays aligned with ``edges``, the weight among them. Gaps are as in ``node_attributes``."""
        return MappingProxyType(self._edge_attributes)

    @property
    def rows(self) -> EdgeRows:
        """Every row that stated an edge, with its direction and its attributes."""
        return self._rows

    @property
    def edge_totals(self) -> Mapping[str, Array]:
        """What the rows of each edge come to, as arrays aligned with ``edges``.

        ``multiplicity`` is their number. ``weight_sum`` is the sum of their weights, if they have any.
        ``mutual`` says whether they go both ways, unless the source is undirected. A name that an attribute
        has gets a suffix: ``multiplicity_2``.

        Examples
        --------
        >>> from hotruss import Graph
        >>> totals = Graph.from_edges([("a", "b", 5), ("b", "c", 1), ("b", "a", 2)]).edge_totals
        >>> {name: values.tolist() for name, values in totals.items()}
        {'multiplicity': [2, 1], 'weight_sum': [7, 1], 'mutual': [True, False]}
        """
        return MappingProxyType(self._totals)

    @cached_property
    def _totals(self) -> dict[str, Array]:
        names = self._total_names
        return {names[total]: edge_total(total, self._rows, self._weight) for total in names}

    @property
    def _total_names(self) -> dict[str, str]:
        return total_names(self._edge_attributes, self._weight, self._report.directed)

    @property
    def _weight(self) -> str:
        return weight_among(self._edge_attributes, self._report.weight)

    @property
    def ids(self) -> Array | None:
        """What the file called the nodes, aligned with ``labels``. None where the labels are its ids."""
        return self._ids

    @property
    def positions(self) -> Array | None:
        """An (n, 2) array of x and y as the file gave them, with NaN for a node that has none. Or None."""
        return self._positions

    @property
    def name(self) -> str:
        """What figures and files call the graph. It may be empty."""
        return self._name

    @property
    def report(self) -> ReadReport:
        """Where the graph came from, and what was dropped or assumed on the way."""
        return self._report

    @property
    def n_nodes(self) -> int:
        """The number of nodes, those without an edge included."""
        return len(self._labels)

    @property
    def n_edges(self) -> int:
        """The number of edges, without loops and repeats."""
        return len(self._edges)

    @classmethod
    def from_edges(
        cls,
        pairs: Any,
        *,
        source: Hashable | None = None,
        target: Hashable | None = None,
        nodes: Any = None,
        two_mode: bool = False,
        name: str = "",
    ) -> Graph:
        """Make a graph from pairs of node names, or from a data frame.

        Parameters
        ----------
        pairs : iterable, array or data frame
            A pair may go on with a weight, or with a dictionary of attributes as in ``G.edges(data=True)``.
            In a frame of pandas, polars or pyarrow, the columns other than the ends become edge attributes.
        source, target : column name, optional
            A frame's columns of the two ends. By default they are found as they are in a file.
        nodes : sequence, optional
            Nodes that come first, and are kept even without an edge. The others ascend if they are integers,
            and otherwise stand in order of appearance.
        two_mode : bool, default False
            The two ends are different kinds of node, even where their names are equal.
        name : str, optional
            The graph's name.

        Returns
        -------
        Graph

        Raises
        ------
        HotrussError
            If the items are not pairs of names, or a frame lacks a column that is named.

        Examples
        --------
        >>> from hotruss import Graph
        >>> graph = Graph.from_edges([("b", "a", 0.5), ("a", "c", 2)])
        >>> graph.labels.tolist(), graph.edge_attributes["weight"].tolist()
        (['b', 'a', 'c'], [0.5, 2.0])
        """
        return cls._of(_sources().from_edges(pairs, source, target, nodes, two_mode, name))

    @classmethod
    def from_networkx(cls, graph: Any) -> Graph:
        """Make a graph from a networkx graph.

        Parameters
        ----------
        graph : networkx.Graph
            Of any class. A direction and parallel edges are kept only in `rows`.

        Returns
        -------
        Graph
            With the same order of nodes, attributes and name.

        Raises
        ------
        HotrussError
            If ``graph`` is not of networkx.

        Examples
        --------
        >>> import hotruss, networkx
        >>> hotruss.Graph.from_networkx(networkx.cycle_graph(5))
        <Graph: 5 nodes, 5 edges>
        """
        return cls._of(_sources().from_networkx(graph))

    @classmethod
    def from_igraph(cls, graph: Any) -> Graph:
        """Make a graph from an igraph graph.

        Parameters
        ----------
        graph : igraph.Graph
            Its nodes are labelled by their attribute ``name``, or else by index.

        Returns
        -------
        Graph
            With the same order of nodes, attributes and name.

        Raises
        ------
        HotrussError
            If ``graph`` is not of igraph.

        Examples
        --------
        >>> import hotruss, igraph  # doctest: +SKIP
        >>> hotruss.Graph.from_igraph(igraph.Graph.Ring(5))  # doctest: +SKIP
        <Graph: 5 nodes, 5 edges>
        """
        return cls._of(_sources().from_igraph(graph))

    @classmethod
    def from_scipy(cls, matrix: Any, *, labels: Any = None, two_mode: bool = False, name: str = "") -> Graph:
        """Make a graph from an adjacency matrix.

        Parameters
        ----------
        matrix : sparse matrix, array or data frame
            Every cell that is neither zero nor masked is an edge. Its value becomes the attribute ``weight``,
            unless all are 1. A frame's rows and columns name the nodes.
        labels : sequence, optional
            The names of the nodes. With ``two_mode``, those of the rows and then those of the columns.
        two_mode : bool, default False
            The rows and the columns are different kinds of node.
        name : str, optional
            The graph's name.

        Returns
        -------
        Graph

        Raises
        ------
        HotrussError
            If the matrix is not of numbers or holds NaN, if it is not square and has neither ``two_mode`` nor
            names of its own, or if the labels are too few or too many.

        Examples
        --------
        >>> from hotruss import Graph
        >>> graph = Graph.from_scipy([[0, 1, 0], [1, 0, 4], [0, 4, 0]], labels=["a", "b", "c"])
        >>> graph.labels[graph.edges].tolist(), graph.edge_attributes["weight"].tolist()
        ([['a', 'b'], ['b', 'c']], [1, 4])
        """
        return cls._of(_sources().from_matrix(matrix, labels, two_mode, name))

    def subgraph(
        self, nodes: Any = None, edges: Any = None, *, rows: Any = None, name: str | None = None
    ) -> Graph:
        """A part of the graph, chosen by nodes, edges or rows.

        Parameters
        ----------
        nodes, edges : array of bool or of int, optional
            Masks or indices. Edges alone bring their ends, nodes alone bring the edges among them, and both
            together give the chosen nodes and the chosen edges among them.
        rows : array of bool or of int, optional
            Chooses among `rows` too. The edges are then as if the other rows had never been given: each has
            the place and the attributes of its first row that is left, or goes if none is.
        name : str, optional
            By default the graph's own.

        Returns
        -------
        Graph
            In the graph's order, with its rows, attributes, ids, positions and report.

        Raises
        ------
        HotrussError
            If a choice is neither a mask of the right length nor indices in range.

        Examples
        --------
        >>> from hotruss import Graph
        >>> Graph.from_edges([("a", "b"), ("b", "c")]).subgraph(edges=[1]).labels.tolist()
        ['b', 'c']
        """
        kept_nodes, kept_edges = chosen_part(self._edges, self.n_nodes, nodes, edges)
        if rows is None and len(self._rows) == self.n_edges:
            kept_rows = kept_edges
        else:
            kept_rows = chosen_rows(self._rows.edge, kept_edges, rows)
        pairs = chosen_pairs(self._rows.pairs, kept_rows)
        part = Graph(
            self._labels[kept_nodes],
            pairs if kept_nodes.all() else (np.cumsum(kept_nodes, dtype=np.int32) - 1)[pairs],
            node_attributes={key: values[kept_nodes] for key, values in self._attributes.items()},
            edge_attributes=FreshColumns(
                {key: values[kept_rows] for key, values in self._rows._columns.items()}
            ),
            ids=None if self._ids is None else self._ids[kept_nodes],
            positions=None if self._positions is None else self._positions[kept_nodes],
            name=self._name if name is None else name,
        )
        part._report = self._report  # it tells of the reading, so the part's repeats are not counted again
        return part

    def without(self, *labels: Any, hubs: int = 0) -> Graph:
        """The graph without some nodes, or without its largest hubs.

        Parameters
        ----------
        *labels
            The nodes to leave out.
        hubs : int, default 0
            How many further nodes to leave out: those with the most edges once ``labels`` are gone.

        Returns
        -------
        Graph
            Its name says who is left out, and so do the figures and files that are made of it.

        Raises
        ------
        HotrussError
            If a label is unknown, or ``hubs`` is not a whole number of at least 0.

        Examples
        --------
        >>> from hotruss import Graph
        >>> Graph.from_edges(zip("abcc", "bcde"), name="Fork").without("a", hubs=1)
        <Graph 'Fork without a and its largest hub': 3 nodes, 0 edges>
        """
        named = list(dict.fromkeys(map(self.index_of, labels)))
        kept = np.ones(self.n_nodes, bool)
        kept[named] = False
        degrees = np.bincount(self._edges[kept[self._edges].all(axis=1)].ravel(), minlength=self.n_nodes)
        largest = np.argsort(-degrees, kind="stable")[: whole_number("hubs", hubs, least=0)]
        largest = largest[degrees[largest] > 0]
        kept[largest] = False
        words = [", ".join(map(str, self._labels[named]))] if named else []
        if len(largest):
            words.append("its largest hub" if len(largest) == 1 else f"its {len(largest):,} largest hubs")
        name = f"{self._name or 'Graph'} without {' and '.join(words)}" if words else self._name
        return self.subgraph(nodes=kept, name=name)

    def index_of(self, label: Any) -> int:
        """The place of a node in ``labels``.

        Parameters
        ----------
        label : object
            The node's name. One that is not text may also be given as it prints: ``"7"`` for 7.

        Returns
        -------
        int

        Raises
        ------
        HotrussError
            If there is no such node. The message suggests a name that is spelled alike, if there is one.

        Examples
        --------
        >>> from hotruss import Graph
        >>> Graph.from_edges([("a", "b"), ("b", "c")]).index_of("c")
        2
        """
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
        if note not in self._report.notes:
            self._report = replace(self._report, notes=(*self._report.notes, note))

    def _freeze(self) -> None:
        columns = (*self._attributes.values(), *self._edge_attributes.values())
        for array in (self._labels, self._edges, self._ids, self._positions, *columns):
            if array is not None:
                array.flags.writeable = False

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A graph pickled by release 0.1.0 lacks these.
        self.__dict__.update({"_edge_attributes": {}, "_ids": None, "_positions": None} | state)
        self.__dict__.pop("_totals", None)  # they would come back writable
        if "_rows" not in state:  # earlier releases kept only first rows
            self._rows = EdgeRows(self._edges, self._edge_attributes)
            self._report = replace(self._report, lost_rows=self._report.duplicates)
        self._freeze()

    def __repr__(self) -> str:
        name = f" {self._name!r}" if self._name else ""
        return f"<Graph{name}: {counted(self.n_nodes, 'node')}, {counted(self.n_edges, 'edge')}>"


def checked_graph(graph: object) -> Graph:
    if not isinstance(graph, Graph):
        raise HotrussError(
            f"Expected a hotruss.Graph, not a {type(graph).__module__}.{type(graph).__name__}. "
            "Make one with read_graph, Graph.from_edges, Graph.from_networkx or Graph.from_scipy."
        )
    return graph
