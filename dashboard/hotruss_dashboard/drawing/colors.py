"""The colours of levels, of node attributes and of the two themes."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from .compilation import Array

Stops = tuple[tuple[float, float, float], ...]

FONTS = ("Inter", "-apple-system", "Segoe UI", "Roboto", "Helvetica Neue", "Liberation Sans", "Arial")
FONT = f"{', '.join(FONTS)}, sans-serif"


@dataclass(frozen=True)
class Theme:
    """The one palette. Each colour is also a variable of the style sheets, under the same name."""

    ground: str
    surface: str
    raised: str
    line: str
    foreground: str
    muted: str
    accent: str
    accent_soft: str
    truss: str
    core: str
    danger: str
    ghost: str  # what has been peeled away, and nothing else
    mark: str  # what the core keeps and the truss drops; a hue that the level scale does not use
    other: str  # the rare values of an attribute
    #: The level scale as OKLCH stops from outer to inner. Lightness moves steadily away from the
    #: background's, so that the order survives colour blindness and printing in grey.
    stops: Stops
    #: The same for the scale of a numeric attribute, in hues that the levels do not use.
    measures: Stops
    categories: tuple[str, ...]
    #: For components and groups, which are more than a legend could tell apart.
    more_categories: tuple[str, ...]

    def named(self) -> dict[str, str]:
        return {name: color for name, color in vars(self).items() if isinstance(color, str)}

    def css(self) -> str:
        return "".join(f"--{name.replace('_', '-')}: {color}; " for name, color in self.named().items())


THEMES = {
    "light": Theme(
        ground="#f3f4f8",
        surface="#ffffff",
        raised="#eef0f5",
        line="#e1e4ec",
        foreground="#1c2030",
        muted="#646b7d",
        accent="#4a43c9",
        accent_soft="#ecebfc",
        truss="#4a43c9",
        core="#a94f06",
        danger="#c22f3e",
        ghost="#d5d8e0",
        mark="#009e9a",
        other="#cdb083",
        measures=((0.82, 0.17, 122), (0.57, 0.15, 147), (0.28, 0.06, 175)),
        stops=((0.79, 0.15, 88), (0.71, 0.16, 54), (0.58, 0.19, 12), (0.44, 0.18, -36), (0.28, 0.15, -87)),
        categories=(
            *("#2271b5", "#d9480f", "#14996f", "#e5a100", "#b5569b", "#4db5e6"),
            *("#5b3a9e", "#8c5a2b", "#97b52b", "#f08fa8", "#0d5c5c", "#8f1d3f"),
        ),
        more_categories=(
            *("#2ec4b6", "#f58231", "#9d7be8", "#2f7d1f", "#e6308a", "#1b2f7a", "#857a00", "#6bcf63"),
        ),
    ),
    "dark": Theme(
        ground="#0c0d12",
        surface="#14161d",
        raised="#20232e",
        line="#282c38",
        foreground="#e8eaf0",
        muted="#9aa1b3",
        accent="#a5a0ff",
        accent_soft="#27264a",
        truss="#a5a0ff",
        core="#f5a954",
        danger="#ff8591",
        ghost="#363b49",
        mark="#2fd6cf",
        other="#8a7350",
        measures=((0.48, 0.09, 170), (0.7, 0.17, 147), (0.94, 0.17, 118)),
        stops=((0.48, 0.12, -85), (0.57, 0.17, -48), (0.67, 0.18, 2), (0.8, 0.13, 52), (0.93, 0.13, 92)),
        categories=(
            *("#4d9fec", "#ff7a45", "#2fc795", "#f7c531", "#de85c4", "#9fdcf7"),
            *("#9d83f0", "#c4925f", "#bcd94e", "#ffc2d1", "#2a9595", "#e04868"),
        ),
        more_categories=(
            *("#5ff0df", "#ffb27a", "#cbb8ff", "#54a83f", "#ff5cb0", "#6273e8", "#b0a52e", "#a5f09d"),
        ),
    ),
}

SHADES = 256

_OKLAB_TO_LMS = np.array(
    [[1, 0.3963377774, 0.2158037573], [1, -0.1055613458, -0.0638541728], [1, -0.0894841775, -1.2914855480]]
)
_LMS_TO_LINEAR_RGB = np.array(
    [
        [4.0767416621, -3.3077115913, 0.2309699292],
        [-1.2684380046, 2.6097574011, -0.3413193965],
        [-0.0041960863, -0.7034186147, 1.7076147010],
    ]
)


class LevelScale:
    """Places the levels that exist between ``start`` (outermost) and 1 (innermost), evenly by rank.

    Given ``edge_levels``, half of the scale is shared out by numbers of edges, so that crowded levels differ.
    """

    def __init__(self, levels: Any, *, edge_levels: Any = (), start: float = 0) -> None:
        self.levels: Array = np.unique(levels).astype(np.int64)
        used = np.sort(edge_levels)
        counts = np.searchsorted(used, self.levels, side="right") - np.searchsorted(used, self.levels)
        room = 1 + counts * len(counts) / max(counts.sum(), 1)
        self._middles, self._start = np.cumsum(room) - room / 2, start

    def position(self, levels: Any) -> Array:
        if len(self.levels) < 2:
            return np.ones(np.shape(levels))
        places = np.interp(self._middles, self._middles[[0, -1]], (self._start, 1))
        return np.interp(levels, self.levels, places)

    def rgb(self, levels: Any, theme: str = "light") -> Array:
        return shades(THEMES[theme].stops)[np.rint(self.position(levels) * (SHADES - 1)).astype(np.intp)]

    def colors(self, levels: Any, theme: str = "light") -> list[str]:
        return to_hex(self.rgb(levels, theme))


@cache
def shades(colors: Stops) -> Array:
    """A scale as (SHADES, 3) sRGB bytes, at equal perceived distances."""
    stops = np.array(colors)
    along = np.linspace(0, len(stops) - 1, 4 * SHADES)
    lightness, chroma, hue = (np.interp(along, np.arange(len(stops)), column) for column in stops.T)
    path = np.column_stack([lightness, chroma * np.cos(np.radians(hue)), chroma * np.sin(np.radians(hue))])
    traveled = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))])
    oklab = path[np.searchsorted(traveled, np.linspace(0, traveled[-1], SHADES))]
    linear = np.clip((oklab @ _OKLAB_TO_LMS.T) ** 3 @ _LMS_TO_LINEAR_RGB.T, 0, 1)
    srgb = np.where(linear < 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)
    return np.rint(255 * srgb).astype(np.uint8)


def ramp(stops: Stops, count: int) -> list[str]:
    return to_hex(shades(stops)[np.rint(np.linspace(0, SHADES - 1, count)).astype(int)])


def to_hex(rgb: Array) -> list[str]:
    return [f"#{red:02x}{green:02x}{blue:02x}" for red, green, blue in rgb.reshape(-1, 3).tolist()]


def to_rgb(colors: list[str]) -> Array:
    return np.array([list(bytes.fromhex(color[1:])) for color in colors], dtype=np.uint8).reshape(-1, 3)
