from typing import Any

import click

import hotruss

from ..computing import at_least, core_numbers, truss_numbers
from ..graphs import GraphSource, takes_graph
from ..options import POSITIVE, SectionedCommand, engine_options, tau_option
from ..output import (
    GRAPH_FORMATS,
    TABLE_FORMATS,
    attributes_option,
    choose_output,
    components_option,
    output_options,
)

FORMATS = TABLE_FORMATS + GRAPH_FORMATS


@click.command(cls=SectionedCommand)
@tau_option
@click.option("--top", type=POSITIVE, metavar="R", help="Keep only the edges with k in (k_max − R, k_max].")
@click.option("--k", type=POSITIVE, metavar="K", help="Keep only the (K,τ)-truss.")
@click.option("--per-node", is_flag=True, help="Write the table node,truss,core instead.")
@click.option("--h", "-h", type=POSITIVE, metavar="H", help="Hops for the nodes' core numbers. Default: τ.")
@click.option("--totals", is_flag=True, help="Add each edge's multiplicity, weight_sum and mutual.")
@attributes_option
@components_option
@output_options(FORMATS)
@engine_options
@takes_graph()
def decompose(
    graph_source: GraphSource,
    tau: int,
    top: int | None,
    k: int | None,
    per_node: bool,
    h: int | None,
    totals: bool,
    attributes: bool,
    components: bool,
    output: str,
    output_format: str | None,
    **engine: Any,
) -> None:
    """Give each edge of GRAPH its truss number: the largest k whose (k,τ)-truss holds it.

    Writes the table source,target,truss. Graph formats such as GraphML also get each node's truss number and
    core number, and all that the graph came with.
    """
    place = choose_output(output, output_format, FORMATS, graph_source)
    edges_only = place.is_table and not per_node
    if h and edges_only:
        raise click.UsageError("A table of edges has no core numbers. Leave out --h, or add --per-node.")
    if totals and place.is_table and per_node:
        raise click.UsageError("A table of nodes has no totals of edges. Leave out --totals or --per-node.")
    graph = graph_source.load()
    truss = truss_numbers(graph, tau, top, engine)
    kept = at_least(k, truss, "truss") & (truss > 0) if k else truss > 0
    on_edges = {"truss": truss}
    on_nodes = {}
    if components:
        tree = hotruss.truss_hierarchy(graph, tau, numbers=truss)
        on_nodes["component"], on_edges["component"] = tree.membership(k or 0)
    if totals:
        on_edges |= graph.edge_totals
    if edges_only:
        place.write_edges(graph, kept, on_edges, attributes)
        return

    on_nodes = {
        "truss": hotruss.node_truss_numbers(graph, truss * kept),
        "core": core_numbers(graph, h or tau, engine | {"algorithm": "auto"}),
        **on_nodes,
    }
    whole = not (k or top)
    if place.is_table:
        place.write_nodes(graph, slice(None) if whole else on_nodes["truss"] > 0, on_nodes, attributes)
    else:
        mask = None if whole else kept
        place.write_graph(
            graph, edge_values=on_edges, node_values=on_nodes, edge_mask=mask, tau=tau, h=h or tau
        )
