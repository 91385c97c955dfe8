"""What the peeling loop asks of an engine.

Each function is defined for the dense engine, and then registered for the sparse one. The engine's type picks
one when the loop is compiled, so a job waits only for the compilation of the engine that it uses.
"""

from typing import NamedTuple

import numpy as np

from .._compilation.kernels import by_type
from .._types import Array
from . import dense, sparse
from .control import is_stopped
from .live_graph import LiveGraph
from .losses import BallLosses
from .search import Search


class DenseEngine(NamedTuple):
    bits: dense.BitRows
    near: Search


class SparseEngine(NamedTuple):
    shared: sparse.Sparse
    worker: sparse.Worker


Engine = DenseEngine | SparseEngine


@by_type
def begin(engine: DenseEngine, graph: LiveGraph, losses: BallLosses, control: Array) -> bool:
    """Whether this thread is to peel. A helper instead works inside the leader's rounds, until they end."""
    dense.build_rows(engine.bits, graph, losses, control)
    return True


@begin.register
def _begin(engine: SparseEngine, graph: LiveGraph, losses: BallLosses, control: Array) -> bool:
    if engine.worker.is_helper:
        sparse.work(engine.shared, engine.worker, graph, losses, control, np.inf)
    return not engine.worker.is_helper


@by_type
def work_done(engine: DenseEngine) -> int:
    """In search steps."""
    return 0


@work_done.register
def _work_done(engine: SparseEngine) -> int:
    return sparse.work_done(engine.worker)


@by_type
def take_sizes(
    engine: DenseEngine, graph: LiveGraph, losses: BallLosses, nodes: Array, control: Array, limit: float
) -> None:
    """Measure the nodes' balls, and store the sizes in ``losses``."""
    for x in nodes:
        if not is_stopped(control):
            losses.initial_size[x] = dense.ball_size(engine.bits, x) + losses.lost[x]


@take_sizes.register
def _take_sizes(
    engine: SparseEngine, graph: LiveGraph, losses: BallLosses, nodes: Array, control: Array, limit: float
) -> None:
    sparse.post_sizes(engine.shared, nodes)
    sparse.work(engine.shared, engine.worker, graph, losses, control, limit)


@by_type
def take_counts(
    engine: DenseEngine,
    graph: LiveGraph,
    losses: BallLosses,
    edges: Array,
    counts: Array,
    control: Array,
    limit: float,
) -> None:
    """Fill ``counts``, by position in ``edges``."""
    for position in range(len(edges)):
        if is_stopped(control):
            return
        u, v = graph.ends[2 * edges[position]], graph.ends[2 * edges[position] + 1]
        counts[position] = dense.common_size(engine.bits, u, v)


@take_counts.register
def _take_counts(
    engine: SparseEngine,
    graph: LiveGraph,
    losses: BallLosses,
    edges: Array,
    counts: Array,
    control: Array,
    limit: float,
) -> None:
    sparse.post_counts(engine.shared, graph, edges)
    sparse.work(engine.shared, engine.worker, graph, losses, control, limit)
    for position in range(len(edges)):
        counts[position] = engine.shared.counts[position]


@by_type
def update_balls(
    engine: DenseEngine,
    graph: LiveGraph,
    losses: BallLosses,
    removed: Array,
    touched: Array,
    control: Array,
    limit: float,
) -> None:
    """Bring the balls up to date after a round, and record every loss of a tracked ball."""
    dense.update_rows(engine.bits, graph, losses, engine.near, removed, touched, control)


@update_balls.register
def _update_balls(
    engine: SparseEngine,
    graph: LiveGraph,
    losses: BallLosses,
    removed: Array,
    touched: Array,
    control: Array,
    limit: float,
) -> None:
    sparse.post_ball_updates(engine.shared, engine.worker, graph, losses, removed, touched, control)
    sparse.work(engine.shared, engine.worker, graph, losses, control, limit)
