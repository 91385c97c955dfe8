"""Two-mode graphs, where the same name in the two columns, or of a row and a column, is two nodes."""

import numpy as np

from ..._graph_parts.arrays import number_integers, objects
from ..._types import Array
from ..context import Context
from ..draft import Draft, two_sided


def split_sides(draft: Draft, sides: tuple[str, str], context: Context) -> None:
    """Make the two ends of a draft's pairs different nodes. Those without an edge go to the first side."""
    seconds, right = number_integers(draft.pairs[:, 1])
    is_first = np.ones(len(draft.ids), bool)
    is_first[seconds] = False
    is_first[draft.pairs[:, 0]] = True
    origins = np.concatenate([np.flatnonzero(is_first), seconds])
    draft.attributes = {key: objects(values)[origins] for key, values in draft.attributes.items()}
    draft.pairs = np.column_stack([(np.cumsum(is_first, dtype=np.int32) - 1)[draft.pairs[:, 0]], right])
    name_sides(draft, draft.ids[is_first], draft.ids[seconds], sides, context)


def name_sides(draft: Draft, left: Array, right: Array, sides: tuple[str, str], context: Context) -> None:
    """Give nodes to a draft whose pairs index each side. Names get their side in front only if they clash."""
    names = [*left.tolist(), *right.tolist()]
    if len(set(map(str, names))) < len(names):
        two_sided(draft, left, right, sides if sides[0] != sides[1] else ("left", "right"), context)
        return
    draft.ids = np.concatenate([left, right]) if left.dtype == right.dtype else objects(names)
    draft.pairs = draft.pairs + np.array([0, len(left)], np.int32)
    draft.attributes["side"] = np.repeat(objects(sides), [len(left), len(right)])
    draft.directed = False
    context.note(f"The graph has two sides, '{sides[0]}' and '{sides[1]}', with different names.")
