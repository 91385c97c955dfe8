"""For each level, says whether a hub explains the truss, and whether its components match a category."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hotruss._common.thresholds import FEWEST_IN_GROUP

from ..data.component_sizes import LARGEST_LISTED, Tally
from ..data.layers import Array, Layer
from ..description import Suggestion, Text
from ..lettering import shortened
from ..staging.paint import categories
from ..staging.stage import Stage
from ..state import State
from .hubs import ball_words, hub_suggestion

#: Nodes times levels, beyond which a request would wait for the match with a category.
MOST_MATCHED = 3_000_000


def read_levels(stage: Stage, state: State, tallies: Sequence[Tally]) -> list[tuple[Text, Suggestion | None]]:
    """For each level, at most one remark to follow the sentence, and one thing to try."""
    splits = [
        not stage.is_focused and tally.components > 1 and tally.largest[1] >= FEWEST_IN_GROUP
        for tally in tallies
    ]
    codes = category_codes(stage, state.color) if sum(splits) * stage.graph.n_nodes <= MOST_MATCHED else None
    hint = _hint(stage)

    def read(level: int, is_split: bool) -> tuple[Text, Suggestion | None]:
        if found := _ball(stage, state, level):
            return found
        if codes is None or not is_split:
            return [], hint
        matched, unsplit = stage.plots["truss"].layer.tree.purity(level, codes)
        name = shortened(str(state.color), 30)
        words = f" In the truss, {matched:.0%} have their component's commonest {name}"
        return [(f"{words}, against {unsplit:.0%} if it were unsplit.", "")], hint

    return list(map(read, stage.levels.tolist(), splits))


def category_codes(stage: Stage, attribute: str | None) -> Array | None:
    """A number for each value, rare ones too, and NaN for a gap. None unless the attribute is a category."""
    if not (found := categories(stage.graph, attribute, "light")) or found.blank.all():
        return None
    import pandas as pd  # only now, to keep the start quick

    values = pd.Series(stage.graph.node_attributes[str(attribute)]).astype(str)
    return np.where(found.blank, np.nan, values.factorize()[0])


def _ball(stage: Stage, state: State, level: int) -> tuple[Text, Suggestion | None] | None:
    """The largest of the truss's components that is one ball, and that the panes show whole."""
    plot = stage.plots["truss"]
    components = plot.component_sizes.at_level(level)
    for component in components[:LARGEST_LISTED].tolist():
        size = plot.layer.tree.n_nodes[component]
        is_worth_saying = (
            size == plot.component_sizes.n_nodes[component]
            and 4 * size >= plot.component_sizes.n_nodes[components[0]]
        )
        if is_worth_saying and (words := ball_words(plot.layer, component, state.label)):
            which = "The truss" if len(components) == 1 else f"Component {component}"
            text = [(f" {which} is ", ""), (words, "strong"), (".", "")]
            return text, hub_suggestion(stage, state, plot.layer, component)
    return None


def weak_splitting(truss: Layer) -> str:
    """How little the truss splits over all levels, as a clause. Empty if it splits well."""
    tree = truss.tree
    share, best_k, _ = tree.separation()
    if best_k:
        return ""
    if share:
        return "only small components split off"
    if np.bincount(tree.parent[tree.parent >= 0]).max(initial=0) > 1:
        return f"only components of under {FEWEST_IN_GROUP} nodes split off"
    is_in_parts = np.count_nonzero(tree.parent < 0) > 1
    return "no part of the graph splits further" if is_in_parts else "no level separates the truss"


def _hint(stage: Stage) -> Suggestion | None:
    truss = stage.plots["truss"].layer
    if stage.is_focused or np.count_nonzero(truss.node_levels) < 2 * FEWEST_IN_GROUP:
        return None
    if not (words := weak_splitting(truss)):
        return None
    return Suggestion(
        remark=f"At τ = {truss.hops}, {words}.",
        action="Find its groups",
        tip="Groups are found over all levels at once, and hubs do not glue them together.",
        change={"view": "groups"},
    )
