"""The parts of a graph from what Python programs hold: pairs, data frames, matrices, networkx and igraph."""

from .frames import from_edges
from .matrices import from_matrix
from .networks import from_igraph, from_networkx

__all__ = ["from_edges", "from_igraph", "from_matrix", "from_networkx"]
