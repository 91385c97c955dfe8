"""What the slices have to say together: a sentence, two charts and a table."""

from __future__ import annotations

import json
from collections.abc import Sequence

import numpy as np

import hotruss

from ...drawing.slice_charts import brief, course_figure, node_flow_figure
from ...memo import remembered
from ..description import Course, Movers, NamedNode, SliceOverview, SliceTable, Step
from ..lettering import shortened
from ..staging.nodes import labels_of
from ..state import MOST_SELECTED, MOST_SLICES_SHOWN, State
from .slices import Sliced

MOST_NAMED = 8
MOST_CHANGED = 20
#: The letters that fit above all the columns of the table, and before one of its rows.
TABLE_LETTERS, ROW_LETTERS = 36, 10
#: As in `hotruss.slice_graph`.
MOST_SLICES = 500


@remembered
def slicing_attributes(whole: hotruss.Graph) -> dict[str, str]:
    """The attributes of the edges that cut the graph into several slices, each with its kind."""

    def cuts(attribute: hotruss.Attribute) -> bool:
        if attribute.kind == "text":
            return 1 < len(attribute.counts().keys() - {""}) <= MOST_SLICES
        finite = attribute.numbers[np.isfinite(attribute.numbers)]
        return bool(np.any(finite != finite[:1]))

    own = (each for each in hotruss.filter_attributes(whole) if each.item == "edge" and not each.total)
    return {attribute.name: attribute.kind for attribute in own if cuts(attribute)}


def describe_overview(sliced: Sliced, state: State) -> SliceOverview:
    k, shown = sliced.level(state.level), sliced.on_show(state)
    near, levels = sliced.around(shown), sliced.scale.levels
    labels, numbers = sliced.labels[near.start : near.stop], sliced.node_numbers[near.start : near.stop]
    charts = {
        "course": course_figure(
            sliced.comparison(k), sliced.labels, shown, sliced.courses(state), state.theme
        ),
        "flow": node_flow_figure(numbers, labels, k, sliced.scale, state.theme),
    }
    is_ordered = slicing_attributes(sliced.whole).get(str(state.by), "text") != "text"
    return SliceOverview(
        labels=sliced.labels,
        shown=[(place, sliced.filters[place]) for place in shown],
        takesWidth=bool(sliced.width) or (is_ordered and len(sliced) > MOST_SLICES_SHOWN),
        width=sliced.width,
        levels=levels.tolist(),
        colors=sliced.scale.colors(levels, state.theme),
        k=k,
        bounds=sliced.frame(k),
        sentence=sliced.sentence(k, state.label),
        notes=sliced.notes,
        warns=bool(sliced.whole.report.lost_rows),
        table=_table(sliced, state, k, near),
        charts={name: json.loads(figure.to_json()) for name, figure in charts.items()},
    )


def _named(sliced: Sliced, state: State, nodes: Sequence[int]) -> list[NamedNode]:
    names = labels_of(sliced.graph, list(nodes), state.label)
    return [NamedNode(index=node, name=shortened(name, 60)) for node, name in zip(nodes, names, strict=True)]


def _table(sliced: Sliced, state: State, k: int, near: range) -> SliceTable:
    def movers(nodes: Sequence[int]) -> Movers:
        named = _named(sliced, state, nodes[:MOST_NAMED])
        return Movers(count=len(nodes), nodes=list(nodes[:MOST_SELECTED]), named=named)

    rows, numbers = sliced.comparison(k).slices, sliced.node_numbers[near.start : near.stop]
    selected, labels = sliced.selected(state), sliced.labels[near.start : near.stop]
    spread = np.ptp(numbers, axis=0)
    changed = np.argsort(-spread, kind="stable")[: min(MOST_CHANGED, np.count_nonzero(spread))].tolist()
    return SliceTable(
        columns=list(zip(brief(labels, TABLE_LETTERS // len(labels)), labels, strict=True)),
        steps=[
            Step(
                label=(short, sliced.labels[place]),
                entered=movers(rows[place].entered),
                left=movers(rows[place].left),
            )
            for place, short in zip(near, brief(labels, ROW_LETTERS), strict=True)
            if place
        ],
        coursesTitle="Selected" if selected else "Changed most",
        courses=[
            Course(index=node["index"], name=node["name"], numbers=numbers[:, node["index"]].tolist())
            for node in _named(sliced, state, selected or changed)
        ],
    )
