"""The groups that were found, and the questions that they answer."""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from .._common.thresholds import LEADERS
from .._common.words import counted
from .._errors import HotrussError, whole_number
from .._graph import Graph, checked_graph
from .._graph.frames import node_frame
from .._types import Array, Progress
from .checks import checked_membership, checked_truss_numbers, is_between
from .ranking import numbered_by_size, ranked_members

if TYPE_CHECKING:
    import pandas as pd

#: How many leading members a row of the frame names.


class Groups:
    """The groups of a graph, as `find_groups` gives them. ``len(groups)`` is their number.

    The constructor makes them again from stored arrays, and computes nothing.

    Parameters
    ----------
    graph : Graph
        The graph that they are in.
    tau : int
        The τ at which they were found.
    numbers : array of int
        The truss number of each edge of ``graph.edges`` at that τ.
    node_group : array of int
        Each node's group, aligned with ``graph.labels``. Groups count from 1, and −1 is none.
    inner : array of bool
        Whether each node is an inner member of its group. The other members are its fringe.
    min_size : int, default 5
        The fewest nodes in a group, which `split` keeps to.

    Attributes
    ----------
    graph, tau, numbers, node_group, inner, min_size
        As above.

    Raises
    ------
    HotrussError
        If an array does not fit the graph, or the groups do not count from 1.

    Examples
    --------
    >>> bow = Graph.from_edges(zip("abccdef", "bcadefd"))
    >>> Groups(bow, 1, [3, 3, 3, 2, 3, 3, 3], [1, 1, 1, 2, 2, 2], [True] * 6, min_size=3)
    <Groups at τ = 1: 2 groups with 6 of 6 nodes>
    """

    def __init__(
        self, graph: Graph, tau: int, numbers: Any, node_group: Any, inner: Any, *, min_size: int = 5
    ) -> None:
        self.graph = checked_graph(graph)
        self.tau = whole_number("tau", tau)
        self.numbers = checked_truss_numbers(graph, numbers)
        self.node_group, self.inner = checked_membership(graph, node_group, inner)
        self.min_size = whole_number("min_size", min_size)
        self.node_group.flags.writeable = False
        self.inner.flags.writeable = False
        self._sizes = self._count(self.node_group)

    def __len__(self) -> int:
        return len(self._sizes)

    def __repr__(self) -> str:
        held = f"{self._sizes.sum():,} of {counted(self.graph.n_nodes, 'node')}"
        return f"<Groups at τ = {self.tau}: {counted(len(self), 'group')} with {held}>"

    def members(self, group: int) -> Array:
        """The members of a group. Those with the most edges inside it lead.

        Parameters
        ----------
        group : int
            The group's number, from 1.

        Returns
        -------
        array of int
            Indices into ``graph.labels``.

        Raises
        ------
        HotrussError
            If there is no such group.

        Examples
        --------
        >>> import hotruss
        >>> bow = Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> bow.labels[hotruss.find_groups(bow, min_size=3).members(1)].tolist()
        ['c', 'a', 'b']
        """
        if not is_between(group, 1, len(self)):
            remedy = f"Give a number from 1 to {len(self)}." if len(self) else "No group was found."
            raise HotrussError(f"There is no group {group!r}. {remedy}")
        return self._ranked[self._starts[group - 1] : self._starts[group]].copy()

    def ties(self, node: int) -> dict[int, int]:
        """How many edges lead from a node to each group, its own included.

        Parameters
        ----------
        node : int
            An index into ``graph.labels``, as `members` and ``graph.index_of`` give.

        Returns
        -------
        dict
            The count of edges by group, the largest first. The key −1 counts those to nodes in no group.

        Raises
        ------
        HotrussError
            If ``node`` is no such index.

        Examples
        --------
        >>> import hotruss
        >>> bow = Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.find_groups(bow, min_size=3).ties(bow.index_of("c"))
        {1: 2, 2: 1}
        """
        if not is_between(node, 0, self.graph.n_nodes - 1):
            raise HotrussError(
                f"{node!r} is not the index of one of the {counted(self.graph.n_nodes, 'node')}. "
                "graph.index_of(label) gives a node's index."
            )
        ends = self.graph.edges.ravel()
        neighbors = ends[np.flatnonzero(ends == node) ^ 1]
        groups, counts = np.unique(self.node_group[neighbors], return_counts=True)
        order = np.lexsort((groups, groups < 0, -counts))
        return dict(zip(groups[order].tolist(), counts[order].tolist(), strict=True))

    def frame(self) -> pd.DataFrame:
        """One row a group.

        Returns
        -------
        pandas.DataFrame
            ``group``; its ``size``; how many members are ``inner``; the ``edges`` among the members; their
            ``density``; ``inside``, the share of the members' edges that stay inside, where each member
            counts its own; ``truss``, the highest truss number of an edge among them; and ``leaders``, the
            first three of `members` as text.

        Examples
        --------
        >>> import hotruss
        >>> bow = Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.find_groups(bow, min_size=3).frame().round(2)
           group  size  inner  edges  density  inside  truss  leaders
        0      1     3      3      3      1.0    0.86      3  c, a, b
        1      2     3      3      3      1.0    0.86      3  d, e, f
        """
        import pandas as pd

        edge_group = self.node_group[self.graph.edges[self._edges_inside, 0]]
        edges = self._count(edge_group)
        all_ends = self._count(self.node_group[self.graph.edges.ravel()])
        highest = np.zeros(len(self), np.int64)
        np.maximum.at(highest, edge_group - 1, self.numbers[self._edges_inside])
        leaders = [self._ranked[first:last][:LEADERS] for first, last in pairwise(self._starts)]
        names = [", ".join(map(str, self.graph.labels[nodes])) for nodes in leaders]
        return pd.DataFrame(
            {
                "group": np.arange(1, len(self) + 1),
                "size": self._sizes,
                "inner": self._count(self.node_group[self.inner]),
                "edges": edges,
                "density": 2 * edges / np.maximum(self._sizes * (self._sizes - 1), 1),
                "inside": 2 * edges / np.maximum(all_ends, 1),
                "truss": highest,
                "leaders": pd.Series(names, dtype=str),
            }
        )

    def roles(self) -> Array:
        """Each node's role in words.

        Returns
        -------
        array of str
            ``"inner"``, ``"fringe"`` or ``"none"``, aligned with ``graph.labels``.

        Examples
        --------
        >>> import hotruss
        >>> graph = Graph.from_edges(zip("abccx", "bcady"))
        >>> hotruss.find_groups(graph, min_size=3).roles().tolist()
        ['inner', 'inner', 'inner', 'fringe', 'none', 'none']
        """
        words = np.array(["none", "fringe", "inner"], object)
        return words[(self.node_group > 0).astype(np.int8) + self.inner]

    def node_frame(self, *, attributes: bool = False) -> pd.DataFrame:
        """One row a node.

        Parameters
        ----------
        attributes : bool, default False
            Add the graph's node attributes, ids and positions.

        Returns
        -------
        pandas.DataFrame
            The label as ``node``, its ``group`` as in ``node_group``, and its ``role`` as in `roles`.

        Examples
        --------
        >>> import hotruss
        >>> bow = Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.find_groups(bow, min_size=3).node_frame().iloc[-1].to_dict()
        {'node': 'f', 'group': 2, 'role': 'inner'}
        """
        return node_frame(self.graph, attributes=bool(attributes), group=self.node_group, role=self.roles())

    def split(self, group: int, *, progress: Progress | None = None) -> Groups:
        """The groups within a group, by the same rule on its own subgraph.

        Parameters
        ----------
        group : int
            The group's number, from 1.
        progress : callable, optional
            Called with the fraction done. It cancels the work by raising.

        Returns
        -------
        Groups
            Two or more, or none if the group has no parts. They count from 1 again, and belong to the whole
            graph: they have its ``labels`` and ``numbers``, and can be split in turn.

        Raises
        ------
        HotrussError
            If there is no such group.

        Examples
        --------
        >>> import hotruss
        >>> bow = Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> len(hotruss.find_groups(bow, min_size=3).split(1))
        0
        """
        from .rule import apply_rule  # only now, since it imports numba

        members = np.sort(self.members(group))
        own = self.graph.subgraph(nodes=members)
        found = apply_rule(own, self.tau, self.min_size, None, progress)
        part = np.full(self.graph.n_nodes, -1, np.int32)
        inner = np.zeros(self.graph.n_nodes, bool)
        if len(np.unique(found.group[found.group >= 0])) > 1:
            part[members] = found.group
            inner[members] = found.inner
        node_group = numbered_by_size(self.graph, part)
        return Groups(self.graph, self.tau, self.numbers, node_group, inner, min_size=self.min_size)

    def _count(self, groups: Array) -> Array:
        """How often each group is named, from group 1 on."""
        return np.bincount(groups[groups > 0] - 1, minlength=self.node_group.max(initial=0))

    @cached_property
    def _edges_inside(self) -> Array:
        first, second = self.node_group[self.graph.edges.T]
        return (first == second) & (first > 0)

    @cached_property
    def _ranked(self) -> Array:
        return ranked_members(self.graph, self.node_group, self._edges_inside)

    @cached_property
    def _starts(self) -> Array:
        return np.concatenate([[0], np.cumsum(self._sizes)])
