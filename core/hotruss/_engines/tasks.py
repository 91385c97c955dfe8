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
from .simd import BLOCK_BITS, BLOCK_WORDS


@dataclass(frozen=True)
class Tuning:
    """Where one way of working gives way to another. These change the time, never the result."""

    dense_nodes_per_hop: int = 3000  # a piece this small starts on the dense engine
    least_renumbered: int = BLOCK_BITS  # a row cannot be shorter than one block
    renumber_at: float = 0.6  # the share of nodes left when shorter rows repay their rebuilding
    edge_price: float = 0.03  # see peel.Handover
    build_price: float = 0.004
    shared_piece_nodes: int = 2048  # small components share a piece, since each costs some Python calls
    least_shared_edges: int = 6000  # a smaller task is over before a second thread could help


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
    first: int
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
            (one_hop.peel_degrees if plan.cores else one_hop.peel_triangles)(graph, self.numbers, self.control)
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
        plan, n = self.plan, self.task.piece.n
        wanted = plan.engine == "dense" or self.task.handed_over
        return n <= plan.most_dense_nodes and (wanted or n <= plan.tuning.dense_nodes_per_hop * 4 ** min(plan.hops - 2, 8))

    def _handover(self, is_dense: bool) -> peel.Handover:
        n, tuning = self.task.piece.n, self.plan.tuning
        if is_dense:
            return peel.Handover(int(n * tuning.renumber_at) if n > tuning.least_renumbered else 0, 0.0, np.inf)
        return peel.Handover(self.plan.most_dense_nodes, tuning.edge_price, tuning.build_price * self.plan.hops)

    def record(self, numbers: Array) -> None:
        """Copy what the task was asked for to the whole graph's numbers."""
        wanted = self.numbers >= self.task.first
        numbers[self.task.piece.ids[wanted]] = self.numbers[wanted]

    def follow_ups(self) -> list[Task]:
        level, until = int(self.control[LEVEL]), int(self.control[UNTIL])
        if level >= until or self.control[STOP]:
            return []
        pieces = split(self.task.piece, self.numbers == 0, self.plan.tuning.shared_piece_nodes)
        return [replace(self.task, piece=piece, until=until, level=level, handed_over=True) for piece in pieces]


class Arena:
    """One thread's memory for rows. Fresh pages are slow to touch, so each task reuses the last one's."""

    def __init__(self) -> None:
        self._words = np.empty(0, np.int64)

    def take(self, count: int) -> Array:
        if count > len(self._words):
            self._words = np.empty(0, np.int64)  # let go first, or both would count against the budget
            words = np.empty(count + BLOCK_WORDS, np.int64)
            self._words = words[-words.ctypes.data // 8 % BLOCK_WORDS :]  # a block to a cache line
        return self._words[:count]


def prune(piece: Piece, keep: Array, plan: Plan, level: int) -> list[Piece]:
    """The kept edges, less many that cheap bounds rule out of ``level``."""
    edges = np.flatnonzero(keep)
    while level > 2 and len(edges):
        ends = piece.edges[edges]
        strong = ball_ceilings(piece.n, ends, plan.hops) >= level
        edges = edges[strong[ends[:, 0]] & strong[ends[:, 1]]]
        if len(edges) > 0.9 * len(ends):
            break
    keep = np.zeros_like(keep)
    keep[edges] = True
    return split(piece, keep, plan.tuning.shared_piece_nodes)
