"""How soon the page answers, in headless Chromium: python -m benchmarks.dashboard [--large]

Each time runs from the change of state to the frame in which both panes are painted. Every round starts a
server with an empty workspace, so that a new τ or graph really is computed.
"""

import argparse
import statistics
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import hotruss
from benchmarks.timing import duration, markdown_table, timed
from tests.browser.driver import Dashboard, chromium, serving
from tests.samples import SHARED

_TIME_TO_PAINT = """async ([change, exact]) => {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const start = performance.now();
  await hotruss.set(change);
  // Only the server's own picture of this k has its outlines.
  while (exact && !hotruss.panes().every((pane) => hotruss.state.k in pane.content.outlined)) await frame();
  const rendered = (pane) => new Promise((resolve) => pane.cy.one("render", resolve).forceRender());
  await Promise.all(hotruss.panes().map((pane) => (pane.isDraft ? frame() : rendered(pane))));
  await new Promise((resolve) => setTimeout(resolve));
  return (performance.now() - start) / 1000;
}"""

Measure = tuple[str, float | None, float]  # what, the aim, and the seconds that it took


def time_to_paint(dashboard: Dashboard, **change: Any) -> float:
    seconds = dashboard.page.evaluate(_TIME_TO_PAINT, [change, True])
    dashboard.settle()
    state = dashboard.state()
    if any(state[field] != value for field, value in change.items()):
        raise SystemExit(f"The page did not reach {change}: {dashboard.text('#notices')}")
    return seconds


def move_k(dashboard: Dashboard, graph: str, aim: float) -> Iterator[Measure]:
    dashboard.set(graph=graph, tau=2, k=2).requests.clear()
    scene = dashboard.page.evaluate("hotruss.scene")
    for k in scene["levels"][1:13]:
        name = f"Move k: {scene['graph']['name']}, {scene['edges']:,} edges a pane"
        yield name, aim, time_to_paint(dashboard, k=k)
    if dashboard.requests:
        raise SystemExit(f"Moving k called the server: {dashboard.requests}")


def peel_image(dashboard: Dashboard, graph: str) -> Iterator[Measure]:
    """Drags k over a large graph without a pause, then waits for the exact picture of another k."""
    levels = dashboard.page.evaluate("hotruss.scene.levels")
    for k in levels[1 :: len(levels) // 12]:
        seconds = dashboard.page.evaluate(_TIME_TO_PAINT, [{"k": k}, False])
        if dashboard.page.evaluate("hotruss.panes().some(pane => pane.image.bitmap instanceof ImageBitmap)"):
            raise SystemExit(f"At k = {k} a pane showed an image of the server's.")
        yield f"Drag k: {graph}", 0.05, seconds
    dashboard.settle()
    yield (
        f"From a move of k to its exact picture: {graph}",
        None,
        time_to_paint(dashboard, k=levels[len(levels) // 2]),
    )


def aim_for(graph: str) -> float:
    """Three times what the trusses take in the library."""
    hotruss.warm_up()
    network = hotruss.datasets.load(graph, data_dir=SHARED / "graphs")
    return 3 * timed(lambda: hotruss.truss_numbers(network, 2), patience=8)[0]


def one_round(dashboard: Dashboard, large: list[tuple[str, float]]) -> Iterator[Measure]:
    dashboard.open(graph="polbooks").page.wait_for_selector("#size-chart .trace")
    yield from move_k(dashboard, "polbooks", 0.1)
    for name, aim in (("A new τ", 1.0), ("A τ seen before", 0.5)):
        for tau in (1, 3, 4):
            yield f"{name}: Political books", aim, time_to_paint(dashboard, tau=tau)
    dashboard.set(tau=2)
    for hubs in (1, 2, 3):
        yield "A new filter: Political books", 1.0, time_to_paint(dashboard, filters=f"hubs:{hubs}")
    for graph in ("geometric-400", "PT"):
        yield from move_k(dashboard, graph, 0.25)
    for graph, aim in (("FB", 5.0), ("CH", 5.0), *large):
        yield f"Choice to picture: {graph} at τ = 2", aim, time_to_paint(dashboard, graph=graph, tau=2)
        if graph != "CH":
            yield from peel_image(dashboard, graph)
        if graph != "WN":
            yield f"A new filter: {graph} at τ = 2", aim, time_to_paint(dashboard, filters="hubs:1")
            yield f"A new τ: {graph} at τ = 3", aim, time_to_paint(dashboard.set(filters=None), tau=3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--large", action="store_true", help="also open WN, which has a million edges")
    options = parser.parse_args()
    if not (SHARED / "graphs").is_dir():
        raise SystemExit("This needs the graphs in a folder named shared beside the checkout.")

    times, large = defaultdict(list), [("WN", aim_for("WN"))] if options.large else []
    with chromium() as browser:
        for _ in range(options.rounds):
            with (
                tempfile.TemporaryDirectory() as folder,
                serving(folder, "--data-dir", SHARED / "graphs") as address,
            ):
                dashboard = Dashboard(browser, address)
                for name, aim, seconds in one_round(dashboard, large):
                    times[name, aim].append(seconds)
                dashboard.close()
    rows = [
        (
            name,
            duration(statistics.median(all_)),
            duration(max(all_)),
            duration(aim) if aim else "",
            len(all_),
        )
        for (name, aim), all_ in times.items()
    ]
    print(markdown_table(["Action", "Median", "Slowest", "Aim", "Runs"], rows))


if __name__ == "__main__":
    main()
