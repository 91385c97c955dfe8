import pytest

import hotruss
from tests.browser.driver import CHROMIUM, HEADLESS_SHELL, Dashboard, chromium, serving
from tests.browser.kept_tab import KeptTab
from tests.samples import program, shared_file


@pytest.fixture(scope="package")
def browser():
    with chromium(program(HEADLESS_SHELL, *CHROMIUM)) as browser:
        yield browser


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    with serving(tmp_path_factory.mktemp("server")) as address:
        yield address


@pytest.fixture(scope="package")
def server_of_published_graphs(browser, tmp_path_factory):
    with serving(tmp_path_factory.mktemp("server"), "--data-dir", shared_file("graphs")) as address:
        yield address


@pytest.fixture(scope="package")
def planted():
    """Four groups in 132 nodes and 494 edges. At τ = 2 and k = 17 they hold 30, 29, 28 and 28 nodes."""
    return hotruss.datasets.load("planted")


@pytest.fixture
def visit(browser):
    """Opens tabs, each as a new visitor. A console error or a request off the server fails the test."""
    tabs = []

    def open_tab(address, **options):
        tabs.append(Dashboard(browser, address, **options))
        return tabs[-1]

    yield open_tab
    for tab in tabs:
        tab.close()
    assert [problem for tab in tabs for problem in tab.problems] == []


@pytest.fixture(scope="package")
def kept_tabs(browser):
    """Holds the tab that the last test left for the next, if it did."""
    return []


@pytest.fixture
def kept_tab(request, browser, server, kept_tabs):
    tab = kept_tabs.pop() if kept_tabs else KeptTab(browser, server)
    failures = request.session.testsfailed
    yield tab
    if tab.problems or request.session.testsfailed > failures:
        tab.close()
    else:
        kept_tabs.append(tab)
    assert tab.problems == []


@pytest.fixture
def dashboard(request, visit, server):
    if request.node.get_closest_marker("reuses_page"):
        return request.getfixturevalue("kept_tab")
    return visit(server)


@pytest.fixture
def published(visit, server_of_published_graphs):
    """The dashboard with the published graphs at hand, for the numbers that are known of them."""
    return visit(server_of_published_graphs)
