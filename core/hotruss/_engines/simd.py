"""A block of 512 bits as a numba type: eight 64-bit words, or sixteen 32-bit lanes.

LLVM maps a block onto the widest registers that the processor has: one with AVX-512, two with AVX2, four with
SSE or NEON. Saying so outright spares short rows the set-up and remainder loops of automatic vectorisation.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import config, int64, types, uint32
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

from .._compilation.kernels import inline
from .._types import Array
from . import interpreted

BLOCK_WORDS = 8
BLOCK_BITS = 64 * BLOCK_WORDS
LANES = 16

Block = Any
_WORD = ir.IntType(64)
_VECTOR = ir.VectorType(_WORD, BLOCK_WORDS)
_LANE = ir.IntType(32)
_LANE_VECTOR = ir.VectorType(_LANE, LANES)


def row_words(bits: int) -> int:
    return -(-bits // BLOCK_BITS) * BLOCK_WORDS


def new_words(count: int) -> Array:
    """Unfilled words, placed so that no block straddles two cache lines."""
    words = np.empty(count + BLOCK_WORDS, np.int64)
    return words[-words.ctypes.data // 8 % BLOCK_WORDS :][:count]


class BlockType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Block")


@register_model(BlockType)
class _BlockModel(models.PrimitiveModel):
    def __init__(self, manager: Any, block_type: BlockType) -> None:
        super().__init__(manager, block_type, _VECTOR)


_BLOCK = BlockType()


def call(builder: Any, name: str, result: Any, *arguments: Any) -> Any:
    signature = ir.FunctionType(result, [argument.type for argument in arguments])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), arguments)


def address_of(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.gep(data, [arguments[1]])


@intrinsic
def load(_context: Any, row: Any, _word: Any) -> Any:
    """The block that starts at ``row[word]``."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = address_of(context, builder, signature, arguments)
        return builder.load(builder.bitcast(address, _VECTOR.as_pointer()), align=4)

    return _BLOCK(row, types.int64), emit


