"""A first start beside a later one: python -m benchmarks.first_start

A cold start has no compiled kernel, and a warm one has them all. Neither has a stored result. The page is
timed from the command until both panes of the default graph are painted, in a browser that is already open.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from benchmarks.load import compile_kernels
from benchmarks.timing import duration, markdown_table
from tests.browser.driver import Dashboard, chromium, serving

DECOMPOSE = ("decompose", "lesmis", "--tau", "2")
MOST_MILLISECONDS = 3_600_000
_PAINTED = """() => {
  const panes = window.hotruss?.scene ? hotruss.panes() : [];
  return panes.length === 2 && panes.every((pane) => pane.image?.bitmap || pane.cy.nodes().length);
}"""
_LOADED_BYTES = "performance.getEntriesByType('resource').reduce((sum, each) => sum + each.transferSize, 0)"


@contextmanager
def first_picture(
    browser: Any, environment: dict[str, str], *arguments: object
) -> Iterator[tuple[Any, float]]:
    """Starts `hotruss serve`. Gives its page, and the seconds until both panes were painted."""
    start = time.perf_counter()
    with tempfile.TemporaryDirectory() as folder, serving(folder, *arguments, **environment) as address:
        dashboard = Dashboard(browser, address)
        page = dashboard.page
        page.set_default_timeout(MOST_MILLISECONDS)
        page.goto(address, wait_until="commit")
        page.wait_for_function(_PAINTED, polling="raf")
        yield page, time.perf_counter() - start
        dashboard.close()


def time_page(browser: Any, environment: dict[str, str]) -> dict[str, float]:
    """Seconds to the first picture and on to the Algorithms view's first bar, and the bytes loaded."""
    with first_picture(browser, environment) as (page, seconds):
        painted, loaded = time.perf_counter(), page.evaluate(_LOADED_BYTES)
        page.get_by_role("tab", name="Algorithms").click()
        page.wait_for_selector("#algorithms-time .bartext")
        return {"picture": seconds, "algorithms": time.perf_counter() - painted, "bytes": loaded}


def time_command(environment: dict[str, str], *arguments: object) -> float:
    start = time.perf_counter()
    command = [sys.executable, "-m", "hotruss_cli", *map(str, arguments)]
    subprocess.run(command, env=os.environ | environment, capture_output=True, check=True)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    rounds = parser.parse_args().rounds
    compile_kernels()

    figures = defaultdict(list)
    with chromium() as browser:
        for is_cold in (True, False) * rounds:
            for measure in (
                lambda environment: {"command": time_command(environment, *DECOMPOSE)},
                lambda environment: time_page(browser, environment),
            ):
                with tempfile.TemporaryDirectory() as empty:
                    for name, value in measure({"NUMBA_CACHE_DIR": empty} if is_cold else {}).items():
                        figures[name, is_cold].append(value)
    rows = []
    for name, title in (
        ("picture", "`hotruss`, to the first picture"),
        ("algorithms", "From there to the first bar of the Algorithms view"),
        ("command", f"`hotruss {' '.join(DECOMPOSE)}`"),
    ):
        cold, warm = (statistics.median(figures[name, is_cold]) for is_cold in (True, False))
        rows.append((title, duration(cold), duration(warm), f"{cold / warm:.2f}×"))
    print(markdown_table(["Start", "Cold", "Warm", "Ratio"], rows))
    print(f"\nThe page loads {max(figures['bytes', True]) / 1e6:.1f} MB before its first picture.")


if __name__ == "__main__":
    main()
