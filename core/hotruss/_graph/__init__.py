"""The graph: its class, the Python objects that it is made from, and those that it is turned into."""

# Pickles name the class as `hotruss._graph.Graph`, so it has to stay reachable here.
from .graph import Graph, checked_graph

__all__ = ["Graph", "checked_graph"]
