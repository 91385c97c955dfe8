"""The hierarchy as users hold it: arrays over components, and the members of each on request."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from .._common.thresholds import FEWEST_IN_GROUP
from .._errors import HotrussError, whole_number
from .._graph import Graph
from .._graph_parts.arrays import value_column
from .._types import Array, Progress
from .centers import find_centers
from .diameter import narrow_diameter
from .forest import Forest
from .groups import LEAST_SEPARATION, best_split, purities
from .json_text import json_parts

if TYPE_CHECKING:
    import pandas as pd

    from .._io.options import File

JSON_VERSION = 1
#: Edge visits that a call spends on diameters unless told otherwise: a few seconds at most.
DIAMETER_EFFORT = 200_000_000
#: What setting up one component's searches costs, in edge visits.
SETUP_VISITS = 20_000


class Hierarchy:
    """The connected components of the k-truss or k-core for every k, nested into a forest.

    Made by `truss_hierarchy` and `core_hierarchy`. A component that stays the same over several k appears
    once, and ``len(hierarchy)`` is their number. They are numbered depth first from 0, larger siblings first,
    so those inside component c are c + 1 … ``end[c]`` − 1.

    Attributes
    ----------
    graph : Graph
    model : {"truss", "core"}
    hops : int
        τ or h.
    k_min, k : array of int
        For each component, the lowest and the highest k at which it is one.
    parent, end : array of int
        The component around it, or −1 for a root, and the first number after those inside it.
    n_nodes, n_edges : array of int
        Its size, with all that is inside it.
    density : array of float
        The share of its pairs of nodes that are edges.
    node_component, edge_component : array of int
        For each node and each edge of ``graph``, the innermost component that holds it, or −1.

    Examples
    --------
    >>> import hotruss
    >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
    >>> trusses = hotruss.truss_hierarchy(bow, 1)
    >>> trusses.k.tolist(), trusses.parent.tolist(), trusses.n_nodes.tolist()
    ([2, 3, 3], [-1, 0, 0], [6, 3, 3])
    """

    def __init__(self, graph: Graph, model: Literal["truss", "core"], hops: int, forest: Forest) -> None:
        self.graph = graph
        self.model = model
        self.hops = hops
        self.k: Array = forest.k
        self.parent: Array = forest.parent
        self.end: Array = forest.end
        self.n_nodes: Array = forest.n_nodes
        self.n_edges: Array = forest.n_edges
        self.node_component: Array = forest.node_component
        self.edge_component: Array = forest.edge_component
        lowest = 2 if model == "truss" else 0
        if model == "truss" and (self.edge_component < 0).any():
            lowest = int(self.k.min(initial=np.iinfo(np.int32).max))  # the outer levels were left out
        self.k_min: Array = np.where(self.parent < 0, lowest, self.k[self.parent] + 1)
        self.density: Array = 2 * self.n_edges / np.maximum(self.n_nodes * (self.n_nodes - 1), 1)

    def __len__(self) -> int:
        return len(self.k)

    def __repr__(self) -> str:
        hops = f"{'τ' if self.model == 'truss' else 'h'} = {self.hops}"
        return f"<Hierarchy of {len(self):,} {self.model} components at {hops}>"

    def at(self, k: int) -> Array:
        """The components of the k-truss or k-core.

        Parameters
        ----------
        k : int
            The level, from 0.

        Returns
        -------
        array of int
            Their numbers, those with the most edges first. Empty above the highest level.

        Raises
        ------
        HotrussError
            If ``k`` is not a whole number of at least 0.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.truss_hierarchy(bow, 1).at(3).tolist()
        [1, 2]
        """
        k = whole_number("k", k, least=0)
        return self._largest_first((self.k >= k) & ((self.parent < 0) | (self.k_min <= k)))

    def membership(self, k: int) -> tuple[Array, Array]:
        """Which component of the k-truss or k-core holds each node and each edge.

        Parameters
        ----------
        k : int
            The level, from 0.

        Returns
        -------
        of_nodes, of_edges : array of int
            One of ``at(k)`` or −1, aligned with ``graph.labels`` and with ``graph.edges``.

        Raises
        ------
        HotrussError
            If ``k`` is not a whole number of at least 0.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> of_nodes, of_edges = hotruss.truss_hierarchy(bow, 1).membership(3)
        >>> of_nodes.tolist(), of_edges.tolist()
        ([1, 1, 1, 2, 2, 2], [1, 1, 1, -1, 2, 2, 2])
        """
        around = self._around(k)
        return around[self.node_component], around[self.edge_component]

    def children(self, component: int) -> Array:
        """The components directly inside a component.

        Parameters
        ----------
        component : int
            The component's number, from 0.

        Returns
        -------
        array of int
            Those with the most edges first.

        Raises
        ------
        HotrussError
            If there is no such component.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.truss_hierarchy(bow, 1).children(0).tolist()
        [1, 2]
        """
        return np.flatnonzero(self.parent == self._checked(component))

    def ancestors(self, component: int) -> Array:
        """The components around a component.

        Parameters
        ----------
        component : int
            The component's number, from 0.

        Returns
        -------
        array of int
            From its root inwards, without the component itself.

        Raises
        ------
        HotrussError
            If there is no such component.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.truss_hierarchy(bow, 1).ancestors(2).tolist()
        [0]
        """
        component = self._checked(component)
        return np.flatnonzero(self.end[:component] > component)

    def enclosing(self, nodes: Iterable[int]) -> int:
        """The innermost component that holds all of some nodes.

        Parameters
        ----------
        nodes : iterable of int
            Indices into ``graph.labels``.

        Returns
        -------
        int
            The component, or −1 if none holds them all.

        Raises
        ------
        HotrussError
            If there is no index, or one is out of range.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> trusses = hotruss.truss_hierarchy(bow, 1)
        >>> trusses.enclosing([0, 1]), trusses.enclosing([0, 5])
        (1, 0)
        """
        indices = np.array([whole_number("A node index", node, least=0) for node in nodes], np.int64)
        if not len(indices) or indices.max() >= self.graph.n_nodes:
            raise HotrussError(f"Give one or more node indices below {self.graph.n_nodes}.")
        homes = self.node_component[indices]
        around = np.flatnonzero(self.end[: homes.min() + 1] > homes.max())
        return int(around[-1]) if len(around) else -1

    def nodes(self, component: int) -> Array:
        """The nodes of a component, with those of the components inside it.

        Parameters
        ----------
        component : int
            The component's number, from 0.

        Returns
        -------
        array of int
            Rising indices into ``graph.labels``.

        Raises
        ------
        HotrussError
            If there is no such component.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> bow.labels[hotruss.truss_hierarchy(bow, 1).nodes(2)].tolist()
        ['d', 'e', 'f']
        """
        return np.sort(self._nodes.within(self._checked(component)))

    def edges(self, component: int) -> Array:
        """The edges of a component, with those of the components inside it.

        Parameters
        ----------
        component : int
            The component's number, from 0.

        Returns
        -------
        array of int
            Rising indices into ``graph.edges``.

        Raises
        ------
        HotrussError
            If there is no such component.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.truss_hierarchy(bow, 1).edges(2).tolist()
        [4, 5, 6]
        """
        return np.sort(self._edges.within(self._checked(component)))

    def center(self, component: int) -> Array:
        """The node or edge at the centre of a component that is just one hub's neighbourhood.

        That is so if all of it lies within ⌊hops/2⌋ of one node, or for odd hops of one edge. Any such
        neighbourhood is a truss and a core, so the component shows a hub and not close ties.

        Parameters
        ----------
        component : int
            The component's number, from 0.

        Returns
        -------
        array of int
            One or two indices into ``graph.labels``, or none if it has no centre. Of several centres, the
            best connected is given.

        Raises
        ------
        HotrussError
            If there is no such component.

        Examples
        --------
        >>> import hotruss
        >>> star = hotruss.Graph.from_edges([("hub", "a"), ("hub", "b"), ("hub", "c")])
        >>> star.labels[hotruss.truss_hierarchy(star, 2).center(0)].tolist()
        ['hub']
        """
        return self._centers.get(self._checked(component), np.empty(0, np.int32)).copy()

    def separation(self) -> tuple[float, int | None, int]:
        """How well the best level splits the graph into components of five nodes or more.

        Returns
        -------
        share : float
            The share of the graph's nodes in those components, other than the largest of each connected part
            of the graph.
        k : int or None
            That level, or None if the share is under 5%.
        count : int
            How many such components it has, the largest included. 0 where ``k`` is None.

        Examples
        --------
        >>> import hotruss
        >>> share, k, count = hotruss.truss_hierarchy(hotruss.datasets.load("lesmis"), 1).separation()
        >>> round(share, 2), k, count
        (0.1, 6, 2)
        """
        k, apart = best_split(self.k_min, self.k, self.parent, self.n_nodes)
        share = apart / max(self.graph.n_nodes, 1)
        if share < LEAST_SEPARATION:
            return share, None, 0
        return share, k, int(np.count_nonzero(self.n_nodes[self.at(k)] >= FEWEST_IN_GROUP))

    def purity(self, k: int, values: Any) -> tuple[float, float]:
        """How well the components at a level match a category of the nodes.

        Parameters
        ----------
        k : int
            The level, from 0.
        values : sequence
            The category of each node of ``graph.labels``. Nodes without a value do not count.

        Returns
        -------
        purity, unsplit : float
            The share of the level's nodes that have their component's commonest value, and what that share
            would be if they were all one component. Both are 0 if no node counts.

        Raises
        ------
        HotrussError
            If there is not one value for each node, or ``k`` is not a whole number of at least 0.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.truss_hierarchy(bow, 1).purity(3, ["red"] * 3 + ["blue"] * 3)
        (1.0, 0.5)
        """
        column = values if isinstance(values, np.ndarray) else value_column(values)
        if column.shape != (self.graph.n_nodes,):
            raise HotrussError(f"The values have shape {column.shape}. Give one for each node of the graph.")
        return purities(self._around(k)[self.node_component], column)

    def diameter(self, component: int, *, effort: float = DIAMETER_EFFORT) -> tuple[int, int]:
        """Bounds on a component's diameter: the most hops between two of its nodes, along its own edges.

        Parameters
        ----------
        component : int
            The component's number, from 0.
        effort : float, default 200 million
            The search stops after visiting about this many edges. ``math.inf`` always gives the exact value.

        Returns
        -------
        low, high : int
            They are equal when the diameter is known exactly.

        Raises
        ------
        HotrussError
            If there is no such component.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.truss_hierarchy(bow, 1).diameter(0)
        (3, 3)
        """
        component = self._checked(component)
        low, high = self._free_bounds[component].tolist()
        return self._narrow(component, effort)[:2] if low < high else (low, high)

    def diameters(self, *, effort: float = DIAMETER_EFFORT, progress: Progress | None = None) -> Array:
        """Bounds on the diameters of all components.

        Parameters
        ----------
        effort : float, default 200 million
            As for `diameter`, but shared among the components.
        progress : callable, optional
            Called with the fraction done. It cancels the work by raising.

        Returns
        -------
        array of int
            (components, 2), the lower and the upper bound of each.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.truss_hierarchy(bow, 1).diameters().tolist()
        [[3, 3], [1, 1], [1, 1]]
        """
        bounds = self._free_bounds.copy()
        waiting = self._largest_first(bounds[:, 0] < bounds[:, 1])[::-1]
        for done, component in enumerate(waiting.tolist()):
            # Small components go first and leave what they do not need to the larger ones.
            least = 4 * int(self.n_edges[component]) + SETUP_VISITS
            if least > effort:
                break
            *bounds[component], spent = self._narrow(component, max(least, effort / (len(waiting) - done)))
            effort -= spent + SETUP_VISITS
            if progress:
                progress((done + 1) / len(waiting))
        return bounds

    def to_frame(self, *, diameters: bool = False) -> pd.DataFrame:
        """A pandas DataFrame with one row for each component.

        Parameters
        ----------
        diameters : bool, default False
            Add `diameters` as ``diameter_min`` and ``diameter_max``.

        Returns
        -------
        pandas.DataFrame
            ``parent``, ``k_min``, ``k``, ``nodes``, ``edges`` and ``density``, indexed by ``component``.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> hotruss.truss_hierarchy(bow, 1).to_frame()["edges"].to_dict()
        {0: 7, 1: 3, 2: 3}
        """
        import pandas as pd

        return pd.DataFrame(self._columns(diameters)).rename_axis("component")

    def to_dict(self, *, members: bool = True, diameters: bool = False) -> dict[str, Any]:
        """The hierarchy as plain data for JSON: a flat list of components, each naming its parent.

        Parameters
        ----------
        members : bool, default True
            List each node and edge once, under its innermost component, in ``own_nodes`` and ``own_edges``. A
            component's members are its own and those of all components inside it.
        diameters : bool, default False
            Add `diameters` as ``diameter_min`` and ``diameter_max``.

        Returns
        -------
        dict
            ``format``, ``version``, ``model``, ``tau`` or ``h``, ``graph``, and in ``components`` the ``id``
            of each with the columns of `to_frame`. A root's ``parent`` is None.

        Examples
        --------
        >>> import hotruss
        >>> bow = hotruss.Graph.from_edges(zip("abccdef", "bcadefd"))
        >>> root = hotruss.truss_hierarchy(bow, 1).to_dict()["components"][0]
        >>> root["parent"], root["edges"], root["own_edges"]
        (None, 7, [['c', 'd']])
        """
        columns = {"id": np.arange(len(self)), **self._columns(diameters)}
        rows = zip(*(values.tolist() for values in columns.values()), strict=True)
        components = [dict(zip(columns, row, strict=True)) for row in rows]
        labels = plain_labels(self.graph.labels) if members else self.graph.labels
        for index, component in enumerate(components):
            if component["parent"] < 0:
                component["parent"] = None
            if members:
                component["own_nodes"] = labels[self._nodes.own(index)].tolist()
                component["own_edges"] = labels[self.graph.edges[self._edges.own(index)]].tolist()
        return {
            "format": "hotruss-hierarchy",
            "version": JSON_VERSION,
            "model": self.model,
            "tau" if self.model == "truss" else "h": self.hops,
            "graph": {"name": self.graph.name, "nodes": self.graph.n_nodes, "edges": self.graph.n_edges},
            "components": components,
        }

    def write_json(self, file: File, *, members: bool = True, diameters: bool = False) -> None:
        """Write `to_dict` as JSON in UTF-8, with one component on each line.

        Parameters
        ----------
        file : path, binary file or "-"
            As for `open_output`.
        members, diameters : bool
            As for `to_dict`.

        Raises
        ------
        HotrussError
            If the file cannot be written.

        Examples
        --------
        >>> import hotruss, io, json
        >>> file = io.BytesIO()
        >>> hotruss.truss_hierarchy(hotruss.Graph.from_edges([("a", "b")]), 1).write_json(file)
        >>> json.loads(file.getvalue())["components"][0]["own_nodes"]
        ['a', 'b']
        """
        from .._writers.output import open_output

        document = self.to_dict(members=False, diameters=diameters)
        components = document.pop("components")
        labels = plain_labels(self.graph.labels) if members else self.graph.labels

        def members_of(index: int) -> dict[str, Array]:
            nodes, edges = self._nodes.own(index), self.graph.edges[self._edges.own(index)]
            return {"own_nodes": nodes, "own_edges": edges} if members else {}

        with open_output(file) as stream:
            for text in json_parts(document, components, members_of, labels):
                stream.write(text.encode(errors="backslashreplace"))  # as JSON spells a lone surrogate

    def _columns(self, diameters: bool) -> dict[str, Array]:
        columns = {
            "parent": self.parent,
            "k_min": self.k_min,
            "k": self.k,
            "nodes": self.n_nodes,
            "edges": self.n_edges,
            "density": self.density,
        }
        if diameters:
            columns["diameter_min"], columns["diameter_max"] = self.diameters().T
        return columns

    def _checked(self, component: int) -> int:
        if whole_number("The component", component, least=0) >= len(self):
            raise HotrussError(f"There is no component {component}. Give a number below {len(self)}.")
        return int(component)

    def _around(self, k: int) -> Array:
        around = np.full(len(self) + 1, -1)  # the last place serves what is in no component
        for component in self.at(k).tolist():
            around[component : self.end[component]] = component
        return around

    def _largest_first(self, chosen: Array) -> Array:
        components = np.flatnonzero(chosen)
        return components[np.argsort(-self.n_edges[components], kind="stable")]

    def _narrow(self, component: int, effort: float) -> tuple[int, int, int]:
        first, last = self._edges.starts[[component, self.end[component]]]
        edges = self._edges_by_place[first:last] - np.int32(self._nodes.starts[component])
        low, high = self._free_bounds[component].tolist()
        return narrow_diameter(int(self.n_nodes[component]), edges, low, high, effort)

    @cached_property
    def _centers(self) -> dict[int, Array]:
        """Each node of a ball reaches all the others, so its level is its size, and it is innermost."""
        could_be = np.append(self.k + (self.model == "core") == self.n_nodes, False)
        edges = self.graph.edges[could_be[self.edge_component]]
        return find_centers(edges, self.node_component, self.n_nodes, self.hops)

    @cached_property
    def _free_bounds(self) -> Array:
        """Bounds on every diameter that take no search."""
        complete = 2 * self.n_edges == self.n_nodes * (self.n_nodes - 1)
        # Along a shortest path, every (2·hops + 1)th node has a ball of its own, and no ball is small.
        ball = self.k + (self.model == "core")
        packed = (2 * min(self.hops, self.graph.n_nodes) + 1) * (self.n_nodes // ball) - 1
        low = np.minimum(self.n_nodes - 1, np.where(complete, 1, 2))
        return np.column_stack([low, np.where(complete, low, np.clip(packed, low, self.n_nodes - 1))])

    @cached_property
    def _nodes(self) -> _Members:
        return _Members(self.node_component, self.end)

    @cached_property
    def _edges(self) -> _Members:
        return _Members(self.edge_component, self.end)

    @cached_property
    def _edges_by_place(self) -> Array:
        """The edges with both rows and ends renumbered so that each component is one run of them."""
        place = np.empty(self.graph.n_nodes, np.int32)
        place[self._nodes.order] = np.arange(self.graph.n_nodes)
        return place[self.graph.edges[self._edges.order]]


class _Members:
    """Nodes or edges sorted by innermost component, which makes those of any component one run."""

    def __init__(self, home: Array, end: Array) -> None:
        # numpy sorts 16-bit keys by radix, in linear time.
        self.order = np.argsort(home.astype(np.int16) if len(end) < 0x8000 else home, kind="stable")
        self.starts = np.cumsum(np.bincount(home + 1, minlength=len(end) + 1))
        self.end = end

    def own(self, component: int) -> Array:
        return self.order[self.starts[component] : self.starts[component + 1]]

    def within(self, component: int) -> Array:
        return self.order[self.starts[component] : self.starts[self.end[component]]]


def plain_labels(labels: Array) -> Array:
    """Labels that JSON can hold: text and finite numbers as they are, anything else as text."""

    def plain(label: Any) -> Any:
        label = label.item() if isinstance(label, np.generic) else label
        fits = isinstance(label, str | int) or (isinstance(label, float) and math.isfinite(label))
        return label if fits else str(label)

    return labels if labels.dtype.kind in "iu" else np.fromiter(map(plain, labels), object, len(labels))
