"""Reading a graph from a file. The work is done in ``_io``."""

from .._graph import Graph, checked_graph
from .._io.context import Context
from .._io.joining import join_parts
from .._io.options import File, Options, ReadLimits
from .._io.positions import upright
from .._io.reading import read_parts
from .._types import Array, Progress


def read_graph(
    file: File,
    *,
    format: str | None = None,
    separator: str | None = None,
    header: bool | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    sheet: str | int | None = None,
    member: str | None = None,
    weight: str | int | None = None,
    min_weight: float | None = None,
    absolute: bool = False,
    two_mode: bool = False,
    nodes: File | None = None,
    encoding: str | None = None,
    filename: str | None = None,
    limits: ReadLimits | None = None,
    progress: Progress | None = None,
) -> Graph:
    r"""Read a graph from a file.

    Whatever is left as None is detected. ``graph.report`` says what was found, assumed and dropped.

    Parameters
    ----------
    file : path, open file or "-"
        It may be compressed, or an archive. ``"-"`` is standard input.
    format : str, optional
        One of `READ_FORMATS`.
    separator : str, optional
        One character, or comma, semicolon, tab, space or pipe.
    header : bool, optional
        Whether the first row of a table names its columns.
    source, target : str or int, optional
        The columns of the edges' ends, by name or by position from 1.
    sheet : str or int, optional
        The sheet of a workbook, by name or by position from 1.
    member : str, optional
        The file to read inside a zip or tar archive.
    weight : str or int, optional
        The column or edge attribute that is the weight, which ``min_weight`` looks at.
    min_weight : float, optional
        Keep only the edges with at least this weight. All nodes stay.
    absolute : bool, default False
        Hold ``min_weight`` against the weight without its sign, as for correlations.
    two_mode : bool, default False
        The two columns, or a matrix's rows and columns, hold different kinds of node.
    nodes : path or open file, optional
        A node table, which adds names, attributes and nodes without edges.
    encoding : str, optional
        The encoding of a text file.
    filename : str, optional
        The name to go by, where ``file`` is a stream or a stored upload.
    limits : ReadLimits, optional
        Sizes past which the file is refused.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    Graph

    Raises
    ------
    ReadError
        If the file cannot be opened or read as a graph, is past a limit, or does not suit an option.

    Examples
    --------
    >>> import hotruss, io
    >>> graph = hotruss.read_graph(io.BytesIO(b"From;To\nAda;Bo\nBo;Ada\nBo;007\n"))
    >>> graph.labels.tolist(), graph.report.columns, graph.report.duplicates
    (['Ada', 'Bo', '007'], ('From', 'To'), 1)
    """
    options = Options.checked(
        format=format,
        separator=separator,
        header=header,
        source=source,
        target=target,
        sheet=sheet,
        member=member,
        weight=weight,
        min_weight=min_weight,
        absolute=absolute,
        two_mode=two_mode,
        encoding=encoding,
        limits=limits,
    )
    return read_with(Context(options, progress), file, filename, nodes)


def join_nodes(
    graph: Graph, file: File, *, limits: ReadLimits | None = None, progress: Progress | None = None
) -> Graph:
    r"""A copy of a graph with a node table joined to it, as by the ``nodes`` option of `read_graph`.

    Parameters
    ----------
    graph : Graph
        The graph.
    file : path or open file
        A table with a row for each node.
    limits : ReadLimits, optional
        Sizes past which the file is refused.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    Graph
        With the table's names and attributes, and its nodes that have no edge.

    Raises
    ------
    ReadError
        If the table cannot be read, or matches neither most of the graph's nodes nor most of its own rows.
    HotrussError
        If ``graph`` is no `Graph`.

    Examples
    --------
    >>> import hotruss, io
    >>> table = io.BytesIO(b"id,label,club\n1,Ada,x\n2,Bo,y\n")
    >>> graph = hotruss.join_nodes(hotruss.Graph.from_edges([(1, 2)]), table)
    >>> graph.labels.tolist(), graph.ids.tolist(), graph.node_attributes["club"].tolist()
    (['Ada', 'Bo'], [1, 2], ['x', 'y'])
    """
    graph = checked_graph(graph)
    parts = graph._parts()
    return Graph._of(join_parts(parts, file, Context(Options.checked(limits=limits), progress)))


def upright_positions(graph: Graph) -> Array | None:
    """A graph's positions with y growing upwards, as on a map or in a plot.

    ``graph.positions`` holds the file's own numbers. In those of Cytoscape, yEd, GML and Pajek, y grows
    downwards.

    Parameters
    ----------
    graph : Graph

    Returns
    -------
    ndarray or None
        (n, 2), with NaN for a node that has no position. None if the graph has no positions.

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`.

    Examples
    --------
    >>> import io
    >>> graph = read_graph(io.BytesIO(b'graph [ node [ id 1 graphics [ x 5 y 20 ] ] ]'))
    >>> graph.positions.tolist(), upright_positions(graph).tolist()
    ([[5.0, 20.0]], [[5.0, -20.0]])
    """
    graph = checked_graph(graph)
    if graph.positions is None:
        return None
    return upright(graph.positions, graph.node_attributes, graph.report.format)


def read_with(context: Context, file: File, filename: str | None, nodes: File | None) -> Graph:
    graph = read_parts(context, file, filename, nodes, Graph._of)
    context.stage(1)
    context.advance(1)
    return graph
