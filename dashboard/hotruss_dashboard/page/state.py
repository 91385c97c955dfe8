"""How a callback reads and changes the state that the browser holds."""

from __future__ import annotations

from typing import Any
from uuid import uuid4

from dash import set_props

from ..scenes.state import State

__all__ = ["MESSAGE_STORE", "STATE_STORE", "State", "change", "report"]

#: Always holds the whole state.
STATE_STORE = "state"
#: Carries `change` and `report` to the browser.
MESSAGE_STORE = "state-message"


def change(**fields: Any) -> None:
    """Change these fields of the state, as a control would. Call it at most once in a callback."""
    set_props(MESSAGE_STORE, {"data": {"change": fields, "nonce": uuid4().hex}})


def report(message: str) -> None:
    """Show an error above the picture."""
    set_props(MESSAGE_STORE, {"data": {"error": message, "nonce": uuid4().hex}})
