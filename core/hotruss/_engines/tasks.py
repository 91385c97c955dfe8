"""One task is one subgraph of the graph on one engine. This module picks the engine and runs it."""

from dataclasses import dataclass, replace

import numpy as np

from .._types import Array
from . import dense, packed, peel, sparse
from .bounds import ball_upper_bounds, compact_component, raise_lower_bounds
from .control import EDGES, LEVEL, NEVER, NODES_OVER_BUDGET, STOP, UNTIL, new_control
from .interface import DenseEngine, Engine, SparseEngine
from .live_graph import LiveGraph, live_graph
from .one_hop_core import peel_degrees
from .plan import Plan
from .search import new_search
from .simd import new_words
from .subgraphs import Subgraph, split
from .triggers import new_triggers
from .twins import Folded, Twins, find_twins, fold
from .work_queue import CLOSED

_MARGIN = 1.15  # on the advice for a budget, since another run does not hand over at just the same point


@dataclass(frozen=True)
class Task:
    """Find the edges of ``subgraph`` whose number is in [first, until).

    The subgraph holds every edge of its components whose number is at least ``first``. It may hold others
    too: they fall at the level ``first`` − 1, unrecorded.
    """

    subgraph: Subgraph
    first: int = 2
    until: int = NEVER
    level: int = 2  # where peeling has got to
    has_lower_bounds: bool = False
    handed_over: bool = False


class Run:
    """A task under way. Other threads may read ``numbers`` and ``control``, and lower ``control[UNTIL]``."""

    def __init__(self, task: Task, plan: Plan) -> None:
        self.task, self.plan, self.words = task, plan, plan.words_for(task.subgraph.n)
        m = len(task.subgraph.edges)
        self.numbers = np.zeros(m, np.int32)
        self.control = new_control(max(task.level, task.first - 1), task.until, task.subgraph.n, m)
        self.state: peel.Peel | None = None
        self.engine: Engine | None = None
        self.folded: Folded | None = None
        self.is_dense = False
        self.helpers = 0  # the schedule counts them

    def execute(self) -> None:
        subgraph, plan = self.task.subgraph, self.plan
        graph = live_graph(subgraph.n, subgraph.edges)
        if plan.hops == 1:  # trusses at one hop make no tasks
            peel_degrees(graph, self.numbers, self.control)
            return
        if self._settles_at_once(graph):
            return
        prefers_dense = self._takes_dense_engine()
        if twins := self._twins_to_fold(graph, prefers_dense):
            del graph
            self._peel_folded(fold(subgraph, twins.leader))
        else:
            self.is_dense = prefers_dense
            self._peel(subgraph, graph, np.ones(subgraph.n, np.int32), self.numbers)

    def _twins_to_fold(self, graph: LiveGraph, is_dense: bool) -> Twins | None:
        """Only the sparse engine knows weights. It takes a dense subgraph too, if that is mostly twins."""
        if is_dense and not self._may_choose():
            return None
        tuning, m = self.plan.tuning, len(self.numbers)
        twins = find_twins(graph, tuning.least_twins)
        if twins is None:
            return None
        if is_dense:
            return twins if 2 * twins.edges > m else None
        return twins if self.plan.hops > 2 or twins.steps > tuning.fold_price * m else None

    def _settles_at_once(self, graph: LiveGraph) -> bool:
        """Number the subgraph's one large component, if all its nodes are within reach of one another."""
        subgraph = self.task.subgraph
        if self.plan.hops == 2 or subgraph.n * self.plan.hops < self.plan.tuning.least_compact_rows:
            return False  # at two hops the lower bounds find this as quickly
        nodes = compact_component(graph, self.plan.hops)
        if 2 * len(nodes) <= subgraph.n:
            return False
        self.numbers[np.isin(subgraph.edges[:, 0], nodes)] = max(len(nodes), self.control[LEVEL])
        return True

    def _peel_folded(self, folded: Folded) -> None:
        subgraph, numbers = folded.subgraph, np.zeros(len(folded.subgraph.edges), np.int32)
        self.folded, self.control[EDGES] = folded, len(numbers)
        self._peel(subgraph, live_graph(subgraph.n, subgraph.edges), folded.weight, numbers)
        self.numbers[:], self.task.subgraph.lower_bound[:] = (
            numbers[folded.stand_in],
            subgraph.lower_bound[folded.stand_in],
        )

    def _peel(self, subgraph: Subgraph, graph: LiveGraph, weight: Array, numbers: Array) -> None:
        plan, is_dense = self.plan, self.is_dense
        if not self.task.has_lower_bounds and (not is_dense or plan.hops == 2):
            raise_lower_bounds(graph, weight, plan.hops, subgraph.lower_bound, self.control)
            self.task = replace(self.task, has_lower_bounds=True)
        self.task = replace(self.task, handed_over=True)  # which its follow-ups inherit
        most_due_nodes = NEVER if is_dense else self._most_due_nodes(subgraph)
        triggers = new_triggers(graph, subgraph.lower_bound, int(self.control[LEVEL]), most_due_nodes)
        self.engine = self._new_engine(subgraph, weight)
        self.state = peel.new_peel(plan.cores, graph, triggers, weight, self.control, numbers)
        try:
            peel.run(self.state, self.engine, self._handover())
        finally:
            if shared := self._sparse:
                shared.queue[CLOSED] = 1

    def _new_engine(self, subgraph: Subgraph, weight: Array) -> Engine:
        plan, memory = self.plan, new_words(self.words)  # whose pages cost nothing until they are touched
        if self.is_dense:
            return DenseEngine(dense.new_bit_rows(subgraph.n, plan.hops, memory), new_search(subgraph.n))
        rows = packed.new_packed_rows(weight, plan.threads, memory)
        shared = sparse.new_sparse(len(subgraph.edges), plan.hops, not plan.cores, rows)
        return SparseEngine(shared, sparse.new_worker(subgraph.n, 0))

    @property
    def _sparse(self) -> sparse.Sparse | None:
        engine = self.engine
        return engine.shared if isinstance(engine, SparseEngine) else None

    def _most_due_nodes(self, subgraph: Subgraph) -> int:
        """Short rounds stay in the cache. But every round searches around the hubs again, so large hubs
        call for long rounds.
        """
        around_a_hub = (
            int(subgraph.lower_bound.max()) ** min(self.plan.hops - 1, 8) * self.plan.tuning.hub_rounds
        )
        return min(max(self.plan.threads * self.plan.tuning.most_due_nodes, around_a_hub), NEVER)

    @property
    def is_past_first_level(self) -> bool:
        """Until then the triggers say nothing about when a node will fall."""
        state = self.state
        return state is not None and self.control[LEVEL] > state.triggers.first_level

    @property
    def shares_rounds(self) -> bool:
        return not self.is_dense and self.task.subgraph.n >= self.plan.tuning.least_helped_nodes

    @property
    def wants_help(self) -> bool:
        state, shared = self.state, self._sparse
        return bool(state and shared and self.shares_rounds and not shared.queue[CLOSED])

    def help(self, thread: int) -> None:
        """Work inside the rounds of the sparse engine until the run is over."""
        if (state := self.state) and (shared := self._sparse):
            worker = sparse.new_worker(len(state.graph.degree), thread)
            peel.run(state, SparseEngine(shared, worker), self._handover())

    def _may_choose(self) -> bool:
        is_small = self.task.subgraph.n <= self.plan.tuning.always_dense_nodes
        return not (self.plan.engine == "dense" or self.task.handed_over or is_small)

    def _takes_dense_engine(self) -> bool:
        plan, subgraph = self.plan, self.task.subgraph
        if subgraph.n > plan.most_dense_nodes:
            return False
        if not self._may_choose():
            return True
        if 8 * dense.matrix_words(subgraph.n, plan.hops) > plan.tuning.trial_bytes:
            return False
        return bool(
            np.median(ball_upper_bounds(subgraph.n, subgraph.edges, plan.hops))
            > plan.tuning.dense_fill * subgraph.n
        )

    def _handover(self) -> peel.Handover:
        n, tuning = self.task.subgraph.n, self.plan.tuning
        if self.is_dense:
            return peel.Handover(
                int(n * tuning.renumber_at) if n > tuning.least_renumbered else 0, True, 0.0, np.inf
            )
        radii = self.plan.hops - 1  # whose rows are gathered from other rows
        return peel.Handover(
            self.plan.most_dense_nodes, False, radii * tuning.edge_price, radii * tuning.build_price
        )

    def numbers_so_far(self, stride: int) -> Array:
        state, folded = self.state, self.folded
        return state.numbers[folded.stand_in[::stride]] if state and folded else self.numbers[::stride]

    def wanted_memory(self) -> int:
        """A budget under which this run would be much faster, or 0 if memory does not hold it up."""
        shared, plan = self._sparse, self.plan
        if shared is None or plan.engine == "sparse":
            return 0
        n = self.task.subgraph.n
        rows = 8 * dense.matrix_words(min(int(_MARGIN * self.control[NODES_OVER_BUDGET]), n), plan.hops)
        if not rows and (pool := packed.wanted_bytes(shared.rows)):
            all_rows = 8 * dense.matrix_words(n, plan.hops)
            rows = all_rows if all_rows <= plan.tuning.trial_bytes else int(_MARGIN * pool)
        return rows + plan.threads * plan.list_bytes if rows > plan.row_bytes else 0

    def record(self, numbers: Array) -> None:
        """Copy what the task was asked for to the whole graph's numbers."""
        wanted = self.numbers >= self.task.first
        numbers[self.task.subgraph.ids[wanted]] = self.numbers[wanted]

    def follow_ups(self) -> list[Task]:
        level, until = int(self.control[LEVEL]), int(self.control[UNTIL])
        if level >= until or self.control[STOP]:
            return []
        subgraphs = split(self.task.subgraph, self.numbers == 0, self.plan.tuning.shared_subgraph_nodes)
        return [replace(self.task, subgraph=subgraph, until=until, level=level) for subgraph in subgraphs]
