"""GEXF 1.0 to 1.3."""

from ..draft import Draft
from ..source import Source
from ..values import declared_value, to_number
from .elements import ElementReader, Key

_OF_EDGES = {name: name for name in ("weight", "label", "kind", "start", "end")}


def read(source: Source) -> Draft:
    return _Gexf(source).read()


class _Gexf(ElementReader):
    title, root = "GEXF", "gexf"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._owner = "node"
        self._key = Key("", "")
        self._edge_type = "undirected"
        #: The attributes that the current node or edge has given a value.
        self._given: set[str] = set()

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("node", "edge"):
            values = self.begin(tag, attributes).values
            given = {"label": "label", "pid": "group"} if tag == "node" else _OF_EDGES
            values.update({name: attributes[key] for key, name in given.items() if attributes.get(key)})
            if "weight" in values:
                values["weight"] = declared_value(values["weight"], "double")
            self._given.clear()
            self.records.directed |= tag == "edge" and attributes.get("type", self._edge_type) == "directed"
        elif tag == "attvalue" and self.open:
            self._set_value(attributes.get("for", attributes.get("id", "")), attributes.get("value", ""))
        elif tag == "position" and self.open:
            self.open[-1].position = attributes
        elif tag == "attributes":
            self._owner = attributes.get("class", "node")
        elif tag == "attribute" and self._owner in self.keys:
            id = attributes.get("id", "")
            name = attributes.get("title", id)
            if self._owner == "node" and name == "label":
                name = "label_value"  # the element's own label names the node
            elif self._owner == "edge" and id == "weight":
                name = id  # the edge's own weight, where it changes over time
            self._key = self.keys[self._owner][id] = Key(id, name, attributes.get("type", "string").lower())
        elif tag == "graph":
            self._edge_type = attributes.get("defaultedgetype", "undirected")
            if attributes.get("mode") == "dynamic":
                self.context.note("Times were ignored: the graph holds every node and edge that ever exists.")
        else:
            self.pass_over(tag, attributes)

    def _set_value(self, id: str, text: str) -> None:
        element = self.open[-1]
        name = self.keys[element.tag][id].name if id in self.keys[element.tag] else id
        is_weight = element.tag == "edge" and name.lower() == "weight"
        if id in self._given:
            self.context.note(
                "Of values that change over time, the largest weight and the last of any other were kept."
            )
            if is_weight and to_number(element.values.get(name)) > to_number(text):
                return
        elif is_weight and element.values.get("weight") == to_number(text):
            del element.values["weight"]  # the same weight, given both ways
        self._given.add(id)
        self.set(id, text)

    def end(self, tag: str, text: str) -> None:
        if tag in ("node", "edge"):
            self.finish()
        elif tag == "default" and self.path[-1] == "attribute":
            self.set_default(self._key, text)
