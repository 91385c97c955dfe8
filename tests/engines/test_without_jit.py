"""With NUMBA_DISABLE_JIT=1 the kernels run in plain Python, where a debugger can follow them."""

import os
import subprocess
import sys
from pathlib import Path

PROGRAM = """
from hotruss import _engines
from hotruss._engines import peel
from tests import naive
from tests.samples import random_graph

assert not hasattr(peel.run, "py_func")
for graph, reaches in [*((random_graph(seed), (1, 2, 3)) for seed in range(4)), (random_graph(5, 90), (2,))]:
    for hops in reaches:
        trusses = naive.truss_numbers(graph, hops)
        cores = naive.weaker_ends(graph, naive.core_numbers(graph, hops))
        for engine in ("dense", "sparse"):
            options = {"n": graph.n_nodes, "edges": graph.edges, "hops": hops, "engine": engine}
            assert _engines.all_levels(_engines.Request(**options)).tolist() == trusses, options
            assert _engines.all_levels(_engines.Request(**options, cores=True)).tolist() == cores, options
assert graph.n_nodes > 64  # so that the highest bit of a word was in use
_engines.warm_up()  # which reaches every kernel
"""


def test_both_engines_give_the_numbers_of_the_definition():
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM],
        env=os.environ | {"NUMBA_DISABLE_JIT": "1"},
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
