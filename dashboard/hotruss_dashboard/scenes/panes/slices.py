"""The slices of a graph as stages that share their nodes, positions, levels and colours."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

import hotruss
from hotruss._common.words import counted

from ... import drawing
from ...filters import Filtered, apply_filters
from ...memo import MEMO
from ...tasks.base import Result, Task
from ..data.layers import Array, Layer
from ..data.visible import VisibleSubgraph, left_by, whole_graph
from ..description import Answer, Scene
from ..lettering import shortened
from ..staging.loading import Results
from ..staging.nodes import labels_of
from ..staging.stage import LOWEST_LEVEL, Plot, Stage
from ..state import MOST_COMPARED, MOST_SLICES_SHOWN, State
from ..wording.selection import describe_selection
from .captions import make_small
from .scene import describe_scene

LONGEST_LABEL, LONGEST_NAME = 60, 24
#: In pixels. A slice has fewer nodes than the graph that was laid out.
LEAST_NODE_SIZE = 5
#: With more selected nodes, the chart draws none of their courses.
MOST_CHARTED = 4


class Sliced:
    """``graph`` is what the page's filters leave. A node has the same index there and in every slice."""

    def __init__(self, whole: hotruss.Graph, state: State, result: Result, positions: Array) -> None:
        self.whole, self.tau, self._positions = whole, state.tau, positions
        self.filtered = apply_filters(whole, state.filters) if state.filters else None
        self.graph = self.filtered.graph if self.filtered else whole
        self.labels = [shortened(label, LONGEST_LABEL) for label in result.info["labels"]]
        #: For each slice, the state's filters that make it.
        self.filters: list[str] = result.info["filters"]
        self.width: str | None = result.info["width"]
        self.notes: list[str] = result.info["notes"]
        self.node_numbers, numbers = result["node_numbers"], result["numbers"]
        self._numbers = np.split(numbers, np.cumsum(result["sizes"])[:-1])
        self._keys = result.info["labels"]
        self.scale = drawing.LevelScale(numbers if len(numbers) else [LOWEST_LEVEL], edge_levels=numbers)

    def __len__(self) -> int:
        return len(self.labels)

    def level(self, k: int | None) -> int:
        """k rounded up to a level that some slice has. By default, one that nearly all of them reach."""
        levels = self.scale.levels
        return int(levels[np.searchsorted(levels[:-1], self.comparison(0).common_k if k is None else k)])

    def comparison(self, k: int) -> hotruss.SliceComparison:
        """Its nodes are labelled by their indices."""

        def make() -> hotruss.SliceComparison:
            return hotruss.SliceComparison(
                tau=self.tau,
                k=k,
                edge_numbers=dict(zip(self._keys, self._numbers, strict=True)),
                labels=np.arange(self.graph.n_nodes),
                node_numbers=self.node_numbers,
            )

        return MEMO.fetch((self, "comparison", k), make)

    def sentence(self, k: int, attribute: str | None) -> str:
        """``attribute`` names the nodes."""

        def make() -> str:
            names = self.graph.labels
            if attribute:
                names = np.array(labels_of(self.graph, np.arange(len(names)), attribute), object)
            return shortened(replace(self.comparison(k), labels=names).sentence, 1000)

        return MEMO.fetch((self, "sentence", k, attribute), make)

    def on_show(self, state: State) -> range:
        """The slices that have a pane."""
        count = 1 if state.single else len(self) if len(self) <= MOST_SLICES_SHOWN else MOST_COMPARED
        first = min(state.slice, len(self) - count)
        return range(first, first + count)

    def around(self, shown: range) -> range:
        """The slices that a table has room for: those on show, and their neighbours."""
        count = min(len(self), MOST_SLICES_SHOWN)
        first = min(max(shown.start - (count - len(shown) + 1) // 2, 0), len(self) - count)
        return range(first, first + count)

    def courses(self, state: State) -> list[tuple[str, Array]]:
        """The name and the truss numbers of each selected node, if they are few enough for a chart."""
        nodes = self.selected(state) if len(state.nodes) <= MOST_CHARTED else []
        names = labels_of(self.graph, nodes, state.label)
        return [(_called(name), self.node_numbers[:, node]) for node, name in zip(nodes, names, strict=True)]

    def selected(self, state: State) -> list[int]:
        """A link may name nodes that the graph lacks. The page says so, and clears the selection."""
        return [node for node in state.nodes if node < self.graph.n_nodes]

    def frame(self, k: int) -> list[float]:
        """The bounds of the k-trusses of all slices. Above the usual k they stay as they are."""
        nodes = np.flatnonzero(self.node_numbers.max(axis=0) >= min(k, self.level(None)))
        visible = self._visible(self.filtered)
        return (
            replace(visible, nodes=nodes, edges=nodes[:0], before=None).bounds()
            if len(nodes)
            else visible.bounds()
        )

    def _visible(self, filtered: Filtered | None) -> VisibleSubgraph:
        visible = whole_graph(self.whole, self._positions)
        return left_by(filtered, visible) if filtered else visible

    def stage(self, place: int) -> Stage:
        if place >= len(self):
            raise hotruss.HotrussError(
                f"The graph has only {counted(len(self), 'slice')}. Choose an earlier one."
            )
        return MEMO.fetch((self, "stage", place), lambda: self._stage(place))

    def _stage(self, place: int) -> Stage:
        """A node without an edge in the slice is not drawn."""
        filtered = apply_filters(self.whole, self.filters[place])
        layer = Layer.of(filtered.graph, "truss", self.tau, self._numbers[place])
        is_there = self.node_numbers[place] > 0
        visible = replace(self._visible(filtered), nodes=np.flatnonzero(is_there), holds=is_there)
        plots = {"truss": Plot(layer, [layer], visible, self.scale, None)}
        return Stage(filtered.graph, visible, None, self.scale.levels, self.scale, plots, filtered, None)

    def scene(self, place: int, state: State) -> Scene:
        """Its pane is headed by the slice's label."""
        scene = describe_scene(self.stage(place), unselected(state))
        if content := scene["panes"]["truss"]["content"]:
            content["leastNodeSize"] = LEAST_NODE_SIZE
            for component in content["components"].values():
                make_small(component["caption"])  # the heading has the sizes too, and a pane has little room
        for heading in scene["panes"]["truss"]["headings"]:
            heading["rule"] = f"The {heading['title']} of {self.labels[place]}. {heading['rule']}"
            heading["title"], heading["share"] = self.labels[place], ""
        return scene

    def selection(self, place: int, state: State) -> Answer | None:
        """The selected nodes are marked and nothing is dimmed, so that all panes stay at one k."""
        stage, nodes = self.stage(place), self.selected(state)
        if not (answer := describe_selection(stage, replace(state, nodes=tuple(nodes), edge=None, lit=None))):
            return None
        answer["nodes"] = [node for node in answer["nodes"] if stage.visible.holds[node["index"]]]
        answer["isVisible"], answer["lit"], answer["community"] = bool(answer["nodes"]), None, []
        if len(nodes) == 1:
            answer["title"] = _called(answer["title"])
        else:
            answer["marks"] = [mark for mark in answer["marks"] if mark["kind"] == "rings"]
        return answer


def unselected(state: State) -> State:
    """For what is drawn of a slice: `Sliced.selection` adds the marks."""
    return replace(state, nodes=(), edge=None, lit=None)


def _called(name: str) -> str:
    """A slice's name. A bare number gets a word before it, or it would pass for a truss number."""
    return "node " * name.isdigit() + shortened(name, LONGEST_NAME)


def slice_tasks(graph_id: str, state: State) -> dict[str, Task]:
    slices = Task("slices", graph_id, filters=state.filters, tau=state.tau, by=state.by, window=state.window)
    return {"layout": Task("layout", graph_id), "slices": slices}


def load_slices(results: Results, state: State) -> Sliced:
    graph_id = results.content_id(state.graph)
    whole, tasks = results.graph(graph_id), slice_tasks(graph_id, state)

    def load() -> Sliced:
        result = results.result(tasks["slices"])
        return Sliced(whole, state, result, results.result(tasks["layout"])["positions"])

    return MEMO.fetch((whole, tasks["slices"]), load)
