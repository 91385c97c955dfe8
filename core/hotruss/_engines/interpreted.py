"""The instructions of ``simd`` and ``atomics`` in plain Python, for debugging with NUMBA_DISABLE_JIT=1.

A block is an array of eight int64 words.
"""

import threading
import time
from collections.abc import Iterable
from inspect import isfunction
from typing import Any

import numpy as np

from .._types import Array

_BYTES, _WORDS, _LANES = 64, 8, 16
_LANE_BITS = 1 << np.arange(_LANES)
_SHARED = threading.Lock()


def stand_ins(names: Iterable[str]) -> dict[str, Any]:
    """This module's functions that have one of these names."""
    return {name: globals()[name] for name in names if isfunction(globals().get(name))}


def load(row: Array, word: int) -> Array:
    return row[word : int(word) + _BYTES // row.itemsize].copy().view(np.int64)


def store(row: Array, word: int, block: Array) -> None:
    row[word : int(word) + _BYTES // row.itemsize] = block.view(row.dtype)


def prefetch(_values: Array, _index: int) -> None:
    pass


def empty_block() -> Array:
    return np.zeros(_WORDS, np.int64)


def without(a: Array, b: Array) -> Array:
    return a & ~b


def word_popcounts(block: Array) -> Array:
    return np.bitwise_count(block.view(np.uint64)).astype(np.int64)


def word_sum(block: Array) -> int:
    return int(block.sum())


def nonzero_words(block: Array) -> int:
    return int(_LANE_BITS[:_WORDS] @ (block != 0))


def word_at(block: Array, index: int) -> int:
    return int(block[index]) % 2**64


def popcount(word: int) -> int:
    return (int(word) % 2**64).bit_count()


def lowest_bit(word: int) -> int:
    return (int(word) & -int(word)).bit_length() - 1


def same_lanes(value: int) -> Array:
    return np.full(_LANES, value, np.int32).view(np.int64)


def lanes_minus(a: Array, b: Array) -> Array:
    return (a.view(np.int32) - b.view(np.int32)).view(np.int64)


def lanes_plus_bits(a: Array, mask: int) -> Array:
    return (a.view(np.int32) + (_LANE_BITS & mask != 0)).view(np.int64)


def lanes_at_most(a: Array, b: Array) -> int:
    return int(_LANE_BITS @ (a.view(np.int32) <= b.view(np.int32)))


def least_lane(a: Array, mask: int) -> int:
    return int(a.view(np.int32).min(where=_LANE_BITS & mask != 0, initial=2**31 - 1))


def shared_read(values: Array, index: int) -> int:
    return values[index]


def shared_add(values: Array, index: int, operand: int) -> int:
    with _SHARED:
        values[index] = (old := values[index]) + operand
    return old


def shared_and(values: Array, index: int, operand: int) -> int:
    with _SHARED:
        values[index] = (old := values[index]) & operand
    return old


def shared_swap(values: Array, index: int, new: int) -> int:
    with _SHARED:
        old, values[index] = values[index], new
    return old


def shared_replace(values: Array, index: int, old: int, new: int) -> bool:
    with _SHARED:
        if is_unchanged := values[index] == old:
            values[index] = new
    return is_unchanged


def give_way() -> None:
    time.sleep(0)
