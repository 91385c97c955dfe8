"""What holds a truss together, and what if it were gone."""

import json

import pytest

import hotruss

pytestmark = pytest.mark.slow

DRAWN = """() => {
  const { drawn, cy } = hotruss.panes()[0].elements;
  const name = (node) => drawn.get(node.id()).item.label;
  return [
    Object.fromEntries(cy.nodes().map((node) => [name(node), node.position()])),
    cy.edges(".kept").map((edge) => [name(edge.source()), name(edge.target())]),
  ];
}"""


def truss_of(graph, k):
    return sorted(graph.labels[graph.edges[hotruss.truss_numbers(graph, 2) >= k]].tolist())


def test_valjean_is_named_left_out_and_restored_from_the_link(dashboard):
    novel, page = hotruss.datasets.load("lesmis"), dashboard.page
    dashboard.open(graph="lesmis", k=37, moved=f"{novel.index_of('Javert')}:500:500")
    assert "The truss is just Valjean with 36 neighbours" in dashboard.text("#sentence")
    places, _ = page.evaluate(DRAWN)
    del places["Valjean"]

    dashboard.click("#sentence >> text=Leave out Valjean")
    rest, (now, edges) = novel.without("Valjean"), page.evaluate(DRAWN)
    assert (now, dashboard.state()["k"], sorted(edges)) == (places, 22, truss_of(rest, 22))
    assert "218 of 254 edges. At τ = 2 the largest k falls from 37 to 22" in dashboard.text("#filters")

    dashboard.click("#filter-button")
    page.locator(".histogram > input").first.press("ArrowRight")
    page.locator(".histogram > input").first.press("ArrowRight")
    dashboard.settle().click("#isolated").click("#filter-button").click("#filters >> text=Show where")
    heavy, state = rest.subgraph(edges=rest.edge_attributes["weight"] >= 3), dashboard.state()
    now, edges = page.evaluate(DRAWN)
    assert now == {name: places[name] for name in heavy.labels}
    assert sorted(edges) == truss_of(heavy, state["k"])
    assert "What the filters changed" in dashboard.text("#paint-key")

    page.reload()
    assert dashboard.settle().state() == state and page.evaluate(DRAWN) == [now, edges]
    assert f"{heavy.n_nodes} nodes" in dashboard.set(view="data").text("#data-bar")
    for file in ("panes.svg", "edges.csv", "graph.gexf", "truss-hierarchy.json", "report.html"):
        name, data = dashboard.export(file)
        assert "filtered" in name and b"edges with weight at least 3; without Valjean" in data

    dashboard.click("#filters >> text=Without Valjean").set(view="hierarchy", color=None)
    assert "nodes:" not in dashboard.state()["filters"]
    page.go_back()
    dashboard.settle().page.go_back()
    assert dashboard.settle().state()["filters"] == state["filters"]

    dashboard.open(graph="lesmis", view="hierarchy").click(
        "#hierarchy-grid button:text('Leave out') >> nth=0"
    )
    assert (dashboard.state()["filters"], dashboard.state()["focus"]) == ("nodes:10", None)
    dashboard.set(nodes=[rest.index_of("Javert")]).click("#inspector >> text=Leave out Javert")
    assert json.loads(dashboard.export("truss-hierarchy.json")[1])["graph"]["nodes"] == 75
    assert page.locator("#filters > .button").all_inner_texts() == ["Without Valjean", "Without Javert"]


def test_dates_are_a_range_in_their_own_notation(dashboard, tmp_path):
    rows = ["a,b,30.04.2024", "b,c,30.04.2024", "b,a,02.05.2024", "c,a,02.05.2024", "b,c,17.05.2024"]
    (tmp_path / "calls.csv").write_text("\n".join(["source,target,day", *rows]))
    dashboard.open(graph="karate").upload(tmp_path / "calls.csv")
    page, least = dashboard.page, dashboard.page.locator(".filter-body [type=text]").first
    dashboard.click("#filter-button")
    page.locator(".histogram > input").first.press("ArrowRight")
    page.wait_for_selector("#filters :text('Edges with day from 02.05.2024')")
    assert "3 of 3 edges" in dashboard.settle().text("#filters")

    for typed, shown in (
        ("soon", ".filter-problem:text('such as')"),
        ("3.5.2024", "#filters :text('1 of 3 edges')"),
    ):
        least.fill(typed)
        least.press("Enter")
        page.wait_for_selector(shown)
    assert dashboard.settle().state()["filters"] == "edge:day:range:3.5.2024:"
