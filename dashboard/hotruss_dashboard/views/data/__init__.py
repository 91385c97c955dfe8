"""The Data view: every node and edge with its numbers, in tables that are linked to the panes."""

from __future__ import annotations

from typing import Any

from dash import Dash
from flask import request

from ... import checks
from ...page.grids import level_colors, table_card
from ...page.routes import json_route
from ...page.stages import requested, requested_stage
from ...page.table import Request
from ...page.view import View
from ...scenes.needs import groups_task
from ...scenes.staging.loading import load_groups
from ...services import Services
from . import members


def register(app: Dash, services: Services) -> list[Any]:
    @json_route(services, "members")
    def rows() -> dict[str, Any]:
        """Until the groups are found, their column is missing and ``tasks`` asks for them."""
        state, stage = requested_stage(services)
        task = groups_task(services.check_graph(state.graph), state)
        groups = load_groups(services, state) if services.stored(task) else None
        page = members.member_rows(
            stage,
            state,
            table=requested("table", checks.one_of(*members.TABLES)),
            scope=requested("scope", checks.one_of(*members.SCOPES)),
            search=requested("search", checks.text(200), ""),
            request=Request.parse(request.args),
            groups=groups,
        )
        tasks = {"groups": task.to_json()} if groups is None else {}
        return {**page, "colors": level_colors(stage, state), "tasks": tasks}

    return services.job_slot("group-column").stores()


VIEW = View(
    name="data",
    title="Data",
    layout=lambda: table_card("data"),
    script="data.js",
    register=register,
    panes="aside",
)
