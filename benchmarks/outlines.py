"""How true the outlines are, and what they cost: python -m benchmarks.outlines

At τ = 2 and three levels of each graph, it counts the nodes inside the truss pane's outlines, by a test of
its own on the curves that are drawn. Times are of the CPU.
"""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.path import Path

import hotruss
from benchmarks.timing import markdown_table
from hotruss_dashboard import plotting
from hotruss_dashboard.drawing.rings import curve_of
from hotruss_dashboard.scenes.data.layers import Array
from hotruss_dashboard.scenes.geometry.enclosures import Enclosure
from hotruss_dashboard.scenes.staging.stage import Plot, Stage
from tests.samples import SHARED

LARGE = {
    "PT": "out.moreno_propro_propro",
    "CG": "CA-GrQc.txt",
    "musae": "musae_facebook_edges.csv",
    "WN": "web-NotreDame.txt.gz",
}
#: A graph that is drawn as real elements gets the outlines of all its levels at once.
LIVE = ("lesmis", "polbooks", "planted", "PT")
#: The levels are those that keep these shares of the edges.
SHARES = (0.75, 0.4, 0.1)


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def held_by(enclosure: Enclosure, positions: Array) -> Array:
    held = np.zeros(len(positions), bool)
    for ring in enclosure.rings:
        held ^= Path(curve_of(np.array(ring))).contains_points(positions)
    return held


def truth_row(name: str, plot: Plot, k: int) -> list[object]:
    cost = seconds(partial(plot.enclosures.at, k))
    marked, is_kept = plot.enclosures.at(k), plot.layer.node_levels >= k
    outlined = [each for each in marked if each.outline and not each.depth]
    missed, worst = 0, 0.0
    for enclosure in outlined:
        held, members = held_by(enclosure, plot.visible.positions), plot.layer.tree.nodes(enclosure.component)
        missed += np.count_nonzero(~held[members])
        worst = max(worst, 1 - np.count_nonzero(held[members]) / np.count_nonzero(held & is_kept))
    largest = "outline" if marked[0].outline else "pointer"
    counts = len(plot.component_sizes.at_level(k)), len(outlined), missed
    return [name, k, *counts, f"{worst:.1%}", largest, f"{1000 * cost:.0f} ms"]


def cost_row(name: str) -> list[object]:
    stage = stage_of(hotruss.datasets.load(name, data_dir=SHARED / "graphs"))
    plots, levels = stage.plots.values(), stage.levels.tolist()
    cost = seconds(lambda: [plot.enclosures.at(k) for plot in plots for k in levels])
    return [name, len(levels), f"{1000 * cost:.0f} ms"]


def stage_of(graph: hotruss.Graph) -> Stage:
    layers = [plotting.layer_of(graph, model, 2) for model in ("truss", "core")]
    return Stage.build(layers, plotting.positions_of(graph))


def main() -> None:
    rows = []
    for name, file in LARGE.items():
        plot = stage_of(hotruss.read_graph(SHARED / "graphs" / file)).plots["truss"]
        levels = np.quantile(plot.layer.numbers, 1 - np.array(SHARES), method="lower")
        rows += [truth_row(name, plot, int(k)) for k in levels]
    heads = ["Graph", "k", "Components", "Outlines", "Members outside", "Strangers", "Largest has", "Time"]
    print(markdown_table(heads, rows), end="\n\n")
    print(markdown_table(["Graph", "Levels", "Time for both panes"], list(map(cost_row, LIVE))))


if __name__ == "__main__":
    main()
