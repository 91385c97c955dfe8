"""From numbers to pictures: colours, positions, outlines and images. Nothing here knows of Dash."""

import numpy as np

from .all_pairs import MOST_NODES
from .categories import Categories, categorize, graded
from .colors import FONT, THEMES, LevelScale
from .layout import force_layout, subgraph_layout
from .raster import Coloring, Picture, png_bytes, rising_order
from .shells import shell_layout
from .spacing import SIZE, node_size

__all__ = [
    "FONT",
    "SIZE",
    "THEMES",
    "Categories",
    "Coloring",
    "LevelScale",
    "Picture",
    "categorize",
    "force_layout",
    "graded",
    "node_size",
    "png_bytes",
    "rising_order",
    "shell_layout",
    "subgraph_layout",
    "warm_up",
]


def warm_up() -> None:
    """Compile or load every drawing kernel, so that no request has to."""
    edges, levels, black = np.array([[0, 1], [1, 2], [2, 0]]), np.full(3, 3), np.zeros((3, 3), np.uint8)
    none = levels < 0
    picture = Picture(force_layout(MOST_NODES + 1, edges)[:3], edges, levels, levels, np.ones(3))
    picture.render(0, Coloring(black, black, none, none, none, 0), viewport=(0, 0, 999, 999), size=(8, 8))
