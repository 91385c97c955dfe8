"""How a callback reads and changes the state that the browser holds."""

from __future__ import annotations

from typing import Any
from uuid import uuid4

from dash import set_props

from ..scenes.state import State

__all__ = ["CHANGE_STORE", "State", "change"]

CHANGE_STORE = "state-change"


def change(**fields: Any) -> None:
    """Change these fields of the state, as a control would. Call it at most once in a callback."""
    set_props(CHANGE_STORE, {"data": {"fields": fields, "nonce": uuid4().hex}})
