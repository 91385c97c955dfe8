"""GEXF 1.0 to 1.3."""

from ..draft import Draft
from ..source import Source
from .elements import ElementReader, Key


def read(source: Source) -> Draft:
    return _Gexf(source).read()


class _Gexf(ElementReader):
    title = "GEXF"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._owner = "node"
        self._key = Key("")
        self._edge_type = "undirected"

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("node", "edge"):
            values = self.begin(tag, attributes).values
            given = {"label": "label", "pid": "group"} if tag == "node" else {"weight": "weight"}
            values.update({name: attributes[key] for key, name in given.items() if attributes.get(key)})
            self.records.directed |= tag == "edge" and attributes.get("type", self._edge_type) == "directed"
        elif tag == "attvalue" and self.open:
            self.set(attributes.get("for", attributes.get("id", "")), attributes.get("value", ""))
        elif tag == "attributes":
            self._owner = attributes.get("class", "node")
        elif tag == "attribute" and self._owner in self.keys:
            id = attributes.get("id", "")
            name = attributes.get("title", id)
            if self._owner == "node" and name == "label":
                name = "label_value"  # the element's own label names the node
            self._key = self.keys[self._owner][id] = Key(name, attributes.get("type", "string").lower())
        elif tag == "graph":
            self._edge_type = attributes.get("defaultedgetype", "undirected")
            if attributes.get("mode") == "dynamic":
                self.context.note("Times were ignored: the graph holds every node and edge that ever exists.")

    def end(self, tag: str, text: str) -> None:
        if tag in ("node", "edge"):
            self.finish()
        elif tag == "default" and self.path[-1] == "attribute":
            self._key.default = text
