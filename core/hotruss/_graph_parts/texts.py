"""Long columns of text that are held without a Python object for each row, until someone asks for those.

The objects of a log's column take longer to make than its file takes to parse, and several times the memory.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

from .._types import Array

#: How many values are made in one step, so that they stay in the cache.
_SLICE = 2**13


class PackedColumn(ABC):
    """Stands for a flat array of objects. It can be indexed and iterated, and ``np.asarray`` unpacks it."""

    dtype = np.dtype(object)

    def __init__(self, items: Array) -> None:
        #: What is held for each row.
        self.items = items
        self._unpacked: Array | None = None

    @abstractmethod
    def _of(self, items: Array) -> PackedColumn: ...

    @abstractmethod
    def tolist(self) -> list[Any]: ...

    def _unpack(self) -> Array:
        return np.fromiter(self, object, len(self))

    @property
    def shape(self) -> tuple[int, ...]:
        return self.items.shape

    def __len__(self) -> int:
        return len(self.items)

    def __getitem__(self, choice: Any) -> Any:
        if isinstance(choice, int | np.integer):
            return self._of(self.items[choice, None]).tolist()[0]
        return self._of(np.ascontiguousarray(self.items[choice]))

    def __iter__(self) -> Iterator[Any]:
        return chain.from_iterable(self[at : at + _SLICE].tolist() for at in range(0, len(self), _SLICE))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        if self._unpacked is None:
            unpacked = self._unpack()
            unpacked.flags.writeable = False
            self._unpacked = unpacked
        return np.array(self._unpacked, dtype, copy=copy)


class CodedColumn(PackedColumn):
    """Few values that many rows repeat. The items are indices into ``values``, which may hold one twice."""

    def __init__(self, codes: Array, values: Array) -> None:
        super().__init__(codes)
        self.values = values

    def _of(self, items: Array) -> CodedColumn:
        return CodedColumn(items, self.values)

    def _unpack(self) -> Array:
        return self.values[self.items]

    def tolist(self) -> list[Any]:
        return self._unpack().tolist()


class BytesColumn(PackedColumn):
    """Texts that hardly repeat, as the times of a log do. The items are their UTF-8, and empty for None."""

    def _of(self, items: Array) -> BytesColumn:
        return BytesColumn(items)

    @property
    def present(self) -> Array:
        """The mask of the rows that have a text."""
        return self.items.view(np.uint8)[:: self.items.itemsize] != 0

    def tolist(self) -> list[Any]:
        texts = decoded(self.items)
        return texts if self.present.all() else [text or None for text in texts]


def decoded(cells: Array) -> list[str]:
    """The text of each cell. To split one long text is quicker than to decode many short ones."""
    lines = np.full((len(cells), cells.itemsize + 1), ord("\n"), np.uint8)
    lines[:, :-1] = cells.view(np.uint8).reshape(len(cells), cells.itemsize)
    if lines.all():  # no cell is padded
        texts = lines.tobytes().decode().split("\n")
        if len(texts) == len(cells) + 1:
            texts.pop()
            return texts
    return list(map(bytes.decode, cells.tolist()))
