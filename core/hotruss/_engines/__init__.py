"""The fast engines.

``peel`` holds the loop that the ``dense`` and ``sparse`` engines share, ``tasks`` picks the engine for a
piece of the graph, and ``schedule`` spreads tasks over threads.
"""

from .levels import all_levels, top_levels
from .planning import ENGINES, Request

__all__ = ["ENGINES", "Request", "all_levels", "top_levels"]
