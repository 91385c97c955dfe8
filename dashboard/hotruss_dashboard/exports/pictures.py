"""The pictures that can be exported: the two models side by side, the groups, or the trusses of several τ."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from ..scenes.description import Scene
from ..scenes.geometry.camera import Camera
from ..scenes.lettering import plain
from ..scenes.panes.scene import USUAL_SHARE, describe_scene
from ..scenes.panes.slices import Sliced, unselected
from ..scenes.panes.snapshot import Snapshot
from ..scenes.staging.stage import Stage
from ..scenes.state import State
from .figure import draw_figure
from .layout import PAGE_INCHES, SMALLEST_PRINTED_NAME, Layout
from .order import Options
from .sheet import Figure
from .slice_chart import CHART_HEIGHT, SliceChart

PANE_WIDTH, GROUPS_WIDTH, WIDEST_PANE = 700, 1000, 2400
#: As a multiple of its own area. Nodes crowd, and leave much of a pane empty.
ROOM_FOR_A_NAME = 7
#: With more edges a preview shows the page's image, since drawing each would take seconds.
MOST_PREVIEWED_EDGES = 8000
SLIDE_SHAPE = 9 / 16
#: In pixels, the height that a caption and a legend usually take.
AROUND_PANES = 90


def beside_figure(stage: Stage, state: State, models: Sequence[str], options: Options) -> Figure:
    state = _legible(state, options)
    scene = describe_scene(stage, state)
    camera = _camera(scene, len(models), options)
    snapshots = [_snapshot(stage, scene, state, model, camera, options) for model in models]
    sentences = [snapshots[0].sentence] if len(snapshots) > 1 else []  # it compares the panes
    for snapshot in snapshots:
        if note := snapshot.content["outlineNotes"].get(str(snapshot.k)):
            sentences.append(f"{snapshot.heading['title']}: {note[0].lower()}{note[1:]}")
    if selection := snapshots[0].selection:
        lighting = " These are lit at any k." if snapshots[0].content["lit"] else ""
        sentences.append(f"Selected: {selection['title']}. {plain(selection['answer'])}{lighting}")
    if meaning := scene["legend"]["meaning"]:
        sentences.append(f"Colour: {meaning[0].lower()}{meaning[1:]}")
    return _captioned(stage, snapshots, sentences, state, options)


def groups_figure(stage: Stage, state: State, options: Options) -> Figure:
    """The stage is the picture of the groups."""
    state = _legible(state, options)
    scene = describe_scene(stage, state)
    snapshot = _snapshot(stage, scene, state, "truss", _camera(scene, 1, options, GROUPS_WIDTH), options)
    sentences = [snapshot.sentence]
    if snapshot.selection:
        sentences.append(f"Selected: {snapshot.selection['title']}.")
    return _captioned(stage, [snapshot], sentences, state, options)


def compare_figure(stages: Sequence[Stage], state: State, options: Options) -> Figure:
    """Each stage holds the truss alone."""
    state = _legible(state, options)
    scenes = [describe_scene(stage, state) for stage in stages]
    camera, snapshots = _camera(scenes[0], len(stages), options), []
    for stage, scene in zip(stages, scenes, strict=True):
        at_share = replace(state, k=scene["levelOfPercent"][state.keep])
        snapshots.append(_snapshot(stage, scene, at_share, "truss", camera, options))
    by_share = f"At each τ, the largest k that keeps at least {state.keep}% of the edges."
    by_default = f"At each τ, the k that separates best, or one that keeps {USUAL_SHARE:.0%} of the edges."
    sentences = [by_share if state.keep else by_default]
    if selection := snapshots[0].selection:
        sentences.append(f"Selected: {selection['title']}.")
    return _captioned(stages[0], snapshots, sentences, state, options)


def slices_figure(sliced: Sliced, places: Sequence[int], state: State, options: Options) -> Figure:
    """Some slices at one k, with the chart over all of them."""
    state, k = _legible(state, options), sliced.level(state.level)
    scenes = [sliced.scene(place, state) for place in places]
    framed: Scene = {**scenes[0], "bounds": sliced.frame(k)}
    camera, snapshots = _camera(framed, len(places), options), []
    if options.inches and options.inches > PAGE_INCHES:
        box = _in_view(framed["bounds"], options.camera)
        camera = Camera.fitting(box, *_size_on_a_slide(len(places), Layout.of(options)))
    plain_state = replace(unselected(state), k=k)
    for place, scene in zip(places, scenes, strict=True):
        snapshot = _snapshot(sliced.stage(place), scene, plain_state, "truss", camera, options)
        snapshots.append(replace(snapshot, selection=sliced.selection(place, state)))
    sentences = [sliced.sentence(k, state.label)]
    if selection := snapshots[0].selection:
        sentences.append(f"Selected: {selection['title']}.")
    chart = SliceChart(sliced.comparison(k), sliced.labels, places, sliced.courses(state))
    # The headings name the slices, so the title states only the other filters.
    stage = replace(sliced.stage(places[0]), filtered=sliced.filtered)
    return _captioned(stage, snapshots, sentences, state, options, chart)


def _size_on_a_slide(n_panes: int, layout: Layout) -> tuple[int, int]:
    """The size of a pane with which the figure of some slices has the shape of a slide."""
    assert layout.width is not None
    columns = {1: 2, 2: 3, 5: 3, 6: 3}.get(n_panes, n_panes)
    rows = math.ceil(n_panes / columns)
    chart = 0 if n_panes % columns else CHART_HEIGHT + layout.gap
    height = (layout.width * SLIDE_SHAPE - AROUND_PANES - chart) / rows - layout.gap - 2 * layout.row_height
    return layout.pane_width(columns), int(height)


def snug_camera(scene: Scene, least_width: int = PANE_WIDTH) -> Camera:
    """For a pane that is as tall as the graph needs, and that grows if all names are to fit."""
    (left, top, right, bottom), content = scene["bounds"], scene["panes"]["truss"]["content"]
    shape = min(max((bottom - top) / (right - left), 0.45), 1)
    named = content["nodes"] if content and scene["naming"]["leftOut"] else []
    area = ROOM_FOR_A_NAME * sum(node["width"] + 20 for node in named) * scene["naming"]["fontSize"]
    width = round(min(max((area / shape) ** 0.5, least_width), WIDEST_PANE))
    return Camera.fitting(scene["bounds"], width, round(40 + width * shape))


def _snapshot(
    stage: Stage, scene: Scene, state: State, model: str, camera: Camera, options: Options
) -> Snapshot:
    vector = not options.is_preview or len(stage.visible.edges) <= MOST_PREVIEWED_EDGES
    return Snapshot.take(stage, scene, state, model, camera, Layout.of(options).sharpness, vector=vector)


def _legible(state: State, options: Options) -> State:
    return state if options.inches is None else replace(state, font=max(state.font, SMALLEST_PRINTED_NAME))


def _camera(scene: Scene, n_panes: int, options: Options, least_width: int = PANE_WIDTH) -> Camera:
    """At a printed width, the part of the graph that is in view fills the panes."""
    if options.inches is None:
        return options.camera or snug_camera(scene, least_width)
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
    stage: Stage,
    snapshots: list[Snapshot],
    sentences: list[str],
    state: State,
    options: Options,
    chart: SliceChart | None = None,
) -> Figure:
    """Even without a caption, a figure states its filters."""
    title = options.title
    if title is None:
        title = snapshots[0].scene["title"] if options.caption else ""
    if options.caption or title.strip():
        title, sentences = stage.titled(title), sentences if options.caption else []
    else:
        sentences = [stage.titled("")]
    letters = (
        options.inches is not None and len(snapshots) > 1 if options.letters is None else options.letters
    )
    return draw_figure(
        snapshots, title, sentences, state.theme, Layout.of(options), letters=letters, chart=chart
    )
