"""A melted matrix: a row for every pair of nodes, whose value says whether the pair is an edge."""

import numpy as np

from ..._common.words import counted
from ..._types import Array
from ..columns import may_be_weight, words
from ..completeness import share_of_pairs
from ..context import Context, quoted
from ..draft import Draft

_TIE_WORDS = frozenset(
    ["edge", "tie", "tied", "link", "linked", "connected", "connection", "adjacent", "adj"]
)
_TIE_WORDS |= {"friend", "friends", "exists", "present", "interacts"}
_ANSWERS = {"yes": 1.0, "y": 1.0, "true": 1.0, "t": 1.0, "no": 0.0, "n": 0.0, "false": 0.0, "f": 0.0}
_ANSWERS |= {"present": 1.0, "absent": 0.0}


def drop_empty_cells(draft: Draft, context: Context) -> bool:
    """Drop the pairs that are no edge, if the draft is such a list, and say whether it is."""
    if context.options.format in ("edgelist", "konect") or draft.format == "konect":
        return False
    columns = _varying_numbers(draft)
    flags = [name for name, values in columns.items() if _is_flag(values)]
    name = _cell_column(draft, columns, flags, context)
    if name is None:
        return False
    values = columns[name]
    empty = values == 0
    # A whole square, of which half may be left out; or ticks, of which only the ones are written.
    if values.dtype.kind == "f" and (name in flags or np.any(draft.pairs[:, 0] == draft.pairs[:, 1])):
        empty |= np.isnan(values)
    if not empty.any() or empty.all() or np.array_equal(values, np.arange(len(values))):  # as row numbers are
        return False
    if not _has_every_pair(draft, in_waves=name in flags):
        if name not in flags or name == draft.weight_name or not _TIE_WORDS.intersection(words(name)):
            return False
        if share_of_pairs(draft.pairs, len(draft.ids)) < 0.95:  # several networks each have every pair
            context.note(
                f"Every row was read as an edge. If 0 in {quoted(name)} means no edge, choose that as the "
                "weight, with a minimum weight of 1."
            )
            return False
    draft.keep(~empty)
    context.note(
        f"It lists every pair, as a melted matrix does, so the {counted(int(empty.sum()), 'row')} with 0 or "
        f"nothing in {quoted(name)} gave no edge. To keep them, set the format to edgelist."
    )
    return True


def _varying_numbers(draft: Draft) -> dict[str, Array]:
    """The columns that could be a matrix's cells, with yes and no as 1 and 0."""
    columns = {}
    for name, values in draft.edge_attributes.items():
        if not len(values) or not (name == draft.weight_name or may_be_weight(name) or name == "edge"):
            continue
        if values.dtype == object and all(str(value).lower() in _ANSWERS for value in values[:50]):
            values = np.array([_ANSWERS.get(str(value).lower(), 2.0) for value in values])
        if values.dtype.kind in "iufb" and any(np.any(part != values[0]) for part in (values[:50], values)):
            columns[name] = values
    return columns


def _is_flag(values: Array) -> bool:
    return all(np.all((part == 0) | (part == 1) | np.isnan(part)) for part in (values[:50], values))


def _cell_column(draft: Draft, columns: dict[str, Array], flags: list[str], context: Context) -> str | None:
    """The column that says whether a pair is an edge, if just one can be meant."""
    weight = draft.weight_name if draft.weight_name in columns else None
    if context.options.weight is not None or weight in flags:
        return weight
    ties = [name for name in flags if _TIE_WORDS.intersection(words(name))]
    if len(ties) == 1:
        return ties[0]
    if weight is not None:
        return weight if np.any(columns[weight] == 0) or not flags else None
    candidates = flags or list(columns)
    return candidates[0] if len(candidates) == 1 else None


def _has_every_pair(draft: Draft, *, in_waves: bool) -> bool:
    """Of a square, its triangle, or a rectangle between two sides. A panel repeats them in each wave."""
    u, v = draft.pairs.T.astype(np.int64)
    left, right = (np.bincount(end, minlength=len(draft.ids)) > 0 for end in (u, v))
    height, width, nodes = int(left.sum()), int(right.sum()), int((left | right).sum())
    triangle = nodes * (nodes - 1) // 2
    fewest = max(4 if np.any(u == v) else 6, 0.95 * min(triangle, height * width))
    if min(height, width) < 2 or len(u) < fewest or (len(u) > nodes**2 and not in_waves):
        return False
    _, counts = np.unique(u << 32 | v, return_counts=True)
    cells = len(counts)
    is_even = cells > 0.95 * len(u) or (in_waves and cells >= fewest and counts.min() == counts.max())
    pairs = len(np.unique((np.minimum(u, v) << 32 | np.maximum(u, v))[u != v]))
    return is_even and (cells > 0.95 * height * width or pairs > 0.95 * triangle)
