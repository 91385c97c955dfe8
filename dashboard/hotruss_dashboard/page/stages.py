"""The stage and the values that a request asks for."""

from __future__ import annotations

from typing import Any

from flask import request

from .. import checks
from ..scenes.geometry.camera import Camera
from ..scenes.needs import needed_tasks
from ..scenes.panes.slices import load_slices
from ..scenes.staging.loading import load_stage
from ..scenes.staging.stage import Stage
from ..scenes.state import State
from ..services import Services

__all__ = ["load_stage", "needed_tasks", "requested", "requested_camera", "requested_stage"]


def requested_stage(services: Services) -> tuple[State, Stage]:
    state = State.parse(request.args)
    if "alone" in request.args and state.view == "compare" and state.by:
        return state, load_slices(services, state).stage(state.slice)
    return state, load_stage(services, state, alone="alone" in request.args)


def requested(name: str, check: checks.Check[Any], default: Any = None) -> Any:
    return checks.named(name, check, request.args.get(name, default))


def requested_camera() -> Camera:
    return Camera.parse(request.args.get("camera", ""))
