"""What if: the part of a graph that some filters leave. Any task and any view can work on such a part.

Filters are written as one text, which the address carries. ``;`` separates them and ``:`` their parts, and
within a part those two and ``%`` are percent-encoded. Their order does not matter.

- ``nodes:3:17`` and ``edges:5`` leave those out, by their indices in the whole graph.
- ``edge:weight:range:2:`` keeps a range of an attribute, whose ends may be open. So does ``node:…``.
  ``window`` leaves out the upper end itself, and ``between`` both.
- ``node:club:only:a:b`` keeps these values, and ``node:club:not:a:b`` all others. An empty value is a gap.
- ``hubs:3`` then leaves out the nodes that have the most edges.
- ``then:nodes:4`` and ``then:edges:6`` leave those out after the hubs are counted.
- ``isolated:hidden`` leaves out the nodes that have none.
- ``then:edge:book:range:3:3`` has no say in which nodes those two leave out. A slice is written so.

The filters on attributes are the library's: see `hotruss.filter_graph`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote, unquote

import numpy as np

import hotruss

from . import checks
from .memo import MEMO

#: Raise it when the same filters come to keep something else, so that stored results are not reused.
VERSION = 2
LONGEST = 8000
MOST_FILTERS = 100
#: Past this many chips for nodes or edges that were left out, they become one.
MOST_APART = 5
MOST_NAMED = 10

_PART = "[^:;]*"
_FILTER = re.compile(
    r"(then:)?(nodes|edges)(:[0-9]{1,9})+|hubs:[0-9]{1,9}|isolated:hidden"
    rf"|(node|(then:)?edge):{_PART}:((range|window|between)(:{_PART}){{2}}|(only|not)(:{_PART})+)"
)
_LAST = {"hubs": 1, "then": 2, "isolated": 3}


@dataclass(frozen=True, eq=False)
class Filtered:
    """``nodes`` and ``edges`` give the index in ``whole`` of each that ``graph`` has."""

    whole: hotruss.Graph
    graph: hotruss.Graph
    nodes: np.ndarray
    edges: np.ndarray
    #: Each filter as it is written, and in words.
    words: dict[str, str]
    #: What the user may not expect of them.
    notes: tuple[str, ...] = ()

    @property
    def statement(self) -> str:
        return "; ".join(self.words.values())


def check_filters(value: Any) -> str:
    """The filters in one spelling, so that equal work is equal."""
    written = set(checks.text(LONGEST)(value).split(";"))
    if len(written) > MOST_FILTERS or not all(map(_FILTER.fullmatch, written)):
        raise checks.refusal(value, f"at most {MOST_FILTERS} filters, such as nodes:3;edge:weight:range:2:")
    return ";".join(sorted(written))


def escaped(part: str) -> str:
    return re.sub("[%:;]", lambda match: quote(match[0]), part)


def spelled(condition: hotruss.Filter) -> str:
    """One of the library's filters as the address writes it."""
    return ":".join(map(escaped, [condition.item, condition.name, condition.test, *condition.values]))


def conditions_in(filters: str | None) -> dict[str, hotruss.Filter]:
    """The filters on attributes, each as it is written and as the library takes it."""
    found = {}
    for written in check_filters(filters).split(";") if filters else []:
        item, *parts = map(unquote, written.removeprefix("then:").split(":"))
        if item in ("node", "edge"):
            found[written] = hotruss.Filter(item, parts[0], parts[1], tuple(parts[2:]))
    return found


def also_without(filters: str | None, items: str, indices: Iterable[int]) -> str:
    """The filters with some "nodes" or "edges" of the whole graph left out too.

    Hubs that are already gone stay gone, since they are not counted again.
    """
    written = filters.split(";") if filters else []
    key = f"then:{items}:" if any(each.startswith("hubs:") for each in written) else f"{items}:"
    parts = list(map(str, indices))
    alike = [each for each in written if each.startswith(key)]
    if len(alike) >= MOST_APART or len(written) >= MOST_FILTERS:
        written = [each for each in written if each not in alike]
        parts = [each.removeprefix(key) for each in alike] + parts
    return ";".join([*written, key + ":".join(parts)])


def also_sliced(filters: str | None, condition: hotruss.Filter) -> str:
    """The filters of one slice. It has the same nodes as the graph that ``filters`` leave."""
    written = filters.split(";") if filters else []
    counts_edges = any(each.startswith(("hubs:", "isolated:")) for each in written)
    return check_filters(";".join([*written, "then:" * counts_edges + spelled(condition)]))


