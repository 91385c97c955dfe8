"""The server's side: send attempts to Celery, follow them, and send again those that were lost."""

import logging
import secrets
import threading
import time
from contextlib import suppress
from dataclasses import dataclass

from ...tasks.base import Message, failure
from ...workspace import Workspace
from ..runner import STOPPED, Attempt, waiting_for
from .broker import LEASE_SECONDS, OUTAGE, Broker
from .identity import identity

POLL_SECONDS = 0.04
SILENCE_SECONDS = 8  # A worker reports five times a second.
OUTAGE_SECONDS = 4
NO_WORKER_SECONDS = 60
MOST_SENDS = 3

NO_WORKER = "No worker is running. Start one with: hotruss worker --broker"
KEEPS_DYING = "The job's worker died each time it was tried, perhaps for lack of memory. Try a smaller τ."

log = logging.getLogger(__name__)


@dataclass(eq=False)
class Dispatch:
    attempt: Attempt
    key: str | None = None  # None until it is sent, and again once it is lost
    sends: int = 0
    sent: float = 0.0
    renewed: float = 0.0
    heard: float = 0.0  # when it was last known to be in the queue or with a worker
    taken: bool = False


class ClusterRunner:
    def __init__(self, url: str, workspace: Workspace) -> None:
        self._broker = Broker(url)
        self._workspace = workspace
        self._dispatches: list[Dispatch] = []
        self._changed = threading.Condition()
        self._thread = threading.Thread(target=self._watch, name="hotruss-cluster", daemon=True)
        self._closed = False
        self._newest_taken = 0.0
        self._outage_since: float | None = None
        self._alone_since: float | None = None

    def start(self) -> None:
        with self._changed:
            if self._thread.ident is None:
                self._thread.start()

    def submit(self, attempt: Attempt) -> None:
        self.start()
        with self._changed:
            if not self._closed:
                self._dispatches.append(Dispatch(attempt))
                self._changed.notify()
                return
        attempt.on_end(STOPPED)

    def why_waiting(self, attempt: Attempt) -> str:
        if self._outage_since is not None:
            return "Waiting for Redis"
        if self._alone_since is not None:
            return "Waiting for a worker: none is running"
        attempts = [dispatch.attempt for dispatch in self._dispatches]
        return waiting_for(attempts.index(attempt) if attempt in attempts else 0)

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify()
        if self._thread.is_alive():
            self._thread.join(5)
        self._broker.close()

    def _watch(self) -> None:
        while dispatches := self._next_round():
            try:
                self._follow_all(dispatches)
                self._outage_since = None
            except OUTAGE:
                self._outage_since = self._outage_since or time.monotonic()
                if time.monotonic() - self._outage_since > OUTAGE_SECONDS:
                    self._end_all(
                        failure(f"Redis at {self._broker.address} is not answering. Start it and try again.")
                    )
            except Exception:  # This thread must outlive any fault, or every later job would wait for ever.
                log.exception("Following the cluster's tasks failed")
                self._end_all(failure("The job failed unexpectedly. The server's log has the details."))
        with suppress(*OUTAGE):
            for dispatch in self._dispatches:
                self._withdraw(dispatch)
        self._end_all(STOPPED)

    def _next_round(self) -> list[Dispatch]:
        with self._changed:
            if self._dispatches:
                self._changed.wait(POLL_SECONDS)
            else:
                self._outage_since = self._alone_since = None
            self._changed.wait_for(lambda: self._dispatches or self._closed)
            return [] if self._closed else list(self._dispatches)

    def _follow_all(self, dispatches: list[Dispatch]) -> None:
        now = time.monotonic()
        self._alone_since = None if self._broker.has_worker() else self._alone_since or now
        if self._broker.queue_is_empty():
            self._newest_taken = now
        for dispatch in dispatches:
            if ending := self._follow(dispatch):
                self._withdraw(dispatch)
                self._end(dispatch, ending)

    def _follow(self, dispatch: Dispatch) -> Message | None:
        """Bring one attempt up to date, and return its ending if it has one."""
        attempt, now = dispatch.attempt, time.monotonic()
        if attempt.cancelled:
            return {"end": "cancelled"}
        if dispatch.key is None:
            return self._send(dispatch)
        progress, ending = self._broker.courier.news(dispatch.key)
        if progress:
            attempt.running, attempt.note, attempt.fraction = progress
        if progress or ending:
            dispatch.taken, dispatch.heard = True, now
            self._newest_taken = max(self._newest_taken, dispatch.sent)
        elif not dispatch.taken and dispatch.sent > self._newest_taken:
            dispatch.heard = now  # The queue is first in, first out, so it is still there.

        if ending and ending.get("end") in ("done", "needs", "failed"):
            if not ending.get("crashed"):
                return ending
            self._withdraw(dispatch)
        elif ending or now - dispatch.heard > SILENCE_SECONDS:
            self._withdraw(dispatch)
        elif (
            self._alone_since is not None and now - max(self._alone_since, dispatch.sent) > NO_WORKER_SECONDS
        ):
            return failure(f"{NO_WORKER} {self._broker.address}")
        elif now - dispatch.renewed > LEASE_SECONDS / 10:
            self._broker.renew(dispatch.key)
            dispatch.renewed = now
        return None

    def _send(self, dispatch: Dispatch) -> Message | None:
        if dispatch.sends == MOST_SENDS:
            return failure(KEEPS_DYING)
        key = f"hotruss:attempt:{secrets.token_hex(16)}"
        self._broker.send(key, {**dispatch.attempt.order, "identity": identity(self._workspace)})
        dispatch.key, dispatch.taken = key, False
        dispatch.sends += 1
        dispatch.sent = dispatch.renewed = dispatch.heard = time.monotonic()
        return None

    def _withdraw(self, dispatch: Dispatch) -> None:
        if dispatch.key is not None:
            self._broker.withdraw(dispatch.key)
        dispatch.key, dispatch.attempt.running, dispatch.attempt.fraction = None, False, 0.0

    def _end(self, dispatch: Dispatch, ending: Message) -> None:
        with self._changed:
            self._dispatches.remove(dispatch)
        dispatch.attempt.on_end(ending)

    def _end_all(self, ending: Message) -> None:
        for dispatch in list(self._dispatches):
            self._end(dispatch, ending)
