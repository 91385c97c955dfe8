import json
from typing import Any

import click
import numpy as np

import hotruss

from ..graphs import GraphSource, takes_graph
from ..options import SectionedCommand
from ..terminal import printable

HEADINGS = {
    "self_loops": "self-loops dropped",
    "duplicates": "repeated edges dropped",
    "bad_rows": "bad rows skipped",
    "below_threshold": "edges under the weight",
    "positions": "nodes with a position",
}
SHOWN_WHEN_ZERO = ("nodes", "edges", "self_loops", "duplicates")


@click.command(cls=SectionedCommand)
@click.option("--json", "as_json", is_flag=True, help="Write JSON.")
@takes_graph()
def info(graph_source: GraphSource, as_json: bool) -> None:
    """Say how GRAPH was read, what was dropped on the way, and what it holds."""
    facts = _facts(graph_source.load(report=False))
    facts["credit"] = graph_source.dataset.credit if graph_source.dataset else None
    if as_json:
        click.echo(json.dumps(facts, ensure_ascii=False, indent=2))
        return
    if facts["rows"] == facts["edges"]:
        del facts["rows"]
    rows = [("note", note) for note in facts.pop("notes")]
    rows[:0] = [
        (HEADINGS.get(key, key.replace("_", " ")), _as_text(value))
        for key, value in facts.items()
        if value or key in SHOWN_WHEN_ZERO
    ]
    width = max(len(heading) for heading, _ in rows)
    for heading, text in rows:
        click.echo(printable(f"{heading:{width}}  {text}"))


def _facts(graph: hotruss.Graph) -> dict[str, Any]:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    n, m, report = graph.n_nodes, graph.n_edges, graph.report
    degrees = np.bincount(graph.edges.ravel(), minlength=n)
    count, component = connected_components(coo_array((np.ones(m, bool), graph.edges.T), (n, n)), False)
    return {
        "name": graph.name,
        "format": report.format,
        "columns": list(report.columns),
        "nodes": n,
        "edges": m,
        "rows": len(graph.rows),
        "self_loops": report.self_loops,
        "duplicates": report.duplicates,
        "bad_rows": report.bad_rows,
        "below_threshold": report.below_threshold,
        "isolated_nodes": int(np.count_nonzero(degrees == 0)),
        "components": int(count),
        "largest_component": int(np.bincount(component).max(initial=0)),
        "max_degree": int(degrees.max(initial=0)),
        "mean_degree": 2 * m / max(n, 1),
        "density": 2 * m / max(n * (n - 1), 1),
        "node_attributes": list(graph.node_attributes),
        "edge_attributes": list(graph.edge_attributes),
        "positions": 0 if graph.positions is None else int(np.isfinite(graph.positions[:, 0]).sum()),
        "notes": list(report.notes),
    }


def _as_text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(value)
    if isinstance(value, float):
        return f"{value:,.1f}" if value >= 1 else f"{value:.3g}"
    return f"{value:,}" if isinstance(value, int) else value
