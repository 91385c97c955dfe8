"""Reports the parts of a JSON document that are not read, and refuses the forms that would be misread."""

from itertools import islice
from typing import Any

from ..._common.words import counted
from ..._errors import ReadError
from ..context import Context, quoted
from .json_shape import (
    EDGE_KEYS,
    first_record,
    has_ends,
)
from .json_text import as_text

#: Lists that say how a graph is shown or declare its attributes.
_SETTING_KEYS = ("style", "attributes", "perspectives", "maps")


def note_unread(document: Any, taken: list[Any], ids: set[str], context: Context) -> None:
    """Name each list of records, or of pairs of nodes, that is not among those taken, nor wraps them."""
    if not isinstance(document, dict) or any(document is part for part in taken):
        return
    for key, value in document.items():
        if any(value is part for part in taken) or key.lower() in (*_SETTING_KEYS, "graphs"):
            continue
        if has_ends(value) or (isinstance(value, list) and (first_record(value) or _are_pairs(value, ids))):
            context.note(f"Ignored the {counted(len(value), 'record')} under {quoted(key)}.")
        else:
            note_unread(value, taken, ids, context)


def _are_pairs(items: list[Any], ids: set[str]) -> bool:
    pairs = (
        isinstance(item, list) and len(item) > 1 and ids.issuperset(map(as_text, item[:2]))
        for item in items[:20]
    )
    return bool(items) and all(pairs)


def note_edges_in_nodes(nodes: list[dict[str, Any]], context: Context) -> None:
    lists = (key for node in nodes for key, value in node.items() if type(value) is list and has_ends(value))
    for key in islice(lists, 1):
        context.note(f"Ignored the edges inside its nodes, under {quoted(key)}.")


def refuse_matrix(edges: list[Any]) -> None:
    """Its rows would pass for edges, if there are three."""
    is_square = all(isinstance(row, list) and len(row) == len(edges) for row in edges)
    if is_square and len(edges) > 2 and all(row[place] == 0 for place, row in enumerate(edges)):
        raise ReadError("It is a matrix in JSON, and that form is not read. Save the matrix as CSV.")


def refuse_edges_in_nodes(nodes: list[dict[str, Any]], ids: list[str]) -> None:
    known = set(ids)
    for node in nodes[:1000]:
        for key, value in node.items():
            is_list = isinstance(value, list) and len(value) > 0 and key not in ("pos", "position")
            if is_list and (key.lower() in EDGE_KEYS or known.issuperset(map(as_text, value))):
                raise ReadError(
                    f"Its edges seem to be inside its nodes, under {quoted(key)}, and that form is not read. "
                    "Give 'edges' that each have a 'source' and a 'target'."
                )
