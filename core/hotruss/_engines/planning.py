"""Turns a request into a plan within the machine's means, and the graph into subgraphs."""

from dataclasses import dataclass, field

import numpy as np

from .._errors import HotrussError, whole_number
from .._graph import Graph, checked_graph
from .._types import Array, Progress
from .dense import matrix_words
from .plan import Plan, Tuning
from .resources import default_threads, memory_budget
from .subgraphs import Subgraph, split, whole_graph

ENGINES = ("auto", "dense", "sparse")

# What a run needs beside the rows, and what each thread adds for its searches.
_BYTES_PER_EDGE, _BYTES_PER_NODE, _SEARCH_BYTES_PER_NODE = 110, 100, 30
_SHARE_FOR_COPIES = 4
# Any machine that runs Python has this much, so a small graph need not ask.
_SURELY_FREE = 64 * 2**20


@dataclass(frozen=True, kw_only=True)
class Request:
    n: int
    edges: Array
    hops: int
    cores: bool = False
    engine: str = "auto"
    threads: int | None = None
    memory: int | None = None
    progress: Progress | None = None
    tuning: Tuning = field(default_factory=Tuning)

    @property
    def is_brief(self) -> bool:
        """Whether the work is over so soon that threads would only add to it, and nobody needs to cancel."""
        m = len(self.edges)
        if self.engine != "sparse" and self.memory is None and self.n < self.tuning.least_shared_nodes:
            return self.n * m * self.hops <= self.tuning.brief_dense_work
        return m * m <= self.tuning.brief_sparse_work


def checked_request(
    graph: Graph,
    hops: int,
    engine: str,
    threads: int | None,
    memory: int | None,
    progress: Progress | None,
    cores: bool = False,
) -> Request:
    graph = checked_graph(graph)
    return Request(
        n=graph.n_nodes,
        edges=graph.edges,
        hops=hops,
        cores=cores,
        engine=engine,
        threads=None if threads is None else whole_number("threads", threads),
        memory=None if memory is None else whole_number("memory", memory, least=0),
        progress=progress,
    )


def prepare(request: Request) -> tuple[list[Subgraph], Plan]:
    everything = np.ones(len(request.edges), np.bool_)
    tuning = request.tuning
    packs_rows = request.hops > 1 and not request.cores
    votes = tuning.votes if packs_rows and request.n >= tuning.least_voting_nodes else 0
    subgraphs = split(whole_graph(request.n, request.edges), everything, tuning.shared_subgraph_nodes, votes)
    n = max((subgraph.n for subgraph in subgraphs), default=2)
    hops = min(request.hops, n)  # no path is longer
    all_rows = 8 * matrix_words(n, hops) if hops > 1 else 0
    threads = 1 if request.is_brief else request.threads or default_threads()
    lists = _BYTES_PER_EDGE * len(request.edges) + (_BYTES_PER_NODE + threads * _SEARCH_BYTES_PER_NODE) * n
    if request.memory is None and threads * (all_rows + lists) <= _SURELY_FREE:
        budget = _SURELY_FREE
    else:
        budget = memory_budget(request.memory)
    least = lists + (all_rows if request.engine == "dense" else 0)
    if request.engine == "dense" and least > budget:
        raise HotrussError(
            f"The dense engine needs {least / 2**20:,.0f} MiB for this graph, and the memory budget is "
            f"{budget / 2**20:,.0f} MiB. Use the algorithm 'auto', or raise the budget."
        )
    # Rows gain more than threads do, so copies of the lists get only a small part of the budget.
    splits = min(threads - 1, max(budget - least, 0) // (_SHARE_FOR_COPIES * lists))
    row_bytes = min(max(budget - (1 + splits) * lists, 0), threads * all_rows)
    return subgraphs, Plan(hops, request.cores, request.engine, threads, splits, lists, row_bytes, tuning)
