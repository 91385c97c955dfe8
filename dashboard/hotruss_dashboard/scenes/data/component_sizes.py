"""How large a model's components are within the visible subgraph, level by level."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .layers import Array, Layer
from .visible import VisibleSubgraph

LARGEST_LISTED = 4


@dataclass(frozen=True)
class Tally:
    """One model at one level. ``pairs`` counts the ordered pairs of nodes that share a component."""

    nodes: int
    edges: int
    components: int
    largest: tuple[int, ...]
    pairs: int


class ComponentSizes:
    def __init__(self, layer: Layer, visible: VisibleSubgraph) -> None:
        self.layer = layer
        tree = layer.tree
        self.n_nodes = totals(tree.node_component[visible.nodes], tree.end)
        self.n_edges = totals(tree.edge_component[visible.edges], tree.end)
        by_size = np.argsort(-self.n_nodes, kind="stable")
        self._by_size = by_size[self.n_nodes[by_size] > 0]
        self._first = tree.k_min[self._by_size] + layer.shift
        self._last = tree.k[self._by_size] + layer.shift

    def at_level(self, level: int) -> Array:
        """The components at this level, those with the most nodes first."""
        return self._by_size[(self._first <= level) & (level <= self._last)]

    def tally(self, level: int) -> Tally:
        components = self.at_level(level)
        sizes = self.n_nodes[components]
        return Tally(
            nodes=int(sizes.sum()),
            edges=int(self.n_edges[components].sum()),
            components=len(components),
            largest=tuple(sizes[:LARGEST_LISTED].tolist()),
            pairs=int(sizes @ sizes),
        )


def count_at_least(values: Array, levels: Array) -> Array:
    """For each level, how many of the values reach it."""
    return np.cumsum(np.bincount(values, minlength=levels.max() + 1)[::-1])[::-1][levels]


def totals(homes: Array, end: Array) -> Array:
    """Members of each component, given each member's innermost one. Components are numbered depth first."""
    before = np.concatenate([[0], np.cumsum(np.bincount(homes[homes >= 0], minlength=len(end)))])
    return before[end] - before[:-1]
