"""The truss numbers in each slice of a graph, which is cut by an attribute of its edges."""

import numpy as np

import hotruss

from .. import checks
from ..filters import also_sliced, conditions_in, filter_anew
from .base import Job, Result

VERSION = 1
PARAMS = {"tau": checks.tau, "by": checks.text(), "window": checks.optional(checks.text(40))}
TITLE = "Finding each slice's trusses at τ = {tau}"
#: Slices times nodes. Each has a truss number, and the server holds them all.
MOST_NUMBERS = 50_000_000


def run(job: Job, *, tau: int, by: str, window: str | None) -> Result:
    """``numbers`` has the edges of one slice after another, and ``node_numbers`` a row for each slice."""
    whole, n_nodes = job.whole, job.graph.n_nodes
    slices = hotruss.slice_graph(whole, by, width=window, where=conditions_in(job.filters).values())
    if len(slices) * n_nodes > MOST_NUMBERS:
        raise hotruss.HotrussError(
            f"{len(slices):,} slices of {n_nodes:,} nodes are too many to follow. "
            "Give a larger width, or keep some of them with a filter."
        )
    filters = [also_sliced(job.filters, condition) for condition in slices.filters.values()]
    of_edges, of_nodes = [], np.zeros((len(filters), n_nodes), np.int32)
    for place, written in enumerate(filters):

        def progress(fraction: float, done: int = place) -> None:
            job.progress((done + fraction) / len(filters))

        progress(0)
        graph = filter_anew(whole, written).graph
        numbers = hotruss.truss_numbers(graph, tau, threads=job.threads, memory=job.memory, progress=progress)
        of_edges.append(numbers)
        of_nodes[place] = hotruss.node_truss_numbers(graph, numbers)
    sizes = np.array([len(numbers) for numbers in of_edges])
    return Result(
        {"numbers": np.concatenate(of_edges), "sizes": sizes, "node_numbers": of_nodes},
        {"labels": list(slices), "filters": filters, "width": slices.width, "notes": slices.notes},
    )
