"""The card under the list: who is in the chosen group, or where the selected node belongs."""

from __future__ import annotations

import numpy as np

from ...scenes.data.layers import Layer
from ...scenes.description import GroupCard, GroupTie, Holder
from ...scenes.panes.members import describe_group_panel
from ...scenes.staging.grouping import NO_GROUP, Grouping
from ...scenes.staging.lighting import selected_nodes
from ...scenes.staging.nodes import labels_of
from ...scenes.staging.stage import Stage
from ...scenes.state import State
from .listing import describe_row

MOST_TIES = 8
MOST_STEPS = 6


def describe_card(stage: Stage, grouping: Grouping, state: State) -> GroupCard | None:
    """Of several selected nodes it speaks of the last."""
    nodes = selected_nodes(stage.graph, state)
    if state.edge is not None:
        first, second = labels_of(stage.graph, nodes, state.label)
        roles = zip((first, second), grouping.words_for(nodes), strict=True)
        return _card(f"{first} – {second}", " ".join(f"{name}: {words}." for name, words in roles))
    if len(nodes):
        return _node_card(stage, grouping, state, int(nodes[-1]))
    if not state.group:
        return None
    row = describe_row(stage, grouping, state, state.group)
    named = grouping.named(state.group)
    panel, places = describe_group_panel(stage, named, state), stage.visible.positions[named.members]
    middle = np.median(places, axis=0)
    radius = np.quantile(np.hypot(*(places - middle).T), 0.8) + stage.visible.node_size
    place = [*middle.tolist(), float(radius)]
    return {**_card(panel["title"], row["makeupWords"]), "row": row, "panel": panel, "place": place}


def _card(title: str, words: str) -> GroupCard:
    return GroupCard(
        title=title, words=words, row=None, panel=None, place=None, ties=[], moreTies="", chain=[]
    )


def _node_card(stage: Stage, grouping: Grouping, state: State, node: int) -> GroupCard:
    (words,), group = grouping.words_for(np.array([node])), int(grouping.groups.node_group[node])
    card = _card(labels_of(stage.graph, [node], state.label)[0], f"{words[0].upper()}{words[1:]}.")
    card["row"] = describe_row(stage, grouping, state, group) if group > 0 else None
    ties = list(grouping.groups.ties(node).items())
    card["ties"] = [
        GroupTie(
            row=describe_row(stage, grouping, state, other) if other > 0 else None,
            words="elsewhere" if grouping.within else NO_GROUP,
            edges=edges,
        )
        for other, edges in ties[:MOST_TIES]
    ]
    if rest := ties[MOST_TIES:]:
        card["moreTies"] = f"and {sum(edges for _, edges in rest):,} to {len(rest):,} more"
    card["chain"] = chain_of(stage.plots["truss"].truss, node)
    return card


def chain_of(truss: Layer, node: int) -> list[Holder]:
    """The components that hold a node as k rises. Of many, the ends and those that shrink most."""
    tree = truss.tree
    home = int(tree.node_component[node])
    if home < 0:
        return []
    path = np.append(tree.ancestors(home), home).astype(int)
    sizes = tree.n_nodes[path]
    shrinkage = np.concatenate([[0], sizes[1:] / sizes[:-1]])
    shrinkage[-1] = 0
    return [
        Holder(
            focus=f"truss:{component}",
            name=f"#{component} {truss.component_name(component)}",
            nodes=int(tree.n_nodes[component]),
            k=truss.level_of(component),
        )
        for component in path[np.sort(np.argsort(shrinkage, kind="stable")[:MOST_STEPS])].tolist()
    ]