@intrinsic
def store(_context: Any, row: Any, _word: Any, _block: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        address = address_of(context, builder, signature, arguments)
        builder.store(arguments[2], builder.bitcast(address, _VECTOR.as_pointer()), align=4)

    return types.void(row, types.int64, _BLOCK), emit


@intrinsic
def prefetch(_context: Any, values: Any, _index: Any) -> Any:
    """Start to fetch ``values[index]`` into the cache. The index may lie past the end."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        address = builder.bitcast(address_of(context, builder, signature, arguments), cgutils.voidptr_t)
        call(builder, "llvm.prefetch.p0i8", ir.VoidType(), address, _LANE(0), _LANE(3), _LANE(1))

    return types.void(values, types.int64), emit


def _instruction(signature: Any, emit: Callable[..., Any]) -> Any:
    """A function for kernels whose body is ``emit(builder, *arguments)``."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return emit(builder, *arguments)

    typers = [
        lambda _context: (signature, generate),
        lambda _context, a: (signature, generate),
        lambda _context, a, b: (signature, generate),
    ]
    return intrinsic(typers[len(signature.args)])


def _as_mask(builder: Any, flags: Any) -> Any:
    return builder.zext(builder.bitcast(flags, ir.IntType(flags.type.count)), _WORD)


def _as_flags(builder: Any, mask: Any) -> Any:
    return builder.bitcast(builder.trunc(mask, ir.IntType(LANES)), ir.VectorType(ir.IntType(1), LANES))


def _as_lanes(builder: Any, *blocks: Any) -> list[Any]:
    return [builder.bitcast(block, _LANE_VECTOR) for block in blocks]


def _nonzero_words(builder: Any, block: Any) -> Any:
    return _as_mask(builder, builder.icmp_unsigned("!=", block, _VECTOR(None)))


empty_block = _instruction(_BLOCK(), lambda _: _VECTOR(None))
without = _instruction(_BLOCK(_BLOCK, _BLOCK), lambda builder, a, b: builder.and_(a, builder.not_(b)))
word_popcounts = _instruction(
    _BLOCK(_BLOCK), lambda builder, a: call(builder, "llvm.ctpop.v8i64", _VECTOR, a)
)
word_sum = _instruction(
    types.int64(_BLOCK), lambda builder, a: call(builder, "llvm.vector.reduce.add.v8i64", _WORD, a)
)
nonzero_words = _instruction(types.int64(_BLOCK), _nonzero_words)
word_at = _instruction(types.int64(_BLOCK, types.int64), lambda builder, a, i: builder.extract_element(a, i))
popcount = _instruction(types.int64(types.int64), lambda builder, a: builder.ctpop(a))
lowest_bit = _instruction(types.int64(types.int64), lambda builder, a: builder.cttz(a, cgutils.true_bit))


def _same_lanes(builder: Any, value: Any) -> Any:
    first = builder.insert_element(_LANE_VECTOR(None), builder.trunc(value, _LANE), _LANE(0))
    return builder.bitcast(builder.shuffle_vector(first, first, _LANE_VECTOR(None)), _VECTOR)


def _lanes_minus(builder: Any, a: Any, b: Any) -> Any:
    return builder.bitcast(builder.sub(*_as_lanes(builder, a, b)), _VECTOR)


def _lanes_plus_bits(builder: Any, a: Any, mask: Any) -> Any:
    ones = builder.zext(_as_flags(builder, mask), _LANE_VECTOR)
    return builder.bitcast(builder.add(*_as_lanes(builder, a), ones), _VECTOR)


def _lanes_at_most(builder: Any, a: Any, b: Any) -> Any:
    return _as_mask(builder, builder.icmp_signed("<=", *_as_lanes(builder, a, b)))


def _least_lane(builder: Any, a: Any, mask: Any) -> Any:
    chosen = builder.select(
        _as_flags(builder, mask), *_as_lanes(builder, a), _LANE_VECTOR([2**31 - 1] * LANES)
    )
    return builder.sext(call(builder, "llvm.vector.reduce.smin.v16i32", _LANE, chosen), _WORD)


# A mask is an integer with a bit for each lane.
same_lanes = _instruction(_BLOCK(types.int64), _same_lanes)
lanes_minus = _instruction(_BLOCK(_BLOCK, _BLOCK), _lanes_minus)
lanes_plus_bits = _instruction(_BLOCK(_BLOCK, types.int64), _lanes_plus_bits)
lanes_at_most = _instruction(types.int64(_BLOCK, _BLOCK), _lanes_at_most)
least_lane = _instruction(types.int64(_BLOCK, types.int64), _least_lane)


def _define_operator(symbol: Any, method: Callable[..., Any]) -> None:
    instruction = _instruction(_BLOCK(_BLOCK, _BLOCK), method)

    @overload(symbol, jit_options={"forceinline": True})
    def _(a, b):  # type: ignore[no-untyped-def]  # numba wants the lambda's exact signature
        return (lambda a, b: instruction(a, b)) if a == b == _BLOCK else None


_define_operator(operator.and_, ir.IRBuilder.and_)
_define_operator(operator.or_, ir.IRBuilder.or_)
_define_operator(operator.add, ir.IRBuilder.add)

if config.DISABLE_JIT:
    globals().update(interpreted.stand_ins(globals()))


@inline
def has_bit(row: Array, bit: int) -> int:
    return (row[uint32(bit) >> 6] >> (bit & 63)) & 1


@inline
def set_bit(row: Array, bit: int) -> None:
    row[uint32(bit) >> 6] |= int64(1) << (bit & 63)


@inline
def clear_bit(row: Array, bit: int) -> None:
    row[uint32(bit) >> 6] &= ~(int64(1) << (bit & 63))


@inline
def clear_row(row: Array) -> None:
    for word in range(0, len(row), BLOCK_WORDS):
        store(row, word, empty_block())


@inline
def count_common(a: Array, b: Array, c: Array) -> int:
    """How many bits are set in all three rows."""
    counts = empty_block()
    for word in range(0, len(a), BLOCK_WORDS):
        counts = counts + word_popcounts(load(a, word) & load(b, word) & load(c, word))
    return word_sum(counts)


@inline
def append_bits(block: Block, word: int, found: Array, count: int) -> int:
    """Append the positions of the bits in the block that starts at ``word``, and return the new count."""
    words = nonzero_words(block)
    while words:
        index = lowest_bit(words)
        words &= words - 1
        bits = word_at(block, index)
        while bits:
            found[uint32(count)] = 64 * (word + index) + lowest_bit(bits)
            count += 1
            bits &= bits - 1
    return count
