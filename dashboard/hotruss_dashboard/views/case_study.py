"""Case study: a guided tour above the live panes. ``assets/views/case_study.js`` walks through it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from dash import Dash, html
from flask import request

import hotruss

from .. import checks
from ..page.routes import json_route
from ..page.view import View
from ..scenes.stage import load_stage
from ..scenes.state import State
from ..scenes.tour import CHAPTERS, HOPS, describe_steps

if TYPE_CHECKING:
    from ..services import Services


def register(app: Dash, services: Services) -> None:
    @json_route(services, "tour")
    def tour() -> dict[str, Any]:
        datasets = {dataset.name: dataset for dataset in hotruss.datasets.catalog()}
        at_hand = {name: hotruss.datasets.is_available(name, data_dir=services.data_dir) for name in CHAPTERS}
        chapters = [
            {"graph": name, "title": datasets[name].title, "available": at_hand[name]} for name in CHAPTERS
        ]
        return {"hops": HOPS, "chapters": chapters}

    @json_route(services, "tour-steps")
    def tour_steps() -> dict[str, Any]:
        dataset = checks.named("graph", checks.one_of(*CHAPTERS), request.args.get("graph"))
        return {
            "steps": describe_steps(dataset, load_stage(services, State(graph=dataset, tau=HOPS, h=HOPS)))
        }


VIEW = View(
    name="case-study",
    title="Case study",
    layout=lambda services: html.Div(id="tour", className="card"),
    register=register,
    panes="below",
    controls=("k",),
)
