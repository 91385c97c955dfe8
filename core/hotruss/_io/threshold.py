"""The minimum weight."""

import numpy as np

from .._common.words import counted
from .._errors import ReadError
from .._graph_parts.arrays import repeated
from .context import Context, quoted
from .draft import Draft

#: Why a table's row is skipped. Its ends stay, as nodes.
NO_WEIGHT = "whose weight is not a number"


def apply_threshold(draft: Draft, context: Context) -> int:
    """Drop the edges under the minimum weight, and count them."""
    threshold = context.options.min_weight
    if threshold is None:
        if draft.weight_name:
            context.note(
                f"Weights ({quoted(draft.weight_name)}) are kept for filters and exports, and ignored "
                "otherwise. A minimum weight keeps only strong edges."
            )
        return 0
    if not len(draft.pairs):
        return 0
    if not draft.weight_name or draft.weights is None:
        raise ReadError(
            "No weights were found in it. Choose the weight column, or leave out the minimum weight."
        )
    unreadable = int(np.isnan(draft.weights).sum())
    if unreadable == len(draft.pairs):
        raise ReadError(f"{quoted(draft.weight_name)} holds no numbers. Choose another weight column.")
    item = "row" if repeated(draft.pairs).any() else "edge"
    if unreadable and not context.has_skipped(NO_WEIGHT):
        context.note(f"Dropped {counted(unreadable, item)} {NO_WEIGHT}.")
    name, weights = quoted(draft.weight_name), draft.weights
    if context.options.absolute:
        name, weights = f"the absolute value of {name}", np.abs(weights)
    below = int((weights < threshold).sum())
    context.note(
        f"Dropped {counted(below, item)} with {name} under {threshold:g}; "
        f"the weights run from {np.nanmin(draft.weights):g} to {np.nanmax(draft.weights):g}."
    )
    if threshold > 0 and (negative := int((weights <= -threshold).sum())):
        context.note(f"By absolute value, {counted(negative, f'more {item}')} would pass.")
    draft.keep(weights >= threshold)
    return below
