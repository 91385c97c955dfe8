"""Case study: a guided tour above the live panes. ``assets/views/case_study.js`` walks through it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from dash import Dash, html
from flask import request

import hotruss

from ..jobs import Task
from ..page.routes import json_route
from ..page.stages import load_stage
from ..page.view import View
from ..scenes.staging.loading import load_groups
from ..scenes.state import State
from ..scenes.wording.case_studies import CHAPTERS, HOPS, study_of
from ..scenes.wording.tour import tell_any_graph
from ..services import Services


def register(app: Dash, services: Services) -> None:
    @json_route(services, "tour")
    def tour() -> dict[str, Any]:
        """The graphs on offer. One that is not at hand has the task that downloads it."""
        chapters = [
            {
                "graph": dataset.name,
                "title": dataset.title,
                "isStudy": dataset.name in CHAPTERS,
                "download": None
                if hotruss.datasets.is_available(dataset.name, data_dir=services.data_dir)
                else Task("download", dataset.name).to_json(),
            }
            for dataset in hotruss.datasets.catalog()
            if dataset.name in CHAPTERS or dataset.group == "built in"
        ]
        return {"hops": HOPS, "chapters": chapters}

    def groups_of(state: State) -> hotruss.Groups | None:
        """The tour goes on without groups that cannot be had."""
        try:
            return load_groups(services, state)
        except hotruss.HotrussError:
            return None

    @json_route(services, "tour-steps")
    def tour_steps() -> dict[str, Any]:
        state = replace(State.parse(request.args), focus=None, top=None)
        stage = load_stage(services, state)
        study = CHAPTERS.get(study_of(stage.whole) or "")
        is_as_published = state.tau == state.h == HOPS and not state.filters
        steps = study(stage) if study and is_as_published else tell_any_graph(stage, state, groups_of(state))
        return {"steps": [step._asdict() for step in steps]}


VIEW = View(
    name="case-study",
    title="Case study",
    layout=lambda: html.Div(id="tour", className="card"),
    script="case_study.js",
    register=register,
    panes="below",
    controls=("k",),
)
