"""Reading and filtering a log whose rows repeat few pairs, beside ``pandas.read_csv`` on the same file.

The aims: reading takes at most 3× pandas' time, a filter a second or two, and a file without repeats no
longer than it did before rows were kept.
"""

import argparse
import statistics
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import hotruss
from hotruss_dashboard.workspace import Workspace

from .timing import duration, markdown_table, timed
from .waits.versions import CHECKOUT, Version, unpacked

#: Whether the ends are names, and whether the times are dates. Otherwise both are integers.
KINDS = {
    "Ids and Unix times": (False, False),
    "Names and Unix times": (True, False),
    "Ids and dates": (False, True),
}
YEAR_2024 = (1_704_067_200, 1_735_689_600)
JULY_2024 = 1_719_792_000
#: The columns of a file without repeats, and whether its ends are names.
PLAIN_KINDS = {
    "Ids": (["source", "target"], False),
    "Ids and three attributes": (["source", "target", "time", "weight", "kind"], False),
    "Names and a weight": (["source", "target", "weight"], True),
}
#: The first reading loads the modules and the kernels.
TIME_A_READING = """
import sys, time, hotruss
hotruss.read_graph(sys.argv[1])
start = time.process_time()
hotruss.read_graph(sys.argv[1])
print(time.process_time() - start)
"""


def random_log(rows: int, pairs: int) -> pd.DataFrame:
    random = np.random.default_rng(0)
    ends = random.integers(0, max(pairs // 5, 10), (pairs, 2))[random.integers(0, pairs, rows)]
    return pd.DataFrame(
        {
            "source": ends[:, 0],
            "target": ends[:, 1],
            "time": np.sort(random.integers(*YEAR_2024, rows)),
            "weight": random.integers(1, 10, rows),
            "kind": pd.Categorical.from_codes(random.integers(0, 3, rows), ["mail", "call", "meeting"]),
        }
    )


def write_log(log: pd.DataFrame, path: Path, has_names: bool, has_dates: bool) -> None:
    if has_names:
        log = log.assign(source="user" + log["source"].astype(str), target="user" + log["target"].astype(str))
    if has_dates:
        log = log.assign(time=pd.to_datetime(log["time"], unit="s"))
    log.to_csv(path, index=False)


def edges_by_pandas(log: pd.DataFrame, least: int) -> int:
    rows = log[(log["time"] >= JULY_2024) & (log["kind"] != "mail") & (log["source"] != log["target"])]
    pairs = [np.minimum(rows["source"], rows["target"]), np.maximum(rows["source"], rows["target"])]
    return int((rows.groupby(pairs).size() >= least).sum())


def store(graph: hotruss.Graph) -> None:
    """What the page does with an upload once it is read."""
    with tempfile.TemporaryDirectory() as folder:
        Workspace(Path(folder) / "workspace", 1 << 40).add_upload("0" * 32, graph)


def measure(path: Path, july: object, least: int, right: int, clock: Callable[[], float]) -> list[str]:
    """The first filter also finds each row's edge, and reads its columns as dates or categories."""
    theirs = timed(partial(pd.read_csv, path), patience=10, clock=clock)[0]
    ours, graph = timed(partial(hotruss.read_graph, path), patience=10, clock=clock)
    work = partial(hotruss.filter_graph, graph, f"time>={july}", "kind!=mail", f"multiplicity>={least}")
    first, part = timed(work, repeats=1, clock=clock)
    if part.n_edges != right:
        raise SystemExit(f"hotruss keeps {part.n_edges:,} edges, and pandas {right:,}")
    later = timed(work, clock=clock)[0]
    stored = ours + timed(partial(store, graph), repeats=1, clock=clock)[0]
    with_ratios = [f"{duration(seconds)} ({seconds / theirs:.1f}×)" for seconds in (ours, stored)]
    return [duration(theirs), *with_ratios, duration(first), duration(later)]


def with_repeats(path: Path, rows: int, pairs: int, clock: Callable[[], float]) -> str:
    log = random_log(rows, pairs)
    least = max(rows // pairs // 3, 1)  # about half of the pairs reach it
    right, table = edges_by_pandas(log, least), []
    for kind, (has_names, has_dates) in KINDS.items():
        write_log(log, path, has_names, has_dates)
        table.append([kind, *measure(path, "2024-07" if has_dates else JULY_2024, least, right, clock)])
    header = (f"{rows:,} rows over {pairs:,} pairs", "read_csv", "read_graph", "Read and stored")
    return markdown_table((*header, "First filter", "Later filters"), table)


def without_repeats(path: Path, edges: int, base: str, rounds: int) -> str:
    """CPU time, in processes that take turns."""
    log, versions, table = random_log(edges, 10 * edges), (unpacked(base), Version(CHECKOUT)), []
    ends = np.sort(log[["source", "target"]].to_numpy() % (edges // 5), axis=1)
    log = log.assign(source=ends[:, 0], target=ends[:, 1]).drop_duplicates(["source", "target"])
    for kind, (columns, has_names) in PLAIN_KINDS.items():
        write_log(log[columns], path, has_names, has_dates=False)
        times = [
            [float(each.python("-c", TIME_A_READING, str(path))) for each in versions] for _ in range(rounds)
        ]
        before, now = map(statistics.median, zip(*times, strict=True))
        table.append([kind, duration(before), duration(now), f"{now / before:.2f}×"])
    return markdown_table((f"{len(log):,} rows without repeats", base, "Now", "Ratio"), table)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000_000, help="of the log; 0 leaves it out")
    parser.add_argument("--pairs", type=int, default=100_000)
    parser.add_argument("--edges", type=int, default=2_000_000, help="without repeats; 0 leaves those out")
    parser.add_argument("--base", default="014940e", help="the last commit that kept no rows")
    parser.add_argument("--rounds", type=int, default=5, help="of each version")
    parser.add_argument("--cpu", action="store_true", help="time the log by the CPU, on a busy machine")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "log.csv"
        if options.rows:
            clock = time.process_time if options.cpu else time.perf_counter
            print(with_repeats(path, options.rows, options.pairs, clock), end="\n\n", flush=True)
        if options.edges:
            print(without_repeats(path, options.edges, options.base, options.rounds))


if __name__ == "__main__":
    main()
