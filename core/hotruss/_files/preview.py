"""A look at a file before it is loaded: its first rows, what was detected, and what reading it would give."""

import time
from dataclasses import dataclass
from typing import Any

from .._errors import ReadError, whole_number
from .._graph_parts import ReadReport
from .._io.context import Context
from .._io.options import File, Options
from .._io.reading import DOCUMENT_FORMATS
from .read import read_with

_CELL_CHARACTERS = 200
_MOST_COLUMNS = 200
#: Further seconds allowed for unpacking, before which nothing can be shown.
_PATIENCE = 8


@dataclass(frozen=True, kw_only=True)
class FilePreview:
    r"""The start of a file and what was detected in it, as `preview_file` gives them.

    A field that does not apply, or was not reached, is empty or None.

    Attributes
    ----------
    format, encoding, separator, header
        What was detected or given, as `read_graph` takes it.
    members, sheets : tuple of str
        The files of an archive, and the sheets of a workbook.
    member, sheet : str or None
        Which of them was read.
    columns : tuple of str
        The names of a table's columns, up to 200.
    rows : tuple of tuple of str
        Its first rows. A cell is cut after 200 characters.
    lines : tuple of str
        The first lines of a text that is no table.
    source, target : int or None
        The places in ``columns`` of the edges' ends, from 1.
    weight : int, str or None
        The place of the weight in ``columns``, from 1, or its name where the file is no table.
    edge_attributes, node_attributes : tuple of str
        The names of the attributes. For a table, those of the edges are in ``columns`` instead.
    could_be_nodes : bool
        Whether it may be the node table of another file: a row for each id, and no sign of edges.
    report : ReadReport or None
    n_nodes, n_edges : int or None
        What reading gives. These three are None after an error, and if the time ran out.
    error : str or None
        Why the file cannot be read with these options.

    Examples
    --------
    >>> import hotruss, io
    >>> preview = hotruss.preview_file(io.BytesIO(b"From;To\nAda;Bo\n"))
    >>> preview.separator, preview.header, preview.source, preview.target, preview.error
    (';', True, 1, 2, None)
    """

    format: str | None = None
    encoding: str | None = None
    members: tuple[str, ...] = ()
    member: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    separator: str | None = None
    header: bool | None = None
    columns: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    lines: tuple[str, ...] = ()
    source: int | None = None
    target: int | None = None
    weight: int | str | None = None
    edge_attributes: tuple[str, ...] = ()
    could_be_nodes: bool = False
    report: ReadReport | None = None
    n_nodes: int | None = None
    n_edges: int | None = None
    node_attributes: tuple[str, ...] = ()
    error: str | None = None


class _Enough(Exception):
    """Ends the reading of a large file once its start has been seen."""


def preview_file(
    file: File,
    *,
    rows: int = 25,
    seconds: float = 1.5,
    nodes: File | None = None,
    filename: str | None = None,
    **options: Any,
) -> FilePreview:
    r"""Show how `read_graph` would take a file, given the same options.

    Parameters
    ----------
    file : path, open file or "-"
        As for `read_graph`.
    rows : int, default 25
        The most rows or lines to give.
    seconds : float, default 1.5
        After about this much processor time the reading stops, and the counts are left out. It takes up to 8
        seconds more if there is nothing to show yet.
    nodes, filename, **options
        As for `read_graph`, except that there is no ``progress``.

    Returns
    -------
    FilePreview
        For a file that cannot be read, ``error`` holds the message, beside whatever was found before it.

    Raises
    ------
    HotrussError
        If ``rows`` is not a whole number of at least 0.

    Examples
    --------
    >>> import hotruss, io
    >>> preview = hotruss.preview_file(io.BytesIO(b"From;To\nAda;Bo\nBo;Cy\n"), rows=1)
    >>> preview.columns, preview.rows, preview.n_edges
    (('From', 'To'), (('Ada', 'Bo'),), 2)
    """
    rows = whole_number("rows", rows, 0)
    deadline = time.thread_time() + seconds
    found: dict[str, Any] = {}

    def stop_when_late(_fraction: float) -> None:
        seen = "columns" in found or found.get("format") in DOCUMENT_FORMATS
        if time.thread_time() > deadline + (0 if seen else _PATIENCE):
            raise _Enough

    try:
        context = Context(Options.checked(**options), stop_when_late)
        context.found = found
        graph = read_with(context, file, filename, nodes)
        found |= {"report": graph.report, "n_nodes": graph.n_nodes, "n_edges": graph.n_edges}
        found["node_attributes"] = tuple(graph.node_attributes)
    except ReadError as error:
        found["error"] = str(error)
    except _Enough:
        pass
    text, body = found.pop("text", ""), found.pop("rows", [])
    found["columns"] = found.get("columns", ())[:_MOST_COLUMNS]
    width = len(found["columns"])
    found["rows"] = tuple(_shortened([*cells, *[""] * width][:width]) for _, cells in body[:rows])
    if not found["rows"]:
        found["lines"] = _shortened(text.splitlines()[:rows])
    return FilePreview(**found)


def _shortened(cells: list[str]) -> tuple[str, ...]:
    return tuple(cell if len(cell) <= _CELL_CHARACTERS else cell[:_CELL_CHARACTERS] + "…" for cell in cells)
