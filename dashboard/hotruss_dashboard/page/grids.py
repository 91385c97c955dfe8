"""The frame that the Hierarchy and Data views put round a table. ``assets/views/grid.js`` fills it."""

import re
from typing import Any

import dash_ag_grid as dag
from dash import Dash, html

from ..scenes.staging.stage import Stage
from ..scenes.state import State


def defer_script(app: Dash) -> None:
    """Dash would load the grid before anything else. With this type it waits for ``grid.js``."""
    interpolate = app.interpolate_index

    def index(**parts: Any) -> str:
        scripts = re.sub(
            r'<script (?=src="[^"]*/dash_ag_grid/)', '<script type="deferred" ', parts["scripts"]
        )
        return str(interpolate(**{**parts, "scripts": scripts}))

    app.interpolate_index = index  # type: ignore[method-assign, assignment]


def level_colors(stage: Stage, state: State) -> dict[int, str]:
    """The colour that each level has in the panes."""
    levels = stage.scale.levels
    return dict(zip(levels.tolist(), stage.scale.colors(levels, state.theme), strict=True))


def table_card(name: str) -> html.Div:
    options: Any = {
        "rowHeight": 28,
        "headerHeight": 32,
        "cacheBlockSize": 100,
        "maxBlocksInCache": 20,
        "blockLoadDebounceMillis": 40,
        "animateRows": False,
        "suppressMovableColumns": True,
        "suppressMultiSort": True,
        "suppressDragLeaveHidesColumns": True,
    }
    grid = dag.AgGrid(
        id=f"{name}-grid",
        rowModelType="infinite",
        dashGridOptions=options,
        className="grid",
        style={"height": "100%"},
    )
    bar = html.Div(id=f"{name}-bar", className="table-bar")
    return html.Div(
        [bar, html.Div(grid, className="table-body")], id=f"{name}-table", className="card table-card"
    )
