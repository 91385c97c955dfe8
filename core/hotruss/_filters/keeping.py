"""What some filters keep of a graph."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .._common.words import counted
from .._graph import Graph, checked_graph
from .._types import Array
from .attributes import Attribute, filter_attributes, named, totals_over
from .conditions import Filter, in_words, listed, passing
from .parsing import as_filter


@dataclass(frozen=True, eq=False, kw_only=True)
class FilterMasks:
    """The nodes and the rows that pass some filters, as `filter_masks` gives them.

    ``graph.subgraph(nodes, rows=rows)`` is the part that is left.

    Attributes
    ----------
    nodes : ndarray of bool
        The nodes that pass, aligned with ``Graph.labels``.
    rows : ndarray of bool
        The rows that pass, aligned with ``Graph.rows``, whether or not their ends do.
    words : tuple of str
        Each filter in words, in the order given.
    notes : tuple of str
        Sentences on what the user may not expect, such as a value that nothing has.

    Examples
    --------
    >>> import hotruss
    >>> graph = hotruss.Graph.from_edges([("a", "b", 5), ("b", "c", 1)])
    >>> masks = hotruss.filter_masks(graph, "weight>2")
    >>> masks.words, graph.subgraph(masks.nodes, rows=masks.rows).n_edges
    (('edges with weight above 2',), 1)
    """

    nodes: Array
    rows: Array
    words: tuple[str, ...]
    notes: tuple[str, ...]


def filter_masks(graph: Graph, *filters: str | Filter) -> FilterMasks:
    """Find the nodes and the rows that pass some filters, without making the graph of them.

    Parameters
    ----------
    graph : Graph
    *filters : str or Filter
        As for `filter_graph`.

    Returns
    -------
    FilterMasks

    Raises
    ------
    HotrussError
        As `filter_graph` does.

    Examples
    --------
    >>> kept = filter_masks(Graph.from_edges([("a", "b", 5), ("b", "c", 1), ("b", "a", 2)]), "weight<5")
    >>> kept.rows.tolist(), kept.words
    ([False, True, True], ('edges with weight under 5',))
    """
    graph = checked_graph(graph)
    attributes = filter_attributes(graph)
    conditions = [as_filter(given, attributes) for given in filters]
    tests = [(condition, named(attributes, condition.name, condition.item)) for condition in conditions]
    kept = {"node": np.ones(graph.n_nodes, bool), "edge": np.ones(len(graph.rows), bool)}
    for condition, attribute in tests:
        if not attribute.total:
            kept[attribute.item] &= passing(condition, attribute)
    if on_totals := [(condition, attribute) for condition, attribute in tests if attribute.total]:
        totals = {total.name: total for total in totals_over(graph, kept["edge"])}
        masks = [passing(condition, totals[attribute.name]) for condition, attribute in on_totals]
        kept["edge"] &= np.logical_and.reduce(masks)[graph.rows.edge]
    notes = [note for test in tests for note in (test[1].note, _unknown_values(*test))]
    if any(attribute.item == "edge" for _, attribute in tests):
        notes.append(lost_rows_note(graph))
    return FilterMasks(
        nodes=kept["node"],
        rows=kept["edge"],
        words=tuple(in_words(*test) for test in tests),
        notes=tuple(dict.fromkeys(filter(None, notes))),
    )


def filter_graph(graph: Graph, *filters: str | Filter) -> Graph:
    """The part of a graph that passes all the filters.

    An edge stays if one of its rows passes all the filters on rows together. Filters on ``multiplicity``,
    ``weight_sum`` and ``mutual`` then look at the rows that passed. A node stays unless a filter on nodes
    leaves it out, even if it is left without an edge.

    Parameters
    ----------
    graph : Graph
    *filters : str or Filter
        A name, one of ``= != < <= > >=``, and a value: ``"book=3"``, ``"sent<2024-03"``, ``"club!=a,b"``.
        Where edges and nodes share a name, write ``edge.name`` or ``node.name``.

    Returns
    -------
    Graph
        With only the rows that passed. Its name states the filters, and ``report.notes`` gains any doubts.

    Raises
    ------
    HotrussError
        If a filter names no attribute of the graph, or its value does not suit the attribute.

    Examples
    --------
    >>> log = Graph.from_edges([("a", "b", 5), ("b", "c", 1), ("b", "a", 2), ("c", "b", 9)], name="Calls")
    >>> filter_graph(log, "weight>=2", "multiplicity>=2")
    <Graph 'Calls (edges with weight at least 2; edges with multiplicity at least 2)': 3 nodes, 1 edge>
    """
    graph = checked_graph(graph)
    if not filters:
        return graph
    kept = filter_masks(graph, *filters)
    name = f"{graph.name or 'Graph'} ({'; '.join(kept.words)})"
    part = graph.subgraph(kept.nodes, rows=kept.rows, name=name)
    for note in kept.notes:
        part._add_note(note)
    return part


def lost_rows_note(graph: Graph) -> str:
    if not graph.report.lost_rows:
        return ""
    return (
        "Filters on edges see only each edge's first row: an earlier release stored this graph without its "
        f"{counted(graph.report.lost_rows, 'repeated row')}. Uploading the file again mends that."
    )


def _unknown_values(condition: Filter, attribute: Attribute) -> str:
    """A misspelt value would otherwise keep all, or nothing, without a word."""
    if attribute.kind != "text":
        return ""
    known = ("True", "False") if attribute.values.dtype == bool else attribute.counts()
    if not (unknown := [repr(value[:40]) for value in condition.values if value and value not in known]):
        return ""
    values = listed([repr(value[:40]) for value in known if value]) or "none"
    return f"No {attribute.item} has {attribute.name} {listed(unknown)}. Its values are {values}."
