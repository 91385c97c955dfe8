"""The nodes of several graphs, matched by name."""

from collections.abc import Sequence

import numpy as np

from .._graph_parts.arrays import label_column
from .._types import Array


def matched_nodes(labels_of_graphs: Sequence[Array]) -> tuple[Array, list[Array]]:
    """All labels in order of appearance, and for each graph the places of its own among them.

    A name is what it reads as: one file's 7 is another's "7", which is text because of its neighbours.
    """
    first = labels_of_graphs[0]
    if all(np.array_equal(labels, first) for labels in labels_of_graphs[1:]):
        return first, [np.arange(len(first), dtype=np.int32)] * len(labels_of_graphs)
    places: dict[object, int] = {}
    names: list[object] = []
    found = []
    for labels in labels_of_graphs:
        own = labels.tolist()
        for label, key in zip(own, keys := _keys(own), strict=True):
            if places.setdefault(key, len(places)) == len(names):
                names.append(label)
        found.append(np.fromiter(map(places.__getitem__, keys), np.int32, len(keys)))
    return label_column(names), found


def _keys(labels: list[object]) -> list[object]:
    """Where one graph has both 7 and "7", they stay apart."""
    texts = {label for label in labels if isinstance(label, str)}
    return [label if str(label) in texts else str(label) for label in labels]
