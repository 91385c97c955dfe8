import json
from pathlib import Path
from typing import Any

import click

from hotruss import datasets as collection

from ..options import SIZE, data_dir_option
from ..terminal import notice, progress_bar

FIELDS = ("name", "title", "group", "description", "credit", "nodes", "edges", "url")


@click.command()
@click.option("--download", "names", metavar="NAME", multiple=True, help="Fetch this one. May be repeated.")
@click.option("--max-size", type=SIZE, help="The largest download to accept. Default: 1G.")
@click.option("--json", "as_json", is_flag=True, help="Write JSON, with each one's address and file.")
@data_dir_option
def datasets(names: tuple[str, ...], max_size: int | None, as_json: bool, data_dir: Path | None) -> None:
    """List the graphs that any command takes by name, or download some."""
    for name in names:
        with progress_bar(f"Downloading {name}") as progress:
            limit = {"max_bytes": max_size} if max_size else {}
            path = collection.download(name, data_dir=data_dir, progress=progress, **limit)
        notice(f"Saved {path}")
    records = [_record(dataset, data_dir) for dataset in collection.catalog()]
    if as_json:
        click.echo(json.dumps(records, ensure_ascii=False, indent=2))
    elif not names:
        _print_table(records)
        notice(
            "\nFetch a missing one with `hotruss datasets --download NAME`, or put its publisher's file in "
            f"--data-dir or {collection.cache_dir()}.\n"
            "The generated ones take a size from 100 to 10M nodes, as in geometric-50k."
        )
        for dataset in collection.catalog():
            if dataset.caveat and not collection.is_available(dataset.name, data_dir):
                notice(f"{dataset.name}: {dataset.caveat}")


def _record(dataset: collection.Dataset, data_dir: Path | None) -> dict[str, Any]:
    path = collection.locate(dataset.name, data_dir)
    record = {field: getattr(dataset, field) for field in FIELDS}
    return record | {"available": dataset.built_in or path is not None, "path": str(path) if path else None}


def _print_table(records: list[dict[str, Any]]) -> None:
    rows = [("name", "title", "nodes", "edges", "status", "credit")]
    for record in records:
        status = "at hand" if record["path"] else "built in" if record["available"] else "missing"
        sizes = f"{record['nodes']:,}", f"{record['edges']:,}"
        rows.append((record["name"], record["title"], *sizes, status, record["credit"]))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (f"{cell:{side}{width}}" for cell, side, width in zip(row, "<<>><<", widths, strict=True))
        click.echo("  ".join(cells).rstrip())
