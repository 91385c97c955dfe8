"""Draws what is stored and asks for the next run. Runs go one at a time, so that none slows another."""

from __future__ import annotations

from typing import Any

from dash import Dash, Input, Output

from ... import checks
from ...browser import call_in_browser
from ...drawing.algorithms import ALGORITHMS
from ...jobs import JobSlot, Result
from ...page.view import shown
from ...scenes.state import State
from ...services import Services
from ...tasks.algorithm import TIME_LIMITS
from . import figures, wording
from .layout import DEFAULT_TOP, MOST_TOP
from .race import MOST_BRIEF_EDGES, SIDES, Race


def register(app: Dash, services: Services) -> list[Any]:
    slot = services.job_slot("algorithms")
    slot.buttons(cancel="algorithms-cancel", retry="algorithms-resume")
    call_in_browser(app, "views/algorithms.js", "want(value)", Input("algorithms-next", "data"))
    app.clientside_callback(
        "() => Date.now()",
        Output("algorithms-attempt", "data"),
        Input("algorithms-again", "n_clicks"),
        prevent_initial_call=True,
    )

    @app.callback(
        Output("algorithms-next", "data"),
        *(Output(f"algorithms-{name}", "figure") for name in ("time", "updates", "bounds")),
        *(Output(f"algorithms-{name}-note", "children") for name in ("time", "updates", *SIDES)),
        shown("algorithms"),
        Input("algorithms-chosen", "data"),
        Input("algorithms-attempt", "data"),
        Input("algorithms-ended", "data"),
    )
    def advance(data: Any, chosen: Any, attempt: Any, _ended: Any) -> tuple[Any, ...]:
        state = State.parse(data)
        race = _checked_race(state, chosen, attempt, services.graph(state.graph).n_edges)
        results = race.results(services.stored)
        runs = {name: results[name].info for name in race.algorithms if name in results}
        return (
            _next_request(slot, race, results),
            figures.time_figure(race, runs, state.theme),
            figures.updates_figure(race, runs, state.theme),
            figures.bounds_figure({side: results[side] for side in SIDES if side in results}, state.theme),
            wording.time_sentence(race, runs),
            wording.updates_sentence(runs),
            *(wording.bound_sentence(race, results.get(side)) for side in SIDES),
        )

    return slot.stores()


def _checked_race(state: State, chosen: Any, attempt: Any, n_edges: int) -> Race:
    if not isinstance(chosen, dict):
        raise checks.refusal(chosen, "a choice of algorithms")
    names, top, limit = map(chosen.get, ("algorithms", "top", "limit"))
    names = checks.named("Algorithms", checks.list_of(checks.one_of(*ALGORITHMS), len(ALGORITHMS)), names)
    return Race(
        graph=state.graph,
        filters=state.filters,
        tau=state.tau,
        algorithms=tuple(name for name in ALGORITHMS if name in names),
        top=checks.named("Top r", checks.whole(1, MOST_TOP), top or DEFAULT_TOP),
        time_limit=int(checks.named("Time limit", checks.one_of(*map(str, TIME_LIMITS)), limit)),
        attempt=checks.whole(0, 2**53)(attempt),
        is_brief=n_edges <= MOST_BRIEF_EDGES,
    )


def _next_request(slot: JobSlot, race: Race, results: dict[str, Result]) -> dict[str, Any]:
    step = next((step for step in race.steps if step not in results), None)
    if step is None:
        stopped = sum(not result.info["finished"] for result in results.values())
        return slot.ask({}, tag={"stopped": stopped})
    label = f"{step.capitalize()} bound" if step in SIDES else race.label(step)
    tag = {"label": label, "done": len(results), "steps": len(race.steps)}
    return slot.ask({step: race.task(step, race.time_limit)}, tag=tag)
