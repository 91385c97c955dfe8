"""The steps of the case study. Every number in them is read from the decompositions."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .census import Tally
from .paint import categories
from .sentence import counted, listed
from .stage import Plot, Stage

#: τ and h, as in the paper's case study.
HOPS = 2


class Step(NamedTuple):
    title: str
    text: str
    k: int
    color: str | None = None
    difference: bool = False


def tell_highschool(stage: Stage) -> list[Step]:
    truss, core = stage.plots["truss"], stage.plots["core"]
    top_core = _tally(core, _levels(core)[-1])
    levels = _levels(truss)
    broad = max((k for k in levels if _tally(truss, k).nodes >= top_core.nodes), default=levels[0])
    middle, top = levels[-2:][0], levels[-1]
    return [
        _opening(stage, "Friendships in a school", "pupils", "friendships"),
        Step(
            "Both models start from a crowd",
            f"The {truss.layer.name(broad)} holds {_tally(truss, broad).nodes} of the {stage.graph.n_nodes} "
            f"pupils, and the {core.layer.name(broad)} beside it holds {_tally(core, broad).nodes}. The outlines "
            "inside the truss show that it has more to tell.",
            broad,
        ),
        Step(
            "The truss keeps peeling",
            f"The {truss.layer.name(middle)} is down to {_tally(truss, middle).nodes} pupils, while the core still "
            f"holds {_tally(core, middle).nodes}. A core asks only that a pupil reach many others. A truss asks that "
            "two friends reach the same others.",
            middle,
        ),
        Step(
            "The innermost circle",
            f"The top core, at k = {_levels(core)[-1] - 1}, cannot tell its {top_core.nodes} pupils apart. The top "
            f"truss, at k = {top}, singles out {_tally(truss, top).nodes}. The marks show what only the core keeps.",
            top,
            difference=True,
        ),
    ]


def tell_political_books(stage: Stage) -> list[Step]:
    truss, core = stage.plots["truss"], stage.plots["core"]
    top, core_top = _levels(truss)[-1], _levels(core)[-1]
    split = next((k for k in _levels(truss) if _tally(truss, k).pieces > 1), top)
    sizes = listed([str(size) for size in _tally(truss, split).largest])
    core_splits = any(_tally(core, k).pieces > 1 for k in _levels(core))
    leaning = next(iter(stage.graph.node_attributes), None)
    return [
        _opening(stage, "Books bought together", "books on US politics", "pairs that the same people bought"),
        Step(
            "The truss comes apart",
            f"At k = {split} the truss is {counted(_tally(truss, split).pieces, 'piece')}, of {sizes} books. The core "
            f"beside it is {counted(_tally(core, split).pieces, 'piece')} of {_tally(core, split).nodes}.",
            split,
        ),
        Step(
            "The pieces are the political camps",
            f"The decomposition saw only the links. Yet {_camps(truss, split, leaning)}.",
            split,
            color=leaning,
        ),
        Step(
            "What glues the core together",
            f"The marked books and links, {_tally(core, split).edges - _tally(truss, split).edges} links in all, are "
            "kept by the core and dropped by the truss. A link between the camps has too few common neighbours, but "
            "a core never judges a link.",
            split,
            color=leaning,
            difference=True,
        ),
        Step(
            "At the very top",
            f"The top core, at k = {core_top - 1}, still holds {_tally(core, core_top).nodes} books"
            f"{'' if core_splits else ', and no core ever splits'}. The top truss, at k = {top}, holds "
            f"{_tally(truss, top).nodes}: {_camps(truss, top, leaning)}.",
            top,
            color=leaning,
        ),
    ]


#: The datasets of the tour, in its order.
CHAPTERS: dict[str, Callable[[Stage], list[Step]]] = {
    "highschool": tell_highschool,
    "polbooks": tell_political_books,
}


def describe_steps(dataset: str, stage: Stage) -> list[dict[str, Any]]:
    return [step._asdict() for step in CHAPTERS[dataset](stage)]


def _opening(stage: Stage, title: str, nodes: str, edges: str) -> Step:
    return Step(
        title,
        f"{stage.graph.n_nodes} {nodes}, and {stage.graph.n_edges} {edges}. Both panes look {HOPS} hops far, and "
        "colour shows how deep each model places a node: the slider below is the scale.",
        int(stage.levels[0]),
    )


def _levels(plot: Plot) -> list[int]:
    return np.unique(plot.layer.edge_levels).tolist() or [2]


def _tally(plot: Plot, level: int) -> Tally:
    return plot.census.tally(level)


def _camps(plot: Plot, level: int, attribute: str | None) -> str:
    """The commonest value in each piece, as in "39 of 43 books are conservative"."""
    found = categories(plot.layer.graph, attribute)
    if found is None:
        return "this copy of the data does not give the books' leanings"
    phrases = []
    for piece in plot.census.pieces(level).tolist():
        counts = np.bincount(found.codes[plot.layer.tree.nodes(piece)])
        phrases.append(f"{counts.max()} of the {counts.sum()} books are {found.names[counts.argmax()]}")
    if len(phrases) == 2:
        return f"in one piece {phrases[0]}, and in the other {phrases[1]}"
    return listed(phrases)
