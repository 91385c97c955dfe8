"""Builds and runs the C++ HOTDecom+ that lies in the shared folder beside the checkout."""

import re
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

import hotruss

SHARED = Path(__file__).resolve().parents[2] / "shared"
SOURCE = SHARED / "baseline" / "hotdecom_plus.cpp"


class Run(NamedTuple):
    seconds: float  # as the program reports them: reading is excluded
    numbers: np.ndarray | None  # None past the time limit, and for a pass
    support_updates: int | None


def is_available() -> bool:
    return SOURCE.exists() and shutil.which("g++") is not None


def decompose(graph: hotruss.Graph, tau: int, limit: float = 100) -> Run:
    """The whole decomposition. A run that needs more than ``limit`` seconds counts as ``limit``."""
    try:
        return _run(graph, [str(tau)], limit)
    except subprocess.TimeoutExpired:
        return Run(limit, None, None)


def pass_seconds(graph: hotruss.Graph, tau: int) -> float:
    """The time to compute every edge's support once."""
    return _run(graph, [str(tau), "supports"], None).seconds


def _run(graph: hotruss.Graph, arguments: list[str], limit: float | None) -> Run:
    text = f"{graph.n_nodes} {graph.n_edges}\n" + "".join(f"{u} {v}\n" for u, v in graph.edges.tolist())
    command = [str(Path(_build().name) / "baseline"), *arguments]
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True, timeout=limit)
    figures = dict(re.findall(r"([a-z]+) ([\d.]+)", done.stderr))
    if "updates" not in figures:
        return Run(float(figures["seconds"]), None, None)
    return Run(float(figures["seconds"]), np.array(done.stdout.split(), np.int32), int(figures["updates"]))


@cache
def _build() -> tempfile.TemporaryDirectory[str]:
    folder = tempfile.TemporaryDirectory(prefix="hotruss-baseline-")
    flags = ["-O3", "-march=native", "-std=c++17"]
    subprocess.run(["g++", *flags, str(SOURCE), "-o", str(Path(folder.name) / "baseline")], check=True)
    return folder
