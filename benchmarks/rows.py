"""Reading and filtering a log whose rows repeat few pairs, beside ``pandas.read_csv`` on the same file.

The aims: reading takes at most 3× pandas' time, and a filter a second or two. For files without repeats, see
``benchmarks.reading``.
"""

import argparse
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import hotruss

from .timing import duration, markdown_table, timed

#: Whether the ends are names, and whether the times are dates. Otherwise both are integers.
KINDS = {
    "Ids and Unix times": (False, False),
    "Names and Unix times": (True, False),
    "Ids and dates": (False, True),
}
YEAR_2024 = (1_704_067_200, 1_735_689_600)
JULY_2024 = 1_719_792_000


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


def measure(path: Path, july: object, least: int, right: int) -> list[str]:
    """The first filter also finds each row's edge, and reads its columns as dates or categories."""
    theirs = timed(partial(pd.read_csv, path), patience=10)[0]
    ours, graph = timed(partial(hotruss.read_graph, path), patience=10)
    work = partial(hotruss.filter_graph, graph, f"time>={july}", "kind!=mail", f"multiplicity>={least}")
    first, part = timed(work, repeats=1)
    if part.n_edges != right:
        raise SystemExit(f"hotruss keeps {part.n_edges:,} edges, and pandas {right:,}")
    return [
        duration(theirs),
        duration(ours),
        f"{ours / theirs:.1f}×",
        duration(first),
        duration(timed(work)[0]),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000_000)
    parser.add_argument("--pairs", type=int, default=100_000)
    options = parser.parse_args()
    log = random_log(options.rows, options.pairs)
    least = max(options.rows // options.pairs // 3, 1)  # about half of the pairs reach it
    right, table = edges_by_pandas(log, least), []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "log.csv"
        for kind, (has_names, has_dates) in KINDS.items():
            write_log(log, path, has_names, has_dates)
            table.append([kind, *measure(path, "2024-07" if has_dates else JULY_2024, least, right)])
    print(markdown_table(("Log", "read_csv", "read_graph", "Ratio", "First filter", "Later filters"), table))


if __name__ == "__main__":
    main()
