"""A piece of work, named by its kind, its graph and its parameters."""

from __future__ import annotations

import json
import reprlib
from types import ModuleType
from typing import Any

import hotruss

from ... import checks
from ...filters import check_filters
from ...workspace import is_content_id
from ...workspace.archive import to_json

#: The module of each kind. The package above fills it, before anything here can be imported.
KINDS: dict[str, ModuleType] = {}


class Task:
    """Any kind that starts from a stored graph also takes ``filters``, and then sees only what they leave."""

    def __init__(self, kind: str, graph: str = "", /, **params: Any) -> None:
        self.kind, self.graph, self.params = kind, graph, params
        if params.get("filters") is None:
            params.pop("filters", None)

    @classmethod
    def from_json(cls, data: Any) -> Task:
        """The checked task that ``data`` describes."""
        params = data.get("params") or {} if isinstance(data, dict) else None
        if not isinstance(params, dict):
            raise checks.refusal(data, "a task with a kind, a graph and parameters")
        return cls(data.get("kind"), data.get("graph") or "", **params).checked()

    def to_json(self) -> dict[str, Any]:
        return {"kind": self.kind, "graph": self.graph, "params": json.loads(to_json(self.params))}

    def checked(self) -> Task:
        """The same task with every value checked and in one spelling, so that equal work is equal."""
        allowed = KINDS[checks.named("The kind of task", checks.one_of(*KINDS), self.kind)].PARAMS
        if "filters" in self.params and not self.reads_files:
            allowed = {**allowed, "filters": check_filters}
        if unknown := set(self.params) - set(allowed):
            raise checks.refusal(sorted(unknown), f"only the parameters of {self.kind}")
        params = {name: checks.named(name, check, self.params.get(name)) for name, check in allowed.items()}
        graph = "" if self.graph == "" and self.reads_files else check_graph_id(self.graph)
        return Task(self.kind, graph, **params)

    @property
    def reads_files(self) -> bool:
        return getattr(KINDS[self.kind], "READS_FILES", False)

    @property
    def reads_uploads(self) -> bool:
        return bool(getattr(KINDS.get(self.kind), "UPLOADS", ()))

    @property
    def uploads(self) -> list[str]:
        """The ids of the uploaded files that the task reads."""
        names = getattr(KINDS[self.kind], "UPLOADS", ())
        given = [self.params[name] for name in names if self.params.get(name)]
        return [file for each in given for file in (each if isinstance(each, list) else [each])]

    @property
    def is_quick(self) -> bool:
        return getattr(KINDS[self.kind], "IS_QUICK", False)

    @property
    def title(self) -> str:
        return str(getattr(KINDS[self.kind], "TITLE", "Computing")).format(**self.params)

    def __repr__(self) -> str:
        return json.dumps(self.to_json(), sort_keys=True)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Task) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(repr(self))


def check_graph_id(value: Any) -> str:
    """A content id as it is, or a dataset's name as the catalogue spells it."""
    if is_content_id(value):
        return str(value)
    if isinstance(value, str) and len(value) < 100 and (dataset := hotruss.datasets.find(value)):
        return dataset.name
    raise hotruss.HotrussError(f"There is no graph named {reprlib.repr(value)}. Choose one from the list.")
