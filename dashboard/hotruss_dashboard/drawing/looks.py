"""How nodes and edges look in each role. The panes, the image of a large graph and figures all read this."""

from typing import TypedDict


class Style(TypedDict):
    """Colours are names in the `Theme`. Without one, or without an opacity, an item has its own."""

    size: float
    color: str
    rim: str
    rimWidth: float
    opacity: float
    #: Higher layers lie on top, and within a layer the inner levels do.
    layer: int


def _style(
    layer: int, size: float, color: str = "", opacity: float = 0, rim: str = "surface", width: float = 0
) -> Style:
    return Style(size=size, color=color, rim=rim, rimWidth=width, opacity=opacity, layer=layer)


#: What the core keeps and the truss drops is "marked" where it is kept, and "hollow" where it is peeled.
NODE_STYLES = {
    "peeled": _style(1, 0.65, "ghost"),
    "hollow": _style(1, 0.85, "surface", rim="mark", width=0.17),
    "dimmed": _style(1, 0.9, opacity=0.22),  # kept, but not among what the selection lights
    "kept": _style(4, 1, width=0.08),
    "blank": _style(4, 0.85, "surface", rim="foreground", width=0.1),  # without a value to colour it by
    "marked": _style(5, 1.15, "mark", width=0.08),
}
EDGE_STYLES = {
    "peeled": _style(0, 0.8, "ghost", 0.55),
    "hollow": _style(0, 0.8, "ghost", 0.55),
    "dimmed": _style(0, 0.9, opacity=0.1),
    "kept": _style(2, 1),
    "marked": _style(3, 1.5, "mark", 0.95),
}
