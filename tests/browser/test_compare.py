"""Compare, by τ and by slice."""

import numpy as np
import pytest
from playwright.sync_api import expect

import hotruss

pytestmark = pytest.mark.slow

#: From left to right: each pane's title, and the edges that it keeps.
PANES = """() => hotruss.panes()
  .sort((a, b) => a.root.style.order - b.root.style.order)
  .map((pane) => [pane.heading.title, pane.cy.edges(".kept").length])"""


def clique(size, *more):
    return [",".join([f"n{u}", f"n{v}", *map(str, more)]) for u in range(size) for v in range(u)]


def test_each_tau_keeps_its_innermost_share_at_the_same_positions(dashboard, planted):
    page = dashboard.open(graph="planted", view="compare").page
    advice = hotruss.compare_taus(planted)
    best = advice.taus[advice.suggested - 1]
    heading = dashboard.text(f"#compare-{best.tau - 1}-pane .pane-head")
    assert f"({best.best_k},{best.tau})-truss" in heading and f" {best.components} components" in heading
    dashboard.click("#compare-taus >> text=4")
    page.fill("#keep input", "30")
    dashboard.settle()

    for place, tau in enumerate((1, 2, 3, 4)):
        numbers = hotruss.truss_numbers(planted, tau)
        k = max(k for k in set(numbers) if (numbers >= k).mean() >= 0.3)
        assert dashboard.text(f"#compare-{place}-pane .pane-head h2") == f"({k},{tau})-truss"
        assert dashboard.pane(f"compare-{place}")["kept_edges"] == (numbers >= k).sum()
    places = page.evaluate(
        "hotruss.panes().map(({ cy }) => Object.fromEntries(cy.nodes().map(n => [n.id(), n.position()])))"
    )
    assert places == [places[0]] * 4

    page.wait_for_selector("#compare-table thead th >> text=τ = 4")
    rows = dict(row.split("\t", 1) for row in page.locator("#compare-table tbody tr").all_inner_texts())
    for tau in (1, 2, 3, 4):
        levels, counts = np.unique(hotruss.truss_numbers(planted, tau), return_counts=True)
        cells = [int(rows[name].split()[tau - 1]) for name in ("k max", "Levels", "Top edges")]
        assert cells == [levels[-1], len(levels), counts[-1]]
    assert rows["Separation"].split() == ["62%", "67%", "0%", "0%"]
    groups = [str(len(hotruss.find_groups(planted, tau))) for tau in (1, 2, 3, 4)]
    expect(page.locator("#compare-table tr:has-text('Groups') td")).to_have_text(groups, timeout=60_000)
    page.wait_for_selector("#compare-flow .sankey-link")
    flows = page.evaluate("document.querySelector('#compare-flow .js-plotly-plot').data[0].link.value")
    assert sum(flows) == 3 * 494
    assert page.locator("#compare-sizes .legend .traces").count() == 4

    page.mouse.click(*dashboard.point("compare-1", "n8"))
    page.mouse.wheel(0, -200)
    panes = [dashboard.settle().pane(f"compare-{place}") for place in range(4)]
    assert all(pane["selected"] == [8] for pane in panes)
    assert all(pane["viewport"] == pytest.approx(panes[0]["viewport"], abs=1) for pane in panes)

    dashboard.click("#compare-taus >> text=1").set(graph="karate")
    assert page.evaluate("hotruss.panes().map(pane => [pane.query.tau, pane.cy.edges().length])") == [
        [2, 78],
        [3, 78],
        [4, 78],
    ]

    dashboard.set(graph="planted", color="community", filters="hubs:1")
    expected = hotruss.compare_taus(planted.without(hubs=1), (2, 3, 4), attribute="community")
    page.wait_for_selector("#compare-advice >> text=commonest community")
    assert dashboard.text("#compare-advice").startswith(expected.sentence)
    assert dashboard.pane("compare-0")["nodes"] == 131
    state = dashboard.click("#compare-advice button").state()
    assert (state["view"], state["tau"], state["k"]) == ("beside", 2, expected.taus[0].best_k)
    assert f"has {expected.taus[0].components} components" in expected.sentence
    assert len(dashboard.component_sizes("truss")) == expected.taus[0].components
    assert f"{expected.taus[0].purity:.0%} have their component's commonest" in dashboard.text("#sentence")


