"""Telling a file's format from its content, and from its extension where the content leaves it open."""

import re

from .._errors import ReadError
from .formats import dimacs, lookalikes, matrix_market, metis, sif
from .source import Source
from .tables import literals
from .tables.declarations import KONECT

#: Anything in rows and columns of text. The table reader tells the kinds apart.
TABLE = "table"

_EXTENSIONS = {"sif": "sif", "metis": "metis", "adjlist": "adjlist", "gml": "gml", "graphml": "graphml"}
_EXTENSIONS |= {
    "gexf": "gexf",
    "json": "json",
    "cyjs": "json",
    "paj": "pajek",
    "col": "dimacs",
    "clq": "dimacs",
    "xgmml": "xgmml",
    "cx": "json",
    "cx2": "json",
    "dl": "dl",
    "gdf": "gdf",
    "dot": "dot",
    "gv": "dot",
}
_EXPORT = "Export the graph as CSV or GraphML."
_UNPACK = "Unpack it, and give the graph file inside."
_FOREIGN_BYTES = {
    rb"\xd0\xcf\x11\xe0": ("an old or password-protected Excel workbook", "Save it as xlsx or CSV."),
    rb"7z\xbc\xaf": ("a 7z archive", _UNPACK),
    rb"Rar!\x1a": ("a RAR archive", _UNPACK),
    rb"\x28\xb5\x2f\xfd": ("compressed with Zstandard", _UNPACK),
    rb"%PDF-": ("a PDF document", _EXPORT),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": ("an image", _EXPORT),
    rb"\x80[\x02-\x05][\x95c(}\]]": ("a Python pickle, which is not safe to load", _EXPORT),
    rb"\x93NUMPY": ("a NumPy array", "Load it in Python and use Graph.from_edges, or save it as CSV."),
    rb"MATLAB \d|\x89HDF": ("a MATLAB or HDF5 file", "Export the matrix as Matrix Market or CSV."),
    rb"SQLite format": ("a database", _EXPORT),
    rb"RD[XA][23]\n|X\n\0\0\0": ("R data", _EXPORT),
}
_FOREIGN_TEXT = {
    r"version https://git-lfs": ("a Git LFS pointer, not the data", "Fetch it with 'git lfs pull'."),
    r"<!doctype html|<html|<head|<body": ("a web page", "Download the raw file, not the page that shows it."),
    r"1( \D.*)?\n2( \D.*)?\n(\d+( .*)?\n)*+#\s*\n": ("in the TGF format", _EXPORT),
    r"\[\s*\[\s*'|\{\s*'[^']*'\s*:": ("data as Python prints it", "Write it with json.dump."),
    r"(var|let|const)\s+\w+\s*=\s*[\[{]": ("JavaScript", "Remove what stands before the first bracket."),
    r"(---\s+)?(nodes|edges|links):\s*\n\s*- ": ("YAML", "Convert it to JSON or CSV."),
    r"\(\(*+[\w.]++:[\d.]++,.*\).*;\s*\Z": ("a tree in the Newick format", _EXPORT),
    r"\*\s*(node (data|properties)|tie data)\b": ("in NetDraw's VNA format", "Export it as Pajek or DL."),
    r"\(tlp\s": ("in Tulip's format", _EXPORT),
    r"LEDA\.GRAPH|>>(graph|sparse|digraph)6<<|@nodes\n": (
        "in a format that is not read",
        _EXPORT,
    ),
    r"\{\\rtf": ("rich text", "Save it as plain text."),
}
#: These look like edge lists, and are not.
_FOREIGN_EXTENSIONS = ("tgf", "lgl", "vna", "g6", "s6", "d6", "hgr")
_STARTS = {
    "dot": r'(strict\s+)?(di)?graph\b\s*+("[^"]*+"|[^\s{,;]++)?(\s++|//.*+|/\*.*?\*/)*+\{(?![\'}])',
    "dl": r"dl\b[\s,]++((n[rcm]?|format)\s*=|n[rc]?\s++\d++[\s,]++(format|data|labels|row|col|n[cm])\b)",
    "gdf": r"(node|edge)def\s*>",
}
_PRINTED_PAIRS = re.compile(r"\[?\((\d+|'[^']*'), ?(\d+|'[^']*')[,)]")
_COMMENTS = re.compile(r"(?:\s++|(?:#|//|%)[^\n]*+|/\*.*?\*/|<!--.*?-->)*+", re.DOTALL)
_GML = re.compile(r'(?:[A-Za-z]\w*+\s++(?:"[^"]*+"|[^\s\[]++)\s++|#[^\n]*+\s++)*?graph\s*\[', re.IGNORECASE)


