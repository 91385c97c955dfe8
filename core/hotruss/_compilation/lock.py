"""Lets one process compile a kernel while the others wait, and then load it."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_POLL_SECONDS = 0.02
_MOST_SECONDS = 120  # the other process may have been suspended


@contextmanager
def compile_lock(path: Path) -> Iterator[None]:
    """The lock only saves work, so where it cannot be had, the block runs without it."""
    with ExitStack() as held:
        if sys.platform != "win32":
            with suppress(OSError):
                _acquire(held.enter_context(path.open("ab")).fileno())
                if os.getpriority(os.PRIO_PROCESS, 0) > 0:
                    held.close()  # A process that gives way to others must not make them wait.
        yield


def _acquire(descriptor: int) -> None:
    import fcntl  # which Windows lacks

    deadline = time.monotonic() + _MOST_SECONDS
    while time.monotonic() < deadline:
        try:
            return fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            time.sleep(_POLL_SECONDS)
