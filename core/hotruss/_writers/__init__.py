"""Writing graphs and tables. A file appears whole or not at all."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import IO, Any

from .._errors import HotrussError
from .._graph import Graph, checked_graph
from .._graph.columns import beside, followed_by, recorded_hops, with_ids, with_positions
from .._graph_parts.checks import checked_positions
from .._io.options import File
from .._io.positions import DOWNWARD_FORMATS, mirrored, upright
from .._io.reading import READ_FORMATS
from .._types import Array
from . import documents, tables
from .export import Export, Table, checked_colors, columns_of, printed_labels, renamed
from .losses import losses, renamings, zero_weights
from .output import open_output

_GRAPH_WRITERS: dict[str, Callable[[Export, IO[bytes]], None]] = {
    "csv": lambda export, stream: tables.write_csv(export.edge_table(lone_nodes=True), stream),
    "excel-csv": lambda export, stream: tables.write_excel_csv(export.edge_table(lone_nodes=True), stream),
    "tsv": lambda export, stream: tables.write_tsv(export.edge_table(lone_nodes=True), stream),
    "xlsx": lambda export, stream: tables.write_sheets(
        {"edges": export.edge_table(lone_nodes=False), "nodes": export.node_table()}, stream
    ),
    "parquet": lambda export, stream: tables.write_parquet(export.edge_table(lone_nodes=True), stream),
    "graphml": documents.write_graphml,
    "gexf": documents.write_gexf,
    "gml": documents.write_gml,
    "json": documents.write_node_link,
    "cyjs": documents.write_cytoscape,
}
_TABLE_WRITERS: dict[str, Callable[[tables.Table, IO[bytes]], None]] = {
    "csv": tables.write_csv,
    "excel-csv": tables.write_excel_csv,
    "tsv": tables.write_tsv,
    "xlsx": lambda table, stream: tables.write_sheets({"table": table}, stream),
    "parquet": tables.write_parquet,
}

#: The formats of :func:`write_graph`. Each is also its file extension.
WRITE_FORMATS = tuple(format for format in _GRAPH_WRITERS if format != "excel-csv")


def write_graph(
    graph: Graph,
    file: File,
    *,
    format: str | None = None,
    edge_values: Mapping[str, Any] | None = None,
    node_values: Mapping[str, Any] | None = None,
    edge_mask: Any = None,
    node_mask: Any = None,
    tau: int | None = None,
    h: int | None = None,
    attributes: bool = False,
    positions: Any = None,
    node_colors: Any = None,
    edge_colors: Any = None,
) -> tuple[str, ...]:
    """Write a graph, with results for its edges and nodes, to a file that appears whole or not at all.

    Parameters
    ----------
    graph : Graph
        The graph.
    file : path, binary file or "-"
        A name that ends in ``.gz``, ``.bz2`` or ``.xz`` is compressed. ``"-"`` is standard output.
    format : str, optional
        One of `WRITE_FORMATS`, or ``"excel-csv"`` for CSV with the byte-order mark that Excel needs. By
        default the file's extension, or CSV if it has none.
    edge_values, node_values : mapping of str to array, optional
        Results by name, aligned with ``graph.edges`` and ``graph.labels``. An attribute whose name is among
        them gets a suffix: ``core_2``. CSV, TSV and Parquet hold one table, and so no node values.
    edge_mask, node_mask : array of bool, optional
        The first alone writes those edges and their ends, the second alone those nodes and the edges among
        them, and both together the chosen nodes and the chosen edges among them.
    tau, h : int, optional
        Recorded in the graph formats.
    attributes : bool, default False
        Give tables the edge attributes, and xlsx the ids and positions too. Graph formats always get the
        graph's attributes, ids and positions.
    positions : array of float, optional
        For a picture in GEXF or Cytoscape JSON: (n, 2), with y growing downwards as on a screen. The graph's
        own positions then become attributes.
    node_colors, edge_colors : sequence, optional
        For the same picture: ``"#rrggbb"`` or None for each node and edge.

    Returns
    -------
    tuple of str
        Sentences for the user on what the format could not hold, or a program that reads it will drop.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`, the format is unknown, an array does not fit the graph, or the file cannot
        be written.

    Examples
    --------
    >>> import hotruss, io
    >>> path, file = hotruss.Graph.from_edges([("a", "b"), ("b", "c")]), io.BytesIO()
    >>> hotruss.write_graph(path, file, edge_values={"truss": hotruss.truss_numbers(path, 2)})
    ()
    >>> file.getvalue().decode().split()
    ['source,target,truss', 'a,b,3', 'b,c,3']
    """
    graph = checked_graph(graph)
    format = _choose(format, file, _GRAPH_WRITERS)
    drawn = None if positions is None else checked_positions(positions, graph.n_nodes)
    is_whole = attributes or format not in _TABLE_WRITERS
    own, places = _own_node_data(graph, format, drawn) if is_whole else (graph.node_attributes, None)
    on_nodes = followed_by(own, columns_of(node_values or {}, graph.n_nodes, "node"))
    on_edges = columns_of(edge_values or {}, graph.n_edges, "edge")
    on_edges = beside(on_edges, graph.edge_attributes if is_whole else {})
    if format in _TABLE_WRITERS and format != "xlsx":
        on_nodes = {}
    export = Export(
        name=graph.name,
        hops=recorded_hops(tau, h),
        labels=printed_labels(graph.labels),
        edges=graph.edges,
        node_values=renamed(on_nodes, *_reserved_on_nodes(format, on_nodes)),
        edge_values=renamed(on_edges, *_reserved_on_edges(format)),
        positions=places,
        node_colors=checked_colors(node_colors, graph.n_nodes, "node"),
        edge_colors=checked_colors(edge_colors, graph.n_edges, "edge"),
    ).part(node_mask, edge_mask)
    with open_output(file) as stream:
        _GRAPH_WRITERS[format](export, stream)
    names = zip([*on_nodes, *on_edges], [*export.node_values, *export.edge_values], strict=True)
    return (
        *renamings(names, "Some names have a meaning of their own in this format"),
        *losses(export, format),
    )


def _reserved_on_nodes(format: str, values: Table) -> list[str]:
    reserved = ["id", "label"]
    # Cytoscape.js nests a node in its "parent", and takes what has a source and a target for an edge.
    if format == "cyjs" and "parent" in values:
        reserved += ["parent"]
    if format == "cyjs" and "source" in values and "target" in values:
        reserved += ["source", "target"]
    return reserved


def _reserved_on_edges(format: str) -> list[str]:
    # networkx takes an edge's "key" for its number among parallel edges.
    return ["id", "source", "target"] if format in _TABLE_WRITERS else ["id", "source", "target", "key"]


def _own_node_data(graph: Graph, format: str, drawn: Array | None) -> tuple[Table, Array | None]:
    """What goes among the attributes, and the positions that go in the format's own place for them."""
    columns = with_ids(graph, graph.node_attributes)
    if format not in ("gexf", "cyjs", "gml"):
        return with_positions(_own_positions(graph, downwards=False), columns), None
    downwards = format in DOWNWARD_FORMATS
    if drawn is None or format == "gml":
        return columns, _own_positions(graph, downwards=downwards)
    return with_positions(graph.positions, columns, superseded=True), drawn if downwards else mirrored(drawn)


def _own_positions(graph: Graph, *, downwards: bool) -> Array | None:
    """Those that the graph came with, the same way up. A graph made in Python does not say which that is."""
    if graph.positions is None or graph.report.format not in READ_FORMATS:
        return graph.positions
    places = upright(graph.positions, graph.node_attributes, graph.report.format)
    return mirrored(places) if downwards else places


def write_table(columns: Mapping[str, Any], file: File, *, format: str | None = None) -> tuple[str, ...]:
    """Write columns of equal length as a table, to a file that appears whole or not at all.

    Text that a spreadsheet would run as a formula stays text, and `read_graph` gets it back unchanged.

    Parameters
    ----------
    columns : mapping of str to array, or data frame
        The columns by name.
    file : path, binary file or "-"
        As for `write_graph`.
    format : {"csv", "excel-csv", "tsv", "xlsx", "parquet"}, optional
        By default the file's extension, or CSV if it has none. ``"excel-csv"`` is CSV with the byte-order
        mark that Excel needs to read it as UTF-8.

    Returns
    -------
    tuple of str
        Sentences for the user, as from `write_graph`.

    Raises
    ------
    HotrussError
        If the format is unknown, the columns differ in length, or the file cannot be written.

    Examples
    --------
    >>> import hotruss, io
    >>> file = io.BytesIO()
    >>> hotruss.write_table({"node": ["a", "b"], "core": [2, 1]}, file)
    ()
    >>> file.getvalue().decode().split()
    ['node,core', 'a,2', 'b,1']
    """
    format = _choose(format, file, _TABLE_WRITERS)
    table = columns_of(columns, None, "row")
    with open_output(file) as stream:
        _TABLE_WRITERS[format](table, stream)
    return tuple(zero_weights(table, format)) if "source" in table and "target" in table else ()


def _choose(format: str | None, file: File, writers: Mapping[str, object]) -> str:
    if format is None:
        name = file if isinstance(file, str) else getattr(file, "name", "")
        suffixes = [suffix.lower() for suffix in Path(str(name)).suffixes]
        format = next(
            (suffix for suffix in reversed(suffixes) if suffix not in (".gz", ".bz2", ".xz")), "csv"
        )
    format = format.lower().lstrip(".")
    if format not in writers:
        raise HotrussError(f"Cannot write this as {format!r}. Choose one of {', '.join(writers)}.")
    return format
