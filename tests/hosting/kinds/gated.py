"""Marks its start, waits until its gate is opened, and returns every node's degree."""

import os
import time
import warnings
from pathlib import Path

import numpy as np

import hotruss
from hotruss_dashboard import checks
from hotruss_dashboard.jobs import Result

VERSION = 1
PARAMS = {"gate": checks.text(), "manner": checks.optional(checks.text(), "polite")}
TITLE = "Waiting at the gate"


class Stalls:
    """Converted to an array while the result is half written."""

    def __init__(self, wait):
        self.wait = wait

    def __array__(self, dtype=None, copy=None):
        self.wait()
        return np.zeros(1)


def run(job, *, gate, manner):
    degrees = np.bincount(job.graph.edges.ravel())

    def wait():
        with Path(f"{gate}.started").open("a") as marks:
            print(os.getpid(), file=marks)
        while not Path(gate).exists():
            if manner != "deaf":
                job.progress(0.5)
            time.sleep(0.01)

    if manner == "mid-write":
        return Result({"degrees": degrees, "bulk": np.zeros(50_000), "stall": Stalls(wait)})
    if manner == "cramped":
        warnings.warn(hotruss.MemoryBudgetWarning(450 << 20), stacklevel=1)
    ballast = np.ones(400 << 20 if manner == "bloated" else 0, np.uint8)
    wait()
    del ballast
    if manner == "crash":
        os._exit(70)
    if manner == "greedy":
        np.zeros(1 << 60, np.uint8)
    if manner == "mistake":
        raise hotruss.HotrussError("That <b>cannot</b> be done. Do something else.")
    if manner == "bug":
        raise KeyError("a secret of the server")
    if manner == "noisy":
        print('{"end": "failed", "message": "printed"}', flush=True)
    return Result({"degrees": degrees}, {"threads": job.threads, "memory": job.memory})
