"""Labels and index pairs from what Python programs hold: pairs, data frames, networkx and scipy."""

from collections.abc import Hashable, Mapping
from itertools import chain
from typing import Any

import numpy as np

from ._errors import HotrussError
from ._graph_arrays import is_missing, label_column, number_integers, objects
from ._types import Array

_SHAPE_REMEDY = "Give one (source, target) pair for each edge."


def number_pairs(pairs: Any, nodes: Any) -> tuple[Array, Array]:
    """Name the nodes of ``pairs``: ``nodes`` first, then integers ascending or others as they appear."""
    ends = _whole_if_possible(_flat_ends(pairs))
    if ends.dtype.kind not in "iu" or ends.dtype == np.uint64:
        ends = label_column(ends)
    if ends.dtype != object:
        labels, indices = number_integers(ends)
    else:
        labels, indices = _number_objects(ends)
    if nodes is not None:
        given = label_column(nodes)
        labels, places = _number_objects(objects(chain(given.tolist(), labels.tolist())))
        indices = places[len(given) :][indices]
    return labels, indices.reshape(-1, 2)


def _whole_if_possible(ends: Array) -> Array:
    """numpy.loadtxt, and pandas after a gap, make floats of integer ids."""
    whole = ends.dtype.kind == "f" and np.all(np.abs(ends) < 2**53) and np.all(ends == np.floor(ends))
    return ends.astype(np.int64) if whole else ends


def _flat_ends(pairs: Any) -> Array:
    if hasattr(pairs, "is_directed") or hasattr(pairs, "tocsr"):
        raise HotrussError("That is not a list of edges. Use Graph.from_networkx or Graph.from_scipy.")
    if hasattr(pairs, "__array__"):
        array = np.asarray(pairs)
        if array.ndim == 2 and array.shape[1] == 2:
            return _without_gaps(array.ravel())
        if array.size and (array.ndim != 1 or array.dtype != object):
            raise HotrussError(
                f"The edges have shape {array.shape}, not (m, 2). {_SHAPE_REMEDY} "
                "For an adjacency matrix, use Graph.from_scipy."
            )
        pairs = array.tolist()
    if isinstance(pairs, str | bytes) or not hasattr(pairs, "__iter__"):
        raise HotrussError(
            f"{pairs!r:.60} is not a list of edges. {_SHAPE_REMEDY} For a file, use read_graph."
        )
    ends: list[Any] = []
    for row, pair in enumerate(pairs):
        if isinstance(pair, str | bytes | Mapping) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise HotrussError(f"Edge {row} is {pair!r:.60}, not a pair. {_SHAPE_REMEDY}")
        ends.extend(pair)
    return _without_gaps(objects(ends))


def _without_gaps(ends: Array) -> Array:
    if ends.dtype == object and not set(map(type, ends)) <= {int, str}:
        gaps = np.flatnonzero([is_missing(end) for end in ends])
    elif ends.dtype.kind in "fmM":
        gaps = np.flatnonzero(np.isnan(ends))
    else:
        return ends
    if len(gaps):
        raise HotrussError(
            f"Edge {gaps[0] // 2} has a missing end ({ends[gaps[0]]}). "
            "Drop or fill the rows with missing values."
        )
    return ends


def _number_objects(ends: Array) -> tuple[Array, Array]:
    try:
        index = {end: place for place, end in enumerate(dict.fromkeys(ends))}
    except TypeError as error:
        raise HotrussError(f"A node has a name of {error}. Name nodes by text, numbers or tuples.") from None
    return label_column(index), np.fromiter(map(index.__getitem__, ends), np.int32, len(ends))


def frame_ends(frame: Any, source: Hashable | None, target: Hashable | None) -> tuple[Array, tuple[str, str]]:
    """The two columns of a data frame that hold the edges' ends, and their names."""
    from ._io.columns import known_ends

    names = list(frame.columns)
    for name in (source, target):
        if name is not None and name not in names:
            raise HotrussError(f"The data frame has no column {name!r}. Choose among {names}.")
    usual = [names[place] for place in known_ends([str(name) for name in names]) or ()]
    spare = [name for name in dict.fromkeys(usual + names) if name not in (source, target)]
    if len(spare) < (source is None) + (target is None):
        raise HotrussError(f"The data frame has only the columns {names}. Give a source and a target column.")
    source = spare.pop(0) if source is None else source
    target = spare.pop(0) if target is None else target
    columns = [_whole_if_possible(np.asarray(frame[name])) for name in (source, target)]
    if len({column.dtype.kind for column in columns}) > 1:
        columns = [column.astype(object) for column in columns]
    return np.column_stack(columns), (str(source), str(target))


def networkx_parts(network: Any) -> tuple[list[Any], Array, dict[str, list[Any]]]:
    if not hasattr(network, "is_directed"):
        raise HotrussError(
            f"A {type(network).__name__} is not a networkx graph. For pairs, use Graph.from_edges."
        )
    index = {node: place for place, node in enumerate(network)}
    pairs = np.fromiter(map(index.__getitem__, chain.from_iterable(network.edges())), np.int32)
    records = [record for _, record in network.nodes(data=True)]
    keys = dict.fromkeys(chain.from_iterable(records))
    attributes = {str(key): [record.get(key) for record in records] for key in keys}
    return list(index), pairs.reshape(-1, 2), attributes


def matrix_pairs(matrix: Any) -> tuple[int, Array, bool]:
    """The size of a square matrix, the places of its non-zero cells, and whether they lie symmetrically."""
    from scipy import sparse

    try:
        cells = sparse.csr_array(matrix if sparse.issparse(matrix) else np.asarray(matrix), copy=True)
    except (TypeError, ValueError):
        raise HotrussError("That is not a matrix of numbers. Give a square scipy or numpy matrix.") from None
    if cells.ndim != 2 or cells.shape[0] != cells.shape[1]:
        raise HotrussError(f"The matrix has shape {cells.shape}. Give a square adjacency matrix.")
    if np.isnan(cells.data).any():
        raise HotrussError("The matrix holds NaN. Put 0 where there is no edge.")
    cells.sum_duplicates()
    cells = cells.astype(bool)
    symmetric = (cells != cells.T).nnz == 0
    pairs = np.column_stack(cells.nonzero())
    return cells.shape[0], pairs[pairs[:, 0] <= pairs[:, 1]] if symmetric else pairs, symmetric
