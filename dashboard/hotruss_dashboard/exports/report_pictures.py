"""The geometry of the report's pictures, as plain data for its template."""

import base64
import io
from collections import defaultdict
from typing import Any

import numpy as np
from PIL import Image

from .. import drawing
from ..scenes.census import count_at_least
from ..scenes.elements import labels_of
from ..scenes.layers import Array
from ..scenes.stage import Plot, Stage

IMAGE_SIDE = 560
IMAGE_PIXEL_RATIO = 1.75
CHART_WIDTH, CHART_HEIGHT = 460, 190


def describe_pane(plot: Plot, levels: list[int], paint: drawing.Categories | None) -> dict[str, Any]:
    """A small graph is drawn once as shapes that know their level, and a large one as an image a level."""
    margin = 1.5 * max(plot.extent.node_size, drawing.SIZE / 100)
    left, top, right, bottom = (
        np.add(plot.extent.bounds(), [-margin, -margin, margin, margin]).round().tolist()
    )
    pane = {
        "model": plot.layer.model,
        "box": (left, top, right - left, bottom - top),
        "outlines": _outlines(plot, levels),
        "strokes": [],
        "dots": [],
        "images": [],
    }
    if plot.extent.is_live:
        return pane | {"strokes": _strokes(plot, paint), "dots": _dots(plot, paint)}
    return pane | {"images": [_image(plot, level, (left, top, right, bottom), paint) for level in levels]}


def describe_curves(stage: Stage) -> list[dict[str, Any]]:
    """Two step charts, of nodes and of edges against k, each with a curve a model."""
    levels, charts = stage.levels, []
    low, span = int(levels[0]), max(int(levels[-1] - levels[0]), 1)
    xs = (levels - low) / span * CHART_WIDTH
    for noun, members in (("Nodes", stage.extent.nodes), ("Edges", stage.extent.edges)):
        most, paths = max(len(members), 1), {}
        for model, plot in stage.plots.items():
            values = plot.layer.node_levels if noun == "Nodes" else plot.layer.edge_levels
            ys = (1 - count_at_least(values[members], levels) / most) * CHART_HEIGHT
            paths[model] = f"M0 {ys[0]:.1f}" + "".join(
                f"V{y:.1f}H{x:.1f}" for x, y in zip(xs, ys, strict=True)
            )
        charts.append(
            {
                "noun": noun,
                "size": (CHART_WIDTH, CHART_HEIGHT),
                "paths": paths,
                "x_ticks": [
                    ((k - low) / span * CHART_WIDTH, k) for k in _round_numbers(low, int(levels[-1]))
                ],
                "y_ticks": [((1 - count / most) * CHART_HEIGHT, count) for count in _round_numbers(0, most)],
            }
        )
    return charts


def _round_numbers(low: int, high: int) -> range:
    steps = (factor * 10**power for power in range(10) for factor in (1, 2, 5))
    step = next(step for step in steps if high - low <= 6 * step)
    return range(-(-low // step) * step, high + 1, step)


def _outlines(plot: Plot, levels: list[int]) -> list[dict[str, Any]]:
    frames_of = defaultdict(list)
    for frame, level in enumerate(levels):
        for component, _depth in plot.enclosures.at(level):
            frames_of[component].append(frame)
    outlines = []
    for component, frames in sorted(frames_of.items()):
        described = plot.enclosures.describe(component)
        points = " ".join(f"{x:g},{y:g}" for x, y in described["outline"])
        color = plot.scale.colors([described["level"]])[0]
        outlines.append({**described, "points": points, "color": color, "frames": frames})
    return outlines


def _strokes(plot: Plot, paint: drawing.Categories | None) -> list[dict[str, Any]]:
    """One path for the edges of each level and colour, inner levels last."""
    ends = plot.layer.graph.edges[plot.extent.edges]
    levels = plot.layer.edge_levels[plot.extent.edges]
    if paint is None:
        colors = plot.scale.colors(levels)
    else:
        neutral = drawing.THEMES["light"].neutral
        colors = [paint.colors[u] if u == v else neutral for u, v in paint.codes[ends].tolist()]
    paths = defaultdict(list)
    segments = plot.extent.positions[ends].reshape(-1, 4).tolist()
    for level, color, (x0, y0, x1, y1) in zip(levels.tolist(), colors, segments, strict=True):
        paths[level, color].append(f"M{x0:.1f} {y0:.1f}L{x1:.1f} {y1:.1f}")
    return [
        {"level": level, "color": color, "path": "".join(path)}
        for (level, color), path in sorted(paths.items())
    ]


def _dots(plot: Plot, paint: drawing.Categories | None) -> list[dict[str, Any]]:
    layer = plot.layer
    nodes = plot.extent.nodes[np.argsort(layer.node_levels[plot.extent.nodes], kind="stable")]
    levels = layer.node_levels[nodes]
    colors = (
        plot.scale.colors(levels) if paint is None else [paint.colors[code] for code in paint.codes[nodes]]
    )
    radii = plot.extent.node_size * (0.3 + 0.16 * plot.scale.position(levels))
    x, y = plot.extent.positions[nodes].astype(float).round(1).T
    columns: dict[str, Any] = {
        "label": labels_of(layer.graph.labels[nodes]),
        "level": levels.tolist(),
        "number": (levels - layer.shift).tolist(),
        "color": colors,
        "radius": radii.round(1).tolist(),
        "x": x.tolist(),
        "y": y.tolist(),
    }
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _image(
    plot: Plot, level: int, bounds: tuple[float, float, float, float], paint: drawing.Categories | None
) -> str:
    sides: Array = np.subtract(bounds[2:], bounds[:2])
    width, height = np.ceil(sides * IMAGE_SIDE / sides.max()).astype(int).tolist()
    colors = None if paint is None else paint.rgb()[plot.extent.nodes]
    pixels = plot.picture.render(
        level, viewport=bounds, size=(width, height), pixel_ratio=IMAGE_PIXEL_RATIO, node_colors=colors
    )
    # On white and as WebP, an image takes a tenth of the bytes of a transparent PNG.
    image = Image.new("RGBA", pixels.shape[1::-1], "white")
    image.alpha_composite(Image.fromarray(pixels))
    file = io.BytesIO()
    image.convert("RGB").save(file, "WEBP", quality=88, method=1)
    return "data:image/webp;base64," + base64.b64encode(file.getvalue()).decode()
