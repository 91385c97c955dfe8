"""Type names shared across the library."""

from collections.abc import Callable
from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]

#: Called with the fraction of the work that is done. An exception that it raises cancels the work.
Progress = Callable[[float], object]
