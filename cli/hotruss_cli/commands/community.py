from typing import Any

import click
import numpy as np

import hotruss
from hotruss._common.words import counted

from ..computing import truss_numbers
from ..graphs import GraphSource, takes_graph
from ..options import SectionedCommand, engine_options, tau_option
from ..output import GRAPH_FORMATS, TABLE_FORMATS, attributes_option, choose_output, output_options

FORMATS = TABLE_FORMATS + GRAPH_FORMATS


@click.command(cls=SectionedCommand)
@tau_option
@click.option("--per-edge", is_flag=True, help="Write the table source,target,truss instead.")
@attributes_option
@output_options(FORMATS)
@engine_options
@takes_graph()
@click.argument("names", metavar="NODE...", nargs=-1, required=True)
def community(
    graph_source: GraphSource,
    names: tuple[str, ...],
    tau: int,
    per_edge: bool,
    attributes: bool,
    output: str,
    output_format: str | None,
    **engine: Any,
) -> None:
    """Find the innermost connected (k,τ)-truss of GRAPH that holds every NODE.

    Writes its members as the table node,truss, or the community as a graph.
    """
    place = choose_output(output, output_format, FORMATS, graph_source)
    graph = graph_source.load()
    for name in names:
        graph.index_of(name)  # a misspelt name should not wait for the decomposition
    truss = truss_numbers(graph, tau, None, engine)
    found = hotruss.find_community(graph, names, tau, numbers=truss)
    graph_source.say(
        f"The community is a ({found.k},{tau})-truss of {counted(len(found.nodes), 'node')} and "
        f"{counted(len(found.edges), 'edge')}, with density {found.density:.3g}."
    )

    on_edges, on_nodes = {"truss": truss}, {"truss": hotruss.node_truss_numbers(graph, truss)}
    if not place.is_table:
        mask = np.bincount(found.edges, minlength=graph.n_edges) > 0
        place.write_graph(graph, edge_values=on_edges, node_values=on_nodes, edge_mask=mask, tau=tau)
    elif per_edge:
        place.write_edges(graph, found.edges, on_edges, attributes)
    else:
        place.write_nodes(graph, found.nodes, on_nodes, attributes)
