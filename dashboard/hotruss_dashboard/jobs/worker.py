"""A worker process: it runs one task after another, and loads all kernels when it is told to.

It reads orders from standard input and reports on standard output, a line of JSON each. It is a fresh
interpreter, so it needs neither fork nor pickle and never imports the user's main script. It exits as soon as
its input closes, which happens however the server ends.
"""

import gc
import importlib
import json
import logging
import os
import queue
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any, NoReturn

import psutil

import hotruss

from ..memo import MEMO
from ..tasks.base import KINDS, Cancelled, Job, Message, Store, Task, execute, failure
from ..workspace import Workspace
from .memory import kernel_limit

REPORT_SECONDS = 0.1
SWEEP_SECONDS = 1  # a sweep looks at every stored file, which takes longer than a small job
COMPILING = "Compiling for this machine first, which takes up to half a minute and happens only once."

log = logging.getLogger(__name__)


class NotCompiled(BaseException):
    pass


class Worker:
    def __init__(self) -> None:
        # Keep the pipes to ourselves: whatever a library prints must not land among the reports.
        self._orders_pipe = os.fdopen(os.dup(0), "rb")
        self._reports_pipe = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self._orders: queue.SimpleQueue[Message] = queue.SimpleQueue()
        self._cancelled = threading.Event()
        self._writing = threading.Lock()
        self._last_report = self._last_sweep = self._fraction = 0.0
        self._note = ""

    def run(self) -> NoReturn:
        threading.Thread(target=self._listen, daemon=True).start()
        greeting = self._orders.get()
        KINDS.clear()  # The server says which kinds there are.
        KINDS.update({name: importlib.import_module(module) for name, module in greeting["kinds"].items()})
        if greeting["compiles"]:
            _compile(greeting["compiles"])
        with _on_compile(lambda: None):  # loads numba, as every task would
            self._report({"warm": False})
        while True:
            order = self._orders.get()
            if "warm_up" in order:
                self._report({"warm": _load()})
            else:
                self._report({"taken": True})
                self._carry_out(order)

    def _carry_out(self, order: Message) -> None:
        try:
            task = Task.from_json(order["task"])
            workspace = Workspace(Path(order["workspace"]), order["cache_size"])
        except hotruss.HotrussError as error:
            self._report(failure(str(error)))
            return
        limits = hotruss.ReadLimits(**order["limits"]) if order["limits"] else None
        store = Store(workspace, order["data_dir"], limits, order["sees_files"])
        self._fraction, self._note = 0.0, ""
        job = Job(task, store, self._progress, order["memory"], order["threads"])
        with (
            _on_compile(lambda: self._report({"note": COMPILING, "compiling": True})),
            self._noting_a_tight_budget(),
            kernel_limit(order["hard_limit"]),
        ):
            ending = execute(task, job)
        self._report(ending)
        if time.monotonic() - self._last_sweep >= SWEEP_SECONDS:
            workspace.sweep()
            self._last_sweep = time.monotonic()
        MEMO.forget(lambda _key: True)  # a worker never hears that an upload is deleted

    @contextmanager
    def _noting_a_tight_budget(self) -> Iterator[None]:
        show_other = warnings.showwarning

        def show(message: Warning | str, *where: Any) -> None:
            if isinstance(message, hotruss.MemoryBudgetWarning):
                self._note = f"{message} Each job gets its share of hotruss's --memory."
                self._report({"note": self._note})
            else:
                show_other(message, *where)

        with warnings.catch_warnings(action="always", category=hotruss.MemoryBudgetWarning):
            warnings.showwarning = show  # type: ignore[assignment]  # it is called by position
            yield

    def _progress(self, fraction: float) -> None:
        if self._cancelled.is_set():
            raise Cancelled
        if fraction != self._fraction and time.monotonic() - self._last_report >= REPORT_SECONDS:
            self._last_report, self._fraction = time.monotonic(), fraction
            # Work that advances has been compiled, so this note replaces that one.
            self._report({"fraction": min(1.0, max(0.0, float(fraction))), "note": self._note})

    def _listen(self) -> None:
        with suppress(OSError, ValueError):
            for line in self._orders_pipe:
                order = json.loads(line)
                if order.get("cancel"):
                    self._cancelled.set()
                else:
                    self._cancelled.clear()
                    self._orders.put(order)
        os._exit(0)

    def _report(self, message: Message) -> None:
        try:
            with self._writing:
                self._reports_pipe.write(json.dumps(message).encode() + b"\n")
                self._reports_pipe.flush()
        except OSError:
            os._exit(0)


def _on_compile(notify: Callable[[], object]) -> AbstractContextManager[None]:
    if not any(hasattr(kind, "warm_up") for kind in KINDS.values()):
        return nullcontext()  # Such a worker starts in half the time without numba.
    return hotruss.on_compile(notify)


def _load() -> bool:
    """Load the kernels up to the first that would have to be compiled, and tell whether that was all."""

    def refuse() -> None:
        raise NotCompiled

    with suppress(NotCompiled), _on_compile(refuse):
        _warm_up(list(KINDS))
        return True
    return False


def _compile(kind: str) -> NoReturn:
    low, lowest = (
        getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10),
        getattr(psutil, "IDLE_PRIORITY_CLASS", 19),
    )
    with suppress(psutil.Error):
        psutil.Process().nice(low if getattr(KINDS[kind], "COMPILES_FIRST", False) else lowest)
    _warm_up([kind])
    os._exit(0)


def _warm_up(kinds: list[str]) -> None:
    for name in kinds:
        try:
            getattr(KINDS[name], "warm_up", lambda: None)()
        except Exception:  # The other kinds can still run, and this one reports its error when asked for.
            log.exception("Tasks of kind %s could not be prepared", name)


def main() -> NoReturn:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then ends its workers.
    gc.set_threshold(50_000)  # spare it from searching the many objects of numba and scipy for cycles
    if sys.platform == "linux":
        with suppress(OSError):  # When memory runs out, let the kernel take a job and spare the server.
            Path("/proc/self/oom_score_adj").write_text("800")
    Worker().run()


if __name__ == "__main__":
    main()
