"""Collecting the ends of edges, as integers or as names, and numbering the nodes."""

import re
from collections.abc import Callable, Container, Iterable
from functools import partial
from itertools import compress

import numpy as np

from ..._common.words import counted
from ..._graph_parts.arrays import number_integers, objects
from ..._types import Array
from ..context import Context, listed, quoted
from ..names import INTEGER, typed_names
from ..values import MISSING
from .cells import CELLS_AT_ONCE, Codebook
from .grid import GAP

#: Integers that went through floating point: 12.0 from pandas, 1.200000000000000000e+01 from numpy.
_WHOLE_FLOAT = re.compile(r"-?(0|[1-9][0-9]{0,14})\.0+|[0-9]\.[0-9]{6,}e\+(0[0-9]|1[0-4])")


def _is_whole(name: str) -> bool:
    return bool(INTEGER.fullmatch(name) or _WHOLE_FLOAT.fullmatch(name))


def _encoded(codes: dict[str, int], names: Iterable[str]) -> Array:
    """The code of each name. A new one gets the next."""
    return np.array([codes.setdefault(name, len(codes)) for name in names], np.int32)


def _encoded_cells(codes: dict[str, int], cells: Array) -> Array:
    return _encoded(codes, map(bytes.decode, cells.tolist()))


class Ends:
    def __init__(self, context: Context, name_of: Callable[[str], str]) -> None:
        self.count = 0
        self._context = context
        self._name_of = name_of
        self._codes: dict[str, int] = {}
        #: (m, 2) arrays in the order of the file, and whether each holds codes of names or integers.
        self._parts: list[tuple[Array, bool]] = []
        #: Names as arrays of bytes, which come after the parts, and wait until they are worth coding.
        self._waiting: list[Array] = []
        self._waiting_cells = 0
        self._codebook = Codebook(partial(_encoded_cells, self._codes))

    def add_integers(self, pairs: Array) -> None:
        fits = pairs.dtype == np.int32 or 0 <= pairs.min(initial=0) <= pairs.max(initial=0) < 2**31
        self._add(pairs.astype(np.int32, copy=False) if fits else pairs, False)

    def add_names(self, cells: list[str]) -> None:
        """Add edges whose ends alternate in ``cells``."""
        if cells:
            self._add(self._encode(cells).reshape(-1, 2), True)

    def add_cells(self, pairs: Array) -> None:
        """Add edges whose ends are an (m, 2) array of UTF-8 bytes."""
        self._waiting.append(pairs.ravel())
        self._waiting_cells += pairs.size
        self._context.check_edges(self.count + self._waiting_cells // 2)
        if self._waiting_cells >= CELLS_AT_ONCE:
            self._code_waiting()

    def _code_waiting(self) -> None:
        if self._waiting:
            codes = self._codebook.codes(np.concatenate(self._waiting))
            self._waiting, self._waiting_cells = [], 0
            self._context.check_nodes(len(self._codes))
            self._add(codes.reshape(-1, 2), True)

    def add_node(self, cell: str) -> None:
        self._encode([cell])

    def _encode(self, cells: list[str]) -> Array:
        self._code_waiting()
        found = _encoded(self._codes, cells)
        self._context.check_nodes(len(self._codes))
        return found

    def _add(self, pairs: Array, coded: bool) -> None:
        self._code_waiting()
        self._parts.append((pairs, coded))
        self.count += len(pairs)
        self._context.check_edges(self.count)

    def drop_gaps(self, gaps: Container[str]) -> Array | None:
        """Drop the edges that end in a mark for a missing value, and say which are kept.

        Beside ``gaps``, any usual mark such as NA counts where all other ids are whole numbers.
        """
        self._code_waiting()
        cells = list(self._codes)
        marks = [cell for cell in cells if cell in gaps]
        words = [cell for cell in cells if cell not in gaps and not _is_whole(cell)]
        numbered = len(marks) + len(words) < len(cells) or not all(coded for _, coded in self._parts)
        if numbered and all(word.lower() in MISSING or word == "." for word in words):
            marks += words
        if not marks:
            return None
        is_gap = np.zeros(len(cells), bool)
        is_gap[[self._codes[mark] for mark in marks]] = True
        renumbered = np.cumsum(~is_gap, dtype=np.int32) - 1
        kept = [
            ~is_gap[pairs].any(axis=1) if coded else np.ones(len(pairs), bool) for pairs, coded in self._parts
        ]
        self._parts = [
            (renumbered[pairs[mask]] if coded else pairs, coded)
            for (pairs, coded), mask in zip(self._parts, kept, strict=True)
        ]
        self._codes = {cell: code for code, cell in enumerate(compress(cells, ~is_gap))}
        before, self.count = self.count, sum(len(pairs) for pairs, _ in self._parts)
        spelled = " and ".join(
            filter(None, [listed([m for m in marks if m != GAP], 4), "NA or its like" * (GAP in marks)])
        )
        self._context.note(
            f"Took {spelled} for a missing value, not a node, "
            f"so {counted(before - self.count, 'row')} gave no edge."
        )
        return np.concatenate([np.empty(0, bool), *kept])

    def finish(self) -> tuple[Array, Array]:
        """The ids (ascending integers, or names as they appear) and the edges as indices into them."""
        self._code_waiting()
        names = self._whole([self._name_of(cell) for cell in self._codes])
        values = typed_names(names)
        parts, self._parts = self._parts, []
        if values.dtype != object:
            flat = [values[pairs].ravel() if coded else pairs.ravel() for pairs, coded in parts]
            ends = np.concatenate([*flat, values if len(values) else np.empty(0, np.int32)])
            del flat, parts
            ids, indices = number_integers(ends, overwrite=True)
            return ids, indices[: 2 * self.count].reshape(-1, 2)
        places: dict[str, int] = {}
        edges, named, done = np.empty((self.count, 2), np.int32), 0, 0
        renumbered = np.empty(len(names), np.int32)

        def admit(count: int) -> None:
            renumbered[named:count] = [places.setdefault(name, len(places)) for name in names[named:count]]

        for pairs, coded in parts:
            own = edges[done : (done := done + len(pairs))]
            if coded:  # codes grow in order of appearance, so the new names of a part are a run of them
                admit(count := max(named, int(pairs.max(initial=-1)) + 1))
                named = count
                renumbered.take(pairs, out=own, mode="clip")
            else:
                own[:] = _encoded(places, map(str, pairs.ravel().tolist())).reshape(-1, 2)
            self._context.advance()
        admit(len(names))
        return objects(places), edges

    def _whole(self, names: list[str]) -> list[str]:
        if not all(map(_is_whole, names)):
            return names
        pointed = [name for name in names if "." in name]
        if not pointed or not all(float(name).is_integer() for name in pointed):
            return names
        self._context.note(f"Ids such as {quoted(pointed[0])} were read as whole numbers.")
        return [str(int(float(name))) if "." in name else name for name in names]
