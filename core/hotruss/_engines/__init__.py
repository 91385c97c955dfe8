"""The fast engines.

``peel`` holds the loop that the ``dense`` and ``sparse`` engines share, ``tasks`` picks the engine for a piece of
the graph, and ``schedule`` spreads tasks over threads.
"""

from .planning import ENGINES, Request, all_levels, top_levels

__all__ = ["ENGINES", "Request", "all_levels", "top_levels"]
