"""From a reader's draft to the parts of a graph: the nodes' names, ids and positions, and the report."""

import re
import unicodedata
from typing import Any

import numpy as np

from .._graph_parts import DIRECTION_NOTE, ORIGINAL_ID, Parts, ReadReport
from .._graph_parts.arrays import FreshColumns, is_missing, positions_among
from .._types import Array
from .columns import label_names
from .completeness import note_completeness
from .context import Context, listed, quoted
from .draft import Draft
from .names import distinct_names, normalized, typed_names
from .threshold import apply_threshold
from .values import MISSING, is_plain_number

_NAMELESS = "(unnamed)"
_REVERSED_NOTE = "Direction was ignored: a row that reverses another counts as a repeat."


def assemble(draft: Draft, name: str, context: Context) -> Parts:
    context.check_nodes(len(draft.ids))
    if draft.weight_name and draft.weights is not None:
        draft.edge_attributes.setdefault(draft.weight_name, draft.weights)
    note_completeness(draft, context)
    below_threshold = apply_threshold(draft, context)
    labels = _names(draft, context)
    ids = _ids(draft, labels)
    if draft.directed:
        context.note(DIRECTION_NOTE)
    report = ReadReport(
        format=draft.format,
        columns=draft.columns,
        bad_rows=context.bad_rows,
        below_threshold=below_threshold,
        notes=context.notes(),
        weight=draft.weight_name,
        directed=draft.directed,
    )
    return Parts(
        labels=labels,
        edges=draft.pairs,
        node_attributes=draft.attributes,
        edge_attributes=FreshColumns(draft.edge_attributes),
        ids=ids,
        positions=_positions(draft),
        name=name,
        report=report,
        note_on_repeats=_REVERSED_NOTE if draft.directed is None else "",
    )


def _ids(draft: Draft, labels: Array) -> Array | None:
    """The file's ids, where labels have replaced them. An export holds them in an attribute."""
    if labels is draft.ids and ORIGINAL_ID not in draft.attributes:
        return None
    ids = typed_names(draft.ids.tolist()) if draft.ids.dtype == object else draft.ids
    are_labels = np.array_equal(ids, labels)
    if ORIGINAL_ID in draft.attributes and (are_labels or np.array_equal(ids, np.arange(len(ids)))):
        original = [_label_text(value) for value in draft.attributes[ORIGINAL_ID]]
        if all(original) and len(set(original)) == len(original):
            del draft.attributes[ORIGINAL_ID]
            return typed_names(original)
    return None if are_labels else ids


def _positions(draft: Draft) -> Array | None:
    if draft.positions is not None:  # a node table may have added nodes since
        return np.pad(
            draft.positions, [(0, len(draft.ids) - len(draft.positions)), (0, 0)], constant_values=np.nan
        )
    return positions_among(draft.attributes)


def _names(draft: Draft, context: Context) -> Array:
    """Labels where the file has them, else ids. The attribute that supplies them is taken out."""
    labels = _take_labels(draft, context)
    if labels is None and draft.ids.dtype != object:
        return draft.ids
    ids = draft.ids.tolist()
    names = [label or str(id) or _NAMELESS for label, id in zip(labels or ids, ids, strict=True)]
    distinct = distinct_names(names, ids)
    if distinct is not names:
        renamed = [new for new, old in zip(distinct, names, strict=True) if new != old]
        context.note(f"{len(renamed):,} nodes share a label, and are told apart by id: {listed(renamed, 2)}.")
    typed = typed_names(distinct)
    if typed.dtype == object and labels is None and "side" not in draft.attributes:
        _note_doubtful_names(distinct, context)
    return typed


def _take_labels(draft: Draft, context: Context) -> list[str] | None:
    for key in label_names(draft.attributes):
        labels = [_label_text(value) for value in draft.attributes[key]]
        given = [label for label in labels if label]
        if len(given) >= 8 and len(set(given)) * 4 <= len(given):
            context.note(
                f"{quoted(key)} has few distinct values, so it is kept as an attribute, not as names."
            )
        elif given:
            del draft.attributes[key]
            return labels
    return None


def _label_text(value: Any) -> str:
    if isinstance(value, str):
        # A line break at its end is the file's indentation.
        return normalized(value.strip() if not value.strip() or value.rstrip(" \t")[-1] == "\n" else value)
    if is_missing(value):
        return ""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _note_doubtful_names(names: list[str], context: Context) -> None:
    """Names are taken as written. Say so where a slip in the file is the likelier story."""
    if placeholders := [name for name in names if len(name) < 5 and name.lower() in MISSING]:
        context.note(f"Kept as names of nodes, not as missing values: {listed(placeholders, 4)}.")
    if len(names) > 200_000:
        return
    words = [name for name in names if not is_plain_number(name)]
    if words and len(words) * 3 <= len(names) and words != placeholders:
        context.note(f"Most names are numbers, but not {listed(words, 4)}. Check that those are nodes.")
    seen: dict[str, str] = {}
    for name in names:
        key = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).removesuffix(".")
        other = seen.setdefault(
            re.sub(r"^0+(?=\d+$)|(?<=\d)\.0+$", "", key) if key[:1].isdigit() else key, name
        )
        if other != name:
            context.note(
                f"Names that differ only slightly, such as {listed([other, name])}, are different nodes."
            )
            return
