"""The columns of any data frame, as arrays."""

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from ..._graph_parts.arrays import objects
from ..._types import Array


class Column(NamedTuple):
    name: Hashable | None
    values: Array


def is_frame(given: Any) -> bool:
    """A series counts where its index holds the ends, as after ``groupby`` or ``stack``."""
    if hasattr(given, "to_frame") and getattr(getattr(given, "index", None), "nlevels", 1) > 1:
        return True
    return "columns" in dir(given)  # a lazy frame would work to give them


def frame_columns(frame: Any) -> tuple[list[Column], list[Column]]:
    """The levels of a pandas index, unless it only counts the rows, and the columns."""
    if hasattr(frame, "iloc"):  # narwhals has no index, and refuses repeated names
        frame = frame if frame.ndim == 2 else frame.to_frame("weight" if frame.name is None else frame.name)
        index = frame.index
        counts = index.names == [None] and np.array_equal(index, np.arange(len(index)))
        levels = [] if counts else map(index.get_level_values, range(index.nlevels))
        return (
            [Column(level.name, _pandas_values(level)) for level in levels],
            [Column(name, _pandas_values(values)) for name, values in frame.items()],
        )
    import narwhals

    frame = narwhals.from_native(frame, pass_through=True)
    frame = frame.collect() if isinstance(frame, narwhals.LazyFrame) else frame
    names = getattr(frame, "column_names", frame.columns)
    return [], [Column(name, _values(frame[name])) for name in names]


def _pandas_values(column: Any) -> Array:
    """pandas makes floats of integers with gaps, whether nullable, Arrow's or categories."""
    values = np.asarray(column)
    if column.dtype != values.dtype and _may_be_rounded(values):
        return objects(column.astype(object))
    return values


def _values(column: Any) -> Array:
    """On the way to numpy, a null among categories can become a category, and integers become floats."""
    import narwhals

    if not isinstance(column, narwhals.Series) or not column.null_count():
        return np.asarray(column)
    if column.dtype.is_numeric() or column.dtype.is_temporal():
        values = np.asarray(column)
        if not _may_be_rounded(values):
            return values
    return objects(column.to_list())


def _may_be_rounded(values: Array) -> bool:
    return values.dtype.kind == "f" and bool(np.any(np.abs(values) >= 2**53))


def are_unnamed(columns: list[Column]) -> bool:
    return [column.name for column in columns] == list(range(len(columns)))
