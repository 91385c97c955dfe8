"""How kernels are declared, and how a program learns that they are being compiled."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import singledispatch
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import overload

from .cache import compile_in_turn, load_without_compiler, watch_folder
from .pipelines import KernelCompiler, StepCompiler

Function = TypeVar("Function", bound=Callable[..., Any])

_BARE = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
_STEP = {**_BARE, "no_cpython_wrapper": True, "pipeline_class": StepCompiler}


def kernel(function: Function) -> Function:
    """Compile on first call, keep the machine code on disk, and run without the GIL."""
    return _cached(function, nogil=True, error_model="numpy")


def bare_kernel(function: Function) -> Function:
    """A kernel that allocates nothing, and so need not count references to the arrays that it passes on."""
    return _cached(function, **_BARE)


def _cached(function: Function, **options: object) -> Function:
    dispatcher = numba.njit(cache=True, pipeline_class=KernelCompiler, **options)(function)
    with suppress(AttributeError):  # NUMBA_DISABLE_JIT leaves a plain function
        watch_folder(dispatcher, Path(function.__code__.co_filename).parent)
        compile_in_turn(dispatcher)
        load_without_compiler(dispatcher)
    return cast(Function, dispatcher)


def step(function: Function) -> Function:
    """A part of a bare kernel. It cannot be called from Python, which saves compiling a wrapper."""
    return cast(Function, numba.njit(forceinline=False, **_STEP)(function))


def inline(function: Function) -> Function:
    """A step too short to be worth a call."""
    return cast(Function, numba.njit(forceinline=True, **_STEP)(function))


def view(function: Function) -> Function:
    """A step that returns part of an array. Without reference counts numba allows that only if it inlines."""
    return cast(Function, numba.njit(inline="always", **_BARE)(function))


def by_type(function: Callable[..., Any]) -> Any:
    """``functools.singledispatch`` for steps whose first argument is a named tuple."""
    generic = singledispatch(function)

    @overload(generic, strict=False, jit_options={"forceinline": True, **_STEP})
    def _choose(state: Any, *_: Any) -> Callable[..., Any]:
        return generic.dispatch(state.instance_class)

    return generic


@contextmanager
def on_compile(notify: Callable[[], object]) -> Iterator[None]:
    """A ``with`` block that reports when a kernel has to be compiled, rather than loaded from disk.

    Parameters
    ----------
    notify : callable
        Called without arguments, at most once, as the first compilation inside the block starts.

    Yields
    ------
    None

    Examples
    --------
    >>> import hotruss, sys
    >>> with hotruss.on_compile(lambda: print("Compiling, just this once", file=sys.stderr)):
    ...     hotruss.warm_up()
    """

    class FirstCompilation(event.Listener):
        notified = False

        def on_start(self, _event: object) -> None:
            if not self.notified:
                self.notified = True
                notify()

        def on_end(self, _event: object) -> None:
            pass

    with event.install_listener("numba:compile", FirstCompilation()):
        yield
