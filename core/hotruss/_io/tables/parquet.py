"""The grid of a Parquet file."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from ..._errors import ReadError
from ..._graph_parts.arrays import objects
from ..._types import Array
from ..guard import guard
from ..source import Source
from ..unpacking import check_unpacked, damage_refused
from .grid import SAMPLE_ROWS, Grid, Numbers, Row, Wanted, trimmed


class ParquetGrid(Grid):
    """The column names count as line 1, as they would in a CSV file."""

    format = "parquet"
    has_header = True

    def __init__(self, source: Source) -> None:
        try:
            import pyarrow.parquet as pq
            from pyarrow import types
        except ImportError:
            raise ReadError(
                "Reading Parquet needs pyarrow. Install hotruss[parquet], or save it as CSV."
            ) from None
        self._context = source.context
        with damage_refused("Parquet file"):
            self._file = pq.ParquetFile(source.stream)
            metadata, names = self._file.metadata, self._file.schema_arrow.names
            size = sum(metadata.row_group(group).total_byte_size for group in range(metadata.num_row_groups))
        self.text_columns = frozenset(
            place
            for place, kind in enumerate(self._file.schema_arrow.types)
            if types.is_string(kind) or types.is_large_string(kind)
        )
        self._rows = max(metadata.num_rows, 1)
        self._context.check_edges(metadata.num_rows)
        check_unpacked(size, source.size, self._context)
        self.comments = []
        first = (row for line, batch in self._read(SAMPLE_ROWS) for row in self._texts(line, batch))
        self.sample = [(1, names), *trimmed(islice(first, SAMPLE_ROWS))] if names else []
        self.sample_is_whole = metadata.num_rows <= SAMPLE_ROWS

    def _read(self, size: int) -> Iterator[tuple[int, Any]]:
        line, batches = 2, None
        while True:
            with damage_refused("Parquet file"):
                batches = batches or self._file.iter_batches(size, use_threads=False)
                batch = next(batches, None)
            if batch is None:
                return
            self._context.advance(line / self._rows)
            yield line, batch
            line += len(batch)

    def _texts(self, line: int, batch: Any) -> list[Row]:
        with damage_refused("Parquet file"):
            columns = [list(map(_text, column.to_pylist())) for column in batch.columns]
        return list(enumerate(map(list, zip(*columns, strict=True)), line))

    def batches(self, first_line: int, wanted: Wanted | None = None) -> Iterator[list[Row] | Numbers]:
        for line, batch in self._read(50_000):
            with damage_refused("Parquet file"):
                numbers = wanted and _numbers(batch, wanted)
            yield numbers or self._texts(line, batch)


def _text(value: Any) -> str:
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    if isinstance(value, str):
        return guard(value)  # names here are exact, and so survive the trimming of cells
    return "" if value is None or value != value else str(value)


def _numbers(batch: Any, wanted: Wanted) -> Numbers | None:
    from pyarrow import types

    ends = [batch.column(place) for place in (wanted.source, wanted.target)]
    if any(end.null_count or not types.is_integer(end.type) or types.is_uint64(end.type) for end in ends):
        return None
    pairs = np.column_stack([end.to_numpy().astype(np.int64) for end in ends])
    others = [_values(batch.column(place)) for place in wanted.others]
    if wanted.weight is None:
        return Numbers(pairs, None, others)
    weights = _values(batch.column(wanted.weight))
    if weights.dtype == object or np.isnan(weights).any():
        return None
    return Numbers(pairs, weights.astype(np.float64), others)


def _values(column: Any) -> Array:
    from pyarrow import types

    if types.is_floating(column.type) or (types.is_signed_integer(column.type) and not column.null_count):
        return np.asarray(column, np.float64 if types.is_floating(column.type) else np.int64)
    return objects(map(_text, column.to_pylist()))
