"""The GRAPH argument, the options for reading it, and the report of what was read."""

from __future__ import annotations

import dataclasses
import functools
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

import hotruss
from hotruss._common.words import counted

from .options import Decorator, WholeNumber, data_dir_option, option_in, scaled, together
from .terminal import notice, progress_bar

MOST_NAMED = 10


@dataclasses.dataclass(frozen=True)
class GraphSource:
    """What the user gave as GRAPH: a file, which wins, or a dataset's name, or - for standard input."""

    name: str | None
    data_dir: Path | None
    download: bool
    quiet: bool
    #: Arguments for `hotruss.read_graph`, only those that were given.
    reading: dict[str, Any]
    without: tuple[str, ...] = ()
    hubs: int = 0
    where: tuple[str, ...] = ()

    @property
    def is_filtered(self) -> bool:
        return bool(self.where or self.without or self.hubs)

    @functools.cached_property
    def dataset(self) -> hotruss.datasets.Dataset | None:
        if self.name is None or self.name == "-" or is_file(self.name):
            return None
        dataset = hotruss.datasets.find(self.name)
        if dataset is None and not os.path.lexists(self.name):
            raise hotruss.HotrussError(
                f"There is no file or dataset named '{self.name}'. Check the path, or see `hotruss datasets`."
            )
        return dataset

    def files(self) -> list[Path]:
        """The files that loading reads."""
        main = hotruss.datasets.locate(self.dataset.name, self.data_dir) if self.dataset else self.name
        return [Path(file) for file in (main, self.reading.get("nodes")) if file and file != "-"]

    def refuse_read_options(self, *, but: str = "") -> None:
        for name in self.reading.keys() - {but}:
            option = "--limit" if name == "limits" else f"--{name.replace('_', '-')}"
            raise hotruss.HotrussError(f"{option} applies to a file. Leave it out, or give a file as GRAPH.")

    def load(self, *, report: bool = True) -> hotruss.Graph:
        return self.filtered(self.read(report=report), report=report)

    def filtered(self, whole: hotruss.Graph, *, report: bool = True) -> hotruss.Graph:
        """What --where leaves, and then --without and --without-hubs."""
        passed = hotruss.filter_graph(whole, *self.where)
        if self.where and report:
            doubts = [note for note in passed.report.notes if note not in whole.report.notes]
            self.say(" ".join([f"--where leaves {_size(passed)}.", *doubts]))
        return self.without_nodes(whole, passed, report=report)

    def without_nodes(
        self, whole: hotruss.Graph, passed: hotruss.Graph, *, report: bool = True
    ) -> hotruss.Graph:
        """``passed`` is what --where left of ``whole``, and may already lack a node that is named."""
        if not self.without and not self.hubs:
            return passed
        named = whole.labels[[whole.index_of(name) for name in self.without]].tolist()
        present = set(passed.labels.tolist())
        graph = passed.without(*(label for label in named if label in present), hubs=self.hubs)
        if report:
            left = set(graph.labels.tolist())
            gone = [str(label) for label in passed.labels.tolist() if label not in left]
            more = f" and {len(gone) - MOST_NAMED:,} more" * (len(gone) > MOST_NAMED)
            self.say(
                f"Left out {', '.join(gone[:MOST_NAMED]) or 'nothing'}{more}. That leaves {_size(graph)}."
            )
        return graph

    def read(self, *, report: bool = True) -> hotruss.Graph:
        if self.name == "-" and (sys.stdin is None or sys.stdin.isatty()):
            raise hotruss.HotrussError("Nothing is piped to standard input. Pipe a graph in, or name a file.")
        with progress_bar("Reading") as progress:
            if self.dataset:
                self.refuse_read_options()
                graph = hotruss.datasets.load(
                    self.dataset.name, data_dir=self.data_dir, download=self.download, progress=progress
                )
            else:
                graph = hotruss.read_graph(str(self.name), progress=progress, **self.reading)
        if report:
            self.say(" ".join([_summary(graph), *graph.report.sentences()]))
        return graph

    def say(self, text: str) -> None:
        if not self.quiet:
            notice(text)


def is_file(name: str) -> bool:
    """Pipes count, so that `<(command)` works. A name that no file can have is just not a file."""
    return os.path.exists(name) and not os.path.isdir(name)  # noqa: PTH110, PTH112


