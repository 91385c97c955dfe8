"""Where results go and in which format, settled before any work is done."""

import os
import sys
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import click

import hotruss

from .graphs import GraphSource
from .options import Decorator, together
from .terminal import notice

TABLE_FORMATS = ("csv", "tsv", "xlsx", "parquet", "excel-csv")
GRAPH_FORMATS = ("graphml", "gexf", "gml", "json", "cyjs")
BINARY_FORMATS = ("xlsx", "parquet")
COMPRESSIONS = (".gz", ".bz2", ".xz")


@dataclass(frozen=True)
class Output:
    #: A path, or - for standard output.
    file: str
    format: str

    @property
    def is_table(self) -> bool:
        return self.format in TABLE_FORMATS

    def write_edges(self, graph: hotruss.Graph, rows: Any, values: dict[str, Any], attributes: bool) -> None:
        """The table of the edges that ``rows`` picks. Only attributes are worth importing pandas for."""
        if attributes:
            table = hotruss.edge_frame(graph, attributes=True, **values).iloc[rows]
        else:
            source, target = graph.labels[graph.edges[rows].T]
            table = {"source": source, "target": target} | {name: values[name][rows] for name in values}
        self.write_table(table)

    def write_nodes(self, graph: hotruss.Graph, rows: Any, values: dict[str, Any], attributes: bool) -> None:
        if attributes:
            table = hotruss.node_frame(graph, attributes=True, **values).iloc[rows]
        else:
            table = {"node": graph.labels[rows]} | {name: values[name][rows] for name in values}
        self.write_table(table)

    def write_table(self, table: Any) -> None:
        for note in hotruss.write_table(table, self.file, format=self.format):
            notice(note)

    def write_graph(self, graph: hotruss.Graph, **options: Any) -> None:
        for note in hotruss.write_graph(graph, self.file, format=self.format, **options):
            notice(note)

    def write_bytes(self, content: bytes) -> None:
        with hotruss.open_output(self.file) as stream:
            stream.write(content)


attributes_option = click.option(
    "--attributes", is_flag=True, help="Add the graph's own attributes, ids and positions to a table."
)
components_option = click.option(
    "--components", is_flag=True, help="Add `component`, the connected component that each row is in."
)


def output_options(formats: tuple[str, ...]) -> Decorator:
    return together(
        click.option(
            "-o",
            "--output",
            metavar="FILE",
            default="-",
            help="Write here, in the format of the extension. Add .gz, .bz2 or .xz to compress.",
        ),
        click.option(
            "--output-format",
            type=click.Choice(formats, case_sensitive=False),
            metavar="NAME",
            help=f"{formats[0]} (the default), {', '.join(formats[1:])}.",
        ),
    )


def choose_output(
    file: str, format: str | None, formats: tuple[str, ...], graph_source: GraphSource
) -> Output:
    """Refuse now what would fail after a long computation. The first of ``formats`` is the default."""
    if file == "/dev/stdout":  # it may lead to a file that the shell appends to, which must not be replaced
        file = "-"
    if file != "-":
        _check_place(Path(file), graph_source)
    format = format or _format_of(Path(file), formats)
    if file == "-" and format in BINARY_FORMATS and sys.stdout.isatty():
        raise hotruss.HotrussError(f"A terminal cannot show {format}. Name a file with -o.")
    if format == "parquet" and not find_spec("pyarrow"):
        raise hotruss.HotrussError("Parquet needs pyarrow. Install hotruss[parquet], or write csv.")
    return Output(file, format)


def _format_of(path: Path, formats: tuple[str, ...]) -> str:
    if path.suffix.lower() in COMPRESSIONS:
        path = path.with_suffix("")
    extension = path.suffix.lower().lstrip(".")
    if extension in ("", "txt", "out"):
        return formats[0]
    extensions = [format for format in formats if format != "excel-csv"]
    if extension not in extensions:
        raise hotruss.HotrussError(
            f"This command does not write .{extension} files. End the name in one of "
            f"{', '.join(extensions)}, or give --output-format."
        )
    return extension


def _check_place(path: Path, graph_source: GraphSource) -> None:
    if path.is_dir():
        raise hotruss.HotrussError(f"'{path}' is a folder. Give -o the name of a file.")
    if path.exists() and not path.is_file():
        return  # a pipe or a device
    folder = path.resolve().parent
    if not folder.is_dir():
        raise hotruss.HotrussError(f"There is no folder '{path.parent}'. Create it, or choose another -o.")
    if not os.access(folder, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        raise hotruss.HotrussError(f"You may not write '{path}'. Choose another -o.")
    if path.exists() and any(read.exists() and path.samefile(read) for read in graph_source.files()):
        raise hotruss.HotrussError(f"'{path}' is the input, which would be lost. Choose another -o.")
