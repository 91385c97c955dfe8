"""Reading and writing graph files.

Reading goes ``source`` → ``unpacking`` → ``decoding`` → ``detection`` → a reader in ``formats`` or ``tables``
→ ``draft`` → ``assembly``; ``reading`` runs those steps in order.
"""

from .options import ReadLimits
from .preview import FilePreview, preview_file
from .reading import READ_FORMATS, read_graph
from .writers import WRITE_FORMATS, write_graph, write_table

__all__ = [
    "READ_FORMATS",
    "WRITE_FORMATS",
    "FilePreview",
    "ReadLimits",
    "preview_file",
    "read_graph",
    "write_graph",
    "write_table",
]
