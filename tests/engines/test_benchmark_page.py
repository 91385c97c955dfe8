"""The benchmark writes each table to its own place in benchmarks/README.md."""

import click
import pytest

from benchmarks.speed.__main__ import PAGE, with_table
from benchmarks.speed.tables import TABLES
from benchmarks.waits.__main__ import figures
from benchmarks.waits.lines import LINES, Measured


@pytest.mark.parametrize("old", ["", "| old |\n\nA remark.\n"])
def test_a_table_replaces_only_its_own_place(old):
    page = "<!-- large -->\n{}<!-- end -->\nProse.\n<!-- largest -->\n| kept |\n<!-- end -->\n"
    assert with_table(page.format(old), "large", r"| \1 |") == page.format("| \\1 |\n")


@pytest.mark.parametrize(
    "page", ["", "<!-- top -->\nProse.\n<!-- small -->\n<!-- end -->", 2 * "<!-- top -->\n<!-- end -->\n"]
)
def test_a_missing_open_or_repeated_place_is_refused(page):
    with pytest.raises(click.ClickException, match="once"):
        with_table(page, "top", "| new |")


@pytest.mark.parametrize("name", [*TABLES, "waits"])
def test_the_page_has_a_place_for_every_table(name):
    assert with_table(PAGE.read_text(encoding="utf-8"), name, "| new |").count("| new |") == 1


def test_a_wait_is_the_median_of_its_pairs_ratios():
    pairs = [
        (Measured(before, 2, 10**9), Measured(now, 1, 10**8)) for before, now in [(1, 0.9), (10, 6), (20, 2)]
    ]
    row = ["10 s", "2 s", "**0.60×**", "0.5×, missed", "0.33×", "0.50×", "1.00 GB → 0.10 GB"]
    assert figures(LINES["one-hop"], pairs) == row
