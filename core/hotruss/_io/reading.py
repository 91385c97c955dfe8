"""From a file to the parts of a graph: open, unpack, decode, detect, read, join the node table, assemble."""

from collections import ChainMap
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePath
from types import MappingProxyType
from typing import TypeVar

from .._errors import ReadError, TooLargeToRead
from .._graph_parts import Parts
from .assembly import assemble
from .context import Context, quoted
from .decoding import as_utf8
from .detection import TABLE, binary_format, text_format
from .draft import Draft
from .formats import dimacs, dl, dot, gdf, gexf, gml, graphml, json, matrix_market, metis, pajek, sif, xgmml
from .options import File
from .source import Source, display_name
from .tables.nodes import attach, node_lookups
from .tables.reader import open_grid, read_table
from .unpacking import unpack

_Built = TypeVar("_Built")
_READERS: dict[str, Callable[[Source], Draft]] = {
    "gml": gml.read,
    "graphml": graphml.read,
    "gexf": gexf.read,
    "json": json.read,
    "cyjs": json.read,
    "pajek": pajek.read,
    "mtx": matrix_market.read,
    "metis": metis.read,
    "dimacs": dimacs.read,
    "sif": sif.read,
    "xgmml": xgmml.read,
    "cx": json.read,
    "vosviewer": json.read,
    "dl": dl.read,
    "gdf": gdf.read,
    "dot": dot.read,
}
_BINARY_FORMATS = ("xlsx", "parquet")
_ALIASES = {"edges": "edgelist", "snap": "edgelist", "txt": "edgelist", "net": "pajek", "excel": "xlsx"}
_ALIASES |= {"matrixmarket": "mtx", "nodelink": "json", "cytoscape": "cyjs", "adjacency": "matrix"}
_ALIASES |= {"gv": "dot", "graphviz": "dot", "ucinet": "dl", "vos": "vosviewer"}

DOCUMENT_FORMATS = tuple(_READERS)
#: The values of the ``format`` option, and what people call each.
FORMAT_TITLES = MappingProxyType(
    {"edgelist": "Edge list", "csv": "CSV", "tsv": "TSV", "konect": "KONECT", "matrix": "Adjacency matrix",
     "adjlist": "Adjacency list", "nodes": "Node table", "xlsx": "Excel workbook", "parquet": "Parquet",
     "gml": "GML", "graphml": "GraphML", "gexf": "GEXF", "json": "Node-link JSON", "cyjs": "Cytoscape JSON",
     "pajek": "Pajek", "mtx": "Matrix Market", "metis": "METIS", "dimacs": "DIMACS", "sif": "SIF",
     "xgmml": "XGMML", "cx": "CX or CX2", "vosviewer": "VOSviewer JSON", "dl": "UCINET DL", "gdf": "GDF",
     "dot": "Graphviz DOT"}
)  # fmt: skip
READ_FORMATS = tuple(FORMAT_TITLES)


def known_format(name: str | None) -> str | None:
    if name is None or name == "auto":
        return None
    key = "".join(filter(str.isalpha, str(name).lower()))
    if _ALIASES.get(key, key) not in READ_FORMATS:
        raise ReadError(
            f"{name!r} is not a format that can be read. Choose one of {', '.join(READ_FORMATS)}."
        )
    return _ALIASES.get(key, key)


def read_parts(
    context: Context, file: File, filename: str | None, nodes: File | None, build: Callable[[Parts], _Built]
) -> _Built:
    """``build`` runs in here, so that its want of memory is told like that of any other step."""
    context.options = replace(context.options, format=known_format(context.options.format))
    with context.cleanup, _naming(filename or display_name(file) or "the input"):
        opened = Source.open(file, filename, context)
        source, format = _prepare(opened, context.options.format)
        context.stage(0.8)
        draft = _READERS[format](source) if format in _READERS else read_table(source, format)
        context.found["format"] = draft.format
        context.found.setdefault("weight", draft.weight_name or None)
        _check_has_edges(draft, context)
        _note_idle_options(format, draft, context)
        _add_node_table(draft, nodes, context)
        context.advance(1)
        return build(assemble(draft, source.stem or opened.stem, context))


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except ReadError as error:
        raise type(error)(f"Cannot read {name}. {error}") from None
    except MemoryError:
        raise TooLargeToRead(
            f"Cannot read {name}. Memory ran out. Free some memory, use a larger machine, "
            "or give a file with fewer edges or attributes."
        ) from None


