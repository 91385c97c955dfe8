"""Graphs in JSON: node-link (networkx, d3, graphology, vis, JGF), Cytoscape, Kumu, VOSviewer, edge lists."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from ..._common.words import counted
from ..._errors import ReadError
from ..columns import find_name, known_ends, label_names, surely_header
from ..context import Context, listed, quoted
from ..draft import Draft
from ..source import Source
from ..spellings import as_seen
from . import cx
from .json_text import BOOKKEEPING, as_text, parse, scalar
from .records import Records

_EDGE_KEYS = ("links", "edges", "relationships", "arcs", "connections")
_NODE_KEYS = ("nodes", "vertices", "elements")
_ID_KEYS = ("id", "key", "Id", "ID", "_id")
#: Lists that say how a graph is shown or declare its attributes.
_SETTING_KEYS = ("style", "attributes", "perspectives", "maps")
#: Holds the position of a Cytoscape element among its data, under a key that JSON cannot have.
_POSITION = None


def read(source: Source) -> Draft:
    context = source.context
    document = parse(source)
    if isinstance(document, list) and document and not any(map(_may_be_element, document[:1000])):
        raise _no_graph([])
    if cx.looks_like(document):
        return cx.read(document, context)
    records = Records(context)
    format = "json"
    whole = document
    if network := _vosviewer(document):
        format, document = "vosviewer", network
    document = _unwrapped(document, context)
    if _is_cytoscape(document):
        format, document = "cyjs", document["elements"]
    taken = [document]
    if isinstance(document, list):
        if format == "cyjs" or any(isinstance(item, dict) and "data" in item for item in document):
            format = "cyjs"
        nodes = [_flat(item) for item in document if format == "cyjs" and _is_node(item)]
        edges = [_flat(item) for item in document if format != "cyjs" or not _is_node(item)]
    elif isinstance(document, dict):
        nodes, edges = _nodes_and_edges(document)
        taken = [document.get(key) for key in (_node_key(document), _edge_key(document), "adjacency")]
        if not any(taken):  # a mapping of neighbours
            taken = [document]
        settings = document.get("options")
        records.directed = document.get("directed") is True or (
            isinstance(settings, dict) and settings.get("type") == "directed"
        )
    else:
        raise _no_graph([])
    nodes = [node if isinstance(node, dict) else _bare_node(node) for node in nodes]
    ids = _add_nodes(nodes, records)
    if format == "vosviewer":
        taken.append(whole.get("config"))
        taken.append(whole["network"].get("clusters"))
    _note_unread(whole, taken, set(ids), context)
    _note_edges_in_nodes(nodes, context)
    _refuse_matrix(edges)
    links = list(_links(edges, context))
    if edges and not links:
        raise _no_ends(list(edges[0]) if isinstance(edges[0], dict) else [])
    if not links:
        _refuse_edges_in_nodes(nodes, ids)
    old_networkx = isinstance(document, dict) and isinstance(document.get("graph"), list)
    names = _end_names(links, nodes, ids, old_networkx, context)
    for place, (u, v, values) in enumerate(links):
        records.edge(names.get(u, u), names.get(v, v), values)
        if place % 50_000 == 0:
            context.advance(0.6 + 0.4 * place / len(links))
    draft = records.draft(format)
    if not draft.directed and (kinds := draft.edge_attributes.get("direction")):  # Kumu
        draft.directed = "directed" in kinds
    return draft


def _may_be_element(item: Any) -> bool:
    return isinstance(item, dict) or (isinstance(item, list) and 2 <= len(item) <= 3)


def _vosviewer(document: Any) -> dict[str, Any] | None:
    """Its network as nodes and links. Weights and scores get the names that VOSviewer's map files use."""
    network = document.get("network") if isinstance(document, dict) else None
    if not isinstance(network, dict) or not isinstance(network.get("items"), list):
        return None
    for item in network["items"]:
        for kind in ("weight", "score"):
            if isinstance(item, dict) and isinstance(item.get(f"{kind}s"), dict):
                item |= {f"{kind}<{name}>": value for name, value in item.pop(f"{kind}s").items()}
    return {"nodes": network["items"], "links": network.get(_edge_key(network)) or []}


