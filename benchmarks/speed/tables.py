"""One function a table. Each checks the answers that it times."""

import time
from collections.abc import Callable
from functools import partial
from statistics import geometric_mean, median

import networkx as nx
import numpy as np

import hotruss

from ..timing import duration, gigabytes, markdown_table, timed
from . import commands, inputs, isolated
from .inputs import at_hand, check_known_answer, graph, pass_seconds

THREADS, PAIRS = 2, 3
SMALL = [(name, tau) for name in ("PT", "CG", "EM", "CH", "FB") for tau in (2, 3, 4)]
LARGE = [("musae", 2), ("musae", 3), ("Enron", 2), ("Enron", 3), ("Northwestern", 2), ("WN", 2)]


def _truss(name: str, tau: int) -> tuple[float, np.ndarray]:
    seconds, numbers = timed(lambda: hotruss.truss_numbers(graph(name), tau, threads=THREADS))
    check_known_answer(name, "truss", tau, numbers)
    return seconds, numbers


def _cores(name: str, h: int) -> tuple[float, np.ndarray]:
    seconds, numbers = timed(lambda: hotruss.core_numbers(graph(name), h, threads=THREADS))
    check_known_answer(name, "core", h, numbers)
    return seconds, numbers


def _gain_from_threads(name: str, tau: int, wanted: np.ndarray) -> float:
    """One thread and two take turns, since the machine's speed drifts."""

    def seconds(threads: int) -> float:
        taken, numbers = timed(partial(hotruss.truss_numbers, graph(name), tau, threads=threads), repeats=1)
        assert np.array_equal(numbers, wanted), (name, tau)
        return taken

    return median(seconds(1) / seconds(THREADS) for _ in range(PAIRS))


def _mean(ratios: list[float], form: str) -> str:
    return f"**{form.format(geometric_mean(ratios))}**" if ratios else "none"


def small() -> str:
    rows, ratios = [], []
    for name, tau in at_hand(SMALL):
        theirs = inputs.baseline_run(name, tau)
        seconds, numbers = _truss(name, tau)
        assert theirs.numbers is None or np.array_equal(numbers, theirs.numbers), (name, tau)
        ratios.append(theirs.seconds / seconds)
        over = "> " if theirs.numbers is None else ""
        ratio = f"{ratios[-1]:,.{int(ratios[-1] < 10)}f}×"
        rows.append([name, tau, over + duration(theirs.seconds), duration(seconds), over + ratio])
    rows.append(["Geometric mean", "", "", "", _mean(ratios, "{:,.0f}×")])
    table = markdown_table(["Graph", "τ", "Baseline", "hotruss", "Faster by"], rows)
    return f"{table}\n\nThe baseline in this run: {inputs.baseline_name()}."


def _beside_a_pass(cases: list[tuple[str, int]]) -> tuple[str, dict[str, float]]:
    """The table, and the seconds that each graph's trusses took."""
    rows, core_ratios, seconds = [], [], {}
    for name, tau in at_hand(cases):
        one_pass = pass_seconds(name, tau)
        ours = isolated.truss_numbers(graph(name), tau, THREADS)
        check_known_answer(name, "truss", tau, ours.numbers)
        gain, cores = _gain_from_threads(name, tau, ours.numbers), _cores(name, tau)[0]
        seconds[name] = ours.seconds
        core_ratios.append(cores / one_pass)
        size = f"{graph(name).n_edges:,}"
        trusses = [duration(ours.seconds), f"{ours.seconds / one_pass:.3f}", gigabytes(ours.peak_bytes)]
        rest = [f"{gain:.2f}×", duration(cores), f"{core_ratios[-1]:.3f}"]
        rows.append([name, size, tau, duration(one_pass), *trusses, *rest])
    rows.append(["Geometric mean", *[""] * 8, _mean(core_ratios, "{:.3f}")])
    header = ["Graph", "Edges", "τ", "Pass", "Trusses", "in passes", "Memory", "Gain from thread 2", "Cores"]
    return markdown_table([*header, "in passes"], rows), seconds


def large() -> str:
    return _beside_a_pass(LARGE)[0]


def sparse() -> str:
    table, seconds = _beside_a_pass([(name, 2) for name in ("caida", *inputs.GENERATED)])
    growth = seconds["`power_law(1_000_000)`"] / seconds["`power_law(100_000)`"]
    return f"{table}\n\nThe trusses of `power_law` take **{growth:.1f}×** the time for ten times the nodes."


