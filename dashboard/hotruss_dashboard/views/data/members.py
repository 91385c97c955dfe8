"""The tables of nodes and of edges, and how a search and the panes narrow them."""

from __future__ import annotations

import re
from functools import cached_property
from typing import Any

import numpy as np

import hotruss

from ...filters import shown_totals
from ...memo import remembered
from ...page.table import Column, Request, Table, text_ranks, texts
from ...scenes.data.layers import Array, Layer, degrees_of
from ...scenes.staging.search import folded
from ...scenes.staging.stage import Stage
from ...scenes.state import State

TABLES = ("nodes", "edges")
SCOPES = ("all", "truss", "core", "selection")
MOST_TERMS = 8
TOTAL_TIPS = {
    "multiplicity": "How many rows state this edge, of those that pass the filters",
    "weight_sum": "The sum of the weights of this edge's rows that pass the filters",
    "mutual": "Whether this edge's rows that pass the filters go both ways",
}


def member_rows(
    stage: Stage,
    state: State,
    table: str,
    scope: str,
    search: str,
    request: Request,
    groups: hotruss.Groups | None = None,
) -> dict[str, Any]:
    truss, core = stage.plots["truss"].layer, stage.plots["core"].layer
    keep, first = _in_scope(stage, state, table, scope), None
    if search.strip():
        matches, first = _search(stage.graph, table, search)
        keep = matches if keep is None else keep & matches
    level = max(state.k or 0, int(stage.levels[0]))
    return _table(table, truss, core, core if scope == "core" else truss, level, groups).page(
        request, keep, first
    )


@remembered
def _table(
    table: str, truss: Layer, core: Layer, layer: Layer, level: int, groups: hotruss.Groups | None
) -> Table:
    """With the component of ``layer`` that each row is in at this level."""

    def numbers() -> Array:
        components = layer.tree.membership(level - layer.shift)[table == "edges"]
        return np.where(components >= 0, components, np.nan)

    columns, importance = (_node_columns if table == "nodes" else _edge_columns)(truss, core)
    tip = f"The number of the component of the {layer.name(level)} that holds it, as in captions and exports"
    place = [column.name for column in columns].index("gap")
    component = Column("component", "Component", tip, "plain", numbers)
    group = [_group_column(groups)] if groups is not None and table == "nodes" else []
    return Table([*columns[:place], component, *group, *columns[place:]], importance)


def _group_column(groups: hotruss.Groups) -> Column:
    tip = (
        f"The number of its group at τ = {groups.tau}, as in the Groups view. It is empty for a node in none"
    )
    return Column.of(
        "group", "Group", tip, np.where(groups.node_group > 0, groups.node_group, np.nan), "plain"
    )


@remembered
def _node_columns(truss: Layer, core: Layer) -> tuple[list[Column], Array]:
    graph = truss.graph
    degrees = degrees_of(graph)
    names = _names(graph)
    columns = [
        Column(
            "node", "Node", "The node's name", "text", lambda: names.ranks, lambda r: texts(graph.labels[r])
        ),
        Column.of(
            "truss",
            "Truss",
            f"The largest k whose (k,{truss.hops})-truss holds an edge of this node",
            truss.node_levels,
            "truss",
        ),
        Column.of(
            "core", "Core", f"The largest k whose (k,{core.hops})-core holds this node", core.numbers, "core"
        ),
        Column.of(
            "gap",
            "Core outlasts by",
            "Core + 1 − truss: for how many values of k the cores keep this node after the trusses drop it",
            np.where(degrees > 0, core.node_levels - truss.node_levels, 0),
        ),
        Column.of("degree", "Degree", "How many edges the node has", degrees),
    ]
    # A user's name for a column is only ever its title.
    for place, (name, values) in enumerate(graph.node_attributes.items()):
        columns.append(
            Column.of(f"attribute{place}", name, "An attribute that came with the graph", values, "plain")
        )
    return columns, truss.node_levels.astype(np.int64) * graph.n_nodes + degrees


