"""Runs long work on a thread of its own, so that the caller's thread is free for progress and Ctrl-C."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

from .._types import Progress

Result = TypeVar("Result")

_REPORT_SECONDS = 0.1
# Kernels stop within milliseconds. Only a linear pass over a huge graph takes longer, and it ends by itself.
_STOP_SECONDS = 0.5


class Cancelled(Exception):
    """Ends work that nobody waits for any longer."""


class Supervision:
    """The work says here how to measure it and how to stop it, and checks between stages whether to go on."""

    def __init__(self) -> None:
        self.measure: Callable[[], float] = lambda: 0.0
        self.stop: Callable[[], object] = lambda: None
        self._cancelled = False

    def check(self) -> None:
        if self._cancelled:
            raise Cancelled

    def run(self, work: Callable[[], Result], progress: Progress | None) -> Result:
        outcome: Future[Result] = Future()

        def settle() -> None:
            try:
                outcome.set_result(work())
            except BaseException as failure:
                outcome.set_exception(failure)

        done = 0.0
        try:
            threading.Thread(target=settle, name="hotruss", daemon=True).start()
            while not wait([outcome], _REPORT_SECONDS).done:
                if progress:
                    done = max(done, self.measure())
                    progress(done)
        except BaseException:
            self._cancelled = True
            self.stop()
            wait([outcome], _STOP_SECONDS)
            raise
        return outcome.result()
