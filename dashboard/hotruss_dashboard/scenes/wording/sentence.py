"""How the two models differ at a level, in words, and the level at which they differ most."""

from __future__ import annotations

from collections.abc import Sequence

from hotruss._common.words import counted

from ..data.component_sizes import Tally
from ..description import Text
from ..lettering import listed

#: A difference in size of less than this share does not show in the picture.
NOTICEABLE = 0.1
TRUSS, CORE = ("truss", "truss"), ("core", "core")


def compare(
    truss: Tally, core: Tally, dropped_nodes: int, dropped_edges: int, *, focused: bool = False
) -> Text:
    """``dropped_nodes`` and ``dropped_edges`` are those that the core keeps and the truss does not."""
    start, *rest = _contrast(truss, core, agree=truss == core and not dropped_nodes and not dropped_edges)
    parts = [f"Among these nodes, {str(start).lower()}" if focused else start, *rest]
    counts = ((dropped_nodes, "node"), (dropped_edges, "edge"))
    if truss.nodes and (dropped := " and ".join(counted(count, noun) for count, noun in counts if count)):
        parts.append(f" The core keeps {dropped} that the truss drops.")
    return [(part, "") if isinstance(part, str) else part for part in parts]


def _contrast(truss: Tally, core: Tally, *, agree: bool) -> list[str | tuple[str, str]]:
    if not truss.nodes and not core.nodes:
        return ["There is no edge here, so there is no ", TRUSS, ", and every ", CORE, " number is 0."]
    if not truss.nodes or not core.nodes:
        gone, left, tally = (CORE, TRUSS, truss) if truss.nodes else (TRUSS, CORE, core)
        return ["No ", gone, " reaches this level, while the ", left, f" still holds {shape(tally)}."]
    if truss.components > core.components:
        (ours, our_sizes), (theirs, their_sizes) = _shape(truss), _shape(core)
        split: Text = [(" splits into ", ""), (ours, "strong"), (f" of {our_sizes}, while the ", "")]
        verb = " stays " if core.components == 1 else " has "
        return ["The ", TRUSS, *split, CORE, verb, (theirs, "strong"), f" of {their_sizes}."]
    if truss.nodes <= (1 - NOTICEABLE) * core.nodes:
        return [
            "The ",
            TRUSS,
            f" narrows to {shape(truss)}, while the ",
            CORE,
            f" still holds {shape(core)}.",
        ]
    if shape(truss) == shape(core):
        return [
            "The ",
            TRUSS,
            " and the ",
            CORE,
            f" {'agree here: both are' if agree else 'are both'} {shape(core)}.",
        ]
    return ["The ", TRUSS, f" is {shape(truss)}, and the ", CORE, f" is {shape(core)}."]


def shape(tally: Tally) -> str:
    return " of ".join(_shape(tally))


def _shape(tally: Tally) -> tuple[str, str]:
    components = f"{tally.components:,} components"
    if tally.components == 1:
        return "one component", counted(tally.nodes, "node")
    if tally.nodes == tally.components * tally.largest[0]:
        return components, f"{counted(tally.largest[0], 'node')} each"
    if tally.components <= len(tally.largest):
        return components, f"{listed([f'{size:,}' for size in tally.largest])} nodes"
    return components, f"up to {tally.largest[0]:,} nodes"


def most_telling(trusses: Sequence[Tally], cores: Sequence[Tally]) -> int:
    """The index of the level at which the models differ most.

    Where they hardly differ at any level, the first level, with the whole graph, tells most.
    """
    differences = list(map(_difference, trusses, cores))
    best = differences.index(max(differences))
    return best if differences[best] >= NOTICEABLE * cores[best].nodes else 0


def contrast(trusses: Sequence[Tally], cores: Sequence[Tally]) -> float:
    """The largest difference at any level, as a share of the nodes. Values of τ can be compared by it."""
    return max(*map(_difference, trusses, cores), 0) / max(cores[0].nodes, 1)


def _difference(truss: Tally, core: Tally) -> float:
    """By how many nodes a node's component differs between the models, on average.

    A companion that the truss keeps but separates counts three times, since a split says more than a loss.
    """
    if not truss.nodes or not core.nodes:
        return -1
    separated = (truss.nodes**2 - truss.pairs) - (core.nodes**2 - core.pairs)
    return (abs(core.pairs - truss.pairs) + 2 * max(separated, 0)) / max(core.nodes, truss.nodes)
