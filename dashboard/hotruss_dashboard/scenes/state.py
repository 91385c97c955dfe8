"""What the page shows, as plain data. The browser builds its state and its address from `SCHEMA`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal, TypedDict

from hotruss import HotrussError

from .. import checks
from ..filters import LONGEST

#: The ``color`` that stands for the groups.
GROUP = "Group"
MOST_SELECTED = 500
MOST_COMPARED = 4
#: So many slices all have a pane. Of more, `MOST_COMPARED` do at a time.
MOST_SLICES_SHOWN = 6
_LARGEST = 2**31 - 1


class Rule(TypedDict, total=False):
    """What a field may hold. ``span`` bounds a number, and ``count`` the length of a list of numbers."""

    kind: Literal["text", "flag", "whole", "wholes"]
    default: Any
    span: tuple[int, int]
    count: tuple[int, int]
    pattern: str
    #: Whether a change needs a new scene, and the fields that then lose their meaning.
    scene: bool
    resets: tuple[str, ...]
    #: When the address names it. Otherwise it does so for a value other than the default.
    linked: Literal["always", "never"]


def _field(kind: str, default: Any, **rule: Any) -> Any:
    return field(default=default, metadata={"kind": kind, "default": default, "span": (0, _LARGEST), **rule})


_OF_PLACES = ("moved", "zoom")
_OF_SLICES = ("window", "slice", "level")
_OF_GROUPS = ("within", "group")
#: These hold indices, which filters change.
_OF_A_PART = ("focus", "nodes", "edge", *_OF_GROUPS)
_OF_TAU = ("k", "level", "focus", *_OF_GROUPS)
_OF_ATTRIBUTES = ("color", "label", "size", "lit", "by", "makeup", *_OF_SLICES)
_OF_A_GRAPH = ("filters", "k", "top", "step", *_OF_ATTRIBUTES, *_OF_A_PART, *_OF_PLACES)
_HOPS = (1, checks.MOST_HOPS)
_FOCUS = f"(truss|core):[0-9]{{1,9}}|group:{checks.GROUP_PATH}"


@dataclass(frozen=True, kw_only=True)
class State:
    """The state that all views share. ``k`` is on the truss scale, where core c counts as c + 1."""

    graph: str = _field("text", "", scene=True, resets=_OF_A_GRAPH, linked="always")
    tau: int = _field("whole", 2, span=_HOPS, scene=True, resets=_OF_TAU, linked="always")
    k: int | None = _field("whole", None, linked="always")
    view: str = _field("text", "beside", linked="always")
    #: What to leave out of the graph: see `filters`. The selection counts within what is left.
    filters: str | None = _field("text", None, scene=True, resets=_OF_A_PART)
    h: int = _field("whole", 2, span=_HOPS, scene=True, resets=("focus",))
    tied: bool = _field("flag", True, linked="never")
    #: Until the user has chosen τ, each graph opens at one that suits it.
    tauChosen: bool = _field("flag", False, linked="never")
    top: int | None = _field("whole", None, span=(1, _LARGEST), scene=True)
    layout: str = _field("text", "force", pattern="force|shells|file", scene=True, resets=_OF_PLACES)
    moved: str | None = _field("text", None, pattern=r"(\d{1,9}(:-?\d{1,6}){2}(,(?=.)|$))+", scene=True)
    zoom: str | None = _field("text", None)
    color: str | None = _field("text", None, scene=True, resets=("lit",))
    #: The attribute that sizes the nodes, or "degree".
    size: str | None = _field("text", None, scene=True)
    names: str = _field("text", "auto", pattern="auto|all|none", scene=True)
    label: str | None = _field("text", None, scene=True)
    font: int = _field("whole", 11, span=(8, 24), scene=True)
    difference: bool = _field("flag", False)
    focus: str | None = _field("text", None, pattern=_FOCUS, scene=True, resets=_OF_PLACES)
    nodes: tuple[int, ...] = _field("wholes", (), count=(0, MOST_SELECTED), resets=("lit", "group"))
    edge: int | None = _field("whole", None, resets=("lit", "group"))
    #: The value of the colouring attribute whose nodes are lit.
    lit: str | None = _field("text", None)
    taus: tuple[int, ...] = _field("wholes", (1, 2, 3), span=_HOPS, count=(2, MOST_COMPARED))
    #: The percentage of the edges that each compared τ keeps. At 0 each shows the k that separates best.
    keep: int = _field("whole", 0, span=(0, 100))
    #: The attribute of the edges whose slices are compared, the width of its windows, and the first on show.
    by: str | None = _field("text", None, resets=_OF_SLICES)
    window: str | None = _field("text", None, resets=("slice", "level"))
    slice: int = _field("whole", 0)
    #: The k of all slices, which may be no level of the whole graph, and whether they show one at a time.
    level: int | None = _field("whole", None)
    single: bool = _field("flag", False)
    #: The group that the Groups view has split, as in 3 or 3.1, and the one of those on show that is chosen.
    within: str | None = _field("text", None, pattern=checks.GROUP_PATH, resets=("group", "zoom"))
    group: int | None = _field("whole", None, span=(1, _LARGEST))
    #: The attribute by which the list shows what the groups are made of. By default it is the best match.
    makeup: str | None = _field("text", None)
    step: int = _field("whole", 0)
    theme: str = _field("text", "light", pattern="light|dark", linked="never")

    @classmethod
    def parse(cls, data: Any) -> State:
        """Check a store's data or a query string. What is absent takes its default, and h follows τ."""
        if not isinstance(data, Mapping) or not data.get("graph"):
            raise HotrussError("No graph is chosen. Choose one from the list.")
        given = {name: data[name] for name in SCHEMA if data.get(name) not in (None, "")}
        state = cls(**{name: checked(name, value) for name, value in given.items()})
        return state if "h" in given else replace(state, h=state.tau)


SCHEMA: dict[str, Any] = {each.name: dict(each.metadata) for each in fields(State)}


def checked(name: str, value: Any) -> Any:
    """The value, if the field may hold it."""
    return checks.named(name, lambda given: _check(SCHEMA[name], given), value)


def _check(rule: Rule, value: Any) -> Any:
    if rule["kind"] == "flag":
        return checks.flag(value)
    if rule["kind"] == "whole":
        return checks.whole(*rule["span"])(value)
    if rule["kind"] == "wholes":
        values = value.split(",") if isinstance(value, str) else value
        return tuple(checks.list_of(checks.whole(*rule["span"]), rule["count"][1])(values))
    if not re.fullmatch(rule.get("pattern", "(?s).*"), checks.text(LONGEST)(value)):
        raise checks.refusal(value, f"a value of the form {rule['pattern']}")
    return value
