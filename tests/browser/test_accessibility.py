"""The page for a screen reader, on a phone, and in a browser that is too old for it."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from hotruss_dashboard.shell import VIEWS

#: Every rule of WCAG 2.1 AA and of good practice, however light its impact, and one that axe leaves off.
RULES = {
    "resultTypes": ["violations"],
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "best-practice"],
    "rules": {"label-content-name-mismatch": {"enabled": True}},
}
OPENERS = ("#picker > button", "#filter-button", "#export-button", "#help-button", "#looks-button")


def faults(dashboard):
    found = Axe().run(dashboard.page, options=RULES).response["violations"]
    return [(fault["id"], node["html"][:150]) for fault in found for node in fault["nodes"][:2]]


@pytest.mark.slow
@pytest.mark.parametrize("dark", [False, True])
def test_no_view_or_menu_has_an_accessibility_fault(visit, server, dark):
    dashboard = visit(server, dark=dark).open(graph="planted", color="community")
    found = {"first screen": faults(dashboard)}
    dashboard.set(filters="hubs:1", focus="truss:5", nodes=[3])
    for opener in OPENERS:
        found[opener] = faults(dashboard.click(opener))
        dashboard.page.keyboard.press("Escape")
    for view in VIEWS:
        found[view.name] = faults(dashboard.set(view=view.name))
    found["a group"] = faults(dashboard.set(view="groups", group=1, nodes=[]))
    assert {place: listed for place, listed in found.items() if listed} == {}


@pytest.mark.slow
def test_enter_on_a_caption_keeps_the_keyboard_in_its_pane(visit, server):
    dashboard = visit(server).open(graph="planted")
    dashboard.page.locator("button.caption").first.press("Enter")
    dashboard.page.wait_for_url(re.compile("focus="))
    assert dashboard.settle().page.evaluate("document.activeElement.closest('.pane-body') !== null")


def test_a_phone_has_help_and_an_old_browser_is_told_which_would_do(visit, server):
    dashboard = visit(server, size=(390, 844)).open(graph="karate").click("#help-button")
    assert "common neighbours" in dashboard.text("#help")
    assert dashboard.page.evaluate("(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)(help)") == 0

    dashboard.context.add_init_script("delete HTMLElement.prototype.togglePopover")
    dashboard.page.reload()
    assert "Safari 17" in dashboard.text("[role=alert]")
    assert dashboard.page.is_visible("[role=alert]")
    assert not dashboard.page.is_visible("#page")
