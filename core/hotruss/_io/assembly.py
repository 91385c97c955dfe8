"""From a reader's draft to the graph: the weight threshold, the nodes' names, and the report."""

import re
import unicodedata
from typing import Any

import numpy as np

from .._errors import ReadError
from .._graph import DIRECTION_NOTE, Graph, ReadReport, counted
from .._graph_arrays import is_missing
from .._types import Array
from .columns import label_names
from .context import Context, listed, quoted
from .draft import Draft
from .names import distinct_names, normalized, typed_names
from .values import MISSING, is_plain_number

_NAMELESS = "(unnamed)"


def assemble(draft: Draft, name: str, context: Context) -> Graph:
    context.check_nodes(len(draft.ids))
    pairs, below_threshold = _passing(draft, context)
    labels = _names(draft, context)
    if draft.directed:
        context.note(DIRECTION_NOTE)
    report = ReadReport(
        format=draft.format,
        columns=draft.columns,
        bad_rows=context.bad_rows,
        below_threshold=below_threshold,
        notes=context.notes(),
    )
    graph = Graph(labels, pairs, node_attributes=draft.attributes, name=name, report=report)
    if draft.directed is None and graph.report.duplicates:
        graph._add_note("Direction was ignored: a row that reverses another counts as a repeat.")
    return graph


def _passing(draft: Draft, context: Context) -> tuple[Array, int]:
    threshold = context.options.min_weight
    if threshold is None:
        if draft.weight_name:
            context.note(
                f"Weights ({quoted(draft.weight_name)}) were ignored. "
                "A minimum weight keeps only strong edges."
            )
        return draft.pairs, 0
    if not len(draft.pairs):
        return draft.pairs, 0
    if not draft.weight_name or draft.weights is None:
        raise ReadError(
            "No weights were found in it. Choose the weight column, or leave out the minimum weight."
        )
    unreadable = int(np.isnan(draft.weights).sum())
    if unreadable == len(draft.pairs):
        raise ReadError(f"{quoted(draft.weight_name)} holds no numbers. Choose another weight column.")
    if unreadable:
        context.note(f"Dropped {counted(unreadable, 'edge')} whose weight is not a number.")
    below = int((draft.weights < threshold).sum())
    context.note(
        f"Dropped {counted(below, 'edge')} with {quoted(draft.weight_name)} under {threshold:g}; "
        f"the weights run from {np.nanmin(draft.weights):g} to {np.nanmax(draft.weights):g}."
    )
    return draft.pairs[draft.weights >= threshold], below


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
    if typed.dtype == object and labels is None:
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
