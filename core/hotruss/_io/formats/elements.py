"""What the XML formats have in common: node and edge elements, with declared attributes, that may nest."""

from dataclasses import dataclass, field
from typing import Any

from ..context import quoted
from ..source import Source
from ..values import declared_value
from .xml import XmlReader


@dataclass
class Key:
    id: str
    name: str
    kind: str = "string"


@dataclass
class Element:
    tag: str
    line: int
    ends: tuple[str | None, ...]
    values: dict[str, Any] = field(default_factory=dict)
    #: The attributes of the element that gives its x and y.
    position: dict[str, str] | None = None


class ElementReader(XmlReader):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        #: The declared attributes of nodes and of edges, by id.
        self.keys: dict[str, dict[str, Key]] = {"node": {}, "edge": {}}
        self.open: list[Element] = []

    def begin(self, tag: str, attributes: dict[str, str]) -> Element:
        names = ("id",) if tag == "node" else ("source", "target")
        element = Element(tag, self.line, tuple(attributes.get(name) for name in names))
        if tag == "node" and self.open and self.open[-1].tag == "node":
            group = self.open[-1]
            element.values["group"] = group.values.get("label") or group.ends[0]
            self.context.note("Groups count as nodes, and the attribute 'group' of their members names them.")
        self.open.append(element)
        return element

    def pass_over(self, tag: str, attributes: dict[str, str]) -> None:
        """Report an element that is not read, if it seems to be a node or an edge."""
        has_ends = {"source", "target"} <= attributes.keys() or {"from", "to"} <= attributes.keys()
        if has_ends or (tag.lower() in ("node", "edge") and "id" in attributes):
            self.context.skip(self.line, f"with an element {quoted(tag)} where {self.title} has none")

    def set_default(self, key: Key, text: str) -> None:
        for owner, attributes in (("node", self.records.on_nodes), ("edge", self.records.on_edges)):
            if self.keys[owner].get(key.id) is key:
                attributes.defaults[key.name] = declared_value(text, key.kind)

    def set(self, key: str, text: str) -> None:
        element = self.open[-1]
        declared = self.keys[element.tag].get(key) or Key(key, key)
        value = declared_value(text, declared.kind)
        if value is not None:
            element.values[declared.name] = value

    def finish(self) -> None:
        element = self.open.pop()
        ends = [end for end in element.ends if end is not None]
        if len(ends) < len(element.ends):
            lack = (
                "a node that has no id"
                if element.tag == "node"
                else "an edge that lacks its source or target"
            )
            self.context.skip(element.line, f"with {lack}")
        elif element.tag == "node":
            self.records.node(ends[0], element.values, element.position)
        else:
            self.records.edge(ends[0], ends[1], element.values)
