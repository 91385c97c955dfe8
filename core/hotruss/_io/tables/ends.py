"""Collecting the ends of edges, as integers or as names, and numbering the nodes."""

import re
from collections.abc import Callable

import numpy as np

from ..._graph_arrays import number_integers, objects
from ..._types import Array
from ..context import Context, quoted
from ..names import INTEGER, typed_names

#: Integers that went through floating point: 12.0 from pandas, 1.200000000000000000e+01 from numpy.
_WHOLE_FLOAT = re.compile(r"-?(0|[1-9][0-9]{0,14})\.0+|[0-9]\.[0-9]{6,}e\+(0[0-9]|1[0-4])")


class Ends:
    def __init__(self, context: Context, name_of: Callable[[str], str]) -> None:
        self.count = 0
        self._context = context
        self._name_of = name_of
        self._codes: dict[str, int] = {}
        #: (m, 2) arrays in the order of the file, and whether each holds codes of names or integers.
        self._parts: list[tuple[Array, bool]] = []

    def add_integers(self, pairs: Array) -> None:
        self._add(
            pairs.astype(np.int32) if pairs.max(initial=0) < 2**31 and pairs.min(initial=0) >= 0 else pairs,
            False,
        )

    def add_names(self, cells: list[str]) -> None:
        """Add edges whose ends alternate in ``cells``."""
        if cells:
            self._add(self._encode(cells).reshape(-1, 2), True)

    def add_node(self, cell: str) -> None:
        self._encode([cell])

    def _encode(self, cells: list[str]) -> Array:
        codes = self._codes
        found = np.array([codes.setdefault(cell, len(codes)) for cell in cells], np.int32)
        self._context.check_nodes(len(codes))
        return found

    def _add(self, pairs: Array, coded: bool) -> None:
        self._parts.append((pairs, coded))
        self.count += len(pairs)
        self._context.check_edges(self.count)

    def finish(self) -> tuple[Array, Array]:
        """The ids (ascending integers, or names as they appear) and the edges as indices into them."""
        names = self._whole([self._name_of(cell) for cell in self._codes])
        values = typed_names(names)
        parts, self._parts = self._parts, []
        if values.dtype != object:
            flat = [values[pairs].ravel() if coded else pairs.ravel() for pairs, coded in parts]
            ends = np.concatenate([*flat, values if len(values) else np.empty(0, np.int32)])
            del flat, parts
            ids, indices = number_integers(ends)
            return ids, indices[: 2 * self.count].reshape(-1, 2)
        places: dict[str, int] = {}
        edges, named = [np.empty((0, 2), np.int32)], 0
        renumbered = np.empty(len(names), np.int32)

        def admit(count: int) -> None:
            renumbered[named:count] = [places.setdefault(name, len(places)) for name in names[named:count]]

        for pairs, coded in parts:
            if coded:  # codes grow in order of appearance, so the new names of a part are a run of them
                admit(count := max(named, int(pairs.max()) + 1))
                named = count
                edges.append(renumbered[pairs])
            else:
                numbers = [places.setdefault(str(end), len(places)) for end in pairs.ravel().tolist()]
                edges.append(np.array(numbers, np.int32).reshape(-1, 2))
            self._context.advance()
        admit(len(names))
        return objects(places), np.concatenate(edges)

    def _whole(self, names: list[str]) -> list[str]:
        if not all(INTEGER.fullmatch(name) or _WHOLE_FLOAT.fullmatch(name) for name in names):
            return names
        pointed = [name for name in names if "." in name]
        if not pointed or not all(float(name).is_integer() for name in pointed):
            return names
        self._context.note(f"Ids such as {quoted(pointed[0])} were read as whole numbers.")
        return [str(int(float(name))) if "." in name else name for name in names]
