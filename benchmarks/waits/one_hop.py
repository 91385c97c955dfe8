"""Times the trusses at τ = 1 in whichever version is imported, and prints the figures as JSON."""

import json
import time
from functools import partial
from pathlib import Path

import hotruss

from ..speed.inputs import check_known_answer, graph
from ..speed.isolated import peak_bytes
from ..timing import timed

GRAPHS = ("Enron", "musae", "Northwestern", "WN")


def main() -> None:
    for name in GRAPHS:
        graph(name)
    Path("/proc/self/clear_refs").write_text("5")  # forget the peak of reading (Linux)
    seconds = processor_seconds = 0.0
    for name in GRAPHS:
        decompose = partial(hotruss.truss_numbers, graph(name), 1)
        check_known_answer(name, "truss", 1, decompose())
        seconds += timed(decompose)[0]
        processor_seconds += timed(decompose, clock=time.process_time)[0]
    print(json.dumps([seconds, processor_seconds, peak_bytes()]))


if __name__ == "__main__":
    main()
