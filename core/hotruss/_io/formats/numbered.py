"""Building a draft from edges between nodes that are numbered from 1 to a declared count."""

from __future__ import annotations

from array import array
from collections.abc import Collection
from itertools import repeat

import numpy as np

from ..._graph_parts.arrays import number_integers
from ..._types import Array
from ..context import Context
from ..draft import Draft, is_hollow
from ..values import to_number


class Numbered:
    def __init__(self, count: int, context: Context) -> None:
        context.check_nodes(count)
        self.count = count
        self.from_zero = False
        self._context = context
        self._ends = array("i")
        #: Reaches as far as the last edge that gave a weight. An edge that gives none has the weight 1.
        self._weights = array("d")

    def __len__(self) -> int:
        return len(self._ends) // 2

    def add(self, line: int, source: str | int, target: str | int, weight: str | float | None = None) -> bool:
        """Add an edge, or report its line. Tell whether it was added."""
        try:
            u, v = int(source), int(target)
        except ValueError:
            self._context.skip(line, "without two node numbers")
            return False
        if not (0 <= u <= self.count and 0 <= v <= self.count and self.count):
            self._context.skip(line, f"with a node outside the declared {self.count:,}")
            return False
        if weight is not None:
            self._fill_weights()
            self._weights.append(to_number(weight))
        self._ends.extend((u, v))
        self._context.check_edges(len(self._ends) // 2)
        return True

    def add_many(self, pairs: Array, weights: Array | None) -> None:
        """Add edges whose ends are known to be in range."""
        self._context.check_edges(len(self) + len(pairs))
        if weights is not None:
            self._fill_weights()
            self._weights.frombytes(weights.astype(np.float64).tobytes())
        self._ends.frombytes(pairs.astype(np.int32).tobytes())

    def _fill_weights(self) -> None:
        if lacking := len(self._ends) // 2 - len(self._weights):
            self._weights.extend(repeat(1.0, lacking))

    def draft(self, format: str, *, directed: bool | None, named: Collection[int] | None = None) -> Draft:
        """``named`` holds the nodes that the file describes, and is None if no node's name will be text."""
        draft, first = self.edges_only(format, directed=directed)
        size = draft.pairs.size
        if is_hollow(self.count, size + len(named or ()), self._context, as_text=named is not None):
            ids, places = number_integers(np.append(draft.pairs + first, np.fromiter(named or (), np.int32)))
            draft.ids, draft.pairs = ids.astype(np.int64), places[:size].reshape(-1, 2)
        else:
            highest = max(int(draft.pairs.max(initial=-1)) + first, max(named or (), default=-1))
            draft.ids = np.arange(first, max(first + self.count, highest + 1))
        return draft

    def edges_only(self, format: str, *, directed: bool | None) -> tuple[Draft, int]:
        """A draft that has no ids yet, and the number of the file's first node."""
        pairs = np.asarray(self._ends).reshape(-1, 2)
        first = 0 if self.from_zero or pairs.min(initial=1) == 0 else 1
        if first == 0:
            extra = ", which makes one more than it declares" if pairs.max(initial=-1) == self.count else ""
            self._context.note(f"The file numbers its nodes from 0, not from 1{extra}.")
        draft = Draft(format=format, ids=np.empty(0, np.int64), pairs=pairs - first, directed=directed)
        if self._weights:
            self._fill_weights()
            draft.weight_name, draft.weights = "weight", np.asarray(self._weights)
        return draft, first
