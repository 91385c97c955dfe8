"""One tab for the tests marked `reuses_page`, since loading the page costs more than most of them do."""

from urllib.parse import urlencode

from tests.browser.driver import Dashboard

_FOLLOW = """query => {
  for (const close of document.querySelectorAll(":is(#notices, #opened) [aria-label=Dismiss]")) close.click();
  document.activeElement.blur();
  history.pushState(null, "", `?${query}`);
  dispatchEvent(new PopStateEvent("popstate"));
}"""


class KeptTab(Dashboard):
    """It loads the page once. Later links are followed as Back and Forward do, which sets the whole state."""

    def open(self, **state):
        if self.page.url == "about:blank":
            return super().open(**state)
        self.page.mouse.move(0, 0)
        self.page.keyboard.press("Escape")  # closes a dialog or a menu
        self.page.evaluate(_FOLLOW, urlencode(state))
        return self.settle()
