"""`hotruss compare` over slices or several files: the graph to cut, and the comparison as text."""

import dataclasses
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import hotruss

from .graphs import GraphSource

MOST_NAMED = 2


def read_together(source: GraphSource, others: Sequence[str]) -> hotruss.Graph:
    """GRAPH, or all the GRAPHs as one. Files of one name go by their paths."""
    if not others:
        return source.read()
    paths = [str(source.name), *others]
    graphs = [dataclasses.replace(source, name=path).read() for path in paths]
    repeats = Counter(graph.name for graph in graphs)
    names = [
        graph.name if repeats[graph.name] == 1 else path for graph, path in zip(graphs, paths, strict=True)
    ]
    joined = hotruss.join_graphs(
        dict(zip(names, graphs, strict=True)) if len(set(names)) == len(names) else graphs
    )
    source.say(joined.report.notes[0])
    return joined


def without_nodes(source: GraphSource, whole: hotruss.Graph) -> hotruss.Graph:
    """The graph without the nodes that are left out. It keeps its rows, since --where acts per slice."""
    if not source.without and not source.hubs:
        return whole
    passed = hotruss.filter_graph(whole, *source.where)
    left = source.without_nodes(whole, passed)
    staying = set(left.labels.tolist())
    gone = {label for label in passed.labels.tolist() if label not in staying}
    name = (whole.name or "Graph") + left.name.removeprefix(passed.name or "Graph")
    return whole.subgraph([label not in gone for label in whole.labels.tolist()], name=name)


def comparison_lines(found: hotruss.SliceComparison, by: str) -> Iterator[str]:
    """A line for each slice, the courses of the nodes that change most, and the sentence."""
    truss = f"{found.k}-truss"
    rows = [["slice", "nodes", "edges", "k max", f"{truss} nodes", f"{truss} edges", "entered", "left"]]
    for row in found.slices:
        counts = (row.nodes, row.edges, row.k_max, row.truss_nodes, row.truss_edges)
        rows.append([row.label, *(f"{count:,}" for count in counts), _names(row.entered), _names(row.left)])
    yield from aligned(rows)
    if courses := found.changed_most():
        yield ""
        heading = ["changed most", f"truss number by {by}"]
        width = len(str(found.node_numbers.max()))
        yield from aligned(
            [
                heading,
                *([str(node), " ".join(f"{k or '-':>{width}}" for k in courses[node])] for node in courses),
            ]
        )
    yield ""
    yield found.sentence


def aligned(rows: Sequence[Iterable[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _names(nodes: Sequence[Any]) -> str:
    """Such as "12 (Ann, Bo, …)". JSON has them all."""
    names = [*map(str, nodes[:MOST_NAMED]), *["…"] * (len(nodes) > MOST_NAMED)]
    return f"{len(nodes):,} ({', '.join(names)})" if nodes else "-"
