"""Which components are marked at a level, and their outlines.

One outline is one whole component. A component that has no true and simple outline is marked without one.
"""

from __future__ import annotations

import hashlib
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from ... import drawing
from ...drawing.outlines import Grid, Outline, grid_round, outline
from ..data.component_sizes import ComponentSizes
from ..data.layers import Array
from ..data.visible import VisibleSubgraph
from ..description import Point

MOST_MARKED = 40
DEEPEST = 3
#: The most inner outlines of each depth.
MOST_INNER = 8
FEWEST_NODES = 3
#: An outline follows a sample of this many of its component's edges.
MOST_LINKS = 2500
#: An inner component is outlined once it has shrunk to this share of the outline around it.
SHRINKAGE = 0.85
#: The same in a large graph, where a few nodes fewer cover much the same ground.
IMAGE_SHRINKAGE = 0.55
#: The same for a component with nothing inside it, which is worth an outline sooner.
LEAST_SHRINKAGE = 0.9


class Enclosure(NamedTuple):
    """A marked component. At ``depth`` 0 it is one of the level on show, and deeper ones lie inside those."""

    component: int
    depth: int
    outline: Outline | None

    @property
    def rings(self) -> list[list[Point]]:
        return [ring.tolist() for ring in self.outline.rings] if self.outline else []


class _Surroundings(NamedTuple):
    """The ground that a component's outline may cover, and the other nodes that lie there."""

    grid: Grid
    others: Array


