"""Smooth outlines that hug a group of nodes, and hold few others."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import contourpy
import numpy as np
from scipy import ndimage

from .compilation import Array

MOST_CELLS = 160
MOST_POINTS = 120
MOST_RINGS = 12
#: Several times the cells: a larger group, and the strangers with it, is known by an even sample.
MOST_MEMBERS = 60_000
#: An outline is drawn only if it holds half its members, and at most this share of strangers.
MOST_STRANGERS = 0.22
LEAST_HELD = 0.5


class Outline(NamedTuple):
    """Closed polygons round where ``field`` is positive: lobes, and holes that run the other way."""

    rings: list[Array]
    field: Array
    origin: Array
    cell: float

    def holds(self, points: Array) -> Array:
        cells = ((points - self.origin) / self.cell).T[::-1]
        return ndimage.map_coordinates(self.field, cells, order=1, cval=-1) > 0

    def crosses(self, other: "Outline") -> bool:
        return any(a.holds(np.concatenate(b.rings)).any() for a, b in ((self, other), (other, self)))


def outline(members: Array, strangers: Array, links: Array, *, padding: float) -> Outline | None:
    """The simplest outline that tells the truth, if any does. ``links`` holds the ends of some edges.

    It is the track of a ball that is rolled round the members, ``padding`` away. A large ball gives
    one lobe, which follows bays but not every gap. If that holds too many strangers, a small ball is taken,
    and the places where strangers are common are cut out.
    """
    stride = len(members) // MOST_MEMBERS + 1
    members, strangers = members[::stride], strangers[::stride]
    extent = np.ptp(members, axis=0)
    ball = max(2 * padding, 0.15 * extent.max())
    cell = max((extent.max() + 2 * (padding + ball)) / MOST_CELLS, padding / 4)
    padding = max(padding, 1.5 * cell)
    origin = members.min(axis=0) - padding - ball - 2 * cell
    shape = (np.ceil((extent + 2 * (padding + ball)) / cell) + 5).astype(int)[::-1]
    for axis, (low, high) in enumerate(zip(origin, origin + cell * (shape[::-1] - 1), strict=True)):
        strangers = strangers.compress((strangers[:, axis] > low) & (strangers[:, axis] < high), axis=0)

    def counts(points: Array) -> Array:
        columns, rows = np.rint((points - origin) / cell).astype(int).T
        return np.bincount(rows * shape[1] + columns, minlength=shape.prod()).reshape(shape).astype(float)

    def fields() -> Iterator[Array]:
        own, along = counts(members), np.linspace(0, 1, 12)[:, None, None]
        covered = own + counts((links[:, 0] * along + links[:, 1] * (1 - along)).reshape(-1, 2))
        yield _rolled(covered, padding / cell, ball / cell)
        hugging, others = _rolled(own, padding / cell, ball / cell / 3), counts(strangers)
        for blur in (1.3 * padding / cell, max(0.6 * padding / cell, 1)):
            near, foreign = ndimage.gaussian_filter(own, blur), ndimage.gaussian_filter(others, blur)
            yield np.minimum(hugging, 4 * (near - 1.5 * foreign + 1e-9) / (near + foreign + 1e-9))

    for field in fields():
        found = Outline([], _simplified(field, members, origin, cell), origin, cell)
        held, foreign = found.holds(members).sum(), found.holds(strangers).sum()
        if held >= LEAST_HELD * len(members) and foreign <= MOST_STRANGERS * (held + foreign):
            contours: Any = contourpy.contour_generator(z=found.field).lines(0)
            return found._replace(rings=[_resample(ring * cell + origin).round(1) for ring in contours])
    return None


def _rolled(covered: Array, padding: float, ball: float) -> Array:
    reachable = ndimage.binary_fill_holes(ndimage.distance_transform_edt(covered == 0) <= padding + ball)
    return ndimage.gaussian_filter(ndimage.distance_transform_edt(reachable), 1.2) - ball


def _simplified(field: Array, members: Array, origin: Array, cell: float) -> Array:
    """Without the holes that are specks, and without the lobes that hold few members."""
    holes = ndimage.label(field <= 0)[0]
    field = np.where((holes > 0) & (np.bincount(holes.ravel())[holes] < field.size / 300), 1, field)
    lobes, count = ndimage.label(field > 0)
    held = np.bincount(lobes[*np.rint((members - origin) / cell).astype(int).T[::-1]], minlength=count + 1)
    least = max(
        len(members) / 100,
        2,
        np.sort(held[1:])[-MOST_RINGS:].min(initial=len(members)) * (count > MOST_RINGS),
    )
    return np.where((lobes > 0) & (held[lobes] < least), -1, field).astype(np.float32)


def _resample(polygon: Array) -> Array:
    """Fewer points, closer together in the bends."""
    steps = np.diff(polygon[:, 0] + 1j * polygon[:, 1])
    bends = np.abs(np.angle(steps * np.roll(steps, 1).conj()))
    effort = np.concatenate([[0], np.cumsum(np.sqrt(np.abs(steps) * (bends + 0.004)))])
    count = max(min(MOST_POINTS, len(steps) // 3), len(steps) // 6, 12)
    samples = np.linspace(0, effort[-1], count, endpoint=False)
    return np.column_stack([np.interp(samples, effort, polygon[:, axis]) for axis in range(2)])
