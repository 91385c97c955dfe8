"""One HTML file with every table and figure, which opens without a network."""

from __future__ import annotations

import json
from pathlib import Path

import jinja2
from plotly.offline import get_plotlyjs

from hotruss_dashboard.drawing.algorithms import duration, factor

from . import figures, tables
from .case_study import CaseStudy
from .journal import Journal
from .plan import Plan

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
)
_TEMPLATES.filters |= {
    "duration": duration,
    "factor": factor,
    "figure_data": lambda figure: json.loads(figure.to_json()),
}


def render_report(
    plan: Plan, journal: Journal, studies: list[CaseStudy], *, interrupted: bool = False
) -> str:
    return _TEMPLATES.get_template("report.html").render(
        plan=plan,
        journal=journal,
        studies=studies,
        interrupted=interrupted,
        machines=sorted({run.machine for entry in journal.graphs.values() for run in entry.runs.values()}),
        tables=tables,
        figures=figures,
        plotly_js=get_plotlyjs(),
    )
