"""What all tasks of a decomposition have in common: the model, the means, and the thresholds."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from math import isqrt

from . import dense


@dataclass(frozen=True)
class Tuning:
    """Where one way of working gives way to another. These change the time, never the result."""

    always_dense_nodes: int = 5000  # a subgraph this small starts on the dense engine
    dense_fill: float = 1 / 64  # and so does one whose typical ball holds this share of the nodes,
    trial_bytes: int = 2**29  # unless its rows take more: then the sparse engine tries first
    least_renumbered: int = 2500  # on fewer nodes, renumbering costs more than shorter rows save
    renumber_at: float = 0.5  # the share of nodes left at which the rows are rebuilt, shorter
    edge_price: float = 0.02  # see peel.Handover
    build_price: float = 0.01
    most_due_nodes: int = 512  # for each thread; see triggers.RecountTriggers
    hub_rounds: int = 8  # see Run._most_due_nodes
    least_twins: int = 16  # folding fewer would save less than it costs to count by weight
    fold_price: float = 50  # in search steps an edge; from three hops up, searches are so long that it pays
    least_compact_rows: int = 40_000  # nodes × hops; on fewer, peeling is as quick as checking a diameter
    least_voting_nodes: int = 40_000  # a smaller graph fits the cache in any order
    votes: int = 4  # see subgraphs.split
    shared_subgraph_nodes: int = 2048  # small components share a subgraph, since each costs some Python calls
    brief_dense_work: int = 2 * 10**9  # nodes × edges × hops that take about a tenth of a second at most
    brief_sparse_work: int = 10**7  # edges × edges, likewise
    least_shared_nodes: int = 5000  # a smaller task is over before a second thread could help
    least_shared_edges: int = 50_000  # likewise, for the triangles at one hop
    least_helped_nodes: int = 20_000  # on fewer, rounds are too short to share, so threads split the levels


@dataclass(frozen=True)
class Plan:
    hops: int
    cores: bool
    engine: str  # "auto", "dense" or "sparse"
    threads: int
    most_splits: int  # threads that may hold a second copy of a subgraph's lists
    list_bytes: int  # for one copy of the lists
    row_bytes: int  # for all threads together
    tuning: Tuning

    @cached_property
    def most_dense_nodes(self) -> int:
        if self.engine == "sparse":
            return 0
        sizes = range(1, isqrt(8 * self.row_bytes) + 1)
        return bisect_right(sizes, self.row_bytes, key=lambda n: 8 * dense.matrix_words(n, self.hops))

    def words_for(self, n: int) -> int:
        """The memory that a run on n nodes gets for its rows, be they dense or packed."""
        if self.hops == 1 or (self.cores and n > self.most_dense_nodes):
            return 0
        return min(dense.matrix_words(n, self.hops), self.row_bytes // 8)
