"""Which way y grows. A graph keeps its file's numbers, and the formats disagree about what they mean."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._graph_parts.arrays import positions_among
from .._types import Array

#: Formats whose own place for a position is in screen coordinates. In GraphML, that place is yEd's.
DOWNWARD_FORMATS = frozenset(["cx", "cyjs", "gml", "graphml", "pajek", "xgmml"])


def upright(positions: Array, node_attributes: Mapping[str, Any], format: str) -> Array:
    """The positions of a graph that was read from ``format``, with y growing upwards."""
    if format not in DOWNWARD_FORMATS:
        return positions
    # The attributes x and y are those of a map or a plot, in whichever format they come.
    held = positions_among(node_attributes)
    are_attributes = held is not None and np.array_equal(held, positions, equal_nan=True)
    return positions if are_attributes else mirrored(positions)


def mirrored(positions: Array) -> Array:
    return positions * (1, -1) + 0.0  # the sum turns -0.0 into 0.0
