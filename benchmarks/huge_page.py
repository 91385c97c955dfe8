"""The paper's largest size in the page, in headless Chromium: python -m benchmarks.huge_page [--nodes N]

An edge list is uploaded and opened at τ = 2, and k is moved. The server has the budget that it would take on
a machine with 8 GB. Memory is the peak of the server and all its workers together.
"""

import argparse
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

import hotruss
from tests.browser.driver import Dashboard, chromium, serving

from .dashboard import time_to_paint
from .large_load import sampling
from .load import compile_kernels
from .timing import duration, gigabytes, markdown_table

MOST_MILLISECONDS = 3_600_000
_SHOWN = "edges => hotruss.scene?.edges === edges && hotruss.isIdle()"


def server_bytes() -> float:
    total = 0
    for server in psutil.Process().children():
        with suppress(psutil.Error):  # a process may end at any time
            if "hotruss_cli" in server.cmdline():
                total += sum(each.memory_info().rss for each in (server, *server.children(recursive=True)))
    return total


def visit(dashboard: Dashboard, file: Path, n_edges: int) -> list[float]:
    page = dashboard.open(graph="lesmis", tau=2).page
    page.set_default_timeout(MOST_MILLISECONDS)
    start = time.perf_counter()
    page.set_input_files("#file-input", file)
    page.wait_for_function(_SHOWN, arg=n_edges, polling=100)
    opened, levels = time.perf_counter() - start, page.evaluate("hotruss.scene.levels")
    moved = time_to_paint(dashboard, k=levels[len(levels) // 2])
    if dashboard.problems:
        raise SystemExit("\n".join(dashboard.problems))
    return [opened, moved]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=3_300_000, help="of a graph with five edges to a node")
    nodes = parser.parse_args().nodes
    compile_kernels()
    graph = hotruss.generators.power_law(nodes)
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        hotruss.write_graph(graph, file := Path(folder) / "edges.csv")
        with serving(folder, "--memory", "4800M") as address, sampling(server_bytes) as memory:
            times = visit(Dashboard(browser, address), file, graph.n_edges)
    row = [f"`power_law({nodes:_})`", *map(duration, times), gigabytes(int(max(memory)))]
    print(
        markdown_table(
            ["Graph", "From upload to picture", "To the exact picture of another k", "Memory"], [row]
        )
    )


if __name__ == "__main__":
    main()
