"""Draws the tutorial's picture of τ and k: python -m docs.tau_and_k"""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import hotruss

FILE = Path(__file__).parent / "images" / "tau-and-k.png"
#: A square with a triangle on top and a tail.
HOUSE = hotruss.Graph.from_edges(zip("aabbcde", "bccdeef", strict=True))
PLACES = {"a": (0.5, 1.75), "b": (0, 1), "c": (1, 1), "d": (0, 0), "e": (1, 0), "f": (2, 0)}
INSIDE, OUTSIDE, TEXT = "#1f5fb0", "#c3c8d0", "#20242b"


def draw(axes: Axes, tau: int) -> None:
    """Each edge with its truss number, and the innermost truss in colour."""
    numbers = hotruss.truss_numbers(HOUSE, tau)
    k = numbers.max()
    points = np.array([PLACES[label] for label in HOUSE.labels])
    for ends, number in zip(points[HOUSE.edges], numbers, strict=True):
        axes.plot(*ends.T, color=INSIDE if number == k else OUTSIDE, linewidth=3 if number == k else 1.5)
        backing = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none"}
        axes.text(*ends.mean(axis=0), str(number), color=TEXT, ha="center", va="center", bbox=backing)
    for label, point, number in zip(
        HOUSE.labels, points, hotruss.node_truss_numbers(HOUSE, numbers), strict=True
    ):
        axes.scatter(*point, s=340, color=INSIDE if number == k else OUTSIDE, zorder=3)
        axes.text(*point, label, color="white" if number == k else TEXT, ha="center", va="center", zorder=4)
    axes.set_title(f"τ = {tau}: the ({k},{tau})-truss", color=TEXT, loc="left")
    axes.set(aspect="equal", xlim=(-0.2, 2.2), ylim=(-0.2, 1.95))
    axes.set_axis_off()


def main() -> None:
    figure = Figure(figsize=(5.6, 2.6), layout="constrained")
    for axes, tau in zip(figure.subplots(1, 2), (1, 2), strict=True):
        draw(axes, tau)
    figure.savefig(FILE, dpi=110, metadata={"Software": None})


if __name__ == "__main__":
    main()
