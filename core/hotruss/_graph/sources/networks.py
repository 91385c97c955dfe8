"""The graphs of networkx and igraph. Neither library is imported."""

from itertools import chain
from typing import Any

import numpy as np

from ..._errors import HotrussError
from ..._graph_parts import DIRECTION_NOTE, ORIGINAL_ID, Parts, ReadReport
from ..._graph_parts.arrays import is_missing, positions_among
from ..._io.names import distinct_names
from ..._types import Array
from .pairs import by_key, lookalike_note


def from_networkx(network: Any) -> Parts:
    if not hasattr(network, "is_directed") or hasattr(network, "get_edgelist"):
        raise HotrussError(
            f"That is not a networkx graph, but {type(network)}. "
            "Use Graph.from_igraph for igraph, and Graph.from_edges for pairs."
        )
    index = {node: place for place, node in enumerate(network)}
    pairs = np.fromiter(map(index.__getitem__, chain.from_iterable(network.edges())), np.int32)
    attributes = by_key([record for _, record in network.nodes(data=True)])
    edge_attributes = by_key([record for _, _, record in network.edges(data=True)])
    return _parts(network, list(index), pairs, attributes, edge_attributes, network.name)


def from_igraph(network: Any) -> Parts:
    if not hasattr(network, "get_edgelist"):
        raise HotrussError(
            f"That is not an igraph graph, but {type(network)}. "
            "Use Graph.from_networkx for networkx, and Graph.from_edges for pairs."
        )
    attributes, edge_attributes = (
        {key: list(items[key]) for key in items.attributes()} for items in (network.vs, network.es)
    )
    labels: list[Any] = list(range(network.vcount()))
    if "name" in attributes:  # igraph lets names repeat, or be missing
        labels = [place if is_missing(name) else name for place, name in enumerate(attributes.pop("name"))]
        if len(set(map(str, labels))) < len(labels):
            labels = distinct_names(list(map(str, labels)), range(len(labels)))
    pairs = np.array(network.get_edgelist(), np.int32)
    name = network["name"] if "name" in network.attributes() else ""
    return _parts(network, labels, pairs, attributes, edge_attributes, name)


def _parts(
    network: Any,
    labels: list[Any],
    pairs: Array,
    attributes: dict[str, list[Any]],
    edge_attributes: dict[str, list[Any]],
    name: Any,
) -> Parts:
    ids = attributes.get(ORIGINAL_ID, [None])
    has_ids = all(isinstance(id, int | str) for id in ids) and len(set(ids)) == len(ids)
    notes = (DIRECTION_NOTE if network.is_directed() else "", lookalike_note(labels))
    return Parts(
        labels=labels,
        edges=pairs.reshape(-1, 2),
        ids=attributes.pop(ORIGINAL_ID) if has_ids else None,
        node_attributes=attributes,
        edge_attributes=edge_attributes,
        positions=_positions(attributes),
        name=name or "",
        report=ReadReport(notes=tuple(filter(None, notes)), directed=bool(network.is_directed())),
    )


def _positions(attributes: dict[str, list[Any]]) -> Array | None:
    """From x and y, or from networkx's ``pos``, or from the ``viz`` that it reads from GEXF."""
    if (positions := positions_among(attributes)) is not None:
        return positions
    points = [_point(value) for value in attributes.get("pos") or attributes.get("viz") or []]
    return positions_among({"x": [x for x, _ in points], "y": [y for _, y in points]})


def _point(value: Any) -> tuple[Any, Any]:
    if isinstance(value, dict) and isinstance(position := value.get("position"), dict):
        return position.get("x"), position.get("y")
    is_point = isinstance(value, list | tuple | np.ndarray) and len(value) in (2, 3)
    return (value[0], value[1]) if is_point else (None, None)
