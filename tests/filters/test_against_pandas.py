"""Random logs under random filters give what pandas and the naive decomposition give."""

import io

import pandas as pd
import pytest

import hotruss
import hotruss_dashboard
from hotruss_dashboard.page.stages import needed_tasks
from hotruss_dashboard.scenes.state import State
from hotruss_dashboard.tasks.base import Store
from hotruss_dashboard.workspace import Workspace
from tests.filters.logs import by_pair, expected, random_filters, random_log, result_of, write_log
from tests.samples import shared_file


def case(seed):
    filters, tau = random_filters(seed), 1 + seed % 2
    return filters, tau, expected(*random_log(seed), filters, tau)


def test_in_the_library(tmp_path):
    sizes = set()
    for seed in range(48):
        (filters, tau, right), (log, people) = case(seed), write_log(seed, tmp_path)
        whole = hotruss.read_graph(log) if seed % 3 else hotruss.Graph.from_edges(random_log(seed)[0])
        graph = hotruss.filter_graph(hotruss.join_nodes(whole, people), *(each.text for each in filters))
        totals = graph.edge_totals
        numbers = hotruss.truss_numbers(graph, tau), totals["multiplicity"], totals["weight_sum"]
        assert by_pair(graph.labels[graph.edges], *numbers) == right, (seed, filters)
        sizes.add(len(right))
    assert len(sizes) > 12


def test_on_the_command_line(tmp_path, run):
    for seed in range(100, 116):
        (filters, tau, right), (log, people) = case(seed), write_log(seed, tmp_path)
        wheres = [f"--where={each.text}" for each in filters]
        header, *rows = run("decompose", log, "--nodes", people, "--tau", tau, "--totals", *wheres).rows
        assert header == ["source", "target", "truss", "multiplicity", "weight_sum", "mutual"]
        columns = ([row[place] for row in rows] for place in (2, 3, 4))
        assert by_pair([row[:2] for row in rows], *columns) == right, (seed, filters)


def test_through_the_routes_of_the_page(tmp_path):
    store = Store(Workspace(tmp_path / "workspace", 1 << 30), None)
    client = hotruss_dashboard.create_app(workspace=tmp_path / "workspace").server.test_client()
    for seed in range(200, 208):
        (filters, tau, right), (log, people) = case(seed), write_log(seed, tmp_path)
        graph_id = store.workspace.add_upload("a" * 32, hotruss.read_graph(log, nodes=people))
        address = ";".join(each.address for each in filters)
        state = {"graph": graph_id, "filters": address, "tau": tau}
        compute_stage(store, state)
        query = state | {"table": "edges", "scope": "all", "count": 500}
        rows = client.get("/_hotruss/members", query_string=query).json["rows"]
        columns = ([row[name] for row in rows] for name in ("truss", "total0", "total1"))
        assert by_pair([(row["source"], row["target"]) for row in rows], *columns) == right, (seed, filters)

        def exported(state=state, **options):
            text = client.get("/_hotruss/export/edges.csv", query_string=state | options).text
            return pd.read_csv(io.StringIO(text), comment="#")

        table = exported(attributes=1)
        assert "multiplicity" not in exported()
        assert (
            by_pair(table[["source", "target"]].to_numpy(), table.truss, table.multiplicity, table.weight_sum)
            == right
        )
        if right:
            answer = client.get("/_hotruss/selection", query_string=state | {"edge": 0}).json
            facts = {fact["name"]: fact["value"].replace("–", "") for fact in answer["facts"]}
            shown = ([facts[name]] for name in ("truss number", "multiplicity", "weight sum"))
            assert by_pair([answer["title"].split(" – ")], *shown).items() <= right.items()


def compute_stage(store, state):
    for task in needed_tasks(state["graph"], State.parse(state)).values():
        result_of(task, store)


@pytest.mark.parametrize(
    ("file", "where", "edges", "k_max"),
    [("asoiaf.csv", "book=3", 1008, 11), ("thiers_2011_contacts.csv.gz", "multiplicity>=10", 412, None)],
)
def test_published_logs(file, where, edges, k_max):
    graph = hotruss.filter_graph(hotruss.read_graph(shared_file(f"graphs/{file}")), where)
    assert graph.n_edges == edges
    assert k_max in (None, hotruss.truss_numbers(graph, 1).max())
