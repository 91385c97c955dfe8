"""Reading an integer edge list into a graph, beside ``pandas.read_csv`` on the same file.

The aims: at most 3× pandas' time, and at most 13× the time and memory for ten times the edges.
"""

import argparse
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import hotruss

from .timing import duration, markdown_table, timed

#: The separator, whether there is a header, and whether each edge is listed in both directions.
KINDS = {"CSV, random order": (",", True, False), "SNAP, sorted, both directions": ("\t", False, True)}


def write_edges(path: Path, rows: int, separator: str, header: bool, both_ways: bool) -> None:
    """Random edges, the worst case for caches, among ids of which some are unused."""
    pairs = np.random.default_rng(0).integers(0, rows // 4, (rows // (1 + both_ways), 2))
    if both_ways:
        pairs = np.concatenate([pairs, pairs[:, ::-1]])
        pairs = pairs[np.argsort(pairs[:, 0])]
    with path.open("w") as stream:
        stream.write(f"source{separator}target\n" * header)
        for part in np.array_split(pairs, rows // 100_000 + 1):
            stream.write(f"%d{separator}%d\n" * len(part) % tuple(part.ravel().tolist()))


def peak_bytes(path: Path) -> int:
    tracemalloc.start()
    hotruss.read_graph(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def measure(path: Path, separator: str, header: bool) -> tuple[float, float, int]:
    """Seconds for pandas and for hotruss, and hotruss' peak memory."""
    theirs, frame = timed(partial(pd.read_csv, path, sep=separator, header=0 if header else None))
    ours, graph = timed(partial(hotruss.read_graph, path), patience=5)
    if graph.n_edges + graph.report.duplicates + graph.report.self_loops != len(frame):
        raise SystemExit(f"hotruss and pandas disagree about the rows of {path.name}")
    return theirs, ours, peak_bytes(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_650_000, help="of the smaller file")
    smaller = parser.parse_args().rows
    table = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.txt"
        for kind, (separator, header, both_ways) in KINDS.items():
            before = None
            for rows in (smaller, 10 * smaller):
                write_edges(path, rows, separator, header, both_ways)
                theirs, ours, memory = measure(path, separator, header)
                growth = f"{ours / before[0]:.1f}× time, {memory / before[1]:.1f}× memory" if before else ""
                times = duration(theirs), duration(ours), f"{ours / theirs:.2f}×"
                table.append((kind, f"{rows:,}", *times, f"{memory / 2**20:.0f} MiB", growth))
                before = ours, memory
    header_row = ("File", "Rows", "read_csv", "read_graph", "Ratio", "Peak memory", "For 10× the rows")
    print(markdown_table(header_row, table))


if __name__ == "__main__":
    main()
