"""From a file to a graph."""

import gzip
import io
import re
import sys
import tarfile
import zipfile
from pathlib import Path
from typing import Any

from .._errors import ReadError
from .._graph import Graph, ReadReport

READ_FORMATS = ("edgelist", "csv", "gml")


def read_graph(file: Any, *, filename: str | None = None, **options: Any) -> Graph:
    """Read an edge list or a GML file."""
    try:
        stream = sys.stdin.buffer if file == "-" else file
        data = stream.read() if hasattr(stream, "read") else Path(file).read_bytes()
    except OSError as error:
        raise ReadError(f"Cannot open {file}: {error.strerror}. Check the path.") from None
    name = Path(filename or str(getattr(file, "name", file))).name.removesuffix(".gz").rsplit(".", 1)[0]
    if data[:2] == b"\x1f\x8b":
        data = gzip.decompress(data)
    elif data[:2] == b"PK":
        archive = zipfile.ZipFile(io.BytesIO(data))
        data = archive.read(next(n for n in archive.namelist() if n.endswith(".gml")))
    elif data[:3] == b"BZh":
        with tarfile.open(fileobj=io.BytesIO(data)) as tar:
            data = tar.extractfile(next(m for m in tar if "/out." in "/" + m.name)).read()  # type: ignore
    text = data.decode(errors="replace")
    if re.search(r"graph\s*\[", text[:1000]):
        nodes = re.findall(r'node\s*\[\s*id (\d+)\s*label "(.*)"\s*value "?([^"\s]*)', text)
        index = {node[0]: place for place, node in enumerate(nodes)}
        edges = [(index[u], index[v]) for u, v in re.findall(r"source (\d+)\s*target (\d+)", text)]
        values = {"value": [node[2] for node in nodes]}
        labels = [node[1] for node in nodes]
        return Graph(labels, edges, node_attributes=values, name=name, report=ReadReport(format="gml"))
    rows = [line.replace(",", " ").split()[:2] for line in text.splitlines() if line[:1] not in "#%"]
    rows = rows[1:] if rows and rows[0][0].lower() in ("source", "id_1") else rows
    if not rows or "\0" in text or any(len(row) != 2 for row in rows):
        raise ReadError("The file is not an edge list. Give two node names on each line.")
    numeric = all(u.isdigit() and v.isdigit() for u, v in rows)
    graph = Graph.from_edges([(int(u), int(v)) for u, v in rows] if numeric else rows)
    loops, repeats = graph.report.self_loops, graph.report.duplicates
    report = ReadReport(format="edgelist", self_loops=loops, duplicates=repeats)
    return Graph(graph.labels, graph.edges, name=name, report=report)
