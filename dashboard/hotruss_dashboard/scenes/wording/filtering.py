"""The filters in words: those that are set, and what they changed."""

from __future__ import annotations

import numpy as np

from hotruss._common.words import counted

from ..data.metrics import CHANGE
from ..description import Chip, Filtering, Suggestion
from ..staging.stage import Stage


def describe_filtering(stage: Stage, color: str | None) -> Filtering | None:
    filtered, truss, before = stage.filtered, stage.plots["truss"].layer, stage.unfiltered
    if filtered is None or before is None:
        return None
    whole, graph = filtered.whole, filtered.graph
    movable = stage.visible.nodes.tolist() if stage.visible.is_live else []
    chips = [
        Chip(words=words[0].upper() + words[1:], others=";".join(w for w in filtered.words if w != written))
        for written, words in filtered.words.items()
    ]
    left = f"{graph.n_nodes:,} of {counted(whole.n_nodes, 'node')} and {graph.n_edges:,} of"
    sentence = f"Left: {left} {counted(whole.n_edges, 'edge')}."
    fallen = int(np.count_nonzero(truss.numbers < before[filtered.edges]))
    if graph.n_edges:
        was, now = int(before.max()), int(truss.numbers.max())
        top = f"stays {was:,}" if was == now else f"falls from {was:,} to {now:,}"
        lower = counted(fallen, "edge") if fallen else "no edge"
        sentence += f" At τ = {truss.hops} the largest k {top}, and the truss number falls on {lower}."
    sentence = " ".join([sentence, *filtered.notes])
    is_shown = color == CHANGE
    suggestion = Suggestion(
        remark="",
        action="Colour by level" if is_shown else "Show where",
        tip="" if is_shown else "Colour by how far the truss numbers fell.",
        change={"color": None if is_shown else CHANGE},
    )
    return Filtering(
        chips=chips,
        statement=filtered.statement,
        sentence=sentence,
        suggestion=suggestion if fallen or is_shown else None,
        origins={str(node): int(filtered.nodes[node]) for node in movable},
    )