def _summary(graph: hotruss.Graph) -> str:
    report = graph.report
    columns = f"from {' and '.join(report.columns)}" if report.columns else ""
    how = ", ".join(filter(None, [report.format, columns]))
    return f"Read {graph.name or 'the graph'}{f' ({how})' if how else ''}: {_size(graph)}."


def _size(graph: hotruss.Graph) -> str:
    return f"{counted(graph.n_nodes, 'node')} and {counted(graph.n_edges, 'edge')}"


def _limits(
    ctx: click.Context, param: click.Parameter, settings: tuple[str, ...]
) -> hotruss.ReadLimits | None:
    if not settings:
        return None
    names = [field.name for field in dataclasses.fields(hotruss.ReadLimits)]
    chosen = {}
    for setting in settings:
        name, _, text = setting.replace("-", "_").partition("=")
        value = scaled(text, 1024 if name.endswith("bytes") else 1000)
        if name not in names or not value or text.startswith("_"):
            raise click.BadParameter(
                f"'{setting}'. Give NAME=VALUE, as in edges=300M, with one of {', '.join(names)}."
            )
        chosen[name] = value
    return hotruss.ReadLimits(**chosen)


_read_option = functools.partial(option_in, "Reading a file (all detected unless given)")
_READ_OPTIONS = {
    "format": _read_option("--format", metavar="NAME", type=str.lower, help="Such as edgelist, csv or gml."),
    "separator": _read_option("--separator", metavar="CHAR", help="A character, or tab or space."),
    "header": _read_option("--header/--no-header", default=None, help="Whether a row names the columns."),
    "source": _read_option(
        "--source", metavar="COLUMN", help="One end of each edge: a name, or a place from 1."
    ),
    "target": _read_option("--target", metavar="COLUMN", help="The other end."),
    "weight": _read_option("--weight", metavar="COLUMN", help="The column or attribute for --min-weight."),
    "min_weight": _read_option(
        "--min-weight", type=float, metavar="W", help="Keep edges of weight W or more."
    ),
    "absolute": _read_option(
        "--absolute",
        is_flag=True,
        default=None,
        help="Hold --min-weight against the weight without its sign.",
    ),
    "two_mode": _read_option(
        "--two-mode",
        is_flag=True,
        default=None,
        help="The two columns, or the rows and columns, are different kinds of node.",
    ),
    "sheet": _read_option("--sheet", metavar="SHEET", help="A workbook's sheet: a name, or a place from 1."),
    "member": _read_option("--member", metavar="NAME", help="The file inside a zip or tar archive."),
    "encoding": _read_option("--encoding", metavar="NAME", help="Such as utf-8, cp1252 or shift_jis."),
    "nodes": _read_option("--nodes", metavar="FILE", help="A table of nodes, with names and attributes."),
    "limits": _read_option(
        "--limit",
        "limits",
        metavar="NAME=VALUE",
        multiple=True,
        callback=_limits,
        help="Change a limit on what is read, as in edges=300M or file_bytes=8G. May be repeated.",
    ),
}


def takes_graph(*, required: bool = True) -> Decorator:
    """Add GRAPH and its options to a command, which gets them as one `GraphSource` named ``graph_source``."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(command)
        def gather(
            *, graph: str | None, data_dir: Path | None, download: bool, quiet: bool, **rest: Any
        ) -> Any:
            given = {name: value for name in _READ_OPTIONS if (value := rest.pop(name)) is not None}
            left_out = rest.pop("without"), rest.pop("without_hubs"), rest.pop("where")
            return command(
                graph_source=GraphSource(graph, data_dir, download, quiet, given, *left_out), **rest
            )

        return together(
            click.argument("graph", required=required),
            data_dir_option,
            click.option("--download", is_flag=True, help="Fetch the dataset GRAPH if it is not at hand."),
            click.option("-q", "--quiet", is_flag=True, help="Leave out the report of what was read."),
            click.option(
                "--where",
                metavar="FILTER",
                multiple=True,
                help="Keep the rows or nodes that pass, as in book=3, 'date<2024-03' or 'multiplicity>=10'. "
                "May be repeated.",
            ),
            click.option(
                "--without", metavar="NODE", multiple=True, help="Leave out a node. May be repeated."
            ),
            click.option(
                "--without-hubs",
                type=WholeNumber(0),
                default=0,
                metavar="N",
                help="Leave out the N nodes that then have the most edges.",
            ),
            *_READ_OPTIONS.values(),
        )(gather)

    return decorate
