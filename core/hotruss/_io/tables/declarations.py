"""What an edge list says about itself: a first line of counts, and the comments of SNAP and KONECT."""

import re

import numpy as np

from ..._common.words import counted
from ..._graph_parts.arrays import number_integers
from ..context import Context, quoted
from ..draft import Draft, Ids, is_hollow, two_sided, whole
from .grid import Row
from .header import Table

KONECT = re.compile(r"%\s*(sym|asym|bip)\b")
_KONECT_COUNTS = re.compile(r"%\s*(\d{1,18})\s+(\d{1,18})\s+(\d{1,18})")
_SNAP_COUNTS = re.compile(r"Nodes:\s*\d+,?\s+Edges:\s*(\d{1,18})")


def apply(draft: Draft, table: Table, context: Context) -> None:
    comments = [text for _, text in table.grid.comments]
    konect = next(filter(None, map(KONECT.match, comments)), None)
    if konect or context.options.format == "konect":
        _apply_konect(draft, konect[1] if konect else "", comments, context)
    elif any(re.search(r"\bdirected\b", text, re.IGNORECASE) for text in comments):
        draft.directed = True
    if snap := next(filter(None, map(_SNAP_COUNTS.search, comments)), None):
        context.compare_count(int(snap[1]), len(draft.pairs))
    titles = list(table.titles)
    if not table.names and not konect and context.options.header is None and draft.ids.dtype != object:
        if titles and all(len(cells) == 1 and whole(cells[0]) is not None for _, cells in titles):
            if _add_declared_nodes(draft, int(titles[0][1][0]), len(draft.pairs), context):
                context.note(f"Line {titles[0][0]} gives the number of nodes.")
                titles.pop(0)
        elif table.body:
            _drop_counts(draft, table.body[0], table.width, context)
    note_titles(titles, context)


def note_titles(titles: list[Row], context: Context) -> None:
    if titles:
        lines = f"line {titles[0][0]}" if len(titles) == 1 else f"lines {titles[0][0]} to {titles[-1][0]}"
        text = " ".join(filter(None, titles[0][1]))
        context.note(f"Skipped {lines} above the table, starting {quoted(text)}.")


def _apply_konect(draft: Draft, kind: str, comments: list[str], context: Context) -> None:
    draft.format, draft.directed = "konect", kind == "asym"
    counts = next(filter(None, map(_KONECT_COUNTS.fullmatch, comments)), None)
    if counts:
        context.compare_count(int(counts[1]), len(draft.pairs))
    if kind == "bip" and len(draft.pairs):
        sides = [number_integers(draft.pairs[:, side]) for side in (0, 1)]
        left: Ids = draft.ids[sides[0][0]]
        right: Ids = draft.ids[sides[1][0]]
        sizes = [int(counts[2]), int(counts[3])] if counts and draft.ids.dtype != object else []
        if sizes and all(
            ids[0] > 0 and ids[-1] <= size for ids, size in zip((left, right), sizes, strict=True)
        ):
            context.check_nodes(sum(sizes))
            left, right = (range(1, size + 1) for size in sizes)
            draft.pairs = (draft.ids - 1).astype(np.int32)[draft.pairs]
        else:
            draft.pairs = np.column_stack([indices for _, indices in sides])
        two_sided(draft, left, right, ("left", "right"), context)
    elif counts and counts[2] == counts[3] and draft.ids.dtype != object:
        _add_declared_nodes(draft, int(counts[2]), None, context)


def _drop_counts(draft: Draft, first: Row, width: int, context: Context) -> None:
    """A first line "n m" looks like an edge, so it goes only if the rest of the file bears it out."""
    line, cells = first
    cells = [cell for cell in cells if cell]
    numbers = [number for number in map(whole, cells) if number is not None]
    if not 2 <= len(numbers) == len(cells) <= 3 or len(draft.pairs) < 2:
        return
    if draft.ids[draft.pairs[0]].tolist() != numbers[:2]:
        return
    rows = len(draft.pairs) - 1 + context.bad_rows
    rest = draft.pairs[1:]
    if not {rows, rows / 2} & set(numbers) and draft.pairs[0].max() <= rest.max():
        return
    used, pairs = number_integers(rest)
    ids = draft.ids[used]
    span = int(ids[-1]) + int(ids[0] == 0)
    nodes = _declared_nodes(numbers, rows, width, (len(ids), span))
    written = f"Line {line} ({' '.join(cells)})"
    if nodes not in (len(ids), span) and not (nodes and rows > 2 and span < nodes <= 2 * span + 10):
        if rows > 3 and span <= numbers[0] <= numbers[-1]:
            context.note(
                f"{written} was read as an edge. If it gives counts, say that the file has a header."
            )
        return
    assert nodes is not None
    draft.keep(np.arange(len(draft.pairs)) > 0)
    draft.ids, draft.pairs = ids, pairs
    context.note(
        f"{written} was read as the counts of nodes and edges. "
        "If it is an edge, say that the file has no header."
    )
    _add_declared_nodes(draft, nodes, None, context)


def _declared_nodes(numbers: list[int], rows: int, width: int, sizes: tuple[int, int]) -> int | None:
    """The n of "n m", "m n", "n n m" or "n m flag", where m agrees with the rows."""
    if len(numbers) == 3:
        square = numbers[0] == numbers[1] and numbers[2] == rows
        return numbers[0] if square or (numbers[1] == rows and width == 2) else None
    if numbers[1] == rows or (2 * numbers[1] == rows > 6 and numbers[0] in sizes):
        return numbers[0]
    return numbers[1] if numbers[0] == rows > 6 and numbers[1] in sizes else None


def _add_declared_nodes(draft: Draft, count: int, rows: int | None, context: Context) -> bool:
    """Add the nodes of 1..count, or 0..count-1, that no edge has. Say whether the count can be of nodes."""
    ids = draft.ids
    if count == len(ids):
        return True
    first = int(not len(ids) or ids[0] != 0)
    if count == rows or (len(ids) and (ids[0] < 0 or ids[-1] >= count + first)):
        return False
    if rows is not None and count > 2 * len(ids) + 10:
        return False  # a year, say
    context.check_nodes(count)
    if is_hollow(count, len(ids), context, as_text=False):
        return True
    context.note(f"Added {counted(count - len(ids), 'node')} without edges, to make the declared {count:,}.")
    draft.ids, draft.pairs = np.arange(first, count + first), (ids - first).astype(np.int32)[draft.pairs]
    return True
