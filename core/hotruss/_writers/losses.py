"""Notes on what a format cannot hold, and on what the programs that read it are known to drop."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from .._common.words import counted
from .._io.context import listed, quoted
from .._types import Array
from .documents import NOT_IN_XML, gml_keys
from .export import Export, Table

#: The names of the edge attributes that Gephi takes for the weight.
_GEPHI_WEIGHTS = {"gml": ("weight", "value"), "json": (), "cyjs": (), "parquet": ()}


def losses(export: Export, format: str) -> Iterator[str]:
    tables = export.node_values, export.edge_values
    yield from zero_weights(export.edge_values, format)
    if format == "gml":
        renames = [pair for table in tables for pair in zip(table, gml_keys(table), strict=True)]
        yield from renamings(renames, "GML allows only English letters, digits and _ in a name")
        if foreign := next((text for text in _texts(export) if not text.isascii()), None):
            yield (
                f"GML is ASCII, so text such as {quoted(foreign)} is written with codes like &#246;. "
                "hotruss and networkx decode them, and igraph does not. GraphML keeps the letters."
            )
    elif format in ("graphml", "gexf"):
        if odd := next(filter(NOT_IN_XML.search, _texts(export)), None):
            yield f"XML cannot hold control characters, so those in text such as {quoted(odd)} became U+FFFD."
    elif format in ("json", "cyjs"):
        infinite = [name for table in tables for name, values in table.items() if _has_infinity(values)]
        if infinite:
            yield f"JSON has no infinity, so it lacks those values of {listed(infinite)}. GraphML has them."


def renamings(names: Iterable[tuple[str, str]], reason: str) -> Iterator[str]:
    """``names`` holds each attribute's own name and the one that is written."""
    changes = [f"{quoted(old)} as {quoted(new)}" for old, new in dict.fromkeys(names) if old != new]
    if changes:
        rest = f" and {len(changes) - 8:,} more" if len(changes) > 8 else ""
        yield f"{reason}. Wrote {', '.join(changes[:8])}{rest}."


def zero_weights(edge_values: Table, format: str) -> Iterator[str]:
    for name, values in edge_values.items():
        is_weight = name.lower() in _GEPHI_WEIGHTS.get(format, ("weight",)) and values.dtype.kind in "iuf"
        if not is_weight or not (zeros := int(np.count_nonzero(values == 0))):
            continue
        if format == "gexf":
            yield (
                f"Gephi drops edges of weight 0, of which this has {zeros:,}. To keep them, {quoted(name)} "
                "is written as an ordinary attribute."
            )
        else:
            yield (
                f"Gephi will drop the {counted(zeros, 'edge')} whose {quoted(name)} is 0. "
                "For Gephi, write GEXF, which keeps them."
            )


def _texts(export: Export) -> Iterator[str]:
    for column in (export.labels, *export.node_values.values(), *export.edge_values.values()):
        if column.dtype == object:
            yield from (value for value in column if isinstance(value, str))


def _has_infinity(values: Array) -> bool:
    if values.dtype == object:
        return any(isinstance(value, float) and math.isinf(value) for value in values)
    return values.dtype.kind == "f" and bool(np.isinf(values).any())
