"""The tight groups of a graph, over all levels at once. Only finding them imports numba."""

from .find import find_groups
from .groups import Groups

__all__ = ["Groups", "find_groups"]
