"""How the algorithms and their runs look, in the Algorithms view and in the report of the experiments."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

#: One run: whether it ``finished``, its ``seconds``, and its ``support_updates`` and ``searches`` if counted.
Run = Mapping[str, Any]


class Algorithm(NamedTuple):
    label: str
    description: str
    #: For the light theme and the dark one.
    colors: tuple[str, str]


ALGORITHMS = {
    "hotd": Algorithm(
        "HOTD", "Removes one edge at a time and recounts every support near it.", ("#a9b0c4", "#6f778c")
    ),
    "hotd+d": Algorithm(
        "HOTD+D",
        "Adds delayed update: an edge waits until k reaches its lower bound.",
        ("#8fb4ee", "#8fb4ee"),
    ),
    "hotd+du": Algorithm(
        "HOTD+DU",
        "Also skips edges whose ends are as near as before to the removed edge.",
        ("#5b82e0", "#5b82e0"),
    ),
    "hotd+": Algorithm(
        "HOTD+", "Also prunes, all at once, a node with too few others in reach.", ("#6548cf", "#9279f2")
    ),
    "hottopr": Algorithm(
        "HOTTopR", "Finds only the top r levels, by way of the upper bound.", ("#e08a2b", "#f0a34d")
    ),
    "auto": Algorithm(
        "Fast engine", "What the other views use: it peels whole batches of edges.", ("#12a386", "#2cc4a3")
    ),
}


def duration(seconds: float) -> str:
    value, unit = (seconds * 1000, "ms") if seconds < 0.9995 else (seconds, "s")
    return f"{value:,.0f} {unit}" if value >= 99.95 else f"{value:.3g} {unit}"


def factor(ratio: float) -> str:
    if ratio >= 9.95:
        return f"{ratio:,.0f}×"
    return f"{ratio:.1f}×" if ratio >= 0.095 else f"{ratio:.2f}×"


def run_tip(label: str, run: Run | None) -> str:
    if run is None:
        return ""
    lines = [f"<b>{label}</b>", ("" if run["finished"] else "stopped after ") + duration(run["seconds"])]
    if run["support_updates"] is not None:
        lines.append(f"{run['support_updates']:,} support updates")
        lines.append(f"{run['searches'] or 0:,} breadth-first searches")
    return "<br>".join(lines)


def run_bars(
    labels: Sequence[str], colors: Sequence[str], runs: Sequence[Run | None], **placement: Any
) -> go.Bar:
    """A bar for each run, hatched if it was stopped. ``placement`` says where the bars stand."""
    hatching = ["" if run and run["finished"] else "/" for run in runs]
    return go.Bar(
        hovertext=[run_tip(label, run) for label, run in zip(labels, runs, strict=True)],
        hoverinfo="text",
        marker={
            "color": list(colors),
            "cornerradius": 3,
            "pattern": {"shape": hatching, "size": 7, "solidity": 0.4},
        },
        **placement,
    )
