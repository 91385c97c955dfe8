"""Which results a state's picture needs. A server asks this before it has loaded anything that draws."""

from ..tasks.base import Task
from .data import metrics
from .state import GROUP, State


def needed_tasks(graph_id: str, state: State, *, alone: bool = False) -> dict[str, Task]:
    """``alone`` asks for the truss alone, which in the Groups view is the picture of the groups.

    The layout is the whole graph's, so that filters move nothing.
    """
    tasks = {"truss": Task("truss", graph_id, filters=state.filters, tau=state.tau)}
    if alone and state.view == "groups":
        tasks["groups"] = groups_task(graph_id, state, state.within)
    if not alone:
        tasks["core"] = Task("core", graph_id, filters=state.filters, h=state.h)
        if state.filters:
            tasks["unfiltered"] = Task("truss", graph_id, tau=state.tau)
        if state.color == metrics.BEYOND_HUBS:
            tasks["balls"] = Task("balls", graph_id, filters=state.filters, tau=state.tau)
        if state.color in (GROUP, f"{GROUP} (computed)"):
            tasks["groups"] = groups_task(graph_id, state)
        if path := group_in_focus(state):
            tasks["focus"] = groups_task(graph_id, state, path.rpartition(".")[0] or None)
    return {"layout": Task("layout", graph_id), **tasks}  # it takes longest, and so starts first


def groups_task(graph_id: str, state: State, within: str | None = None) -> Task:
    return Task("groups", graph_id, filters=state.filters, tau=state.tau, within=within)


def group_in_focus(state: State) -> str:
    kind, _, path = (state.focus or "").partition(":")
    return path if kind == "group" else ""
