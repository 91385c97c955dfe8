"""Cutting a graph by an attribute of its edges, and comparing the trusses of the slices."""

from .comparison import NodeChange, SliceComparison, SliceSummary, compare_slices
from .cutting import Slices, slice_graph
from .joining import join_graphs

__all__ = [
    "NodeChange",
    "SliceComparison",
    "SliceSummary",
    "Slices",
    "compare_slices",
    "join_graphs",
    "slice_graph",
]
