"""A worker process, seen from the process that started it."""

import json
import os
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from ..tasks.base import KINDS, Message, Task, failure
from .memory import LIBRARY_BYTES, resident_bytes, too_much
from .runner import Attempt

# A task that reports progress stops by itself and leaves the worker warm. One that does not is killed.
CANCEL_SECONDS = 0.8
# Tasks multiply only small matrices, and the idle threads of OpenBLAS spin on the cores of other tasks.
ONE_BLAS_THREAD = {"OPENBLAS_NUM_THREADS": "1"}


class WorkerProcess:
    def __init__(
        self,
        quick: bool = False,
        *,
        compiles: str | None = None,
        on_uncompiled: Callable[[], None] | None = None,
    ) -> None:
        """One that ``compiles`` a kind's kernels takes no tasks, gives way to those that do, and exits.

        Any other calls ``on_uncompiled`` when it comes upon a kernel that is yet to be compiled.
        """
        self._on_uncompiled = on_uncompiled or (lambda: None)
        self._process = subprocess.Popen(
            # -P: a file in the current folder must not stand in for a library unless it does in the server.
            [sys.executable, "-P", "-m", f"{__package__}.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**ONE_BLAS_THREAD, **os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            process_group=0,  # In a session of its own, Linux would not let it give way to the others.
        )
        self.took_last_order = self.is_warm = False
        self._reports: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        threading.Thread(target=self._listen, name="hotruss-worker-reports", daemon=True).start()
        kinds = {name: kind.__name__ for name, kind in KINDS.items() if Task(name).is_quick == quick}
        self._send({"kinds": kinds, "compiles": compiles})

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    @property
    def data_bytes(self) -> int:
        """The resident memory beyond what the libraries take."""
        return max(resident_bytes(self._process.pid) - LIBRARY_BYTES, 0)

    def load_kernels(self) -> None:
        self._send({"warm_up": True})
        self.wait_until_ready()
        if self.is_alive and not self.is_warm:
            self._on_uncompiled()

    def wait_until_ready(self) -> None:
        while (report := self._reports.get()) and "warm" not in report:
            pass
        if report is None:
            self._reports.put(None)
            self.kill()
        else:
            self.is_warm = report["warm"]

    def run(self, attempt: Attempt, resources: Message, limit: Callable[[], int] | None) -> Message:
        """Follow the attempt to its end. If the process ends with it, the message says ``crashed``.

        It is killed if its data take more bytes than ``limit`` gives at that moment.
        """
        self._send({**attempt.order, **resources})
        deadline, self.took_last_order = None, False
        while True:
            if limit and self.data_bytes > (most_bytes := limit()):
                self.kill()
                return failure(too_much(most_bytes, is_upload=attempt.reads_uploads))
            if attempt.cancelled and deadline is None:
                self._send({"cancel": True})
                deadline = time.monotonic() + CANCEL_SECONDS
            if deadline is not None and time.monotonic() > deadline:
                self.kill()
                return {"end": "cancelled"}
            try:
                report = self._reports.get(timeout=0.05)
            except queue.Empty:
                continue
            if report is None:
                return self._crash()
            self.took_last_order = True
            if limit and report.get("out_of_memory"):
                self.kill()  # A new process holds none of what this one took.
                return failure(too_much(limit(), is_upload=attempt.reads_uploads))
            if "end" in report:
                return report
            if report.get("compiling"):
                self._on_uncompiled()
            attempt.note = report.get("note", attempt.note)
            attempt.fraction = report.get("fraction", attempt.fraction)

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()

    def _crash(self) -> Message:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self.kill()
        if self._process.returncode == -getattr(signal, "SIGKILL", 9):
            message = "The job was killed, perhaps for lack of memory. Try again, or choose a smaller τ."
        else:
            message = f"The job crashed (exit code {self._process.returncode}). Try again."
        return {"end": "failed", "message": message, "crashed": True}

    def _send(self, order: Message) -> None:
        with suppress(OSError, ValueError):  # A dead worker shows in its reports.
            assert self._process.stdin
            self._process.stdin.write(json.dumps(order).encode() + b"\n")
            self._process.stdin.flush()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as lines:
            for line in lines:
                with suppress(ValueError):  # a line cut short, or printed while Python started
                    self._reports.put(dict(json.loads(line)))
        self._reports.put(None)
