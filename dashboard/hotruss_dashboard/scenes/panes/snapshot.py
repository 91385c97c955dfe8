"""One pane at one level through one camera: all that a figure needs to show what the page shows."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..data.layers import Array
from ..description import Answer, Content, Heading, Item, Scene
from ..geometry.camera import Camera
from ..lettering import plain
from ..staging.lighting import as_shown, lighting_of
from ..staging.nodes import sizes_of
from ..staging.stage import Plot, Stage
from ..state import State
from ..wording.selection import describe_selection
from .content import describe_content
from .window import describe_window, draw_window

#: A figure draws so many edges and nodes one by one, where the page has long since turned to an image.
MOST_VECTOR_EDGES, MOST_VECTOR_NODES = 50_000, 100_000


@dataclass(frozen=True)
class Snapshot:
    scene: Scene
    model: str
    k: int
    camera: Camera
    content: Content
    image: Array | None
    selection: Answer | None
    is_marked: bool
    #: Whether anything is grey.
    has_peeled: bool
    #: The x, y and size of each node that only the image shows.
    pictured: Array | None

    @classmethod
    def take(
        cls,
        stage: Stage,
        scene: Scene,
        state: State,
        model: str,
        camera: Camera,
        sharpness: float,
        *,
        vector: bool = True,
    ) -> Snapshot:
        """Without ``vector``, a graph that is an image on the page is one here too, which is quicker."""
        plot, visible, image, pictured = stage.plots[model], stage.visible, None, None
        k = stage.level(scene["opening"] if state.k is None else state.k)
        content = scene["panes"][model]["content"]
        is_small = len(visible.edges) <= MOST_VECTOR_EDGES and len(visible.nodes) <= MOST_VECTOR_NODES
        if content is None and vector and is_small:
            content = describe_content(plot, state, visible.nodes, visible.edges, [k])
            content["leastNodeSize"] = min(max(17 / len(visible.nodes) ** 0.25, 1.5), 3.5)  # a crowd is finer
        elif content is None:
            content = describe_window(plot, state, k, camera)
            image = draw_window(plot, state, k, camera, sharpness)
            pictured = np.column_stack([visible.positions, sizes_of(plot, state.size)])[visible.nodes]
        content = as_shown(content, k)
        is_marked = state.difference and "core" in stage.plots
        selection = describe_selection(stage, state)
        has_peeled = _has_peeled(plot, state, k)
        return cls(scene, model, k, camera, content, image, selection, is_marked, has_peeled, pictured)

    @property
    def heading(self) -> Heading:
        return self.scene["panes"][self.model]["headings"][self.scene["levels"].index(self.k)]

    @property
    def subtitle(self) -> str:
        if self.scene["sentences"] or not self.heading["share"]:
            return self.heading["subtitle"]
        return f"{self.heading['subtitle']} · {self.heading['share']}"

    @property
    def sentence(self) -> str:
        return plain(self.scene["sentences"][self.scene["levels"].index(self.k)])

    def role(self, item: Item) -> str:
        is_kept = item["level"] >= self.k
        if item.get("dimmed"):
            return "dimmed" if is_kept else "peeled"
        if self.is_marked and item["truss"] < self.k <= item["core"]:
            return "marked" if is_kept else "hollow"
        return "peeled" if not is_kept else "blank" if item.get("blank") else "kept"


def _has_peeled(plot: Plot, state: State, k: int) -> bool:
    nodes, edges = plot.layer.node_levels < k, plot.layer.edge_levels < k
    if lighting := lighting_of(plot, state):
        nodes, edges = nodes & ~lighting.nodes, edges & ~lighting.edges
    return bool(nodes[plot.visible.nodes].any() or edges[plot.visible.edges].any())
