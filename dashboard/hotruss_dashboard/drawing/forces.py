"""One step of the force simulation: edges pull, and all nodes of a connected component push one another.

The push falls off as 1/distance and the pull grows only as √distance. That is close to Noack's LinLog model,
in which groups with few edges between them drift apart. Far nodes push as groups, after Barnes and Hut.
"""

from typing import Any, NamedTuple

import numpy as np

from .compilation import Array, kernel

LEAF_SIZE = 48
#: Near bodies are padded to a multiple of this, which spares their loop its slow end.
VECTOR = 32
#: Two cells act on each other as wholes when their radii add up to less than this share of their distance.
OPENING = 0.75
SOFTENING = 1e-8
MOMENTUM = 0.85
#: At 1, the pull to the middle would balance the push on its own, and leave an even disc.
GRAVITY = 0.4

# Columns of the arrays that the kernels share.
X, Y, MASS, RADIUS = 0, 1, 2, 3  # bodies (the first three) and cells
FIRST, STOP, CHILD = 0, 1, 2  # spans: a cell's range of bodies, and its first child or 0
STIFFNESS = 2  # forces, after X and Y


class Tree(NamedTuple):
    """Room for one component's cells at a time."""

    bodies: Array  # (3, n), the nodes in ``order``, where those of a cell are one run
    order: Array  # (n,), kept between steps, in which it changes little
    cells: Array  # (2n, 4)
    spans: Array  # (2n, 3)
    stack: Array  # (2n,)
    near: Array  # (3, n + VECTOR), the bodies near one leaf, measured from its centre


def charges_of(masses: Array, components: Array) -> Array:
    """Dividing by the component's mass gives every component an edge length of about 1 at rest."""
    return masses / np.repeat(np.sqrt(np.add.reduceat(masses, components[:-1])), np.diff(components))


class Simulation:
    """Nodes that are numbered component by component, where ``components[c]`` is the first node of c."""

    def __init__(
        self, positions: Array, masses: Array, components: Array, edges: Array, weights: Array
    ) -> None:
        n = len(positions)
        self.positions = positions
        self._components = components.astype(np.int64)
        self._edges = np.ascontiguousarray(edges, dtype=np.int32)
        self._weights = np.ascontiguousarray(weights, dtype=np.float64)
        self._charges = charges_of(masses, components)
        self._velocities = np.zeros((n, 2))
        self._tree = Tree(
            bodies=np.empty((3, n)),
            order=np.arange(n, dtype=np.int64),
            cells=np.empty((2 * n, 4)),
            spans=np.empty((2 * n, 3), dtype=np.int64),
            stack=np.empty(2 * n, dtype=np.int64),
            near=np.zeros((3, n + VECTOR), dtype=np.float32),
        )

    def step(self, heat: float) -> None:
        """Move each node ``heat`` times the way to where its forces would balance."""
        forces = np.zeros((len(self.positions), 3))
        _take_bodies(self.positions, self._charges, self._tree.order, self._tree.bodies)
        _push(self._tree, self._components, forces)
        _pull(self.positions, self._edges, self._weights, forces)
        _gather(self.positions, self._charges, self._components, GRAVITY, forces)
        _move(self.positions, self._velocities, forces, heat)


@kernel
def _take_bodies(positions: Array, charges: Array, order: Array, bodies: Array) -> None:
    for body, node in enumerate(order):
        bodies[X, body], bodies[Y, body] = positions[node, X], positions[node, Y]
        bodies[MASS, body] = charges[node]


@kernel
def _move(positions: Array, velocities: Array, forces: Array, heat: float) -> None:
    for node in range(len(positions)):
        share = heat / (forces[node, STIFFNESS] + SOFTENING)
        for axis in (X, Y):
            velocities[node, axis] = MOMENTUM * velocities[node, axis] + share * forces[node, axis]
            positions[node, axis] += velocities[node, axis]


@kernel
def _pull(positions: Array, edges: Array, weights: Array, forces: Array) -> None:
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        dx, dy = positions[v, X] - positions[u, X], positions[v, Y] - positions[u, Y]
        stiffness = weights[edge] / np.sqrt(np.sqrt(dx * dx + dy * dy + SOFTENING))
        forces[u, X] += stiffness * dx
        forces[u, Y] += stiffness * dy
        forces[u, STIFFNESS] += stiffness
        forces[v, X] -= stiffness * dx
        forces[v, Y] -= stiffness * dy
        forces[v, STIFFNESS] += stiffness


@kernel
def _gather(positions: Array, charges: Array, components: Array, gravity: float, forces: Array) -> None:
    """Pull each component towards its middle, so that loose groups do not fly off and shrink the rest."""
    for component in range(len(components) - 1):
        total = x = y = spread = 0.0
        for node in range(components[component], components[component + 1]):
            total += charges[node]
            x += charges[node] * positions[node, X]
            y += charges[node] * positions[node, Y]
            spread += charges[node] * (positions[node, X] ** 2 + positions[node, Y] ** 2)
        x, y = x / total, y / total
        strength = gravity * total / (2 * max(spread / total - x * x - y * y, SOFTENING))
        for node in range(components[component], components[component + 1]):
            forces[node, X] += strength * charges[node] * (x - positions[node, X])
            forces[node, Y] += strength * charges[node] * (y - positions[node, Y])
            forces[node, STIFFNESS] += strength * charges[node]


