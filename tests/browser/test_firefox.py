"""One pass through the page in a second engine. All other tests of the page use Chromium."""

import pytest

from tests.browser.firefox import firefox
from tests.samples import program

pytestmark = pytest.mark.slow


def test_firefox_draws_the_panes_and_opens_a_menu_and_a_table(server, tmp_path):
    with firefox(program("firefox-esr", "firefox"), tmp_path) as tab:
        tab.open(f"{server}?graph=karate&k=10")
        tab.wait_for("#truss-pane .pane-head", "31 nodes")
        assert tab.evaluate("document.getElementById('truss-graph')._cyreg.cy.edges('.kept').length") == 71

        tab.click("#picker > button")
        tab.wait_for("#picker-menu:popover-open", "Les Misérables")
        tab.click("#picker > button")
        tab.click("#tau > :first-child")
        tab.wait_for("#truss-pane .pane-head", ",1)-truss")
        tab.click("[role=tab][data-set*='\"data\"']")
        tab.wait_for("#view-data .ag-root", "Mr. Hi")

        assert tab.evaluate("document.querySelector('[role=alert]')?.innerText") is None
        requested = tab.evaluate("performance.getEntriesByType('resource').map(({ name }) => name)")
        assert requested and all(url.startswith(server) for url in requested)
