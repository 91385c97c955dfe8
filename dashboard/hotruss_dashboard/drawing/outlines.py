"""One smooth, connected shape that holds all of some nodes and keeps clear of others, where there is one.

A shape is worked out as a field on a grid: positive inside, and about the distance from the rim, in cells.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from .compilation import Array
from .necks import joining_cells
from .rings import contour_rings, curve_of, enclosed, length_of
from .spacing import corners

MOST_CELLS = 140
#: *Strangers* are nodes of other components. They may be at most this share of the kept nodes in an outline.
MOST_STRANGERS = 0.05
#: Beyond these a shape no longer reads as one thing: its holes, its necks, and the length of its rim as a
#: multiple of that of the box round it.
MOST_HOLES = 3
MOST_NECKS = 4
LONGEST_RIM = 1.6
#: Necks may add this share to the ground that they join. With more, the shape is a worm among others' nodes.
MOST_NECK_AREA = 0.6
#: In cells: how far inside a member lies at the least, half a neck's width, and the gap between two shapes.
MARGIN = 1.3
NECK = 1.8
GAP = 1.2


@dataclass(frozen=True)
class Grid:
    origin: Array
    cell: float
    shape: tuple[int, int]

    @property
    def end(self) -> Array:
        return self.origin + self.cell * (np.array(self.shape[::-1]) - 1)

    def covers(self, points: Array) -> Array:
        (left, top), (right, bottom) = self.origin, self.end
        x, y = points.T
        return (x > left) & (x < right) & (y > top) & (y < bottom)

    def cells_of(self, points: Array) -> tuple[Array, Array]:
        cells = np.rint((points - self.origin) / self.cell).astype(np.intp)
        return cells[..., 1], cells[..., 0]

    def marking(self, points: Array) -> Array:
        marked = np.zeros(self.shape, bool)
        marked[self.cells_of(points)] = True
        return marked


@dataclass(frozen=True, eq=False)
class Outline:
    """The first ring is the rim, and the others are holes."""

    rings: list[Array]
    field: Array
    grid: Grid

    def holds(self, points: Array) -> Array:
        """By the curves that are drawn. The field answers for the points that are well away from them."""
        depths = np.full(len(points), -np.inf)
        near = np.flatnonzero(self.grid.covers(points))
        depths[near] = self.field[self.grid.cells_of(points[near])]
        held, doubtful = depths > 0, np.abs(depths) < 2
        held[doubtful] = enclosed(self.curves, points[doubtful])
        return held

    @cached_property
    def curves(self) -> list[Array]:
        return [curve_of(ring) for ring in self.rings]

    @cached_property
    def border(self) -> Array:
        """The points of all the curves."""
        return np.concatenate(self.curves)

    def is_near(self, grid: Grid) -> bool:
        rim = self.rings[0]
        return bool((rim.max(axis=0) > grid.origin).all() and (rim.min(axis=0) < grid.end).all())

    def crosses(self, other: Outline) -> bool:
        if not other.is_near(self.grid):
            return False
        return bool(self.holds(other.border).any() or other.holds(self.border).any())


def grid_round(members: Array, padding: float) -> Grid:
    """The ground that the members' outline may cover."""
    low, high = corners(members)
    extent = high - low
    reach = padding + _ball_radius(members, padding)
    cell = max((extent.max() + 2 * reach) / MOST_CELLS, padding / 4)
    border = reach + 5 * cell
    columns, rows = (np.ceil((extent + 2 * border) / cell) + 1).astype(int).tolist()
    return Grid(low - border, cell, (rows, columns))


def outline(
    members: Array,
    links: Array,
    strangers: Array,
    neighbors: Sequence[Outline] = (),
    *,
    padding: float,
    is_tight: bool = False,
) -> Outline | None:
    """The track of a ball that is rolled round the members and their links, ``padding`` away.

    ``links`` holds the two ends of each. The shape gives way to ``strangers`` and to the outlines of
    ``neighbors``, and what that cuts apart is joined by necks. If it ``is_tight``, the ball is small and the
    links are ignored. There is no outline unless it holds every member and few strangers, and is simple.
    """
    grid = grid_round(members, padding)
    strangers = strangers[grid.covers(strangers)]
    ball = _ball_radius(members, padding) / grid.cell / (3 if is_tight else 1)
    padding = max(padding / grid.cell, NECK + 0.5)
    own, foreign = grid.marking(members), grid.marking(strangers)
    for neighbor in neighbors:
        foreign |= _sampled(neighbor, grid)

    allowed = _allowed(own, foreign, padding)
    covered = own if is_tight else own | _along(links, grid, allowed)
    field = np.minimum(_rolled(covered, padding, ball), allowed)
    if foreign.any():
        field = np.maximum(ndimage.gaussian_filter(field, 1), MARGIN - _distance_to(own))
    joined = _joined(field, own, allowed, ball)
    if joined is None:
        return None

    field = _without_empty_holes(joined, foreign).astype(np.float32)
    rings = [(ring * grid.cell + grid.origin).round(2) for ring in contour_rings(field)]
    rings.sort(key=lambda ring: -np.ptp(ring, axis=0).sum())
    found = Outline(rings, field, grid)
    return found if _is_simple(found) and _is_true(found, members, strangers, neighbors) else None


