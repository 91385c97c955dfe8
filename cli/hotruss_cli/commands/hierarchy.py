from typing import Any

import click

import hotruss

from ..computing import core_numbers, truss_numbers
from ..graphs import GraphSource, takes_graph
from ..options import POSITIVE, SectionedCommand, engine_options
from ..output import TABLE_FORMATS, choose_output, output_options

FORMATS = ("json", *TABLE_FORMATS)


@click.command(cls=SectionedCommand)
@click.option("--tau", type=POSITIVE, metavar="T", help="List the (k,τ)-trusses.")
@click.option("--h", "-h", type=POSITIVE, metavar="H", help="List the (k,h)-cores instead.")
@click.option("--top", type=POSITIVE, metavar="R", help="Keep only the trusses with k in (k_max − R, k_max].")
@click.option("--diameters", is_flag=True, help="Add each component's diameter, or bounds on it.")
@click.option("--no-members", is_flag=True, help="Leave the lists of nodes and edges out of the JSON.")
@output_options(FORMATS)
@engine_options
@takes_graph()
def hierarchy(
    graph_source: GraphSource,
    tau: int | None,
    h: int | None,
    top: int | None,
    diameters: bool,
    no_members: bool,
    output: str,
    output_format: str | None,
    **engine: Any,
) -> None:
    """List the connected components of GRAPH's trusses or cores for every k, and how they nest.

    Writes JSON in which each component has its parent, range of k, size, density and members, or a table
    with one row a component.
    """
    if (tau is None) == (h is None):
        raise click.UsageError("Give either --tau, for trusses, or --h, for cores.")
    if h and top:
        raise click.UsageError("--top applies to trusses. Leave it out, or give --tau.")
    place = choose_output(output, output_format, FORMATS, graph_source)
    graph = graph_source.load()
    if tau:
        tree = hotruss.truss_hierarchy(graph, tau, numbers=truss_numbers(graph, tau, top, engine))
    elif h:
        tree = hotruss.core_hierarchy(graph, h, numbers=core_numbers(graph, h, engine))

    if place.is_table:
        frame = tree.to_frame(diameters=diameters).reset_index()
        hotruss.write_table(dict(frame.items()), place.file, format=place.format)
    else:
        tree.write_json(place.file, members=not no_members, diameters=diameters)
