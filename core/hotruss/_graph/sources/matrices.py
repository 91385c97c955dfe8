"""Edges from an adjacency matrix: sparse, dense, masked, or a data frame that names its rows and columns."""

from typing import Any

import numpy as np

from ..._errors import HotrussError
from ..._graph_parts import DIRECTION_NOTE, Parts, ReadReport
from ..._graph_parts.arrays import label_column, objects
from ..._io.columns import names_ends
from ..._io.context import Context
from ..._io.draft import Draft
from ..._io.options import Options
from ..._io.tables.attributes import WEIGHT
from ..._io.tables.matrix import name_nodes
from .columns import are_unnamed, frame_columns, is_frame

_NO_MATRIX = (
    "That is not a matrix of numbers. Give a square scipy or numpy matrix, or use Graph.from_edges, "
    "Graph.from_networkx or Graph.from_igraph."
)


def from_matrix(matrix: Any, labels: Any, two_mode: bool, name: str) -> Parts:
    context = Context(Options.checked(two_mode=two_mode))
    matrix, rows, columns = _frame_cells(matrix) if is_frame(matrix) else (matrix, [], [])
    cells = _sparse(matrix)
    height, width = cells.shape
    if height != width and not two_mode and not (rows and columns):
        raise HotrussError(
            f"The matrix has shape {cells.shape}. Give a square adjacency matrix, or two_mode=True if rows "
            "and columns are different kinds of node."
        )
    weights = np.abs(cells.data) if cells.dtype.kind == "c" else cells.data
    draft = Draft(format="", ids=np.arange(width), pairs=np.column_stack(cells.nonzero()), weights=weights)
    if rows or columns or two_mode:
        name_nodes(draft, list(map(str, rows)) or height, list(map(str, columns)), context)
        given = {str(label): label for label in columns + rows}
        draft.ids = objects(given.get(str(id), id) for id in draft.ids.tolist())
    elif (cells.astype(bool) != cells.astype(bool).T).nnz:
        draft.directed = True
    else:
        draft.keep(draft.pairs[:, 0] <= draft.pairs[:, 1])
    if labels is not None and len(labels := label_column(labels)) != len(draft.ids):
        each = "row, and then for each column" if "side" in draft.attributes else "row"
        raise HotrussError(
            f"There are {len(labels)} labels for {len(draft.ids)} nodes. Give one label for each {each}."
        )
    if draft.directed:
        context.note(DIRECTION_NOTE)
    return Parts(
        labels=draft.ids if labels is None else labels,
        edges=draft.pairs,
        node_attributes=draft.attributes,
        edge_attributes={WEIGHT: draft.weights} if np.any(weights != 1) else {},
        name=name,
        report=ReadReport(notes=context.notes(), directed=draft.directed),
    )


def _frame_cells(frame: Any) -> tuple[Any, list[Any], list[Any]]:
    """The cells, and the names of the rows and of the columns where it has them."""
    index, columns = frame_columns(frame)
    if not index and columns and any(isinstance(value, str) for value in columns[0].values[:1]):
        index, columns = columns[:1], columns[1:]
    if not columns or (len(columns) < 4 and not index and names_ends([str(name) for name, _ in columns])):
        raise HotrussError(_NO_MATRIX)
    levels = [list(values) if values.dtype.kind in "mM" else values.tolist() for _, values in index]
    rows = levels[0] if len(levels) == 1 else list(zip(*levels, strict=True))
    names = (
        []
        if are_unnamed(columns) and not any(isinstance(row, int) for row in rows)
        else [name for name, _ in columns]
    )
    cells = np.column_stack([values for _, values in columns])
    if not rows and sorted(map(str, names)) == sorted(map(str, range(len(cells)))):
        rows = list(range(len(cells)))
    return cells, rows, names


def _sparse(matrix: Any) -> Any:
    from scipy import sparse

    try:
        if not sparse.issparse(matrix):
            matrix = np.asarray(np.ma.filled(matrix, 0))
            matrix = matrix.astype(np.float64) if matrix.dtype in (object, np.float16) else matrix
        cells = sparse.csr_array(matrix, copy=True)
    except (TypeError, ValueError):
        raise HotrussError(_NO_MATRIX) from None
    if cells.ndim != 2:
        raise HotrussError(f"The matrix has shape {cells.shape}. Give a square adjacency matrix.")
    if np.isnan(cells.data).any():
        raise HotrussError("The matrix holds NaN. Put 0 where there is no edge.")
    cells.sum_duplicates()
    cells.eliminate_zeros()
    return cells
