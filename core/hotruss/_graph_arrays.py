"""The array work behind a graph: typing columns, numbering nodes, and finding repeated edges."""

from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

import numpy as np

from ._types import Array

_GOLDEN_RATIO = np.uint64(0x9E3779B97F4A7C15)


def objects(values: Iterable[Any]) -> Array:
    """A flat object array, even where the values are tuples."""
    return np.fromiter(values, dtype=object)


def is_missing(value: Any) -> bool:
    if value is None or type(value).__name__ in ("NAType", "NaTType"):  # by name, to spare importing pandas
        return True
    return isinstance(value, float | np.floating) and value != value


def label_column(values: Any) -> Array:
    """A new array of node names: int64 if all are integers that fit, else objects."""
    if isinstance(values, range):
        return np.arange(values.start, values.stop, values.step, dtype=np.int64)
    if hasattr(values, "dtype"):
        values = np.asarray(values)
        if values.dtype.kind in "iu" and values.max(initial=0) < 2**63:
            return values.astype(np.int64)
        values = values.tolist()
    column = objects(values)
    if all(issubclass(kind, Integral) and kind is not bool for kind in set(map(type, column))):
        try:
            return column.astype(np.int64)
        except OverflowError:
            pass
    return column


def value_column(values: Any) -> Array:
    """A new array of attribute values. A gap is NaN among numbers and None among anything else."""
    if hasattr(values, "dtype"):
        values = np.array(values)
        return values.astype(object) if values.dtype.kind in "UT" else values
    column = objects(None if is_missing(value) else value for value in values)
    kinds = set(map(type, column))
    if kinds and kinds <= {bool, np.bool_}:
        return column.astype(bool)
    present = kinds - {type(None)}
    if not present or not all(issubclass(kind, Real) and kind is not bool for kind in present):
        return column
    if all(issubclass(kind, Integral) for kind in kinds):
        return label_column(column)
    if any(isinstance(value, int) and abs(value) > 2**53 for value in column):
        return column
    return column.astype(np.float64)


def number_integers(ends: Array) -> tuple[Array, Array]:
    """The distinct integers in ``ends``, ascending, and ``ends`` as int32 indices into them."""
    if not ends.size:
        return np.empty(0, np.int64), np.empty(ends.shape, np.int32)
    low, high = int(ends.min()), int(ends.max())
    if low < 0 or high > 4 * ends.size + 2**20:
        import pandas as pd

        codes, labels = pd.factorize(ends.ravel(), sort=True)
        return labels, codes.astype(np.int32).reshape(ends.shape)
    present = np.zeros(high + 1, bool)
    present[ends] = True
    labels = np.flatnonzero(present)
    if len(labels) == high - low + 1:
        return labels, np.subtract(ends, low, dtype=np.int32, casting="unsafe")
    return labels, (np.cumsum(present, dtype=np.int32) - 1)[ends]


def simple_edges(pairs: Array) -> tuple[Array, int, int]:
    """A copy of int32 ``pairs`` without loops and repeats, in order, and how many of each were dropped."""
    u, v = pairs[:, 0], pairs[:, 1]
    keep = u != v
    loops = len(pairs) - int(np.count_nonzero(keep))
    keys = np.empty_like(pairs, order="C")
    np.minimum(u, v, out=keys[:, 0])
    np.maximum(u, v, out=keys[:, 1])
    keep &= first_occurrences(keys.view(np.uint64).ravel())
    del keys
    edges = np.ascontiguousarray(pairs).view(np.int64).ravel()[keep].view(np.int32).reshape(-1, 2)
    return edges, loops, len(pairs) - loops - len(edges)


def first_occurrences(keys: Array, multiplier: np.uint64 = _GOLDEN_RATIO) -> Array:
    """Mark the first of each value in uint64 ``keys``.

    Sorting values is several times quicker than a stable argsort, so each word sorted holds a hash of the key
    above its position. Equal keys then lie side by side, earliest first, unless hashes collide.
    """
    position = np.uint64((1 << len(keys).bit_length()) - 1)
    words = keys * multiplier
    words &= ~position
    words |= np.arange(len(keys), dtype=np.uint64)
    words.sort()
    alike = np.flatnonzero((words[1:] ^ words[:-1]) <= position)
    words &= position
    earlier, later = words.view(np.int64)[alike], words.view(np.int64)[1:][alike]
    equal = keys[earlier] == keys[later]
    first = np.ones(len(keys), bool)
    first[later[equal]] = False
    if not equal.all():
        collided = np.union1d(earlier[~equal], later[~equal])
        first[np.delete(collided, np.unique(keys[collided], return_index=True)[1])] = False
    return first
