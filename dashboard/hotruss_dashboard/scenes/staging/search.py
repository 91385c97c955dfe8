"""Finding nodes by name."""

from __future__ import annotations

import heapq
import re
import unicodedata

import numpy as np

import hotruss

from ...memo import remembered
from .nodes import labels_of

SEPARATORS = re.compile(r"[\s_.,:;/|'’‐–—-]+")


def find_nodes(
    graph: hotruss.Graph, text: str, most: int, attribute: str | None = None
) -> tuple[list[int], int]:
    """The best matches, whatever their case, accents and separators, and how many nodes match in all."""
    wanted, names = _squeezed(text), _squeezed_labels(graph, attribute)
    matches = [node for node, name in enumerate(names) if wanted in name]
    best = heapq.nsmallest(
        most, matches, key=lambda node: (not names[node].startswith(wanted), len(names[node]))
    )
    return best, len(matches)


@remembered
def _squeezed_labels(graph: hotruss.Graph, attribute: str | None) -> list[str]:
    return [_squeezed(label) for label in labels_of(graph, np.arange(graph.n_nodes), attribute)]


def _squeezed(text: str) -> str:
    return SEPARATORS.sub("", folded(text)) or text.strip()


def folded(text: str) -> str:
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
