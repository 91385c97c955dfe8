"""The cells through which a running kernel and the other threads talk."""

import numpy as np

from .._compilation.kernels import inline
from .._types import Array
from .atomics import shared_read

NEVER = 2**30

# Written from outside: a request to return at once, and the level at which to return.
STOP, UNTIL = range(2)
# Written by the kernel: the level that it is peeling, and the nodes and edges that are left.
# NODES_OVER_BUDGET is how many nodes were left when the dense engine first became the faster one but did not
# fit the memory budget. FILLED counts the dense rows that are filled, for the progress bar.
LEVEL, NODES, EDGES, NODES_OVER_BUDGET, FILLED = range(2, 7)


def new_control(level: int, until: int, nodes: int, edges: int) -> Array:
    return np.array([0, until, level, nodes, edges, 0, 0], np.int64)


@inline
def is_stopped(control: Array) -> bool:
    return shared_read(control, STOP) != 0
