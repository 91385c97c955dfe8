from typing import Any

import click

import hotruss
from hotruss._common.words import counted

from ..computing import truss_numbers
from ..graphs import GraphSource, takes_graph
from ..options import POSITIVE, SectionedCommand, engine_options
from ..output import GRAPH_FORMATS, TABLE_FORMATS, attributes_option, choose_output, output_options
from ..terminal import notice

FORMATS = TABLE_FORMATS + GRAPH_FORMATS
DEFAULT_MIN_SIZE = 5


@click.command(cls=SectionedCommand)
@click.option(
    "--tau",
    type=POSITIVE,
    metavar="T",
    default=1,
    help="How many hops away a common neighbour may be. Default: 1. 2 needs no triangles.",
)
@click.option(
    "--min-size",
    type=POSITIVE,
    metavar="N",
    default=DEFAULT_MIN_SIZE,
    help=f"The fewest nodes in a group. Default: {DEFAULT_MIN_SIZE}.",
)
@click.option("--summary", is_flag=True, help="Write a row a group instead.")
@attributes_option
@output_options(FORMATS)
@engine_options
@takes_graph()
def groups(
    graph_source: GraphSource,
    tau: int,
    min_size: int,
    summary: bool,
    attributes: bool,
    output: str,
    output_format: str | None,
    **engine: Any,
) -> None:
    """Find the tight groups of GRAPH from its truss numbers, over all k at once.

    Writes the table node,group,role, or the graph with those attributes and its truss numbers. Groups count
    from 1 by falling size, and a member's role is inner or fringe. A node in no group has -1 and none.
    """
    place = choose_output(output, output_format, FORMATS, graph_source)
    if summary and not place.is_table:
        raise click.UsageError(f"A summary is a table, and {place.format} holds a graph. Write csv or xlsx.")
    if summary and attributes:
        raise click.UsageError("A summary has no row for a node. Leave out --attributes or --summary.")
    graph = graph_source.load()
    truss = truss_numbers(graph, tau, None, engine)
    found = hotruss.find_groups(graph, tau, min_size=min_size, numbers=truss)
    if len(found) < 2:
        notice(_advice(found))

    on_nodes = {"group": found.node_group, "role": found.roles()}
    if summary:
        place.write_table(found.frame().round(4))
    elif place.is_table:
        place.write_nodes(graph, slice(None), on_nodes, attributes)
    else:
        place.write_graph(graph, node_values=on_nodes, edge_values={"truss": truss}, tau=tau)


def _advice(found: hotruss.Groups) -> str:
    """What was found where it is one group or none, and what may find more."""
    graph = found.graph
    if graph.n_edges == 0:
        return "The graph has no edges, and so no groups."
    if found.tau == 1 and found.numbers.max() == 2:
        return "No group at τ = 1: the graph has no triangles. Try --tau 2, which needs none."
    if len(found):
        held = f"{len(found.members(1)):,} of the {counted(graph.n_nodes, 'node')}"
        outcome = f"Only one group at τ = {found.tau}, with {held}."
    else:
        outcome = f"No group of {found.min_size:,} or more nodes at τ = {found.tau} is tighter than chance."
    remedies = ["--tau 2" if found.tau == 1 else f"--tau {min(found.tau - 1, 2)}"]
    if found.min_size > 3:
        remedies.append("a lower --min-size")
    if "weight" in graph.edge_attributes:
        remedies.append("a higher --min-weight")
    return f"{outcome} Try {', '.join(remedies)}, or --without-hubs 5."
