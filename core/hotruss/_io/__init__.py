"""Reading and writing graph files."""

from .options import ReadLimits
from .reading import READ_FORMATS, read_graph
from .writers import WRITE_FORMATS, write_graph, write_table

__all__ = ["READ_FORMATS", "WRITE_FORMATS", "ReadLimits", "read_graph", "write_graph", "write_table"]
