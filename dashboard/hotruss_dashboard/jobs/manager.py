"""Dash's background-callback managers. Their protocol is private, and no other module uses it.

A slot's callback only follows tasks that run elsewhere, so a thread is enough for it. Dash's own managers
would give each request a process or a Celery worker to itself, and requests could not share their work.
"""

import logging
import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from dash import CeleryManager, Dash
from dash._get_app import with_app_context_factory
from dash.background_callback.managers import BaseBackgroundCallbackManager

from ..tasks.base import Cancelled, Message
from .status import refused

# A tab that stops asking has gone. Browsers let a hidden tab ask only once a minute.
PATIENCE_SECONDS = 15
HIDDEN_PATIENCE_SECONDS = 180
MOST_REQUESTS = 500
# Each of Dash's polls costs the browser time that a job could use. So a poll waits for the result, for a
# share of the time that has passed. It holds a thread meanwhile, and only a few may.
HELD_SHARE, LONGEST_HOLD_SECONDS, MOST_HELD = 0.15, 0.5, 6

log = logging.getLogger(__name__)


@dataclass
class Ticket:
    """One request from one slot of one tab."""

    tab: str  # random, and known only to the tab
    slot: str
    serial: int
    hidden: bool
    asked: float = field(default_factory=time.monotonic)
    begun: float = field(default_factory=time.monotonic)
    ended: threading.Event = field(default_factory=threading.Event)
    stopped: bool = False
    progress: Message | None = None
    result: Message | None = None

    @property
    def is_abandoned(self) -> bool:
        return time.monotonic() - self.asked > (HIDDEN_PATIENCE_SECONDS if self.hidden else PATIENCE_SECONDS)

    def report(self, progress: Message | None) -> None:
        """Raises ``Cancelled`` once nobody is waiting for the answer."""
        if self.stopped or self.is_abandoned:
            raise Cancelled
        if progress is not None:
            self.progress = {**progress, "serial": self.serial}


class SlotManager(BaseBackgroundCallbackManager):
    def __init__(self, secret: bytes, visitor: Callable[[], str]) -> None:
        self._secret, self._visitor = secret, visitor
        self._tickets: dict[str, Ticket] = {}
        self._lock = threading.Lock()
        self._holds = threading.Semaphore(MOST_HELD)
        super().__init__(cache_by=None)
        self.func_registry.clear()  # the slots of earlier apps

    def install(self, app: Dash) -> None:
        """Otherwise Dash signs the jobs' handles with the secret of the process's newest app."""
        app.server.wsgi_app = with_app_context_factory(app.server.wsgi_app, app)

    def tab_changed(self, tab: str, state: str) -> None:
        """A tab says that it is now hidden, visible or closed."""
        with self._lock:
            for ticket in self._tickets.values():
                if tab and ticket.tab == tab:
                    ticket.hidden, ticket.asked = state == "hidden", time.monotonic()
                    ticket.stopped |= state == "closed"

    def close(self) -> None:
        with self._lock:
            self._tickets, tickets = {}, self._tickets
        for ticket in tickets.values():
            ticket.stopped = True
        if self in self.managers:
            self.managers.remove(self)

    def _admit(self, key: str, ticket: Ticket) -> bool:
        with self._lock:
            self._tickets = {key: other for key, other in self._tickets.items() if not other.is_abandoned}
            # Dash ends a superseded job only if the browser already had its handle, so compare serials too.
            for other in self._tickets.values():
                if ticket.tab and (other.tab, other.slot) == (ticket.tab, ticket.slot):
                    min(other, ticket, key=lambda each: each.serial).stopped = True
            self._tickets[key] = ticket
            return sum(other.result is None for other in self._tickets.values()) <= MOST_REQUESTS

    def _run(self, function: Callable[..., Message], ticket: Ticket, request: Message) -> None:
        try:
            result = function(ticket.report, request)
        except Cancelled:
            result = {"state": "lost"}  # A tab that still wants the answer asks again.
        except Exception:
            log.exception("A job slot failed")
            result = refused("The job failed unexpectedly. The server's log has the details.")
        ticket.result = {**result, "serial": ticket.serial}
        ticket.ended.set()

    def _hold(self, ticket: Ticket | None) -> None:
        if ticket and ticket.result is None and self._holds.acquire(blocking=False):
            ticket.asked = now = time.monotonic()
            ticket.ended.wait(min(HELD_SHARE * (now - ticket.begun), LONGEST_HOLD_SECONDS))
            self._holds.release()

    # Dash's protocol. A job's id is its key.

    def register(self, key: str, fn: Any, progress: Any) -> None:
        """Dash gives each manager the slots of every app in the process, and those of one page share keys."""
        self.func_registry.setdefault(key, fn)

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        request = args[0] if isinstance(args[0], dict) else {}
        serial = request.get("serial")
        ticket = Ticket(
            str(request.get("tab", ""))[:64],
            str(request.get("slot", ""))[:64],
            int(serial) if isinstance(serial, int | float) and math.isfinite(serial) else 0,
            hidden=request.get("hidden") is True,
        )
        if self._admit(key, ticket):
            arguments = (job_fn, ticket, {**request, "visitor": self._visitor()})
            threading.Thread(target=self._run, args=arguments, name="hotruss-slot", daemon=True).start()
        else:
            ticket.result = {
                **refused("The server has too many requests. Try again soon."),
                "serial": ticket.serial,
            }
        return key

    def get_progress(self, key: str) -> list[Message] | None:
        ticket = self._tickets.get(key)
        if ticket is None or ticket.result is not None:
            return None
        progress, ticket.progress = ticket.progress, None
        return None if progress is None else [progress]

    def result_ready(self, key: str) -> bool:
        ticket = self._tickets.get(key)
        return ticket is None or ticket.result is not None

    def get_result(self, key: str, job: Any) -> Any:
        self._hold(self._tickets.get(key))
        with self._lock:
            ticket = self._tickets.get(key)
            if ticket is None:  # The server was restarted, or the tab slept for too long.
                return {"state": "lost"}
            ticket.asked = time.monotonic()
            return self.UNDEFINED if ticket.result is None else self._tickets.pop(key).result

    def job_running(self, job: str) -> bool:
        """True until the result is fetched, or one that came between Dash's two questions would be lost."""
        return job in self._tickets

    def terminate_job(self, job: str) -> None:
        if ticket := self._tickets.get(job):
            ticket.stopped = True

    def terminate_unhealthy_job(self, job: str) -> bool:
        return False

    def get_updated_props(self, key: str) -> dict[str, Any]:
        return {}

    def get_or_create_signing_secret(self, generate: Any) -> bytes:
        return self._secret


class Courier(CeleryManager):
    """Carries single orders out through Celery, and their progress and ending back."""

    def __init__(self, celery_app: Any, name: str, carry_out: Callable[..., Message] | None) -> None:
        super().__init__(celery_app)
        self.managers.remove(self)
        self._job_fn = self.make_job_fn(carry_out, progress=True, key=name)

    def send(self, key: str, order: Message) -> None:
        self.call_job_fn(key, self._job_fn, [key, order], {})

    def news(self, key: str) -> tuple[Any, Message | None]:
        """The progress since the last call, and the ending. Either may be None."""
        ending = self.get_result(key, None)
        return self.get_progress(key), None if ending is self.UNDEFINED else ending

    def register(self, key: str, fn: Any, progress: Any) -> None:
        """A worker runs nothing but orders."""
