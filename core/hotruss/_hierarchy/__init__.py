"""How the connected trusses and cores nest, and the questions that this answers."""

from .build import core_hierarchy, truss_hierarchy, warm_up
from .community import Community, common_neighbors, find_community
from .tree import Hierarchy

__all__ = [
    "Community",
    "Hierarchy",
    "common_neighbors",
    "core_hierarchy",
    "find_community",
    "truss_hierarchy",
    "warm_up",
]
