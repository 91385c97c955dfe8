"""Draws one snapshot on matplotlib axes, in the order in which ``assets/panes`` draws it on the page."""

from __future__ import annotations

from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import Circle, FancyBboxPatch, PathPatch, Rectangle
from matplotlib.path import Path

from ..drawing import THEMES
from ..drawing.looks import EDGE_STYLES, NODE_STYLES, Style
from ..scenes.data.layers import Array
from ..scenes.data.visible import ELEMENT_BUDGET
from ..scenes.description import Answer, Name, OutlinedComponent, Point
from ..scenes.geometry.labels import place_labels
from ..scenes.lettering import width_of
from ..scenes.panes.snapshot import Snapshot
from .layout import Layout
from .mesh import LINE_WIDTH, mesh

BAR_WIDTH = 40
MESH_OPACITY = 0.55
DIMMED_OUTLINES = 0.35


def draw_pane(axes: Axes, snapshot: Snapshot, theme: str, layout: Layout) -> None:
    """The axes count pixels from the top left. An artist's ``gid`` says what kind of thing it shows."""
    pane = _Pane(axes, snapshot, theme, layout)
    pane.draw_components()
    pane.draw_edges()
    pane.draw_nodes()
    if snapshot.selection:
        pane.draw_selection(snapshot.selection)
    pane.draw_labels()
    axes.set(
        xlim=(0, snapshot.camera.width), ylim=(snapshot.camera.height, 0), aspect="equal", gid=snapshot.model
    )


