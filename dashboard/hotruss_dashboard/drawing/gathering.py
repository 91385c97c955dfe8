"""Draws each group together where it lies, so that it can be seen and named as one thing."""

import numpy as np

from .compilation import Array
from .spacing import ASPECT, SIZE, fit, node_size, separate

#: Smaller groups than this many are specks in any case, and only make way for the others.
MOST_GATHERED = 400
#: Groups times nodes, beyond which a request would wait.
MOST_WORK = 40_000_000
#: The share of the picture that the groups would cover if every node were in one.
COVER = 0.36
#: The least gap between two groups.
GAP = SIZE / 70
STEPS = 150


def gathered(positions: Array, node_group: Array) -> tuple[Array, Array]:
    """New positions, and the x, y and radius of the disc that each of the largest groups fills alone.

    Groups count from 1 by falling size, and a disc's area follows that. They keep their bearings from one
    another, and so do the members within each.
    """
    is_gathered = (node_group > 0) & (node_group <= min(MOST_GATHERED, MOST_WORK // max(len(positions), 1)))
    sizes = np.bincount(node_group[is_gathered])[1:]
    if len(sizes) < 2:
        return positions, np.zeros((0, 3))
    places, inside = fit(positions.astype(float)), np.flatnonzero(is_gathered)
    members = np.split(inside[np.argsort(node_group[inside], kind="stable")], np.cumsum(sizes)[:-1])
    radii = SIZE * np.sqrt(COVER / ASPECT / np.pi * sizes / len(places))
    middles = np.array([np.median(places[nodes], axis=0) for nodes in members])
    size = node_size(len(places))
    radii_with_nodes = radii + size  # a node on the rim sticks out, and may yet be pushed further
    centers = _pushed_apart(middles, radii_with_nodes + GAP / 2)
    for nodes, middle, center, radius in zip(members, middles, centers, radii, strict=True):
        places[nodes] = center + radius * _in_unit_disc(places[nodes] - middle)
    places[~is_gathered] = _outside(places[~is_gathered], centers, radii_with_nodes)
    places = separate(fit(places), size)
    return places.astype(np.float32), np.array([_disc_round(places[nodes], size) for nodes in members])


def _disc_round(places: Array, node_size: float) -> list[float]:
    center = places.mean(axis=0)
    return [*center, np.hypot(*(places - center).T).max() + 0.7 * node_size]


def _in_unit_disc(offsets: Array) -> Array:
    """Evenly spread, in the same order from the middle outwards and round it."""
    count = len(offsets)
    angles = np.arctan2(offsets[:, 1], offsets[:, 0])
    even = 2 * np.pi * _ranks(angles) / count
    even += np.angle(np.exp(1j * (angles - even)).sum())
    # Sector by sector, or a side on which all members lay far out would be hollow.
    sectors = _ranks(angles) * max(int(np.sqrt(count) / 2), 1) // count
    distances, shares = np.hypot(*offsets.T), np.empty(count)
    for sector in np.unique(sectors):
        within = sectors == sector
        shares[within] = (_ranks(distances[within]) + 0.5) / within.sum()
    return np.sqrt(shares)[:, None] * np.column_stack([np.cos(even), np.sin(even)])


def _ranks(values: Array) -> Array:
    return np.argsort(np.argsort(values, kind="stable"))


def _pushed_apart(centers: Array, radii: Array) -> Array:
    """Of two discs that overlap, the smaller gives way more."""
    points = centers @ (1, 1j) + np.exp(1j * np.arange(len(centers)))  # no two start at one place
    yielding = radii[None, :] / (radii[:, None] + radii[None, :])
    for _ in range(STEPS):
        offsets = points[:, None] - points[None, :]
        distances = np.abs(offsets) + np.diag(np.full(len(points), 2 * SIZE))
        overlaps = np.maximum(radii[:, None] + radii[None, :] - distances, 0)
        if overlaps.max() < 1:
            break
        points += 0.7 * (offsets / np.maximum(distances, 1e-9) * overlaps * yielding).sum(axis=1)
    return np.column_stack([points.real, points.imag])


def _outside(places: Array, centers: Array, radii: Array) -> Array:
    """Each disc pushes the places near it outwards, as a drop of ink does on wet paper."""
    points = places @ (1, 1j)
    for center, radius in zip(centers @ (1, 1j), radii + GAP / 4, strict=True):
        offsets = points - center
        distances, reach = np.abs(offsets), 1.35 * radius
        near = distances < reach
        moved = radius + (reach - radius) * (distances[near] / reach) ** 2
        points[near] = center + moved * np.exp(1j * np.angle(offsets[near]))
    return np.column_stack([points.real, points.imag])
