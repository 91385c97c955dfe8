"""The tours of the paper's two case studies. Every size in them is read from the decompositions."""

from __future__ import annotations

import hashlib
from collections.abc import Callable

import numpy as np

import hotruss
from hotruss._common.words import counted

from ...drawing.categories import LEANINGS
from ..data.layers import degrees_of
from ..lettering import listed
from ..staging.paint import categories
from ..staging.stage import Plot, Stage
from .hubs import center_of
from .tour import Step, levels_of, opening

#: The settings of the paper's case study: τ and h, and the level at which it draws the political books.
HOPS = 2
BOOKS_LEVEL = 23
#: A file may name and order the nodes as it likes, so a study is known by its edges' count and `_digest`.
SHAPES = {441: ("polbooks", "e9d35e8b892d503c"), 274: ("highschool", "c51783d8afbf8a0d")}
LEANING_WORDS = ("liberal", "conservative", "neutral")


def study_of(graph: hotruss.Graph) -> str | None:
    """The name of the case study whose graph this is."""
    name, digest = SHAPES.get(graph.n_edges, (None, ""))
    return name if name and digest == _digest(graph) else None


def _digest(graph: hotruss.Graph) -> str:
    """Of the degrees at the two ends of every edge."""
    pairs = np.sort(degrees_of(graph)[graph.edges], axis=1)
    return hashlib.sha256(pairs[np.lexsort(pairs.T)].astype("<i4").tobytes()).hexdigest()[:16]


def tell_highschool(stage: Stage) -> list[Step]:
    truss, core = stage.plots["truss"], stage.plots["core"]
    in_truss, in_core = truss.component_sizes.tally, core.component_sizes.tally
    levels, core_top = levels_of(truss), levels_of(core)[-1]
    broad = max((k for k in levels if in_truss(k).nodes >= in_core(core_top).nodes), default=levels[0])
    middle, top = levels[-2:][0], levels[-1]
    center = center_of(truss.layer, int(truss.component_sizes.at_level(top)[0]))
    around = f": just one pupil with {in_truss(top).nodes - 1} friends" if len(center) else ""
    return [
        opening(stage, "Friendships in a school", "pupils", "friendships"),
        Step(
            "Both models start from a crowd",
            f"The {truss.layer.name(broad)} holds {in_truss(broad).nodes} pupils, and the "
            f"{core.layer.name(broad)} beside it holds {in_core(broad).nodes}. The outlines nested inside "
            "the truss show that it has more to tell.",
            broad,
        ),
        Step(
            "The truss keeps peeling",
            f"The {truss.layer.name(middle)} is down to {in_truss(middle).nodes} pupils, while the core "
            f"still holds {in_core(middle).nodes}. A core asks only that a pupil reach many others. A truss "
            "asks that two friends reach the same others.",
            middle,
        ),
        Step(
            "The innermost circle",
            f"The top core, at k = {core_top - 1}, cannot tell its {in_core(core_top).nodes} pupils apart. "
            f"The top truss, at k = {top}, singles out {in_truss(top).nodes}{around}. The marks show what "
            "only the core keeps.",
            top,
            difference=True,
        ),
    ]


def tell_political_books(stage: Stage) -> list[Step]:
    truss, core = stage.plots["truss"], stage.plots["core"]
    top, core_top = levels_of(truss)[-1], levels_of(core)[-1]
    in_truss, in_core = truss.component_sizes.tally(BOOKS_LEVEL), core.component_sizes.tally(BOOKS_LEVEL)
    core_splits = any(core.component_sizes.tally(k).components > 1 for k in levels_of(core))
    leaning = _leaning_attribute(stage.graph)
    return [
        opening(stage, "Books bought together", "books on US politics", "pairs that the same people bought"),
        Step(
            "The truss comes apart",
            f"The {truss.layer.name(BOOKS_LEVEL)} is {counted(in_truss.components, 'component')}, of "
            f"{listed([str(size) for size in in_truss.largest])} books. The core beside it is "
            f"{counted(in_core.components, 'component')} of {in_core.nodes}.",
            BOOKS_LEVEL,
        ),
        Step(
            "The components are the political camps",
            f"The decomposition saw only the links. Yet {_camps(truss, BOOKS_LEVEL, leaning)}."
            if leaning
            else "One is mostly liberal and the other conservative, but this file gives no leanings.",
            BOOKS_LEVEL,
            color=leaning,
        ),
        Step(
            "What glues the core together",
            f"The core keeps {in_core.nodes - in_truss.nodes} books and {in_core.edges - in_truss.edges} "
            "links that the truss drops. A link between the camps has too few common neighbours, but a core "
            "never judges a link.",
            BOOKS_LEVEL,
            color=leaning,
            difference=True,
        ),
        Step(
            "At the very top",
            f"The top core, at k = {core_top - 1}, "
            f"still holds {core.component_sizes.tally(core_top).nodes} books"
            f"{'' if core_splits else ', and no core ever splits'}. The top truss, at k = {top}, holds "
            f"{truss.component_sizes.tally(top).nodes}: {_camps(truss, top, leaning)}.",
            top,
            color=leaning,
        ),
    ]


#: The datasets, in the order of the tour.
CHAPTERS: dict[str, Callable[[Stage], list[Step]]] = {
    "polbooks": tell_political_books,
    "highschool": tell_highschool,
}


def _leaning(value: object) -> str | None:
    """In full, since the publisher's file has only a letter."""
    sides = zip(LEANING_WORDS, LEANINGS, strict=True)
    return next((word for word, spellings in sides if str(value).lower() in spellings), None)


def _leaning_attribute(graph: hotruss.Graph) -> str | None:
    return next((name for name, values in graph.node_attributes.items() if all(map(_leaning, values))), None)


def _camps(plot: Plot, level: int, attribute: str | None) -> str:
    """The commonest value of the attribute in each component, as a clause."""
    found = categories(plot.layer.graph, attribute, "light")
    if found is None:
        return "this copy of the data does not give the books' leanings"
    phrases = []
    for component in plot.component_sizes.at_level(level).tolist():
        counts = np.bincount(found.codes[plot.layer.tree.nodes(component)])
        leaning = _leaning(found.names[counts.argmax()])
        phrases.append(f"{counts.max()} of the {counts.sum()} books are {leaning}")
    if len(phrases) == 2:
        return f"in one component {phrases[0]}, and in the other {phrases[1]}"
    return listed(phrases)
