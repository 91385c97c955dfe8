"""The Groups view: one pane coloured by group, beside their list. ``assets/views/groups.js`` runs it."""

from __future__ import annotations

from typing import Any

from dash import Dash, html
from flask import request

from hotruss import HotrussError

from ... import checks
from ...page import controls
from ...page.panes import pane
from ...page.routes import json_route
from ...page.stages import requested
from ...page.view import View
from ...scenes.staging.grouping import Grouping
from ...scenes.staging.loading import load_group_stage
from ...scenes.staging.nodes import labels_of
from ...scenes.staging.stage import Stage
from ...scenes.state import State
from ...services import Services
from .cards import describe_card
from .listing import MOST_ROWS, describe_list


def layout() -> html.Div:
    crumbs = html.Nav(id="groups-crumbs", **controls.named("Split"))
    headline = html.Div([crumbs, html.P(id="groups-sentence")], id="groups-headline")
    side = [
        html.Section(id="groups-list", className="card", **controls.named("Groups")),
        html.Section(id="groups-card", className="card", hidden=True, **controls.named("Chosen")),
    ]
    return html.Div([headline, pane("groups"), html.Div(side, id="groups-side")], id="groups")


def register(app: Dash, services: Services) -> list[Any]:
    def on_show() -> tuple[Stage, Grouping, State]:
        state = State.parse(request.args)
        return *load_group_stage(services, state), state

    @json_route(services, "group-list")
    def group_list() -> Any:
        return describe_list(*on_show(), start=requested("start", checks.whole(0, 2**31 - MOST_ROWS), 0))

    @json_route(services, "group-card")
    def group_card() -> Any:
        return describe_card(*on_show())

    @json_route(services, "members-of-group")
    def members() -> list[str]:
        stage, grouping, state = on_show()
        if not state.group:
            raise HotrussError("No group is chosen. Press one in the list.")
        return labels_of(stage.graph, grouping.named(state.group).members, state.label)

    return services.job_slot("groups").stores()


VIEW = View(
    name="groups", title="Groups", layout=layout, script="groups.js", register=register, controls=("tau",)
)
