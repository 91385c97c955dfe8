"""What the page shows, as plain data that is checked whenever it comes from a browser."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from hotruss import HotrussError

from .. import checks

MOST_SELECTED = 50
MOST_COMPARED = 4
_INDEX = checks.whole(0, 2**31 - 1)


@dataclass(frozen=True, kw_only=True)
class State:
    """The state that all views share. ``k`` is on the truss scale, where core c counts as c + 1."""

    graph: str
    tau: int = 2
    h: int = 2
    k: int = 2
    top: int | None = None
    view: str = "beside"
    layout: str = "force"
    color: str | None = None
    difference: bool = False
    focus: str | None = None
    nodes: tuple[int, ...] = ()
    edge: int | None = None
    theme: str = "light"
    taus: tuple[int, ...] = (1, 2, 3)
    keep: int = 40

    @classmethod
    def parse(cls, data: Any) -> State:
        """Check a store's data or a query string. What is absent takes its default, and h follows τ."""
        if not isinstance(data, Mapping) or not data.get("graph"):
            raise HotrussError("No graph is chosen. Choose one from the list.")
        given = {name: data.get(name) for name in _CHECKS if data.get(name) not in (None, "")}
        state = cls(**{name: checks.named(name, _CHECKS[name], value) for name, value in given.items()})
        return state if "h" in given else replace(state, h=state.tau)


def _focus(value: Any) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"(truss|core):[0-9]{1,9}", value):
        raise HotrussError("Give a model and a component, such as truss:3.")
    return value


def _switch(value: Any) -> bool:
    return value in (True, "true", "1")


def _tuple_of(check: Callable[[Any], int], most: int) -> Callable[[Any], tuple[int, ...]]:
    check_list = checks.list_of(check, most)
    return lambda value: tuple(check_list(value.split(",") if isinstance(value, str) else value))


_CHECKS: dict[str, Callable[[Any], Any]] = {
    "graph": checks.text(200),
    "tau": checks.tau,
    "h": checks.h,
    "k": _INDEX,
    "top": checks.whole(1, 2**31 - 1),
    "view": checks.text(40),
    "layout": checks.one_of("force", "shells"),
    "color": checks.text(1000),
    "difference": _switch,
    "focus": _focus,
    "nodes": _tuple_of(_INDEX, MOST_SELECTED),
    "edge": _INDEX,
    "theme": checks.one_of("light", "dark"),
    "taus": _tuple_of(checks.tau, MOST_COMPARED),
    "keep": checks.whole(1, 100),
}