def test_windows_are_stepped_through_played_and_restored_from_the_link(dashboard, tmp_path):
    sizes = [3, 4, 5, 6, 5, 4, 3]
    rows = [row for day, size in enumerate(sizes, 1) for row in clique(size, f"2024-05-0{day}")]
    (tmp_path / "days.csv").write_text("\n".join(["source,target,day", *rows]))
    page = dashboard.open(graph="karate", tau=1, view="compare").upload(tmp_path / "days.csv").page
    page.select_option("#compare-by select", "day")
    days = [[f"2024-05-0{day}", size * (size - 1) // 2] for day, size in enumerate(sizes, 1)]
    assert dashboard.settle().page.evaluate(PANES) == days[:4]
    assert "The (3,1)-truss is largest in 2024-05-04 (6 nodes)" in dashboard.text("#compare-sentence")

    assert page.locator("#slices-tau [aria-pressed=true]").all_inner_texts() == ["1"]
    bar = page.locator("#slices-course .barlayer .point").nth(2).bounding_box()
    page.mouse.click(bar["x"] + bar["width"] / 2, bar["y"] + bar["height"] / 2)
    assert dashboard.settle().text("#slices-place") == "3–6 of 7"
    dashboard.click("#slices-back").page.keyboard.press("ArrowRight")
    assert dashboard.settle().page.evaluate(PANES) == days[2:6]
    page.fill("#slices-level input", "2")
    assert dashboard.settle().page.evaluate(PANES) == [*days[2:5], ["2024-05-06", 0]]
    dashboard.click("#slices-moves a:text('n5') >> nth=0")
    assert page.locator("#slices-courses tbody td").all_inner_texts() == ["–", "–", "6", "–", "–", "–"]
    assert sum(page.evaluate("hotruss.panes().map((pane) => pane.selection.nodes.length)")) == 1

    state, panes = dashboard.state(), page.evaluate(PANES)
    page.reload()
    assert dashboard.settle().state() == state and page.evaluate(PANES) == panes
    assert b"Nodes in the (5,1)-truss" in dashboard.export("panes.svg")[1]

    def choose_width(width):
        page.fill("#slices-width input", width)
        page.press("#slices-width input", "Enter")
        return dashboard.settle()

    assert "is not understood" in choose_width("wide").text("[role=alert]")
    assert len(choose_width("4 days").page.evaluate(PANES)) == 2
    page.click("#slices-play")
    for place in ("1 of 2", "2 of 2"):
        page.wait_for_selector(f"#slices-place:text('{place}')")
    assert dashboard.settle().page.evaluate(PANES) == [["from 2024-05-05", 10]]

    dashboard.click("#compare-panes .caption:visible")
    assert (dashboard.state()["view"], dashboard.pane("truss")["kept_edges"]) == ("beside", 10)


def test_files_that_are_dropped_together_are_compared(dashboard, tmp_path):
    files = {tmp_path / "week10.csv": clique(4), tmp_path / "week9.csv": clique(5)}
    for path, rows in files.items():
        path.write_text("\n".join(["source,target", *rows]))
    page = dashboard.open(graph="karate", tau=1).upload(list(files)).page
    assert "The 2 files share 4 of their 5 nodes" in dashboard.text("#opened:not(.warns)")
    assert page.evaluate(PANES) == [["week9", 10], ["week10", 6]]
    page.select_option("#compare-by select", "")
    assert [title for title, _ in dashboard.settle().page.evaluate(PANES)] == [
        f"(5,{tau})-truss" for tau in (1, 2, 3)
    ]
