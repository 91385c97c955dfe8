"""What the page's scripts ask the server. Each query string is a state, with a few values more."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import asdict, replace
from functools import wraps
from typing import TYPE_CHECKING, Any

from flask import Response, request

import hotruss
from hotruss import HotrussError

from .. import checks
from ..jobs import Task
from ..scenes.elements import labels_of
from ..scenes.scene import build_scene
from ..scenes.search import find_nodes
from ..scenes.selection import describe_selection
from ..scenes.stage import Plot, Stage, load_stage, needed_tasks
from ..scenes.state import State
from ..scenes.window import Window, describe_window, draw_window

if TYPE_CHECKING:
    from ..services import Services

MOST_MATCHES = 8
LARGEST_IMAGE_SIDE = 3200
_COORDINATES = checks.list_of(checks.number(-1e6, 1e6), 4)
_SIDE = checks.whole(1, 10_000)


def json_route(services: Services, name: str, method: str = "GET") -> Callable[[Callable[[], Any]], Any]:
    """A user's mistake is an ordinary answer, ``{"error": message}``, which the page shows."""

    def add(answer: Callable[[], Any]) -> Any:
        @services.route(name, methods=[method])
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

    @json_route(services, "forget", "POST")
    def forget() -> dict[str, Any]:
        services.delete_upload(State.parse(request.args).graph)
        return {}

    @json_route(services, "scene")
    def scene() -> dict[str, Any]:
        """The scene, or the tasks that must run before there is one."""
        state = State.parse(request.args)
        state = replace(state, graph=services.check_graph(state.graph))
        truss_only = "alone" in request.args
        tasks = needed_tasks(state.graph, state, truss_only=truss_only)
        if "computed" not in request.args and not all(services.stored(task) for task in tasks.values()):
            return {
                "tasks": {name: task.to_json() for name, task in tasks.items()},
                **_absence(services, state.graph),
            }
        described = _describe_graph(state.graph, services.graph(state.graph))
        return {**build_scene(services, state, truss_only=truss_only), "graph": described}

    @json_route(services, "window")
    def window() -> dict[str, Any]:
        state, stage = _requested_stage(services)
        return describe_window(_requested_plot(stage), state, _requested_window())

    @services.route("window-image", methods=["GET"])
    def window_image() -> Response:
        state, stage = _requested_stage(services)
        return Response(draw_window(_requested_plot(stage), state, _requested_window()), mimetype="image/png")

    @json_route(services, "selection")
    def selection() -> dict[str, Any]:
        state, stage = _requested_stage(services)
        return describe_selection(stage, state)

    @json_route(services, "search")
    def search() -> dict[str, Any]:
        _, stage = _requested_stage(services)
        text = checks.named("The search", checks.text(200), request.args.get("text", ""))
        nodes, total = find_nodes(stage.graph, text, MOST_MATCHES)
        levels = stage.plots["truss"].layer.node_levels[nodes].tolist()
        matches = zip(nodes, labels_of(stage.graph.labels[nodes]), levels, strict=True)
        return {
            "total": total,
            "matches": [{"index": i, "label": name, "truss": k} for i, name, k in matches],
        }


def _requested_stage(services: Services) -> tuple[State, Stage]:
    state = State.parse(request.args)
    return state, load_stage(services, state, truss_only="alone" in request.args)


def _requested_plot(stage: Stage) -> Plot:
    return stage.plots[checks.named("model", checks.one_of(*stage.plots), request.args.get("model"))]


def _requested_window() -> Window:
    bounds = checks.named("bounds", _COORDINATES, request.args.get("bounds", "").split(","))
    if len(bounds) != 4 or bounds[2] - bounds[0] < 1e-3 or bounds[3] - bounds[1] < 1e-3:
        raise HotrussError("The bounds enclose nothing. Give left, top, right and bottom.")
    width, height = (checks.named(side, _SIDE, request.args.get(side)) for side in ("width", "height"))
    ratio = checks.named("ratio", checks.number(0.1, 10), request.args.get("ratio", 1))
    left, top, right, bottom = bounds
    return Window(
        (left, top, right, bottom), (width, height), min(ratio, LARGEST_IMAGE_SIDE / max(width, height))
    )


def _absence(services: Services, graph_id: str) -> dict[str, Any]:
    """For a dataset that is not at hand: the task that downloads it, and how to do without."""
    dataset = hotruss.datasets.find(graph_id)
    if dataset is None or hotruss.datasets.is_available(graph_id, data_dir=services.data_dir):
        return {}
    folder = services.data_dir or hotruss.datasets.cache_dir()
    absent = {"title": dataset.title, "url": dataset.url, "credit": dataset.credit}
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


def _describe_graph(graph_id: str, graph: hotruss.Graph) -> dict[str, Any]:
    dataset = hotruss.datasets.find(graph_id)
    return {
        "id": graph_id,
        "name": graph.name or "Untitled graph",
        "nodes": graph.n_nodes,
        "edges": graph.n_edges,
        "attributes": list(graph.node_attributes),
        "description": dataset.description if dataset else "",
        "credit": dataset.credit if dataset else "",
        "format": graph.report.format,
        "columns": graph.report.columns,
        "notes": graph.report.sentences(),
    }