@kernel
def _push(tree: Tree, components: Array, forces: Array) -> None:
    spans = tree.spans
    for component in range(len(components) - 1):
        spans[0, FIRST], spans[0, STOP] = components[component], components[component + 1]
        for cell in range(_build_tree(tree.bodies, tree.order, tree.cells, spans)):
            if spans[cell, CHILD] == 0:
                _push_leaf(cell, tree, forces)


@kernel
def _build_tree(bodies: Array, order: Array, cells: Array, spans: Array) -> int:
    """Halve the root's bodies, and then each half, across the wider side. Returns the number of cells."""
    cell, count = 0, 1
    while cell < count:
        first, stop = spans[cell, FIRST], spans[cell, STOP]
        left = top = 1e300
        right = bottom = -1e300
        mass = moment_x = moment_y = 0.0
        for body in range(first, stop):
            x, y = bodies[X, body], bodies[Y, body]
            left, right, top, bottom = min(left, x), max(right, x), min(top, y), max(bottom, y)
            mass += bodies[MASS, body]
            moment_x += bodies[MASS, body] * x
            moment_y += bodies[MASS, body] * y
        width, height = right - left, bottom - top
        cells[cell, X], cells[cell, Y], cells[cell, MASS] = moment_x / mass, moment_y / mass, mass
        cells[cell, RADIUS] = np.sqrt(width * width + height * height) / 2
        spans[cell, CHILD] = 0
        if stop - first > LEAF_SIZE:
            axis, cut = (X, left + width / 2) if width > height else (Y, top + height / 2)
            middle = first
            for body in range(first, stop):
                if bodies[axis, body] < cut:
                    if body != middle:  # seldom, since the order is that of the last step
                        order[body], order[middle] = order[middle], order[body]
                        for row in range(3):
                            bodies[row, body], bodies[row, middle] = bodies[row, middle], bodies[row, body]
                    middle += 1
            if not first < middle < stop:  # all at one point
                middle = (first + stop) // 2
            spans[cell, CHILD] = count
            spans[count, FIRST], spans[count, STOP] = first, middle
            spans[count + 1, FIRST], spans[count + 1, STOP] = middle, stop
            count += 2
        cell += 1
    return count


@kernel
def _push_leaf(leaf: int, tree: Tree, forces: Array) -> None:
    """Near leaves push body by body. Far cells add up to one field, taken as linear across this leaf."""
    bodies, order, cells, spans, stack, near = tree
    field_x = field_y = stretch = shear = 0.0
    stack[0], depth, n_near = 0, 1, 0
    while depth:
        depth -= 1
        cell = stack[depth]
        dx, dy = cells[leaf, X] - cells[cell, X], cells[leaf, Y] - cells[cell, Y]
        squared, reach = dx * dx + dy * dy, (cells[leaf, RADIUS] + cells[cell, RADIUS]) / OPENING
        if squared > reach * reach + SOFTENING:
            strength = cells[cell, MASS] / squared
            field_x += strength * dx
            field_y += strength * dy
            stretch += strength * (dy * dy - dx * dx) / squared
            shear -= strength * 2 * dx * dy / squared
        elif spans[cell, CHILD]:
            stack[depth], stack[depth + 1] = spans[cell, CHILD], spans[cell, CHILD] + 1
            depth += 2
        else:
            for other in range(np.uint64(spans[cell, FIRST]), np.uint64(spans[cell, STOP])):
                near[X, np.uint64(n_near)] = bodies[X, other] - cells[leaf, X]
                near[Y, np.uint64(n_near)] = bodies[Y, other] - cells[leaf, Y]
                near[MASS, np.uint64(n_near)] = bodies[MASS, other]
                n_near += 1
    while n_near % VECTOR:
        near[MASS, n_near] = 0
        n_near += 1
    for body in range(spans[leaf, FIRST], spans[leaf, STOP]):
        dx, dy = bodies[X, body] - cells[leaf, X], bodies[Y, body] - cells[leaf, Y]
        x, y, stiffness = _push_from(near, n_near, np.float32(dx), np.float32(dy))
        forces[order[body], X] += bodies[MASS, body] * (x + field_x + stretch * dx + shear * dy)
        forces[order[body], Y] += bodies[MASS, body] * (y + field_y + shear * dx - stretch * dy)
        forces[order[body], STIFFNESS] += bodies[MASS, body] * stiffness


@kernel
def _push_from(near: Array, count: int, at_x: Any, at_y: Any) -> tuple[Any, Any, Any]:
    """One long loop in single precision, which vectorises well."""
    x = y = stiffness = zero = np.float32(0)
    for other in range(count):
        dx, dy = at_x - near[X, other], at_y - near[Y, other]
        squared = dx * dx + dy * dy
        strength = near[MASS, other] / (squared + np.float32(SOFTENING)) if squared > 0 else zero
        x += strength * dx
        y += strength * dy
        stiffness += strength
    return x, y, stiffness
