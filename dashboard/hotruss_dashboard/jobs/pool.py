"""A capped number of warm worker processes on this machine, and the queue in front of them."""

import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from ..settings import Capacity
from ..tasks.base import KINDS, Message, failure
from .process import WorkerProcess
from .runner import STOPPED, Attempt, waiting_for

COMPILING = "Compiling for this machine, on the first start only. Small graphs do not wait for it."
#: Loading all kernels keeps a core busy for a second, which the page needs just after its jobs have ended.
QUIET_SECONDS = 3.0


class Pool:
    """Each lane is a thread that owns one worker process, and replaces it when it dies.

    A new worker takes tasks at once, which load the kernels that they call. It loads the others when the pool
    has been quiet for a while. If any is uncompiled, processes of their own compile all in the background.
    """

    def __init__(self, capacity: Capacity, *, warm_lanes: int = 2, quick: bool = False) -> None:
        """A ``quick`` pool knows only the quick kinds of task, and holds each job to its share of memory."""
        self._quick = quick
        self.on_compile: Callable[[], object] = lambda: None
        self.warm = threading.Event()
        self._capacity = capacity
        self._warm_lanes = min(warm_lanes, capacity.jobs)
        self._changed = threading.Condition()
        self._queue: list[Attempt] = []
        self._running: dict[Attempt, int] = {}  # with the budget of each
        self._processes: dict[int, WorkerProcess] = {}
        self._lanes = 0
        self._compilers: list[WorkerProcess] | None = None
        self._may_load: set[int] = set()  # lanes whose worker has yet to load the kernels
        self._last_busy = time.monotonic()
        self._closed = False

    def start(self) -> None:
        with self._changed:
            self._open_lanes(self._warm_lanes)

    def submit(self, attempt: Attempt) -> None:
        with self._changed:
            if not self._closed:
                self._queue.append(attempt)
                self._open_lanes(len(self._running) + len(self._queue))
                self._changed.notify()
                return
        attempt.on_end(STOPPED)

    def why_waiting(self, attempt: Attempt) -> str:
        if not self.warm.is_set():
            return "Starting"
        with self._changed:
            place = self._queue.index(attempt) if attempt in self._queue else 0
            return waiting_for(self._wanted_attempts(before=place))

    def close(self) -> None:
        with self._changed:
            self._closed = True
            unstarted, self._queue = self._queue, []
            processes = [*self._processes.values(), *(self._compilers or [])]
            self._changed.notify_all()
        for process in processes:
            process.kill()
        for attempt in unstarted:
            attempt.on_end(STOPPED)

    def _open_lanes(self, wanted: int) -> None:
        while self._lanes < min(wanted, self._capacity.jobs) and not self._closed:
            threading.Thread(
                target=self._run_lane, args=[self._lanes], name="hotruss-lane", daemon=True
            ).start()
            self._lanes += 1

    def _run_lane(self, lane: int) -> None:
        self._live_process(lane)
        self.warm.set()
        while attempt := self._take(lane):
            ending = self._run(attempt, lane)
            with self._changed:
                del self._running[attempt]
                self._last_busy = time.monotonic()
            attempt.on_end(STOPPED if self._closed else ending)
            self._live_process(lane)

    def _run(self, attempt: Attempt, lane: int) -> Message:
        ending = failure("No process could be started for the job. Free some memory and try again.")
        # A worker that is dying still looks alive. If it never took the order, the next one gets it.
        for _ in range(2):
            process = None if attempt.cancelled else self._live_process(lane)
            if process is None:
                break
            attempt.running = True
            is_limited = self._quick or attempt.reads_uploads
            limit = partial(self._memory_left_for, lane) if is_limited else None
            ending = process.run(attempt, self._resources_for(attempt), limit)
            if process.took_last_order:
                break
        return ending

    def _resources_for(self, attempt: Attempt) -> Message:
        capacity = self._capacity
        most = capacity.memory_per_job if self._quick else capacity.memory
        return {
            "memory": self._running[attempt],
            "threads": capacity.threads_among(self._wanted_attempts()),
            "hard_limit": most if attempt.reads_uploads else None,
        }

    def _memory_left_for(self, lane: int) -> int:
        """A quick job has its share. An import cannot trade memory for time, so it also has what is free."""
        if self._quick:
            return self._capacity.memory_per_job
        with self._changed:
            others = [process for other, process in self._processes.items() if other != lane]
        free = self._capacity.memory - sum(process.data_bytes for process in others)
        return max(free, self._capacity.memory_per_job)

    def _wanted_attempts(self, before: int | None = None) -> int:
        """Those that run, and those that wait before this place in the queue."""
        with self._changed:
            return sum(not attempt.cancelled for attempt in (*self._running, *self._queue[:before]))

    def _take(self, lane: int) -> Attempt | None:
        """The next attempt: the oldest among those whose visitor has the fewest running."""
        while True:
            with self._changed:
                while not (self._queue or self._closed) and (wait := self._seconds_to_loading(lane)) != 0:
                    self._changed.wait(wait)
                if self._closed:
                    return None
                if self._queue:
                    busy = Counter(attempt.visitor for attempt in self._running)
                    attempt = min(self._queue, key=lambda attempt: busy[attempt.visitor])
                    self._queue.remove(attempt)
                    others = [budget for other, budget in self._running.items() if not other.cancelled]
                    self._running[attempt] = self._capacity.memory_beside(
                        others, spares=attempt.spares_memory
                    )
                    return attempt
                self._may_load.remove(lane)
            self._processes[lane].load_kernels()

    def _seconds_to_loading(self, lane: int) -> float | None:
        if lane not in self._may_load:
            return None
        return QUIET_SECONDS if self._running else max(self._last_busy + QUIET_SECONDS - time.monotonic(), 0)

    def _live_process(self, lane: int) -> WorkerProcess | None:
        with self._changed:
            if self._closed:
                return None
            if (process := self._processes.get(lane)) is not None:
                if process.is_alive:
                    return process
                process.kill()
            try:
                process = self._processes[lane] = WorkerProcess(
                    self._quick, on_uncompiled=self._start_compilers
                )
            except OSError:
                return None
            self._may_load.add(lane)
        process.wait_until_ready()
        return process if process.is_alive else None

    def _start_compilers(self) -> None:
        with self._changed:
            if self._compilers is not None or self._closed:
                return
            self._compilers = []
            with suppress(OSError):  # Each task can still compile what it needs.
                self._compilers.extend(
                    WorkerProcess(compiles=name) for name in KINDS if hasattr(KINDS[name], "warm_up")
                )
        self.on_compile()
        threading.Thread(target=self._compile, name="hotruss-compile", daemon=True).start()

    def _compile(self) -> None:
        for compiler in self._compilers or []:
            compiler.wait_until_ready()
            compiler.kill()
        with self._changed:
            self._may_load = {lane for lane, process in self._processes.items() if not process.is_warm}
            self._changed.notify_all()
