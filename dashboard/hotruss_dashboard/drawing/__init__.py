"""From numbers to pictures: colours, positions, outlines and images. Nothing here knows of Dash."""

import numpy as np

from .categories import Categories, categorize
from .colors import THEMES, LevelScale, Theme, category_colors, ramp
from .layout import force_layout, subgraph_layout
from .outlines import outline
from .raster import Picture, png_bytes
from .shells import shell_layout
from .spacing import SIZE, node_size

__all__ = [
    "SIZE",
    "THEMES",
    "Categories",
    "LevelScale",
    "Picture",
    "Theme",
    "categorize",
    "category_colors",
    "force_layout",
    "node_size",
    "outline",
    "png_bytes",
    "ramp",
    "shell_layout",
    "subgraph_layout",
    "warm_up",
]


def warm_up() -> None:
    """Compile or load every drawing kernel, so that no request and no forked job has to."""
    edges, levels = np.array([[0, 1], [1, 2], [2, 0]]), np.full(3, 3)
    Picture(force_layout(3, edges), edges, levels, levels, LevelScale(levels)).render(size=(8, 8))
