"""Scores that share a cell with their names, as in MITAB's ``author score:high|intact-miscore:0.56``."""

import re
from collections import Counter
from collections.abc import Iterable

import numpy as np

from ..._types import Array
from ..columns import only_weight, words
from ..context import Context
from ..draft import Draft
from ..values import is_plain_number
from .grid import MOST_COLUMNS, SAMPLE_ROWS, column
from .header import Table

_SCORE_NAME = re.compile("score|confidence", re.IGNORECASE)
_MOST_SCORES = 20


def score_names(title: str, cells: Iterable[object]) -> list[str] | None:
    """The names of the scores in a column, commonest first. None if it is not a column of scores."""
    filled = [cell for cell in dict.fromkeys(cells) if cell not in (None, "-")]
    if not all(isinstance(cell, str) and ":" in cell for cell in filled):
        return None
    counts = Counter(name for cell in filled for name in _scores(cell))
    is_titled = "confidence" in words(title) and (bool(counts) or not filled)
    if not is_titled and not any(map(_SCORE_NAME.search, counts)):
        return None
    return [name for name, _ in counts.most_common(_MOST_SCORES)]


def score_column(table: Table) -> tuple[int | None, list[str]]:
    """The place of the first column of scores, and their names."""
    for place in range(min(table.width, MOST_COLUMNS)):
        if all(":" in cell or cell == "-" for cell in column(table.body[:5], place)):
            cells = column(table.body, place)
            if cells and (names := score_names(table.title(place), cells)) is not None:
                return place, names
    return None, []


def add_scores(draft: Draft, context: Context) -> None:
    """Give each score an attribute of numbers. Where their column is the weight, one of them takes over."""
    for title, cells in list(draft.edge_attributes.items()):
        if cells.dtype != object or score_names(title, cells[:SAMPLE_ROWS]) is None:
            continue
        parsed = {cell: _scores(cell) for cell in dict.fromkeys(cells)}
        counts = Counter(name for scores in parsed.values() for name in scores)
        names = [name for name, _ in counts.most_common(_MOST_SCORES) if name not in draft.edge_attributes]
        for name in names:
            draft.edge_attributes[name] = _values(name, cells, parsed)
        if names and title == draft.weight_name:
            chosen = [name for name in names if name.casefold() == str(context.options.weight).casefold()]
            usual = [name for name in names if "miscore" in name.lower()]  # the only one on a common scale
            draft.weight_name = only_weight(chosen or usual or names, context) or ""
            draft.weights = draft.edge_attributes[draft.weight_name]
            if title == "weight":  # other programs expect numbers under that name
                draft.edge_attributes.setdefault("scores", draft.edge_attributes.pop(title))


def _scores(cell: object) -> dict[str, float]:
    """A remark in brackets may follow a value. Of two values under one name, the larger counts."""
    scores: dict[str, float] = {}
    for field in cell.split("|") if isinstance(cell, str) else ():
        name, _, value = (part.strip(' "') for part in field.partition("(")[0].rpartition(":"))
        if name and is_plain_number(value):
            scores[name] = max(float(value), scores.get(name, -np.inf))
    return scores


def _values(name: str, cells: Array, parsed: dict[object, dict[str, float]]) -> Array:
    meaning = {cell: scores.get(name, np.nan) for cell, scores in parsed.items()}
    return np.fromiter(map(meaning.__getitem__, cells), np.float64, len(cells))
