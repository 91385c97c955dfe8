"""The pictures that can be exported: the two models side by side, or the trusses of several τ."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..scenes.camera import Camera
from ..scenes.description import Scene
from ..scenes.lettering import plain
from ..scenes.scene import USUAL_SHARE, describe_scene
from ..scenes.stage import Stage
from ..scenes.state import State
from ..scenes.still import Still
from .figure import draw_figure
from .layout import SMALLEST_PRINTED_NAME, Layout
from .order import Options
from .sheet import Figure

PANE_WIDTH, WIDEST_PANE = 700, 2400
#: As a multiple of its own area. Nodes crowd, and leave much of a pane empty.
ROOM_FOR_A_NAME = 7
#: With more edges a preview shows the page's image, since drawing each would take seconds.
MOST_PREVIEWED_EDGES = 8000


def beside_figure(stage: Stage, state: State, models: Sequence[str], options: Options) -> Figure:
    state = _legible(state, options)
    scene = describe_scene(stage, state)
    camera = _camera(scene, len(models), options)
    stills = [_still(stage, scene, state, model, camera, options) for model in models]
    sentences = [stills[0].sentence] if len(stills) > 1 else []  # it compares the panes
    for still in stills:
        if note := still.content["outlineNotes"].get(str(still.k)):
            sentences.append(f"{still.heading['title']}: {note[0].lower()}{note[1:]}")
    if selection := stills[0].selection:
        sentences.append(f"Selected: {selection['title']}. {plain(selection['answer'])}")
    if meaning := scene["legend"]["meaning"]:
        sentences.append(f"Colour: {meaning[0].lower()}{meaning[1:]}")
    return _captioned(stage, stills, sentences, state, options)


def compare_figure(stages: Sequence[Stage], state: State, options: Options) -> Figure:
    """Each stage holds the truss alone."""
    state = _legible(state, options)
    scenes = [describe_scene(stage, state) for stage in stages]
    camera, stills = _camera(scenes[0], len(stages), options), []
    for stage, scene in zip(stages, scenes, strict=True):
        at_share = replace(state, k=scene["levelOfPercent"][state.keep])
        stills.append(_still(stage, scene, at_share, "truss", camera, options))
    by_share = f"At each τ, the largest k that keeps at least {state.keep}% of the edges."
    by_default = f"At each τ, the k that separates best, or one that keeps {USUAL_SHARE:.0%} of the edges."
    sentences = [by_share if state.keep else by_default]
    if selection := stills[0].selection:
        sentences.append(f"Selected: {selection['title']}.")
    return _captioned(stages[0], stills, sentences, state, options)


def snug_camera(scene: Scene) -> Camera:
    """For a pane that is as tall as the graph needs, and that grows if all names are to fit."""
    (left, top, right, bottom), content = scene["bounds"], scene["panes"]["truss"]["content"]
    shape = min(max((bottom - top) / (right - left), 0.45), 1)
    named = content["nodes"] if content and scene["naming"]["leftOut"] else []
    area = ROOM_FOR_A_NAME * sum(node["width"] + 20 for node in named) * scene["naming"]["fontSize"]
    width = round(min(max((area / shape) ** 0.5, PANE_WIDTH), WIDEST_PANE))
    return Camera.fitting(scene["bounds"], width, round(40 + width * shape))


def _still(stage: Stage, scene: Scene, state: State, model: str, camera: Camera, options: Options) -> Still:
    vector = not options.is_preview or len(stage.extent.edges) <= MOST_PREVIEWED_EDGES
    return Still.take(stage, scene, state, model, camera, Layout.of(options).sharpness, vector=vector)


def _legible(state: State, options: Options) -> State:
    return state if options.inches is None else replace(state, font=max(state.font, SMALLEST_PRINTED_NAME))


def _camera(scene: Scene, n_panes: int, options: Options) -> Camera:
    """At a printed width, the part of the graph that is in view fills the panes."""
    if options.inches is None:
        return options.camera or snug_camera(scene)
    left, top, right, bottom = box = _in_view(scene["bounds"], options.camera)
    return Camera.fitting(box, *Layout.of(options).pane_size(n_panes, (bottom - top) / (right - left)))


def _in_view(bounds: list[float], camera: Camera | None) -> list[float]:
    if camera is None:
        return bounds
    left, top = map(max, bounds[:2], camera.viewport[:2])
    right, bottom = map(min, bounds[2:], camera.viewport[2:])
    is_sliver = min(right - left, bottom - top) * camera.zoom < min(camera.width, camera.height) / 4
    is_whole = [left, top, right, bottom] == bounds
    return list(camera.viewport) if is_sliver and not is_whole else [left, top, right, bottom]


def _captioned(
    stage: Stage, stills: list[Still], sentences: list[str], state: State, options: Options
) -> Figure:
    """Even without a caption, a figure states its filters."""
    title = options.title
    if title is None:
        title = stills[0].scene["title"] if options.caption else ""
    if options.caption or title.strip():
        title, sentences = stage.titled(title), sentences if options.caption else []
    else:
        sentences = [stage.titled("")]
    letters = options.inches is not None and len(stills) > 1 if options.letters is None else options.letters
    return draw_figure(stills, title, sentences, state.theme, Layout.of(options), letters=letters)
