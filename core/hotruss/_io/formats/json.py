"""Graphs in JSON: node-link (networkx, d3, graphology, vis, JGF), Cytoscape, Kumu, VOSviewer, edge lists."""

from collections.abc import Iterator
from typing import Any

from ..._errors import ReadError
from ..columns import find_name, known_ends, label_names, surely_header
from ..context import Context, listed
from ..draft import Draft
from ..source import Source
from ..spellings import as_seen
from . import cx
from .json_shape import (
    ID_KEYS,
    POSITION,
    edge_key,
    flat,
    is_cytoscape,
    is_node,
    may_be_element,
    no_graph,
    node_key,
    nodes_and_edges,
    unwrapped,
    vosviewer_network,
)
from .json_text import BOOKKEEPING, as_text, parse, scalar
from .json_unread import note_edges_in_nodes, note_unread, refuse_edges_in_nodes, refuse_matrix
from .records import Records


def read(source: Source) -> Draft:
    context = source.context
    document = parse(source)
    if isinstance(document, list) and document and not any(map(may_be_element, document[:1000])):
        raise no_graph([])
    if cx.looks_like(document):
        return cx.read(document, context)
    records = Records(context)
    format = "json"
    whole = document
    if network := vosviewer_network(document):
        format, document = "vosviewer", network
    document = unwrapped(document, context)
    if is_cytoscape(document):
        format, document = "cyjs", document["elements"]
    taken = [document]
    if isinstance(document, list):
        if format == "cyjs" or any(isinstance(item, dict) and "data" in item for item in document):
            format = "cyjs"
        nodes = [flat(item) for item in document if format == "cyjs" and is_node(item)]
        edges = [flat(item) for item in document if format != "cyjs" or not is_node(item)]
    elif isinstance(document, dict):
        nodes, edges = nodes_and_edges(document)
        taken = [document.get(key) for key in (node_key(document), edge_key(document), "adjacency")]
        if not any(taken):  # a mapping of neighbours
            taken = [document]
        settings = document.get("options")
        records.directed = document.get("directed") is True or (
            isinstance(settings, dict) and settings.get("type") == "directed"
        )
    else:
        raise no_graph([])
    nodes = [node if isinstance(node, dict) else _bare_node(node) for node in nodes]
    ids = _add_nodes(nodes, records)
    if format == "vosviewer":
        taken.append(whole.get("config"))
        taken.append(whole["network"].get("clusters"))
    note_unread(whole, taken, set(ids), context)
    note_edges_in_nodes(nodes, context)
    refuse_matrix(edges)
    links = list(_links(edges, context))
    if edges and not links:
        raise _no_ends(list(edges[0]) if isinstance(edges[0], dict) else [])
    if not links:
        refuse_edges_in_nodes(nodes, ids)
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


def _no_ends(keys: list[str]) -> ReadError:
    has = f" Its keys are {listed(keys)}." if keys else ""
    return ReadError(
        f"It is JSON, but its first record, like the rest, has no source and target.{has} Choose the keys of "
        "the source and the target. If the records are nodes, give their edges beside them."
    )


def _bare_node(node: Any) -> dict[str, Any]:
    if isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict):
        return node[1] | {"id": node[0]}
    return {"id": node}


def _add_nodes(nodes: list[dict[str, Any]], records: Records) -> list[str]:
    id_key = next((key for key in ID_KEYS if any(key in node for node in nodes)), None)
    ids = []
    for place, node in enumerate(nodes):
        id = node.get(id_key) if id_key else None
        ids.append(as_text(id) if id is not None else f"node {place}" if id_key else str(place))
        values = {key: scalar(node[key]) for key in node if key not in (id_key, POSITION, *BOOKKEEPING)}
        if "name" in node and as_text(node.get("value")) == ids[-1]:  # networkx repeats the id there
            values.pop("value", None)
        if node.get("label") == node.get("name") == node.get("value") == id:  # and so do our exports
            values.pop("name", None)
        records.node(ids[-1], values, _position(node))
    return ids


def _position(node: dict[Any, Any]) -> dict[str, Any] | None:
    place = node.get(POSITION, node.get("position", node.get("pos")))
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
    unwanted = {*keys, "id", "_id", "key", POSITION, *BOOKKEEPING}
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
