"""One HTML file that shows a decomposition and needs nothing else: no network, and no hotruss."""

import base64
from dataclasses import replace
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

import hotruss

from .. import drawing
from ..scenes.panes.scene import describe_scene
from ..scenes.panes.snapshot import Snapshot
from ..scenes.staging.nodes import labels_of
from ..scenes.staging.stage import Plot, Stage
from ..scenes.state import State
from ..scenes.wording import sentence
from ..scenes.wording.hubs import ball_words, center_of
from .charts import size_figure
from .figure import draw_figure
from .layout import Layout
from .order import Options
from .pictures import snug_camera
from .sheet import Figure

#: How many levels the slider stops at. Each is a picture, which takes longer for a large graph.
MOST_FRAMES = 24
MOST_IMAGE_FRAMES = 6
SHARPNESS = 1.5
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
    """The report opens on the state's k, with its focus, layout, colouring and selection."""
    state = replace(state, theme="light")
    scene, shown = describe_scene(stage, state), stage.level(state.k)
    levels, camera = _frame_levels(stage, shown), snug_camera(scene)

    def frame(level: int) -> dict[str, Any]:
        snapshots = [
            Snapshot.take(stage, scene, replace(state, k=level), m, camera, SHARPNESS, vector=False)
            for m in stage.plots
        ]
        return {
            "level": level,
            "color": stage.scale.colors([level])[0],
            "names": [snapshot.heading["title"] for snapshot in snapshots],
            "tallies": [plot.component_sizes.tally(level) for plot in stage.plots.values()],
            "sentence": snapshots[0].sentence,
            "picture": _embedded(draw_figure(snapshots, "", [], state.theme, Layout())),
        }

    return _TEMPLATES.get_template("report.html").render(
        version=hotruss.__version__,
        palette=drawing.THEMES[state.theme].css(),
        graph=stage.graph,
        state=state,
        scene=scene,
        title=stage.titled(scene["title"]),
        credit=credit,
        frames=list(map(frame, levels)),
        shown=levels.index(shown),
        summaries=[_summary(plot) for plot in stage.plots.values()],
        curves=_embedded(size_figure(stage, "", state.theme, Options())),
        peaks=_peaks(stage.plots["truss"], state.label),
    )


def _embedded(figure: Figure) -> str:
    picture = figure.as_bytes("webp", dpi=96 * SHARPNESS, pil_kwargs={"quality": 88, "method": 1})
    return f"data:image/webp;base64,{base64.b64encode(picture).decode()}"


def _frame_levels(stage: Stage, shown: int) -> list[int]:
    """Evenly spread levels, with the one on show and each model's innermost among them."""
    most = MOST_FRAMES if stage.visible.is_live else MOST_IMAGE_FRAMES
    spread = stage.levels[np.rint(np.linspace(0, len(stage.levels) - 1, most)).astype(int)]
    innermost = [plot.layer.edge_levels[stage.visible.edges].max(initial=0) for plot in stage.plots.values()]
    return np.intersect1d([*spread, *innermost, shown], stage.levels).tolist()


def _summary(plot: Plot) -> dict[str, Any]:
    levels = np.unique(plot.layer.edge_levels[plot.visible.edges])
    innermost = int(levels[-1]) if len(levels) else 2
    return {
        "model": plot.layer.model,
        "name": plot.layer.name(innermost) if len(levels) else "none",
        "shape": sentence.shape(plot.component_sizes.tally(innermost))
        if len(levels)
        else "there are no edges",
        "levels": len(levels),
    }


def _peaks(plot: Plot, label: str | None) -> list[dict[str, Any]]:
    """The components with no other inside them, highest k first, each with its best-connected nodes."""
    tree, graph = plot.layer.tree, plot.layer.graph
    leaves = np.flatnonzero((tree.end == np.arange(len(tree)) + 1) & (plot.component_sizes.n_edges > 0))
    rows = []
    for component in leaves[np.lexsort((-tree.n_edges[leaves], -tree.k[leaves]))][:MOST_PEAKS].tolist():
        ends = graph.edges[tree.edges(component)]
        nodes, degrees = np.unique(ends[plot.visible.holds[ends].all(axis=1)], return_counts=True)
        named = nodes[np.argsort(-degrees, kind="stable")[:MOST_NAMED]]
        rows.append(
            {
                "number": component,
                "name": plot.layer.component_name(component),
                "color": plot.scale.colors([tree.k[component]])[0],
                "nodes": len(nodes),
                "edges": int(degrees.sum()) // 2,
                "density": degrees.sum() / (len(nodes) * (len(nodes) - 1)),
                "members": labels_of(graph, named, label),
                "ball": ball_words(plot.layer, component, label),
                "hub": labels_of(graph, center_of(plot.layer, component)[:1]),
            }
        )
    return rows