class Enclosures:
    def __init__(
        self, component_sizes: ComponentSizes, visible: VisibleSubgraph, scale: drawing.LevelScale
    ) -> None:
        self._component_sizes = component_sizes
        self._layer = component_sizes.layer
        self._visible = visible
        self._scale = scale
        self._surroundings: dict[int, _Surroundings] = {}
        self._outlines: dict[Hashable, Outline | None] = {}
        self._levels: dict[int, list[Enclosure]] = {}

    def members(self, component: int) -> Array:
        nodes = self._layer.tree.nodes(component)
        return nodes[self._visible.holds[nodes]]

    def at(self, level: int) -> list[Enclosure]:
        """The largest components at this level, largest first, then those that are nested in them."""
        if level not in self._levels:
            marked = around = self._outermost(level)
            for depth in range(1, DEEPEST):
                around = self._nested_in(around, depth)
                marked = marked + around
            self._levels[level] = marked
        return self._levels[level]

    def alone(self, component: int) -> Enclosure:
        """One component at its own level, whatever else is outlined."""
        return Enclosure(component, 0, self._trace(component, self._layer.level_of(component), []))

    def _outermost(self, level: int) -> list[Enclosure]:
        """Small components get their outlines first, since a large one can more easily give way."""
        components = self._component_sizes.at_level(level)
        sizes = self._component_sizes.n_nodes[components]
        if len(components) > MOST_MARKED:
            # Not all can be marked. Beside a giant component, outlines round tiny ones would be clutter.
            is_worth_it = sizes >= min(max(FEWEST_NODES, sizes[0] // 500), sizes[0])
            components = components[is_worth_it][:MOST_MARKED]
        marked: list[Enclosure] = []
        for component in components[::-1].tolist():
            drawn = [other.outline for other in marked if other.outline]
            marked.append(Enclosure(component, 0, self._trace(component, level, drawn)))
        return marked[::-1]

    def _nested_in(self, outer: list[Enclosure], depth: int) -> list[Enclosure]:
        """Only an outline can have one inside it. Alone, that would pass for a component of the level.

        Where a component gets no outline, those inside it are tried.
        """
        sizes = self._component_sizes.n_nodes

        def inside(component: int, around: Outline) -> list[tuple[int, Outline]]:
            large_enough = (inner for inner in self._inside(component) if sizes[inner] >= FEWEST_NODES)
            return [(self._settled(inner), around) for inner in large_enough]

        candidates = [pair for each in outer if each.outline for pair in inside(each.component, each.outline)]
        nested: list[Enclosure] = []
        for _ in range(MOST_INNER):
            if not candidates:
                break
            candidates.sort(key=lambda candidate: -sizes[candidate[0]])
            component, around = candidates.pop(0)
            found = self._trace_inner(component)
            is_inside = found and around.holds(found.rings[0]).all()
            if (
                found
                and is_inside
                and not any(found.crosses(each.outline) for each in nested if each.outline)
            ):
                nested.append(Enclosure(component, depth, found))
            elif self._visible.is_live:  # in a large graph, further tries would take too long
                candidates += inside(component, around)
        return nested

    def _inside(self, component: int) -> list[int]:
        """The outermost components inside this one that are clearly smaller."""
        tree, sizes = self._layer.tree, self._component_sizes.n_nodes
        inner = np.arange(component + 1, tree.end[component])
        limit = (SHRINKAGE if self._visible.is_live else IMAGE_SHRINKAGE) * sizes[component]
        is_innermost = (tree.end[inner] == inner + 1) & (sizes[inner] <= LEAST_SHRINKAGE * sizes[component])
        return inner[((sizes[inner] <= limit) | is_innermost) & (sizes[tree.parent[inner]] > limit)].tolist()

    def _settled(self, component: int) -> int:
        """The last of the nearly equal components that follow this one inwards."""
        tree, sizes = self._layer.tree, self._component_sizes.n_nodes
        limit = LEAST_SHRINKAGE * sizes[component]
        while tree.end[component] > component + 1 and sizes[component + 1] > limit:
            component += 1  # its largest child
        return component

    def _trace(self, component: int, level: int, drawn: list[Outline]) -> Outline | None:
        """An outline that keeps clear of the other components at this level, and of the outlines drawn."""
        if not self._component_sizes.n_nodes[component]:
            return None
        grid = self._surroundings_of(component).grid
        strangers = self._strangers(component, level)
        neighbors = [other for other in drawn if other.is_near(grid)]
        # Nodes of other components only leave as the level rises, so their count can stand for the set in the
        # key.
        key = (component, len(strangers), *neighbors)
        if key not in self._outlines:
            self._outlines[key] = self._shape(component, strangers, neighbors, is_tight=False)
        return self._outlines[key]

    def _trace_inner(self, component: int) -> Outline | None:
        """An outline in which the members outnumber all other nodes."""
        if component not in self._outlines:
            others = self._visible.positions[self._surroundings_of(component).others]
            strangers = self._strangers(component, self._layer.level_of(component))
            shapes = (self._shape(component, strangers, [], is_tight=tight) for tight in (False, True))
            size = self._component_sizes.n_nodes[component]
            true_shapes = (shape for shape in shapes if shape and shape.holds(others).sum() < size)
            self._outlines[component] = next(true_shapes, None)
        return self._outlines[component]

    def _shape(
        self, component: int, strangers: Array, neighbors: list[Outline], *, is_tight: bool
    ) -> Outline | None:
        """Many components of a truss are those of its core too, so the models share what they have traced."""
        positions, edges = self._visible.positions, self._layer.tree.edges(component)
        ends = self._layer.graph.edges[edges[:: len(edges) // MOST_LINKS + 1]]
        ends = ends[self._visible.holds[ends].all(axis=1)]
        members, padding = np.sort(self.members(component)), self._padding(component)
        digest = hashlib.sha256()
        for part in (members, np.sort(ends.astype(np.int64) @ (1 << 32, 1)), strangers):
            digest.update(part.tobytes() + b";")
        key, traced = (digest.digest(), padding, is_tight, *neighbors), self._visible.outlines
        if key not in traced:
            traced[key] = outline(
                positions[members],
                positions[ends],
                positions[strangers],
                neighbors,
                padding=padding,
                is_tight=is_tight,
            )
        return traced[key]

    def _strangers(self, component: int, level: int) -> Array:
        """The nodes nearby that belong to another component at this level."""
        others = self._surroundings_of(component).others
        return others[self._layer.node_levels[others] >= level]

    def _surroundings_of(self, component: int) -> _Surroundings:
        if component not in self._surroundings:
            members = self.members(component)
            grid = grid_round(self._visible.positions[members], self._padding(component))
            is_other = self._visible.holds & grid.covers(self._visible.positions)
            is_other[members] = False
            self._surroundings[component] = _Surroundings(grid, np.flatnonzero(is_other).astype(np.int32))
        return self._surroundings[component]

    def _padding(self, component: int) -> float:
        """Outer levels stand further off, so that outlines nest without touching."""
        outwardness = 1 - float(self._scale.position(self._layer.level_of(component)))
        return max(self._visible.node_size, drawing.SIZE / 250) * (0.95 + 1.1 * outwardness)
