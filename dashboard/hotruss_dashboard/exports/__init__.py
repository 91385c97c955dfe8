"""What the user takes away: data files and the report. Figures are made in the browser, from the panes."""

from .data import DATA_FILES, write_data
from .report import render_report

__all__ = ["DATA_FILES", "render_report", "write_data"]
