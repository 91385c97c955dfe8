"""The view's figures in words."""

from __future__ import annotations

from ...drawing.algorithms import ALGORITHMS, factor
from ...jobs import Result
from .race import Race, Runs

#: Shorter runs are mostly set-up.
NOISE_SECONDS = 0.001


def time_sentence(race: Race, runs: Runs) -> str:
    if wrong := [race.label(name) for name, run in runs.items() if not run["agrees"]]:
        return (
            f"{' and '.join(wrong)} gave wrong truss numbers. That is a fault in hotruss; please report it."
        )
    paper = [name for name in runs if name not in ("hottopr", "auto")]
    pairs = [(paper[0], paper[-1]), (paper[-1], "auto")] if paper else []
    sentences = [
        _compare(runs, old, new, "seconds", "is {} faster than", "is {} slower than")
        for old, new in pairs
        if old != new and new in runs
    ]
    if sentences and all(run["seconds"] < NOISE_SECONDS for run in runs.values()):
        sentences = ["This graph is too small for the times to mean much."]
    if sum(run["finished"] for run in runs.values()) > 1:
        sentences.append("All that finished agree on every edge.")
    return " ".join(filter(None, sentences))


def updates_sentence(runs: Runs) -> str:
    paper = [name for name in runs if name not in ("hottopr", "auto")]
    words = "needs {} fewer than", "needs {} more than"
    sentence = _compare(runs, paper[0], paper[-1], "support_updates", *words) if len(paper) > 1 else ""
    if not sentence and any(not runs[name]["finished"] for name in runs if name != "auto"):
        return "A stopped run shows how far it got, not what it would need."
    return sentence


def _compare(runs: Runs, old: str, new: str, measure: str, better: str, worse: str) -> str:
    """A stopped ``old`` run would only have used more, so it can still show that ``new`` is better."""
    if not (runs[new]["finished"] and runs[new][measure] and runs[old][measure]):
        return ""
    ratio = runs[old][measure] / runs[new][measure]
    if runs[old]["finished"]:
        verdict = (
            "is about level with"
            if 0.95 < ratio < 1.05
            else (better if ratio > 1 else worse).format(factor(max(ratio, 1 / ratio)))
        )
    elif ratio > 1.05:
        verdict = better.format(f"over {factor(ratio)}")
    else:
        return ""
    subject = "The fast engine" if new == "auto" else ALGORITHMS[new].label
    return f"{subject} {verdict} {ALGORITHMS[old].label}."


def bound_sentence(race: Race, result: Result | None) -> str:
    if result is None:
        return "not yet computed"
    if not result.info["finished"]:
        return f"stopped after {race.time_limit} s. Raise the time limit to see it."
    if not len(result["levels"]):
        return "the graph has no edges"
    error, exact = result.info["error"], result.info["exact"]
    if exact == 1:
        return "exact for every edge"
    return f"off by {_percent(error)} on average, exact for {_percent(exact)} of the edges"


def _percent(share: float) -> str:
    """Never rounds to none or to all."""
    return "under 0.1%" if 0 < share < 0.0005 else f"{min(share, 0.999) if share < 1 else share:.1%}"
