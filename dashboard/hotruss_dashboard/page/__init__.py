"""The shell round the views: layout, shared state, and the routes that feed the panes.

The browser holds the state (``assets/shell/state.js``) and mirrors it into Dash stores for the callbacks.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from dash import Dash

    from ..services import Services


def install(app: Dash, services: Services) -> None:
    from .shell import install_shell  # the views import this package

    install_shell(app, services)
