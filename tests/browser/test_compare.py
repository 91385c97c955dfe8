"""Compare τ."""

import numpy as np
import pytest

import hotruss

pytestmark = pytest.mark.slow


def test_each_tau_keeps_its_innermost_share_at_the_same_positions(dashboard, planted):
    page = dashboard.open(graph="planted", view="compare").page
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
    assert f"{expected.taus[0].purity:.0%} have their piece's commonest" in dashboard.text("#sentence")
