"""A graph's own data as named columns, set beside results so that neither replaces the other."""

from collections.abc import Mapping

import numpy as np

from .._errors import whole_number
from .._graph_parts import ORIGINAL_ID
from .._graph_parts.arrays import positions_among
from .._types import Array
from .graph import Graph


def beside(first: Mapping[str, Array], second: Mapping[str, Array]) -> dict[str, Array]:
    """All columns of both. One of ``second`` whose name is taken gets a suffix, as in ``core_2``."""
    merged = dict(first)
    for name, values in second.items():
        free, copy = name, 1
        while free in merged or (free != name and free in second):
            copy += 1
            free = f"{name}_{copy}"
        merged[free] = values
    return merged


def with_ids(graph: Graph, columns: Mapping[str, Array]) -> dict[str, Array]:
    """``columns`` and the file's ids, unless they hold those already."""
    held = columns.get(ORIGINAL_ID)
    if graph.ids is None or (held is not None and list(map(str, held)) == list(map(str, graph.ids))):
        return dict(columns)
    return followed_by(columns, {ORIGINAL_ID: graph.ids})


def with_positions(
    positions: Array | None, columns: Mapping[str, Array], *, superseded: bool = False
) -> dict[str, Array]:
    """``columns`` and the positions, unless they hold those already."""
    held = positions_among(columns)
    if positions is None or (held is not None and np.array_equal(held, positions, equal_nan=True)):
        return dict(columns)
    is_taken = superseded or held is not None or any(name.lower() in ("x", "y") for name in columns)
    names = ("original_x", "original_y") if is_taken else ("x", "y")
    return followed_by(columns, dict(zip(names, positions.T, strict=True)))


def node_data(graph: Graph) -> dict[str, Array]:
    """The nodes' attributes, ids and positions."""
    return with_positions(graph.positions, with_ids(graph, graph.node_attributes))


def recorded_hops(tau: int | None, h: int | None) -> dict[str, int]:
    return {name: whole_number(name, hops) for name, hops in (("tau", tau), ("h", h)) if hops is not None}


def followed_by(columns: Mapping[str, Array], named: Mapping[str, Array]) -> dict[str, Array]:
    """As ``beside``, but it is the later columns that keep their names."""
    return {name: values for name, values in beside(named, columns).items() if name not in named} | dict(
        named
    )
