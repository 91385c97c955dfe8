"""The colouring by component. When a component splits, its largest part keeps the colour."""

from __future__ import annotations

import numpy as np

from ...drawing.distinct import distinct_colors, distinct_palette
from ..data.layers import Array, Layer

COMPONENT = "Component"
#: The largest get colours that differ from their neighbours', and the small ones take the palette's in turn.
MOST_CHOSEN = 1000


class ComponentColors:
    """A *chain* is a component, its largest child, that one's largest child, and so on. It has one colour."""

    def __init__(self, layer: Layer, positions: Array) -> None:
        self._layer = layer
        tree = layer.tree
        numbers = np.arange(len(tree))
        # The largest child comes straight after its parent, so a chain is a run of numbers.
        starts_chain = (tree.parent < 0) | (tree.parent != numbers - 1)
        self._firsts = np.flatnonzero(starts_chain)
        self._chain = np.cumsum(starts_chain) - 1
        self._colors = self._choose_colors(positions)

    def of_component(self, component: int) -> int:
        return int(self._colors[self._chain[component]])

    def at(self, level: int, homes: Array) -> Array:
        """The colours of items, given their innermost components. One that is peeled has its last."""
        tree = self._layer.tree
        if not len(tree):
            return np.zeros(len(homes), np.intp)
        firsts = self._firsts.copy()
        while (
            is_later := (tree.k_min[firsts] + self._layer.shift > level) & (tree.parent[firsts] >= 0)
        ).any():
            firsts[is_later] = self._firsts[self._chain[tree.parent[firsts[is_later]]]]
        return self._colors[self._chain[firsts]][self._chain[homes]]

    def changes(self, home: int, level: int) -> list[tuple[int, int]]:
        """The higher levels at which an item passes into another chain, each with its new colour."""
        tree, changes = self._layer.tree, []
        while home >= 0:
            first = self._firsts[self._chain[home]]
            start = int(tree.k_min[first]) + self._layer.shift
            if start > level and tree.parent[first] >= 0:
                changes.append((start, self.of_component(first)))
            home = tree.parent[first]
        return changes[::-1]

    def _choose_colors(self, positions: Array) -> Array:
        tree = self._layer.tree
        colors = np.arange(len(self._firsts)) % len(distinct_palette("light"))
        chosen = np.argsort(-tree.n_nodes[self._firsts], kind="stable")[:MOST_CHOSEN]
        firsts, lasts = self._firsts[chosen], np.append(self._firsts[1:], len(tree))[chosen] - 1
        lowest, highest = tree.k_min[firsts], tree.k[lasts]
        centers = np.reshape(
            [positions[tree.nodes(first)].mean(axis=0) for first in firsts.tolist()], (-1, 2)
        )

        def seen_with(chain: int) -> Array:
            return np.flatnonzero((lowest[:chain] <= highest[chain]) & (lowest[chain] <= highest[:chain]))

        colors[chosen] = distinct_colors(centers, seen_with)
        return colors
