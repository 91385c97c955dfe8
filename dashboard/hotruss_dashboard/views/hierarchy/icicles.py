"""Placing, colouring and describing the blocks, as plain data for the browser to draw."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ... import drawing
from ...memo import remembered
from ...scenes.data.component_sizes import totals
from ...scenes.data.layers import Array, Layer
from ...scenes.staging.paint import categories
from ...scenes.staging.stage import LOWEST_LEVEL, Focus, Stage
from ...scenes.state import State
from .blocks import Block, Pruner
from .components import makeup

MOST_ROWS = 24
COARSENESSES = (1, 1.4, 1.8, 2.2, 3)
#: So that the smallest can be read and clicked, each branch is widened by this share of all nodes, for each
#: digit in the number of nodes.
BONUS_PER_DIGIT = 0.03
#: Components that are left out get a stub once they hold this share of all nodes.
LEAST_STUB = 0.03


@dataclass(frozen=True)
class Frame:
    """The levels on the axis, and each model's blocks."""

    levels: Array
    pruners: dict[str, Pruner]
    tops: dict[str, Block]

    @property
    def cuts(self) -> list[int]:
        """The ranks at which any block starts or stops. The axis has one row between neighbouring cuts."""
        blocks = [block for top in self.tops.values() for block in top.descendants()]
        return sorted({0, *(block.start for block in blocks), *(block.stop for block in blocks)})


def describe_icicles(stage: Stage, state: State) -> dict[str, Any]:
    """Both icicles. They open up the component in focus if the whole graph's icicle hides some of it."""
    layers = tuple(plot.layer for plot in stage.plots.values())
    whole, focus = _frame(layers, stage.focus, opened=False), stage.focus
    path = _around(whole.tops[focus.layer.model], *focus) if focus else []
    opened = bool(path) and any(b.left_out or len(b.chain) > 1 for b in (path[-1], *path[-1].descendants()))
    frame = _frame(layers, focus, opened=True) if opened else whole
    among = stage.visible.holds if opened else None

    cuts = frame.cuts
    width = max((_width(top, top.nodes) for top in frame.tops.values() if top.nodes), default=1)
    painter = Painter(frame.levels, cuts, width, stage.scale, state, among)
    return {
        "levels": frame.levels.tolist(),
        "cuts": cuts,
        "opened": opened,
        "models": [
            painter.model(layer, frame.pruners[layer.model], frame.tops[layer.model]) for layer in layers
        ],
    }


@remembered
def _pruners(layers: tuple[Layer, ...], within: Focus | None) -> tuple[Array, dict[str, Pruner]]:
    sizes, lowest = [layer.tree.n_nodes for layer in layers], LOWEST_LEVEL
    if within:
        nodes = within.layer.tree.nodes(within.component)
        sizes = [totals(layer.tree.node_component[nodes], layer.tree.end) for layer in layers]
        lowest = max(lowest, within.level)
    pairs = list(zip(layers, sizes, strict=True))
    levels = np.unique(np.concatenate([layer.tree.k[size > 0] + layer.shift for layer, size in pairs]))
    levels = levels[levels >= lowest]
    return levels, {layer.model: Pruner(layer, size, levels) for layer, size in pairs}


def _frame(layers: tuple[Layer, ...], focus: Focus | None, *, opened: bool) -> Frame:
    levels, pruners = _pruners(layers, focus if opened else None)
    pinned = {focus.layer.model: focus.component} if focus else {}
    for coarseness in COARSENESSES:
        tops = {model: pruner.blocks(pinned.get(model, -1), coarseness) for model, pruner in pruners.items()}
        frame = Frame(levels, pruners, tops)
        if len(frame.cuts) - 1 <= MOST_ROWS:
            break
    return frame


def _around(top: Block, layer: Layer, component: int) -> list[Block]:
    """The blocks that hold a component, from the outermost inwards."""
    end = layer.tree.end
    return [block for block in top.descendants() if block.component <= component < end[block.component]]


def _place(block: Block, left: float, total: int) -> Iterator[tuple[Block | None, Block, float, float]]:
    """(block, parent, left, width) for all inside ``block``, centred under it. None stands for a stub."""
    items: list[tuple[Block | None, float]] = [(child, _width(child, total)) for child in block.children]
    if stub := _stub_width(block, total):
        items.append((None, stub))
    left += (_width(block, total) - sum(width for _, width in items)) / 2
    for child, width in items:
        yield child, block, left, width
        if child:
            yield from _place(child, left, total)
        left += width


