"""Twins, compact components, packed rows, helpers and the order of nodes, against the naive definitions."""

import random
import threading
from dataclasses import replace
from functools import cache
from itertools import pairwise, product

import networkx as nx
import numpy as np
import pytest

import hotruss
from hotruss import _engines
from hotruss._engines import packed, peel, subgraphs
from hotruss._engines.control import NEVER, UNTIL
from hotruss._engines.interface import SparseEngine
from hotruss._engines.plan import Plan, Tuning
from hotruss._engines.planning import prepare
from hotruss._engines.schedule import Schedule, take_upper_levels
from hotruss._engines.skipping import prune
from hotruss._engines.supervision import Supervision
from hotruss._engines.tasks import Run, Task
from tests import naive
from tests.samples import random_graph

pytestmark = pytest.mark.timeout(180)
SEEDS = range(21)
SPARSE_FIRST = {"always_dense_nodes": 0, "dense_fill": 1, "edge_price": 0.0, "build_price": 0.05}
each_reach = pytest.mark.parametrize("hops", [2, 3, 4])


@cache
def case(seed, hops):
    """A random graph in which some nodes get twins and some get leaves, beside a star."""
    rng, network = random.Random(seed), naive.as_networkx(random_graph(seed, 40))
    for x in rng.sample(list(network), 5):
        neighbors = rng.choice([[x], list(network[x])])
        for twin in range(len(network), len(network) + rng.randint(1, 9)):
            network.add_node(twin)
            network.add_edges_from((twin, y) for y in neighbors)
    network = nx.disjoint_union(network, nx.star_graph(seed % 5))
    place = rng.sample(range(len(network)), len(network))
    graph = hotruss.Graph(range(len(network)), [(place[u], place[v]) for u, v in network.edges])
    return graph, naive.truss_numbers(graph, hops), naive.weaker_ends(graph, naive.core_numbers(graph, hops))


def request(graph, hops, **options):
    return _engines.Request(n=graph.n_nodes, edges=graph.edges, hops=hops, **options)


@cache
def plain_case(seed, hops):
    graph = random_graph(seed, 60)
    return graph, naive.truss_numbers(graph, hops), naive.weaker_ends(graph, naive.core_numbers(graph, hops))


def check(hops, **options):
    for seed in SEEDS:
        graph, trusses, cores = case(seed, hops)
        assert _engines.all_levels(request(graph, hops, **options)).tolist() == trusses, seed
        assert _engines.all_levels(request(graph, hops, cores=True, **options)).tolist() == cores, seed
        top = [k if k > max(trusses) - 4 else 0 for k in trusses]
        assert _engines.top_levels(request(graph, hops, **options), 4).tolist() == top, seed


@each_reach
@pytest.mark.parametrize("least", [2, 5])
def test_folded_twins(runs, hops, least):
    check(hops, engine="sparse", tuning=Tuning(fold_price=0, least_twins=least))
    assert sum(bool(run.folded and run.peeled) for run in runs) > 2 * len(SEEDS)


@each_reach
def test_twins_unfold_for_the_dense_engine(runs, hops):
    check(hops, tuning=Tuning(fold_price=0, least_twins=2, **SPARSE_FIRST))
    handed_over = [a.folded and a.peeled and b.engine == "dense" for a, b in pairwise(runs)]
    assert sum(map(bool, handed_over)) > 3


@pytest.mark.parametrize("hops", [4, 5, 8, 100])
def test_compact_components(runs, hops):
    check(hops, tuning=Tuning(least_compact_rows=0))
    assert any(run.engine is None and run.peeled for run in runs)


@each_reach
@pytest.mark.parametrize("words", [0, 150])
def test_a_pool_too_small_for_the_rows(monkeypatch, runs, hops, words):
    monkeypatch.setattr(Plan, "words_for", lambda *_: words)
    check(hops, engine="sparse", memory=2**20, tuning=Tuning(fold_price=0, least_twins=5))
    assert any(run.balls.shared.rows.usage[packed._FORGOTTEN] for run in runs)


@each_reach
def test_no_memory_at_all(runs, hops):
    check(hops, memory=0)
    assert {run.engine for run in runs} == {"sparse"}


@each_reach
@pytest.mark.parametrize("engine", ["sparse", "auto"])
def test_rounds_that_hear_only_some_of_the_nodes(runs, hops, engine):
    tuning = Tuning(most_due_nodes=1, hub_rounds=0, **SPARSE_FIRST)
    for seed in range(7):
        graph = random_graph(seed, 200)  # several groups of nodes
        trusses = hotruss.truss_numbers(graph, hops, "dense")
        cores = naive.weaker_ends(graph, hotruss.core_numbers(graph, hops, "dense"))
        options = {"engine": engine, "tuning": tuning}
        assert _engines.all_levels(request(graph, hops, **options)).tolist() == trusses.tolist(), seed
        assert _engines.all_levels(request(graph, hops, cores=True, **options)).tolist() == cores, seed
    check(hops, engine=engine, tuning=tuning)
    assert any(run.state.triggers.most_due_nodes == 1 and len(run.state.losses.changed) > 1 for run in runs)


def test_rows_too_long_to_scan(runs):
    graph = hotruss.Graph.from_networkx(nx.barabasi_albert_graph(8000, 2, seed=1))
    found = hotruss.truss_numbers(graph, 3, "sparse", threads=1)
    assert np.array_equal(found, hotruss.truss_numbers(graph, 3, "dense"))
    rows = next(run for run in runs if run.engine == "sparse").balls.shared.rows
    assert rows.usage[[packed._ASKED, packed._FORGOTTEN]].sum() > 64 * rows.usage[packed._PACKED]


