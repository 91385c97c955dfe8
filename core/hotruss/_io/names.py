"""From the ids and labels in a file to the names of a graph's nodes."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._graph_parts.arrays import objects
from .._types import Array

#: An integer that prints as it was written, so that 007 and 7 stay apart, and that fits int64.
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


def normalized(name: str) -> str:
    """One spelling for an accent, which macOS stores apart from its letter."""
    return name if name.isascii() else unicodedata.normalize("NFC", name.encode(errors="replace").decode())


def typed_names(names: Sequence[str]) -> Array:
    if all(map(INTEGER.fullmatch, names)):
        return np.fromiter(map(int, names), np.int64, len(names))
    return objects(names)


def distinct_names(names: list[str], ids: Sequence[Any] | Array) -> list[str]:
    """Keep nodes that share a name apart, by adding each one's id to it."""
    counts = Counter(names)
    if len(counts) == len(names):
        return names
    taken = set(counts)
    distinct = list(names)
    for place, name in enumerate(names):
        if counts[name] > 1:
            while distinct[place] in taken:
                distinct[place] += f" ({ids[place]})"
            taken.add(distinct[place])
    return distinct
