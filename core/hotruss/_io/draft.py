"""What a reader returns."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._graph_parts.arrays import objects, value_column
from .._types import Array
from .context import Context

Ids = Array | Sequence[Any]


@dataclass(kw_only=True)
class Draft:
    """A graph as its file has it, before the threshold, the node table and the choice of names."""

    format: str
    #: How the file refers to its nodes: int64, or distinct text.
    ids: Array
    #: (m, 2) indices into ``ids``, with loops and repeats.
    pairs: Array
    #: Values for each node. One called label or name supplies the nodes' names.
    attributes: dict[str, Any] = field(default_factory=dict)
    #: Values for each of ``pairs``, as lists or arrays.
    edge_attributes: dict[str, Any] = field(default_factory=dict)
    #: (n, 2), with NaN for a node without one. Where None, attributes called x and y serve.
    positions: Array | None = None
    #: What holds the weights, for the report; empty where the file has none.
    weight_name: str = ""
    #: The weights as numbers. They join ``edge_attributes`` unless ``weight_name`` is there already.
    weights: Array | None = None
    #: None where the file does not say.
    directed: bool | None = False
    columns: tuple[str, ...] = ()

    def keep(self, mask: Array) -> None:
        """Drop the other pairs, with their values."""
        self.pairs = self.pairs[mask]
        self.weights = None if self.weights is None else self.weights[mask]
        self.edge_attributes = {
            key: value_column(values)[mask] for key, values in self.edge_attributes.items()
        }

    def fold_mirrored(self) -> None:
        """A symmetric matrix gives each edge twice by design, which is neither direction nor repetition."""
        u, v = self.pairs[:, 0].astype(np.int64), self.pairs[:, 1].astype(np.int64)
        cells, mirrored = u << 32 | v, v << 32 | u
        symmetric = np.array_equal(np.sort(cells), np.sort(mirrored))
        if symmetric and self.weights is not None:
            symmetric = np.array_equal(self.weights[np.argsort(cells)], self.weights[np.argsort(mirrored)])
        if symmetric:
            self.keep(u <= v)
        else:
            self.directed = bool(np.any(u < v) and np.any(u > v))


def is_hollow(declared: int, mentioned: int, context: Context, *, as_text: bool) -> bool:
    """Whether to leave out the nodes that a file only counts, since a few bytes can ask for gigabytes."""
    if declared <= mentioned + (200_000 if as_text else 5_000_000):
        return False
    context.note(f"The file declares {declared:,} nodes and mentions few. Only those it mentions were kept.")
    return True


def two_sided(draft: Draft, left: Ids, right: Ids, sides: tuple[str, str], context: Context) -> Draft:
    """Give a draft the nodes of two sides that are numbered separately; its pairs index each side."""
    context.check_nodes(len(left) + len(right))
    if is_hollow(len(left) + len(right), draft.pairs.size, context, as_text=True):
        (lefts, u), (rights, v) = (np.unique(ends, return_inverse=True) for ends in draft.pairs.T)
        left, right = [left[end] for end in lefts.tolist()], [right[end] for end in rights.tolist()]
        draft.pairs = np.column_stack([u, v]).astype(np.int32)
    draft.ids = objects(f"{side} {id}" for side, ids in zip(sides, (left, right), strict=True) for id in ids)
    draft.pairs = draft.pairs + np.array([0, len(left)], np.int32)
    draft.attributes["side"] = np.repeat(objects(sides), [len(left), len(right)])
    draft.directed = False
    context.note(f"The graph has two sides, numbered separately: '{sides[0]} 1' is not '{sides[1]} 1'.")
    return draft


def whole(text: str) -> int | None:
    """A count or a node's number, or None. The length is bounded, as Python's own conversion is."""
    return int(text) if text.isascii() and text.isdigit() and len(text) < 100 else None


def is_edge(cell: float) -> bool:
    return cell != 0 and not math.isnan(cell)
