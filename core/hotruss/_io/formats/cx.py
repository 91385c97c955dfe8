"""CX and CX2, of NDEx and Cytoscape: a JSON list of fragments, each adding to an aspect such as "nodes"."""

from collections import defaultdict
from typing import Any

from ..._common.words import counted
from ..._errors import ReadError
from ..context import Context, quoted
from ..draft import Draft
from ..values import declared_value
from .json_text import BOOKKEEPING, as_text, scalar
from .records import Attributes, Records

_Aspects = defaultdict[str, list[dict[str, Any]]]
#: The values that version 1 keeps in the element itself.
_SHORT_NAMES = {"n": "name", "r": "represents", "i": "interaction"}


def looks_like(document: Any) -> bool:
    if not isinstance(document, list) or not all(isinstance(fragment, dict) for fragment in document):
        return False
    lone_keys = {key for fragment in document if len(fragment) == 1 for key in fragment}
    is_marked = any("CXVersion" in fragment for fragment in document[:1])
    return (
        is_marked or bool(lone_keys & {"numberVerification", "metaData"}) or lone_keys >= {"nodes", "edges"}
    )


def read(fragments: list[dict[str, Any]], context: Context) -> Draft:
    aspects: _Aspects = defaultdict(list)
    for fragment in fragments:
        for name, elements in fragment.items():
            aspects[name] += [item for item in _list(elements) if isinstance(item, dict)]
    for status in aspects["status"]:
        if status.get("success") is False:
            raise ReadError(
                f"Its writer says that it failed: {quoted(status.get('error'))}. Export it again."
            )
    if len(aspects["cySubNetworks"]) > 1:
        context.note("The file holds several networks, which were read as one.")
    for name, elements in aspects.items():
        if name != "edges" and elements and {"s", "t"} <= elements[0].keys():
            context.note(f"Ignored the {counted(len(elements), 'record')} under {quoted(name)}.")
    records, broken = Records(context), 0
    places = {as_text(place.get("node")): place for place in reversed(aspects["cartesianLayout"])}
    for id, node, values in _elements(aspects, "node", records.on_nodes):
        records.node(id, values, places.get(id, node))
    for _, edge, values in _elements(aspects, "edge", records.on_edges):
        if edge.get("s") is None or edge.get("t") is None:
            broken += 1
        else:
            records.edge(as_text(edge["s"]), as_text(edge["t"]), values)
    if broken == len(aspects["edges"]) > 0:
        raise ReadError("Its edges lack the ends 's' and 't', so it is not CX. Export the network again.")
    if broken:
        context.bad_rows += broken
        context.note(f"Skipped {broken:,} of the edges for lack of a source or target.")
    draft = records.draft("cx")
    draft.directed = None
    return draft


def _elements(
    aspects: _Aspects, item: str, collected: Attributes
) -> list[tuple[str, dict[str, Any], dict[str, Any]]]:
    """Each node's or edge's id, element and values, from wherever either version keeps them."""
    aliases = {}
    for declarations in aspects["attributeDeclarations"]:
        for name, declared in _dict(declarations.get(f"{item}s")).items():
            aliases[as_text(_dict(declared).get("a", name))] = name
            if (default := scalar(_dict(declared).get("v"))) is not None and name not in BOOKKEEPING:
                collected.defaults[name] = default
    apart: dict[str, dict[str, Any]] = defaultdict(dict)
    for entry in aspects[f"{item}Attributes"]:
        value = entry.get("v")
        value = declared_value(value, as_text(entry.get("d"))) if isinstance(value, str) else value
        for owner in _list(entry.get("po")):
            apart[as_text(owner)][as_text(entry.get("n"))] = value
    found = []
    for place, element in enumerate(aspects[f"{item}s"]):
        id = as_text(element.get("@id", element.get("id", f"{item} {place}")))
        values = {name: element[key] for key, name in _SHORT_NAMES.items() if key in element}
        values |= {aliases.get(key, key): value for key, value in _dict(element.get("v")).items()} | apart[id]
        found.append((id, element, {key: scalar(values[key]) for key in values if key not in BOOKKEEPING}))
    return found


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _dict(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}
