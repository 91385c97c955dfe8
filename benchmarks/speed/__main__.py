"""Run ``python -m benchmarks.speed [--write] [TABLE ...]`` on an otherwise idle machine."""

import re
from pathlib import Path

import click

import hotruss

from ..timing import duration, timed
from . import inputs, tables

PAGE = Path(__file__).resolve().parents[1] / "README.md"


@click.command()
@click.argument("names", metavar="[TABLE]...", nargs=-1, type=click.Choice(list(tables.TABLES)))
@click.option("--write", is_flag=True, help="Put each table in its place in benchmarks/README.md.")
def main(names: tuple[str, ...], write: bool) -> None:
    """Measure the engines, check their answers, and print Markdown tables (all of them by default)."""
    hotruss.warm_up()
    click.echo(f"The baseline is {inputs.baseline_name()}.")
    for name in names or tables.TABLES:
        seconds, table = timed(tables.TABLES[name], repeats=1)
        click.echo(f"\n## {name}, measured in {duration(seconds)}\n\n{table}")
        if write:
            PAGE.write_text(with_table(PAGE.read_text(encoding="utf-8"), name, table), encoding="utf-8")


def with_table(page: str, name: str, table: str) -> str:
    """The page with ``table`` between the name's marker and its end, and nothing else changed."""
    places = list(re.finditer(f"<!-- {name} -->\n((?:(?!<!--).)*)<!-- end -->", page, re.DOTALL))
    if len(places) != 1:
        raise click.ClickException(f"{PAGE.name} must hold `<!-- {name} -->` and its `<!-- end -->` once.")
    return f"{page[: places[0].start(1)]}{table}\n{page[places[0].end(1) :]}"


if __name__ == "__main__":
    main()
