"""The trusses at one hop, which need no balls: triangles are counted, and then peeled.

A second thread counts half of the triangles, and then takes over the upper levels.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from .._types import Array
from .control import NEVER, STOP, new_control
from .meter import fraction_of_triangles_done
from .planning import Request
from .resources import default_threads
from .supervision import Supervision
from .triangle_peel import peel_levels
from .triangles import Oriented, orient, subgraph, supports

# The lower levels get about this share of the edges that lie in a triangle, by their support. It is under
# half, since an edge's number lies far under its first support, and the first edges have the longest lists.
_LOWER_SHARE = 0.3
_SAMPLE = 4096


def truss_levels(request: Request, supervision: Supervision) -> Array:
    numbers, control = np.zeros(len(request.edges), np.int32), new_control(2, NEVER, 0, 0)
    supervision.measure = partial(fraction_of_triangles_done, numbers)
    supervision.stop = partial(control.put, STOP, 1)
    supervision.check()
    graph = orient(request.n, request.edges)
    is_large = len(numbers) >= request.tuning.least_shared_edges
    if is_large and (request.threads or default_threads()) > 1:
        _on_two_threads(graph, numbers, control)
    else:
        _count_and_peel(graph, 2, numbers, control)
    supervision.check()
    return numbers


def _on_two_threads(graph: Oriented, numbers: Array, control: Array) -> None:
    with ThreadPoolExecutor(1, "hotruss") as pool:
        other_half = pool.submit(supports, graph, control, 1, 2)
        support = supports(graph, control, 0, 2)
        support += other_half.result()
        del other_half
        middle = _middle_level(support)
        # Counting the kept edges' triangles afresh takes less time than removing the others one by one.
        upper = pool.submit(_count_and_peel, subgraph(graph, support >= middle - 2), middle, numbers, control)
        peel_levels(graph, support, range(2, middle), numbers, control)
        upper.result()


def _middle_level(support: Array) -> int:
    sample = support[:: len(support) // _SAMPLE + 1]
    sample = np.sort(sample[sample > 0])
    return int(sample[int(_LOWER_SHARE * len(sample))]) + 3 if len(sample) else 3


def _count_and_peel(graph: Oriented, first: int, numbers: Array, control: Array) -> None:
    peel_levels(graph, supports(graph, control), range(first, NEVER), numbers, control)
