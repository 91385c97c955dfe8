"""What a request for a figure or a report asks for, with every size bounded. It needs no matplotlib."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from hotruss import HotrussError

from .. import checks
from ..scenes.geometry.camera import Camera
from ..scenes.state import MOST_COMPARED, MOST_SLICES_SHOWN, State
from .widths import inches_of

FORMATS = ("png", "svg", "pdf", "html")
#: A PNG, and the image of a large graph, has this many dots for each pixel, unless a width is given.
SHARPNESS = 3
#: In all the panes of one figure.
MOST_DOTS = 40_000_000


@dataclass(frozen=True, kw_only=True)
class Options:
    """What the user chooses about a figure, beyond the state that it shows."""

    #: The printed width. Without one the figure has the sizes of the page.
    inches: float | None = None
    #: What the panes have in view. Without one they show everything.
    camera: Camera | None = None
    title: str | None = None
    #: Whether the sentences stand above the panes, and the scene's title unless another is given.
    caption: bool = True
    #: Whether the panes are lettered. By default they are if there are several, at a printed width.
    letters: bool | None = None
    #: The dots of a PNG for each pixel, if they are to be fewer than usual.
    sharpness: float | None = None
    #: Whether it is only to be glanced at, and should come soon.
    is_preview: bool = False


@dataclass(frozen=True, kw_only=True)
class Order:
    """``panes`` are models, or in Compare values of τ or places of slices. A chart or report has none."""

    format: str
    state: State
    chart: str | None
    panes: list[Any]
    options: Options

    @classmethod
    def parse(cls, format: str, query: Mapping[str, str]) -> Order:
        def given(name: str, check: checks.Check[Any], default: Any = None) -> Any:
            return checks.named(name, checks.optional(check, default), query.get(name))

        state, chart = State.parse(query), given("chart", checks.one_of("icicles", "sizes"))
        panes, camera = [], None
        if not chart and format != "html":
            pane = checks.tau if state.view == "compare" else checks.one_of("truss", "core")
            most = MOST_COMPARED
            if state.view == "compare" and state.by:
                pane, most = checks.whole(0, 1 << 20), MOST_SLICES_SHOWN
            names = query.get("panes", "truss,core").split(",")
            panes = checks.named("panes", checks.list_of(pane, most), names)
            camera = Camera.parse(query.get("camera", ""))
        inches, sharpness = given("width", inches_of), given("sharpness", checks.number(0.5, SHARPNESS))
        if camera and inches is None:
            sharpness = _bounded(sharpness, len(panes) * camera.width * camera.height)
        options = Options(
            inches=inches,
            camera=camera,
            title=given("title", checks.text(300)),
            caption=given("caption", checks.flag, True),
            letters=given("letters", checks.flag),
            sharpness=sharpness,
            is_preview=given("preview", checks.flag, False),
        )
        return cls(format=format, state=state, chart=chart, panes=panes, options=options)


def _bounded(sharpness: float | None, pixels: int) -> float:
    """Unless it is given, a figure of very large panes is less sharp."""
    most = math.sqrt(MOST_DOTS / pixels)
    if sharpness is not None and sharpness > most:
        raise HotrussError(
            f"This figure would have more than {MOST_DOTS:,} dots. Give a smaller camera or sharpness."
        )
    return sharpness or min(most, SHARPNESS)