@pytest.fixture
def helpers(monkeypatch):
    """Holds each sparse run back until a helper has come, and lists the helpers' workers."""
    workers, arrivals, run = [], threading.Semaphore(0), peel.run

    def together(state, engine, handover):
        if isinstance(engine, SparseEngine) and engine.worker.is_helper:
            workers.append(engine.worker)
            arrivals.release()
        else:
            arrivals.acquire(timeout=0.1)
        run(state, engine, handover)

    monkeypatch.setattr(peel, "run", together)
    return workers


@pytest.mark.parametrize("hops", [2, 3])
def test_helpers_on_small_graphs(helpers, hops):
    tuning = Tuning(fold_price=0, least_twins=5, brief_sparse_work=0, least_helped_nodes=0)
    check(hops, engine="sparse", threads=2, tuning=tuning)
    assert len(helpers) > len(SEEDS)


@pytest.mark.parametrize("memory", [None, 0])
def test_helpers_do_part_of_the_work(communities, helpers, memory):
    options = {"engine": "sparse", "threads": 3, "memory": memory, "tuning": Tuning(least_helped_nodes=0)}
    found = _engines.all_levels(request(communities, 2, **options))
    assert any(worker.main.seen.any() for worker in helpers)
    assert np.array_equal(found, hotruss.truss_numbers(communities, 2, "dense", threads=1))


@pytest.mark.parametrize("cores", [False, True])
@pytest.mark.parametrize("engine", ["dense", "sparse"])
@pytest.mark.parametrize("hops", [2, 3])
def test_a_range_of_levels_taken_over_in_mid_run(hops, engine, cores):
    tuning, taken = Tuning(least_shared_nodes=0, fold_price=0, least_twins=5, shared_subgraph_nodes=99), []
    for seed, make in product(SEEDS, [case, plain_case]):
        graph, *answers = make(seed, hops)
        (subgraph,), plan = prepare(request(graph, hops, cores=cores, engine=engine, tuning=tuning))
        task = Task(subgraph, until=min(answers[cores]) + 1)
        paused = Run(task, plan)
        paused.execute()
        paused.control[UNTIL] = 10**6
        if not (upper := take_upper_levels(paused)):
            continue
        taken.append(paused)
        numbers = np.zeros(graph.n_edges, np.int32)
        paused.record(numbers)
        subgraphs = prune(subgraph, upper.alive, plan, upper.task.first, lambda: None)
        above = [replace(upper.task, subgraph=rest) for rest in subgraphs]
        Schedule(plan, paused.follow_ups() + above, numbers).run(Supervision())
        assert numbers.tolist() == answers[cores], seed
    assert len(taken) > 10
    assert any(run.folded for run in taken) == (engine == "sparse")


@pytest.mark.parametrize(("hops", "until", "is_taken"), [(3, NEVER, True), (2, 999, True), (3, 999, False)])
def test_lower_bounds_alone_do_not_split_a_range_again_where_rows_are_dear(hops, until, is_taken):
    graph, tuning = hotruss.generators.geometric(300, seed=1), Tuning(least_shared_nodes=0)
    (subgraph,), plan = prepare(request(graph, hops, engine="dense", tuning=tuning))
    paused = Run(Task(subgraph, until=int(hotruss.truss_numbers(graph, hops).min()) + 1), plan)
    paused.execute()
    paused.task, paused.control[UNTIL] = replace(paused.task, has_lower_bounds=True), until
    assert bool(take_upper_levels(paused)) == is_taken


@each_reach
def test_nodes_numbered_by_community(monkeypatch, hops):
    votes, vote = [], subgraphs._vote
    monkeypatch.setattr(subgraphs, "_vote", lambda *arrays: votes.append(vote(*arrays)))
    check(hops, tuning=Tuning(least_voting_nodes=0, shared_subgraph_nodes=1))
    assert votes


def test_voting_brings_neighbours_close_whatever_the_given_order(communities):
    shuffled = hotruss.Graph(range(6000), np.random.default_rng(0).permutation(6000)[communities.edges])

    def typical_gap(least_voting_nodes):
        (subgraph,), _ = prepare(request(shuffled, 2, tuning=Tuning(least_voting_nodes=least_voting_nodes)))
        return np.median(abs(np.diff(subgraph.edges.astype(int))))

    assert typical_gap(0) < typical_gap(10**6) / 4


def complete_bipartite(few, many):
    return [(u, v) for u in range(few) for v in range(few, few + many)]


def wheel(n):
    return [(0, x) for x in range(1, n)] + [(x, x % (n - 1) + 1) for x in range(1, n)]


@pytest.mark.parametrize(
    ("edges", "hops"),
    [
        (lambda: complete_bipartite(1, 30_000), 2),
        (lambda: complete_bipartite(5, 20_000), 2),
        (lambda: complete_bipartite(5, 20_000), 3),
        (lambda: wheel(70_000), 2),
        (lambda: wheel(30_000), 3),
        (lambda: [(x, x + 1) for x in range(30_000)], 10**9),
    ],
    ids=["star", "bipartite", "bipartite at 3", "wheel", "wheel at 3", "path"],
)
def test_graphs_that_are_one_ball_take_next_to_no_searches(runs, edges, hops):
    edges = np.array(edges())
    graph = hotruss.Graph(range(edges.max() + 1), edges)
    assert set(hotruss.truss_numbers(graph, hops, threads=1).tolist()) == {graph.n_nodes}
    assert set(hotruss.core_numbers(graph, hops, threads=1).tolist()) == {graph.n_nodes - 1}
    for run in runs:
        assert run.engine != "dense"
        assert run.engine is None or run.balls.worker.main.counters[0] < 10