def _ball_radius(members: Array, padding: float) -> float:
    """Large enough to follow the bays of a component, but not every gap."""
    return max(2 * padding, 0.15 * float(np.ptp(corners(members), axis=0).max()))


def _distance_to(cells: Array) -> Array:
    return ndimage.distance_transform_edt(~cells)


def _sampled(neighbor: Outline, grid: Grid) -> Array:
    """The cells that another outline takes up."""
    scales = np.full(2, grid.cell / neighbor.grid.cell)
    offset = ((grid.origin - neighbor.grid.origin) / neighbor.grid.cell)[::-1]
    inside = (
        ndimage.affine_transform(neighbor.field, np.diag(scales), offset, grid.shape, order=1, cval=-1) > 0
    )
    return inside | grid.marking(neighbor.border[grid.covers(neighbor.border)])


def _allowed(own: Array, foreign: Array, padding: float) -> Array:
    """Positive far from all that is foreign, and also where a member is clearly nearer."""
    if not foreign.any():
        return np.full(own.shape, float(MOST_CELLS))
    clearance = _distance_to(foreign)
    return np.maximum(clearance - padding - GAP, (clearance - _distance_to(own) - GAP) / 2)


def _along(links: Array, grid: Grid, allowed: Array) -> Array:
    """The cells under those links that stay where the shape may be."""
    longest = np.abs(links[:, 0] - links[:, 1]).max(initial=0) / grid.cell
    shares = np.linspace(0, 1, int(longest / 2) + 2)[:, None, None]
    points = links[:, 0] * shares + links[:, 1] * (1 - shares)
    is_clear = (allowed[grid.cells_of(points)] > 0).all(axis=0)
    return grid.marking(points[:, is_clear])


def _rolled(covered: Array, padding: float, ball: float) -> Array:
    unreached, count = ndimage.label(_distance_to(covered) > padding + ball)
    is_outside = np.zeros(count + 1, bool)
    is_outside[unreached[[0, -1]]] = is_outside[unreached[:, [0, -1]]] = True
    reachable = (unreached == 0) | ~is_outside[unreached]  # with its holes filled
    return ndimage.gaussian_filter(ndimage.distance_transform_edt(reachable), 1.2) - ball


def _regions_of(field: Array, own: Array) -> tuple[Array, int]:
    """The separate regions that have members, numbered from 1."""
    regions, count = ndimage.label(field > 0)
    peopled = np.unique(regions[own])
    numbers = np.zeros(count + 1, np.int32)
    numbers[peopled] = np.arange(1, len(peopled) + 1)
    return numbers[regions], len(peopled)


def _joined(field: Array, own: Array, allowed: Array, ball: float) -> Array | None:
    """The field with one region, or None if that takes too many necks or too long ones."""
    regions, count = _regions_of(field, own)
    if count > MOST_NECKS + 1:
        return None
    field = np.where((field > 0) & (regions == 0), -1, field)
    if count == 1:
        return field
    costs = 1 + 10 * np.maximum(NECK + 1 - allowed, 0)
    costs[[0, 1, 2, -3, -2, -1]] = costs[:, [0, 1, 2, -3, -2, -1]] = 1e6  # a neck must fit on the grid
    necks = NECK + 0.7 - ndimage.gaussian_filter(_distance_to(joining_cells(regions, costs)), 1)
    if np.count_nonzero((necks > 0) & (field <= 0)) > MOST_NECK_AREA * np.count_nonzero(field > 0):
        return None
    field = np.maximum(field, necks)
    # A small ball rounds the corners where a neck begins.
    field = np.maximum(field, np.minimum(_rolled(field > 0, 0, min(ball, 4)) - 0.7, allowed))
    regions, count = _regions_of(field, own)
    return np.where((field > 0) & (regions == 0), -1, field) if count == 1 else None


def _without_empty_holes(field: Array, foreign: Array) -> Array:
    holes, count = ndimage.label(field <= 0)
    is_needed = np.zeros(count + 1, bool)
    is_needed[[0, holes[0, 0]]] = True
    is_needed[holes[foreign]] = True
    return np.where(is_needed[holes], field, 1)


def _is_simple(found: Outline) -> bool:
    box = 2 * np.ptp(found.rings[0], axis=0).sum()
    return len(found.rings) <= MOST_HOLES + 1 and length_of(found.rings) <= LONGEST_RIM * box


def _is_true(found: Outline, members: Array, strangers: Array, neighbors: Sequence[Outline]) -> bool:
    rim, *holes = found.curves
    # Two parts that touch at a corner of the grid may have been traced as two rings.
    if not all(enclosed([rim], hole[:1])[0] for hole in holes) or not found.holds(members).all():
        return False
    intruders = int(found.holds(strangers).sum())
    return intruders <= MOST_STRANGERS * (len(members) + intruders) and not any(map(found.crosses, neighbors))
