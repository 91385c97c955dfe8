"""Which components get an outline at a level, and the outlines themselves."""

from __future__ import annotations

import numpy as np
from scipy.spatial import KDTree

from .. import drawing
from .census import Census
from .description import Point
from .extent import Extent
from .layers import Array

DEEPEST = 3
FEWEST_NODES = 3
#: An inner component is outlined once it has shrunk to this share of the outline around it.
SHRINKAGE = 0.85
#: The same in a large graph, where a few nodes fewer cover much the same ground.
IMAGE_SHRINKAGE = 0.55
#: The same for a component with nothing inside it, which is worth an outline sooner.
LEAST_SHRINKAGE = 0.9
_ANGLES = np.radians([0, 180, 30, -30, 150, -150, 60, -60, 120, -120, 90, -90])
_BEARINGS = np.column_stack([np.sin(_ANGLES), -np.cos(_ANGLES)])


class Enclosures:
    def __init__(self, census: Census, extent: Extent, scale: drawing.LevelScale) -> None:
        self._census = census
        self._layer = census.layer
        self._extent = extent
        self._scale = scale
        self._most = 24 if extent.is_live else 12
        self._outlines: dict[int, drawing.Outline | None] = {}
        self._crossings: dict[tuple[int, int], bool] = {}

    def members(self, component: int) -> Array:
        nodes = self._layer.tree.nodes(component)
        return nodes[self._extent.holds[nodes]]

    def at(self, level: int) -> list[tuple[int, int]]:
        """(component, depth) for the largest pieces at this level, then for those nested in them.

        One is left out if it has no true outline, or would cross a larger one. The very largest always stays.
        """
        sizes = self._census.n_nodes
        ring = self._census.pieces(level)[: self._most].tolist()
        # Beside a giant, outlines round the crumbs are clutter.
        fewest = max(FEWEST_NODES, int(sizes[ring[0]]) // 200) if ring else FEWEST_NODES
        chosen: list[tuple[int, int]] = []
        for depth in range(DEEPEST):
            ring = sorted((c for c in ring if sizes[c] >= fewest), key=lambda c: -sizes[c])
            ring = ring[: self._most // (depth + 1)]
            for component in ring:
                is_clear = not any(self._cross(other, component) for other, _ in chosen)
                if not chosen or (self.outline(component) and is_clear):
                    chosen.append((component, depth))
            ring = [self._settled(inner) for component in ring for inner in self._inside(component)]
        return chosen

    def outline(self, component: int) -> drawing.Outline | None:
        if component not in self._outlines:
            self._outlines[component] = self._trace(component)
        return self._outlines[component]

    def rings(self, component: int) -> list[list[Point]]:
        return [ring.tolist() for ring in outline.rings] if (outline := self.outline(component)) else []

    def caption_spots(self, component: int, is_inner: bool, width: float) -> list[Point]:
        """Round the largest lobe, from the top. An inner outline runs among nodes, and seeks a gap."""
        outline, positions = self.outline(component), self._extent.positions
        ring = max(outline.rings, key=len) if outline else positions[self.members(component)].astype(float)
        if is_inner and self._extent.is_live:
            wide = (1 / 3, 1)
            gaps = KDTree(positions[self._extent.nodes] * wide).query(ring[::3] * wide, p=np.inf)[0]
            return [[*point, 0, 0] for point in ring[::3][np.argsort(-gaps)[:8]].tolist()]
        furthest = ring[(ring @ _BEARINGS.T).argmax(axis=0)]
        shifts = [_BEARINGS * (width / 2 + lift - 9, lift) for lift in (9, 22)]
        return np.concatenate([np.hstack([furthest, shift]) for shift in shifts]).round(1).tolist()

    def _cross(self, first: int, second: int) -> bool:
        if first < second < self._layer.tree.end[first]:
            return False  # it is meant to lie inside
        if (first, second) not in self._crossings:
            one, other = self.outline(first), self.outline(second)
            self._crossings[first, second] = bool(one and other and one.crosses(other))
        return self._crossings[first, second]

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

    def _trace(self, component: int) -> drawing.Outline | None:
        positions, members = self._extent.positions, self.members(component)
        if not len(members):
            return None
        others = self._extent.holds.copy()
        others[members] = False
        ends = self._layer.graph.edges[self._layer.tree.edges(component) if self._extent.is_live else []]
        links = positions[ends[self._extent.holds[ends].all(axis=1)]]
        # Outer levels stand further off, so that outlines nest without touching.
        outwardness = 1 - float(self._scale.position(self._layer.level_of(component)))
        padding = max(self._extent.node_size, drawing.SIZE / 250) * (0.95 + 1.1 * outwardness)
        strangers = positions.compress(others, axis=0)
        return drawing.outline(
            positions.take(members, axis=0).astype(float), strangers, links, padding=padding
        )
