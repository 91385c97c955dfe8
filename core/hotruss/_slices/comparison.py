"""How the trusses differ between slices."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from .._common.words import counted
from .._decompose import truss_numbers
from .._errors import HotrussError, whole_number
from .._graph import Graph
from .._graph.frames import checked_numbers, node_truss_numbers
from .._hierarchy.tree import plain_labels
from .._types import Array, Progress
from .matching import matched_nodes


@dataclass(frozen=True, kw_only=True)
class SliceSummary:
    """One slice in a few figures.

    Attributes
    ----------
    label : str
    nodes, edges : int
        Only nodes that have an edge in the slice count.
    k_max : int
        The largest truss number, or 0 without edges.
    truss_nodes, truss_edges : int
        The size of the k-truss, at the comparison's k.
    entered, left : tuple
        The labels of the nodes that joined or left the k-truss since the slice before, those whose truss
        number changed most first. Both are empty for the first slice.

    Examples
    --------
    >>> import hotruss
    >>> may = hotruss.Graph.from_edges(zip("abc", "bca"))
    >>> june = hotruss.Graph.from_edges(zip("bcda", "cdbb"))
    >>> later = hotruss.compare_slices({"May": may, "June": june}, 1).slices[1]
    >>> later.label, later.truss_nodes, later.entered, later.left
    ('June', 3, ('d',), ('a',))
    """

    label: str
    nodes: int
    edges: int
    k_max: int
    truss_nodes: int
    truss_edges: int
    entered: tuple[Any, ...]
    left: tuple[Any, ...]


@dataclass(frozen=True, kw_only=True)
class NodeChange:
    """A node's truss number in two slices.

    Attributes
    ----------
    node : object
        Its label.
    before, after : int
        0 where it has no edge.
    move : str
        ``"entered"`` or ``"left"`` if it did so with the k-truss, and otherwise empty.

    Examples
    --------
    >>> import hotruss
    >>> may = hotruss.Graph.from_edges(zip("abc", "bca"))
    >>> june = hotruss.Graph.from_edges(zip("bcda", "cdbb"))
    >>> hotruss.compare_slices({"May": may, "June": june}, 1).changes()[0]
    NodeChange(node='d', before=0, after=3, move='entered')
    """

    node: Any
    before: int
    after: int
    move: str


@dataclass(frozen=True, eq=False, kw_only=True)
class SliceComparison:
    """The trusses of several slices, as `compare_slices` gives them.

    ``dataclasses.replace(comparison, k=7)`` follows another level.

    Attributes
    ----------
    tau, k : int
    edge_numbers : mapping of str to ndarray
        The truss numbers of each slice's edges, by its label.
    labels : ndarray
        The nodes of all slices.
    node_numbers : ndarray
        Their truss numbers, with a row for each slice, and 0 where a node has no edge.

    Examples
    --------
    >>> import hotruss
    >>> may = hotruss.Graph.from_edges(zip("abc", "bca"))
    >>> june = hotruss.Graph.from_edges(zip("bcda", "cdbb"))
    >>> comparison = hotruss.compare_slices({"May": may, "June": june}, 1)
    >>> comparison.labels.tolist(), comparison.node_numbers.tolist()
    (['a', 'b', 'c', 'd'], [[3, 3, 3, 0], [2, 3, 3, 3]])
    """

    tau: int
    k: int
    edge_numbers: Mapping[str, Array]
    labels: Array
    node_numbers: Array

    @cached_property
    def slices(self) -> tuple[SliceSummary, ...]:
        """Each slice in a few figures."""
        table = self.node_numbers
        return tuple(
            _summary(label, numbers, table[max(place - 1, 0)], table[place], self.labels, self.k)
            for place, (label, numbers) in enumerate(self.edge_numbers.items())
        )

    @property
    def common_k(self) -> int:
        """The largest k that nine in ten of the slices with edges reach."""
        highest = self.node_numbers.max(axis=1, initial=0)
        reached = np.sort(highest[highest > 0])
        return int(reached[(len(reached) - 1) // 10]) if len(reached) else 2

    def course(self, node: Any) -> tuple[int, ...]:
        """A node's truss number in each slice.

        Parameters
        ----------
        node : object
            Its label.

        Returns
        -------
        tuple of int
            In the order of the slices, with 0 where it has no edge.

        Raises
        ------
        HotrussError
            If no slice has the node.

        Examples
        --------
        >>> import hotruss
        >>> may = hotruss.Graph.from_edges(zip("abc", "bca"))
        >>> june = hotruss.Graph.from_edges(zip("bcda", "cdbb"))
        >>> hotruss.compare_slices({"May": may, "June": june}, 1).course("d")
        (0, 3)
        """
        return tuple(self.node_numbers[:, self._nodes.index_of(node)].tolist())

    def changes(self, before: int = 0, after: int = -1) -> list[NodeChange]:
        """The nodes whose truss number differs between two slices.

        Parameters
        ----------
        before, after : int, default 0 and −1
            The places of the two slices, as in a list. By default the first and the last.

        Returns
        -------
        list of NodeChange
            The largest change first.

        Raises
        ------
        HotrussError
            If there is no slice at one of the places.

        Examples
        --------
        >>> import hotruss
        >>> may = hotruss.Graph.from_edges(zip("abc", "bca"))
        >>> june = hotruss.Graph.from_edges(zip("bcda", "cdbb"))
        >>> changes = hotruss.compare_slices({"May": may, "June": june}, 1).changes()
        >>> [(change.node, change.move) for change in changes]
        [('d', 'entered'), ('a', 'left')]
        """
        count = len(self.slices)
        if not all(
            isinstance(place, int | np.integer) and -count <= place < count for place in (before, after)
        ):
            raise HotrussError(f"There are {counted(count, 'slice')}. Give two places from 0 to {count - 1}.")
        old, new = self.node_numbers[before], self.node_numbers[after]
        nodes = _by_change(old, new, old != new)
        moves = {(False, True): "entered", (True, False): "left"}
        return [
            NodeChange(node=node, before=was, after=now, move=moves.get((was >= self.k, now >= self.k), ""))
            for node, was, now in zip(
                self.labels[nodes].tolist(), old[nodes].tolist(), new[nodes].tolist(), strict=True
            )
        ]

    def changed_most(self, count: int = 10) -> dict[Any, tuple[int, ...]]:
        """The nodes whose highest and lowest truss numbers lie furthest apart.

        Parameters
        ----------
        count : int, default 10
            The most nodes to give. One whose number never changes is not among them.

        Returns
        -------
        dict
            The `course` of each by its label, the largest change first.

        Raises
        ------
        HotrussError
            If ``count`` is not a whole number of at least 0.

        Examples
        --------
        >>> import hotruss
        >>> may = hotruss.Graph.from_edges(zip("abc", "bca"))
        >>> june = hotruss.Graph.from_edges(zip("bcda", "cdbb"))
        >>> hotruss.compare_slices({"May": may, "June": june}, 1).changed_most()
        {'d': (0, 3), 'a': (3, 2)}
        """
        lowest, highest = self.node_numbers.min(axis=0), self.node_numbers.max(axis=0)
        nodes = _by_change(lowest, highest, lowest != highest)[: whole_number("count", count, least=0)]
        courses = map(tuple, self.node_numbers[:, nodes].T.tolist())
        return dict(zip(self.labels[nodes].tolist(), courses, strict=True))

    @property
    def sentence(self) -> str:
        """Where the k-truss is largest and smallest, who stays in it, and who changes most."""
        truss = f"The ({self.k},{self.tau})-truss"
        largest = max(self.slices, key=lambda row: row.truss_nodes)
        smallest = min(self.slices, key=lambda row: row.truss_nodes)
        size = counted(largest.truss_nodes, "node")
        if not largest.truss_nodes:
            return (
                f"{truss} is empty in every slice: the largest k is {max(row.k_max for row in self.slices)}."
            )
        if len(self.slices) == 1:
            return f"{truss} has {size} in {largest.label}, the only slice."
        if largest.truss_nodes == smallest.truss_nodes:
            words = f"{truss} has {size} in every slice"
        else:
            least = f"smallest in {smallest.label} ({smallest.truss_nodes:,})"
            least = least if smallest.truss_nodes else f"empty in {smallest.label}"
            words = f"{truss} is largest in {largest.label} ({size}) and {least}"
        staying = np.count_nonzero(self.node_numbers.min(axis=0) >= self.k)
        stay = f"{staying:,} nodes are" if staying > 1 else "one node is" if staying else "no node is"
        return f"{words}; {stay} in it throughout, and {self._largest_change()}."

    def _largest_change(self) -> str:
        for node, course in self.changed_most(1).items():
            places = sorted([course.index(min(course)), course.index(max(course))])
            start, end = (f"{course[place] or 'no edge'} in {self.slices[place].label}" for place in places)
            who = f"node {node}" if str(node)[:1].isdigit() else node
            return f"the truss number of {who} changes most ({start}, {end})"
        return "no node's truss number changes"

    def to_dict(self) -> dict[str, Any]:
        """The comparison as plain data for JSON.

        Returns
        -------
        dict
            ``tau``, ``k``, ``sentence``, the fields of each `SliceSummary` in ``slices``, and
            ``changed_most``.

        Examples
        --------
        >>> import hotruss
        >>> may = hotruss.Graph.from_edges(zip("abc", "bca"))
        >>> june = hotruss.Graph.from_edges(zip("bcda", "cdbb"))
        >>> hotruss.compare_slices({"May": may, "June": june}, 1).to_dict()["changed_most"][0]
        {'node': 'd', 'course': [0, 3]}
        """
        slices = [
            asdict(row) | {"entered": _plain(row.entered), "left": _plain(row.left)} for row in self.slices
        ]
        courses = self.changed_most()
        changed = zip(_plain(tuple(courses)), courses.values(), strict=True)
        return {
            "tau": self.tau,
            "k": self.k,
            "sentence": self.sentence,
            "slices": slices,
            "changed_most": [{"node": node, "course": list(course)} for node, course in changed],
        }

    @cached_property
    def _nodes(self) -> Graph:
        return Graph(self.labels, [])


def compare_slices(
    slices: Mapping[str, Graph],
    tau: int,
    *,
    k: int | None = None,
    numbers: Mapping[str, Any] | None = None,
    progress: Progress | None = None,
) -> SliceComparison:
    """Compare the trusses of several graphs, whose nodes are matched by name.

    Parameters
    ----------
    slices : mapping of str to Graph
        What `slice_graph` gives, or any graphs under their labels, in order.
    tau : int
    k : int, optional
        The level of the truss that is followed. By default the largest that nine in ten of the slices with
        edges reach, which with up to ten is all of them.
    numbers : mapping of str to array, optional
        What `truss_numbers` gave for some slices, by label, to save computing that again.
    progress : callable, optional
        Called with the fraction done. An exception that it raises cancels the work.

    Returns
    -------
    SliceComparison

    Raises
    ------
    HotrussError
        If there is no slice, τ or k is not a whole number in range, or some numbers do not fit their slice.

    Examples
    --------
    >>> before, after = Graph.from_edges(zip("abc", "bca")), Graph.from_edges(zip("bcda", "cdbb"))
    >>> comparison = compare_slices({"before": before, "after": after}, 1)
    >>> comparison.k, comparison.slices[1].entered, comparison.slices[1].left, comparison.course("a")
    (3, ('d',), ('a',), (3, 2))
    """
    tau = whole_number("τ", tau)
    if not isinstance(slices, Mapping) or not slices:
        raise HotrussError("There are no slices. Give what slice_graph returns, or a dictionary of graphs.")
    if len(set(map(str, slices))) < len(slices):
        raise HotrussError("Two slices have labels that read the same. Give each its own.")
    if k is not None:
        k = whole_number("k", k, least=2)

    def step(place: int) -> Progress | None:
        return progress and (lambda fraction: progress((place + fraction) / len(slices)))

    # A slice's graph holds its rows, so only one is kept at a time.
    labels: list[Array] = []
    of_edges, of_nodes = {}, []
    for place, (label, graph) in enumerate(slices.items()):
        truss = (numbers or {}).get(label)
        truss = truss_numbers(graph, tau, progress=step(place)) if truss is None else truss
        of_edges[str(label)] = checked_numbers(truss, graph.n_edges, "edge")
        of_nodes.append(node_truss_numbers(graph, truss))
        labels.append(labels[0] if labels and np.array_equal(labels[0], graph.labels) else graph.labels)
    names, places = matched_nodes(labels)
    table = np.zeros((len(slices), len(names)), np.int32)
    for row, own, values in zip(table, places, of_nodes, strict=True):
        row[own] = values
    found = SliceComparison(tau=tau, k=2, edge_numbers=of_edges, labels=names, node_numbers=table)
    return replace(found, k=k or found.common_k)


def _summary(label: str, of_edges: Array, old: Array, new: Array, names: Array, k: int) -> SliceSummary:
    return SliceSummary(
        label=label,
        nodes=int(np.count_nonzero(new)),
        edges=len(of_edges),
        k_max=int(of_edges.max(initial=0)),
        truss_nodes=int(np.count_nonzero(new >= k)),
        truss_edges=int(np.count_nonzero(of_edges >= k)),
        entered=tuple(names[_by_change(old, new, (old < k) & (new >= k))].tolist()),
        left=tuple(names[_by_change(old, new, (old >= k) & (new < k))].tolist()),
    )


def _by_change(old: Array, new: Array, chosen: Array) -> Array:
    """The indices of the chosen nodes, the largest change first, and in the graph's order among equals."""
    nodes = np.flatnonzero(chosen)
    return nodes[np.argsort(-np.abs(new[nodes] - old[nodes]), kind="stable")]


def _plain(labels: tuple[Any, ...]) -> list[Any]:
    return plain_labels(np.fromiter(labels, object, len(labels))).tolist()
