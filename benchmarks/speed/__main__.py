"""Run ``python -m benchmarks.speed [--write] [TABLE ...]`` on an otherwise idle machine."""

import re
from pathlib import Path

import click

import hotruss

from . import inputs, tables

PAGE = Path(__file__).resolve().parents[2] / "docs" / "performance.md"


@click.command()
@click.argument("names", metavar="[TABLE]...", nargs=-1, type=click.Choice(list(tables.TABLES)))
@click.option("--write", is_flag=True, help="Put each table in its place in docs/performance.md.")
def main(names: tuple[str, ...], write: bool) -> None:
    """Measure the engines, check their answers, and print Markdown tables (all of them by default)."""
    hotruss.warm_up()
    click.echo(f"The baseline is {inputs.baseline_name()}.")
    for name in names or tables.TABLES:
        table = tables.TABLES[name]()
        click.echo(f"\n## {name}\n\n{table}")
        if write:
            place = re.compile(f"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", re.DOTALL)
            page = place.sub(table.replace("\\", r"\\") + "\n", PAGE.read_text(encoding="utf-8"))
            PAGE.write_text(page, encoding="utf-8")


main()
