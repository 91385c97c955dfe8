"""What is to be run: which experiments, on which graphs, with which algorithms."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import hotruss
from hotruss_dashboard.drawing.algorithms import ALGORITHMS

from ..graphs import GraphSource

EXPERIMENTS = ("time", "updates", "tightness", "scalability", "case-study")
FAMILIES = {"geometric": "Random geometric", "power_law": "Power-law"}
STAND_INS = ("lesmis", "planted", "geometric", "powerlaw")


@dataclass(frozen=True)
class Method:
    """An algorithm, asked for all levels or for the ``top`` ones."""

    algorithm: str
    top: int | None = None

    @property
    def is_fast_engine(self) -> bool:
        return self.algorithm == "auto"

    @property
    def label(self) -> str:
        name = ALGORITHMS[self.algorithm].label
        return f"{name}, top {self.top}" if self.top else name


@dataclass(frozen=True)
class Subject:
    """A graph that is not loaded until its turn. ``key`` names it in the journal."""

    key: str
    label: str
    load: Callable[[], hotruss.Graph]
    credit: str = ""


@dataclass(frozen=True, kw_only=True)
class Plan:
    experiments: tuple[str, ...]
    subjects: tuple[Subject, ...]
    #: The paper's datasets that were looked for in vain.
    absent: tuple[str, ...]
    taus: tuple[int, ...]
    sizes: tuple[int, ...]
    top: int
    time_limit: float

    @property
    def uses_subjects(self) -> bool:
        return bool(self.methods) or "tightness" in self.experiments

    @property
    def compares_algorithms(self) -> bool:
        return bool(self.methods) or "scalability" in self.experiments

    @property
    def methods(self) -> list[Method]:
        """Those of the first two experiments, which share their runs."""
        full = [Method(name) for name in hotruss.paper.ALGORITHMS if name != "hottopr"]
        fast = [Method("auto"), Method("auto", self.top)]
        return (
            [*full, Method("hottopr", self.top), *fast] if {"time", "updates"} & {*self.experiments} else []
        )

    @property
    def scaling_methods(self) -> list[Method]:
        return [Method(name) for name in (*hotruss.paper.ALGORITHMS, "auto") if name != "hottopr"]

    def series(self) -> Iterator[tuple[str, list[Subject]]]:
        """Each family of generated graphs, in rising size."""
        for family, title in FAMILIES.items() if "scalability" in self.experiments else ():
            generate = getattr(hotruss.generators, family)
            yield (
                title,
                [
                    Subject(f"{family}:{n}", f"{title} graph of {n:,} nodes", partial(generate, n))
                    for n in self.sizes
                ],
            )

    @property
    def n_runs(self) -> int:
        on_each_graph = len(self.methods) + ("tightness" in self.experiments)
        generated = sum(len(subjects) for _, subjects in self.series())
        return len(self.taus) * (len(self.subjects) * on_each_graph + generated * len(self.scaling_methods))


def choose_subjects(
    names: tuple[str, ...], data_dir: Path | None, download: bool
) -> tuple[tuple[Subject, ...], tuple[str, ...]]:
    """The graphs named, or else the paper's that are at hand; and the paper's that are not."""
    absent: tuple[str, ...] = ()
    if not names:
        wanted = [dataset.name for dataset in hotruss.datasets.catalog() if dataset.group == "paper"]
        absent = tuple(name for name in wanted if not hotruss.datasets.is_available(name, data_dir))
        names = tuple(name for name in wanted if name not in absent) or STAND_INS
    subjects = {subject.key: subject for subject in (_subject(name, data_dir, download) for name in names)}
    return tuple(subjects.values()), absent


def _subject(name: str, data_dir: Path | None, download: bool) -> Subject:
    source = GraphSource(name, data_dir, download, quiet=False, reading={})
    if not source.dataset:
        return Subject(f"file:{name}", "standard input" if name == "-" else name, source.load)
    dataset, load = source.dataset, partial(source.load, report=False)
    if not hotruss.datasets.is_available(dataset.name, data_dir):
        load()  # downloads it, or says how to get it, before hours go into the other graphs
    return Subject(dataset.name, dataset.name, load, f"{dataset.description}. {dataset.credit}")
