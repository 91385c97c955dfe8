"""The memory budget: it holds, it changes no number, and it says when it costs time."""

import time
import tracemalloc
import warnings
from dataclasses import replace

import networkx as nx
import numpy as np
import psutil
import pytest

import hotruss
from hotruss._engines import Request, resources, supervision
from hotruss._engines.plan import Tuning
from hotruss._engines.planning import prepare
from hotruss._engines.schedule import Schedule
from hotruss._engines.tasks import Run, Task
from tests.cli.conftest import run  # noqa: F401
from tests.samples import random_graph

pytestmark = pytest.mark.timeout(180)
TIGHT = 9 * 2**20  # at three hops, the rows of ``communities`` alone would take 13 MiB


@pytest.fixture
def impatient(monkeypatch, eager_reports):
    monkeypatch.setattr(supervision, "_PATIENCE", 1)


@pytest.mark.filterwarnings("ignore::hotruss.MemoryBudgetWarning")
@pytest.mark.parametrize(("threads", "is_helped"), [(1, False), (4, False), (4, True)])
def test_the_budget_holds_and_changes_nothing(request, communities, threads, is_helped):
    wanted = hotruss.truss_numbers(communities, 3, "dense")
    hotruss.warm_up()
    helpers = request.getfixturevalue("helpers") if is_helped else None
    tracemalloc.start()
    try:
        found = hotruss.truss_numbers(communities, 3, memory=TIGHT, threads=threads)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert np.array_equal(found, wanted)
    assert peak < TIGHT
    if is_helped:
        assert helpers


def test_more_threads_do_not_shrink_the_rows(communities, runs):
    hotruss.truss_numbers(communities, 3, memory=22 * 2**20, threads=8)
    assert {noted.engine for noted in runs} == {"dense"}


def test_the_dense_engine_is_refused_without_the_memory():
    with pytest.raises(hotruss.HotrussError, match="Use the algorithm 'auto', or raise the budget"):
        hotruss.truss_numbers(random_graph(1), 2, "dense", memory=0)


@pytest.mark.parametrize(("room", "together"), [(1.5, 1), (2.5, 2)])
def test_components_wait_for_room_for_their_rows(monkeypatch, room, together):
    graph = hotruss.Graph.from_networkx(nx.disjoint_union_all([nx.cycle_graph(50)] * 6))
    request = Request(n=graph.n_nodes, edges=graph.edges, hops=2, tuning=Tuning(shared_subgraph_nodes=1))
    subgraphs, plan = prepare(request)
    plan = replace(plan, threads=4, row_bytes=int(room * 8 * plan.words_for(50)))
    numbers, crowds, execute = np.zeros(graph.n_edges, np.int32), [], Run.execute
    schedule = Schedule(plan, [Task(subgraph) for subgraph in subgraphs], numbers)

    def lingering(started):
        time.sleep(0.05)
        crowds.append(len(schedule._running))
        execute(started)

    monkeypatch.setattr(Run, "execute", lingering)
    schedule.run(supervision.Supervision())
    assert (max(crowds), set(numbers.tolist())) == (together, {4})


@pytest.mark.skipif(not hasattr(psutil, "RLIMIT_AS"), reason="this system cannot limit the address space")
@pytest.mark.parametrize("wish", [None, 2**40])
def test_the_budget_respects_a_limit_on_the_address_space(wish):
    process, room = psutil.Process(), 200 * 2**20
    soft, hard = process.rlimit(psutil.RLIMIT_AS)
    process.rlimit(psutil.RLIMIT_AS, (process.memory_info().vms + room, hard))
    try:
        budget = resources.memory_budget(wish)
    finally:
        process.rlimit(psutil.RLIMIT_AS, (soft, hard))
    assert room / 4 < budget < room


@pytest.mark.usefixtures("impatient")
@pytest.mark.parametrize(("hops", "memory"), [(3, TIGHT), (2, 0)])
def test_a_tight_budget_names_one_that_would_do(communities, hops, memory):
    with pytest.warns(hotruss.MemoryBudgetWarning, match="MiB would do") as caught:
        hotruss.truss_numbers(communities, hops, memory=memory, threads=1)
    (warning,) = caught
    assert warning.filename == __file__
    assert memory < warning.message.needed < 20 * 2**20
    with warnings.catch_warnings(action="error"):
        hotruss.truss_numbers(communities, hops, memory=warning.message.needed, threads=1)


@pytest.mark.usefixtures("impatient")
def test_the_command_says_so_in_one_line(communities, run, tmp_path):  # noqa: F811
    np.savetxt(tmp_path / "edges.txt", communities.edges, "%d")
    outcome = run("decompose", tmp_path / "edges.txt", "--tau", 3, "--memory", TIGHT)
    assert len(outcome.rows) == communities.n_edges + 1
    (line,) = [line for line in outcome.err.splitlines() if "budget" in line]
    assert line.startswith("The memory budget slows")
    assert "Give --memory" in line
