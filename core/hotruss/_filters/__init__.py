"""Filters on the rows of a graph's edges, on their totals, and on its nodes."""

from .attributes import Attribute, filter_attributes
from .conditions import Filter
from .keeping import FilterMasks, filter_graph, filter_masks

__all__ = ["Attribute", "Filter", "FilterMasks", "filter_attributes", "filter_graph", "filter_masks"]
