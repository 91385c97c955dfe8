"""Job slots that the page's scripts drive (``assets/shell/jobs.js``)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from dash import Dash, Input

if TYPE_CHECKING:
    from ..jobs import JobSlot
    from ..services import Services


def watched_slot(app: Dash, services: Services, name: str, *, partial: bool) -> JobSlot:
    slot = services.job_slot(name, partial=partial)
    app.clientside_callback(
        f"status => {{ hotruss.jobs.update('{name}', status); }}",
        Input(slot.status, "data"),
        prevent_initial_call=True,
    )
    return slot
