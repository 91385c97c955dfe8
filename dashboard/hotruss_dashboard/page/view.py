"""What a view tells the shell about itself."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from dash import Dash, Input

if TYPE_CHECKING:
    from ..services import Services


@dataclass(frozen=True, kw_only=True)
class View:
    """A tab of the page. Its layout is mounted when it is first opened.

    ``watches`` names the fields of the state whose change fires `shown`. ``panes`` places the live truss and
    core panes: below the view, at its side, or out of sight. ``controls`` names the shell's controls that
    apply: "tau", "h", "k" and "paint". ``register`` adds the callbacks, and may return stores, such as a job
    slot's, that must be in the page from the start.
    """

    name: str
    title: str
    layout: Callable[[Services], Any]
    register: Callable[[Dash, Services], list[Any] | None] = lambda app, services: None
    watches: tuple[str, ...] = ()
    panes: Literal["below", "aside", "hidden"] = "hidden"
    controls: tuple[str, ...] = ("tau", "h", "k")


def shown(name: str) -> Input:
    """Fires with the whole state while the view is open, once the results for that state are stored."""
    return Input(shown_store(name), "data")


def shown_store(name: str) -> str:
    return f"shown-{name}"
