"""The paper's largest size in the page, in headless Chromium: python -m benchmarks.huge_page [--nodes N]

An edge list is uploaded and opened at τ = 2, and k is moved. The server has the budget that it would take on
a machine with 8 GB. Memory is the peak of the server and all its workers together.
"""

import argparse
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import hotruss
from tests.browser.driver import Dashboard, chromium, serving

from .dashboard import time_to_paint
from .first_start import MOST_MILLISECONDS
from .load import compile_kernels
from .timing import duration, gigabytes, markdown_table
from .usage import watching_usage

NODES, EDGES_PER_NODE = 3_300_000, 5
_SHOWN = "edges => hotruss.scene?.edges === edges && hotruss.isIdle()"


class Upload(NamedTuple):
    file: Path
    n_edges: int


def write_upload(folder: Path, nodes: int) -> Upload:
    graph = hotruss.generators.power_law(nodes)
    hotruss.write_graph(graph, folder / "edges.csv")
    return Upload(folder / "edges.csv", graph.n_edges)


@contextmanager
def uploaded(browser: Any, environment: dict[str, str], upload: Upload) -> Iterator[tuple[Dashboard, float]]:
    """Gives a page that shows the file, and the seconds from the upload to the picture."""
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(folder, "--memory", "4800M", **environment) as address,
    ):
        dashboard = Dashboard(browser, address)
        page = dashboard.open(graph="lesmis", tau=2).page
        page.set_default_timeout(MOST_MILLISECONDS)
        start = time.perf_counter()
        page.set_input_files("#file-input", upload.file)
        page.wait_for_function(_SHOWN, arg=upload.n_edges, polling=100)
        yield dashboard, time.perf_counter() - start
        if dashboard.problems:
            raise SystemExit("\n".join(dashboard.problems))
        dashboard.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=NODES, help="of a graph with five edges to a node")
    nodes = parser.parse_args().nodes
    compile_kernels()
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        upload = write_upload(Path(folder), nodes)
        with watching_usage() as usage, uploaded(browser, {}, upload) as (dashboard, opened):
            levels = dashboard.page.evaluate("hotruss.scene.levels")
            moved = time_to_paint(dashboard, k=levels[len(levels) // 2])
    header = ["Graph", "From upload to picture", "To the exact picture of another k", "Memory"]
    row = [f"`power_law({nodes:_})`", duration(opened), duration(moved), gigabytes(usage.peak_bytes)]
    print(markdown_table(header, [row]))


if __name__ == "__main__":
    main()
