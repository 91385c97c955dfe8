"""Finds the nodes and the edges in a JSON document, whatever keys and wrappers it keeps them under."""

from itertools import islice
from typing import Any

from ..._errors import ReadError
from ..columns import known_ends, surely_header
from ..context import Context, listed
from .json_text import as_text

EDGE_KEYS = ("links", "edges", "relationships", "arcs", "connections")
_NODE_KEYS = ("nodes", "vertices", "elements")
ID_KEYS = ("id", "key", "Id", "ID", "_id")
#: Holds the position of a Cytoscape element among its data, under a key that JSON cannot have.
POSITION = None


def may_be_element(item: Any) -> bool:
    return isinstance(item, dict) or (isinstance(item, list) and 2 <= len(item) <= 3)


def vosviewer_network(document: Any) -> dict[str, Any] | None:
    """Its network as nodes and links. Weights and scores get the names that VOSviewer's map files use."""
    network = document.get("network") if isinstance(document, dict) else None
    if not isinstance(network, dict) or not isinstance(network.get("items"), list):
        return None
    for item in network["items"]:
        for kind in ("weight", "score"):
            if isinstance(item, dict) and isinstance(item.get(f"{kind}s"), dict):
                item |= {f"{kind}<{name}>": value for name, value in item.pop(f"{kind}s").items()}
    return {"nodes": network["items"], "links": network.get(edge_key(network)) or []}


def is_cytoscape(document: Any) -> bool:
    """Kumu has a list of elements too, with its connections beside them."""
    if not isinstance(document, dict) or "elements" not in document:
        return False
    elements = document["elements"]
    return edge_key(document) is None or (isinstance(elements, dict) and "nodes" in elements)


def is_node(element: Any) -> bool:
    """Of Cytoscape's elements in one list. Where ``group`` does not say, an edge is what has both ends."""
    if not isinstance(element, dict):
        return False
    if element.get("group") in ("nodes", "edges"):
        return bool(element["group"] == "nodes")
    keys = flat(element).keys()
    return not ({"source", "target"} <= keys or {"from", "to"} <= keys)


def unwrapped(document: Any, context: Context) -> Any:
    """Go down through wrappers such as {"graph": ...} and {"graphs": [...]} to what holds the edges."""

    def holds_graph(value: Any) -> bool:
        keys = (*EDGE_KEYS, *_NODE_KEYS)
        return isinstance(value, dict) and any(isinstance(_get(value, (key,)), list | dict) for key in keys)

    if holds_graph(document):
        return document
    inner = list(document.values()) if isinstance(document, dict) else [document]
    graphs = [
        item
        for value in inner
        for item in (value if isinstance(value, list) else [value])
        if holds_graph(item)
    ]
    if (
        len(graphs) > 1
        and isinstance(document, list)
        and any(_get(item, EDGE_KEYS) is None for item in graphs)
    ):
        raise no_graph([])  # fragments of one graph, in a form that is not known
    if len(graphs) > 1:
        context.note(f"The file holds {len(graphs)} graphs, and only the first was read.")
    return graphs[0] if graphs else document


def _get(record: dict[str, Any], keys: tuple[str, ...]) -> Any:
    return next((value for key in keys for name, value in record.items() if name.lower() == key), None)


def first_record(value: Any) -> dict[Any, Any] | None:
    """Of a list of records, or of records by their ids."""
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    first = next(iter(items), None)
    return flat(first) if isinstance(first, dict) else None


def has_ends(value: Any) -> bool:
    return surely_header([key for key in first_record(value) or () if key])


def _named_key(document: dict[str, Any], usual: tuple[str, ...]) -> list[str]:
    return [key for name in usual for key in document if key.lower() == name]


