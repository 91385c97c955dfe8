"""Writes docs/reference.md from the docstrings: python -m docs.reference"""

import dataclasses
import importlib
import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

PAGE = Path(__file__).with_name("reference.md")
MODULES = ("hotruss", "hotruss.datasets", "hotruss.generators", "hotruss.paper", "hotruss_dashboard")
INTRODUCTION = """\
# Reference

<!-- Written by `python -m docs.reference`. Change the docstrings, not this page. -->

Every public name, with the first sentence of its docstring. `…` stands for optional arguments.
`help(name)` gives the parameters, the result, the errors and an example. The [tutorial](tutorial.md) and
[Library](library.md) show the names at work.
"""
#: Constants have no docstrings.
CONSTANTS = {
    "hotruss.ALGORITHMS": "What `algorithm` takes: `auto`, the two engines, and the paper's algorithms.",
    "hotruss.FORMAT_TITLES": "What people call each of `READ_FORMATS`, by its name.",
    "hotruss.READ_FORMATS": "The formats of `read_graph`.",
    "hotruss.WRITE_FORMATS": "The formats of `write_graph`. Each is also its file extension.",
    "hotruss.paper.ALGORITHMS": "The paper's algorithms, from the plainest to the most refined.",
}


def public_names(module_name: str) -> dict[str, Any]:
    """What a module exports, in alphabetical order, without the modules among it."""
    module = importlib.import_module(module_name)
    exported = {name: getattr(module, name) for name in sorted(module.__all__)}
    return {name: value for name, value in exported.items() if not inspect.ismodule(value)}


def public_members(cls: type) -> dict[str, Any]:
    """The methods and properties that a class itself defines, in its order."""
    members = {name: getattr(cls, name) for name in vars(cls) if not name.startswith("_")}
    return {
        name: member
        for name, member in members.items()
        if inspect.isroutine(member) or isinstance(member, property | cached_property)
    }


def is_function(value: Any) -> bool:
    return inspect.isfunction(value) or inspect.ismethod(value)


def parameters(function: Any) -> list[inspect.Parameter]:
    return [each for each in inspect.signature(function).parameters.values() if each.name != "self"]


def section(value: Any, title: str) -> str:
    """The text under one heading of a numpydoc docstring, or an empty one."""
    _, *parts = re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(value) or "", flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True)).get(title, "")


def names_under(value: Any, title: str) -> list[str]:
    """The names that a section such as Parameters describes."""
    heads = [line.partition(" : ")[0] for line in section(value, title).splitlines() if line[:1].strip()]
    return [name.lstrip("*") for head in heads for name in head.split(", ")]


def page() -> str:
    return "\n".join([INTRODUCTION, *map(_module_part, MODULES)])


def _module_part(module_name: str) -> str:
    functions, classes, constants = [], [], []
    for name, value in public_names(module_name).items():
        if inspect.isclass(value):
            classes += _class_lines(name, value)
        elif is_function(value):
            functions.append(_line(name, value))
        else:
            constants.append(f"- `{name}`: {CONSTANTS[f'{module_name}.{name}']}")
    return "\n".join([f"## {module_name}", "", *functions, *constants, *classes, ""])


def _class_lines(name: str, cls: type) -> Iterator[str]:
    yield f"- **`{name}`**: {_summary(cls)}"
    attributes = names_under(cls, "Attributes")
    if dataclasses.is_dataclass(cls):
        attributes += names_under(cls, "Parameters")
    if attributes:
        yield f"  - Attributes: {', '.join(f'`{attribute}`' for attribute in attributes)}."
    for member_name, member in public_members(cls).items():
        yield f"  {_line(member_name, member)}"


def _line(name: str, value: Any) -> str:
    if is_function(value):
        every = parameters(value)
        shown = [
            each.name
            for each in every
            if each.default is each.empty and each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
        ]
        if len(shown) < len(every):
            shown.append("…")
        name += f"({', '.join(shown)})"
    return f"- `{name}`: {_summary(value)}"


def _summary(value: Any) -> str:
    first_line = (inspect.getdoc(value) or "").partition("\n")[0]
    return re.split(r"(?<=\.) ", first_line)[0].replace("``", "`")


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