def shown_totals(graph: hotruss.Graph) -> dict[str, np.ndarray]:
    """The edges' totals that are worth a column: none unless the graph's file repeats an edge."""
    if not graph.report.duplicates or graph.report.lost_rows:
        return {}
    return {
        name: values for name, values in graph.edge_totals.items() if values.dtype != bool or values.any()
    }


def apply_filters(whole: hotruss.Graph, filters: str) -> Filtered:
    return MEMO.fetch((filter_anew, whole, check_filters(filters)), lambda: filter_anew(whole, filters))


def filter_anew(whole: hotruss.Graph, filters: str) -> Filtered:
    """Without keeping the answer in memory."""
    filters = check_filters(filters)
    conditions = conditions_in(filters)
    passed = hotruss.filter_masks(whole, *conditions.values())
    of_conditions = dict(zip(conditions, passed.words, strict=True))
    early = [condition for written, condition in conditions.items() if not written.startswith("then:")]
    has_row = _having(whole, passed.rows)
    is_counted = has_row
    if len(early) < len(conditions):
        is_counted = _having(whole, hotruss.filter_masks(whole, *early).rows)
    kept = {"nodes": passed.nodes.copy(), "edges": np.ones(whole.n_edges, bool)}
    words = {}
    for written in sorted(filters.split(";"), key=lambda each: _LAST.get(each.partition(":")[0], 0)):
        words[written] = of_conditions.get(written) or _leave_out(whole, kept, is_counted, written)
    nodes, left = np.flatnonzero(kept["nodes"]), _left(whole, kept) & has_row
    name = f"{whole.name or 'Untitled graph'} ({'; '.join(words.values())})"
    graph = whole.subgraph(nodes, left, rows=passed.rows, name=name)
    # An edge stands where its first row that is left does.
    edges = whole.rows.edge[passed.rows & left[whole.rows.edge]][graph.rows.is_first]
    return Filtered(whole, graph, nodes, edges, words, passed.notes)


def _having(whole: hotruss.Graph, rows: np.ndarray) -> np.ndarray:
    """Which edges have one of these rows."""
    edges = np.zeros(whole.n_edges, bool)
    edges[whole.rows.edge[rows]] = True
    return edges


def _leave_out(
    whole: hotruss.Graph, kept: dict[str, np.ndarray], is_counted: np.ndarray, written: str
) -> str:
    """Take what a filter names out of ``kept``, and say so. Degrees are of the edges in ``is_counted``."""
    kind, *parts = written.removeprefix("then:").split(":")
    if kind in kept:
        chosen = np.unique(np.array(parts, np.int64))
        if chosen[-1] >= len(kept[kind]):
            raise hotruss.HotrussError(f"A filter names {kind} that this graph lacks. Remove it.")
        kept[kind][chosen] = False
        return f"without {_names(whole, chosen) if kind == 'nodes' else _pairs(whole, chosen)}"
    degrees = np.bincount(whole.edges[_left(whole, kept) & is_counted].ravel(), minlength=whole.n_nodes)
    if kind == "isolated":
        kept["nodes"][degrees == 0] = False
        return "without nodes that have no edge"
    gone = np.argsort(-degrees, kind="stable")[: min(int(parts[0]), np.count_nonzero(degrees))]
    kept["nodes"][gone] = False
    hubs = "the largest hub" if len(gone) == 1 else f"the {len(gone):,} largest hubs"
    return f"without {hubs}: {_names(whole, gone) or 'none'}"


def _left(whole: hotruss.Graph, kept: dict[str, np.ndarray]) -> np.ndarray:
    return kept["edges"] & kept["nodes"][whole.edges[:, 0]] & kept["nodes"][whole.edges[:, 1]]


def _names(whole: hotruss.Graph, nodes: np.ndarray) -> str:
    names = _listed(map(str, whole.labels[nodes[:MOST_NAMED]]), len(nodes))
    return f"node{'s' * (len(nodes) > 1)} {names}" if names[:1].isdigit() else names


def _pairs(whole: hotruss.Graph, edges: np.ndarray) -> str:
    pairs = (f"{u} – {v}" for u, v in whole.labels[whole.edges[edges[:MOST_NAMED]]])
    return f"the edge{'s' * (len(edges) > 1)} {_listed(pairs, len(edges))}"


def _listed(words: Iterable[str], count: int = 0) -> str:
    every = list(words)
    more = max(count, len(every)) - MOST_NAMED
    return ", ".join(every[:MOST_NAMED]) + f" and {more:,} more" * (more > 0)
