"""What a graph is made of: checked arrays, rows and a report. Readers use these without knowing `Graph`."""

# Pickles name the report as `hotruss._graph_parts.ReadReport`, so it has to stay reachable here.
from .parts import DIRECTION_NOTE, ORIGINAL_ID, Parts, ReadReport

__all__ = ["DIRECTION_NOTE", "ORIGINAL_ID", "Parts", "ReadReport"]
