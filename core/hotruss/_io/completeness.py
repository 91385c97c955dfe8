"""A file that lists every pair of nodes, in any format, more likely holds a measure of each than edges."""

import numpy as np

from .._graph_parts.arrays import repeated, value_column
from .._types import Array
from .context import Context, listed, quoted
from .draft import Draft

_SAMPLE = 2000
#: The least share of all pairs that is remarked on.
_LEAST_SHARE = 0.8


def share_of_pairs(pairs: Array, n_nodes: int) -> float:
    """The share of all pairs within each component that are edges. 0 where components are tiny or sparse."""
    pairs = pairs[(pairs[:, 0] != pairs[:, 1]) & ~repeated(pairs)]
    u, v = pairs.T
    lowest = np.arange(n_nodes)
    for _ in range(2):  # two steps cross a dense component
        np.minimum.at(lowest, u, lowest[v])
        np.minimum.at(lowest, v, lowest[u])
    sizes = np.bincount(lowest)
    possible = _pairs_within(sizes)
    is_tiny = possible <= 1.5 * sizes[sizes > 1].sum()  # four nodes are often all linked
    return 0.0 if is_tiny or np.any(lowest[u] != lowest[v]) else len(pairs) / possible


def note_completeness(draft: Draft, context: Context) -> None:
    """Say so where nearly every pair is an edge, and an attribute could tell which of them are meant."""
    pairs, n_nodes = draft.pairs, len(draft.ids)
    if context.options.min_weight is not None or not 0 < len(pairs) <= 2 * n_nodes**2:
        return
    kinds = {name: _count_values(values) for name, values in draft.edge_attributes.items()}
    flags = [name for name, count in kinds.items() if count == 2]
    is_weighted = kinds.get(draft.weight_name, 0) > 1
    if not (flags or is_weighted) or _is_surely_sparse(pairs, n_nodes) or not _could_be_dense(pairs, n_nodes):
        return
    share = share_of_pairs(pairs, n_nodes)
    finding = f"{'Every' if share == 1 else 'Nearly every'} pair of connected nodes was read as an edge."
    if flags and share >= _LEAST_SHARE:
        context.note(
            f"{finding} If {'one of ' * (len(flags) > 1)}{listed(flags, 4)} says which pairs are edges, "
            "filter on it."
        )
    elif share >= 0.95:
        context.note(f"{finding} To keep only some, filter on {quoted(draft.weight_name)}.")


def _count_values(values: Array) -> int:
    """Among rows from all over the file. A gap counts as a value only beside a single other."""
    sample = value_column(values[:: len(values) // _SAMPLE + 1]).tolist()
    distinct = {str(value) for value in sample}
    return len(distinct) if len(distinct) < 3 else len(distinct - {"None", "nan"})


def _pairs_within(sizes: Array) -> int:
    return int(np.sum(sizes * (sizes - 1) // 2))


def _is_surely_sparse(pairs: Array, n_nodes: int) -> bool:
    """In a long log, a few of the rows already connect more pairs of nodes than all the rows could list."""
    if len(pairs) < 32 * n_nodes:
        return False
    u, v = pairs[:: len(pairs) // (4 * n_nodes)].T.astype(np.intp, order="C")
    lowest = np.arange(n_nodes)
    for _ in range(4):
        np.minimum.at(lowest, u, lowest[v])
        np.minimum.at(lowest, v, lowest[u])
        lowest = lowest[lowest]
    return len(pairs) < _LEAST_SHARE * _pairs_within(np.bincount(lowest))


def _could_be_dense(pairs: Array, n_nodes: int) -> bool:
    """A quick test: the two ends of a row of a dense component have about as many rows."""
    counts = np.bincount(pairs.ravel(), minlength=n_nodes)[pairs[:: len(pairs) // _SAMPLE + 1]]
    return bool(np.mean(4 * counts.min(axis=1) >= 3 * counts.max(axis=1)) > 0.4)
