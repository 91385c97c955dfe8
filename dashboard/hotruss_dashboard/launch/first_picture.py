"""The work for the picture that the page opens on, begun before the page asks for it."""

from __future__ import annotations

import threading
from contextlib import suppress
from typing import TYPE_CHECKING

import hotruss

from ..jobs.scheduler import Run
from ..scenes.needs import needed_tasks
from ..scenes.state import State
from ..site import Site

if TYPE_CHECKING:
    from ..services import Services

POLL_SECONDS = 1


class FirstPicture:
    def __init__(self) -> None:
        self._state = State()
        self._runs: list[Run] = []

    def start_tasks(self, site: Site) -> None:
        """The workers compute while the server loads Dash."""
        graph_id = site.start_id or hotruss.datasets.default(data_dir=site.scheduler.store.data_dir)
        self._state = State(graph=graph_id)
        tasks = needed_tasks(graph_id, self._state).values()
        self._runs = site.scheduler.expect(task.checked() for task in tasks)

    def start_scene(self, site: Site, services: Services) -> None:
        """The server traces the outlines, which stay in memory, while the browser loads its scripts."""
        threading.Thread(
            target=self._describe, args=[site, services], name="hotruss-scene", daemon=True
        ).start()

    def _describe(self, site: Site, services: Services) -> None:
        while unfinished := [run for run in self._runs if not run.ended]:
            site.scheduler.wait(unfinished, POLL_SECONDS)
        # By the time that a large graph's tasks end, the page is asking.
        if all(run.done for run in self._runs) and not services.is_large(self._state.graph):
            from ..scenes.panes.scene import describe_scene
            from ..scenes.staging.loading import load_stage

            with suppress(hotruss.HotrussError):  # The page is told when it asks.
                describe_scene(load_stage(services, self._state), self._state)
