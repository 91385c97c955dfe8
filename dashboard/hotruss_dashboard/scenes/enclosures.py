"""Which components get an outline at a level, and the outlines themselves."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import drawing
from .census import Census
from .extent import Extent

DEEPEST = 3
FEWEST_NODES = 3
#: An inner component is outlined once it has shrunk to this share of the outline around it.
SHRINKAGE = 0.85
#: The same in a large graph, where a few nodes fewer cover much the same ground.
IMAGE_SHRINKAGE = 0.55
#: The same for a component with nothing inside it, which is worth an outline sooner.
LEAST_SHRINKAGE = 0.9


class Enclosures:
    def __init__(self, census: Census, extent: Extent, scale: drawing.LevelScale) -> None:
        self._census = census
        self._layer = census.layer
        self._extent = extent
        self._scale = scale
        self._most = 24 if extent.is_live else 12
        self._described: dict[int, dict[str, Any]] = {}

    def at(self, level: int) -> list[tuple[int, int]]:
        """(component, depth) for the largest pieces at this level, then for those nested in them."""
        sizes = self._census.n_nodes
        ring = self._census.pieces(level)[: self._most].tolist()
        # Beside a giant, outlines round the crumbs are clutter.
        fewest = max(FEWEST_NODES, int(sizes[ring[0]]) // 200) if ring else FEWEST_NODES
        chosen: list[tuple[int, int]] = []
        for depth in range(DEEPEST):
            ring = sorted((c for c in ring if sizes[c] >= fewest), key=lambda c: -sizes[c])
            ring = ring[: self._most // (depth + 1)]
            chosen += [(component, depth) for component in ring]
            ring = [self._settled(inner) for component in ring for inner in self._inside(component)]
        return chosen

    def describe(self, component: int) -> dict[str, Any]:
        if component not in self._described:
            level = int(self._layer.tree.k[component]) + self._layer.shift
            self._described[component] = {
                "level": level,
                "name": self._layer.name(level),
                "nodes": int(self._census.n_nodes[component]),
                "edges": int(self._census.n_edges[component]),
                "outline": self._outline(component, level),
            }
        return self._described[component]

    def _inside(self, component: int) -> list[int]:
        """The outermost components inside this one that are clearly smaller."""
        tree, sizes = self._layer.tree, self._census.n_nodes
        inner = np.arange(component + 1, tree.end[component])
        limit = (SHRINKAGE if self._extent.is_live else IMAGE_SHRINKAGE) * sizes[component]
        is_innermost = (tree.end[inner] == inner + 1) & (sizes[inner] <= LEAST_SHRINKAGE * sizes[component])
        return inner[((sizes[inner] <= limit) | is_innermost) & (sizes[tree.parent[inner]] > limit)].tolist()

    def _settled(self, component: int) -> int:
        """The last of the nearly equal components that follow this one inwards."""
        tree, sizes = self._layer.tree, self._census.n_nodes
        limit = LEAST_SHRINKAGE * sizes[component]
        while tree.end[component] > component + 1 and sizes[component + 1] > limit:
            component += 1  # its largest child
        return component

    def _outline(self, component: int, level: int) -> list[list[float]]:
        holds = self._extent.holds
        edges = self._layer.graph.edges[self._layer.tree.edges(component)]
        edges = edges[holds[edges[:, 0]] & holds[edges[:, 1]]]
        if not len(edges):
            return []
        # Outer levels stand further off, so that outlines nest without touching.
        outwardness = 1 - float(self._scale.position(np.array([level]))[0])
        padding = max(self._extent.node_size, drawing.SIZE / 250) * (0.95 + 1.1 * outwardness)
        return drawing.outline(self._extent.positions, edges, padding=padding).astype(float).round(1).tolist()
