"""Reads and writes of array cells that several threads share."""

import ctypes
import sys
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba import config, types
from numba.extending import intrinsic

from .._types import Array
from . import interpreted
from .simd import address_of, call

if sys.platform == "win32":
    _system_yield = ctypes.windll.kernel32.SwitchToThread
else:
    _system_yield = ctypes.CDLL(None).sched_yield
binding.add_symbol("hotruss_yield", ctypes.cast(_system_yield, ctypes.c_void_p).value)


def own_cells(count: int) -> Array:
    """Zeros that share no cache line with another array, which another thread might be writing."""
    return np.zeros(count + 32, np.int64)[16:-16]


@intrinsic
def shared_read(_context: Any, values: Any, _index: Any) -> Any:
    """Read an int64 that another thread writes. A plain read would be hoisted out of the loop."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load_atomic(address_of(context, builder, signature, arguments), "acquire", 8)

    return types.int64(values, types.int64), emit


def _update(operation: str) -> Any:
    """``update(values, index, operand)`` changes a cell in one step, and returns what it held."""

    @intrinsic
    def update(_context: Any, values: Any, _index: Any, _operand: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            address = address_of(context, builder, signature, arguments)
            return builder.atomic_rmw(operation, address, arguments[2], "acq_rel")

        return values.dtype(values, types.int64, values.dtype), emit

    return update


shared_add, shared_and, shared_swap = map(_update, ("add", "and", "xchg"))


@intrinsic
def shared_replace(_context: Any, values: Any, _index: Any, _old: Any, _new: Any) -> Any:
    """Write ``new`` if the cell still holds ``old``, and say whether it did."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = address_of(context, builder, signature, arguments)
        return builder.extract_value(builder.cmpxchg(address, *arguments[2:], "acq_rel", "acquire"), 1)

    return types.boolean(values, types.int64, types.int64, types.int64), emit


@intrinsic
def give_way(_context: Any) -> Any:
    """Let another thread have the processor, if one is waiting for it."""

    def emit(_context: Any, builder: Any, _signature: Any, _arguments: Any) -> None:
        call(builder, "hotruss_yield", ir.IntType(32))

    return types.void(), emit


if config.DISABLE_JIT:
    globals().update(interpreted.stand_ins(globals()))
