"""What outlives the server: uploaded graphs, which stay until deleted, and a cache of results."""

from .archive import Result
from .graphs import is_content_id
from .incoming import IncomingFile, check_file_id
from .uploads import Upload
from .workspace import Workspace

__all__ = ["IncomingFile", "Result", "Upload", "Workspace", "check_file_id", "is_content_id"]
