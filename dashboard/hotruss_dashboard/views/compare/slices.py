"""Compare by an attribute of the edges: the routes that ``assets/views/compare_slices.js`` asks."""

from __future__ import annotations

from typing import Any

from flask import request

from ...page.routes import describe_graph, json_route
from ...scenes.panes.slice_overview import describe_overview, slicing_attributes
from ...scenes.panes.slices import Sliced, load_slices
from ...scenes.state import State
from ...services import Services


def register(services: Services) -> None:
    def requested() -> tuple[Sliced, State]:
        state = State.parse(request.args)
        return load_slices(services, state), state

    @json_route(services, "slice-attributes")
    def attributes() -> list[str]:
        return list(slicing_attributes(services.graph(services.content_id(State.parse(request.args).graph))))

    @json_route(services, "slices")
    def overview() -> Any:
        return describe_overview(*requested())

    @json_route(services, "slice-scene")
    def scene() -> Any:
        sliced, state = requested()
        about = describe_graph(services.check_graph(state.graph), sliced.stage(state.slice))
        return {**sliced.scene(state.slice, state), "graph": about}

    @json_route(services, "slice-selection")
    def selection() -> Any:
        sliced, state = requested()
        return sliced.selection(state.slice, state)
