"""Running the engines with a progress bar."""

from typing import Any

from numpy.typing import NDArray

import hotruss

from .terminal import progress_bar

Numbers = NDArray[Any]


def truss_numbers(graph: hotruss.Graph, tau: int, top: int | None, engine: dict[str, Any]) -> Numbers:
    """All truss numbers, or with ``top`` only those of the innermost levels and 0 for the rest."""
    with progress_bar(f"Trusses at τ = {tau}") as progress:
        if top is None:
            return hotruss.truss_numbers(graph, tau, progress=progress, **engine)
        return hotruss.top_truss_numbers(graph, tau, top, progress=progress, **engine)


def core_numbers(graph: hotruss.Graph, h: int, engine: dict[str, Any]) -> Numbers:
    with progress_bar(f"Cores at h = {h}") as progress:
        return hotruss.core_numbers(graph, h, progress=progress, **engine)


def at_least(k: int, numbers: Numbers, model: str) -> Numbers:
    """The mask of the k-truss or k-core, which must not be empty."""
    highest = int(numbers.max(initial=0))
    if k > highest:
        raise hotruss.HotrussError(f"The {k}-{model} is empty. Give a --k of at most {highest}.")
    return numbers >= k
