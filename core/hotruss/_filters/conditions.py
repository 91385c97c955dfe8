"""One filter: what it keeps of an attribute's values, and how that reads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .._errors import HotrussError
from .._graph_parts.rows import MUTUAL
from .._types import Array
from .attributes import Attribute, read_number, spelled_number

MOST_NAMED = 10
#: The tests with two bounds, and whether each leaves out its lower and its upper bound.
_STRICTNESS = {"range": (False, False), "window": (False, True), "between": (True, True)}
#: How a lower and an upper bound read, when it is kept and when it is left out.
_WORDS = {
    "number": (("at least", "above"), ("at most", "under")),
    "date": (("from", "after"), ("until", "before")),
}


@dataclass(frozen=True)
class Filter:
    """A condition on one attribute. Wherever one is taken, so is text such as ``"book>=3"``.

    Parameters
    ----------
    item : {"edge", "node"}
    name : str
        An attribute of that item, or one of ``Graph.edge_totals``.
    test : {"only", "not", "range", "window", "between"}
        The first two keep or leave out ``values``. The others keep what lies within two bounds: a range with
        both, a window with only the lower, and between with neither.
    values : tuple of str
        In the attribute's own notation. An empty text is a gap, or a bound that is open.

    Raises
    ------
    HotrussError
        If the item or the test is unknown, or the number of values does not suit the test.

    Examples
    --------
    >>> Filter("edge", "year", "window", (1990, 2000)).values
    ('1990', '2000')
    """

    item: str
    name: str
    test: str
    values: tuple[str, ...]

    def __post_init__(self) -> None:
        given = self.values if isinstance(self.values, list | tuple) else [self.values]
        object.__setattr__(self, "values", tuple("" if value is None else str(value) for value in given))
        if self.item not in ("edge", "node"):
            raise HotrussError(f"A filter is on {self.item!r}. Give 'edge' or 'node'.")
        if self.test not in ("only", "not", *_STRICTNESS):
            raise HotrussError(f"There is no test {self.test!r}. Give only, not, {', '.join(_STRICTNESS)}.")
        if self.test in _STRICTNESS and len(self.values) != 2:
            raise HotrussError(f"The test {self.test!r} takes two bounds. Give '' for one that is open.")
        if not self.values:
            raise HotrussError(f"The test {self.test!r} has no values. Give at least one.")


def passing(condition: Filter, attribute: Attribute) -> Array:
    """The mask of the attribute's values that the filter keeps."""
    if condition.test not in _STRICTNESS:
        return attribute._among(condition.values) == (condition.test == "only")
    if attribute.kind == "text":
        raise HotrussError(
            f"The {attribute.item}s have no numbers in {attribute.name!r}, and no dates, but values such as "
            f"{listed([repr(text[:40]) for text in attribute.counts() if text], 3) or 'none'}. "
            "Filter it by its values, not by a range."
        )
    (low, high), strictly = condition.values, _STRICTNESS[condition.test]
    # To be after a day is to be past its end, and to be before it is to be short of its start.
    least = attribute.span(low)[strictly[0]] if low else None
    most = attribute.span(high)[not strictly[1]] if high else None
    return attribute._between(least, most, strictly=strictly)


def in_words(condition: Filter, attribute: Attribute) -> str:
    """Such as "edges with weight at least 3"."""
    items, name, values = f"{attribute.item}s", attribute.name, condition.values
    if attribute.total == MUTUAL and values in (("True",), ("False",)):
        is_mutual = (values[0] == "True") == (condition.test == "only")
        return f"edges that go {'both ways' if is_mutual else 'one way'}"
    if condition.test not in _STRICTNESS:
        having = "with" if condition.test == "only" else "without"
        return f"{items} {having} {name} {listed([value or 'missing' for value in values])}"
    if attribute.kind == "number":
        values = tuple(value and spelled_number(read_number(value)) for value in values)
    if condition.test == "range" and values[0] == values[1] != "":
        return f"{items} with {name} {values[0]}"
    bounds = zip(_WORDS[attribute.kind], _STRICTNESS[condition.test], values, strict=True)
    limits = [f"{words[is_strict]} {value}" for words, is_strict, value in bounds if value]
    joint = " " if attribute.kind == "date" and condition.test == "range" else " and "
    return f"{items} with {name} {joint.join(limits) or 'of any size'}"


def listed(words: Sequence[str], most: int = MOST_NAMED) -> str:
    return ", ".join(words[:most]) + f" and {len(words) - most:,} more" * (len(words) > most)
