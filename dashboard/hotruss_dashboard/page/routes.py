"""What the page's scripts ask the server. Each query string is a state, with a few values more."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from dataclasses import asdict, replace
from functools import wraps
from typing import Any, TypedDict

from flask import Response, request

import hotruss
from hotruss import HotrussError

from .. import checks, drawing
from ..jobs import Task
from ..memo import remembered
from ..scenes.data.metrics import BEYOND_HUBS, CHANGE
from ..scenes.data.visible import given_positions
from ..scenes.panes.members import node_at, nodes_within
from ..scenes.panes.scene import describe_scene
from ..scenes.panes.window import describe_window, draw_depths, draw_window
from ..scenes.staging.component_colors import COMPONENT
from ..scenes.staging.loading import load_layer
from ..scenes.staging.nodes import labels_of, measures
from ..scenes.staging.paint import computed_name
from ..scenes.staging.search import find_nodes
from ..scenes.staging.stage import Stage
from ..scenes.state import GROUP, MOST_SELECTED, State
from ..scenes.wording.selection import describe_selection
from ..services import Services
from .stages import load_stage, needed_tasks, requested, requested_camera, requested_stage

MOST_MATCHES = 8
POINTER_REACH = 9
#: How the notes begin that nearly every file gets, and that need nobody's attention.
ROUTINE_NOTES = ("Direction was ignored", "Of repeated edges", "Weights (")
#: That files share no node is a warning.
SHARING_NOTE = re.compile(r"The [\d,]+ files share \d")
PLACE = checks.number(-1e6, 1e6)


class AboutGraph(TypedDict):
    id: str
    name: str
    nodes: int
    edges: int
    attributes: list[str]
    metrics: list[str]
    measures: list[str]
    hasPositions: bool
    description: str
    credit: str
    format: str
    columns: list[str]
    notes: list[str]
    #: For a graph of several files, how many nodes they share.
    sharing: str
    #: The notes that tell of a guess or a loss.
    warnings: list[str]


def json_route(services: Services, name: str, **options: Any) -> Callable[[Callable[[], Any]], Any]:
    """A user's mistake is an ordinary answer, ``{"error": message}``, which the page shows."""

    def add(answer: Callable[[], Any]) -> Any:
        @services.route(name, **options)
        @wraps(answer)
        def respond() -> Response:
            try:
                data = answer()
            except HotrussError as error:
                data = {"error": str(error)}
            return Response(json.dumps(data, separators=(",", ":")), mimetype="application/json")

        return respond

    return add