def _prepare(source: Source, asked: str | None) -> tuple[Source, str]:
    """The unpacked and decoded source, and who should read it."""
    context = source.context
    source = unpack(source)
    if format := binary_format(source):
        if asked in _READERS or (asked in _BINARY_FORMATS and asked != format):
            raise ReadError(f"It is {format}, not {asked}. Leave the format to be detected.")
    elif asked in _BINARY_FORMATS:
        raise ReadError(f"It is not {asked}. Leave the format to be detected.")
    else:
        source = as_utf8(source)
        if source.head_is_whole and not source.head.strip():
            raise ReadError("It is empty. Export or download it again.")
        context.found["text"] = source.head
        format = asked or text_format(source)
    context.found["format"] = None if format == TABLE else format
    return source, format


def _check_has_edges(draft: Draft, context: Context) -> None:
    if len(draft.pairs) or draft.format == "nodes":
        return
    if context.bad_rows:
        skipped = " ".join(note for note in context.notes() if note.startswith("Skipped"))
        raise ReadError(f"None of its edges could be read. {skipped} Mend those, or set another format.")
    context.note("The file has no edges. If it should have some, export it again or set another format.")


def _note_idle_options(format: str, draft: Draft, context: Context) -> None:
    options = context.options
    idle = {
        "sheet": format != "xlsx",
        "member": "member" not in context.found,
        "separator": format in _READERS or format in _BINARY_FORMATS,
        "header": format in _READERS and format != "sif",
        "source": format in _READERS and format not in ("json", "cyjs"),
        "target": format in _READERS and format not in ("json", "cyjs"),
        "two_mode": format in _READERS and options.two_mode and "side" not in draft.attributes,
        "absolute": options.absolute and options.min_weight is None,
    }
    for option, is_idle in idle.items():
        if is_idle and getattr(options, option) is not None:
            context.note(f"The option '{option}' does not apply to this file, and was ignored.")


def _add_node_table(draft: Draft, file: File | None, context: Context) -> None:
    if context.companion and context.companion.sample and draft.format != "nodes" and file is None:
        try:
            attach(draft, context.companion, context)
        except ReadError as error:
            context.note(f"Its table of nodes was ignored. {error}")
    elif context.node_member and draft.format != "nodes" and file is None:
        name, unpack_member = context.node_member
        try:
            add_node_file(draft, unpack_member(), context, least_share=0.5)
            context.note(f"The member {quoted(name)} of the archive was read as the node table.")
        except ReadError as error:
            context.note(f"The member {quoted(name)} of the archive was ignored. {error}")
    if file is not None:
        add_node_file(draft, file, context)


def add_node_file(draft: Draft, file: File, context: Context, least_share: float = 0) -> None:
    own = context.for_node_table()
    with own.cleanup, _naming(f"its node table {PurePath(display_name(file)).name}".rstrip()):
        source, format = _prepare(Source.open(file, None, own), None)
        if format in _READERS and format not in ("sif", "metis", "dimacs"):  # those can be tables by chance
            raise ReadError("It is not a table. Give a CSV, TSV or xlsx file with a row for each node.")
        known = ChainMap(*node_lookups(draft)) if format == "xlsx" else ()
        attach(draft, open_grid(source, format, describing=known), own, least_share)
    for note in own.notes():
        context.note(note if "node table" in note else f"In the node table: {note}")
