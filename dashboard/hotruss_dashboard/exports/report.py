"""One HTML file that shows a decomposition and needs nothing else: no network, and no hotruss."""

from pathlib import Path
from typing import Any

import jinja2
import numpy as np

import hotruss

from .. import drawing
from ..scenes import sentence
from ..scenes.census import count_at_least
from ..scenes.elements import labels_of
from ..scenes.paint import categories
from ..scenes.stage import Plot, Stage
from ..scenes.state import State
from .report_pictures import describe_curves, describe_pane

#: How many levels the slider stops at. Each level of a large graph costs two images.
MOST_FRAMES = 24
MOST_IMAGE_FRAMES = 6
MOST_PEAKS = 8
MOST_NAMED = 8

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["number"] = "{:,}".format


def render_report(stage: Stage, state: State, *, credit: str = "") -> str:
    """The report opens on the state's k, with its focus, layout and colouring."""
    shown = int(stage.levels[min(int(np.searchsorted(stage.levels, state.k)), len(stage.levels) - 1)])
    levels = _frame_levels(stage, shown)
    paint = categories(stage.graph, state.color, "light")
    return _TEMPLATES.get_template("report.html").render(
        version=hotruss.__version__,
        graph=stage.graph,
        state=state,
        credit=credit,
        focus=stage.focus and stage.focus.layer.component_name(stage.focus.component),
        n_nodes=len(stage.extent.nodes),
        n_edges=len(stage.extent.edges),
        frames=[_frame(stage, level) for level in levels],
        shown=levels.index(shown),
        n_levels=len(stage.levels),
        panes=[describe_pane(plot, levels, paint) for plot in stage.plots.values()],
        ramp=drawing.ramp("light", 17),
        ticks=stage.scale.ticks(),
        paint=paint,
        summaries=[_summary(plot) for plot in stage.plots.values()],
        curves=describe_curves(stage),
        peaks=_peaks(stage.plots["truss"]),
    )


def _frame_levels(stage: Stage, shown: int) -> list[int]:
    """Evenly spread levels, with the one on show and each model's innermost among them."""
    most = MOST_FRAMES if stage.extent.is_live else MOST_IMAGE_FRAMES
    spread = stage.levels[np.rint(np.linspace(0, len(stage.levels) - 1, most)).astype(int)]
    innermost = [plot.layer.edge_levels[stage.extent.edges].max(initial=0) for plot in stage.plots.values()]
    return np.intersect1d([*spread, *innermost, shown], stage.levels).tolist()


def _frame(stage: Stage, level: int) -> dict[str, Any]:
    truss, core = stage.plots["truss"], stage.plots["core"]
    tallies = [truss.census.tally(level), core.census.tally(level)]
    shared_nodes = np.minimum(truss.layer.node_levels, core.layer.node_levels)[stage.extent.nodes]
    shared_edges = np.minimum(truss.layer.edge_levels, core.layer.edge_levels)[stage.extent.edges]
    dropped_nodes = tallies[1].nodes - int(count_at_least(shared_nodes, np.array(level)))
    dropped_edges = tallies[1].edges - int(count_at_least(shared_edges, np.array(level)))
    return {
        "level": level,
        "color": stage.scale.colors([level])[0],
        "names": [truss.layer.name(level), core.layer.name(level)],
        "tallies": tallies,
        "sentence": sentence.compare(tallies[0], tallies[1], dropped_nodes, dropped_edges),
    }


def _summary(plot: Plot) -> dict[str, Any]:
    levels = np.unique(plot.layer.edge_levels[plot.extent.edges])
    innermost = int(levels[-1]) if len(levels) else 2
    return {
        "model": plot.layer.model,
        "name": plot.layer.name(innermost) if len(levels) else "none",
        "shape": sentence.shape(plot.census.tally(innermost)) if len(levels) else "there are no edges",
        "levels": len(levels),
    }


def _peaks(plot: Plot) -> list[dict[str, Any]]:
    """The components with no other inside them, highest k first, each with its best-connected nodes."""
    tree, graph = plot.layer.tree, plot.layer.graph
    leaves = np.flatnonzero((tree.end == np.arange(len(tree)) + 1) & (plot.census.n_edges > 0))
    rows = []
    for component in leaves[np.lexsort((-tree.n_edges[leaves], -tree.k[leaves]))][:MOST_PEAKS].tolist():
        nodes, degrees = np.unique(graph.edges[tree.edges(component)], return_counts=True)
        named = nodes[np.argsort(-degrees, kind="stable")[:MOST_NAMED]]
        rows.append(
            {
                "name": plot.layer.component_name(component),
                "color": plot.scale.colors([tree.k[component]])[0],
                "nodes": len(nodes),
                "edges": int(tree.n_edges[component]),
                "density": float(tree.density[component]),
                "members": labels_of(graph.labels[named]),
            }
        )
    return rows