def _is_cytoscape(document: Any) -> bool:
    """Kumu has a list of elements too, with its connections beside them."""
    if not isinstance(document, dict) or "elements" not in document:
        return False
    elements = document["elements"]
    return _edge_key(document) is None or (isinstance(elements, dict) and "nodes" in elements)


def _is_node(element: Any) -> bool:
    """Of Cytoscape's elements in one list. Where ``group`` does not say, an edge is what has both ends."""
    if not isinstance(element, dict):
        return False
    if element.get("group") in ("nodes", "edges"):
        return bool(element["group"] == "nodes")
    keys = _flat(element).keys()
    return not ({"source", "target"} <= keys or {"from", "to"} <= keys)


def _unwrapped(document: Any, context: Context) -> Any:
    """Go down through wrappers such as {"graph": ...} and {"graphs": [...]} to what holds the edges."""

    def holds_graph(value: Any) -> bool:
        keys = (*_EDGE_KEYS, *_NODE_KEYS)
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
        and any(_get(item, _EDGE_KEYS) is None for item in graphs)
    ):
        raise _no_graph([])  # fragments of one graph, in a form that is not known
    if len(graphs) > 1:
        context.note(f"The file holds {len(graphs)} graphs, and only the first was read.")
    return graphs[0] if graphs else document


def _get(record: dict[str, Any], keys: tuple[str, ...]) -> Any:
    return next((value for key in keys for name, value in record.items() if name.lower() == key), None)


def _first_record(value: Any) -> dict[Any, Any] | None:
    """Of a list of records, or of records by their ids."""
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    first = next(iter(items), None)
    return _flat(first) if isinstance(first, dict) else None


def _has_ends(value: Any) -> bool:
    return surely_header([key for key in _first_record(value) or () if key])


def _named_key(document: dict[str, Any], usual: tuple[str, ...]) -> list[str]:
    return [key for name in usual for key in document if key.lower() == name]


def _edge_key(document: dict[str, Any]) -> Any:
    """The key of the edges: a usual one, or else any whose records have ends. Empty ones come last."""
    usual = _named_key(document, _EDGE_KEYS)
    others = [key for key in document if key.lower() not in _NODE_KEYS and _has_ends(document[key])]
    others = [key for key in others if isinstance(document[key], list) or _named_key(document, _NODE_KEYS)]
    return next(iter([key for key in usual + others if document[key]] or usual), None)


def _node_key(document: dict[str, Any]) -> Any:
    """The key of the nodes: a usual one, or else one whose records have ids that the edges name."""
    if usual := _named_key(document, _NODE_KEYS):
        return usual[0]
    edge = _first_record(document.get(_edge_key(document))) or {}
    keys = [key for key in edge if key]
    ends = {as_text(edge[keys[place]]) for place in known_ends(keys) or ()}
    for key, items in document.items() if ends else ():
        if isinstance(items, list) and _first_record(items) and not _has_ends(items):
            records = [_flat(item) for item in items if isinstance(item, dict)]
            if any(ends <= {as_text(record.get(id)) for record in records} for id in (*_ID_KEYS, "name")):
                return key
    return None


def _note_unread(document: Any, taken: list[Any], ids: set[str], context: Context) -> None:
    """Name each list of records, or of pairs of nodes, that is not among those taken, nor wraps them."""
    if not isinstance(document, dict) or any(document is part for part in taken):
        return
    for key, value in document.items():
        if any(value is part for part in taken) or key.lower() in (*_SETTING_KEYS, "graphs"):
            continue
        if _has_ends(value) or (isinstance(value, list) and (_first_record(value) or _are_pairs(value, ids))):
            context.note(f"Ignored the {counted(len(value), 'record')} under {quoted(key)}.")
        else:
            _note_unread(value, taken, ids, context)


def _are_pairs(items: list[Any], ids: set[str]) -> bool:
    pairs = (
        isinstance(item, list) and len(item) > 1 and ids.issuperset(map(as_text, item[:2]))
        for item in items[:20]
    )
    return bool(items) and all(pairs)


