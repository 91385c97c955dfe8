"""What the Filter panel offers. ``assets/views/filters.js`` is the panel."""

from __future__ import annotations

from typing import Any

from flask import request

import hotruss

from ..page.routes import json_route
from ..scenes.state import State
from ..scenes.wording.criteria import describe_criteria, span_of
from ..services import Services


def register(services: Services) -> None:
    def whole() -> hotruss.Graph:
        return services.graph(services.content_id(State.parse(request.args).graph))

    @json_route(services, "criteria")
    def criteria() -> Any:
        return describe_criteria(whole())

    @json_route(services, "span")
    def span() -> Any:
        return span_of(whole(), State.parse(request.args).filters)
