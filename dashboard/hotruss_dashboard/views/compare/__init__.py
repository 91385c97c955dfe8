"""Compare: trusses side by side, by τ or by slice. ``assets/views/compare.js`` runs the view."""

from __future__ import annotations

from typing import Any

from dash import Dash

from ...page.view import View
from ...services import Services
from . import slices, taus
from .layout import layout


def register(app: Dash, services: Services) -> list[Any]:
    slot = services.job_slot("compare")
    taus.register(app, services, slot)
    slices.register(services)
    return slot.stores()


VIEW = View(
    name="compare",
    title="Compare",
    layout=layout,
    script="compare.js",
    register=register,
    watches=("graph", "filters", "by", "taus", "color", "theme", "keep"),
    controls=(),
)
