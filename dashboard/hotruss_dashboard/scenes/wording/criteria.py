"""What there is to filter by: each attribute as a histogram with a range, or as a list of its values."""

from __future__ import annotations

from collections import Counter

import numpy as np

import hotruss
from hotruss._common.words import counted

from ... import drawing
from ...filters import conditions_in, escaped, shown_totals
from ...memo import remembered
from ..data.layers import Array
from ..description import Criterion
from ..lettering import shortened

BARS = 40
MOST_VALUES = 300
_SECOND = 10**6
#: The steps between the stops for dates, in seconds. Past the last, they are whole days.
_CLOCK_STEPS = (1, 10, 60, 600, 1800, 3600, 3 * 3600, 6 * 3600, 12 * 3600)
_DAY = 86_400
_TOTAL_NOTES = {
    "multiplicity": "How many rows an edge has, of those that pass the other filters.",
    "weight_sum": "The sum of an edge's weights, over the rows that pass the other filters.",
    "mutual": "Whether an edge has rows in both directions that pass the other filters.",
}
_WAYS = {"True": "Both ways", "False": "One way"}


@remembered
def describe_criteria(whole: hotruss.Graph) -> list[Criterion]:
    """Every attribute, the likeliest weight first. A total is offered where it tells edges apart."""
    totals = shown_totals(whole)

    def is_offered(attribute: hotruss.Attribute) -> bool:
        values = totals.get(attribute.name, np.empty(0))
        return not attribute.total or bool(np.any(values != values[:1]))

    attributes = list(filter(is_offered, hotruss.filter_attributes(whole)))
    of_edges = [each for each in attributes if each.item == "edge"]
    of_edges.sort(key=lambda each: (each.name.lower() != "weight", each.kind == "text"))
    of_nodes = [each for each in attributes if each.item == "node"]
    has_repeats = len(whole.rows) > whole.n_edges
    return [_criterion(attribute, has_repeats) for attribute in of_edges + of_nodes]


def span_of(whole: hotruss.Graph, filters: str | None) -> list[float | None]:
    """Where the two ends of one range lie among the stops. An open end is None."""
    conditions = list(conditions_in(filters).values())
    attributes = {(each.item, each.name): each for each in hotruss.filter_attributes(whole)}
    if len(conditions) != 1 or len(conditions[0].values) != 2:
        raise hotruss.HotrussError("That is not one range. Give its least and its most.")
    (condition,) = conditions
    if (attribute := attributes.get((condition.item, condition.name))) is None:
        raise hotruss.HotrussError(
            f"The {condition.item}s have no attribute {condition.name!r}. Choose another."
        )
    return [attribute.span(text)[end] if text else None for end, text in enumerate(condition.values)]


def _criterion(attribute: hotruss.Attribute, has_repeats: bool) -> Criterion:
    item, numbers = attribute.item, attribute.numbers
    criterion = Criterion(
        key=f"{item}:{escaped(attribute.name)}",
        name=f"{item.capitalize()}s: {shortened(attribute.name, 40)}",
        stops=[],
        heights=[],
        dates=[],
        values=[],
        note="",
    )
    counts_rows = has_repeats and item == "edge" and not attribute.total
    notes = [_TOTAL_NOTES.get(attribute.total, ""), attribute.note]
    finite = numbers[np.isfinite(numbers)]
    is_ordered = item == "edge" or attribute.kind == "date"
    if len(finite) and (is_ordered or _are_quantities(finite)):
        stops = _stops(finite, attribute.kind)
        counts = np.bincount(np.searchsorted(stops, finite, side="right") - 1, minlength=len(stops))
        criterion["stops"], criterion["heights"] = stops.tolist(), np.sqrt(counts / counts.max()).tolist()
        if attribute.kind == "date":
            has_times = bool(np.any(stops % (_DAY * _SECOND)))  # a bare day would stand for all its times
            criterion["dates"] = [attribute.spell(stop, with_clock=has_times) for stop in stops]
        if gaps := len(attribute.values) - len(numbers):
            lacking = counted(gaps, "row" if counts_rows else item)
            notes.append(f"A range also leaves out the {lacking} without a value.")
    else:
        found = Counter(attribute.counts())
        titles = _WAYS if attribute.total else {"": "no value"}
        criterion["values"] = [
            (escaped(value), titles.get(value) or shortened(value, 60), count)
            for value, count in found.most_common(MOST_VALUES)
        ]
        if len(found) > MOST_VALUES:
            notes.append(f"These are the {MOST_VALUES} commonest of {len(found):,} values.")
    if counts_rows:
        notes.insert(
            0, f"This counts the {len(attribute.values):,} rows. An edge stays if one of its rows passes."
        )
    criterion["note"] = " ".join(filter(None, notes))
    return criterion


def _are_quantities(numbers: Array) -> bool:
    """Nodes often carry the numbers of their groups, which have no order, and are never huge."""
    is_huge = max(-float(numbers.min()), float(numbers.max())) > 2**64
    return is_huge or bool(drawing.categorize(numbers[:100_000]).ticks)


def _stops(numbers: Array, kind: str) -> Array:
    """Where the slider stops and the bars start: at each value if they are few, or else at round ones."""
    # Sorting a long column takes seconds, and its start mostly shows that the values are many.
    if len(np.unique(numbers[:10_000])) <= BARS and len(distinct := np.unique(numbers)) <= BARS:
        return distinct
    if kind == "date":
        return _date_stops(int(numbers.min()), int(numbers.max()))
    numbers = numbers.astype(np.float64)
    low, high = float(numbers.min()), float(numbers.max())
    # The width of the range may be past the largest float, so it is never computed whole.
    shares = np.linspace(0, 1, BARS)
    is_skewed = low > 0 and np.quantile(numbers, 0.5, method="lower") - low < high / 20 - low / 20
    with np.errstate(over="ignore"):
        even = np.geomspace(low, high, BARS) if is_skewed else low * (1 - shares) + high * shares
    steps = np.diff(even.clip(low, high))
    digits = np.ceil(-np.log10(np.maximum(steps, 1e-300))).astype(int).tolist()
    rounded = np.array([_rounded(*each) for each in zip(even[1:-1].tolist(), digits, strict=False)])
    rounded = rounded if (numbers % 1).any() else np.ceil(rounded)
    return np.unique([low, *rounded[(low < rounded) & (rounded < high)], high])


def _rounded(number: float, digits: int) -> float:
    try:
        return round(number, digits)
    except OverflowError:
        return number


def _date_stops(first: int, last: int) -> Array:
    """Whole days, hours or minutes, from the one that holds the first moment."""
    wanted = (last - first) / _SECOND / (1.5 * BARS)
    seconds = next((step for step in _CLOCK_STEPS if step >= wanted), None)
    step = _SECOND * (seconds or _DAY * int(np.ceil(wanted / _DAY)))
    unit = min(step, _DAY * _SECOND)
    return np.union1d(np.arange(first - first % unit, last + 1, step), [last - last % unit])
