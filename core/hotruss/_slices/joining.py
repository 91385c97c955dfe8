"""Several graphs as one, whose rows say which they came from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from .._common.words import counted
from .._errors import HotrussError
from .._filters.conditions import listed
from .._graph import Graph, checked_graph
from .._graph.columns import beside
from .._graph_parts import ReadReport
from .._graph_parts.arrays import is_missing, objects, value_column
from .._types import Array
from .matching import matched_nodes

FILE = "file"
_LONGEST_NAME = 40


def join_graphs(graphs: Iterable[Graph] | Mapping[str, Graph], *, name: str | None = None) -> Graph:
    """Make one graph of several. Nodes are matched by name, and the edge attribute ``file`` tells rows apart.

    A node's attributes come from the first graph that gives them. Ids and positions are left out, since
    each graph has its own. An attribute that is already called ``file`` becomes ``file_2``.

    Parameters
    ----------
    graphs : iterable of Graph, or mapping of str to Graph
        The keys, or else the graphs' names, are the values of ``file``. Equal names are numbered.
    name : str, optional
        By default those names, or the first if they are long.

    Returns
    -------
    Graph
        The first of its ``report.notes`` says how many nodes the graphs share.

    Raises
    ------
    HotrussError
        Unless there are two graphs or more.

    Examples
    --------
    >>> may, june = Graph.from_edges(zip("ab", "bc")), Graph.from_edges(zip("bc", "cd"))
    >>> joined = join_graphs({"May": may, "June": june})
    >>> joined.rows.attributes["file"].tolist(), joined.report.notes[0]
    (['May', 'May', 'June', 'June'], 'The 2 files share 2 of their 4 nodes, matched by name.')
    """
    given = graphs.values() if isinstance(graphs, Mapping) else graphs
    parts = list(map(checked_graph, given)) if isinstance(given, Iterable) else []
    if len(parts) < 2:
        raise HotrussError("There are not two graphs to join. Give a list or a dictionary of two or more.")
    files = _distinct(map(str, graphs) if isinstance(graphs, Mapping) else (part.name for part in parts))
    labels, places = matched_nodes([part.labels for part in parts])
    sizes = [len(part.rows) for part in parts]
    of_rows = {
        key: _stacked([part.rows.attributes.get(key) for part in parts], sizes)
        for key in dict.fromkeys(key for part in parts for key in part.rows.attributes)
    }
    notes = [_sharing(places, len(labels))]
    notes += [f"{file} has no edges." for file, size in zip(files, sizes, strict=True) if not size]
    return Graph(
        labels,
        np.concatenate([own[part.rows.pairs] for own, part in zip(places, parts, strict=True)]),
        node_attributes=_node_attributes(parts, places, len(labels)),
        edge_attributes=beside({FILE: np.repeat(objects(files), sizes)}, of_rows),
        name=_name(files) if name is None else name,
        report=_report(parts, files, notes),
    )


def _name(files: Sequence[str]) -> str:
    every = " and ".join(files) if len(files) == 2 else listed(files, 3)
    return every if len(every) <= _LONGEST_NAME else listed(files, 1)


def _distinct(names: Iterable[str]) -> list[str]:
    found: list[str] = []
    for place, name in enumerate(names, 1):
        free, copy = name or f"graph {place}", 1
        while free in found:
            copy += 1
            free = f"{name} ({copy})"
        found.append(free)
    return found


def _stacked(columns: Sequence[Array | None], sizes: Sequence[int]) -> Array:
    """One column of all rows, with gaps for the graphs that lack it."""
    kinds = {column.dtype.kind for column in columns if column is not None}
    given = [column for column in columns if column is not None]
    if len(given) == len(columns) and len(kinds) == 1:
        return np.concatenate(given)
    fits_floats = kinds <= set("iuf") and not any(np.any(np.abs(column) >= 2**53) for column in given)
    kind, gap = (np.float64, np.nan) if fits_floats else (object, None)
    filled = [
        np.full(size, gap, kind) if column is None else _as_kind(column, kind)
        for column, size in zip(columns, sizes, strict=True)
    ]
    return np.concatenate(filled) if fits_floats else value_column(np.concatenate(filled).tolist())


def _as_kind(column: Array, kind: type) -> Array:
    """numpy turns nanoseconds into plain integers, and microseconds into dates."""
    return (column.astype("M8[us]") if column.dtype.kind == "M" else column).astype(kind)


def _node_attributes(
    parts: Sequence[Graph], places: Sequence[Array], n_nodes: int
) -> dict[str, list[object]]:
    columns: dict[str, Array] = {}
    for part, own in zip(parts, places, strict=True):
        for key, values in part.node_attributes.items():
            column = columns.setdefault(key, np.full(n_nodes, None))
            is_open = np.fromiter(map(is_missing, column[own]), bool, len(own))
            column[own[is_open]] = _as_kind(values, object)[is_open]
    return {key: column.tolist() for key, column in columns.items()}


def _sharing(places: Sequence[Array], n_nodes: int) -> str:
    files_of_node = np.bincount(np.concatenate(places), minlength=n_nodes)
    everywhere, shared = np.count_nonzero(files_of_node == len(places)), np.count_nonzero(files_of_node > 1)
    files, nodes = f"The {len(places):,} files", counted(n_nodes, "node")
    if not shared:
        return (
            f"{files} share none of their {nodes}. Nodes are matched by name, so check that the names agree."
        )
    more = f", and {shared:,} are in more than one" if shared > everywhere else ""
    return f"{files} share {everywhere:,} of their {nodes}, matched by name{more}."


def _report(parts: Sequence[Graph], files: Sequence[str], notes: list[str]) -> ReadReport:
    """A note that only some graphs have names them."""
    reports = [part.report for part in parts]
    for note in dict.fromkeys(note for report in reports for note in report.notes):
        having = [file for file, report in zip(files, reports, strict=True) if note in report.notes]
        notes.append(note if len(having) == len(files) else f"{listed(having, 3)}: {note}")
    formats, weights = {report.format for report in reports}, {part._weight for part in parts} - {""}
    directions = {report.directed for report in reports}
    return ReadReport(
        format=formats.pop() if len(formats) == 1 else "",
        self_loops=sum(report.self_loops for report in reports),
        bad_rows=sum(report.bad_rows for report in reports),
        below_threshold=sum(report.below_threshold for report in reports),
        notes=tuple(notes),
        weight=weights.pop() if len(weights) == 1 else "",
        directed=directions.pop() if len(directions) == 1 else None,
        lost_rows=sum(report.lost_rows for report in reports),
    )
