"""How a marked component looks: its outline, and the caption that gives its number and size."""

from __future__ import annotations

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from hotruss._common.words import counted

from ..data.layers import Array, degrees_of
from ..description import Caption, Key, OutlinedComponent, Point
from ..geometry.enclosures import Enclosure
from ..lettering import shortened, width_of
from ..staging.paint import Paint
from ..staging.stage import Plot

#: This many of the largest components are captioned however small they look.
ALWAYS_CAPTIONED = 12
#: In pixels, how wide any other must be. Inner ones need a multiple of it.
NARROWEST_CAPTIONED = 44
#: A component with less than this share of the largest one's nodes gets a smaller caption.
MINOR = 0.4
#: In pixels, how far a caption may stand from the place that it points at.
POINTER_LENGTHS = (30, 50, 80, 125, 180, 250)
#: A minor component with less than this share of all nodes is not worth a line across the picture.
SLIGHT, SHORT_POINTERS = 0.01, POINTER_LENGTHS[:3]
DENSITY_CELLS = 24
SMALL_FONT, SMALL_HEIGHT = 10.5, 17
_ANGLES = np.radians([0, 180, 30, -30, 150, -150, 60, -60, 120, -120, 90, -90])
BEARINGS = np.column_stack([np.sin(_ANGLES), -np.cos(_ANGLES)])


def makeup_words(makeup: list[tuple[Key, int]]) -> list[str]:
    named = [(key["name"], f"{count:,}") for key, count in makeup]
    return [f"{name} ({n})" if any(map(str.isdigit, name)) else f"{n} {name}" for name, n in named]


def describe_component(
    plot: Plot, paint: Paint, enclosure: Enclosure, *, is_minor: bool, is_late: bool
) -> OutlinedComponent:
    """``is_late`` means that it is not among the largest few, which are always captioned."""
    layer, component, depth = plot.layer, enclosure.component, enclosure.depth
    nodes = plot.enclosures.members(component)
    level, makeup = layer.level_of(component), paint.makeup(nodes)
    parts, size = makeup_words(makeup), counted(len(nodes), "node")
    inner = f"{len(nodes):,} in the {level - layer.shift:,}-{layer.model}"
    text = f"#{component} · {inner if depth else size}"
    is_small = depth > 0 or is_minor
    bar = [] if depth else [(key["colorIndex"], count) for key, count in makeup]
    majority = shortened(parts[0], 24) if bar and not is_small and 2 * bar[0][1] > len(nodes) else ""
    font_size = SMALL_FONT if is_small else 12.5
    extras = 46 * bool(bar) + (6 + width_of(majority, font_size)) * bool(majority)
    edges = counted(int(plot.component_sizes.n_edges[component]), "edge")
    width = width_of(text, font_size) + (12 if depth else 22) + extras
    span = float(np.ptp(plot.visible.positions[nodes, 0])) + 2 * plot.visible.node_size
    target = None if enclosure.outline else densest_place(plot.visible.positions[nodes])
    lengths = (
        SHORT_POINTERS if is_minor and len(nodes) < SLIGHT * len(plot.visible.nodes) else POINTER_LENGTHS
    )
    caption = Caption(
        text=text,
        makeup=bar,
        majority=majority,
        tip=f"Component {component} of the {layer.name(level)}, with {size} and {edges}. "
        + (f"Made of {', '.join(parts)}. " if parts else "")
        + ("It lies among others, so it has no outline. " if target else "")
        + "Press to see who is in it.",
        inner=depth > 0,
        fontSize=font_size,
        width=width,
        height=SMALL_HEIGHT if is_small else 22,
        leastZoom=NARROWEST_CAPTIONED * (1 + depth) / span if depth or is_late else 0,
        spots=spots_round(target, width, lengths) if target else _spots_on_rim(plot, enclosure, width),
        pointsAt=target,
    )
    return OutlinedComponent(
        focus=f"{layer.model}:{component}",
        outline=enclosure.rings,
        colorIndex=paint.of_component(component, makeup),
        tint=(0.06 if depth else 0.09) * (1 if plot.visible.is_live else 0.55),
        opacity=0.55 if depth else 0.9,
        lineWidth=1 if depth else 1.6,
        leader=int(nodes[degrees_of(layer.graph)[nodes].argmax()]),
        caption=caption,
    )


def make_small(caption: Caption) -> None:
    """Give a caption the small size that those of minor components have."""
    saved = width_of(caption["text"], caption["fontSize"]) - width_of(caption["text"], SMALL_FONT)
    caption.update({"fontSize": SMALL_FONT, "height": SMALL_HEIGHT, "width": caption["width"] - saved})


def densest_place(places: Array) -> Point:
    """The place that has most of the others near it.

    "Near" is generous. Otherwise a caption could point at a knot on the rim, and seem to count only that.
    """
    low, side = places.min(axis=0), max(float(np.ptp(places, axis=0).max()), 1e-6)
    cells = tuple(((places - low) * ((DENSITY_CELLS - 1) / side)).round().astype(np.intp).T)
    counts = np.zeros((DENSITY_CELLS, DENSITY_CELLS))
    np.add.at(counts, cells, 1)
    density = ndimage.gaussian_filter(counts, DENSITY_CELLS / 7, mode="constant")
    return places[density[cells].argmax()].astype(float).round(2).tolist()


def spots_round(target: Point, width: float, lengths: tuple[int, ...] = POINTER_LENGTHS) -> list[Point]:
    """For a caption that points at a place: in rings round it, the nearest first."""
    shifts = np.concatenate([BEARINGS * (width / 2 + length - 9, length) for length in lengths])
    return [[*target, *shift] for shift in shifts.round().tolist()]


def _spots_on_rim(plot: Plot, enclosure: Enclosure, width: float) -> list[Point]:
    """From the top. An inner outline runs among nodes, and seeks a gap."""
    rim, visible = np.array(enclosure.rings[0]), plot.visible
    if enclosure.depth and visible.is_live:
        wide = (1 / 3, 1)
        gaps = KDTree(visible.positions[visible.nodes] * wide).query(rim * wide, p=np.inf)[0]
        return [[*point, 0, 0] for point in rim[np.argsort(-gaps)[:12]].tolist()]
    # Straight out from the middle. At the tip of an arm, a caption would seem to speak of that arm alone.
    members = visible.positions[plot.enclosures.members(enclosure.component)]
    middle = members.mean(axis=0)
    distances, bulk = np.hypot(*(rim - middle).T), np.quantile(np.hypot(*(members - middle).T), 0.9)
    rim = rim[distances <= max(1.3 * bulk, np.median(distances))]
    aside = np.abs((rim - middle) @ (BEARINGS[:, ::-1] * (1, -1)).T)
    furthest = rim[((rim - middle) @ BEARINGS.T - 0.7 * aside).argmax(axis=0)]
    shifts = [BEARINGS * (width / 2 + lift - 9, lift) for lift in (9, 20)]
    return np.concatenate([np.hstack([furthest, shift]) for shift in shifts]).round(1).tolist()
