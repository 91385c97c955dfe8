"""Reducing a forest of any size to a few dozen blocks: its main branches, with slow changes merged."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...scenes.data.layers import Array, Layer

MOST_BRANCHES = 8
#: A share of all nodes.
DUST = 0.01
#: Up to this many levels, every component on a drawn branch has a block of its own.
FEW_LEVELS = 24
#: Past that, a block ends on losing this share of all nodes or of its own, or spanning this share of levels.
SHARE_OF_ALL, SHARE_OF_OWN, SHARE_OF_LEVELS = 0.09, 0.4, 0.2


@dataclass
class Block:
    """Components, each directly inside the one before. ``start`` and ``stop`` are ranks of levels."""

    chain: list[int]
    start: int
    stop: int
    nodes: int
    children: list[Block] = field(default_factory=list)
    #: The components that branch off here and are not drawn, and the nodes that they hold.
    left_out: int = 0
    left_out_nodes: int = 0

    @property
    def component(self) -> int:
        return self.chain[0]

    def descendants(self) -> Iterator[Block]:
        for child in self.children:
            yield child
            yield from child.descendants()


class Pruner:
    """``sizes`` counts the nodes of each component that are on show, and ``levels`` is the rising axis."""

    def __init__(self, layer: Layer, sizes: Array, levels: Array) -> None:
        tree = layer.tree
        start = np.searchsorted(levels, tree.k_min + layer.shift)
        stop = np.searchsorted(levels, tree.k + layer.shift, side="right")
        present = (sizes > 0) & (start < stop)
        self.n_levels = len(levels)
        self.sizes, self.start, self.stop = sizes.tolist(), start.tolist(), stop.tolist()
        self.parent = np.where((tree.parent >= 0) & present[tree.parent], tree.parent, -1).tolist()
        self.present: list[int] = np.flatnonzero(present).tolist()
        self.children: dict[int, list[int]] = {-1: []}
        for component in self.present:
            self.children.setdefault(self.parent[component], []).append(component)
        self.total = sum(self.sizes[root] for root in self.children[-1])
        self.reach = self.stop.copy()
        for component in reversed(self.present):
            if (parent := self.parent[component]) >= 0:
                self.reach[parent] = max(self.reach[parent], self.reach[component])

    def blocks(self, pinned: int, coarseness: float) -> Block:
        """An empty block whose children are the outermost ones.

        ``pinned`` is sure to start a block. A ``coarseness`` above 1 merges more and draws fewer branches.
        """
        drawn = self._main_branches(pinned, round(MOST_BRANCHES / coarseness**0.5))
        top = Block([], 0, 0, self.total)
        waiting = [(top, -1)]
        while waiting:
            block, component = waiting.pop()
            inside = self.children.get(component, [])
            shown = [child for child in inside if child in drawn]
            block.left_out += len(inside) - len(shown)
            block.left_out_nodes += sum(self.sizes[child] for child in inside if child not in drawn)
            continues = len(shown) == 1 and block.chain and shown[0] != pinned
            if continues and self._change(block, shown[0]) < coarseness:
                block.chain.append(shown[0])
                block.stop = self.stop[shown[0]]
                waiting.append((block, shown[0]))
                continue
            block.children = [Block([c], self.start[c], self.stop[c], self.sizes[c]) for c in shown]
            waiting += [(child, child.component) for child in block.children]
        return top

    def _main_branches(self, pinned: int, most: int) -> set[int]:
        """The components on the way to the pinned one, to the innermost one, and to other weighty ones."""
        drawn: set[int] = set()
        offshoots = [(-self._weight(root), root) for root in self.children[-1]]

        def draw_through(component: int) -> None:
            while inside := self.children.get(component):
                component = max(inside, key=self._weight)
            while component >= 0 and component not in drawn:
                drawn.add(component)
                offshoots.extend((-self._weight(c), c) for c in self.children.get(component, []))
                component = self.parent[component]
            heapq.heapify(offshoots)

        if self.present:
            draw_through(max(self.present, key=lambda c: (self.stop[c], self.sizes[c])))
        if pinned in self.present:
            draw_through(pinned)
        room = most - 1
        while room and offshoots:
            _, component = heapq.heappop(offshoots)
            if component not in drawn and not self._is_dust(component):
                draw_through(component)
                room -= 1
        return drawn

    def _is_dust(self, component: int) -> bool:
        """Whether this is one of the many tiny, shallow components that say little about a large graph."""
        return (
            self.parent[component] < 0
            and len(self.children[-1]) > MOST_BRANCHES
            and self.sizes[component] < DUST * self.total
            and self.reach[component] < self.n_levels / 2
        )

    def _weight(self, component: int) -> float:
        """A branch matters if it is large, or if it stands apart over many levels."""
        return self.sizes[component] * (self.reach[component] - self.start[component]) ** 0.5

    def _change(self, block: Block, component: int) -> float:
        """How far the block would stretch to take in the component, where 1 is as far as it should."""
        if self.n_levels <= FEW_LEVELS or component not in self.children:
            return math.inf  # the innermost of a branch is always worth a block
        lost = block.nodes - self.sizes[component]
        return max(
            lost / (SHARE_OF_ALL * self.total),
            lost / (SHARE_OF_OWN * block.nodes),
            (self.stop[component] - block.start) / (SHARE_OF_LEVELS * self.n_levels),
        )
