"""Runs the real server and drives its page, for tests, benchmarks and screenshots."""

import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from playwright.sync_api import sync_playwright

CHROMIUM = ("chromium", "chromium-browser", "google-chrome")
HEADLESS_SHELL = "chromium-headless-shell"  # Chromium without its windows, for a third less CPU
PATIENCE = 180  # seconds; the first job of a fresh installation compiles its kernels

# The page has no globals, so tests get a handle of their own on its modules.
_HANDLE = """addEventListener("DOMContentLoaded", async () => {
  const entry = document.querySelector("script[type=module]")?.src;
  if (!entry) return;
  const names = ["main.js", "state/store.js", "lib/requests.js", "panes/group.js"];
  const modules = await Promise.all(names.map((name) => import(new URL(name, entry))));
  const panes = () => modules[3].visibleGroup()?.shown() ?? [];
  const get = (_, name) => [...modules, { panes }].find((module) => name in module)?.[name];
  window.hotruss = new Proxy({}, { get });
});"""
# Looks are counted, not time: on a busy machine one look may follow a long stall, and fall between two steps.
_SETTLED = """() => {
  const isLoading = document.querySelector("[data-dash-is-loading=true], ._dash-loading-callback");
  const isBusy = isLoading || !window.hotruss?.isIdle();
  window.quietLooks = isBusy ? 0 : (window.quietLooks ?? 0) + 1;
  return window.quietLooks > 4;
}"""


@contextmanager
def serving(folder, *arguments, **environment):
    """Runs `hotruss serve` on a free port, with all that it stores under the folder. Gives its address."""
    folder = Path(folder)
    stores = {"HOTRUSS_WORKSPACE": str(folder / "workspace"), "HOTRUSS_CACHE_DIR": str(folder / "cache")}
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("HOTRUSS_")}
    command = [
        sys.executable,
        "-m",
        "hotruss_cli",
        "serve",
        *map(str, arguments),
        "--port",
        "0",
        "--no-browser",
    ]
    log = folder / "server.log"
    with log.open("w") as output:
        server = subprocess.Popen(command, env=inherited | stores | environment, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + PATIENCE
        while not (found := re.search(r"http://127\.0\.0\.1:\d+/", log.read_text())):
            if server.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"The server did not start:\n{log.read_text()}")
            time.sleep(0.05)
        yield found[0]
    finally:
        server.terminate()
        server.wait(30)


@contextmanager
def chromium(executable=None):
    if not (executable := executable or next(filter(None, map(shutil.which, CHROMIUM)), None)):
        raise SystemExit("This needs Chromium.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable)
        try:
            yield browser
        finally:
            browser.close()


class Dashboard:
    """One visitor's tab. `problems` collects console errors and requests that leave the server."""

    def __init__(self, browser, address, *, size=(1440, 900), dark=False, scale=1):
        self.address = address
        self.context = browser.new_context(
            viewport={"width": size[0], "height": size[1]},
            color_scheme="dark" if dark else "light",
            device_scale_factor=scale,
        )
        self.context.add_init_script(_HANDLE)
        self.page = self.context.new_page()
        self.page.set_default_timeout(30_000)
        self.problems = []
        self.requests = []
        self.page.on(
            "console", lambda message: message.type == "error" and self.problems.append(message.text)
        )
        self.page.on("pageerror", lambda error: self.problems.append(error.stack or str(error)))
        self.page.on("request", self._note_request)

    def _note_request(self, request):
        if request.url.startswith(("data:", "blob:")):
            return
        self.requests.append(request.url)
        if urlsplit(request.url).netloc != urlsplit(self.address).netloc:
            self.problems.append(f"request off the server: {request.url}")

    def close(self):
        self.context.close()

    def open(self, **state):
        self.page.goto(f"{self.address}?{urlencode(state)}" if state else self.address)
        return self.settle()

    def settle(self):
        self.page.evaluate("window.quietLooks = 0")
        self.page.wait_for_function(_SETTLED, polling=15, timeout=1000 * PATIENCE)
        return self

    def state(self):
        return self.page.evaluate("hotruss.state")

    def set(self, **change):
        self.page.evaluate("change => { hotruss.set(change); }", change)
        return self.settle()

    def click(self, selector):
        self.page.click(selector)
        return self.settle()

    def text(self, selector):
        return self.page.inner_text(selector)

    def upload(self, path):
        self.page.set_input_files("#file-input", path)
        return self.settle()

    def export(self, what, **choices):
        """Saves a file through the dialog: a data file by its name, or a picture as in "panes.svg"."""
        self.page.click("#export-button")
        subject, _, format = what.rpartition(".")
        if format in ("png", "svg", "pdf"):
            what, choices = format, {"what": subject, **choices}
        for name, value in choices.items():
            if name in ("what", "scope"):
                self.page.select_option(f"#export-dialog [name={name}]", value)
            elif name == "title":
                self.page.fill("#export-dialog [name=title]", value)
            elif value is True:
                self.page.check(f"#export-dialog [name={name}]")
            else:
                self.page.click(f"#export-dialog [aria-label={name} i] > [value={value}]")
        with self.page.expect_download(timeout=1000 * PATIENCE) as download:
            self.page.click(f'[data-export="{what}"]')
        self.page.keyboard.press("Escape")
        return download.value.suggested_filename, download.value.path().read_bytes()

    def pane(self, name):
        """What the pane's cytoscape instance holds."""
        return self.page.evaluate(
            """name => {
              const cy = document.getElementById(`${name}-graph`)._cyreg.cy;
              return {
                nodes: cy.nodes().length,
                edges: cy.edges().length,
                kept_nodes: cy.nodes(".kept").length,
                kept_edges: cy.edges(".kept").length,
                marked_nodes: cy.nodes(".marked").length,
                marked_edges: cy.edges(".marked").length,
                selected: hotruss.panes().find((pane) => pane.cy === cy)?.selection?.nodes.map(n => n.index),
                viewport: [cy.zoom(), cy.pan().x, cy.pan().y],
              };
            }""",
            name,
        )

    def component_sizes(self, name):
        """The sizes of the connected components of what the pane keeps, as cytoscape finds them."""
        return self.page.evaluate(
            """name => document.getElementById(`${name}-graph`)._cyreg.cy.$(".kept").components()
              .map((component) => component.nodes().length).sort((a, b) => b - a)""",
            name,
        )

    def point(self, name, element_id):
        """Where a node, or the middle of an edge, is in the window."""
        return self.page.evaluate(
            """([name, id]) => {
              const container = document.getElementById(`${name}-graph`);
              const element = container._cyreg.cy.getElementById(id);
              const { x, y } = element.isNode() ? element.renderedPosition() : element.renderedMidpoint();
              const box = container.getBoundingClientRect();
              return [box.left + x, box.top + y];
            }""",
            [name, element_id],
        )
