"""How the drawing kernels are declared."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numpy.typing import NDArray

from hotruss._compilation.cache import load_without_compiler

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Like the library's kernels, but free to reorder sums: a picture needs no exact arithmetic."""
    dispatcher = numba.njit(cache=True, nogil=True, error_model="numpy", fastmath=True)(function)
    with suppress(AttributeError):  # NUMBA_DISABLE_JIT leaves a plain function
        load_without_compiler(dispatcher)
    return cast(Function, dispatcher)
