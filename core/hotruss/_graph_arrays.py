"""The array work behind a graph: typing columns, numbering nodes, and finding repeated edges."""

from collections.abc import Iterable, Iterator
from numbers import Integral, Real
from typing import Any

import numpy as np

from ._types import Array

#: Large arrays are worked on in slices, so that temporaries stay in the cache and cost no fresh memory.
_SLICE = 2**15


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
    flat = ends.ravel()
    present = np.zeros(high + 1, bool)
    for part in _slices(len(flat)):
        present[flat[part].astype(np.intp)] = True
    labels = np.flatnonzero(present)
    if len(labels) == high - low + 1:
        return labels, np.subtract(ends, low, dtype=np.int32, casting="unsafe")
    ranks = np.cumsum(present, dtype=np.int32)
    ranks -= 1
    indices = np.empty(len(flat), np.int32)
    for part in _slices(len(flat)):
        ranks.take(flat[part].astype(np.intp), out=indices[part], mode="clip")
    return labels, indices.reshape(ends.shape)


def simple_edges(pairs: Array, n_nodes: int) -> tuple[Array, int, int]:
    """A copy of int32 ``pairs`` without loops and repeats, in order, and how many of each were dropped."""
    keep = pairs[:, 0] != pairs[:, 1]
    loops = len(pairs) - int(np.count_nonzero(keep))
    keep &= ~repeated(pairs, n_nodes)
    edges = np.ascontiguousarray(pairs).view(np.int64).ravel()[keep].view(np.int32).reshape(-1, 2)
    return edges, loops, len(pairs) - loops - len(edges)


def _slices(length: int) -> Iterator[slice]:
    return (slice(start, min(start + _SLICE, length)) for start in range(0, length, _SLICE))


def _keys(pairs: Array, n_nodes: int) -> Array:
    """One number for each pair, the same in both directions."""
    keys = np.minimum(pairs[:, 0], pairs[:, 1]).astype(np.uint64)
    keys *= np.uint64(n_nodes | 1)  # odd, so that the edges of a hub differ in their low bits
    keys += np.maximum(pairs[:, 0], pairs[:, 1]).astype(np.uint64)
    return keys


def repeated(pairs: Array, n_nodes: int, position_bits: int | None = None) -> Array:
    """Mark each pair that an earlier one equals.

    Sorting values is quicker than a stable argsort, so each word sorted holds a pair's key above its
    position, which puts equal pairs side by side, earliest first. The top bits of a key may not fit;
    they are kept apart, and the few pairs that differ only there are settled at the end.
    """
    bits = position_bits or max(1, len(pairs).bit_length())
    position = np.uint64(2**bits - 1)
    overflow = (n_nodes | 1) ** 2 >> (64 - bits)
    words = np.empty(len(pairs), np.uint64)
    tops = np.zeros(len(pairs), np.min_scalar_type(overflow))
    for part in _slices(len(pairs)):
        keys = _keys(pairs[part], n_nodes)
        if overflow:
            tops[part] = keys >> np.uint64(64 - bits)
        keys <<= np.uint64(bits)
        np.bitwise_or(keys, np.arange(part.start, part.stop, dtype=np.uint64), out=words[part])
    words.sort()
    marks = np.zeros(len(pairs), bool)
    unsettled = [np.empty(0, np.int64)]
    for part in _slices(len(pairs) - 1):
        alike = np.flatnonzero((words[part] ^ words[1:][part]) <= position)
        later = (words[1:][part].take(alike) & position).view(np.int64)
        if overflow:
            earlier = (words[part].take(alike) & position).view(np.int64)
            equal = tops.take(earlier) == tops.take(later)
            unsettled += earlier[~equal], later[~equal]
            later = later[equal]
        marks[later] = True
    places = np.unique(np.concatenate(unsettled))
    marks[np.delete(places, np.unique(_keys(pairs[places], n_nodes), return_index=True)[1])] = True
    return marks
