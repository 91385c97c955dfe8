import re

import numpy as np
import pytest
from playwright.sync_api import expect

import hotruss
from hotruss import paper
from tests.browser.driver import PATIENCE

pytestmark = pytest.mark.slow

PAPER_LABELS = ["HOTD", "HOTD+D", "HOTD+DU", "HOTD+", "HOTTopR, top 5"]


def wait_for(dashboard, state):
    dashboard.page.wait_for_selector(f'#algorithms-progress[data-state="{state}"]', timeout=1000 * PATIENCE)


def shows(dashboard, selector, text):
    expect(dashboard.page.locator(selector)).to_have_text(text, timeout=1000 * PATIENCE)


def update_counts(graph, tau, algorithms, top=5):
    return [f"{paper.run(graph, tau, algorithm, top=top).support_updates:,}" for algorithm in algorithms]


def test_times_updates_and_bounds_are_those_of_the_library(dashboard):
    graph = hotruss.datasets.load("lesmis")
    page = dashboard.open(graph="lesmis", tau=2, view="algorithms").page
    shows(dashboard, "#algorithms-updates .bartext", update_counts(graph, 2, paper.ALGORITHMS))
    shows(dashboard, "#algorithms-updates .ytick", PAPER_LABELS)
    shows(dashboard, "#algorithms-time .ytick", [*PAPER_LABELS, "Fast engine"])
    shows(dashboard, "#algorithms-status", "All runs finished.")
    shows(dashboard, "#algorithms-time .bartext", [re.compile(r"^[\d.]+ m?s$")] * 6)
    assert "agree on every edge" in dashboard.text("#algorithms-time-note")

    numbers = hotruss.truss_numbers(graph, 2)
    traces = page.evaluate("document.querySelector('#algorithms-bounds .js-plotly-plot').data")
    for side, bounds in (
        ("lower", hotruss.lower_bounds(graph, 2)),
        ("upper", hotruss.upper_bounds(graph, 2)),
    ):
        (line,) = (trace for trace in traces if trace.get("name", "").lower() == f"{side} bound")
        assert line["x"] == np.unique(numbers).tolist()
        assert line["y"] == pytest.approx([bounds[numbers == k].mean() for k in line["x"]])
        assert f"off by {paper.tightness(bounds, numbers):.1%}" in dashboard.text(f"#algorithms-{side}-note")

    for label in ("HOTD", "HOTD+D", "HOTD+DU", "Fast engine"):
        page.get_by_label(label, exact=True).uncheck()
    page.fill("#algorithms-top", "1")
    shows(dashboard, "#algorithms-updates .ytick", ["HOTD+", "HOTTopR, top 1"])
    dashboard.set(tau=3)
    shows(dashboard, "#algorithms-updates .bartext", update_counts(graph, 3, ["hotd+", "hottopr"], top=1))

    wait_for(dashboard, "idle")
    seconds = "document.querySelector('#algorithms-time .js-plotly-plot').data[0].x"
    before = page.evaluate(seconds)
    page.click("#algorithms-again")
    page.wait_for_function(
        f"before => {seconds}.length === 2 && `${{{seconds}}}` !== `${{before}}`", arg=before
    )


def test_a_long_run_can_be_cancelled_resumed_and_stopped_by_the_limit(dashboard):
    """The page does not settle while a job runs, so this waits for each state by name."""
    page = dashboard.open(graph="powerlaw-3000", tau=3).page
    page.get_by_role("tab", name="Algorithms").click()
    for label in ("HOTD+D", "HOTD+DU", "HOTD+", "HOTTopR", "Fast engine"):
        page.get_by_label(label, exact=True).uncheck()
    page.locator("#algorithms-limit-field").get_by_text("300 s", exact=True).click()
    shows(dashboard, "#algorithms-status", "HOTD (3 of 3): running")
    page.click("#algorithms-cancel")
    wait_for(dashboard, "cancelled")
    dashboard.set(theme="dark")
    assert dashboard.text("#algorithms-status").startswith("Cancelled")
    page.click("#algorithms-resume")
    wait_for(dashboard, "running")

    page.get_by_role("tab", name="Truss beside core").click()
    page.wait_for_function(
        "dash_component_api.getLayout('job-algorithms-status').props.data.state === 'idle'"
    )
    page.get_by_role("tab", name="Algorithms").click()
    page.locator("#algorithms-limit-field").get_by_text("1 s", exact=True).click()
    shows(dashboard, "#algorithms-time .bartext", ["stopped at 1 s"])
    shows(dashboard, "#algorithms-status", re.compile("passed the limit"))