def _bonus(total: int) -> float:
    return BONUS_PER_DIGIT * len(str(total))


def _width(block: Block, total: int) -> float:
    branches = sum(not inner.children for inner in (block, *block.descendants()))
    has_stub = not block.chain and block.left_out
    return block.nodes / total + _bonus(total) * (branches + bool(has_stub))


def _stub_width(block: Block, total: int) -> float:
    share = block.left_out_nodes / total
    if not block.chain:
        return share + _bonus(total) if block.left_out else 0
    return share if share >= LEAST_STUB else 0


@dataclass(frozen=True)
class Painter:
    """Describes blocks in shares of the width and in rows of the axis."""

    levels: Array
    cuts: list[int]
    #: That of the wider icicle, so that a node is equally wide in both.
    width: float
    scale: drawing.LevelScale
    state: State
    #: The nodes that count, when a component has been opened.
    among: Array | None

    def model(self, layer: Layer, pruner: Pruner, top: Block) -> dict[str, Any]:
        blocks, stubs = [], []
        places = _place(top, (self.width - _width(top, top.nodes)) / 2, top.nodes) if top.nodes else ()
        for block, parent, left, width in places:
            span = {"left": round(left / self.width, 5), "width": round(width / self.width, 5)}
            if block:
                last = pruner.sizes[block.chain[-1]]
                inner = sum(_width(child, top.nodes) for child in block.children)
                foot = max(width - (block.nodes - last) / top.nodes, inner + _stub_width(block, top.nodes))
                shape = {"shown": [block.nodes, last], "foot": round(foot / width, 4)}
                blocks.append(span | shape | self._block(layer, block, parent))
            else:
                counts = {"components": parent.left_out, "nodes": parent.left_out_nodes}
                stubs.append(span | counts | {"row": self.cuts.index(parent.stop)})
        return {
            "model": layer.model,
            "hops": layer.hops,
            "shift": layer.shift,
            "components": len(pruner.present),
            "drawn": sum(len(block.chain) for block in top.descendants()),
            "selected": self._holding_selection(layer, top),
            "blocks": blocks,
            "stubs": stubs,
        }

    def _block(self, layer: Layer, block: Block, parent: Block) -> dict[str, Any]:
        tree, component = layer.tree, block.component
        first, last = self.cuts.index(block.start), self.cuts.index(block.stop)
        # The level at each row's edge. One component has one colour, that of its own k.
        ranks = [*self.cuts[first:last], block.stop - 1] if len(block.chain) > 1 else [block.stop - 1] * 2
        levels = self.levels[ranks]
        luminance = (self.scale.rgb(levels, self.state.theme).mean(axis=0) / 255) ** 2.2 @ [
            0.213,
            0.715,
            0.072,
        ]
        described: dict[str, Any] = {
            "component": component,
            "parent": parent.component if parent.chain else None,
            "level": layer.level_of(component),
            "name": layer.component_name(component),
            "rows": [first, last],
            "lastName": layer.component_name(block.chain[-1]),
            "nodes": int(tree.n_nodes[component]),
            "edges": int(tree.n_edges[component]),
            "density": float(tree.density[component]),
            "merged": len(block.chain),
            "leftOut": block.left_out,
            "colors": self.scale.colors(levels, self.state.theme),
            "dark": bool(luminance < 0.18),  # white then has more contrast than black
        }
        if paint := categories(layer.graph, self.state.color, self.state.theme):
            inside = (component <= tree.node_component) & (tree.node_component < tree.end[component])
            described["makeup"] = makeup(paint, inside if self.among is None else inside & self.among)
        return described

    def _holding_selection(self, layer: Layer, top: Block) -> int | None:
        """The innermost block that holds the selected nodes or edge."""
        tree, nodes, edge = layer.tree, self.state.nodes, self.state.edge
        if edge is not None and edge < layer.graph.n_edges:
            home = int(tree.edge_component[edge])
        elif nodes and max(nodes) < layer.graph.n_nodes:
            home = tree.enclosing(nodes)
        else:
            return None
        around = _around(top, layer, home)
        return around[-1].component if around else None
