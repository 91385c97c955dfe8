"""The array work behind a graph: typing columns, numbering nodes, and finding repeated edges."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from numbers import Integral, Real
from typing import Any

import numpy as np

from .._types import Array

#: Large arrays are worked on in slices, so that temporaries stay in the cache and cost no fresh memory.
_SLICE = 2**16
_CACHED_RANKS = 2**20
#: From this share of repeats among the first rows, a table of recent pairs pays, of so many bits.
_LEAST_REPEATS, _RECENT_BITS = 0.1, 20
_ODD_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


class FreshColumns(dict[str, Any]):
    """Attribute values that we made ourselves and that nobody will change, so a graph need not copy them."""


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
    column = objects(values)
    kinds = set(map(type, column))
    if kinds == {float} and not np.isnan(numbers := column.astype(np.float64)).all():
        return numbers
    if not kinds <= {int, str, bool, type(None)}:
        column = objects(None if is_missing(value) else value for value in column)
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


def positions_among(attributes: Mapping[str, Any]) -> Array | None:
    """The positions that numeric attributes called x and y give. Exports use the longer names at need."""
    spelled = {key.lower(): key for key in reversed(list(attributes))}
    for keys in (("original_x", "original_y"), ("x", "y")):
        if all(key in spelled for key in keys):
            with suppress(TypeError, ValueError, OverflowError):  # some programs write every number as text
                columns = [value_column(attributes[spelled[key]]) for key in keys]
                positions = np.column_stack([column.astype(np.float64) for column in columns])
                if np.isfinite(positions).all(axis=1).any() and all(c.dtype.kind in "iufO" for c in columns):
                    return positions
    return None


def number_integers(ends: Array, *, overwrite: bool = False) -> tuple[Array, Array]:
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
    indices = flat if overwrite and flat.dtype == np.int32 else np.empty(len(flat), np.int32)
    if len(labels) == high - low + 1:
        return labels, np.subtract(flat, low, out=indices, casting="unsafe").reshape(ends.shape)
    if high < _CACHED_RANKS:
        ranks = np.cumsum(present, dtype=np.int32) - 1
        for part in _slices(len(flat)):
            indices[part] = ranks.take(flat[part])
        return labels, indices.reshape(ends.shape)
    # A table of ranks would not fit the cache; one bit for each id, and a count for each word of them, do.
    words = np.packbits(np.append(present, np.zeros(-len(present) % 32, bool)), bitorder="little").view("<u4")
    through = np.cumsum(np.bitwise_count(words), dtype=np.int32)
    for part in _slices(len(flat)):
        word = (flat[part] >> 5).astype(np.intp)
        from_here = words.take(word) >> (flat[part] & 31).astype(np.uint32)
        np.subtract(through.take(word), np.bitwise_count(from_here), out=indices[part])
    return labels, indices.reshape(ends.shape)


def chosen_pairs(pairs: Array, choice: Array) -> Array:
    """``pairs[choice]`` for int32 pairs, several times faster."""
    return as_pairs(as_words(pairs)[choice])


def as_words(pairs: Array) -> Array:
    """Each int32 pair as one int64."""
    return np.ascontiguousarray(pairs).view(np.int64).ravel()


def as_pairs(words: Array) -> Array:
    return words.view(np.int32).reshape(-1, 2)


def _slices(length: int) -> Iterator[slice]:
    return (slice(start, min(start + _SLICE, length)) for start in range(0, length, _SLICE))


def repeated(pairs: Array) -> Array:
    """Mark each pair that an earlier one equals, in either direction."""
    words = np.ascontiguousarray(pairs, np.int32).view(np.uint64).ravel()
    is_log = len(words) > 4 * _SLICE and _seen_before(_hashes(words[:_SLICE])).mean() > _LEAST_REPEATS
    if not is_log:
        return _repeated_anywhere(words)
    marks = _repeated_lately(words)
    others = np.flatnonzero(~marks)  # the first row of every pair is among them
    marks[others] = _repeated_anywhere(words.take(others))
    return marks


def _repeated_lately(words: Array) -> Array:
    """Mark most repeats of a log, and nothing else, by a table that holds the latest pair of each slot."""
    shift = np.uint64(64 - _RECENT_BITS)
    # At first each slot holds a hash that belongs in another, and so equals none that is looked up there.
    recent = ~(np.arange(2**_RECENT_BITS, dtype=np.uint64) << shift)
    marks = np.empty(len(words), bool)
    for part in _slices(len(words)):
        hashes = _hashes(words[part])
        slots = (hashes >> shift).view(np.int64)
        new = np.flatnonzero(~np.equal(recent.take(slots), hashes, out=marks[part]))
        recent[slots.take(new)] = hashes.take(new)
    return marks


def _repeated_anywhere(words: Array) -> Array:
    """Mark all repeats.

    Each slice is grouped by hash into buckets, and then each bucket is searched across the slices. All steps
    work on little enough to stay in the cache, so the time grows in proportion to the edges.
    """
    bits = min(8, (len(words) // (2 * _SLICE)).bit_length())  # of a hash, that choose its bucket
    numbers = np.arange(2**bits, dtype=np.uint8)
    hashes, orders = np.empty(len(words), np.uint64), np.empty(len(words), np.min_scalar_type(_SLICE - 1))
    runs_of_slices = []
    for part in _slices(len(words)):
        mixed = _hashes(words[part])
        homes = (mixed >> (64 - bits)).astype(np.uint8)
        orders[part] = order = np.argsort(homes, kind="stable")
        mixed.take(order, out=hashes[part], mode="clip")
        stops = (part.start + homes.searchsorted(numbers, "right", order)).tolist()
        runs_of_slices.append(list(map(slice, [part.start, *stops], stops)))
    marks = np.empty(len(words), bool)
    for runs in zip(*runs_of_slices, strict=True):
        found, start = _seen_before(np.concatenate([hashes[run] for run in runs])), 0
        for run in runs:
            marks[run] = found[start : (start := start + run.stop - run.start)]
    for part in _slices(len(words)):
        marks[part][orders[part].astype(np.intp)] = marks[part].copy()
    return marks


def _hashes(words: Array) -> Array:
    """Hashes that are equal only where the pairs are, in either direction, since mixing can be undone."""
    keys = words << 32
    keys |= words >> 32
    np.minimum(keys, words, out=keys)
    keys ^= keys >> 29
    keys *= _ODD_MULTIPLIER
    return keys


def _seen_before(keys: Array) -> Array:
    """The earliest key in each slot of a hash table settles all that equal it; the others try again."""
    if not len(keys):
        return np.zeros(0, bool)
    keys, bits = keys * _ODD_MULTIPLIER, len(keys).bit_length() + 1
    slots, places = (keys >> (64 - bits)).view(np.int64), np.arange(len(keys), dtype=np.int32)
    table = np.full(2**bits, len(keys), np.int32)
    np.minimum.at(table, slots, places)
    earliest = table.take(slots)
    marks = earliest != places
    again = np.flatnonzero(keys.take(earliest) != keys)
    marks[again] = _seen_before(keys.take(again))
    return marks
