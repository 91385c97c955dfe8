"""The command's options, and its steps from start to end."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

import hotruss
from hotruss._common.words import counted

from ..options import POSITIVE, WholeNumber, data_dir_option, scaled
from ..terminal import notice
from .plan import EXPERIMENTS, Plan, choose_subjects

_SIZE = WholeNumber(100, 100_000_000)


def _listed(name: str, convert: Callable[..., Any], *, default: str, **settings: Any) -> Callable[..., Any]:
    """An option that takes values separated by commas, and may be repeated."""

    def split(ctx: click.Context, param: click.Parameter, texts: tuple[str, ...]) -> tuple[Any, ...]:
        return tuple(sorted({convert(word.strip(), param, ctx) for word in ",".join(texts).split(",")}))

    return click.option(name, multiple=True, default=[default], callback=split, **settings)


def _seconds(ctx: click.Context, param: click.Parameter, seconds: float) -> float:
    if not 0 < seconds < math.inf:
        raise click.BadParameter(f"'{seconds:g}'. Give a number of seconds above 0.")
    return seconds


@click.command()
@click.argument("graphs", metavar="[GRAPH]...", nargs=-1)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    default="experiments.html",
    help="The report. Default: experiments.html.",
)
@_listed(
    "--only",
    click.Choice(EXPERIMENTS, case_sensitive=False),
    default=",".join(EXPERIMENTS),
    metavar="NAME,...",
    help=f"Some of {', '.join(EXPERIMENTS)}. Default: all.",
)
@_listed("--tau", POSITIVE, default="2,3,4", metavar="T,...", help="Default: 2,3,4.")
@click.option(
    "--time-limit", default=10.0, callback=_seconds, metavar="SECONDS", help="For each run. Default: 10."
)
@click.option("--top", type=POSITIVE, default=5, metavar="R", help="Levels that HOTTopR finds. Default: 5.")
@_listed(
    "--sizes",
    lambda word, param, ctx: _SIZE(scaled(word, 1000) or word, param, ctx),
    default="1k,4k,16k,64k",
    metavar="N,...",
    help="Nodes of the graphs generated for scalability. Default: 1k,4k,16k,64k.",
)
@click.option("--restart", is_flag=True, help="Discard the runs that are kept beside the report.")
@data_dir_option
@click.option("--download", is_flag=True, help="Fetch any dataset named as GRAPH that is not at hand.")
@click.option("-q", "--quiet", is_flag=True, help="Do not list the runs as they end.")
def experiments(
    graphs: tuple[str, ...],
    output: Path,
    only: tuple[str, ...],
    tau: tuple[int, ...],
    time_limit: float,
    top: int,
    sizes: tuple[int, ...],
    restart: bool,
    data_dir: Path | None,
    download: bool,
    quiet: bool,
) -> None:
    """Rerun the paper's five experiments, with the fast engine beside its algorithms, into an HTML report.

    Each GRAPH is a file or a dataset's name. Without any, the paper's datasets that are at hand are used.

    Every run is kept in a .runs.json file beside the report. Give the same command again to resume after an
    interruption, or a higher --time-limit to retry only the runs that were stopped.
    """
    from .case_study import case_studies
    from .journal import Journal, replace_file
    from .report import render_report
    from .runner import Runner

    _check_output(output)
    if download and not graphs:
        raise hotruss.HotrussError("--download needs to know which datasets. Name them, as in PT CG EM.")
    journal = Journal(output.with_suffix(".runs.json"), restart=restart)
    subjects, absent = choose_subjects(graphs, data_dir, download)
    plan = Plan(
        experiments=only,
        subjects=subjects,
        absent=absent,
        taus=tau,
        sizes=sizes,
        top=top,
        time_limit=time_limit,
    )
    if not quiet:
        _announce(plan)
    studies = case_studies(data_dir) if "case-study" in only else []
    runner = Runner(plan, journal, quiet=quiet)
    try:
        runner.run()
    except KeyboardInterrupt:
        replace_file(output, render_report(plan, journal, studies, interrupted=True))
        notice(f"Wrote the runs so far to {output}. Give the same command again to resume.")
        raise
    replace_file(output, render_report(plan, journal, studies))
    reused = f" {counted(runner.reused, 'run')} came from {journal.path}." if runner.reused else ""
    notice(f"Wrote {output}.{reused}")


def _check_output(output: Path) -> None:
    if output.suffix.lower() not in (".html", ".htm"):
        raise hotruss.HotrussError("The report is an HTML file. Give -o a name that ends in .html.")
    if not output.parent.is_dir():
        raise hotruss.HotrussError(f"There is no folder '{output.parent}'. Create it, or choose another -o.")
    if not os.access(output.parent, os.W_OK):
        raise hotruss.HotrussError(f"You may not write in '{output.parent}'. Choose another -o.")


def _announce(plan: Plan) -> None:
    if plan.absent and plan.uses_subjects:
        using = ", ".join(subject.label for subject in plan.subjects)
        notice(f"Using {using}. Not at hand: {', '.join(plan.absent)}; see `hotruss datasets`.")
    if plan.n_runs:
        notice(f"Up to {counted(plan.n_runs, 'run')} of at most {plan.time_limit:g} s each.")
