"""Reading a graph from a file. The work is done in ``_io``."""

from ._graph import Graph, checked_graph
from ._io.context import Context
from ._io.joining import join_parts
from ._io.options import File, Options, ReadLimits
from ._io.positions import upright
from ._io.reading import read_parts
from ._types import Array, Progress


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
    """Read a graph from a path, an open file, or ``"-"`` for standard input.

    Whatever is left as None is detected. ``graph.report`` says what was found, assumed and dropped, and a
    file that cannot be read raises :class:`ReadError`.

    :param format: one of ``READ_FORMATS``.
    :param separator: one character, or comma, semicolon, tab, space or pipe.
    :param header: whether the first row of a table names its columns.
    :param source: the column of the edges' first ends, by name or by position from 1. So too ``target``.
    :param sheet: the sheet of a workbook, by name or by position from 1.
    :param member: the file to read inside a zip or tar archive.
    :param weight: the column or edge attribute that ``min_weight`` looks at.
    :param min_weight: keep only the edges with at least this weight. All nodes stay.
    :param absolute: hold ``min_weight`` against the weight without its sign, as for correlations.
    :param two_mode: the two columns, or a matrix's rows and columns, hold different kinds of node.
    :param nodes: a node table, which adds names, attributes and nodes without edges.
    :param encoding: the encoding of a text file.
    :param filename: the name to go by, where ``file`` is a stream or a stored upload.
    :param limits: sizes past which the file is refused.
    :param progress: called with the fraction done. An exception that it raises cancels the reading.

    >>> import io
    >>> graph = read_graph(io.BytesIO(b"From;To\\nAda;Bo\\nBo;Ada\\nBo;007\\n"))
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
    """A copy of a graph with a node table joined to it, as by the ``nodes`` option of :func:`read_graph`.

    :class:`ReadError` is raised unless the table matches most of the graph's nodes, or most of its own rows.

    >>> import io
    >>> graph = join_nodes(Graph.from_edges([(1, 2)]), io.BytesIO(b"id,label,club\\n1,Ada,x\\n2,Bo,y\\n"))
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
