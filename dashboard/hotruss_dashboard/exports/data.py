"""The numbers as files for other tools."""

from itertools import chain, count
from typing import Any

import numpy as np

import hotruss

from ..drawing import THEMES
from ..filters import shown_totals
from ..scenes.data.layers import Array
from ..scenes.panes.members import ranked_members
from ..scenes.staging.nodes import labels_of
from ..scenes.staging.paint import Paint
from ..scenes.staging.stage import Plot, Stage
from ..scenes.state import State

DATA_FILES = (
    "edges.csv",
    "edges.xlsx",
    "nodes.csv",
    "nodes.xlsx",
    "graph.graphml",
    "graph.gexf",
    "graph.cyjs",
    "truss-hierarchy.json",
    "core-hierarchy.json",
)
SCOPES = ("graph", "truss", "core", "focus", "selection")


def write_data(
    stage: Stage,
    state: State,
    name: str,
    file: Any,
    scope: str = "graph",
    *,
    attributes: bool = False,
    groups: hotruss.Groups | None = None,
) -> tuple[str, ...]:
    """Write one of DATA_FILES for one of SCOPES. A hierarchy is always whole.

    ``attributes`` adds the user's columns to a table. Each row names the component that it is in at k.
    Returns sentences about what the format cannot hold.
    """
    graph, truss, core = stage.graph, stage.plots["truss"].layer, stage.plots["core"].layer
    if name.endswith("-hierarchy.json"):
        tree = stage.plots[name.partition("-")[0]].layer.tree
        tree.write_json(file)
        return ()

    of_cores = scope == "core" or (scope == "focus" and stage.focus and stage.focus.layer is core)
    plot, k = stage.plots["core" if of_cores else "truss"], max(state.k or 0, int(stage.levels[0]))
    nodes, edges = _chosen(stage, plot, state, scope, k)
    on_nodes, on_edges = {"truss": truss.node_levels, "core": core.numbers}, {"truss": truss.numbers}
    on_nodes["component"], on_edges["component"] = plot.layer.tree.membership(k - plot.layer.shift)
    if groups is not None:
        on_nodes["group"] = groups.node_group
    subject, _, format = name.partition(".")
    if attributes or subject == "graph":
        on_edges |= shown_totals(graph)
    if subject == "edges":
        return write_table(
            hotruss.edge_frame(graph, attributes=attributes, **on_edges)[edges], stage, file, format
        )
    if subject == "nodes":
        return write_table(
            hotruss.node_frame(graph, attributes=attributes, **on_nodes)[nodes], stage, file, format
        )
    return hotruss.write_graph(
        graph,
        file,
        format=format,
        edge_values=on_edges,
        node_values=on_nodes,
        edge_mask=edges,
        node_mask=nodes,
        tau=truss.hops,
        h=core.hops,
        **_picture(plot, state, k),
    )


def member_names(stage: Stage, state: State) -> str:
    """The focus, a name a line."""
    if stage.focus:
        return "\n".join(labels_of(stage.graph, ranked_members(stage.focus)[0], state.label))
    return "\n".join(labels_of(stage.graph, stage.group.members, state.label)) if stage.group else ""


def write_table(table: Any, stage: Stage, file: Any, format: str) -> tuple[str, ...]:
    """The last column states the filters, as the graph's name does in other formats."""
    if stage.filtered:
        free = next(name for number in count(2) if (name := f"filters_{number}") not in table)
        table = table.rename(columns={"filters": free}).assign(filters=stage.filtered.statement)
    # Excel needs a byte order mark for other letters. Some programs stumble on one, so ASCII gets none.
    if format == "csv" and not _is_ascii(table):
        format = "excel-csv"
    return hotruss.write_table(table, file, format=format)


def _is_ascii(table: Any) -> bool:
    texts = (column.tolist() for _, column in table.items() if column.dtype.kind not in "biuf")
    return all(str(value).isascii() for value in chain(table.columns, chain.from_iterable(texts)))


def _chosen(stage: Stage, plot: Plot, state: State, scope: str, k: int) -> tuple[Array, Array]:
    """Masks over the nodes and the edges."""
    graph, layer = stage.graph, plot.layer
    nodes, edges = np.full(graph.n_nodes, scope == "graph"), np.full(graph.n_edges, scope == "graph")
    if scope in ("truss", "core"):
        edges[stage.visible.edges] = layer.edge_levels[stage.visible.edges] >= k
        if not edges.any():
            raise hotruss.HotrussError(
                f"The {layer.name(k)} is empty here. Lower k, or export the whole graph."
            )
    elif scope == "focus" and stage.focus:
        edges[layer.tree.edges(stage.focus.component)] = True
    elif scope == "focus" and stage.group:
        nodes[stage.visible.nodes], edges[stage.visible.edges] = True, True
    elif scope == "selection":
        nodes, edges = np.isin(np.arange(graph.n_nodes), state.nodes), np.arange(graph.n_edges) == state.edge
        edges |= nodes[graph.edges].all(axis=1)
    nodes[graph.edges[edges]] = True
    if scope != "graph" and not nodes.any():
        raise hotruss.HotrussError(f"There is no {scope}. Make one, or export the whole graph.")
    return nodes, edges


def _picture(plot: Plot, state: State, k: int) -> dict[str, Any]:
    """The positions and the colours on screen."""
    layer, paint = plot.layer, Paint(plot, state.color, k)
    palette = np.array([*paint.palette(state.theme), THEMES[state.theme].ghost], object)
    of_nodes = paint.of_nodes(layer, np.arange(layer.graph.n_nodes))
    of_edges = paint.of_edges(layer, np.arange(layer.graph.n_edges))
    return {
        "positions": np.where(plot.visible.holds[:, None], plot.visible.positions, np.nan),
        "node_colors": palette[np.where(layer.node_levels >= k, of_nodes, -1)],
        "edge_colors": palette[np.where(layer.edge_levels >= k, of_edges, -1)],
    }
