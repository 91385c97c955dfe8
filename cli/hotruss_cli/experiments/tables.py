"""The report's tables and headline figures, worked out from the journal."""

from __future__ import annotations

import statistics
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, product

from hotruss_dashboard.drawing.algorithms import duration, factor

from .case_study import CaseStudy
from .journal import TIGHTNESS, Journal, Record
from .plan import Method, Plan, Subject

#: Table 2 of the paper, from τ = 2 upwards, as far as its runs ended.
PUBLISHED_ERRORS = {
    "PT": (0.02, 0.16, 0.20),
    "CG": (0.03, 0.36, 0.31),
    "EM": (0.34, 0.49, 0.03),
    "CH": (0.07, 0.54, 0.47),
    "FB": (0.002, 0.06, 0.10),
    "CA": (0.07, 0.27, 0.28),
    "CD": (0.06, 0.60),
    "AM": (0.11, 0.39, 0.36),
    "WN": (0.03, 0.09),
    "WG": (0.06,),
    "DB": (0.01, 0.15),
    "CP": (0.15,),
}
#: What each method of a plan, after the first, adds to the one before it.
REFINEMENTS = ("Delayed update", "Unchanged support", "Early pruning", "Upper bound")


@dataclass(frozen=True)
class Cell:
    text: str
    #: A CSS class: "stopped" for a run past the limit, "absent" for no figure, "aside" or "prose".
    kind: str = ""


@dataclass(frozen=True)
class Table:
    header: list[str]
    rows: list[list[Cell]]


@dataclass(frozen=True)
class Saving:
    """Geometric means over the cases in which both methods finished."""

    name: str
    comparison: str
    cases: int
    time: float | None
    updates: float | None
    #: The largest factor in time, also among the cases in which the plainer method was stopped.
    best: str | None


NOT_RUN = Cell("not run", "absent")


def published_error(subject: Subject, tau: int) -> float | None:
    return dict(enumerate(PUBLISHED_ERRORS.get(subject.key, ()), start=2)).get(tau)


def graphs_table(plan: Plan, journal: Journal) -> Table:
    rows = [
        [
            Cell(subject.label),
            *(Cell(f"{count:,}") for count in (entry.nodes, entry.edges, entry.max_degree)),
            Cell(subject.credit, "prose"),
        ]
        for subject in plan.subjects
        if (entry := journal.graphs.get(subject.key))
    ]
    return Table(["Graph", "Nodes", "Edges", "Largest degree", ""], rows)


def time_table(plan: Plan, journal: Journal) -> Table:
    rows = [
        [*case, *(_time(journal.get(subject, tau, method)) for method in plan.methods)]
        for subject, tau, case in _cases(plan)
    ]
    return Table(["Graph", "τ", *(method.label for method in plan.methods)], rows)


def updates_table(plan: Plan, journal: Journal) -> Table:
    methods = [method for method in plan.methods if not method.is_fast_engine]
    rows = [
        [*case, *(_updates(journal.get(subject, tau, method)) for method in methods)]
        for subject, tau, case in _cases(plan)
    ]
    return Table(["Graph", "τ", *(method.label for method in methods)], rows)


def savings_table(plan: Plan, journal: Journal) -> Table:
    steps = _steps(plan)
    rows = [
        [
            *case,
            *(
                _saved(journal.get(subject, tau, old), journal.get(subject, tau, new))
                for _, old, new in steps
            ),
        ]
        for subject, tau, case in _cases(plan)
    ]
    return Table(["Graph", "τ", *(name for name, _, _ in steps)], rows)


def mean_savings(plan: Plan, journal: Journal) -> Iterator[Saving]:
    for name, old, new in _steps(plan):
        records = [
            [journal.get(subject, tau, method) for method in (old, new)] for subject, tau, _ in _cases(plan)
        ]
        pairs = [(a, b) for a, b in records if a and b and b.finished and a.support_updates]
        complete = [(a, b) for a, b in pairs if a.finished]
        times = [a.seconds / b.seconds for a, b in complete]
        updates = [(a.support_updates or 0) / b.support_updates for a, b in complete if b.support_updates]
        best = max(pairs, key=lambda pair: pair[0].seconds / pair[1].seconds, default=None)
        yield Saving(
            name=name,
            comparison=f"against {old.label}",
            cases=len(complete),
            time=statistics.geometric_mean(times) if times else None,
            updates=statistics.geometric_mean(updates) if updates else None,
            best=_time_factor(*best) if best else None,
        )


