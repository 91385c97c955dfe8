"""The cells through which a running kernel and the other threads talk."""

import numpy as np

from .._compilation import inline
from .._types import Array
from .simd import shared_read

NEVER = 2**30

# Written from outside: a request to return at once, and the level at which to return.
STOP, UNTIL = range(2)
# Written by the kernel: the level that it is peeling, and what is left of the graph.
LEVEL, NODES, EDGES = range(2, 5)


def new_control(level: int, until: int, nodes: int, edges: int) -> Array:
    return np.array([0, until, level, nodes, edges], np.int64)


@inline
def is_stopped(control: Array) -> bool:
    return shared_read(control, STOP) != 0
