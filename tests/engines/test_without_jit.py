"""With NUMBA_DISABLE_JIT=1 the kernels run in plain Python, where a debugger can follow them."""

import os
import re
import subprocess
import sys
from pathlib import Path

import networkx as nx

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


ROUNDS = """
import sys
import hotruss
from hotruss._engines import peel

remove_edges = peel.remove_edges

def tell(graph, edges, touched):
    print(len(edges))
    return remove_edges(graph, edges, touched)

peel.remove_edges = tell
print(*hotruss.truss_numbers(hotruss.Graph.from_edges(map(tuple, sys.argv[1:])), 2, algorithm="dense"))
"""


def test_both_engines_give_the_numbers_of_the_definition():
    without_jit(PROGRAM)


def test_the_rounds_in_the_architecture_page_are_those_of_the_definition_and_of_the_engine():
    page = (Path(__file__).parents[2] / "docs/architecture.md").read_text(encoding="utf-8")
    rounds = re.findall(r"^\| \d \| (\d) \| (.+) \| (.+) \|$", page, re.MULTILINE)
    edges = re.findall(r"[a-z]+", rounds[0][1])
    left, numbers = nx.Graph(map(tuple, edges)), {}
    for k, counts, removed in rounds:
        balls = dict(nx.all_pairs_shortest_path_length(left, 2))
        true = {u + v: len(balls[u].keys() & balls[v].keys()) for u, v in sorted(map(sorted, left.edges))}
        assert counts == ", ".join(f"{edge} {count}" for edge, count in true.items())
        assert removed.split(", ") == [edge for edge, count in true.items() if count <= int(k)]
        left.remove_edges_from(removed.split(", "))
        numbers |= dict.fromkeys(removed.split(", "), k)

    *sizes, result = without_jit(ROUNDS, *edges).splitlines()
    assert sizes == [str(len(removed.split(", "))) for _, _, removed in rounds[:-1]]
    assert sorted(result.split()) == sorted(numbers[edge] for edge in edges)


def without_jit(program, *arguments):
    done = subprocess.run(
        [sys.executable, "-c", program, *arguments],
        env=os.environ | {"NUMBA_DISABLE_JIT": "1"},
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout
