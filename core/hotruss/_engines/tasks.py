"""One task is one piece of the graph on one engine. This module picks the engine and runs it."""

from dataclasses import dataclass, replace
from math import isqrt

import numpy as np

from .._types import Array
from . import dense, one_hop, peel
from .bounds import ball_ceilings, raise_floors
from .control import LEVEL, NEVER, STOP, UNTIL, new_control
from .live_graph import live_graph
from .pieces import Piece, split
from .simd import new_words


@dataclass(frozen=True)
class Tuning:
    """Where one way of working gives way to another. These change the time, never the result."""

    always_dense_nodes: int = 5000  # a piece this small starts on the dense engine
    dense_fill: float = 1 / 64  # and so does one whose typical ball holds this share of the nodes,
    trial_bytes: int = (
        2**29
    )  # unless its rows take more than this, for which the sparse engine must give cause
    least_renumbered: int = 2500  # shorter rows would not repay the Python calls
    renumber_at: float = 0.5  # the share of nodes left when shorter rows repay their rebuilding
    edge_price: float = 0.04  # see peel.Handover
    build_price: float = 0.01
    shared_piece_nodes: int = 2048  # small components share a piece, since each costs some Python calls
    brief_dense_work: int = 2 * 10**9  # nodes × edges × hops that take about a tenth of a second at most
    brief_sparse_work: int = 10**7  # edges × edges, likewise
    least_shared_nodes: int = 5000  # a smaller task is over before a second thread could help


@dataclass(frozen=True)
class Plan:
    hops: int
    cores: bool
    engine: str  # "auto", "dense" or "sparse"
    threads: int
    row_bytes: int  # for each thread
    tuning: Tuning

    @property
    def most_dense_nodes(self) -> int:
        if self.engine == "sparse":
            return 0
        n = isqrt(8 * self.row_bytes // self.hops)
        return min(n, self.row_bytes // (8 * self.hops * max(dense.row_words(n), 1)))


@dataclass(frozen=True)
class Task:
    """Find the edges of ``piece`` whose number is in [first, until).

    The piece holds every edge of its components whose number is at least ``first``. It may hold others too:
    they fall at the level ``first`` − 1, unrecorded.
    """

    piece: Piece
    first: int = 2
    until: int = NEVER
    level: int = 2  # where peeling has got to
    floors_raised: bool = False
    handed_over: bool = False


class Run:
    """A task under way. Other threads may read ``numbers`` and ``control``, and lower ``control[UNTIL]``."""

    def __init__(self, task: Task, plan: Plan) -> None:
        self.task, self.plan = task, plan
        m = len(task.piece.edges)
        self.numbers = np.zeros(m, np.int32)
        self.control = new_control(max(task.level, task.first - 1), task.until, task.piece.n, m)
        self.state: peel.Peel | None = None

    def execute(self, arena: "Arena") -> None:
        piece, plan = self.task.piece, self.plan
        graph = live_graph(piece.n, piece.edges)
        if plan.hops == 1:
            (one_hop.peel_degrees if plan.cores else one_hop.peel_triangles)(
                graph, self.numbers, self.control
            )
            return
        is_dense = self._takes_dense_engine()
        if not self.task.floors_raised and (not is_dense or plan.hops == 2):
            raise_floors(graph, plan.hops, piece.floor, self.control)
            self.task = replace(self.task, floors_raised=True)
        rows = (piece.n, plan.hops) if is_dense else (0, 0)
        self.state = peel.new_peel(
            graph,
            plan.hops,
            plan.cores,
            piece.floor,
            dense.new_bit_rows(*rows, arena.take(dense.matrix_words(*rows))),
            self.control,
            self.numbers,
        )
        peel.run(self.state, self._handover(is_dense))

    def _takes_dense_engine(self) -> bool:
        plan, piece = self.plan, self.task.piece
        if piece.n > plan.most_dense_nodes:
            return False
        if plan.engine == "dense" or self.task.handed_over or piece.n <= plan.tuning.always_dense_nodes:
            return True
        if 8 * dense.matrix_words(piece.n, plan.hops) > plan.tuning.trial_bytes:
            return False
        return bool(
            np.median(ball_ceilings(piece.n, piece.edges, plan.hops)) > plan.tuning.dense_fill * piece.n
        )

    def _handover(self, is_dense: bool) -> peel.Handover:
        n, tuning = self.task.piece.n, self.plan.tuning
        if is_dense:
            return peel.Handover(
                int(n * tuning.renumber_at) if n > tuning.least_renumbered else 0, 0.0, np.inf
            )
        return peel.Handover(
            self.plan.most_dense_nodes, tuning.edge_price, tuning.build_price * self.plan.hops
        )

    def record(self, numbers: Array) -> None:
        """Copy what the task was asked for to the whole graph's numbers."""
        wanted = self.numbers >= self.task.first
        numbers[self.task.piece.ids[wanted]] = self.numbers[wanted]

    def follow_ups(self) -> list[Task]:
        level, until = int(self.control[LEVEL]), int(self.control[UNTIL])
        if level >= until or self.control[STOP]:
            return []
        pieces = split(self.task.piece, self.numbers == 0, self.plan.tuning.shared_piece_nodes)
        return [
            replace(self.task, piece=piece, until=until, level=level, handed_over=True) for piece in pieces
        ]


class Arena:
    """One thread's memory for rows. Fresh pages are slow to touch, so each task reuses the last one's."""

    def __init__(self) -> None:
        self._words = np.empty(0, np.int64)

    def take(self, count: int) -> Array:
        if count > len(self._words):
            self._words = np.empty(0, np.int64)  # let go first, or both would count against the budget
            self._words = new_words(count)
        return self._words[:count]