def register(services: Services) -> None:
    @json_route(services, "graphs")
    def graphs() -> dict[str, Any]:
        return {"start": services.start_graph, "choices": [_describe_choice(c) for c in services.choices()]}

    @json_route(services, "forget", methods=["POST"])
    def forget() -> dict[str, Any]:
        services.delete_upload(State.parse(request.args).graph)
        return {}

    @json_route(services, "scene")
    def scene() -> dict[str, Any]:
        """The scene, or the tasks that must run before there is one."""
        state = State.parse(request.args)
        state = replace(state, graph=services.check_graph(state.graph))
        alone = "alone" in request.args
        tasks = needed_tasks(state.graph, state, alone=alone)
        if "computed" not in request.args and not all(services.stored(task) for task in tasks.values()):
            return {
                "tasks": {name: task.to_json() for name, task in tasks.items()},
                "title": _title(services, state.graph),
                **_absence(services, state.graph),
            }
        stage = load_stage(services, state, alone=alone)
        return {**_scene_of(stage, state), "graph": describe_graph(state.graph, stage)}

    @json_route(services, "prepare")
    def prepare() -> dict[str, Any]:
        """Do the part of a scene that the stored results allow, while its other tasks run."""
        state = State.parse(request.args)
        tasks = needed_tasks(services.check_graph(state.graph), state, alone="alone" in request.args)
        ready = [model for model in ("truss", "core") if model in tasks and services.stored(tasks[model])]
        for model in ready:
            load_layer(services, state, model)
        return {"ready": ready}

    def requested_window() -> Any:
        state, stage = requested_stage(services)
        plot = stage.plots[requested("model", checks.one_of(*stage.plots))]
        return plot, state, stage.level(state.k), requested_camera()

    @json_route(services, "window", heavy=True)
    def window() -> Any:
        return describe_window(*requested_window())

    @services.route("window-image", heavy=True)
    def window_image() -> Response:
        plot, state, k, camera = requested_window()
        pixels = draw_window(plot, state, k, camera, requested("ratio", checks.number(0.1, 10), 1))
        return Response(drawing.png_bytes(pixels), mimetype="image/png")

    @services.route("window-depths", heavy=True)
    def window_depths() -> Response:
        plot, state, _, camera = requested_window()
        pixels = draw_depths(plot, state, requested_stage(services)[1].levels, camera)
        return Response(drawing.png_bytes(pixels), mimetype="image/png")

    @json_route(services, "node-at", quick=True)
    def pointed_at() -> Any:
        plot, state, k, camera = requested_window()
        return node_at(
            plot, state, k, requested("x", PLACE), requested("y", PLACE), POINTER_REACH / camera.zoom
        )

    @json_route(services, "nodes-within", quick=True)
    def region() -> dict[str, Any]:
        plot, _, k, _ = requested_window()
        nodes = nodes_within(plot, k, [requested(side, PLACE) for side in ("x1", "y1", "x2", "y2")])
        limit = f"The region holds {len(nodes):,} nodes. The {MOST_SELECTED} best connected are selected."
        return {"nodes": nodes[:MOST_SELECTED].tolist(), "note": limit * (len(nodes) > MOST_SELECTED)}

    @json_route(services, "selection")
    def selection() -> Any:
        state, stage = requested_stage(services)
        return describe_selection(stage, state)

    @json_route(services, "search")
    def search() -> dict[str, Any]:
        state, stage = requested_stage(services)
        text = requested("text", checks.text(200), "")
        nodes, total = find_nodes(stage.graph, text, MOST_MATCHES, state.label)
        levels = stage.plots["truss"].layer.node_levels[nodes].tolist()
        matches = zip(nodes, labels_of(stage.graph, nodes, state.label), levels, strict=True)
        return {
            "total": total,
            "matches": [{"index": i, "label": name, "truss": k} for i, name, k in matches],
        }


#: Going back to a τ or a colouring asks for the same scene again, and so does each visitor of a link.
_scene_of = remembered(describe_scene)


def _title(services: Services, graph_id: str) -> str:
    known = hotruss.datasets.find(graph_id) or next((c for c in services.choices() if c.id == graph_id), None)
    return known.title if known else "A shared graph"


def _absence(services: Services, graph_id: str) -> dict[str, Any]:
    """For a dataset that is not at hand: the task that downloads it, and how to do without."""
    dataset = hotruss.datasets.find(graph_id)
    if dataset is None or hotruss.datasets.is_available(graph_id, data_dir=services.data_dir):
        return {}
    folder = services.data_dir or hotruss.datasets.cache_dir()
    absent = {"title": dataset.title, "url": dataset.url, "credit": dataset.credit, "caveat": dataset.caveat}
    return {
        "absent": {
            **absent,
            "file": dataset.file_name,
            "folder": str(folder),
            "task": Task("download", graph_id).to_json(),
        }
    }


def _describe_choice(choice: Any) -> dict[str, Any]:
    dataset = hotruss.datasets.find(choice.id)
    if dataset is None:
        return asdict(choice)
    return {
        **asdict(choice),
        "group": dataset.group,
        "description": dataset.description,
        "edges": dataset.edges,
    }


def describe_graph(graph_id: str, stage: Stage) -> AboutGraph:
    graph, dataset = stage.whole, hotruss.datasets.find(graph_id)
    sharing = next(filter(SHARING_NOTE.match, graph.report.notes), "")
    return AboutGraph(
        id=graph_id,
        name=graph.name or "Untitled graph",
        nodes=stage.graph.n_nodes,
        edges=stage.graph.n_edges,
        attributes=list(graph.node_attributes),
        metrics=[
            computed_name(graph, COMPONENT),
            computed_name(graph, GROUP),
            BEYOND_HUBS,
            *[CHANGE] * bool(stage.filtered),
        ],
        measures=list(measures(graph)),
        hasPositions=given_positions(graph) is not None,
        description=dataset.description if dataset else "",
        credit=dataset.credit if dataset else "",
        format=graph.report.format,
        columns=list(graph.report.columns),
        notes=list(graph.report.sentences()),
        sharing=sharing,
        warnings=[
            note for note in graph.report.notes if not note.startswith(ROUTINE_NOTES) and note != sharing
        ],
    )