@remembered
def _edge_columns(truss: Layer, core: Layer) -> tuple[list[Column], Array]:
    graph, names = truss.graph, _names(truss.graph)

    def end(name: str, nodes: Array) -> Column:
        tip = "One end of the edge. Edges have no direction"
        return Column(
            name,
            name.title(),
            tip,
            "text",
            lambda: names.ranks[nodes],
            lambda r: texts(graph.labels[nodes[r]]),
        )

    columns = [
        end("source", graph.edges[:, 0]),
        end("target", graph.edges[:, 1]),
        Column.of(
            "truss",
            "Truss",
            f"The largest k whose (k,{truss.hops})-truss holds this edge",
            truss.numbers,
            "truss",
        ),
        Column.of(
            "core",
            "Core",
            f"The largest k whose (k,{core.hops})-core holds both ends",
            core.edge_levels - 1,
            "core",
        ),
        Column.of(
            "gap",
            "Core outlasts by",
            "Core + 1 − truss: for how many values of k the cores keep this edge after the trusses drop it",
            core.edge_levels - truss.numbers,
        ),
    ]
    tips = {each.name: TOTAL_TIPS[each.total] for each in hotruss.filter_attributes(graph) if each.total}
    for place, (name, values) in enumerate(shown_totals(graph).items()):
        columns.append(Column.of(f"total{place}", name.replace("_", " ").capitalize(), tips[name], values))
    return columns, truss.numbers


def _in_scope(stage: Stage, state: State, table: str, scope: str) -> Array | None:
    """The rows that a pane shows at this k, or the selection and its neighbours."""
    graph = stage.graph
    if scope == "all":
        return None
    if scope == "selection":
        chosen = state.nodes if state.edge is None else graph.edges[state.edge : state.edge + 1].ravel()
        selected = np.isin(np.arange(graph.n_nodes), chosen)
        touching = selected[graph.edges[:, 0]] | selected[graph.edges[:, 1]]
        selected[graph.edges[touching]] = True
        return touching if table == "edges" else selected
    layer, level = stage.plots[scope].layer, max(state.k or 0, int(stage.levels[0]))
    if table == "nodes":
        return stage.visible.holds & (layer.node_levels >= level)
    is_visible = np.zeros(graph.n_edges, bool)
    is_visible[stage.visible.edges] = True
    return is_visible & (layer.edge_levels >= level)


@remembered
def _search(graph: hotruss.Graph, table: str, search: str) -> tuple[Array, Array]:
    """The rows that match every term, and those where a term is a whole name. An edge matches by its ends."""
    names = _names(graph)

    def to_rows(nodes: Array) -> Array:
        return nodes if table == "nodes" else nodes[graph.edges[:, 0]] | nodes[graph.edges[:, 1]]

    text = folded(search.strip())
    matches, whole = np.ones(graph.n_nodes if table == "nodes" else graph.n_edges, bool), names.equal_to(text)
    for quoted, word in re.findall(r'"([^"]+)"|([^\s"]+)', text)[:MOST_TERMS]:
        exact = names.equal_to(quoted or word)
        matches &= to_rows(exact if quoted else names.containing(word, attributes=table == "nodes"))
        whole |= exact
    return matches, to_rows(whole)


class Names:
    """A graph's labels and textual attributes, prepared once for searching and sorting."""

    def __init__(self, graph: hotruss.Graph) -> None:
        self.graph = graph

    @cached_property
    def ranks(self) -> Array:
        return text_ranks(self.graph.labels)

    @cached_property
    def _folded(self) -> list[Array]:
        """The labels, then each attribute that is text."""
        columns = [self.graph.labels, *(v for v in self.graph.node_attributes.values() if v.dtype == object)]
        return [np.array([folded(text or "") for text in texts(column)], object) for column in columns]

    def equal_to(self, text: str) -> Array:
        return np.logical_or.reduce([column == text for column in self._folded])

    def containing(self, word: str, *, attributes: bool) -> Array:
        columns = self._folded if attributes else self._folded[:1]
        return np.logical_or.reduce([np.array([word in text for text in c.tolist()], bool) for c in columns])


@remembered
def _names(graph: hotruss.Graph) -> Names:
    return Names(graph)
