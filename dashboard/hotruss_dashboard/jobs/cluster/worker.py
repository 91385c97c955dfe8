"""A worker: Celery's threads take the orders, and a pool like the server's own carries them out."""

import os
import queue
import signal
import socket
import threading
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ...settings import Capacity
from ...tasks.base import Message, failure
from ...workspace import Workspace
from ..pool import COMPILING, Pool
from ..runner import Attempt
from .broker import LEASE_SECONDS, OUTAGE, PRESENCE_SECONDS, Broker
from .identity import identity, mismatch

REPORT_SECONDS = 0.2


class ClusterWorker:
    def __init__(
        self, url: str, workspace: Workspace, capacity: Capacity, say: Callable[[str], None]
    ) -> None:
        self._workspace, self._capacity, self._say = workspace, capacity, say
        self._pool = Pool(capacity, warm_lanes=capacity.jobs)
        self._pool.on_compile = lambda: say(COMPILING)
        self._broker = Broker(url, self._carry_out)
        self._stopped = threading.Event()

    def run(self) -> None:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        threading.Thread(target=self._stay_present, daemon=True).start()
        try:
            with suppress(KeyboardInterrupt):
                self._pool.start()
                while not self._pool.warm.wait(0.5):
                    pass
                self._consume()
        finally:
            self._stop()

    def _consume(self) -> None:
        from celery import signals
        from celery.exceptions import CPendingDeprecationWarning, SecurityWarning

        def ready(**_: Any) -> None:
            warnings.simplefilter("ignore", CPendingDeprecationWarning)  # about a setting that we have made
            self._say(f"The worker is ready for tasks from {self._broker.address}. Press Ctrl-C to stop it.")

        def stopping(**_: Any) -> None:  # Celery would wait for running tasks. Other workers can take them.
            threading.Thread(target=self._stop).start()

        signals.worker_ready.connect(ready)
        signals.worker_shutting_down.connect(stopping)
        warnings.filterwarnings(
            "ignore", category=SecurityWarning
        )  # about pickle as root; we accept only JSON
        self._broker.celery.Worker(
            hostname=f"hotruss-{os.getpid()}@{socket.gethostname()}",
            pool="threads",
            concurrency=self._capacity.jobs,
            quiet=True,
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
        ).start()

    def _carry_out(self, set_progress: Callable[[Any], None], key: str, order: Message) -> Message:
        if not self._broker.is_wanted(key):
            return {"end": "cancelled"}
        if reason := mismatch(identity(self._workspace), order["identity"]):
            return failure(f"The worker on {socket.gethostname()} {reason}")
        endings: queue.SimpleQueue[Message] = queue.SimpleQueue()
        attempt = Attempt(
            {**order, "workspace": str(self._workspace.folder.root), "sees_files": False}, endings.put
        )
        self._pool.submit(attempt)
        wanted = time.monotonic()
        while True:
            with suppress(queue.Empty):
                return endings.get(timeout=REPORT_SECONDS)
            try:
                set_progress([attempt.running, attempt.note, attempt.fraction])
                attempt.cancelled |= not self._broker.is_wanted(key)
                wanted = time.monotonic()
            except OUTAGE:
                attempt.cancelled |= time.monotonic() - wanted > LEASE_SECONDS

    def _stay_present(self) -> None:
        while True:
            with suppress(*OUTAGE):
                self._broker.announce_worker()
            if self._stopped.wait(PRESENCE_SECONDS / 5):
                return

    def _stop(self) -> None:
        self._stopped.set()
        self._pool.close()