def binary_format(source: Source) -> str | None:
    """xlsx, parquet, or None for what may be text."""
    start = source.read_at(0, 16)
    for magic, (what, remedy) in _FOREIGN_BYTES.items():
        if re.match(magic, start):
            raise ReadError(f"It is {what}. {remedy}")
    if start.startswith(b"PK\x03\x04"):
        return "xlsx"
    return "parquet" if re.match(rb"PAR1[\x00-\x08\x0e-\x1f]", start) else None


def text_format(source: Source) -> str:
    head, options = source.head, source.context.options
    comments = _COMMENTS.match(head)
    start = head[comments.end() if comments else 0 :]
    for pattern, (what, remedy) in _FOREIGN_TEXT.items():
        if re.match(pattern, start, re.IGNORECASE):
            raise ReadError(f"It is {what}. {remedy}")
    if _PRINTED_PAIRS.match(start) and not literals.has_tuples(start.split("\n", 500)[:500]):
        raise ReadError("It is a list of pairs as Python prints it. Remove the brackets.")
    if root := start.startswith("<") and re.search(
        r"<(?:[\w.-]+:)?(graphml|gexf)[\s/>]", start, re.IGNORECASE
    ):
        return root[1].lower()
    if re.match(r"(<[?!][^>]*+>\s*+)*+<([\w.-]+:)?graph[\s>]", start) and (
        source.extension == "xgmml" or re.search(r"(?i)xgmml|<edge\s[^<>]*source=", start)
    ):
        return "xgmml"
    if re.match(r"<\?xml|<!DOCTYPE|<[\w:]+(\s+[\w:]+=|>\s*<)", start):
        raise ReadError(f"It is XML, but not GraphML, GEXF or XGMML. {_EXPORT}")
    if re.match(r'\{\s*("[^"]*"\s*:|\})|\[\s*(\{|\[\s*["\d\[-]|\]\s*$|(\d+|"[^"]*")\s*,)', start):
        return "json"
    for format, pattern in _STARTS.items():
        if re.match(pattern, start, re.IGNORECASE):
            return format
    if _GML.match(start):
        return "gml"
    if re.search(r"^[ \t]*\*[ \t]*vertices\b", head, re.IGNORECASE | re.MULTILINE):
        return "pajek"
    if matrix_market.BANNER.search(head[: len(head) - len(start) + 1]):
        return "mtx"
    if KONECT.match(head.lstrip()):
        return "konect"
    lookalikes.refuse(source)
    if source.extension in _FOREIGN_EXTENSIONS:
        raise ReadError(
            f"Files of the type .{source.extension} are not read. "
            f"{_EXPORT} For a plain list of edges, set the format."
        )
    if any(choice is not None for choice in (options.separator, options.source, options.target)):
        return TABLE if source.extension not in ("json", "cyjs") else "json"
    if source.extension == "mtx" and matrix_market.starts_with_sizes(start):
        return "mtx"
    if dimacs.looks_like(source):
        return "dimacs"
    if options.header is None and metis.looks_like(source):
        return "metis"
    if (
        source.extension == "graph"
        and len({len(line.split()) for line in start.split("\n", 50)[1:50]} - {0}) > 2
    ):
        return "metis"
    if source.extension in _EXTENSIONS and not _plain_pairs(start, source.extension):
        return _EXTENSIONS[source.extension]
    return "sif" if options.header is None and sif.looks_like(source) else TABLE


def _plain_pairs(text: str, extension: str) -> bool:
    """Whether a file is plainly a list of edges under the wrong extension."""
    lines = [line for line in text.split("\n", 20)[:20] if line.strip()]
    pair = r"[\w.-]+([ \t]+|[,;] ?)[\w.-]+([ \t,;][\d.]+)?\s*"
    if extension in ("adjlist", "metis", "sif"):
        return False
    return bool(lines) and all(re.fullmatch(pair, line) for line in lines) and not text.startswith("Creator")
