"""How kernels are declared, and how a program learns that they are being compiled."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, singledispatch
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock
from numba.extending import overload

from ._compile_lock import compile_lock
from ._compiler import KernelCompiler, StepCompiler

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
        _watch_folder(dispatcher, Path(function.__code__.co_filename).parent)
        _compile_in_turn(dispatcher)
    return cast(Function, dispatcher)


def _watch_folder(dispatcher: Any, folder: Path) -> None:
    """numba watches only a kernel's own file, and would go on running the old code of a changed step.

    This reaches into numba's private parts. tests/engines/test_compilation.py fails if it misses.
    """
    dispatcher._cache._cache_file._source_stamp = _folder_stamp(folder)


def _compile_in_turn(dispatcher: Any) -> None:
    """Two jobs that start together would otherwise spend both cores on compiling the same kernel."""
    load_or_compile = dispatcher.compile

    def in_turn(signature: Any) -> Any:
        lock = Path(dispatcher.stats.cache_path) / f"{dispatcher.__module__}.{dispatcher.__name__}.lock"
        with global_compiler_lock, compile_lock(lock):  # in this order, or two threads could block each other
            return load_or_compile(signature)

    dispatcher.compile = in_turn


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


@cache
def _folder_stamp(folder: Path) -> bytes:
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(folder.glob("*.py")))).digest()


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
