import json
from typing import Any

import click

import hotruss

from ..computing import truss_numbers
from ..graphs import GraphSource, takes_graph
from ..options import POSITIVE, SectionedCommand, WholeNumber, engine_options, option_in
from ..slices import aligned, comparison_lines, read_together, without_nodes
from ..terminal import printable, progress_bar


def _taus(ctx: click.Context, param: click.Parameter, text: str | None) -> list[int]:
    if text is None:
        return []
    return sorted({POSITIVE.convert(part, param, ctx) for part in text.split(",")})


@click.command(cls=SectionedCommand)
@click.option(
    "--tau", "taus", metavar="T,T...", callback=_taus, help="The values. Default: 1,2,3, or for slices 1."
)
@click.option("--attribute", metavar="NAME", help="Hold the components against this category of the nodes.")
@click.option("--json", "as_json", is_flag=True, help="Write JSON.")
@option_in(
    "Slices", "--by", metavar="NAME", help="Cut by this attribute of the edges. For several files: file."
)
@option_in(
    "Slices", "--width", metavar="WIDTH", help="Of the windows: a number, or such as 6h, day or month."
)
@option_in(
    "Slices", "--k", type=WholeNumber(2), metavar="K", help="The truss to follow. Default: one they share."
)
@engine_options
@takes_graph()
@click.argument("others", nargs=-1, metavar="[GRAPH]...")
def compare(
    graph_source: GraphSource,
    others: tuple[str, ...],
    taus: list[int],
    attribute: str | None,
    as_json: bool,
    by: str | None,
    width: str | None,
    k: int | None,
    **engine: Any,
) -> None:
    """Sum up the trusses of GRAPH at several τ, and suggest the τ that separates components best.

    Separation is the share of the nodes in components of five or more that have split from a larger one, at
    the best k. One ball is the share of the edges whose truss number a ball round one node or edge explains.

    With --by, or with several GRAPHs, compare slices at one τ instead: their sizes, who enters and leaves the
    K-truss, and whose truss number changes most.
    """
    if by is None and not others:
        if width is not None or k is not None:
            raise click.UsageError("--width and --k are for slices. Add --by, or give several files.")
        _compare_taus(graph_source, taus or [1, 2, 3], attribute, as_json, engine)
        return
    if len(taus) > 1 or attribute is not None:
        raise click.UsageError("Slices are compared at one τ. Give one --tau, and leave out --attribute.")
    graph = without_nodes(graph_source, read_together(graph_source, others))
    slices = hotruss.slice_graph(graph, "file" if by is None else by, width=width, where=graph_source.where)
    for note in slices.notes:
        graph_source.say(note)
    _compare_slices(slices, taus[0] if taus else 1, k, as_json, engine)


def _compare_slices(
    slices: hotruss.Slices, tau: int, k: int | None, as_json: bool, engine: dict[str, Any]
) -> None:
    numbers = {label: truss_numbers(graph, tau, None, engine) for label, graph in slices.items()}
    found = hotruss.compare_slices(slices, tau, k=k, numbers=numbers)
    if as_json:
        name = hotruss.filter_graph(slices.graph, *slices.where).name
        about = {"graph": name, "by": slices.by, "width": slices.width, "notes": slices.notes}
        click.echo(json.dumps(about | found.to_dict(), ensure_ascii=False, indent=2))
        return
    for line in comparison_lines(found, slices.by):
        click.echo(printable(line))


def _compare_taus(
    graph_source: GraphSource, taus: list[int], attribute: str | None, as_json: bool, engine: dict[str, Any]
) -> None:
    graph = graph_source.load()
    numbers = {tau: truss_numbers(graph, tau, None, engine) for tau in taus}
    with progress_bar("Comparing") as progress:
        found = hotruss.compare_taus(graph, taus, attribute=attribute, numbers=numbers, progress=progress)
    if as_json:
        click.echo(json.dumps({"graph": graph.name, **found.to_dict()}, ensure_ascii=False, indent=2))
        return
    columns = [_column(row, attribute) for row in found.taus]
    table = [list(columns[0]), *(list(column.values()) for column in columns)]
    for line in aligned(list(zip(*table, strict=True))):
        click.echo(printable(line))
    click.echo(printable(found.sentence))


def _column(row: hotruss.TauSummary, attribute: str | None) -> dict[str, str]:
    cells = {
        "τ": str(row.tau),
        "k max": f"{row.k_max:,}",
        "top nodes": f"{row.top_nodes:,} ({row.top_share:.0%})",
        "top density": f"{row.top_density:.2g}",
        "top is the ball round": " – ".join(map(str, row.top_center)) or "-",
        "one ball": f"{row.one_ball:.0%}",
        "separation": f"{row.separation:.0%}",
        "best k": f"{row.best_k:,}" if row.best_k else "-",
    }
    return cells | ({"purity": f"{row.purity:.0%}" if row.purity else "-"} if attribute else {})
