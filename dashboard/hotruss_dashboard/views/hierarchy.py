"""The Hierarchy view: an icicle of each model's components, above a table of them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from dash import Dash, html
from flask import request

from .. import checks
from ..icicle import describe_icicles
from ..jobs import Task
from ..page.jobs import watched_slot
from ..page.routes import json_route
from ..page.view import View
from ..scenes.paint import categories
from ..scenes.stage import load_stage
from ..scenes.state import State
from ..tables import components
from ..tables.table import Request
from .grids import level_colors, table_card

if TYPE_CHECKING:
    from ..services import Services


def layout(services: Services) -> html.Div:
    icicles = html.Div(id="hierarchy-icicles", className="card")
    return html.Div([icicles, table_card("hierarchy")], id="hierarchy")


def register(app: Dash, services: Services) -> list[Any]:
    @json_route(services, "icicles")
    def icicles() -> dict[str, Any]:
        state = State.parse(request.args)
        return describe_icicles(load_stage(services, state), state)

    @json_route(services, "components")
    def rows() -> dict[str, Any]:
        """A page of the table, with the tasks that would narrow the diameters, if any are still to run."""
        state = State.parse(request.args)
        stage = load_stage(services, state)
        diameters, tasks = [], {}
        for model, plot in stage.plots.items():
            bounds = components.quick_diameters(plot.layer)
            if (bounds[:, 0] < bounds[:, 1]).any():
                task = Task("diameters", services.check_graph(state.graph), model=model, hops=plot.layer.hops)
                if result := services.stored(task):
                    bounds = result["bounds"]
                else:
                    tasks[model] = task.to_json()
            diameters.append(bounds)
        page = components.component_rows(
            stage,
            diameters,
            categories(stage.graph, state.color, state.theme),
            model=checks.named("model", checks.one_of(*components.MODELS), request.args.get("model")),
            scope=checks.named("scope", checks.one_of(*components.SCOPES), request.args.get("scope")),
            level=state.k,
            request=Request.parse(request.args),
        )
        return {**page, "tasks": tasks, "colors": level_colors(stage, state)}

    return watched_slot(app, services, "diameters", partial=False).stores()


VIEW = View(
    name="hierarchy",
    title="Hierarchy",
    layout=layout,
    register=register,
    panes="aside",
    controls=("tau", "h", "k", "paint"),
)
