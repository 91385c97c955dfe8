"""The labels on the picture of the groups: a number with the leading names, or the number alone."""

from __future__ import annotations

import numpy as np

from hotruss._common.words import counted

from ..data.layers import Array
from ..description import Caption, OutlinedComponent, Point
from ..lettering import width_of
from ..staging.grouping import Grouping
from ..staging.paint import Paint
from ..state import State
from .captions import BEARINGS, densest_place, spots_round

#: A small graph's labels are described once for every zoom, and a large one's anew for each window.
MOST_LABELLED, MOST_LABELLED_IN_WINDOW = 300, 80
#: This many of the largest groups in view are labelled however small they look.
ALWAYS_LABELLED = 12
#: In pixels, how wide any other must be for its names, and for its number.
NARROWEST_NAMED, NARROWEST_NUMBERED = 24, 16
#: A group with less than this share of the largest one's nodes gets a smaller label with one name.
MINOR = 0.2
POINTER_LENGTHS = (20, 40, 70)
_ANGLES = np.linspace(0, 2 * np.pi, 32, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


def describe_group_labels(
    grouping: Grouping, paint: Paint, state: State, nodes: Array
) -> dict[str, OutlinedComponent]:
    """For the groups that have most of these nodes.

    A label that finds no room beside its group stands upon it, or else gives way to the number alone.
    """
    node_group = grouping.groups.node_group[nodes]
    counts = np.bincount(node_group[node_group > 0], minlength=1)
    most = MOST_LABELLED if grouping.visible.is_live else MOST_LABELLED_IN_WINDOW
    order = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
    order = order[np.argsort(order != state.group, kind="stable")][:most]  # the chosen one is labelled first
    first_choices, stand_ins = [], []
    for place, group in enumerate(order.tolist()):
        label = _Label(grouping, paint, group, nodes[node_group == group], is_late=place >= ALWAYS_LABELLED)
        is_minor = bool(counts[group] < MINOR * counts.max())
        first_choices.append(label.with_names(state.label, is_minor=is_minor))
        short, number = label.with_names(state.label, is_minor=True), label.with_number()
        stand_ins += [label.upon_the_group(short, 1.1), label.upon_the_group(number, 2), number]
    return {str(place): component for place, component in enumerate([*first_choices, *stand_ins])}


class _Label:
    """A group that fills a disc is labelled on its rim, and any other at its densest place."""

    def __init__(self, grouping: Grouping, paint: Paint, group: int, seen: Array, *, is_late: bool) -> None:
        self._named = grouping.named(group)
        self._members = self._named.members
        self._color_index = int(paint.of_nodes(paint.layer, self._members[:1])[0])
        self._is_late = is_late
        places = grouping.visible.positions[seen].astype(float)
        self._disc = grouping.discs[group - 1] if group <= len(grouping.discs) else None
        if self._disc is None:
            self._middle = densest_place(places)
            spread = float(np.median(np.hypot(*(places - self._middle).T)))
            self._span = 3 * spread + grouping.visible.node_size
        else:
            self._middle = np.median(places, axis=0).round(2).tolist()
            self._span = 2 * float(self._disc[2])

    def with_names(self, label: str | None, *, is_minor: bool) -> OutlinedComponent:
        text = f"{self._named.path} · {self._named.leaders(label, 1 if is_minor else 2)}"
        font_size, height = (10.5, 17) if is_minor else (12.5, 22)
        width = width_of(text, font_size) + 22
        if self._disc is None:
            spots, target = spots_round(self._middle, width, POINTER_LENGTHS), self._middle
        else:
            spots, target = self._round_the_rim(self._disc, width, height), None
        component = self._component(text, font_size, (width, height), spots, NARROWEST_NAMED)
        component["caption"]["pointsAt"] = target
        if self._disc is not None:
            component["outline"] = [(self._disc[:2] + self._disc[2] * _CIRCLE).round(1).tolist()]
        return component

    def upon_the_group(self, label: OutlinedComponent, room: float) -> OutlinedComponent:
        """The same label in the middle, once the group is ``room`` times as wide as it."""
        caption = label["caption"].copy()
        caption["spots"], caption["pointsAt"] = [[*self._middle, 0, 0]], None
        caption["leastZoom"], caption["isStandIn"] = room * caption["width"] / self._span, True
        return {**label, "outline": [], "caption": caption}

    def with_number(self) -> OutlinedComponent:
        text = self._named.path
        size = (max(width_of(text, 10.5) + 12, 19), 17)
        rim = [] if self._disc is None else self._round_the_rim(self._disc, *size)
        component = self._component(text, 10.5, size, [*rim, [*self._middle, 0, 0]], NARROWEST_NUMBERED)
        component["caption"]["isStandIn"] = True
        return component

    def _round_the_rim(self, disc: Array, width: float, height: float) -> list[Point]:
        """Each touches the rim from outside, with the part of the label that is nearest to the disc."""
        rim = disc[:2] + disc[2] * BEARINGS
        shifts = np.sign(BEARINGS.round(3)) * (width - height) / 2 * (1, 0) + BEARINGS * (height / 2 + 1)
        return np.hstack([rim, shifts]).round(1).tolist()

    def _component(
        self, text: str, font_size: float, size: tuple[float, float], spots: list[Point], narrowest: int
    ) -> OutlinedComponent:
        caption = Caption(
            text=text,
            makeup=[],
            majority="",
            tip=f"Group {self._named.path}, with {counted(len(self._members), 'node')}. "
            "Press to see who is in it.",
            inner=False,
            fontSize=font_size,
            width=size[0],
            height=size[1],
            leastZoom=narrowest / self._span if self._is_late else 0,
            spots=spots,
            pointsAt=None,
        )
        return OutlinedComponent(
            focus=f"group:{self._named.path}",
            outline=[],
            colorIndex=self._color_index,
            tint=0.1,
            opacity=0,
            lineWidth=1.6,
            leader=int(self._members[0]),
            caption=caption,
        )
