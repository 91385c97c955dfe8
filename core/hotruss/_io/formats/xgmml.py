"""XGMML, as Cytoscape 2 and 3 write it."""

from ..draft import Draft
from ..source import Source
from ..values import declared_value
from .elements import Element, ElementReader
from .json_text import BOOKKEEPING


def read(source: Source) -> Draft:
    return _Xgmml(source).read()


class _Xgmml(ElementReader):
    title, root = "XGMML", "graph"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._directed = False
        #: The name of the element's attribute that is being read.
        self._name = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        plain = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        parents = self.path[-2:]
        if not parents:
            self._directed = plain.get("directed") in ("1", "true")
        elif tag in ("node", "edge") and parents[-1] == "graph":
            if "href" in plain and not {"id", "source"} & attributes.keys():
                self.open.append(Element(tag, self.line, ()))  # it is declared elsewhere
                return
            label = attributes.get("label")
            element = self.begin(tag, ({"id": label} if label else {}) | attributes)
            element.values["label"] = label or None
            element.values["weight"] = declared_value(attributes.get("weight", ""), "real")
            if tag == "edge":
                self.records.directed |= plain.get("directed", str(int(self._directed))) in ("1", "true")
        elif self.open and parents[-1] == self.open[-1].tag:
            if tag == "graphics":
                self.open[-1].position = attributes
            elif tag == "att":
                name = attributes.get("name", "")
                self._name = "" if name in BOOKKEEPING or name.startswith("__") else name
                value = declared_value(attributes.get("value", ""), attributes.get("type", "").lower())
                if self._name and value is not None:
                    self.open[-1].values[name] = value
        elif tag == "att" and self.open and parents == [self.open[-1].tag, "att"] and self._name:
            values = self.open[-1].values  # an item of a list
            items = (values.get(self._name), attributes.get("value"))
            values[self._name] = ", ".join(str(item) for item in items if item) or None
        else:
            self.pass_over(tag, attributes)

    def end(self, tag: str, text: str) -> None:
        if tag in ("node", "edge") and self.path[-1:] == ["graph"]:
            if self.open[-1].ends:
                self.finish()
            else:
                self.open.pop()
