"""GraphML, with the labels, groups and positions of yEd."""

from ..draft import Draft
from ..source import Source
from .elements import ElementReader, Key


def read(source: Source) -> Draft:
    return _GraphML(source).read()


class _GraphML(ElementReader):
    title, root = "GraphML", "graphml"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._key = Key("", "")
        self._data: str | None = None
        self._has_children = False
        self._directed: list[bool] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self.path[-1] if self.path else ""
        if "data" in self.path:
            self._has_children = True
            if tag == "Label" and "Text" in attributes:  # yEd Live and yFiles
                self._label(attributes["Text"])
            elif tag in ("Geometry", "RectD") and self._data is not None and not self.open[-1].position:
                self.open[-1].position = {key.lower(): value for key, value in attributes.items()}
        elif self._is_element(tag):
            self.begin(tag, attributes)
            if tag == "edge":
                directed = attributes.get("directed", str(self._directed[-1]))
                self.records.directed |= directed.strip().lower() in ("true", "1")
        elif tag == "data":
            self._data = attributes.get("key") if self.open and parent == self.open[-1].tag else None
            self._has_children = False
        elif tag == "graph":
            self._directed.append(attributes.get("edgedefault") == "directed")
        elif tag == "key":
            id = attributes.get("id", "")
            self._key = Key(
                id, attributes.get("attr.name", id), attributes.get("attr.type", "string").lower()
            )
            for owner, keys in self.keys.items():
                if attributes.get("for", "all") in (owner, "all"):
                    keys[id] = self._key
        elif tag == "hyperedge":
            self.context.skip(self.line, "with a hyperedge")
        else:
            self.pass_over(tag, attributes)

    def _is_element(self, tag: str) -> bool:
        """Some programs wrap them in <nodes> and <edges>, as GEXF does."""
        return tag in ("node", "edge") and (
            self.path[-1] == "graph" or self.path[-2:] == ["graph", f"{tag}s"]
        )

    def end(self, tag: str, text: str) -> None:
        parent = self.path[-1] if self.path else ""
        if "data" in self.path:
            if tag in ("NodeLabel", "EdgeLabel", "Label.Text"):
                self._label(text)
        elif self._is_element(tag):
            self.finish()
        elif tag == "data" and self._data is not None and not self._has_children:
            self.set(self._data, text)
        elif tag == "default" and parent == "key" and text.strip():
            self.set_default(self._key, text)
        elif tag == "graph":
            self._directed.pop()

    def _label(self, text: str) -> None:
        if self._data is not None and text.strip():
            self.open[-1].values.setdefault("label", " ".join(text.split()))