def tightness_table(plan: Plan, journal: Journal) -> Table:
    compared = any(published_error(subject, tau) for subject, tau, _ in _cases(plan))
    header, rows = ["Graph"], [[Cell(subject.label)] for subject in plan.subjects]
    for tau in plan.taus:
        header += [f"τ = {tau}", "paper"] if compared else [f"τ = {tau}"]
        for subject, row in zip(plan.subjects, rows, strict=True):
            record, theirs = journal.get(subject, tau, TIGHTNESS), published_error(subject, tau)
            row.append(Cell(f"{record.error:.4f}") if record and record.error is not None else _time(record))
            if compared:
                row.append(Cell("–" if theirs is None else f"{theirs:.3f}".removesuffix("0"), "aside"))
    return Table(header, rows)


def scalability_table(plan: Plan, journal: Journal, subjects: list[Subject]) -> Table:
    rows = []
    for tau, (size, subject) in product(plan.taus, zip(plan.sizes, subjects, strict=True)):
        entry = journal.graphs.get(subject.key)
        times = [_time(journal.get(subject, tau, method)) for method in plan.scaling_methods]
        rows.append(
            [
                Cell(f"τ = {tau}" if size == plan.sizes[0] else ""),
                Cell(f"{size:,}"),
                Cell(f"{entry.edges:,}" if entry else ""),
                *times,
            ]
        )
    return Table(["", "Nodes", "Edges", *(method.label for method in plan.scaling_methods)], rows)


def levels_table(study: CaseStudy) -> Table:
    rows = [
        [
            Cell(str(k)),
            Cell(str((study.truss == k).sum())),
            *(Cell(" + ".join(map(str, sizes)) or "–") for sizes in study.component_sizes(k)),
        ]
        for k in study.levels
    ]
    return Table(
        ["k", "Edges with truss number k", "Nodes in the k-truss", "Nodes in the (k − 1)-core"], rows
    )


def disagreements(plan: Plan, journal: Journal) -> list[str]:
    """The cases in which two finished runs gave different numbers."""
    groups = [(subject, plan.methods) for subject in plan.subjects]
    groups += [(subject, plan.scaling_methods) for _, subjects in plan.series() for subject in subjects]
    found = []
    for (subject, methods), tau in product(groups, plan.taus):
        answers = {
            (method.top, record.checksum)
            for method in methods
            if (record := journal.get(subject, tau, method)) and record.finished
        }
        if len(answers) > len({top for top, _ in answers}):
            found.append(f"{subject.label} at τ = {tau}")
    return found


def _cases(plan: Plan) -> Iterator[tuple[Subject, int, list[Cell]]]:
    for subject, tau in product(plan.subjects, plan.taus):
        yield subject, tau, [Cell(subject.label if tau == plan.taus[0] else ""), Cell(str(tau))]


def _steps(plan: Plan) -> list[tuple[str, Method, Method]]:
    steps = [(name, old, new) for name, (old, new) in zip(REFINEMENTS, pairwise(plan.methods), strict=False)]
    return [*steps, ("Fast engine", Method("hotd+"), Method("auto"))]


def _time(record: Record | None) -> Cell:
    if record is None:
        return NOT_RUN
    return (
        Cell(duration(record.seconds))
        if record.finished
        else Cell(f"> {duration(record.time_limit)}", "stopped")
    )


def _updates(record: Record | None) -> Cell:
    if record is None:
        return NOT_RUN
    if record.finished:
        return Cell(f"{record.support_updates:,}")
    return Cell(f"≥ {record.support_updates:,}" if record.support_updates else "stopped", "stopped")


def _saved(old: Record | None, new: Record | None) -> Cell:
    """The factors by which time and support updates fell."""
    if not (old and new and new.finished):
        return Cell("–", "absent")
    time = _time_factor(old, new)
    if old.finished and old.support_updates and new.support_updates:
        return Cell(f"{time} ({factor(old.support_updates / new.support_updates)})")
    return Cell(time, "" if old.finished else "stopped")


def _time_factor(old: Record, new: Record) -> str:
    return ("" if old.finished else "> ") + factor(old.seconds / new.seconds)
