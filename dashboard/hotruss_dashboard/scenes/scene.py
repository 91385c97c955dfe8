"""A stage as JSON, with all that the browser needs to move k without asking again."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import drawing
from ..drawing.charts import level_for_share
from . import sentence
from .census import Tally, count_at_least
from .elements import describe_elements
from .paint import THEMES, describe_component, describe_paint
from .stage import Focus, Plot, Stage, load_stage
from .state import State

if TYPE_CHECKING:
    from ..services import Services

MOST_CRUMBS = 4


def build_scene(services: Services, state: State, *, truss_only: bool = False) -> dict[str, Any]:
    return describe_stage(load_stage(services, state, truss_only=truss_only), state.color)


def describe_stage(stage: Stage, attribute: str | None = None) -> dict[str, Any]:
    """Lists named ``colors``, ``sentences``, ``sizes`` and ``enclosures`` have one entry a level."""
    levels = stage.levels.tolist()
    tallies = {model: [plot.census.tally(level) for level in levels] for model, plot in stage.plots.items()}
    scene = {
        "nodes": len(stage.extent.nodes),
        "edges": len(stage.extent.edges),
        "live": stage.extent.is_live,
        "bounds": stage.extent.bounds(),
        "nodeSize": float(stage.extent.node_size),
        "levels": levels,
        "colors": {theme: stage.scale.colors(stage.levels, theme) for theme in THEMES},
        "inks": {
            theme: {"ghost": drawing.THEMES[theme].ghost, "mark": drawing.THEMES[theme].mark}
            for theme in THEMES
        },
        "paint": describe_paint(stage.graph, attribute),
        "crumbs": _crumbs(stage.focus) if stage.focus else [],
        "plots": {
            model: _describe_plot(plot, levels, tallies[model], attribute)
            for model, plot in stage.plots.items()
        },
    }
    if "core" in tallies:
        scene["sentences"] = _sentences(stage, tallies["truss"], tallies["core"])
        scene["opening"] = levels[
            0 if stage.focus else sentence.most_telling(tallies["truss"], tallies["core"])
        ]
    else:
        numbers = stage.plots["truss"].layer.numbers
        scene["levelOfPercent"] = [level_for_share(numbers, percent / 100) for percent in range(101)]
    return scene


def _describe_plot(
    plot: Plot, levels: list[int], tallies: list[Tally], attribute: str | None
) -> dict[str, Any]:
    layer, extent = plot.layer, plot.extent
    described: dict[str, Any] = {
        "model": layer.model,
        "hops": layer.hops,
        "shift": layer.shift,
        "innermost": int(layer.edge_levels[extent.edges].max(initial=0)),
        "sizes": [asdict(tally) for tally in tallies],
    }
    if extent.is_live:
        enclosures = [plot.enclosures.at(level) for level in levels]
        components = {component for chosen in enclosures for component, _ in chosen}
        described |= {
            "elements": describe_elements(plot, extent.nodes, extent.edges, attribute),
            "enclosures": enclosures,
            "components": {str(c): describe_component(plot, c, attribute) for c in components},
        }
    return described


def _sentences(stage: Stage, trusses: list[Tally], cores: list[Tally]) -> list[str]:
    truss, core = stage.plots["truss"].layer, stage.plots["core"].layer
    nodes = count_at_least(np.minimum(truss.node_levels, core.node_levels)[stage.extent.nodes], stage.levels)
    edges = count_at_least(np.minimum(truss.edge_levels, core.edge_levels)[stage.extent.edges], stage.levels)
    return [
        sentence.compare(
            truss_tally, core_tally, core_tally.nodes - in_both, core_tally.edges - edges_in_both
        )
        for truss_tally, core_tally, in_both, edges_in_both in zip(
            trusses, cores, nodes.tolist(), edges.tolist(), strict=True
        )
    ]


def _crumbs(focus: Focus) -> list[dict[str, Any]]:
    """The way in to the focus, by the components at which the graph shrinks most."""
    layer, tree = focus.layer, focus.layer.tree
    path = np.append(tree.ancestors(focus.component), focus.component)
    sizes = tree.n_nodes[path]
    shrinkage = sizes[1:] / sizes[:-1]
    steps = [step for step in np.argsort(shrinkage)[: MOST_CRUMBS - 1] if shrinkage[step] < 0.8]
    around = [c for c in path[sorted(steps)].tolist() if tree.n_nodes[c] < layer.graph.n_nodes]
    return [
        {"focus": f"{layer.model}:{c}", "name": layer.component_name(c), "nodes": int(tree.n_nodes[c])}
        for c in [*around, focus.component]
    ]