def largest() -> str:
    rows = []
    for name, tau in at_hand([("caida", 3), ("WN", 3)]):
        ours = isolated.truss_numbers(graph(name), tau, THREADS)
        levels = np.unique(ours.numbers)
        rows.append(
            [
                name,
                tau,
                duration(ours.seconds),
                gigabytes(ours.peak_bytes),
                f"{levels[-1]:,}",
                f"{len(levels):,}",
            ]
        )
    return markdown_table(["Graph", "τ", "Trusses", "Memory", "k_max", "Levels"], rows)


def one_hop() -> str:
    rows = []
    for name, _ in at_hand([("FB", 1), ("Enron", 1), ("WN", 1)]):
        network = nx.empty_graph(graph(name).n_nodes)
        network.add_edges_from(graph(name).edges.tolist())
        (seconds, trusses), (core_seconds, cores) = _truss(name, 1), _cores(name, 1)
        their_seconds, top = timed(partial(nx.k_truss, network, trusses.max()), repeats=1)
        assert set(map(frozenset, top.edges)) == set(
            map(frozenset, graph(name).edges[trusses == trusses.max()].tolist())
        )
        their_core_seconds, their_cores = timed(partial(nx.core_number, network), repeats=1)
        assert their_cores == dict(enumerate(cores))
        one_pass = pass_seconds(name, 1)
        times = map(duration, (their_seconds, core_seconds, their_core_seconds))
        rows.append([name, duration(one_pass), duration(seconds), f"{seconds / one_pass:.2f}", *times])
    header = [
        "Graph",
        "Pass",
        "All trusses",
        "in passes",
        "networkx, top truss only",
        "Cores",
        "networkx cores",
    ]
    return markdown_table(header, rows)


def top() -> str:
    rows, ratios = [], []
    for name, tau in at_hand([("CH", 4), ("musae", 3), ("Enron", 3)]):
        whole, numbers = _truss(name, tau)
        seconds, found = timed(partial(hotruss.top_truss_numbers, graph(name), tau, 5, threads=THREADS))
        assert np.array_equal(found, np.where(numbers > numbers.max() - 5, numbers, 0))
        ratios.append(whole / seconds)
        rows.append([name, tau, duration(whole), duration(seconds), f"{ratios[-1]:.1f}×"])
    rows.append(["Geometric mean", "", "", "", _mean(ratios, "{:.1f}×")])
    return markdown_table(["Graph", "τ", "All levels", "Top 5", "Faster by"], rows)


def scaling() -> str:
    rows, runs = [], []
    for n in (200_000, 2_000_000):
        geometric = hotruss.generators.geometric(n)
        runs.append(isolated.truss_numbers(geometric, 2, THREADS, patience=10))
        rows.append([f"{geometric.n_edges:,}", duration(runs[-1].seconds), gigabytes(runs[-1].added_bytes)])
    few, many = runs
    rows.append(
        ["Ratio", f"**{many.seconds / few.seconds:.1f}×**", f"**{many.added_bytes / few.added_bytes:.1f}×**"]
    )
    return markdown_table(["Edges", "Trusses", "Memory added"], rows)


def progress() -> str:
    rows = []
    generated = [("`power_law(100_000)`", 2), ("`geometric(1_000_000)`", 2)]
    for name, tau in at_hand([*LARGE, ("Enron", 4), ("caida", 2), *generated]):
        gaps = [
            _largest_gap(model, graph(name), tau) for model in (hotruss.truss_numbers, hotruss.core_numbers)
        ]
        rows.append([name, tau, *(f"{100 * gap:.0f}" for gap in gaps)])
    return markdown_table(["Graph", "τ", "Trusses", "Cores"], rows)


def _largest_gap(decompose: Callable[..., object], network: hotruss.Graph, tau: int) -> float:
    """How far a reported fraction strays from the fraction of the time that has passed."""
    reports, start = [], time.perf_counter()

    def note(done: float) -> None:
        reports.append((time.perf_counter() - start, done))

    decompose(network, tau, threads=THREADS, progress=note)
    return max(abs(done - seconds / reports[-1][0]) for seconds, done in reports)


_OF_THE_LIBRARY = (small, large, sparse, largest, one_hop, top, scaling, progress)
_OF_COMMANDS = (commands.start_up, commands.one_ball, commands.budget, commands.huge)
TABLES: dict[str, Callable[[], str]] = {
    table.__name__.replace("_", "-"): table for table in (*_OF_THE_LIBRARY, *_OF_COMMANDS)
}
