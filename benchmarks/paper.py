"""The library's HOTDecom+ beside the C++ one, and what each of the paper's strategies saves.

python -m benchmarks.paper
"""

import sys
from functools import partial

import numpy as np

from hotruss import datasets, paper

from . import baseline
from .timing import duration, markdown_table, timed

CASES = [("CG", 2), ("CG", 3), ("CH", 2)]
STRATEGY_CASES = [("PT", 3), ("PT", 4), ("CG", 2), ("CH", 2)]
TARGET = 2
TOP = 5


def load(name):
    return datasets.load(name, data_dir=baseline.SHARED / "graphs")


def beside_the_baseline():
    for name, tau in CASES:
        graph = load(name)
        seconds, ours = timed(partial(paper.run, graph, tau, "hotd+"))
        runs = [baseline.decompose(graph, tau)]
        runs += [baseline.decompose(graph, tau) for _ in range(4 if runs[0].seconds < 1 else 0)]
        theirs = sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
        if theirs.numbers is None or not np.array_equal(ours.numbers, theirs.numbers):
            sys.exit(f"The baseline did not confirm the numbers of {name} at τ = {tau}.")
        ratio = seconds / theirs.seconds
        yield (
            f"{name}, τ = {tau}",
            duration(seconds),
            duration(theirs.seconds),
            f"{ratio:.2f}×",
            "yes" if ratio <= TARGET else "NO",
        )


def by_strategy():
    for name, tau in STRATEGY_CASES:
        graph = load(name)
        times = [
            timed(partial(paper.run, graph, tau, algorithm, top=TOP), patience=1)[0]
            for algorithm in paper.ALGORITHMS
        ]
        yield f"{name}, τ = {tau}", *map(duration, times)


def main():
    if not baseline.is_available():
        sys.exit("This needs g++, and the baseline and graphs in a folder named shared beside the checkout.")
    paper.run(datasets.load("karate"), 2, "hottopr")  # compiles every kernel
    header = ["Case", "`hotd+`", "C++ HOTDecom+", "Ratio", f"Within {TARGET}×"]
    print(markdown_table(header, beside_the_baseline()), end="\n\n", flush=True)
    names = [f"`{name}`" + (f", r = {TOP}" if name == "hottopr" else "") for name in paper.ALGORITHMS]
    print(markdown_table(["Case", *names], by_strategy()))


if __name__ == "__main__":
    main()
