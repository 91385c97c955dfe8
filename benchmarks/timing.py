"""Timing and table printing for the benchmarks."""

import statistics
import time
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

Result = TypeVar("Result")


def timed(
    work: Callable[[], Result],
    *,
    repeats: int = 7,
    patience: float = 3,
    clock: Callable[[], float] = time.perf_counter,
) -> tuple[float, Result]:
    """Median seconds and the last result. Repeating stops once ``patience`` seconds are spent."""
    times: list[float] = []
    while True:
        start = clock()
        result = work()
        times.append(clock() - start)
        if len(times) == repeats or sum(times) > patience:
            return statistics.median(times), result


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def gigabytes(count: int) -> str:
    return f"{count / 1e9:.2f} GB"


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
