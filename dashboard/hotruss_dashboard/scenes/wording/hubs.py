"""Says so when a component is no more than the ball round a hub, and suggests leaving nodes out."""

from __future__ import annotations

from hotruss._common.words import counted

from ...filters import also_without
from ..data.layers import Array, Layer
from ..description import Suggestion
from ..lettering import shortened
from ..staging.nodes import labels_of
from ..staging.stage import Stage
from ..state import State

LONGEST_NAME = 30


def center_of(layer: Layer, component: int) -> Array:
    """The node or edge round which the component is one ball, or nothing.

    A lone edge is not worth the word.
    """
    return layer.tree.center(component)[: 2 * (layer.tree.n_nodes[component] > 2)]


def center_name(layer: Layer, component: int, label: str | None) -> str:
    names = labels_of(layer.graph, center_of(layer, component), label)
    return " – ".join(shortened(name, LONGEST_NAME) for name in names)


def ball_words(layer: Layer, component: int, label: str | None) -> str:
    """Such as "just Valjean with its 36 neighbours". Empty for a component that is more than one ball."""
    if not (name := center_name(layer, component, label)):
        return ""
    radius, is_edge = layer.hops // 2, layer.hops % 2
    others = int(layer.tree.n_nodes[component]) - 1 - is_edge
    who = f"the edge {name}" if is_edge else f"node {name}" if name.isdigit() else name
    near = (
        counted(others, "neighbour") if radius == 1 else f"the {counted(others, 'node')} within {radius} hops"
    )
    return f"just {who} with {near}{', all joined to one another' * bool(layer.tree.density[component] == 1)}"


def hub_suggestion(
    stage: Stage, state: State, layer: Layer, component: int, remark: str = ""
) -> Suggestion | None:
    """To leave out the centre, or the better connected end of a central edge."""
    hub = center_of(layer, component)[:1]
    if not len(hub):
        return None
    name = shortened(labels_of(layer.graph, hub, state.label)[0], LONGEST_NAME)
    return leaving_out(stage, state, "nodes", hub, f"Leave out {name}", remark)


def leaving_out(
    stage: Stage, state: State, items: str, chosen: Array, action: str, remark: str = ""
) -> Suggestion:
    """``items`` is "nodes" or "edges". A filter names them by their indices in the whole graph."""
    indices = getattr(stage.filtered, items)[chosen] if stage.filtered else chosen
    return Suggestion(
        remark=remark,
        action=action,
        tip=f"Decompose the graph again without {'it' if len(chosen) == 1 else 'them'}. Back undoes that.",
        change={"filters": also_without(state.filters, items, indices.tolist())},
    )
