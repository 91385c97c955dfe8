from pathlib import Path
from typing import Any

import click

import hotruss

from ..graphs import GraphSource, takes_graph
from ..options import POSITIVE, SectionedCommand, tau_option
from ..output import choose_output
from ..terminal import notice

FORMATS = ("png", "svg", "pdf")


@click.command(cls=SectionedCommand)
@tau_option
@click.option("--h", "-h", type=POSITIVE, metavar="H", help="Hops for the core. Default: τ.")
@click.option("--k", type=POSITIVE, metavar="K", help="The level. Default: where the two differ most.")
@click.option(
    "--color", metavar="ATTRIBUTE", help="Colour by a node attribute, 'Component', 'Group' or 'Beyond hubs'."
)
@click.option(
    "--names", type=click.Choice(["auto", "all", "none"]), default="auto", help="Which nodes to name."
)
@click.option("--difference", is_flag=True, help="Mark what the core keeps and the truss drops.")
@click.option(
    "--layout",
    type=click.Choice(["force", "shells", "file"]),
    default="force",
    help="How to place the nodes.",
)
@click.option("--theme", type=click.Choice(["light", "dark"]), default="light", help="The ground.")
@click.option("--title", metavar="TEXT", help="Default: the graph's name.")
@click.option(
    "--width",
    metavar="WIDTH",
    help="As printed: 89mm, 8.9cm, 3.5in, one-column (89mm) or two-column (183mm).",
)
@click.option(
    "--panes", type=click.Choice(["truss", "core", "both", "groups"]), default="both", help="What to draw."
)
@click.option(
    "--caption/--no-caption", default=True, help="The graph's name and the sentence above the panes."
)
@click.option("--letters/--no-letters", default=None, help="Mark the panes a and b. Default: with --width.")
@click.option(
    "-o", "--output", metavar="FILE", required=True, help="A .png, .svg or .pdf file, or - for SVG."
)
@takes_graph()
def plot(graph_source: GraphSource, tau: int, output: str, **look: Any) -> None:
    """Draw the (K,τ)-truss of GRAPH beside its (K − 1,h)-core, or its groups, as the dashboard does."""
    format = "svg" if output == "-" else Path(output).suffix.lower().lstrip(".")
    if format not in FORMATS:
        raise hotruss.HotrussError(f"'{output}' names no picture. End it in .png, .svg or .pdf.")
    place = choose_output(output, format, FORMATS, graph_source)
    import hotruss_dashboard

    whole = graph_source.read()
    graph = graph_source.filtered(whole)
    if look["title"] is not None or not look["caption"]:
        # The graph's name says who is left out, and so must whatever takes its place.
        look["title"] = ((look["title"] or "") + graph.name.removeprefix(whole.name or "Graph")).strip()
    figure = hotruss_dashboard.plot(graph, tau, **look)
    place.write_bytes(figure.as_bytes(format))
    for note in figure.notes(format):
        notice(note)