class _Pane:
    def __init__(self, axes: Axes, snapshot: Snapshot, theme: str, layout: Layout) -> None:
        self.axes, self.snapshot, self.layout = axes, snapshot, layout
        self.pt = layout.points_in_a_pixel
        self.colors, self.palette = THEMES[theme].named(), snapshot.scene["palettes"][theme]
        self.diameter, self.edge_width, self.tint = snapshot.camera.sizes(snapshot.scene, snapshot.content)
        self.places = {
            node["index"]: snapshot.camera.to_screen(node["x"], node["y"])
            for node in snapshot.content["nodes"]
        }

    def draw_components(self) -> None:
        content, camera = self.snapshot.content, self.snapshot.camera
        strength = DIMMED_OUTLINES if content["lit"] else 1
        for component in (content["components"][key] for key in content["outlined"][str(self.snapshot.k)]):
            path, color = self._smooth(component["outline"]), self.palette[component["colorIndex"]]
            tint = color, strength * component["tint"] * self.tint
            self.axes.add_artist(PathPatch(path, fc=tint, lw=0, zorder=0))
            line = {"ec": (color, strength * component["opacity"]), "lw": self.pt * component["lineWidth"]}
            self.axes.add_artist(PathPatch(path, fill=False, zorder=0.2, **line)).set_gid("outline")
        if self.snapshot.image is not None:
            box, alpha = (0, camera.width, camera.height, 0), content["imageOpacity"]
            self.axes.imshow(self.snapshot.image, extent=box, alpha=alpha, interpolation="none", zorder=0.1)

    def draw_edges(self) -> None:
        content, places = self.snapshot.content, self.places
        edges = self._styled(content["edges"], EDGE_STYLES)
        if len(edges) <= ELEMENT_BUDGET:
            lines = LineCollection(
                [(places[edge["source"]], places[edge["target"]]) for edge, _, _ in edges],
                colors=[
                    to_rgba(color, style["opacity"] or content["edgeOpacity"]) for _, style, color in edges
                ],
                linewidths=[self.pt * self.edge_width * style["size"] for _, style, _ in edges],
            )
            self.axes.add_collection(lines).set(gid="edges", zorder=1)
            return
        for style, run in groupby(edges, key=lambda styled: styled[1]):
            alike = list(run)
            ends = np.array([(places[edge["source"]], places[edge["target"]]) for edge, _, _ in alike])
            width = self.pt * LINE_WIDTH * max(style["size"], 1)
            paths = mesh(ends, [color for _, _, color in alike], style["opacity"] or MESH_OPACITY, width)
            self.axes.add_collection(paths, autolim=False).set(gid="edges", zorder=1)

    def draw_nodes(self) -> None:
        content, places = self.snapshot.content, self.places
        nodes = self._styled([] if content["unseen"] else content["nodes"], NODE_STYLES)
        self.axes.scatter(
            [places[node["index"]][0] for node, _, _ in nodes],
            [places[node["index"]][1] for node, _, _ in nodes],
            s=[(self.pt * self.diameter * node["size"] * style["size"]) ** 2 for node, style, _ in nodes],
            facecolors=[to_rgba(color, style["opacity"] or 1) for _, style, color in nodes],
            edgecolors=[self.colors[style["rim"]] for _, style, _ in nodes],
            linewidths=[self.pt * self.diameter * style["rimWidth"] for _, style, _ in nodes],
        ).set(gid="nodes", zorder=2)

    def draw_selection(self, selection: Answer) -> None:
        camera, community = self.snapshot.camera, self._smooth(selection["community"])
        if selection["veil"]:
            veil = self.colors["surface"], selection["veil"]
            self.axes.add_artist(Rectangle((0, 0), camera.width, camera.height, fc=veil, lw=0, zorder=3))
        dashes: Any = {"ec": (self.colors["foreground"], 0.8), "lw": 1.5 * self.pt, "ls": (0, (3.3, 3.3))}
        self.axes.add_artist(PathPatch(community, fill=False, zorder=3, **dashes)).set_gid("community")
        for order, mark in enumerate(selection["marks"]):
            points, named = self._on_screen(mark["points"]), mark["color"]
            color = to_rgba(
                self.colors[named] if isinstance(named, str) else self.palette[named], mark["opacity"]
            )
            size = self.pt * (mark["size"] + mark["scale"] * self.diameter / 2)
            drawn: Any
            if mark["kind"] == "lines":
                drawn = self.axes.add_collection(
                    LineCollection([*points.reshape(-1, 2, 2)], color=color, lw=size)
                )
            else:
                fill, rim = (color, 0) if mark["kind"] == "discs" else ("none", 1.5 * self.pt)
                drawn = self.axes.scatter(
                    points[:, 0], points[:, 1], (2 * size) ** 2, fc=fill, ec=color, lw=rim
                )
            drawn.set(gid=f"lit-{mark['kind']}", zorder=4 + order / 10)

    def draw_labels(self) -> None:
        snapshot, camera, naming = self.snapshot, self.snapshot.camera, self.snapshot.scene["naming"]
        labels = place_labels(
            snapshot.scene, snapshot.content, snapshot.k, snapshot.selection, camera, snapshot.pictured
        )
        for name, (x, y, end) in labels.names:
            if end or not snapshot.scene["live"]:
                self._point_out(name, end)
            plate = {
                "boxstyle": "round,pad=0.08,rounding_size=0.3",
                "fc": (self.colors["surface"], 0.8),
                "lw": 0,
            }
            self._write(x, y, name["name"], naming["fontSize"], gid="name", bbox=plate)
        for component, (x, y, _) in labels.captions:
            self._draw_caption(component, x, y)
        self._write(camera.width / 2, camera.height / 2, snapshot.heading["notice"], 14)
        if labels.left_out and naming["leftOut"]:
            words = naming["leftOut"].replace("#", f"{labels.left_out:,}")
            self._write(
                camera.width / 2, camera.height - 10, words, 11, bbox={"fc": self.colors["surface"], "lw": 0}
            )

    def _point_out(self, name: Name, end: Point | None) -> None:
        """A ring shows which node of a crowd is meant, and a leader line runs from it to the name."""
        middle = np.array(self.snapshot.camera.to_screen(name["x"], name["y"]))
        radius = self.diameter * name["size"] / 2 + 1
        for color, width in ((to_rgba(self.colors["surface"], 0.8), 2.2), (self.colors["foreground"], 0.7)):
            style: Any = {"color": color, "lw": width * self.pt, "zorder": 4.9}
            self.axes.add_artist(Circle(tuple(middle), radius, fill=False, **style))
            if end:
                start = middle + radius * (end - middle) / np.hypot(*(end - middle))
                self.axes.plot(*zip(start, end, strict=True), solid_capstyle="butt", gid="leader", **style)

    def _draw_caption(self, component: OutlinedComponent, x: float, y: float) -> None:
        caption = component["caption"]
        width, height, size = caption["width"], caption["height"], caption["fontSize"]
        if target := caption["pointsAt"]:
            line = list(zip((x, y), self.snapshot.camera.to_screen(*target), strict=True))
            for color, thickness in (
                (to_rgba(self.colors["surface"], 0.8), 3.2),
                (self.colors["foreground"], 1.1),
            ):
                self.axes.plot(*line, color=color, lw=thickness * self.pt, gid="pointer", zorder=4.8)
        pill = FancyBboxPatch(
            (x - width / 2, y - height / 2), width, height, f"round,pad=0,rounding_size={height / 2}"
        )
        pill.set(
            fc=self.colors["surface"],
            ec=self.palette[component["colorIndex"]],
            lw=self.pt * component["lineWidth"],
            zorder=6,
        )
        self.axes.add_artist(pill)
        weight, words = "normal" if caption["inner"] else "bold", width_of(caption["text"], size)
        left = x - width / 2 + 11 if caption["makeup"] else x - words / 2
        self._write(left + words / 2, y, caption["text"], size, gid="caption", weight=weight, zorder=7)
        left, total = left + words + 6, sum(count for _, count in caption["makeup"])
        for color_index, count in caption["makeup"]:
            part = Rectangle(
                (left, y - 3.5), BAR_WIDTH * count / total, 7, fc=self.palette[color_index], lw=0, zorder=7
            )
            self.axes.add_artist(part).set_gid("makeup")
            left += part.get_width()
        self._write(left + 6, y, caption["majority"], size, gid="majority", ha="left", zorder=7)

    def _write(self, x: float, y: float, words: str, size: float, **style: Any) -> None:
        style = {
            "ha": "center",
            "va": "center_baseline",
            "color": self.colors["foreground"],
            "zorder": 5,
            **style,
        }
        if words:
            self.axes.text(x, y, words, size=self.layout.points(size), **style)

    def _styled(self, items: list[Any], styles: dict[str, Style]) -> list[tuple[Any, Style, str]]:
        """Each item with its style and its colour, from the bottom up."""
        pairs = [(item, styles[self.snapshot.role(item)]) for item in items]
        pairs.sort(key=lambda pair: (pair[1]["layer"], pair[0]["rank"]))
        return [
            (item, style, self.colors.get(style["color"]) or self.palette[item["colorIndex"]])
            for item, style in pairs
        ]

    def _on_screen(self, points: list[Point]) -> Array:
        return np.reshape([self.snapshot.camera.to_screen(*point) for point in points], (-1, 2))

    def _smooth(self, rings: list[list[Point]]) -> Path:
        """Closed curves by the middles of the polygons' sides."""
        paths = []
        for corners in map(self._on_screen, rings):
            middles = (corners + np.roll(corners, -1, axis=0)) / 2
            points = np.concatenate([middles[-1:], np.stack([corners, middles], axis=1).reshape(-1, 2)])
            paths.append(Path(points, [Path.MOVETO, *[Path.CURVE3] * (len(points) - 1)]))
        return Path.make_compound_path(*paths)
