"""How the two models differ at a level, in words, and the level at which they differ most."""

from __future__ import annotations

from collections.abc import Sequence

from .census import Tally

#: A difference in size of less than this share does not show in the picture.
NOTICEABLE = 0.1


def compare(truss: Tally, core: Tally, dropped_nodes: int, dropped_edges: int) -> str:
    """``dropped_nodes`` and ``dropped_edges`` are those that the core keeps and the truss does not."""
    if not truss.nodes and not core.nodes:
        return "There is no edge here, so there is no truss, and every core number is 0."
    if not truss.nodes:
        return f"No truss reaches this level, while the core still holds {shape(core)}."
    if not core.nodes:
        return f"No core reaches this level, while the truss still holds {shape(truss)}."
    if truss == core and not dropped_nodes and not dropped_edges:
        return f"The truss and the core agree here: both are {shape(truss)}."

    if truss.pieces > core.pieces:
        rest = "stays" if core.pieces == 1 else "has"
        contrast = f"The truss splits into {shape(truss)}, while the core {rest} {shape(core)}."
    elif truss.nodes <= (1 - NOTICEABLE) * core.nodes:
        contrast = f"The truss narrows to {shape(truss)}, while the core still holds {shape(core)}."
    elif shape(truss) == shape(core):
        contrast = f"The truss and the core are both {shape(truss)}."
    else:
        contrast = f"The truss is {shape(truss)}, and the core is {shape(core)}."
    counts = ((dropped_nodes, "node"), (dropped_edges, "edge"))
    dropped = " and ".join(counted(count, noun) for count, noun in counts if count)
    return f"{contrast} The core keeps {dropped} that the truss drops." if dropped else contrast


def shape(tally: Tally) -> str:
    if tally.pieces == 1:
        return f"one piece of {counted(tally.nodes, 'node')}"
    if tally.nodes == tally.pieces * tally.largest[0]:
        return f"{tally.pieces:,} pieces of {counted(tally.largest[0], 'node')} each"
    if tally.pieces <= len(tally.largest):
        return f"{tally.pieces} pieces of {listed([f'{size:,}' for size in tally.largest])} nodes"
    return f"{tally.pieces:,} pieces of up to {tally.largest[0]:,} nodes"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def most_telling(trusses: Sequence[Tally], cores: Sequence[Tally]) -> int:
    """The index of the level at which a node's piece differs most between the models, on average.

    A companion that the truss keeps but separates counts three times, since a split says more than a loss.
    Where the models hardly differ at any level, the first level, with the whole graph, tells most.
    """

    def score(index: int) -> float:
        truss, core = trusses[index], cores[index]
        if not truss.nodes or not core.nodes:
            return -1
        separated = (truss.nodes**2 - truss.pairs) - (core.nodes**2 - core.pairs)
        return (abs(core.pairs - truss.pairs) + 2 * max(separated, 0)) / max(core.nodes, truss.nodes)

    best = max(range(len(trusses)), key=score)
    return best if score(best) >= NOTICEABLE * cores[best].nodes else 0