def _note_edges_in_nodes(nodes: list[dict[str, Any]], context: Context) -> None:
    lists = (key for node in nodes for key, value in node.items() if type(value) is list and _has_ends(value))
    for key in islice(lists, 1):
        context.note(f"Ignored the edges inside its nodes, under {quoted(key)}.")


def _refuse_matrix(edges: list[Any]) -> None:
    """Its rows would pass for edges, if there are three."""
    is_square = all(isinstance(row, list) and len(row) == len(edges) for row in edges)
    if is_square and len(edges) > 2 and all(row[place] == 0 for place, row in enumerate(edges)):
        raise ReadError("It is a matrix in JSON, and that form is not read. Save the matrix as CSV.")


def _refuse_edges_in_nodes(nodes: list[dict[str, Any]], ids: list[str]) -> None:
    known = set(ids)
    for node in nodes[:1000]:
        for key, value in node.items():
            is_list = isinstance(value, list) and len(value) > 0 and key not in ("pos", "position")
            if is_list and (key.lower() in _EDGE_KEYS or known.issuperset(map(as_text, value))):
                raise ReadError(
                    f"Its edges seem to be inside its nodes, under {quoted(key)}, and that form is not read. "
                    "Give 'edges' that each have a 'source' and a 'target'."
                )


def _nodes_and_edges(document: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    nodes, edges = document.get(_node_key(document)), document.get(_edge_key(document))
    if nodes is None and edges is None:
        return _adjacency(document)
    if isinstance(nodes, dict):
        nodes = [
            {**_flat(node), "id": id} if isinstance(node, dict) else {"id": id} for id, node in nodes.items()
        ]
    if isinstance(edges, dict):
        if surely_header(list(islice(edges, 20))) and not _has_ends(edges):
            raise ReadError(
                "Its edges are given column by column, and that form is not read. Give a list of edges that "
                "each have a 'source' and a 'target'."
            )
        edges = list(edges.values())
    if not isinstance(nodes or [], list) or not isinstance(edges or [], list):
        raise _no_graph(list(document))
    nodes = [_flat(node) for node in nodes or []]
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
        raise _no_graph(list(document))
    return nodes, [_flat(edge) for edge in edges or []]


def _adjacency(document: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    """{"a": ["b", "c"]} or {"a": {"b": {...}}}, where the neighbours are nodes of the same mapping."""
    if not all(isinstance(value, list | dict) for value in document.values()):
        raise _no_graph(list(document))
    edges = [
        [node, end, ends[end]] if isinstance(ends, dict) else [node, end]
        for node, ends in document.items()
        for end in ends
    ]
    if not any(as_text(edge[1]) in document for edge in edges):
        raise _no_graph(list(document))
    return list(document), edges


def _no_graph(keys: list[str]) -> ReadError:
    has = f" Its keys are {listed(keys)}." if keys else ""
    return ReadError(
        f"It is JSON, but holds no graph in a known form.{has} "
        "Give 'nodes', and 'links' or 'edges' that each have a 'source' and a 'target'."
    )


def _no_ends(keys: list[str]) -> ReadError:
    has = f" Its keys are {listed(keys)}." if keys else ""
    return ReadError(
        f"It is JSON, but its first record, like the rest, has no source and target.{has} Choose the keys of "
        "the source and the target. If the records are nodes, give their edges beside them."
    )


def _flat(item: Any) -> Any:
    """Lift the values that Cytoscape, graphology and others keep one level down."""
    if not isinstance(item, dict):
        return item
    if isinstance(data := item.get("data"), dict) and "id" not in item and "source" not in item:
        return data | {_POSITION: item["position"]} if "position" in item else data
    for key in ("attributes", "data", "metadata", "properties"):
        if isinstance(inner := item.get(key), dict):
            if "key" in item and "id" not in item:
                item = {"id": item["key"]} | {name: item[name] for name in item if name != "key"}
            item = inner | {name: value for name, value in item.items() if name != key}
    return item


def _bare_node(node: Any) -> dict[str, Any]:
    if isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict):
        return node[1] | {"id": node[0]}
    return {"id": node}


def _add_nodes(nodes: list[dict[str, Any]], records: Records) -> list[str]:
    id_key = next((key for key in _ID_KEYS if any(key in node for node in nodes)), None)
    ids = []
    for place, node in enumerate(nodes):
        id = node.get(id_key) if id_key else None
        ids.append(as_text(id) if id is not None else f"node {place}" if id_key else str(place))
        values = {key: scalar(node[key]) for key in node if key not in (id_key, _POSITION, *BOOKKEEPING)}
        if "name" in node and as_text(node.get("value")) == ids[-1]:  # networkx repeats the id there
            values.pop("value", None)
        if node.get("label") == node.get("name") == node.get("value") == id:  # and so do our exports
            values.pop("name", None)
        records.node(ids[-1], values, _position(node))
    return ids


def _position(node: dict[Any, Any]) -> dict[str, Any] | None:
    place = node.get(_POSITION, node.get("position", node.get("pos")))
    if isinstance(place, list) and len(place) in (2, 3):
        return dict(zip("xy", place, strict=False))
    return place if isinstance(place, dict) else None


def _links(edges: list[Any], context: Context) -> Iterator[tuple[str, str, dict[str, Any]]]:
    options = context.options
    names = list(dict.fromkeys(key for edge in edges[:100] if isinstance(edge, dict) for key in edge if key))
    usual = known_ends(names) or (None, None)
    keys = [
        names[find_name(choice, names, "key")]
        if choice is not None and names
        else place is not None and names[place]
        for choice, place in zip((options.source, options.target), usual, strict=True)
    ]
    unwanted = {*keys, "id", "_id", "key", _POSITION, *BOOKKEEPING}
    broken = []
    for place, edge in enumerate(edges, 1):
        ends, values = [None, None], {}
        if isinstance(edge, dict):
            ends = [edge.get(key) for key in keys]
            values = {key: edge[key] for key in edge if key not in unwanted}
            if None in ends and options.source is None and options.target is None:
                own = [key for key in edge if key]  # this record may have other words for its ends
                if surely_header(own) and (found := known_ends(own)):
                    ends = [edge[own[place]] for place in found]
                    values = {key: values[key] for key in values if own.index(key) not in found}
        elif isinstance(edge, list) and 2 <= len(edge) <= 3:
            ends = edge[:2]
            values = {} if len(edge) == 2 else edge[2] if isinstance(edge[2], dict) else {"weight": edge[2]}
        # After a simulation, d3 has put the nodes themselves in its links.
        u, v = (end.get("id", end.get("index")) if isinstance(end, dict) else end for end in ends)
        if u is None or v is None:
            broken.append(place)
        else:
            yield as_text(u), as_text(v), {key: scalar(value) for key, value in values.items()}
    if broken:
        context.bad_rows += len(broken)
        places = ", ".join(map(str, broken[:10]))
        context.note(f"Skipped {len(broken):,} of the links for lack of a source or target: number {places}.")


def _end_names(
    links: list[tuple[str, str, Any]],
    nodes: list[dict[str, Any]],
    ids: list[str],
    by_place: bool,
    context: Context,
) -> dict[str, str]:
    """Links may give their ends by id, by place in the list of nodes, or by name. Map them to ids."""
    ends = {end for link in links for end in link[:2]}
    places = {str(place): id for place, id in enumerate(ids)}
    id_set = set(ids)
    if ends <= id_set and not (by_place and ends <= places.keys()):
        return {}
    if ends <= places.keys():
        context.note("The ends of links were read as places in the list of nodes, counted from 0.")
        return places
    for key in label_names(key for node in nodes[:100] for key in node if key):
        names = {as_text(node.get(key)): id for node, id in zip(nodes, ids, strict=True)}
        seen = {as_seen(name): id for name, id in names.items()}
        names |= {end: seen[as_seen(end)] for end in ends - names.keys() if as_seen(end) in seen}
        if len(ends & names.keys()) > len(ends & id_set):
            return names
        if (ends - id_set) & names.keys():  # Kumu lets each end be an id or a label
            return {name: id for name, id in names.items() if name not in id_set}
    return {}