def edge_key(document: dict[str, Any]) -> Any:
    """The key of the edges: a usual one, or else any whose records have ends. Empty ones come last."""
    usual = _named_key(document, EDGE_KEYS)
    others = [key for key in document if key.lower() not in _NODE_KEYS and has_ends(document[key])]
    others = [key for key in others if isinstance(document[key], list) or _named_key(document, _NODE_KEYS)]
    return next(iter([key for key in usual + others if document[key]] or usual), None)


def node_key(document: dict[str, Any]) -> Any:
    """The key of the nodes: a usual one, or else one whose records have ids that the edges name."""
    if usual := _named_key(document, _NODE_KEYS):
        return usual[0]
    edge = first_record(document.get(edge_key(document))) or {}
    keys = [key for key in edge if key]
    ends = {as_text(edge[keys[place]]) for place in known_ends(keys) or ()}
    for key, items in document.items() if ends else ():
        if isinstance(items, list) and first_record(items) and not has_ends(items):
            records = [flat(item) for item in items if isinstance(item, dict)]
            if any(ends <= {as_text(record.get(id)) for record in records} for id in (*ID_KEYS, "name")):
                return key
    return None


def nodes_and_edges(document: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    nodes, edges = document.get(node_key(document)), document.get(edge_key(document))
    if nodes is None and edges is None:
        return _adjacency(document)
    if isinstance(nodes, dict):
        nodes = [
            {**flat(node), "id": id} if isinstance(node, dict) else {"id": id} for id, node in nodes.items()
        ]
    if isinstance(edges, dict):
        if surely_header(list(islice(edges, 20))) and not has_ends(edges):
            raise ReadError(
                "Its edges are given column by column, and that form is not read. Give a list of edges that "
                "each have a 'source' and a 'target'."
            )
        edges = list(edges.values())
    if not isinstance(nodes or [], list) or not isinstance(edges or [], list):
        raise no_graph(list(document))
    nodes = [flat(node) for node in nodes or []]
    if edges is None and isinstance(lists := document.get("adjacency"), list):  # networkx.adjacency_data
        edges = [
            {"source": node.get("id"), "target": link.get("id")}
            | {key: link[key] for key in link if key != "id"}
            for node, links in zip(nodes, lists, strict=False)
            if isinstance(node, dict) and isinstance(links, list)
            for link in links
            if isinstance(link, dict)
        ]
    elif (
        edges is None
        and len(document) > 1
        and any(
            isinstance(value, list) and value
            for key, value in document.items()
            if key.lower() not in _NODE_KEYS
        )
    ):
        raise no_graph(list(document))
    return nodes, [flat(edge) for edge in edges or []]


def _adjacency(document: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    """{"a": ["b", "c"]} or {"a": {"b": {...}}}, where the neighbours are nodes of the same mapping."""
    if not all(isinstance(value, list | dict) for value in document.values()):
        raise no_graph(list(document))
    edges = [
        [node, end, ends[end]] if isinstance(ends, dict) else [node, end]
        for node, ends in document.items()
        for end in ends
    ]
    if not any(as_text(edge[1]) in document for edge in edges):
        raise no_graph(list(document))
    return list(document), edges


def no_graph(keys: list[str]) -> ReadError:
    has = f" Its keys are {listed(keys)}." if keys else ""
    return ReadError(
        f"It is JSON, but holds no graph in a known form.{has} "
        "Give 'nodes', and 'links' or 'edges' that each have a 'source' and a 'target'."
    )


def flat(item: Any) -> Any:
    """Lift the values that Cytoscape, graphology and others keep one level down."""
    if not isinstance(item, dict):
        return item
    if isinstance(data := item.get("data"), dict) and "id" not in item and "source" not in item:
        return data | {POSITION: item["position"]} if "position" in item else data
    for key in ("attributes", "data", "metadata", "properties"):
        if isinstance(inner := item.get(key), dict):
            if "key" in item and "id" not in item:
                item = {"id": item["key"]} | {name: item[name] for name in item if name != "key"}
            item = inner | {name: value for name, value in item.items() if name != key}
    return item
