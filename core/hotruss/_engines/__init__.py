"""The fast engines.

``peel`` holds the loop that the ``dense`` and ``sparse`` engines share, ``tasks`` picks the engine for a
subgraph of the graph, and ``schedule`` spreads tasks over threads.
"""

from .levels import all_levels, top_levels, warm_up
from .planning import ENGINES, Request, checked_request

__all__ = ["ENGINES", "Request", "all_levels", "checked_request", "top_levels", "warm_up"]
