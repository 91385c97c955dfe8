"""Run ``python -m benchmarks.waits [--write] [LINE ...]`` on an otherwise idle machine."""

from statistics import median

import click

from ..huge_page import EDGES_PER_NODE, NODES
from ..speed.__main__ import PAGE, with_table
from ..timing import duration, gigabytes, markdown_table
from .lines import LINES, Fixtures, Line, Measured
from .versions import CHECKOUT, Version, unpacked


@click.command()
@click.argument("names", metavar="[LINE]...", nargs=-1, type=click.Choice(list(LINES)))
@click.option("--base", default="014940e", show_default=True, help="The commit to compare with.")
@click.option("--rounds", type=click.IntRange(1), help="Pairs of runs. Default: 3, and 1 for upload-huge.")
@click.option("--nodes", type=click.IntRange(1000), default=NODES, help="Of the graph for upload-huge.")
@click.option("--write", is_flag=True, help="Put the table in its place in benchmarks/README.md.")
def main(names: tuple[str, ...], base: str, rounds: int | None, nodes: int, write: bool) -> None:
    """Measure each wait in an earlier commit and in this checkout, in turn, and print a Markdown table.

    The lines are first-decompose, first-serve, later-start, step-of-k, serve-large, upload-huge and one-hop.
    """
    if write and names:
        raise click.UsageError("--write replaces the whole table, so name no line.")
    versions, rows = (unpacked(base), Version(CHECKOUT)), []
    with Fixtures(nodes) as fixtures:
        for name in names or LINES:
            line = LINES[name]
            for version in versions:
                line.prepare(version)
            pairs = []
            for _ in range(rounds or line.rounds):
                before, now = (line.measure(version, fixtures) for version in versions)
                click.echo(f"{name}: {duration(before.seconds)} → {duration(now.seconds)}", err=True)
                pairs.append((before, now))
            rows.append([line.title.format(millions=EDGES_PER_NODE * nodes / 1e6), *figures(line, pairs)])
    header = ["Wait", base, "Now", "Ratio", "Must reach", "Aim", "Processor time", "Peak memory"]
    click.echo(table := markdown_table(header, rows))
    if write:
        PAGE.write_text(with_table(PAGE.read_text(encoding="utf-8"), "waits", table), encoding="utf-8")


def figures(line: Line, pairs: list[tuple[Measured, Measured]]) -> list[str]:
    """Ratios are taken within each pair, since the machine's speed drifts."""
    ratio = median(now.seconds / before.seconds for before, now in pairs)
    work = [now.processor_seconds / was.processor_seconds for was, now in pairs if was.processor_seconds]
    sides = list(zip(*pairs, strict=True))
    times = [duration(median(run.seconds for run in side)) for side in sides]
    peaks = [max(run.peak_bytes for run in side) for side in sides]
    return [
        *times,
        f"**{ratio:.2f}×**",
        f"{line.must_reach}×" + (", missed" if ratio > line.must_reach else ""),
        line.aim,
        f"{median(work):.2f}×" if work else "",
        " → ".join(map(gigabytes, peaks)) if all(peaks) else "",
    ]


if __name__ == "__main__":
    main()
