"""The Data view: every node and edge with its numbers, in tables that are linked to the panes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from dash import Dash, html
from flask import request

from .. import checks
from ..page.routes import json_route
from ..page.view import View
from ..scenes.stage import load_stage
from ..scenes.state import State
from ..tables import members
from ..tables.table import Request
from .grids import level_colors, table_card

if TYPE_CHECKING:
    from ..services import Services


def layout(services: Services) -> html.Div:
    return table_card("data")


def register(app: Dash, services: Services) -> None:
    @json_route(services, "members")
    def rows() -> dict[str, Any]:
        state = State.parse(request.args)
        stage = load_stage(services, state)
        page = members.member_rows(
            stage,
            state,
            table=checks.named("table", checks.one_of(*members.TABLES), request.args.get("table")),
            scope=checks.named("scope", checks.one_of(*members.SCOPES), request.args.get("scope")),
            search=checks.named("The search", checks.text(200), request.args.get("search", "")),
            request=Request.parse(request.args),
        )
        return {**page, "colors": level_colors(stage, state)}


VIEW = View(
    name="data",
    title="Data",
    layout=layout,
    register=register,
    panes="aside",
    controls=("tau", "h", "k", "paint"),
)
